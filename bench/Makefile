# make tools   installs the JSON language server outside the checkout (needs npm). Maude and lua5.4 come from the system.
# make bench   measures every row, or those that match ROWS

# server.go looks for the server here.
NODE_ROOT := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/symls-tools/bench-node

.PHONY: bench tools

bench: tools
	go run . $(ROWS)

tools:
	@cmp -s package-lock.json "$(NODE_ROOT)/installed" || { \
		mkdir -p "$(NODE_ROOT)" && cp package.json package-lock.json "$(NODE_ROOT)" && cd "$(NODE_ROOT)" && \
		npm ci --ignore-scripts --no-audit --no-fund && cp package-lock.json installed; }
