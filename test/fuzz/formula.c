// The input is a formula, which is inspected, compiled and run, and then run as exact code.
#include "test/fuzz/fuzz.h"

static const char inputs[] =
    "{\"n\":3,\"r\":2.5,\"t\":\"Zoë\",\"c\":\" 007\",\"d\":\"2031-02-28\",\"v\":null,"
    "\"s\":[1,\"a\",[true,2.0]],\"o\":[{\"k\":1,\"m\":\"x\"},{\"k\":2}]}";

static void compile_and_run(Context *context, Slice input) {
    Program *program = program_compile(context, input);
    if (program != NULL) {
        const Value result = program_run_on_json(context, program, SLICE(inputs), true);
        fuzz_require(value_failed(result) != context_ok(context), "either a result or an error");
        fuzz_require(result.type < TYPE_VARIABLE || value_failed(result),
                     "a value of the language");
        if (context_ok(context)) {
            value_release(context, json_write(context, result));
        }
        value_release(context, result);
    }
    fuzz_settle(context, input);
    program_free(context, program);
}

void fuzz_one(Context *context, Slice input) {
    value_release(context, inspect_faults(context, input, set_empty()));
    fuzz_settle(context, input);
    compile_and_run(context, input);
    context->is_exact = true;
    compile_and_run(context, input);
}
