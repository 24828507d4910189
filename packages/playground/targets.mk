# `make playground`: one static page, on the WebAssembly build.

PLAYGROUND = $(BUILD)/playground
PLAYGROUND_SERVER = $(BUILD)/serve-playground.mjs
PLAYGROUND_COPIES = $(addprefix $(PLAYGROUND)/,index.html style.css grid.css)
PLAYGROUND_SOURCES = $(wildcard packages/playground/src/*.ts packages/playground/src/*/*.ts)
PORT ?= 8080

playground: playground-files
	node $(PLAYGROUND_SERVER) $(PLAYGROUND) $(PORT)

playground-files: wasm
	@$(MAKE) -s $(PLAYGROUND)/$(NOTICES) $(PLAYGROUND_COPIES) $(PLAYGROUND_SERVER)

test-playground: playground-files
	@tools/install-packages shell browser
	@$(MAKE_QUIETLY) all
	FORMULA_PLAYGROUND=$(PLAYGROUND) FORMULA_SERVER=$(PLAYGROUND_SERVER) FORMULA_EXTENSION=$(EXTENSION) \
		node --test --test-timeout=900000 packages/playground/test/playground.test.js

# The notices are those of the packages that the bundler took, so they are made with the bundles.
$(PLAYGROUND)/$(NOTICES): $(PLAYGROUND_SOURCES) $(WASM_FILES) \
		packages/playground/list-notices $(NODE_TOOLS)
	$(NODE_BIN)/esbuild main=packages/playground/src/main.ts \
		worker=packages/playground/src/engine/worker.ts --outdir=$(@D) --bundle --minify \
		--format=esm --target=es2022 --tsconfig-raw='{}' --log-level=warning \
		--alias:sqlite-formula-wasm=$(abspath $(WASM))/index.js --metafile=$(PLAYGROUND).json
	cp $(WASM)/sqlite3.wasm $(@D)
	packages/playground/list-notices $(PLAYGROUND).json >$@.part
	cat $(WASM)/$(NOTICES) $@.part >$@ && rm $@.part

$(PLAYGROUND_COPIES): $(PLAYGROUND)/%: packages/playground/%
	@mkdir -p $(@D)
	cp $< $@

$(PLAYGROUND_SERVER): packages/playground/serve.ts $(NODE_TOOLS)
	$(NODE_BIN)/esbuild $< --outfile=$@ --format=esm --log-level=warning

.PHONY: playground playground-files test-playground
