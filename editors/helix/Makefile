# make tools    installs Helix for the tests, outside the checkout (needs micromamba)

HELIX_VERSION := 25.07.1

TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/symls-tools
HELIX_ROOT := $(TOOLS)/helix-$(HELIX_VERSION)

.PHONY: tools

tools: $(HELIX_ROOT)/bin/hx

$(HELIX_ROOT)/bin/hx:
	micromamba create --yes --quiet --prefix "$(HELIX_ROOT)" --override-channels --channel conda-forge helix=$(HELIX_VERSION)
