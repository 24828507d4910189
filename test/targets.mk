# Targets for checking the project. The Makefile includes this file.

# `make test SUITES="sets dates"` runs only those.
SUITES ?=
C_FILES = $(sort $(SOURCES) $(wildcard test/*.c test/*/*.c))
HEADERS = $(sort $(wildcard core/*.h core/*/*.h ext/*.h ext/*/*.h test/*.h test/*/*.h))
SHELL_SCRIPTS = .ci/run $(shell grep -l '^\#!/.*[ /]\(ba\)\?sh$$' tools/*)

test:
	@tools/install-packages build shell test
	@$(MAKE) -s -j$(JOBS) all
	FORMULA_EXTENSION=$(EXTENSION) tclsh test/run.tcl $(SUITES)

# The suites again, under ASan, UBSan and LeakSanitizer. Every allocation is then on the heap,
# where they can see it. The suites left out build programs of their own.
SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
ALL_SUITES = $(basename $(notdir $(filter-out test/clients/%,$(wildcard test/*/*.test))))
CHECKED_SUITES = $(filter-out package% clients% loading%,$(ALL_SUITES))

test-sanitized:
	@tools/install-packages build shell test
	@$(MAKE) -s -j$(JOBS) all BUILD=$(BUILD)/sanitized CC=gcc \
		CFLAGS='-O1 -g1 $(SANITIZERS)' CPPFLAGS=-DFORMULA_NO_SCRATCH
	@FORMULA_EXTENSION=$(BUILD)/sanitized/formula.so \
		FORMULA_PRELOAD=$$(gcc -print-file-name=libasan.so) \
		tclsh test/run.tcl $(or $(SUITES),$(CHECKED_SUITES))

# The suites again, with the portable twins in place of the vector code.
test-portable:
	@tools/install-packages build shell test
	@$(MAKE) -s -j$(JOBS) all BUILD=$(BUILD)/portable CFLAGS=-O1 CPPFLAGS=-DFORMULA_PORTABLE
	@FORMULA_EXTENSION=$(BUILD)/portable/formula.so \
		tclsh test/run.tcl $(or $(SUITES),$(filter-out hostile,$(CHECKED_SUITES)))

# `make fuzz/json FUZZ_SECONDS=10` runs one target briefly. What it finds stays in build/fuzz/.
FUZZ_SECONDS ?= 300
FUZZ_TARGETS = $(filter-out driver,$(basename $(notdir $(wildcard test/fuzz/*.c))))
FUZZ_CFLAGS = -O1 -g $(SANITIZERS) -DFORMULA_NO_SCRATCH
FUZZ_OBJECTS = $(patsubst %.c,$(BUILD)/fuzz/objects/%.o,$(wildcard core/*/*.c) test/fuzz/driver.c)

fuzz: $(FUZZ_TARGETS:%=fuzz/%)

fuzz-objects:
	@tools/install-packages build test sanitizers
	@$(MAKE) -s -j$(JOBS) all
	@$(MAKE) -s -j$(JOBS) $(FUZZ_OBJECTS) BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS='$(FUZZ_CFLAGS) -fsanitize=fuzzer-no-link'

fuzz/%: fuzz-objects
	@tclsh test/fuzz/seed.tcl $* $(BUILD)/fuzz/$*
	@clang -std=c11 -I. $(FUZZ_CFLAGS) -fsanitize=fuzzer -o $(BUILD)/fuzz/$*/run \
		test/fuzz/$*.c $(FUZZ_OBJECTS) $(LIBRARIES)
	cd $(BUILD)/fuzz/$* && ./run -max_total_time=$(FUZZ_SECONDS) -max_len=600 -timeout=5 \
		-dict=dictionary -verbosity=0 -print_final_stats=1 corpus

# The peers are measured where their packages are installed. `make bench WORKLOAD=Shape` runs one.
has_package = $(shell pkg-config --exists $(1) 2>/dev/null && echo $(2))
PEERS = $(call has_package,libpcre2-8,libpcre2-8) $(call has_package,luajit,luajit)
PEER_FLAGS = $(call has_package,libpcre2-8,-DHAVE_PCRE2) $(call has_package,luajit,-DHAVE_LUAJIT) \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PEERS) 2>/dev/null))
BENCH_DATA ?= test/bench/data.sql

$(BUILD)/bench: $(wildcard test/bench/*.[ch])
	@mkdir -p $(@D)
	$(CC) -std=c11 -I. -Wall -Wextra $(CFLAGS) $(PEER_FLAGS) -o $@ $(filter %.c,$^) -lsqlite3 -lm \
		$(shell pkg-config --libs $(PEERS) 2>/dev/null)

bench: $(EXTENSION) $(BUILD)/bench
	$(BUILD)/bench $(EXTENSION) $(BENCH_DATA) $(if $(WORKLOAD),'$(WORKLOAD)')

format:
	clang-format -i $(C_FILES) $(HEADERS)

check-format:
	@clang-format --dry-run --Werror $(C_FILES) $(HEADERS)

check-scripts:
	shellcheck $(SHELL_SCRIPTS)

check-warnings:
	@gcc $(REQUIRED_CFLAGS) -Werror -fsyntax-only $(SOURCES)
	@clang $(REQUIRED_CFLAGS) -Werror -fsyntax-only $(SOURCES)

check-tidy: $(C_FILES:%=tidy/%)

# How far the analyzer follows each function. Most of its time goes into the last few paths.
TIDY_NODES ?= 225000

tidy/%:
	@clang-tidy --quiet $* -- -std=c11 -I. -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_NODES) \
		$(PEER_FLAGS) 2>/dev/null

lint: check-format check-scripts check-warnings check-tidy

.PHONY: test test-sanitized test-portable fuzz fuzz-objects bench
.PHONY: format check-format check-scripts check-warnings check-tidy lint
