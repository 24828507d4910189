#include <stdio.h>
#include <stdlib.h>

#include "test/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool is_never_interrupted(const Host *host) {
    (void)host;
    return false;
}

static bool read_fixed_clock(const Host *host, int64_t *unix_seconds) {
    (void)host;
    *unix_seconds = 1930000000;
    return true;
}

void fuzz_require(bool holds, const char *what) {
    if (!holds) {
        (void)fprintf(stderr, "expected: %s\n", what);
        abort();
    }
}

Slice fuzz_line(Slice *input) {
    const char *line_break = memchr(input->bytes, '\n', input->length);
    const Slice line = line_break == NULL ? *input : slice_between(input->bytes, line_break);
    *input = slice_from(*input, line.length + (line_break != NULL));
    return line;
}

void fuzz_settle(Context *context, Slice source) {
    if (context_ok(context)) {
        return;
    }
    fuzz_require(strpbrk(context->message, "\r\n") == NULL, "an error of one line");
    fuzz_require(context->position == NO_POSITION || context->position <= source.length,
                 "a position within the source");
    error_clear(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const Host host = {.reallocate = realloc,
                              .release = free,
                              .is_interrupted = is_never_interrupted,
                              .read_clock = read_fixed_clock,
                              .limits = {[LIMIT_LENGTH] = 4096,
                                         [LIMIT_DEPTH] = 24,
                                         [LIMIT_CALLS] = 40,
                                         [LIMIT_STEPS] = 30000,
                                         [LIMIT_MEMORY] = 1 << 19}};
    Context context;
    context_start(&context, &host);
    fuzz_one(&context, size == 0 ? SLICE("") : (Slice){(const char *)data, size});
    fuzz_require(context.memory_left == host.limits[LIMIT_MEMORY], "all memory given back");
    return 0;
}
