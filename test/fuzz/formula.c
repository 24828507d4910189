// The input is a formula, which is inspected, compiled and run, and then run as exact code. It can
// call a package p and a table t, and is itself the definition p.own.
#include "core/package/package.h"
#include "core/value/structure.h"
#include "core/value/text.h"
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

static Value list_no_inputs(Context *context, const Inputs *none) {
    (void)context;
    (void)none;
    return structure_empty();
}

// The result as JSON, or a failed value. The fuzzer's clock stands still.
static Value run_without_inputs(Context *context, const Program *program,
                                const int32_t *positions) {
    const Inputs none = {.positions = positions, .list = list_no_inputs};
    const Value result = program_run(context, program, &none, true);
    const Value text = context_ok(context) ? json_write(context, result) : value_failure();
    value_release(context, result);
    return text;
}

static void compare_whole_twin(Context *context, const Program *program, const Program *twin) {
    int32_t positions[64];
    if (program_name_count(program) > COUNT_OF(positions)) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(positions); i++) {
        positions[i] = NOT_SUPPLIED;
    }
    const Value inlined = run_without_inputs(context, twin, positions);
    if (!value_failed(inlined)) {
        const Value own = run_without_inputs(context, program, positions);
        fuzz_require(value_failed(own) ? context->status != STATUS_ERROR
                                       : slices_equal(text_slice(own), text_slice(inlined)),
                     "the same result from a whole twin");
        value_release(context, own);
    }
    value_release(context, inlined);
}

// Wherever the inlined code comes to a result, the program must have the same.
static void compare_inlined(Context *context, const Program *program, Value result) {
    const Twin twin = program_inline(context, program);
    const Value plain = twin.may_run_plainly && program_cells(program)->count == 0
                            ? program_run_plain(twin.program, &(Cells){0})
                            : value_missing();
    if (is_numeral(plain)) {
        fuzz_require(is_numeral(value_plain(result)) &&
                         numeral_real(value_plain(result)) == numeral_real(plain),
                     "the same result when inlined");
    }
    if (twin.is_whole) {
        compare_whole_twin(context, program, twin.program);
    }
    program_free(context, twin.program);
}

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
        if (context_ok(context)) {
            compare_inlined(context, program, result);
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
