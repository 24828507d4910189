#include "core/check/inspect.h"

#include "core/base/message.h"
#include "core/check/warnings.h"
#include "core/syntax/slips.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

enum {
    FINDING_POSITION,
    FINDING_SEVERITY,
    FINDING_MESSAGE,
    FINDING_WIDTH
};

static void collect_input(Context *context, void *names, InputUse use) {
    structure_put(context, names, text_borrow(use.name), value_void());
}

Value inspect_inputs(Context *context, Slice source) {
    Tree tree;
    Value names = structure_empty();
    if (tree_parse(context, source, (Surroundings){0}, &tree)) {
        visit_inputs(context, tree.root, collect_input, &names);
    }
    Value inputs = set_empty();
    for (size_t i = 0; i < structure_size(names); i++) {
        set_push(context, &inputs, text_copy(context, text_slice(structure_key(names, i))));
    }
    value_release(context, names);
    tree_free(context, &tree);
    return value_checked(context, inputs);
}

void findings_take(Findings *findings, const char *severity) {
    Context *context = findings->context;
    if (context->status != STATUS_ERROR) {
        return;
    }
    error_clear(context);
    const Value position = value_integer(context->position == NO_POSITION ? 0 : context->position);
    const Value message =
        charge(context, 16) ? text_copy(context, slice_of(context->message)) : value_failure();
    set_push(context, &findings->rows, position);
    set_push(context, &findings->rows, text_borrow(slice_of(severity)));
    set_push(context, &findings->rows, message);
}

static void check_input(Context *context, void *state, InputUse use) {
    Findings *findings = state;
    if (use.is_optional ||
        structure_get(context, findings->offered, use.name).type != TYPE_MISSING) {
        return;
    }
    Suggestion suggestion = suggestion_for(use.name);
    for (size_t i = 0; i < structure_size(findings->offered) && context_ok(context); i++) {
        suggestion_consider(context, &suggestion, text_slice(structure_key(findings->offered, i)));
    }
    refuse_unknown_input(context, use.name, use.is_variable, suggestion.best);
    error_locate(context, use.position);
    findings_take(findings, "error");
}

Value findings_report(Context *context, Slice source, Value rows) {
    Value report = set_empty();
    Location location = SOURCE_START;
    sort_rows(context, rows.as.items, rows.length / FINDING_WIDTH,
              (Sorting){.width = FINDING_WIDTH});
    for (size_t i = 0; i < rows.length && context_ok(context); i += FINDING_WIDTH) {
        const Value *row = &rows.as.items[i];
        location = locate(source, location, (size_t)row[FINDING_POSITION].as.integer);
        Value finding = structure_empty();
        structure_put(context, &finding, text_borrow(SLICE("severity")), row[FINDING_SEVERITY]);
        structure_put(context, &finding, text_borrow(SLICE("line")), value_integer(location.line));
        structure_put(context, &finding, text_borrow(SLICE("column")),
                      value_integer(location.column));
        structure_put(context, &finding, text_borrow(SLICE("message")),
                      value_retain(row[FINDING_MESSAGE]));
        set_push(context, &report, finding);
    }
    return value_checked(context, report);
}

Value inspect_faults(Context *context, Slice source, Value offered) {
    return inspect_faults_and(context, source, offered, NULL);
}

Value inspect_faults_and(Context *context, Slice source, Value offered,
                         void (*further)(Findings *findings, Tree *tree)) {
    Findings findings = {context, set_empty(),
                         offered.type == TYPE_SET ? structure_empty() : value_void()};
    for (size_t i = 0; i < offered.length; i++) {
        structure_put(context, &findings.offered, offered.as.items[i], value_void());
    }
    Tree tree;
    if (tree_parse(context, source, (Surroundings){0}, &tree)) {
        find_warnings(&findings, source, tree.root);
        if (offered.type == TYPE_SET) {
            visit_inputs(context, tree.root, check_input, &findings);
        }
        if (further != NULL && context_ok(context)) {
            further(&findings, &tree);
        }
    } else if (context->status == STATUS_REFUSED && (context->exceeded_limit == LIMIT_LENGTH ||
                                                     context->exceeded_limit == LIMIT_DEPTH)) {
        context->status = STATUS_ERROR; // to be too long or too deep is a fault like any other
    }
    findings_take(&findings, "error");
    tree_free(context, &tree);
    const Value report = findings_report(context, source, findings.rows);
    value_release(context, findings.rows);
    value_release(context, findings.offered);
    return report;
}
