# `make` builds the extension and installs nothing. The targets for users come first;
# test/targets.mk and test/clients/targets.mk have those for checking the project.

BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wvla -Wformat=2 -Wundef
# Fused multiply-adds round differently, and a stored result must be the same on every machine.
REQUIRED_CFLAGS = -std=c11 -I. -fPIC -fvisibility=hidden -ffp-contract=off $(WARNINGS)
# So does the x87 unit of 32-bit x86, with its wider registers.
NO_X87 = -msse2 -mfpmath=sse
PROCESSOR_CFLAGS := $(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null | \
	grep -q __i386__ && echo $(NO_X87))
# Without this, a change in one file moves the speed of the others by some percent.
REQUIRED_CFLAGS += -falign-functions=64

PREFIX ?= /usr/local
DIST ?= dist
VERSION = $(shell sed -n 's/.*SQLITE_FORMULA_VERSION "\(.*\)"/\1/p' ext/formula.h)
PACKAGE = sqlite-formula-$(VERSION)
NOTICES = THIRD-PARTY-NOTICES.txt
PACKAGED = Makefile package.json $(NOTICES) core docs ext packages sql test tools \
	$(wildcard README.md .ci .clang-format .clang-tidy .gitignore)

SYSTEM := $(shell uname -s)
ifeq ($(SYSTEM),Darwin)
SUFFIX = dylib
SHARED_FLAGS = -dynamiclib -Wl,-exported_symbol,'_sqlite3_*_init'
HOMEBREW := $(shell brew --prefix 2>/dev/null)
# Apple's own SQLite header turns extensions off.
REQUIRED_CFLAGS += $(if $(HOMEBREW),-isystem $(HOMEBREW)/opt/sqlite/include \
	-isystem $(HOMEBREW)/include)
UTF8PROC_ARCHIVE = $(HOMEBREW)/lib/libutf8proc.a
else
SUFFIX = so
# With nodelete, functions that a failed load could not take back still have their code.
SHARED_FLAGS = -shared -Wl,-z,defs -Wl,-z,nodelete -Wl,--exclude-libs,ALL
UTF8PROC_ARCHIVE = $(filter /%,$(shell $(CC) -print-file-name=libutf8proc.a))
endif
# The archive spares users a library at run time, but not every system has one.
UTF8PROC ?= $(or $(wildcard $(UTF8PROC_ARCHIVE)),-lutf8proc)
LIBRARIES = $(UTF8PROC) -lm

SOURCES = $(sort $(wildcard core/*/*.c ext/*.c ext/*/*.c))
OBJECTS = $(SOURCES:%.c=$(BUILD)/objects/%.o)
EXTENSION = $(BUILD)/formula.$(SUFFIX)
JOBS = $(shell getconf _NPROCESSORS_ONLN)

all: $(EXTENSION)

$(EXTENSION): $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $(SHARED_FLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/objects/%.o: %.c | $(BUILD)/headers-found
	@mkdir -p $(@D)
	$(CC) $(REQUIRED_CFLAGS) $(PROCESSOR_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/headers-found:
	@tools/check-headers $(CC) $(REQUIRED_CFLAGS) $(CPPFLAGS) $(CFLAGS)
	@mkdir -p $(@D) && touch $@

demo:
	@tools/install-packages build shell
	@$(MAKE) -s -j$(JOBS) all
	sqlite3 -bail :memory: < sql/demo.sql

INSTALL_ROOT = $(DESTDIR)$(PREFIX)
install: $(EXTENSION)
	mkdir -p "$(INSTALL_ROOT)/lib" "$(INSTALL_ROOT)/include" "$(INSTALL_ROOT)/share/doc/sqlite-formula"
	install -m 755 $(EXTENSION) "$(INSTALL_ROOT)/lib"
	install -m 644 ext/formula.h "$(INSTALL_ROOT)/include"
	install -m 644 $(NOTICES) "$(INSTALL_ROOT)/share/doc/sqlite-formula"

uninstall:
	rm -f "$(INSTALL_ROOT)/lib/formula.$(SUFFIX)" "$(INSTALL_ROOT)/include/formula.h"
	rm -rf "$(INSTALL_ROOT)/share/doc/sqlite-formula"

dist:
	rm -rf "$(DIST)/$(PACKAGE)"
	mkdir -p "$(DIST)/$(PACKAGE)"
	tar -cf - --exclude node_modules --exclude __pycache__ $(PACKAGED) | \
		tar -xf - -C "$(DIST)/$(PACKAGE)"
	cd "$(DIST)" && tar -czf $(PACKAGE).tar.gz $(PACKAGE) && rm -rf $(PACKAGE)
	@awk -v package=$(PACKAGE) -f tools/amalgamate.awk $(SOURCES) >"$(DIST)/formula.c"
	cp ext/formula.h $(NOTICES) "$(DIST)"

clean:
	rm -rf build dist

.PHONY: all demo install uninstall dist clean
-include $(OBJECTS:.o=.d) $(wildcard $(BUILD)/objects/test/*/*.d)
include test/targets.mk
include test/clients/targets.mk
include packages/targets.mk
