#include "core/spelling/csv_rule_scan.h"

#include "core/base/scan.h"

static const char *skip_joined_digits(const char *at, const char *end, const char *signs) {
    at = skip_digits(at, end);
    while (end - at > 1 && *at != '\0' && strchr(signs, *at) != NULL && ascii_is_digit(at[1])) {
        at = skip_digits(at + 1, end);
    }
    return at;
}

static const char *skip_past(Slice rest, Slice closing) {
    const char *found = scan_find(rest, closing);
    return found == NULL ? slice_end(rest) : found + closing.length;
}

// The last byte before `at` that is no space, or NUL.
static const char *last_before(Slice text, const char *at) {
    while (at > text.bytes && at[-1] == ' ') {
        at--;
    }
    return at > text.bytes ? at - 1 : "";
}

// In a criterion, the quotes of "O'Brien", "1'000" and "6" nail" open nothing.
static bool opens_quoted_text(const RuleScanner *scanner, const char *at) {
    if (*at != '"' && *at != '\'') {
        return false;
    }
    const char before = *last_before(scanner->text, at);
    return scanner->syntax == RULE_FORMULA || before == '\0' || before == *at ||
           strchr(",;.=<>+~(", before) != NULL;
}

// The loop "for (start; condition; step)" has semicolons in every country.
static bool opens_call(Slice text, const char *parenthesis) {
    const char *last = last_before(text, parenthesis);
    if (!ascii_is_letter(*last) && !ascii_is_digit(*last) && *last != ']' && *last != '_') {
        return false;
    }
    return last - text.bytes < 2 || !slice_is((Slice){last - 2, 3}, "for");
}

// Within a spreadsheet's function, such as "IF(", a comma always parts the arguments.
static bool opens_spreadsheet_call(Slice text, const char *parenthesis) {
    const char last = *last_before(text, parenthesis);
    return last >= 'A' && last <= 'Z';
}

// "=" and "<>" take a list. The other comparisons and the assignments with a sign do not.
static bool begins_alternatives(Slice text, const char *at) {
    if (at == text.bytes) {
        return false; // a spreadsheet's leading "="
    }
    const char before = at[-1];
    if (*at == '>') {
        return before == '<';
    }
    return *at == '=' && strchr("<>=!", before) == NULL &&
           (at + 1 == slice_end(text) || at[1] != '=');
}

// Returns the end of what begins at `at`.
static const char *pass_formula_sign(RuleScanner *scanner, const char *at) {
    const Slice rest = slice_between(at, slice_end(scanner->text));
    if (slice_starts_with(rest, SLICE("//")) || slice_starts_with(rest, SLICE("/*"))) {
        return skip_past(slice_from(rest, 2), at[1] == '/' ? SLICE("\n") : SLICE("*/"));
    }
    if (*at == '[') {
        return skip_past(rest, SLICE("]"));
    }
    if (*at == '(' || *at == '{') {
        const bool is_call = *at == '(' && opens_call(scanner->text, at);
        scanner->calls = scanner->calls << 1 | is_call;
        scanner->spreadsheet_calls = scanner->spreadsheet_calls << 1 |
                                     (is_call && opens_spreadsheet_call(scanner->text, at));
        scanner->alternatives <<= 1;
        scanner->lists = scanner->lists << 1 | (is_call || *at == '{');
    } else if (*at == ')' || *at == '}') {
        // Beyond 64 levels it takes a comma for one that may part a list, which is the safe side.
        scanner->calls >>= 1;
        scanner->spreadsheet_calls >>= 1;
        scanner->alternatives >>= 1;
        scanner->lists = scanner->lists >> 1 | UINT64_C(1) << 63;
    } else if (begins_alternatives(scanner->text, at)) {
        scanner->alternatives |= 1;
    } else if (*at == '?' || *at == '&' || *at == '|') {
        scanner->alternatives &= ~UINT64_C(1);
    }
    return at + 1;
}

bool rule_scan(RuleScanner *scanner) {
    const char *end = slice_end(scanner->text);
    for (const char *at = slice_end(scanner->part); at < end;) {
        if (*at == ';' || ascii_is_digit(*at)) {
            const char *signs = scanner->syntax == RULE_OF_DATES ? "./-" : ".,";
            scanner->part =
                slice_between(at, *at == ';' ? at + 1 : skip_joined_digits(at, end, signs));
            scanner->is_in_list = (scanner->lists | scanner->alternatives) & 1;
            scanner->is_in_call = scanner->calls & 1;
            return true;
        }
        if (opens_quoted_text(scanner, at)) {
            at = skip_past(slice_between(at + 1, end), (Slice){at, 1});
        } else {
            at = scanner->syntax == RULE_FORMULA ? pass_formula_sign(scanner, at) : at + 1;
        }
    }
    return false;
}

bool parts_with_semicolons(RuleScanner scanner) {
    while (rule_scan(&scanner)) {
        if (is_at_semicolon(&scanner) && (scanner.syntax != RULE_FORMULA || scanner.is_in_call)) {
            return true;
        }
    }
    return false;
}

// 0 unless the text is digits with single commas between them.
static size_t count_integers(Slice text) {
    const char *end = slice_end(text);
    if (text.length == 0 || text.bytes[0] == ',' ||
        skip_joined_digits(text.bytes, end, ",") != end) {
        return 0;
    }
    size_t count = 1;
    for (const char *at = text.bytes; at < end; at++) {
        count += *at == ',';
    }
    return count;
}

bool is_pair_of_integers(Slice text) {
    return count_integers(text) == 2;
}

bool is_list_of_integers(Slice text) {
    return count_integers(text) > 2 && skip_digits(text.bytes, slice_end(text))[1] != '0';
}
