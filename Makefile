# The linter is pinned here, so that it stays out of the library's go.mod.
LINT_VERSION := v2.15.0
LINT := bin/lint-$(LINT_VERSION)/golangci-lint

.PHONY: verify test build lint

verify: build
	@bin/gauntlet verify

test:
	go test ./...

build:
	@CGO_ENABLED=0 go build -o bin/gauntlet ./cmd/gauntlet

lint: $(LINT)
	go build ./...
	go vet ./...
	$(LINT) run --allow-parallel-runners ./...

$(LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
