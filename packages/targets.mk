# Targets that take the extension to other platforms and into packages. The Makefile includes this
# file. Each public target first installs what it needs, and then builds in a make of its own.

MAKE_QUIETLY = $(MAKE) -s -j$(JOBS)
NODE_GROUP = $(if $(shell command -v npm),,node)
NODE_TOOLS = packages/node_modules/.package-lock.json
NODE_BIN = packages/node_modules/.bin

$(NODE_TOOLS): packages/package-lock.json
	cd packages && npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error >/dev/null
	touch $@

include packages/platforms.mk
include packages/wasm/targets.mk
include packages/windows/targets.mk
include packages/test/replay/targets.mk
include packages/release.mk
include packages/cluster/targets.mk
include packages/playground/targets.mk

# The checks find their files: any Python, JavaScript, TypeScript, shell or C below packages/, and
# any folder there with a tsconfig.json. Tests are linted, but need no types.
PACKAGE_FILES := $(shell find packages -name node_modules -prune -o -type f -print)
PACKAGE_C_FILES = $(filter %.c,$(PACKAGE_FILES))
C_FILES += $(PACKAGE_C_FILES)
SHELL_SCRIPTS += $(shell grep -l '^\#!/.*[ /]\(ba\)\?sh$$' $(PACKAGE_FILES))
check-tidy: $(PACKAGE_C_FILES:%=tidy/%)

node-tools:
	@tools/install-packages $(NODE_GROUP)
	@$(MAKE) -s $(NODE_TOOLS)

check-python:
	@tools/install-packages python-lint
	flake8 --config packages/.flake8 $(filter %.py %.pyi,$(PACKAGE_FILES))
	mypy --strict --cache-dir $(BUILD)/mypy packages/python

check-typescript: node-tools
	cd packages && node_modules/.bin/biome ci --error-on-warnings --colors=off
	for project in packages/*/tsconfig.json; do $(NODE_BIN)/tsc --noEmit -p $$project || exit; done

format-typescript: node-tools
	cd packages && node_modules/.bin/biome check --write

lint: check-python check-typescript
.PHONY: node-tools check-python check-typescript format-typescript
