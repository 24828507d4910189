// The input is a formula, which is inspected, compiled and run, and then run as exact code. It can
// call a package p and a table t, and is itself the definition p.own.
#include "core/package/package.h"
#include "test/fuzz/fuzz.h"

static const char inputs[] =
    "{\"n\":3,\"r\":2.5,\"t\":\"Zoë\",\"c\":\" 007\",\"d\":\"2031-02-28\",\"v\":null,"
    "\"s\":[1,\"a\",[true,2.0]],\"o\":[{\"k\":1,\"m\":\"x\"},{\"k\":2}]}";

typedef struct FuzzReach {
    PackageReach packages;
    Package *package;
    Package *table;
    DecisionSet *rules;
} FuzzReach;

static Package *find_fuzz_package(Context *context, PackageReach *packages, const char *origin,
                                  Slice schema, Slice name) {
    (void)context;
    (void)origin;
    (void)schema;
    const FuzzReach *reach = (const FuzzReach *)(void *)packages;
    if (slice_is(name, "t")) {
        return reach->table;
    }
    return slice_is(name, "p") || slice_is(name, "tax") ? reach->package : NULL;
}

static void make_packages(Context *context, FuzzReach *reach, Slice input) {
    static const char *const definitions[][2] = {
        {"rate", "0.19"},
        {"gross", "(net[], digits[] = 2) -> round(net[] * (1 + rate()), digits[])"},
        {"abs", "x[] -> x[] < 0 ? abs(-x[]) : x[]"},
        {"apply", "(f[], x[]...) -> (runtime settings[epsilon] = 1; f[](x[]...))"},
        {"run", "code[] -> expression(code[])"},
        {"fib", "memoized(n[] -> n[] < 2 ? n[] : fib(n[] - 1) + fib(n[] - 2))"}};
    static const DecisionColumn columns[] = {{{"x", 1}, DECISION_INPUT, COLUMN_TEXT},
                                             {{"v", 1}, DECISION_FORMULA, COLUMN_TEXT}};
    static const DecisionSchema schema = {columns, COUNT_OF(columns), HIT_ALL};
    static const char formula[] = "p.run([x])";
    const Datum rule[] = {{.kind = DATUM_NULL},
                          {DATUM_TEXT, sizeof formula - 1, {.bytes = formula}}};
    reach->package = package_new(context, "main", "p");
    reach->rules = decision_set_new(context, &schema);
    reach->table = package_of_table(context, "main", "t", &schema, &reach->rules);
    fuzz_require(context_ok(context) && decision_set_add(context, reach->rules, 1, rule),
                 "a table");
    for (size_t i = 0; i < COUNT_OF(definitions); i++) {
        const DefinitionText text = {slice_of(definitions[i][0]), slice_of(definitions[i][1]),
                                     SLICE(""), i == 0};
        package_put(context, reach->package, (int64_t)i, text, NULL);
    }
    package_put(context, reach->package, -1,
                (DefinitionText){SLICE("own"), input, SLICE(""), false}, NULL);
}

// Wherever the inlined code comes to a result, the program must have the same.
static void compare_inlined(Context *context, const Program *program, Value result) {
    Program *inlined = program_cells(program)->count == 0 ? program_inline(context, program) : NULL;
    const Value plain = inlined == NULL ? value_missing() : program_run_plain(inlined, &(Cells){0});
    if (is_numeral(plain)) {
        fuzz_require(is_numeral(value_plain(result)) &&
                         numeral_real(value_plain(result)) == numeral_real(plain),
                     "the same result when inlined");
    }
    program_free(context, inlined);
}

static void compile_and_run(Context *context, Slice input) {
    Program *program = program_compile(context, input);
    if (program != NULL) {
        const Value result = program_run_on_json(context, program, SLICE(inputs), true);
        fuzz_require(value_failed(result) != context_ok(context), "either a result or an error");
        fuzz_require(result.type < TYPE_VARIABLE || value_failed(result),
                     "a value of the language");
        if (context_ok(context)) {
            compare_inlined(context, program, result);
            value_release(context, json_write(context, result));
        }
        value_release(context, result);
    }
    fuzz_settle(context, input);
    program_free(context, program);
}

void fuzz_one(Context *context, Slice input) {
    FuzzReach reach = {.packages = {{package_resolve}, find_fuzz_package, NULL, 0}};
    make_packages(context, &reach, input);
    context->reach = &reach.packages.reach;
    value_release(context, inspect_faults_with_packages(context, input, set_empty()));
    fuzz_settle(context, input);
    compile_and_run(context, input);
    compile_and_run(context, input.length % 2 == 0 ? SLICE("p.own()") : SLICE("p.own(2.5)"));
    context->is_exact = true;
    compile_and_run(context, input);
    context->reach = NULL;
    package_release(context, reach.table);
    package_release(context, reach.package);
    decision_set_release(context, reach.rules);
}
