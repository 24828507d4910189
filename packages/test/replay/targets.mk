# `make test-platforms` records the suites' statements on x86-64, plays them on the other platforms,
# and compares. `make test-platforms ON="wasm linux-i386" SUITES="hostile"` picks some.

ON ?= $(filter-out linux-x64,$(PLATFORMS))
REPLAY = packages/test/replay
RECORDINGS = $(CROSS)/recordings
# Those left out are about other programs, or depend on faults and interrupts that Tcl brings about.
RECORDED_FILES = $(REPLAY)/stored_rules.test \
	$(filter-out test/clients/% test/packaging/% %interrupt.test %faults.test %/locale.test, \
		$(wildcard test/*/*.test))
RECORDED_SUITES = $(or $(SUITES),$(basename $(notdir $(RECORDED_FILES))))

# Without its .NET and HTML parts, wine has nothing to download.
WINE_SETTINGS = WINEPREFIX=$(abspath $(THIRD_PARTY))/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml=
linux-arm64.run = qemu-aarch64 -L /usr/aarch64-linux-gnu
linux-i386.run = qemu-i386 -L /usr/i686-linux-gnu
linux-s390x.run = qemu-s390x -L /usr/s390x-linux-gnu
windows-x64.run = env $(WINE_SETTINGS) wine
wasm.run = node
windows-x64.program = .exe
wasm.program = .js

test-platforms:
	@tools/install-packages build shell test sources cross foreign emulators wasm $(NODE_GROUP)
	@rm -rf $(RECORDINGS)
	@$(MAKE_QUIETLY) -k --output-sync $(ON:%=replay/%)

$(RECORDINGS)/%/recording: $(CROSS)/linux-x64/formula.so
	FORMULA_EXTENSION=$< tclsh $(REPLAY)/record.tcl $(filter %/$*.test,$(RECORDED_FILES)) $(@D) \
		>/dev/null || { echo "cannot record the suite $*"; exit 1; }

REPLAY_CFLAGS = -std=c11 -I. $(CROSS_CFLAGS)
$(CROSS)/%/replay: $(REPLAY)/replay.c $(THIRD_PARTY)/%/plain-sqlite3.o $(CROSS)/%/formula.so
	$($*.cc) $(REPLAY_CFLAGS) -o $@ $(filter-out %.so,$^) -lm

$(CROSS)/%/replay.exe: $(REPLAY)/replay.c $(THIRD_PARTY)/%/plain-sqlite3.o $(CROSS)/%/formula.dll
	$($*.cc) $(REPLAY_CFLAGS) -o $@ $(filter-out %.dll,$^)

$(CROSS)/wasm/replay.js: $(REPLAY)/replay.c $(THIRD_PARTY)/wasm/plain-sqlite3.o $(wasm.objects)
	$(wasm.cc) $(REPLAY_CFLAGS) -O1 -o $@ $^ -sNODERAWFS -sSINGLE_FILE -sEXIT_RUNTIME \
		-sALLOW_MEMORY_GROWTH -sWASM_BIGINT

define REPLAY_RULES
replay/$(1): $(CROSS)/$(1)/replay$($(1).program) $(RECORDED_SUITES:%=$(RECORDINGS)/%/recording) \
		$(filter-out replay/$(1),replay/linux-x64)
	TZ=UTC tclsh $(REPLAY)/compare.tcl \
		$(abspath $(RECORDINGS) $(CROSS)/linux-x64/played $(CROSS)/$(1)/played) \
		$($(1).run) $$(abspath $$<) ../../formula
.PHONY: replay/$(1)
endef
$(foreach platform,$(PLATFORMS),$(eval $(call REPLAY_RULES,$(platform))))

.PHONY: test-platforms
