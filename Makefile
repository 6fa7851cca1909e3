# make            builds ./symls
# make test       runs the Go tests
# make lint       runs gofmt, go vet and golangci-lint
# make update     rewrites the tests' expected output, the generated docs and the keyword lists (needs node)
# make playground builds the playground, and serves it on loopback (needs node)
# make bench      runs symls beside its peers (docs/performance.md)
# make dist       builds the archives and the VS Code packages in dist/
# make ci         does all that CI does

TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/symls-tools
GOLANGCI_VERSION := v2.15.0
GOLANGCI := $(TOOLS)/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint

.PHONY: symls test lint update playground bench dist ci

symls:
	go build -o $@ ./cmd/symls

test:
	go test ./...

lint: $(GOLANGCI)
	@unformatted=$$(git ls-files -z '*.go' | xargs -0 gofmt -l); [ -z "$$unformatted" ] || { echo "not formatted: $$unformatted"; exit 1; }
	go mod tidy -diff
	go vet ./...
	"$(GOLANGCI)" run
	GOOS=js GOARCH=wasm "$(GOLANGCI)" run ./editors/web/server

update:
	go test $$(git grep -l 'flag.Bool("update"' -- '*_test.go' | xargs -n1 dirname | sort -u | sed 's|^|./|') -update
	node grammars/textmate/generate.js

playground:
	$(MAKE) -C editors/web serve

bench:
	$(MAKE) -C bench tools
	go run ./bench

dist:
	scripts/dist.sh

ci:
	bash .ci/run

$(GOLANGCI):
	GOBIN="$(dir $@)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
