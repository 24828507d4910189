// Running an automaton on a text as it is folded, where ß becomes ss.
#include "core/base/folding.h"
#include "core/base/memory.h"
#include "core/match/automaton_run.h"

// A letter that has become several is still one for ? and ^, and several for all else.
// `whole` is room for a row. False as for run_advance.
static bool run_cluster(const Automaton *automaton, Run *run, const Cluster *cluster,
                        uint64_t *whole) {
    const size_t words = run->words;
    const bool has_expanded = cluster->head_count > 1;
    bool goes_on = true;
    if (has_expanded) {
        Run as_one = {words, memcpy(whole, run->active, words * sizeof *whole), NULL, 0};
        const bool is_a_letter = is_letter((uint32_t)cluster->characters[0]);
        run_advance(automaton, &as_one,
                    automaton_row(automaton, is_a_letter ? ROW_OTHER_LETTER : ROW_OTHER));
    }
    for (size_t i = 0; i < cluster->count; i++) {
        const uint32_t character = (uint32_t)cluster->characters[i];
        if (character < 0x80) {
            memcpy(run->mask, automaton_row(automaton, character), words * sizeof *whole);
        } else {
            run->work += automaton_wide_mask(automaton, character, run->mask);
        }
        for (size_t w = 0; has_expanded && i < cluster->head_count && w < words; w++) {
            run->mask[w] &= ~automaton_row(automaton, ROW_OTHER_LETTER)[w] |
                            automaton_row(automaton, ROW_RUN)[w];
        }
        goes_on = run_advance(automaton, run, run->mask);
        for (size_t w = 0; has_expanded && i + 1 == cluster->head_count && w < words; w++) {
            run->active[w] |= whole[w];
        }
        run->work += 2 * words;
    }
    return goes_on || has_expanded;
}

bool automaton_matches_folding(Context *context, const Automaton *automaton, Slice text,
                               bool ignores_blanks) {
    const size_t words = automaton->words;
    uint64_t room[3];
    uint64_t *rows = words == 1 ? room : memory_allocate(context, 3 * words * sizeof *rows);
    if (rows == NULL) {
        return false;
    }
    Run run = {words, rows, rows + words, 0};
    run_begin(automaton, &run);
    const char *end = slice_end(text);
    for (const char *at = ignores_blanks ? skip_blanks(text.bytes, end) : text.bytes; at < end;
         at = ignores_blanks ? skip_blanks(at, end) : at) {
        Cluster cluster;
        const size_t steps = fold_cluster(&at, end, &cluster);
        run.work = 0;
        if (!run_cluster(automaton, &run, &cluster, rows + 2 * words) ||
            (context != NULL && !charge(context, 2 + steps + run.work / WORDS_PER_STEP))) {
            break;
        }
    }
    const bool accepts = run_accepts(automaton, &run);
    if (rows != room) {
        memory_free(context, rows, 3 * words * sizeof *rows);
    }
    return accepts;
}
