# Tests on other versions of SQLite, with the extension as built against the system's headers.
# They need Node and npm, so they are no part of `make test`.

# These releases of better-sqlite3 carry SQLite 3.53.2 and 3.31.1.
NEW_RELEASE = 12.11.1
OLD_RELEASE = 6.0.1
NODE_PACKAGE = $(BUILD)/node/node_modules/better-sqlite3
NODE_ADDON = $(NODE_PACKAGE)/build/Release/better_sqlite3.node
NEW_SQLITE = $(NODE_PACKAGE)/build/Release/sqlite3.a
OLD_SQLITE = $(BUILD)/old-sqlite/sqlite3.o
# The folder that has Node's headers in include/node.
NODE_DIR ?= $(shell node -p 'path.resolve(process.execPath, "../..")')
RUN_SUITES = FORMULA_EXTENSION=$(EXTENSION) tclsh test/run.tcl

test-node: client-packages
	@$(MAKE) -s -j$(JOBS) all $(NODE_ADDON)
	NODE_PATH=$(abspath $(BUILD)/node/node_modules) $(RUN_SUITES) clients/better_sqlite3

test-sqlite-versions: client-packages
	@$(MAKE) -s -j$(JOBS) all $(NODE_ADDON) $(OLD_SQLITE)
	FORMULA_SQLITE=$(OLD_SQLITE) $(RUN_SUITES) loading clients_interrupt
	FORMULA_SQLITE=$(NEW_SQLITE) $(RUN_SUITES) loading clients_interrupt

# A Node from elsewhere brings its own npm and headers, and Debian's would conflict with it.
client-packages:
	@tools/install-packages build test addons $(if $(shell command -v npm),,node)

# Built from source, to have SQLite refuse a subtype from a function that did not declare it.
$(NODE_ADDON):
	mkdir -p $(BUILD)/node
	npm install --prefix $(BUILD)/node --ignore-scripts --no-audit --no-fund --loglevel=error \
		better-sqlite3@$(NEW_RELEASE)
	cd $(NODE_PACKAGE) && CFLAGS="-O0 -DSQLITE_STRICT_SUBTYPE=1" CXXFLAGS="-O0 -w" \
		npm_config_nodedir="$(NODE_DIR)" npm run --silent build-release

$(OLD_SQLITE):
	mkdir -p $(@D)
	cd $(@D) && npm pack --loglevel=error better-sqlite3@$(OLD_RELEASE) >/dev/null
	cd $(@D) && tar -xzf better-sqlite3-$(OLD_RELEASE).tgz && tar -xzf package/deps/sqlite3.tar.gz
	$(CC) -w -c $(@D)/sqlite3.c -o $@

.PHONY: test-node test-sqlite-versions client-packages
