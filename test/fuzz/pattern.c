// The first line is a pattern, whose length also chooses the options. The others are texts.
#include "core/match/automaton.h"
#include "test/fuzz/fuzz.h"

static bool is_in_ranges(Value ranges, Slice text) {
    bool is_in = false;
    for (size_t i = 0; i < ranges.length; i += 2) {
        const Value high = ranges.as.items[i + 1];
        is_in |= slices_order(text, text_slice(ranges.as.items[i])) >= 0 &&
                 (high.type == TYPE_VOID || slices_order(text, text_slice(high)) < 0);
    }
    return is_in;
}

void fuzz_one(Context *context, Slice input) {
    const Slice source = fuzz_line(&input);
    const unsigned options = source.length % 3 == 0 ? source.length % 8 : 0;
    Vector atoms = VECTOR_OF(uint32_t);
    Pattern *pattern = pattern_compile(context, source, options);
    Automaton *automaton = atoms_read(context, source, options, &atoms)
                               ? automaton_build(context, atoms.items, atoms.count)
                               : NULL;
    const Value ranges = prefix_ranges(context, source, ENCODING_UTF8);
    while (input.length > 0 && context_ok(context)) {
        const Slice text = fuzz_line(&input);
        const Value folded = text_fold(context, text, options & ~(unsigned)OPTION_ESCAPES);
        const bool matches = pattern_matches(context, pattern, text);
        const bool automaton_agrees =
            context_ok(context) &&
            (options & OPTION_IGNORE_CASE
                 ? automaton_matches_folding(context, automaton, text, options & OPTION_TOLERANT)
                 : automaton_matches(context, automaton, text_slice(folded))) == matches;
        fuzz_require(automaton_agrees || !context_ok(context),
                     "shapes that agree with the automaton");
        fuzz_require(!matches || options != 0 || is_in_ranges(ranges, text),
                     "every match within the ranges");
        value_release(context, folded);
    }
    fuzz_settle(context, source);
    value_release(context, ranges);
    automaton_free(context, automaton);
    pattern_free(context, pattern);
    vector_free(context, &atoms);
}
