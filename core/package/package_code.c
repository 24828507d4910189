// Compiling definitions. That happens on first use and on a budget of its own, so that what a row
// may spend does not depend on what was called before.
#include "core/base/memory.h"
#include "core/base/message.h"
#include "core/decision/formula_slips.h"
#include "core/decision/uncalled_names.h"
#include "core/package/rows.h"
#include "core/syntax/defined_names.h"

// A definition that is written later may yet give any name that is no syntax a meaning.
static bool may_become_own_name(const Context *context, const OwnNames *names, Slice name) {
    (void)context;
    (void)names;
    return !name_is_syntax(name);
}

static bool is_own_name(const Context *context, const OwnNames *names, Slice name) {
    const PackageCode *code = (const PackageCode *)(const void *)names;
    return package_row(context, code->package, name, NULL) != NULL;
}

// Moves the error's position into its message.
COLD static bool blame_definition(Context *context, Slice title, Slice source) {
    if (context->position <= source.length) {
        const Location location = locate(source, SOURCE_START, context->position);
        error_prefix(context, "in %s at %u:%u: ", excerpt(title).text, location.line,
                     location.column);
    } else {
        error_prefix(context, "in %s: ", excerpt(title).text);
    }
    context->position = NO_POSITION;
    return false;
}

bool definition_check(Context *context, DefinitionText text) {
    if (!defined_name_check(context, text.name)) {
        return false;
    }
    if (name_is_syntax(text.name)) {
        return fail(context, "the name '%s' is part of the language's syntax; choose another",
                    excerpt(text.name).text);
    }
    static const OwnNames any_names = {may_become_own_name};
    Tree tree;
    const bool is_sound =
        tree_parse(context, text.formula, (Surroundings){.own_names = &any_names}, &tree) &&
        refuse_uncalled_qualified_names(context, tree.root);
    // A plain value is typed as into a spreadsheet. Warnings about code are for formula_check.
    const bool is_value = is_sound && (tree.root->flags & IS_CONSTANT);
    tree_free(context, &tree);
    return (is_sound && (!is_value || refuse_formula_slips(context, text.formula, value_void()))) ||
           blame_definition(context, text.name, text.formula);
}

void package_code_free(Context *context, PackageCode *code) {
    value_release(context, code->definition.function);
    program_free(context, code->program);
    memory_free(context, code, code->size);
}

// Only now are the package's names known, since definitions may be written in any order.
static bool calls_own_names(Context *work, const PackageCode *code, Slice source) {
    const OwnNames *names = &code->definition.names;
    Tree tree;
    const bool is_sound = tree_parse(work, source, (Surroundings){.own_names = names}, &tree) &&
                          refuse_uncalled_names(work, tree.root, names);
    tree_free(work, &tree);
    return is_sound;
}

static PackageCode *make_package_code(Context *work, Package *package, const PackageRow *row) {
    const Slice parts[] = {package->name, SLICE("."), row->text.name, row->text.formula};
    const size_t fixed_size =
        sizeof(PackageCode) + (package->columns == NULL ? 0 : column_code_size(package));
    const size_t title_length = package->name.length + 1 + row->text.name.length;
    const size_t size = fixed_size + title_length + row->text.formula.length;
    PackageCode *code = memory_allocate(work, size);
    if (code == NULL) {
        return NULL;
    }
    char *room = (char *)code + fixed_size;
    const Slice title = {room, title_length};
    const Slice source = {room + title_length, row->text.formula.length};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        memcpy(room, parts[i].bytes, parts[i].length);
        room += parts[i].length;
    }
    *code = (PackageCode){{.names = {is_own_name}, .title = title}, package, NULL, NULL, size};
    if (package->columns != NULL) {
        column_code_make(work, code, (size_t)row->rowid);
    } else if (calls_own_names(work, code, source)) {
        code->program = definition_compile(work, &code->definition, source);
    }
    if (!context_ok(work)) {
        blame_definition(work, title, source);
        package_code_free(work, code);
        return NULL;
    }
    return code;
}

// A fault is found anew for each call, which a loop could repeat, so that work is charged.
NOINLINE static bool compile_package_row(Context *context, Package *package, PackageRow *row) {
    Context work;
    package_work_begin(&work, context->host, package);
    const int64_t steps_before = budget_steps(&work);
    PackageCode *code = make_package_code(&work, package, row);
    if (code == NULL) {
        charge(context, (uint64_t)(steps_before - budget_steps(&work)));
    } else {
        code->next = package->code;
        package->code = row->code = code;
        row->edition = package->edition;
    }
    // Refuelling looks for an interrupt, which a fresh budget seldom comes to.
    return package_work_end(context, &work, package) && context_refuel(context);
}

Value row_function(Context *context, Package *package, PackageRow *row) {
    return LIKELY(row->edition == package->edition) || compile_package_row(context, package, row)
               ? row->code->definition.function
               : value_failure();
}
