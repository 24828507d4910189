# How to compile for each platform: the extension into $(CROSS)/PLATFORM, and SQLite and utf8proc,
# from Debian's sources, into $(THIRD_PARTY)/PLATFORM. The latter are slow and never change, so
# several checkouts may share that folder.

CROSS = $(BUILD)/platforms
THIRD_PARTY ?= $(BUILD)/third-party
FETCH_DEBIAN = APT_LISTS=$(THIRD_PARTY)/apt packages/tools/fetch-debian
CROSS_CFLAGS = -O2 -DUTF8PROC_STATIC -isystem $(THIRD_PARTY)/include

PLATFORMS = linux-x64 linux-arm64 linux-i386 linux-s390x linux-musl windows-x64 wasm

linux-x64.cc = x86_64-linux-gnu-gcc
linux-arm64.cc = aarch64-linux-gnu-gcc
linux-i386.cc = i686-linux-gnu-gcc $(NO_X87)
linux-s390x.cc = s390x-linux-gnu-gcc
linux-musl.cc = musl-gcc
windows-x64.cc = x86_64-w64-mingw32-gcc
wasm.cc = emcc -DSQLITE_CORE

# MinGW's isfinite() draws this warning from a branch that is never taken.
windows-x64.flags = -Wno-float-conversion
# Debian's Emscripten is written for Debian's Python, which need not be the first on the PATH.
export EMSDK_PYTHON ?= $(wildcard /usr/bin/python3)

$(THIRD_PARTY)/sqlite/VERSION:
	$(FETCH_DEBIAN) source $(@D) sqlite3

$(THIRD_PARTY)/utf8proc/utf8proc.c:
	$(FETCH_DEBIAN) source $(@D) utf8proc

SQLITE_SOURCE = $(THIRD_PARTY)/amalgamation/sqlite3.c
$(SQLITE_SOURCE): | $(THIRD_PARTY)/sqlite/VERSION
	mkdir -p $(@D)
	cd $(@D) && MAKEFLAGS= make -f ../sqlite/Makefile.linux-gcc TOP=../sqlite sqlite3.c shell.c \
		>make.log 2>&1 || { cat make.log; exit 1; }

# These headers alone, since the rest of /usr/include is for this machine only.
CROSS_HEADERS = $(THIRD_PARTY)/include/xxhash.h
$(CROSS_HEADERS): | $(SQLITE_SOURCE) $(THIRD_PARTY)/utf8proc/utf8proc.c
	mkdir -p $(@D)
	cd $(THIRD_PARTY) && cp amalgamation/sqlite3.h amalgamation/sqlite3ext.h utf8proc/utf8proc.h include
	cp /usr/include/xxhash.h $@

# What the suites use of Debian's build.
PLAIN_SQLITE_OPTIONS = -DSQLITE_ENABLE_FTS5 -DSQLITE_ENABLE_MATH_FUNCTIONS -DSQLITE_USE_URI

$(CROSS)/%/formula.so:
	$($*.cc) $(SHARED_FLAGS) -Wl,-z,relro,-z,now -s -o $@ $^ -lm

$(CROSS)/%/formula.dll:
	$($*.cc) -shared -static -s -Wl,--no-insert-timestamp -o $@ $^

define PLATFORM_RULES
$(1).objects = $(SOURCES:%.c=$(CROSS)/$(1)/objects/%.o) $(THIRD_PARTY)/$(1)/utf8proc.o

$(CROSS)/$(1)/objects/%.o: %.c | $(CROSS_HEADERS)
	@mkdir -p $$(@D)
	$$($(1).cc) $(REQUIRED_CFLAGS) $(CROSS_CFLAGS) $($(1).flags) -MMD -MP -c $$< -o $$@

$(THIRD_PARTY)/$(1)/utf8proc.o: | $(CROSS_HEADERS)
	@mkdir -p $$(@D)
	$$($(1).cc) $(CROSS_CFLAGS) -fPIC -fvisibility=hidden -w -c $(THIRD_PARTY)/utf8proc/utf8proc.c -o $$@

$(THIRD_PARTY)/$(1)/plain-sqlite3.o: | $(SQLITE_SOURCE)
	@mkdir -p $$(@D)
	$$($(1).cc) -O1 -w $(PLAIN_SQLITE_OPTIONS) -c $(SQLITE_SOURCE) -o $$@

$(CROSS)/$(1)/formula.so $(CROSS)/$(1)/formula.dll: $$($(1).objects)

-include $(SOURCES:%.c=$(CROSS)/$(1)/objects/%.d)
endef
$(foreach platform,$(PLATFORMS),$(eval $(call PLATFORM_RULES,$(platform))))
