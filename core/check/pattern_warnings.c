// Quoted text after = or <> whose wildcards are not what was meant.
#include "core/base/message.h"
#include "core/base/scan.h"
#include "core/check/warnings.h"
#include "core/match/atoms.h"
#include "core/value/entities.h"
#include "core/value/numeral.h"
#include "core/value/text.h"

static bool holds_byte(Slice text, char byte) {
    return memchr(text.bytes, byte, text.length) != NULL;
}

// The pattern with a ? for each & that has a letter on both sides, blanks apart.
static Value without_ampersands(Context *context, Slice pattern) {
    Value mended = text_empty();
    const char *end = slice_end(pattern);
    uint32_t before = 0;
    for (const char *at = pattern.bytes; at < end && charge(context, 1);) {
        const uint32_t character = utf8_next(&at, end);
        const char *after = character == '&' && is_letter(before) ? skip_blanks(at, end) : end;
        const bool joins_words = after < end && is_letter(utf8_next(&after, end));
        text_append_character(context, &mended, joins_words ? '?' : character);
        before = is_blank(character) ? before : character;
    }
    return mended;
}

static bool has_only_ampersands(Slice pattern) {
    for (size_t i = 0; i < pattern.length; i++) {
        if (pattern.bytes[i] != '&' && has_wildcards((Slice){pattern.bytes + i, 1})) {
            return false;
        }
    }
    return !holds_byte(pattern, '"');
}

static void warn_of_ampersand(Review *review, const Node *quoted, Slice pattern) {
    const Value mended = without_ampersands(review->context, pattern);
    if (!value_failed(mended) && !slices_equal(text_slice(mended), pattern)) {
        const bool is_plain = has_only_ampersands(pattern);
        const char quote = is_plain ? '"' : '\'';
        WARN(review, quoted->position,
             "& in '%s' stands for any digits; write %c%s%c to find the sign, or && for digits",
             excerpt(quoted->as.text).text, quote,
             excerpt(is_plain ? pattern : text_slice(mended)).text, quote);
    }
    value_release(review->context, mended);
}

// 'Doe, Jo' and 'DE, FR'
static void warn_of_alternatives(Review *review, const Node *quoted, Slice pattern) {
    if (scan_find(pattern, SLICE(", ")) == NULL) {
        return;
    }
    const Value closed_up =
        text_replace(review->context, pattern, SLICE(", "), SLICE(","), SIZE_MAX);
    if (!value_failed(closed_up)) {
        WARN(review, quoted->position,
             "a comma in a pattern separates alternatives, and the blank after it counts; write "
             "'%s' for these, or \"%s\" for one text",
             excerpt(text_slice(closed_up)).text, excerpt(pattern).text);
    }
    value_release(review->context, closed_up);
}

// 'A%', as after LIKE. '50%' is a percentage.
static void warn_of_percent_sign(Review *review, const Node *quoted, Slice pattern) {
    const char *last = slice_end(pattern) - 1;
    if (pattern.length < 2 || has_wildcards(pattern) ||
        !((*last == '%' && (ascii_is_letter(last[-1]) || last[-1] == '-')) ||
          (pattern.bytes[0] == '%' && ascii_is_letter(pattern.bytes[1])))) {
        return;
    }
    const Value starred = text_replace(review->context, pattern, SLICE("%"), SLICE("*"), SIZE_MAX);
    if (!value_failed(starred)) {
        WARN(review, quoted->position,
             "%% is no wildcard; write '%s' for a pattern, or \"%s\" for just that text",
             excerpt(text_slice(starred)).text, excerpt(pattern).text);
    }
    value_release(review->context, starred);
}

// ">5", as a spreadsheet's COUNTIF takes it.
static void warn_of_criterion(Review *review, const Node *quoted) {
    const Slice text = quoted->as.text;
    const Relation relation = relation_read(text);
    if (relation != RELATION_COUNT &&
        numeral_read(trim_blanks(slice_from(text, strlen(relation_symbol(relation))))).type !=
            TYPE_MISSING) {
        WARN(review, quoted->position,
             "\"%s\" is text here; write %s without quotes or = before it, or use == for that text",
             excerpt(text).text, excerpt(text).text);
    }
}

NOINLINE void warn_of_pattern(Review *review, const Node *quoted, Relation relation) {
    const Slice text = quoted->as.text;
    if (quoted->type == NODE_SOFTQUOTED) {
        const Value pattern = entities_decode(review->context, text);
        if (!value_failed(pattern)) {
            warn_of_ampersand(review, quoted, text_slice(pattern));
            warn_of_alternatives(review, quoted, text_slice(pattern));
            warn_of_percent_sign(review, quoted, text_slice(pattern));
        }
        value_release(review->context, pattern);
    } else if (holds_byte(text, '*') || holds_byte(text, '?') || holds_byte(text, '#')) {
        WARN(review, quoted->position,
             "wildcards in double quotes stand for themselves; write '%s' for a pattern, or use %s",
             excerpt(text).text, relation == RELATION_EQUAL ? "==" : "!=");
    } else if (relation == RELATION_EQUAL) {
        warn_of_criterion(review, quoted);
    }
}
