// Finding functions by name, and their help.
#include "core/lib/builtin.h"
#include "core/value/set.h"
#include "core/value/text.h"

static BuiltinGroup (*const builtin_groups[])(void) = {
    type_builtins,    choice_builtins,     number_builtins, money_builtins,    finance_builtins,
    text_builtins,    word_builtins,       date_builtins,   period_builtins,   set_builtins,
    summary_builtins, statistic_builtins,  matrix_builtins, function_builtins, output_builtins,
    table_builtins,   spreadsheet_builtins};

static bool spells_name(Slice written, const char *name) {
    for (size_t i = 0; i < written.length; i++) {
        if (name[i] == '\0' || (written.bytes[i] == '_' ? ' ' : written.bytes[i]) != name[i]) {
            return false;
        }
    }
    return name[written.length] == '\0';
}

const Builtin *builtin_find(Slice name) {
    for (size_t g = 0; g < COUNT_OF(builtin_groups) && name.length > 0; g++) {
        const BuiltinGroup group = builtin_groups[g]();
        for (const Builtin *row = group.rows; row < group.rows + group.count; row++) {
            if (row->name[0] == name.bytes[0] && spells_name(name, row->name)) {
                return row;
            }
        }
    }
    return NULL;
}

Value builtin_names(Context *context) {
    Value names = set_empty();
    for (size_t g = 0; g < COUNT_OF(builtin_groups); g++) {
        const BuiltinGroup group = builtin_groups[g]();
        for (size_t i = 0; i < group.count; i++) {
            set_push(context, &names, text_borrow(slice_of(group.rows[i].name)));
        }
    }
    return names;
}

const Builtin *builtin_require(Context *context, Slice name) {
    const Builtin *builtin = charge(context, 8) ? builtin_find(name) : NULL;
    if (builtin == NULL) {
        refuse_unknown_function(context, name);
    }
    return builtin;
}

Value builtin_help(Context *context, const Builtin *builtin) {
    const char *const parts[] = {builtin->name, "(", builtin->parameters, "): ", builtin->summary};
    Value help = text_empty();
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        text_append(context, &help, slice_of(parts[i]));
    }
    return help;
}

Form builtin_form(const Builtin *builtin) {
    return builtin->flags & IS_FORM ? (Form)builtin->variant : FORM_NONE;
}
