# The linter is pinned here, so that it stays out of the library's go.mod.
LINT_VERSION := v2.15.0
LINT := bin/lint-$(LINT_VERSION)/golangci-lint

FUZZTIME := 60s

.PHONY: verify test fuzz build lint

verify: build
	@bin/gauntlet verify

test:
	go test ./...

# FuzzFalseTheorem is left out: it is meant to fail.
fuzz:
	@set -e; for package in ./fuzz ./algos/exact; do \
	  for target in $$(go test $$package -list '^Fuzz' | grep '^Fuzz' | grep -v False); do \
	    echo $$target; go test $$package -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME); \
	  done; \
	done

build:
	@CGO_ENABLED=0 go build -o bin/gauntlet ./cmd/gauntlet

lint: $(LINT)
	go build ./...
	go vet ./...
	$(LINT) run --allow-parallel-runners ./...

$(LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
