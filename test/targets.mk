# Targets for checking the project. The Makefile includes this file.

# `make test SUITES="sets dates"` runs only those.
SUITES ?=
C_FILES = $(sort $(SOURCES) $(wildcard test/*.c test/*/*.c))
HEADERS = $(sort $(wildcard core/*.h core/*/*.h ext/*.h test/*.h test/*/*.h))
SHELL_SCRIPTS = .ci/run $(shell grep -l '^\#!/.*[ /]\(ba\)\?sh$$' tools/*)

test:
	@tools/install-packages build shell test
	@$(MAKE) -s -j$(JOBS) all
	FORMULA_EXTENSION=$(EXTENSION) tclsh test/run.tcl $(SUITES)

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
	clang-format --dry-run --Werror $(C_FILES) $(HEADERS)

check-scripts:
	shellcheck $(SHELL_SCRIPTS)

check-warnings:
	gcc $(REQUIRED_CFLAGS) -Werror -fsyntax-only $(SOURCES)
	clang $(REQUIRED_CFLAGS) -Werror -fsyntax-only $(SOURCES)

check-tidy: $(C_FILES:%=tidy/%)

tidy/%:
	@clang-tidy --quiet $* -- -std=c11 -I. $(PEER_FLAGS) 2>/dev/null

lint: check-format check-scripts check-warnings check-tidy

.PHONY: test bench format check-format check-scripts check-warnings check-tidy lint
