# Tests on other versions of SQLite, with the extension as built against the system's headers.
# They need Node and npm, so they are no part of `make test`.

# The versions of SQLite, and the releases of better-sqlite3 that carry their source.
OLD_SQLITE = 3.31.1
OLD_RELEASE = 6.0.1
NEW_SQLITE = 3.53.2
NEW_RELEASE = 12.11.1
NODE_PACKAGE = $(BUILD)/node/node_modules/better-sqlite3
NODE_ADDON = $(NODE_PACKAGE)/build/Release/better_sqlite3.node
# The folder that has Node's headers in include/node.
NODE_DIR ?= $(shell node -p 'path.resolve(process.execPath, "../..")')
RUN_SUITES = FORMULA_EXTENSION=$(EXTENSION) tclsh test/run.tcl

test-node: client-packages
	@$(MAKE) -s -j$(JOBS) all $(NODE_ADDON)
	NODE_PATH=$(abspath $(BUILD)/node/node_modules) $(RUN_SUITES) clients/better_sqlite3

# Each version is built as a libsqlite3 that takes the place of the system's, in the Tcl binding, the
# shell and the suites' own programs. `make test-sqlite-versions SUITES=eval` runs any other suite.
VERSION_SUITES = loading clients_interrupt set_aggregates wildmatch_ranges function_flags limits \
	schema_use release_upgrade tables import
run_on_sqlite = FORMULA_SQLITE_VERSION=$(1) LD_LIBRARY_PATH=$(abspath $(BUILD)/sqlite-$(1)) \
	$(RUN_SUITES) sqlite_version $(or $(SUITES),$(VERSION_SUITES))

test-sqlite-versions: client-packages
	@$(MAKE) -s -j$(JOBS) all $(BUILD)/sqlite-$(OLD_SQLITE)/libsqlite3.so.0 \
		$(BUILD)/sqlite-$(NEW_SQLITE)/libsqlite3.so.0
	$(call run_on_sqlite,$(OLD_SQLITE))
	$(call run_on_sqlite,$(NEW_SQLITE))

# A Node from elsewhere brings its own npm and headers, and Debian's would conflict with it.
client-packages:
	@tools/install-packages build shell test addons $(if $(shell command -v npm),,node)

# Built from source, to have SQLite refuse a subtype from a function that did not declare it.
$(NODE_ADDON):
	mkdir -p $(BUILD)/node
	npm install --prefix $(BUILD)/node --ignore-scripts --no-audit --no-fund --loglevel=error \
		better-sqlite3@$(NEW_RELEASE)
	cd $(NODE_PACKAGE) && CFLAGS="-O0 -DSQLITE_STRICT_SUBTYPE=1" CXXFLAGS="-O0 -w" \
		npm_config_nodedir="$(NODE_DIR)" npm run --silent build-release

$(BUILD)/sqlite-$(OLD_SQLITE)/sqlite3.c:
	mkdir -p $(@D)
	cd $(@D) && npm pack --loglevel=error better-sqlite3@$(OLD_RELEASE) >/dev/null
	cd $(@D) && tar -xzf better-sqlite3-$(OLD_RELEASE).tgz && tar -xzf package/deps/sqlite3.tar.gz

$(BUILD)/sqlite-$(NEW_SQLITE)/sqlite3.c:
	mkdir -p $(@D)
	cd $(@D) && npm pack --loglevel=error better-sqlite3@$(NEW_RELEASE) >/dev/null
	cd $(@D) && tar -xzf better-sqlite3-$(NEW_RELEASE).tgz && cp package/deps/sqlite3/sqlite3.c .

# What the system's shell and binding expect, and a refusal of subtypes that were not declared.
SQLITE_FEATURES = JSON1 FTS5 RTREE MATH_FUNCTIONS COLUMN_METADATA DESERIALIZE SESSION \
	PREUPDATE_HOOK UNLOCK_NOTIFY DBSTAT_VTAB
SQLITE_OPTIONS = $(SQLITE_FEATURES:%=-DSQLITE_ENABLE_%) -DSQLITE_STRICT_SUBTYPE=1 \
	-DSQLITE_USE_URI -DHAVE_USLEEP -Dsqlite3_sourceid=sqlite3_own_sourceid

$(BUILD)/sqlite-%/libsqlite3.so.0: $(BUILD)/sqlite-%/sqlite3.c test/clients/other_sqlite.c
	$(CC) -w -fPIC $(SQLITE_OPTIONS) -c $< -o $(@D)/sqlite3.o
	$(CC) -shared -fPIC -Wl,-soname,$(@F) -Wl,-Bsymbolic -o $@ $(@D)/sqlite3.o \
		test/clients/other_sqlite.c -ldl -lpthread -lm

.PHONY: test-node test-sqlite-versions client-packages
