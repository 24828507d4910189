# `make packages` writes every package into $(DIST), and `make test-packages` installs and tries them.

RELEASED = linux-x64 linux-arm64 windows-x64
STAGE = $(BUILD)/stage
# Debian wants an address. Until the project has one, it is that of the latest commit.
MAINTAINER ?= $(or $(shell git log -1 --format='%an <%ae>' 2>/dev/null),\
	$(error give the Debian package an address: make packages MAINTAINER='Name <address>'))

# What each kind of package calls a platform.
linux-x64.wheel = x86_64
linux-arm64.wheel = aarch64
linux-x64.debian = amd64
linux-arm64.debian = arm64

packages:
	@tools/install-packages build sources cross wasm archives $(NODE_GROUP)
	@mkdir -p "$(DIST)"
	@$(MAKE_QUIETLY) $(RELEASED:%=release/%) release/npm
	@ls -1 "$(DIST)"/sqlite?formula?$(VERSION)*

release/linux-%: $(CROSS)/linux-%/formula.so
	glibc=$$(packages/tools/needed-glibc $<) && python3 packages/python/backend.py $< $(NOTICES) \
		manylinux_$$(echo $$glibc | tr . _)_$(linux-$*.wheel) "$(DIST)"
	packages/debian/build $< $(linux-$*.debian) $(VERSION) "$(MAINTAINER)" "$(DIST)"
	rm -rf $(STAGE)/$(PACKAGE)-$(@F)
	install -D -m 644 -t $(STAGE)/$(PACKAGE)-$(@F) $< README.md $(NOTICES)
	tar -czf "$(DIST)/$(PACKAGE)-$(@F).tar.gz" --owner=0 --group=0 -C $(STAGE) $(PACKAGE)-$(@F)

WINDOWS_FILES = $(CROSS)/windows-x64/formula.dll $(CROSS)/windows-x64/$(NOTICES)
release/windows-x64: $(WINDOWS_FILES)
	python3 packages/python/backend.py $^ win_amd64 "$(DIST)"
	rm -rf $(STAGE)/$(PACKAGE)-$(@F)
	install -D -m 644 -t $(STAGE)/$(PACKAGE)-$(@F) $^ README.md
	python3 -m zipfile -c "$(DIST)/$(PACKAGE)-$(@F).zip" $(STAGE)/$(PACKAGE)-$(@F)

# The manifest lies in the project's root, since that is where npm looks in a git repository.
NPM_STAGE = $(STAGE)/npm
release/npm: $(CROSS)/linux-x64/formula.so $(CROSS)/linux-arm64/formula.so $(WINDOWS_FILES) \
		$(WASM_FILES) $(NODE_TOOLS)
	rm -rf $(NPM_STAGE)
	install -D -m 644 -t $(NPM_STAGE) package.json README.md $(NOTICES)
	install -D -m 644 -t $(NPM_STAGE)/build/npm/linux-x64 $(CROSS)/linux-x64/formula.so
	install -D -m 644 -t $(NPM_STAGE)/build/npm/linux-arm64 $(CROSS)/linux-arm64/formula.so
	install -D -m 644 -t $(NPM_STAGE)/build/npm/win32-x64 $(WINDOWS_FILES)
	install -D -m 644 -t $(NPM_STAGE)/build/npm/wasm $(WASM_FILES) $(WASM)/package.json
	$(NODE_BIN)/tsc -p packages/npm --outDir $(NPM_STAGE)/build/npm
	cd $(NPM_STAGE) && npm pkg delete scripts && npm pkg set version=$(VERSION) && \
		npm pack --loglevel=error --pack-destination "$(abspath $(DIST))" >/dev/null

# What npm runs in its own clone, to install from a git URL. It builds for this machine alone.
npm-from-source:
	@$(MAKE_QUIETLY) all $(NODE_TOOLS)
	$(NODE_BIN)/tsc -p packages/npm --outDir build/npm
	folder=build/npm/$$(node -p 'process.platform + "-" + process.arch') && \
		mkdir -p $$folder && cp $(EXTENSION) $$folder
	npm pkg set version=$(VERSION)

# Debian's own arm64 programs, and SQLite's shell for Windows, load the foreign packages.
ARM64_ROOT = $(THIRD_PARTY)/linux-arm64/root
$(ARM64_ROOT):
	$(FETCH_DEBIAN) arm64 $@ libc6 zlib1g libreadline8 libtinfo6 libsqlite3-0 sqlite3 libexpat1 \
		python3.11-minimal libpython3.11-minimal libpython3.11-stdlib

WINDOWS_SHELL = $(THIRD_PARTY)/windows-x64/sqlite3.exe
$(WINDOWS_SHELL): $(THIRD_PARTY)/windows-x64/plain-sqlite3.o
	$(windows-x64.cc) -w -o $@ $(dir $(SQLITE_SOURCE))shell.c $<

test-packages: packages
	@tools/install-packages shell test addons emulators installers python-lint
	@$(MAKE_QUIETLY) all $(NODE_ADDON) $(ARM64_ROOT) $(WINDOWS_SHELL)
	$(WINE_SETTINGS) FORMULA_DIST="$(abspath $(DIST))" FORMULA_THIRD_PARTY=$(abspath $(THIRD_PARTY)) \
		NODE_PATH=$(abspath $(dir $(NODE_PACKAGE))) \
		$(RUN_SUITES) $(addprefix ../packages/test/,$(or $(SUITES),wheel npm debian archives))

.PHONY: packages test-packages npm-from-source release/windows-x64 release/npm
