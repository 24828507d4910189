#include "core/spelling/csv_evidence.h"

static const struct {
    const char *name;
    const char *side_names[2];
    const char *side_phrases[2];
} habit_words[HABIT_COUNT] = {
    [HABIT_DECIMAL] = {"decimal", {".", ","}, {"a decimal point", "a decimal comma"}},
    [HABIT_DATES] = {"dates", {"dmy", "mdy"}, {"the day first", "the month first"}}};

const char *habit_name(Habit habit) {
    return habit_words[habit].name;
}

const char *habit_side_name(Habit habit, size_t side) {
    return habit_words[habit].side_names[side];
}

static unsigned both_conventions(Habit habit) {
    return habit_convention(habit, 0) | habit_convention(habit, 1);
}

void evidence_note(Evidence *evidence, Habit habit, const CsvCell *cell, const Readings *readings) {
    if (readings->count == 2) {
        example_note(&evidence->open, cell);
    } else if (readings->conventions != both_conventions(habit)) {
        example_note(&evidence->only[readings->conventions == habit_convention(habit, 1)], cell);
    }
}

unsigned evidence_shown(const Evidence *evidence, Habit habit) {
    return (evidence->only[0].line != 0 ? habit_convention(habit, 0) : 0) |
           (evidence->only[1].line != 0 ? habit_convention(habit, 1) : 0);
}

bool refuse_open_cell(Context *context, const Evidence *evidence, Habit habit, CsvName name) {
    fail(context,
         "'%s' can be read with %s or with %s, and the file does not settle which; give the option "
         "{\"%s\":\"%s\"} or {\"%s\":\"%s\"}",
         evidence->open.text, habit_words[habit].side_phrases[0],
         habit_words[habit].side_phrases[1], habit_name(habit), habit_side_name(habit, 0),
         habit_name(habit), habit_side_name(habit, 1));
    return csv_blame(context, evidence->open.line, name.position, name.text);
}

static bool refuse_mixture(Context *context, const Evidence *evidence, Habit habit, CsvName name) {
    const size_t later = evidence->only[1].line > evidence->only[0].line;
    fail(context,
         "'%s' has %s, but '%s' in line %u has %s; correct one, or import into a TEXT column",
         evidence->only[later].text, habit_words[habit].side_phrases[later],
         evidence->only[!later].text, evidence->only[!later].line,
         habit_words[habit].side_phrases[!later]);
    return csv_blame(context, evidence->only[later].line, name.position, name.text);
}

static bool refuse_contrary(Context *context, const Evidence *evidence, Habit habit, size_t side,
                            CsvName name) {
    fail(context, "'%s' has %s, but the option \"%s\" says \"%s\"; correct one of them",
         evidence->only[side].text, habit_words[habit].side_phrases[side], habit_name(habit),
         habit_side_name(habit, !side));
    return csv_blame(context, evidence->only[side].line, name.position, name.text);
}

unsigned evidence_settle(Context *context, const Evidence *evidence, Habit habit, FileHabits file,
                         CsvName name) {
    const unsigned both = both_conventions(habit);
    const unsigned own = evidence_shown(evidence, habit);
    const unsigned stated = file.stated & both;
    if (stated != 0) {
        const size_t other_side = stated == habit_convention(habit, 0);
        return (own & ~stated) == 0 ? stated
                                    : refuse_contrary(context, evidence, habit, other_side, name);
    }
    if (own != 0) {
        return own != both ? own : refuse_mixture(context, evidence, habit, name);
    }
    const unsigned elsewhere = (file.shown & both) != 0 ? file.shown & both : file.assumed & both;
    if (elsewhere != 0 && elsewhere != both) {
        return elsewhere;
    }
    return evidence->open.line == 0 ? habit_convention(habit, 0)
                                    : refuse_open_cell(context, evidence, habit, name);
}
