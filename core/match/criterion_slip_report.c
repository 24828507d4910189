// The wording that all slips share.
#include "core/base/message.h"
#include "core/match/criterion_slips.h"

void fix_append(SlipFix *fix, Slice more) {
    const size_t room = sizeof fix->bytes - fix->length;
    const size_t length = more.length < room ? more.length : room;
    memcpy(fix->bytes + fix->length, more.bytes, length);
    fix->length += length;
}

void fix_append_quoted(SlipFix *fix, Slice text) {
    fix_append(fix, SLICE("\""));
    for (size_t i = 0; i < text.length && fix->length < sizeof fix->bytes; i++) {
        fix_append(fix, text.bytes[i] == '"' ? SLICE("\"\"") : (Slice){text.bytes + i, 1});
    }
    fix_append(fix, SLICE("\""));
}

bool hand_over_slip(const SlipSearch *search, Slice text) {
    error_locate(search->context, criterion_offset(search->syntax, text.bytes));
    if (search->handle != NULL) {
        search->handle(search->state);
    }
    return true;
}

static bool report_slip_with(const SlipSearch *search, Slice text, const char *cause,
                             const SlipFix *fix, const char *other_fix) {
    // A fix that has filled its room is cut short, and says so.
    const Slice whole = {fix->bytes, fix->length};
    const size_t most = fix->length < sizeof fix->bytes ? whole.length : EXCERPT_CHARACTERS;
    char line[sizeof fix->bytes * UTF8_LONGEST + 4];
    write_excerpt(line, whole, (int)most);
    fail(search->context, "'%s' %s; write %s%s", excerpt(text).text, cause, line, other_fix);
    return hand_over_slip(search, text);
}

bool report_slip(const SlipSearch *search, Slice text, const char *cause, const SlipFix *fix) {
    return report_slip_with(search, text, cause, fix, "");
}

bool report_text_slip(const SlipSearch *search, Slice text, const char *cause, const SlipFix *fix) {
    return report_slip_with(search, text, cause, fix,
                            search_allows_text(search) ? ", or put the text in double quotes" : "");
}

bool report_null_as_text(const SlipSearch *search, Slice text) {
    fail(search->context,
         "'%s' is text here, and NULL passes no criterion; ask with IS NULL in SQL, or put the "
         "text in double quotes",
         excerpt(text).text);
    return hand_over_slip(search, text);
}
