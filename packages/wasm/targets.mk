# `make wasm`: SQLite's own WebAssembly build and JavaScript API, with the extension inside.

WASM = $(BUILD)/wasm
WASM_FILES = $(addprefix $(WASM)/,index.js index.d.ts sqlite3.js sqlite3.wasm $(NOTICES))
MUSL_NOTICE = /usr/share/emscripten/system/lib/libc/musl/COPYRIGHT
SQLITE_WASM = $(THIRD_PARTY)/sqlite/ext/wasm
SQLITE_JS = $(addprefix $(SQLITE_WASM)/,api/sqlite3-api-prologue.js common/whwasmutil.js \
	jaccwabyt/jaccwabyt.js api/sqlite3-api-glue.js api/sqlite3-api-oo1.js)

wasm:
	@tools/install-packages build sources wasm $(NODE_GROUP)
	@$(MAKE_QUIETLY) $(WASM_FILES)
	@echo "Built $(WASM)/index.js"

test-wasm: wasm
	@tools/install-packages shell browser
	FORMULA_WASM=$(WASM) node --test --test-timeout=300000 packages/test/wasm.test.js

# UTF-16 is put back, so that such a database file opens here as it does elsewhere.
$(THIRD_PARTY)/wasm/sqlite3.o: | $(SQLITE_SOURCE)
	@mkdir -p $(@D)
	sed '/define SQLITE_OMIT_UTF16/d' $(SQLITE_WASM)/api/sqlite3-wasm.c | \
		emcc -Os -w -I$(dir $(SQLITE_SOURCE)) -DSQLITE_EXTRA_INIT=formula_register_everywhere \
		-DSQLITE_ENABLE_MATH_FUNCTIONS -DSQLITE_ENABLE_FTS5 -c -x c - -o $@

# Above -O1, the linker would shorten the exported names, by which SQLite's JavaScript finds them.
$(CROSS)/wasm/glue.js: $(wasm.objects) $(CROSS)/wasm/objects/packages/wasm/register.o \
		$(THIRD_PARTY)/wasm/sqlite3.o
	emcc -O1 -g0 --no-entry -o $@ $^ -sMODULARIZE -sEXPORT_NAME=instantiate -sENVIRONMENT=web,worker \
		-sEXPORTED_FUNCTIONS=@$(abspath $(SQLITE_WASM))/api/EXPORTED_FUNCTIONS.sqlite3-api \
		-sALLOW_MEMORY_GROWTH -sALLOW_TABLE_GROWTH -sWASM_BIGINT -sDYNAMIC_EXECUTION=0

$(WASM)/sqlite3.wasm: $(CROSS)/wasm/glue.js
	@mkdir -p $(@D)
	install -m 644 $(CROSS)/wasm/glue.wasm $@

$(WASM)/sqlite3.js: $(CROSS)/wasm/glue.js packages/wasm/join-module
	@mkdir -p $(@D)
	packages/wasm/join-module $< $(SQLITE_JS) >$@.part && mv $@.part $@

$(WASM)/index.js $(WASM)/index.d.ts &: $(wildcard packages/wasm/*.ts) $(NODE_TOOLS)
	$(NODE_BIN)/tsc -p packages/wasm --outDir $(WASM)
	echo '{"type": "module"}' >$(WASM)/package.json

$(WASM)/$(NOTICES): $(NOTICES) packages/wasm/notices.txt
	@mkdir -p $(@D)
	cat $^ $(MUSL_NOTICE) >$@

.PHONY: wasm test-wasm
