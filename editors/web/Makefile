# make site     builds build/site, a folder for any static host
# make serve [PORT=8000]  builds it, and serves it on loopback
# make tools    installs the npm packages
# make lint     runs tsc, ESLint and Prettier's check, and go vet on the server
# make format   formats the sources with Prettier
# make test [FILE=files] [ONLY=PATTERN]  runs the tests in Chromium, or those with a file or a name
# make images   runs the tests of the layout, and rewrites the picture in docs/images
# make bench [RUNS=3]  measures the start, and the engines beside the native binary (docs/performance.md)

PACKAGES := node_modules/.package-lock.json
BIN := node_modules/.bin
PRETTIER := $(BIN)/prettier --print-width 120 --log-level warn "{src,test,scripts}/**/*.{ts,css,html}"
WASM_GO := GOOS=js GOARCH=wasm go
# Node runs the scripts and the tests once they are compiled.
COMPILE := $(BIN)/esbuild --bundle --platform=node --format=esm --packages=external --log-level=warning

.DELETE_ON_ERROR:

PORT := 8000
FILE := *
RUNS := 3

.PHONY: site serve tools lint format test images bench scripts always

site: scripts build/server.bin
	node build/scripts/build.js

serve: site
	node build/scripts/serve.js $(PORT)

tools: $(PACKAGES)

lint: $(PACKAGES)
	$(BIN)/tsc
	$(BIN)/eslint --max-warnings 0 .
	$(PRETTIER) --check
	$(WASM_GO) vet ./server

format: $(PACKAGES)
	$(PRETTIER) --write

test: site
	rm -rf build/test
	$(COMPILE) test/*.test.ts --outdir=build/test
	node --test --test-reporter spec --test-concurrency 1 $(if $(ONLY),--test-name-pattern "$(ONLY)") build/test/$(FILE).test.js

images:
	$(MAKE) test FILE=layout
	cp build/screenshots/wide-dark.png ../../docs/images/playground.png

bench: site
	go build -o build/symls ../../cmd/symls
	node build/scripts/bench.js $(RUNS)

scripts: $(PACKAGES)
	$(COMPILE) $(addprefix scripts/,compress.ts build.ts serve.ts bench.ts) --outdir=build/scripts

# Go links again only if a source has changed, but it always touches its output.
build/server.wasm: always
	$(WASM_GO) build -trimpath -buildvcs=false -ldflags '-s -w' -o build/linked.wasm ./server
	cmp -s build/linked.wasm $@ || cp build/linked.wasm $@

build/server.bin: build/server.wasm | scripts
	node build/scripts/compress.js $< $@

$(PACKAGES): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
