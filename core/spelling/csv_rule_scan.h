// The parts of a criterion or formula that depend on the country: runs of digits, and semicolons.
#ifndef FORMULA_SPELLING_CSV_RULE_SCAN_H
#define FORMULA_SPELLING_CSV_RULE_SCAN_H

#include "core/base/slice.h"

typedef enum RuleSyntax {
    RULE_OF_NUMBERS,
    RULE_OF_DATES,
    RULE_FORMULA
} RuleSyntax;

typedef struct RuleScanner {
    Slice text;
    RuleSyntax syntax;
    Slice part;      // a semicolon, or digits with single signs between them
    bool is_in_list; // in a formula: a comma here would part arguments, elements or alternatives
    bool is_in_call;

    // A bit for each open bracket, the innermost lowest.
    uint64_t lists;
    uint64_t calls;
    uint64_t spreadsheet_calls;
    uint64_t alternatives; // of = or <>
} RuleScanner;

static inline RuleScanner rule_scanner(Slice text, RuleSyntax syntax) {
    return (RuleScanner){.text = text, .syntax = syntax, .part = {text.bytes, 0}};
}

// Finds the next part outside quotes, and in a formula outside comments and the names of inputs.
bool rule_scan(RuleScanner *scanner);

// Whether semicolons part the items of a criterion, or the arguments in a formula.
bool parts_with_semicolons(RuleScanner scanner);

// "5,10", which a spreadsheet with decimal commas takes for a number and saves as "5,1".
bool is_pair_of_integers(Slice text);

// "1,2,3", which it leaves alone, but not "1,000,000".
bool is_list_of_integers(Slice text);

// Whether a comma here would go on with the list after = or <>.
static inline bool is_among_alternatives(const RuleScanner *scanner) {
    return scanner->alternatives & ~scanner->spreadsheet_calls & 1;
}

static inline bool is_at_semicolon(const RuleScanner *scanner) {
    return *scanner->part.bytes == ';';
}

#endif
