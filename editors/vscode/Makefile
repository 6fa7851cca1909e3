# make tools    installs the npm packages, and code-server outside the checkout (needs a C++ compiler and libkrb5-dev)
# make lint     runs tsc, ESLint and Prettier's check, on ../shared too
# make format   formats the sources with Prettier
# make vsix     builds build/symls.vsix, with a server for this machine inside
# make test     runs the unit tests, then the installed .vsix in code-server and Chromium.
# make workbench [FILE=typing] [ONLY=PATTERN]  runs only the tests in code-server, or those with a file or a name
# make images   runs the tests in code-server, and rewrites the pictures in docs/images

CODE_SERVER_VERSION := 4.139.1
CODE_SERVER_NODE := 24.24.0

TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/symls-tools
export CODE_SERVER := $(TOOLS)/code-server-$(CODE_SERVER_VERSION)
PACKAGES := node_modules/.package-lock.json
BIN := node_modules/.bin
PRETTIER := $(BIN)/prettier --print-width 120 --log-level warn "{src,test,webview,scripts}/**/*.{ts,mjs}" "../shared/**/*.{ts,css}"

VERSION := $(shell sed -n 's/^const Number = "\(.*\)"/\1/p' ../../internal/version/version.go)

# scripts/dist.sh sets these for each platform.
SERVER := build/symls
SERVER_NOTICES :=
TARGET := $(shell node -p 'process.platform + "-" + process.arch')
VSIX := build/symls.vsix

FILE := *

.PHONY: vsix tools lint format test unit workbench images compiled-tests build/symls

vsix: $(PACKAGES) $(SERVER)
	node scripts/build.mjs --version $(VERSION) --server "$(SERVER)" --notices "$(SERVER_NOTICES)" --target $(TARGET) --out "$(VSIX)"

tools: $(PACKAGES) $(CODE_SERVER)/installed

lint: $(PACKAGES)
	$(BIN)/tsc
	$(BIN)/tsc --project ../shared
	cd .. && vscode/$(BIN)/eslint --max-warnings 0 --config vscode/eslint.config.mjs vscode shared
	$(PRETTIER) --check

format: $(PACKAGES)
	$(PRETTIER) --write

test: unit workbench

unit: compiled-tests build/symls
	node --test --test-reporter spec build/test/unit/*.js

workbench: tools compiled-tests vsix
	node --test --test-reporter spec --test-concurrency 1 $(if $(ONLY),--test-name-pattern "$(ONLY)") build/test/workbench/$(FILE).test.js

images: workbench
	cp $(patsubst %,build/screenshots/%.png,editor-light repair debugger graph run-view-light) ../../docs/images

compiled-tests: $(PACKAGES)
	rm -rf build/test
	$(BIN)/esbuild test/*/*.test.ts --bundle --platform=node --packages=external --log-level=warning --outbase=test --outdir=build/test

build/symls:
	go build -o $@ ../../cmd/symls

$(PACKAGES): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

$(CODE_SERVER)/installed:
	scripts/install-code-server.sh "$(CODE_SERVER)" $(CODE_SERVER_VERSION) $(CODE_SERVER_NODE)
