# `make` builds the extension and installs nothing. The targets for users come first;
# test/targets.mk has those for checking the project.

BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wvla -Wformat=2 -Wundef
# Fused multiply-adds round differently, and a stored result must be the same on every machine.
REQUIRED_CFLAGS = -std=c11 -I. -fPIC -fvisibility=hidden -ffp-contract=off $(WARNINGS)

SUFFIX = so
# With nodelete, functions that a failed load could not take back still have their code.
SHARED_FLAGS = -shared -Wl,-z,defs -Wl,-z,nodelete -Wl,--exclude-libs,ALL
LIBRARIES = -l:libutf8proc.a -lm

SOURCES = $(sort $(wildcard core/*/*.c ext/*.c))
OBJECTS = $(SOURCES:%.c=$(BUILD)/objects/%.o)
EXTENSION = $(BUILD)/formula.$(SUFFIX)
JOBS = $(shell getconf _NPROCESSORS_ONLN)

all: $(EXTENSION)

$(EXTENSION): $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $(SHARED_FLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/objects/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(REQUIRED_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

demo:
	@tools/install-packages build shell
	@$(MAKE) -s -j$(JOBS) all
	sqlite3 -bail :memory: < sql/demo.sql

clean:
	rm -rf build dist

.PHONY: all demo clean
-include $(OBJECTS:.o=.d)
include test/targets.mk
