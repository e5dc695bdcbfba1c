# The tools are pinned here, so that they stay out of the library's go.mod.
LINT_VERSION := v2.15.0
LINT := bin/lint-$(LINT_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF := bin/apidiff-$(APIDIFF_VERSION)/apidiff

# The commits whose public API is kept.
RELEASED := 7f875ed dc1d3cb

# Each of these is a module of its own.
EXAMPLES := examples/heuristic examples/covering

FUZZTIME := 60s

.PHONY: verify test mutate test-slurm test-dist fuzz build dist lint lint-python api

verify: build
	@bin/gauntlet verify

# A package of benchmarks alone is dear to compile and asserts nothing. Lint checks its types.
TESTED = $(shell go list ./... | grep -v /bench/) $(sort $(dir $(shell grep -lE '^func (Test|Example)' ./bench/*/*_test.go)))

# Much of the time goes to the compiler, which is quicker if it collects less
# garbage. Vetting is left to lint.
test: export GOGC ?= 400
test:
	@go test -vet=off $(TESTED)
	@set -e; for example in $(EXAMPLES); do (cd $$example && go test -vet=off ./...); done

# Fails if the tests miss one of a list of changes that could alter a verdict.
mutate:
	go run ./internal/testing/mutate

# Needs root and Slurm; the script says which packages.
test-slurm: build
	examples/slurm/test.sh bin/gauntlet

# FuzzFalseTheorem is left out: it is meant to fail.
fuzz:
	@set -e; for package in ./fuzz ./algos/exact ./cli; do \
	  for target in $$(go test $$package -list '^Fuzz' | grep '^Fuzz' | grep -v False); do \
	    echo $$target; go test $$package -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME); \
	  done; \
	done

build:
	@CGO_ENABLED=0 go build -o bin/gauntlet ./cmd/gauntlet

# A release archive. It unpacks into one folder, with the command at its top, the
# manual, and the examples that need no Go source.
DIST = gauntlet-$(shell go env GOOS)-$(shell go env GOARCH)
DIST_FILES = README.md docs $(wildcard examples/*.json examples/*.toml examples/*.py examples/certificates/*.json examples/python/*.py) examples/slurm/hunt.sh

dist:
	rm -rf dist/$(DIST)
	mkdir -p dist/$(DIST)
	CGO_ENABLED=0 go build -o dist/$(DIST)/ ./cmd/gauntlet
	tar -cf - $(DIST_FILES) | tar -xf - -C dist/$(DIST)
	tar -czf dist/$(DIST).tar.gz -C dist $(DIST)
	rm -rf dist/$(DIST)

# Tries the archive, and a go install of the last commit, each in an empty folder.
test-dist: dist
	.ci/dist dist/$(DIST).tar.gz

lint: $(LINT)
	go build ./...
	go vet ./...
	$(LINT) run --allow-parallel-runners ./...
	@set -e; for example in $(EXAMPLES); do (cd $$example && go vet ./... && ../../$(LINT) run --allow-parallel-runners ./...); done

# Needs flake8 and mypy, and numpy for its types.
lint-python:
	flake8 $$(git ls-files '*.py')
	mypy $$(git ls-files '*.py')

# Rewrites the manual's tables of figures. It needs an idle machine. ONLY picks benchmarks by a pattern.
.PHONY: figures
figures:
	go run ./bench/figures -only '$(ONLY)'

api: $(APIDIFF)
	.ci/api $(APIDIFF) $(RELEASED)

$(APIDIFF):
	GOBIN="$(CURDIR)/$(@D)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

$(LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
