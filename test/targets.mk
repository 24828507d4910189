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
	@clang-tidy --quiet $* -- -std=c11 -I. $(TIDY_FLAGS) 2>/dev/null

lint: check-format check-scripts check-warnings check-tidy

.PHONY: test format check-format check-scripts check-warnings check-tidy lint
