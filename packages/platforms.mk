# How to compile for each platform: the extension into $(CROSS)/PLATFORM, and SQLite and utf8proc,
# from Debian's sources, into $(THIRD_PARTY)/PLATFORM. The latter are slow and never change, so
# several checkouts may share that folder.

CROSS = $(BUILD)/platforms
THIRD_PARTY ?= $(BUILD)/third-party
FETCH_DEBIAN = APT_LISTS=$(THIRD_PARTY)/apt packages/tools/fetch-debian
CROSS_CFLAGS = -O2 -DUTF8PROC_STATIC -isystem $(THIRD_PARTY)/include

PLATFORMS = wasm

wasm.cc = emcc
wasm.flags = -DSQLITE_CORE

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

define PLATFORM_RULES
$(1).objects = $(SOURCES:%.c=$(CROSS)/$(1)/objects/%.o) $(THIRD_PARTY)/$(1)/utf8proc.o

$(CROSS)/$(1)/objects/%.o: %.c | $(CROSS_HEADERS)
	@mkdir -p $$(@D)
	$$($(1).cc) $(REQUIRED_CFLAGS) $(CROSS_CFLAGS) $$($(1).flags) -MMD -MP -c $$< -o $$@

$(THIRD_PARTY)/$(1)/utf8proc.o: | $(CROSS_HEADERS)
	@mkdir -p $$(@D)
	$$($(1).cc) $(CROSS_CFLAGS) -fPIC -w -c $(THIRD_PARTY)/utf8proc/utf8proc.c -o $$@

-include $(SOURCES:%.c=$(CROSS)/$(1)/objects/%.d)
endef
$(foreach platform,$(PLATFORMS),$(eval $(call PLATFORM_RULES,$(platform))))
