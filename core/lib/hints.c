// What to say of a function that the library lacks.
#include "core/base/message.h"
#include "core/lib/builtin.h"
#include "core/value/text.h"

// For the functions of SQL and of spreadsheets whose nearest name here would mislead.
const char *foreign_function_advice(Slice name) {
    static const char *const advice[][2] = {
        {"today", "write today()"},
        {"now", "write now()"},
        {"len", "write length"},
        {"coalesce", "write a ?? b"},
        {"ifnull", "write a ?? b"},
        {"iif", "write condition ? a : b"},
        {"iferror", "write try"},
        {"avg", "write average"},
        {"count", "write length(set), or length(filter(set, is numeral)) for its numbers"},
        {"counta", "write length(filter(set, x[] -> !ISBLANK(x[])))"},
        {"map", "write each(set, function)"},
        {"datediff", "write between(from, to, days)"},
        {"dateadd", "write reschedule(date, count, days)"},
        {"mid", "write middle, which counts from 0"},
        {"substr", "write middle, which counts from 0"},
        {"power", "write pow"},
        {"vlookup", "write case(x, key, value, ...), or call a decision table"},
        {"hlookup", "write case(x, key, value, ...), or call a decision table"},
        {"xlookup", "write case(x, key, value, ...), or call a decision table"},
        {"lookup", "write case(x, key, value, ...), or call a decision table"},
        {"switch", "write case(x, key, value, ...)"},
        {"ifs", "write a ? x : b ? y : z"},
        {"ifna", "write try, or a ?? b"},
        {"concatenate", "write CONCAT"},
        {"textjoin", "write join(set, separator)"},
        {"sumif", "write sum(filter(set, function))"},
        {"sumifs", "write sum(filter(set, function))"},
        {"countif", "write length(filter(set, function))"},
        {"countifs", "write length(filter(set, function))"},
        {"averageif", "write average(filter(set, function))"},
        {"sumproduct", "write sum(a *^ b)"},
        {"match", "write index of(set, x), which counts from 0"},
        {"index", "write set{i}, which counts from 0"},
        {"choose", "write choose, which counts from 0"},
        {"find", "write find(text, part), which counts from 0"},
        {"search", "write find(lower(text), part), which counts from 0"},
        {"replace", "write SUBSTITUTE to replace a text"},
        {"rept", "write repeat"},
        {"char", "write chr"},
        {"exact", "write a == b to compare texts"},
        {"weekday", "write weekday, which is 1 for Monday"},
        {"weeknum", "write week, which is the ISO week"},
        {"isoweeknum", "write week"},
        {"days", "write end - start"},
        {"datevalue", "write date(text)"},
        {"timevalue", "write time(text)"},
        {"isnumber", "write is numeral"},
        {"istext", "write is literal"},
        {"quotient", "write trunc(a / b)"},
        {"log10", "write log"},
        {"fact", "write factorial"},
        {"xor", "write a != b"},
        {"true", "write true, without parentheses"},
        {"false", "write false, without parentheses"},
        {"stdev.s", "write stdev"},
        {"join", "write join(set, separator)"},
        {"filter", "write filter(set, function)"},
        {"sort", "write sort(set)"},
        {"type", "write type, which gives a name"},
    };
    for (size_t i = 0; i < COUNT_OF(advice); i++) {
        if (slice_is_in_any_case(name, advice[i][0])) {
            return advice[i][1];
        }
    }
    return NULL;
}

static bool is_in_capitals(Slice name) {
    for (size_t i = 0; i < name.length; i++) {
        if (name.bytes[i] >= 'a' && name.bytes[i] <= 'z') {
            return false;
        }
    }
    return name.length > 0 && ascii_is_letter(name.bytes[0]);
}

// Among spreadsheets' names a near one is another function, as SUM is to SUMIF, so with those only
// the case may differ.
static Slice likely_function(Context *context, Slice name) {
    const Value names = builtin_names(context);
    Suggestion ours = suggestion_for(name);
    Suggestion theirs = suggestion_for(name);
    theirs.distance = 1;
    ours.distance = is_in_capitals(name) ? 1 : ours.distance;
    for (size_t i = 0; i < names.length; i++) {
        const Slice other = text_slice(names.as.items[i]);
        suggestion_consider(context, is_in_capitals(other) ? &theirs : &ours, other);
    }
    value_release(context, names);
    return theirs.best.length > 0 && ours.distance > 0 ? theirs.best : ours.best;
}

void refuse_unknown_function(Context *context, Slice name) {
    const char *advice = foreign_function_advice(name);
    const Slice best = advice == NULL ? likely_function(context, name) : SLICE("");
    if (best.length > 0) {
        fail(context, "unknown function '%s'; did you mean '%s'?", excerpt(name).text,
             excerpt(best).text);
    } else {
        fail(context, "unknown function '%s'; %s", excerpt(name).text,
             advice != NULL ? advice : "formula_help() lists them all");
    }
}
