// The first byte picks the types and the hit policy, and the lines are cells for two inputs. The
// index must agree with decision_explain, which tries every rule, on each example of
// decision_check.
#include "core/decision/analysis.h"
#include "core/value/text.h"
#include "test/fuzz/fuzz.h"

static Datum next_cell(Slice *input) {
    const Slice line = fuzz_line(input);
    return (Datum){DATUM_TEXT, (uint32_t)line.length, {.bytes = line.bytes}};
}

static void try_example(const Host *host, DecisionSet *set, const DecisionFinding *finding) {
    Context context;
    context_start(&context, host);
    DecisionLookup lookup;
    decision_lookup_start(&lookup);
    const Slice object = text_slice(finding->example);
    const bool is_overlap = strcmp(finding->kind, "overlap") == 0;
    if (!decision_lookup_json(&context, &lookup, set, object)) {
        fuzz_require(context.status != STATUS_ERROR || strstr(context.message, "both fit") != NULL,
                     "an example that can be looked up");
    } else {
        fuzz_require(!is_overlap, "an overlap that the lookup refuses");
        fuzz_require((decision_hit_count(&lookup) == 0) == (strcmp(finding->kind, "gap") == 0),
                     "no hit in a gap, and only there");
        DecisionExplanation *explanation = decision_explain_start(&context, set, object);
        const ExplainedRule *row = explanation == NULL ? NULL : decision_explain_next(explanation);
        if (row != NULL) {
            fuzz_require(row->has_fired == (decision_hit_count(&lookup) > 0), "the same outcome");
            fuzz_require(!row->has_fired ||
                             row->rowid == decision_rule_rowid(decision_hit(&lookup, 0)),
                         "the same rule");
        }
        decision_explain_end(explanation);
    }
    decision_lookup_end(&context, &lookup);
}

void fuzz_one(Context *context, Slice input) {
    const unsigned choice = input.length == 0 ? 0 : (uint8_t)input.bytes[0];
    const DecisionColumn columns[] = {
        {SLICE("x"), DECISION_INPUT, COLUMN_TEXT},
        {SLICE("y"), DECISION_INPUT, (ColumnType)(choice / 2 % COLUMN_UNTYPED)}};
    const DecisionSchema schema = {columns, 2, choice % 2 == 0 ? HIT_FIRST : HIT_UNIQUE};
    DecisionSet *set = decision_set_new(context, &schema);
    input = slice_from(input, input.length > 0);
    for (int64_t rowid = 1; set != NULL && input.length > 0; rowid++) {
        Datum cells[2];
        cells[0] = next_cell(&input);
        cells[1] = next_cell(&input);
        decision_set_add(context, set, rowid, cells);
        fuzz_settle(context, SLICE(""));
    }
    DecisionCheck *check = set == NULL ? NULL : decision_check_start(context, set);
    for (const DecisionFinding *finding; check != NULL && (finding = decision_check_next(check));) {
        if (finding->example.type == TYPE_TEXT) {
            try_example(context->host, set, finding);
        }
    }
    decision_check_end(check);
    decision_set_release(context, set);
    fuzz_settle(context, SLICE(""));
}
