// A number with a comma in it, which among arguments, elements or items is two numbers. Many
// people leave out the blank after a comma, so it takes a further sign that one number was meant.
#include "core/base/message.h"
#include "core/check/warnings.h"
#include "core/syntax/slips.h"

// Numbers with nothing but a comma between them.
typedef struct CommaRun {
    Slice text;
    const Node *first_item;      // the argument, element or item that ends in the first number
    const Node *last_item;       // and the one that begins with the last
    const Node *operator_before; // the link that has the first number at its end, or NULL
    Slice first;
    Slice last;
    size_t place; // of the first item
    size_t commas;
} CommaRun;

static bool is_made_of_operands(const Node *node) {
    return node->type == NODE_CHAIN || node->type == NODE_RANGE || node->type == NODE_CHOICE ||
           node->type == NODE_REPETITION;
}

static const Node *first_operand(const Node *node) {
    while (is_made_of_operands(node)) {
        node = node->first;
    }
    return node;
}

static const Node *last_operand(const Node *node, const Node **link) {
    while (is_made_of_operands(node) || node->type == NODE_LINK || node->type == NODE_UNARY ||
           node->type == NODE_FUNCTION) {
        *link = node->type == NODE_LINK ? node : *link;
        node = node->last;
    }
    return node;
}

static bool follows_comma_after(const Review *review, const Node *item, Slice text) {
    const size_t end = (size_t)(slice_end(text) - review->source.bytes);
    return item != NULL && first_operand(item)->type == NODE_NUMBER &&
           first_operand(item)->position == end + 1;
}

// x * 1,19 and x + 0,5: as two numbers, the first has no effect or ruins the calculation.
static bool is_idle_operand(const CommaRun *run) {
    const Node *link = run->operator_before;
    if (link == NULL || link->operation.code > OPERATOR_DIVIDE) {
        return false;
    }
    return slice_is(run->first, "0") ||
           (slice_is(run->first, "1") && link->operation.code >= OPERATOR_TIMES);
}

// It has no commas if `item` does not end in such a run's first number.
static CommaRun run_from(const Review *review, const Node *item, size_t place) {
    CommaRun run = {.first_item = item, .last_item = item, .place = place};
    const Node *number = last_operand(item, &run.operator_before);
    if (number->type != NODE_NUMBER || item->next == NULL) {
        return run;
    }
    run.text = run.first = (Slice){review->source.bytes + number->position, number->as.text.length};
    while ((run.commas == 0 || run.last_item->type == NODE_NUMBER) &&
           follows_comma_after(review, run.last_item->next, run.text)) {
        run.last_item = run.last_item->next;
        run.last = first_operand(run.last_item)->as.text;
        run.text.length += 1 + run.last.length;
        run.commas++;
        if (is_idle_operand(&run) && run.last.length != 3) {
            break;
        }
    }
    return run;
}

static bool has_blank_after_a_comma(const Review *review, const Node *list) {
    for (const Node *item = list->first->next; item != NULL; item = item->next) {
        const uint32_t start = first_operand(item)->position;
        if (start > 0 && review->source.bytes[start - 1] == ' ') {
            return true;
        }
    }
    return false;
}

// 1,000 and 2,05: nobody writes the second of two numbers so.
static bool has_group_with_leading_zero(Slice text) {
    for (size_t i = 0; i + 2 < text.length; i++) {
        if (text.bytes[i] == ',' && text.bytes[i + 1] == '0' && ascii_is_digit(text.bytes[i + 2]) &&
            skip_digits(text.bytes + i + 1, slice_end(text)) <= text.bytes + i + 4) {
            return true;
        }
    }
    return false;
}

// round(1,19 * x), round(x * 7,25), and round(x * 2,5) among operators that do have blanks.
static bool is_odd_count_of_decimals(const CommaRun *run) {
    if (run->operator_before == NULL) {
        return run->last_item->type != NODE_NUMBER;
    }
    const bool is_beyond_a_double =
        run->last.length > 2 ||
        (run->last.length == 2 && slices_order(run->last, SLICE("15")) >= 0);
    return is_beyond_a_double ||
           (slice_is(run->last, "5") && run->first.length <= 2 && run->first.bytes[-1] == ' ');
}

// x = 12,5 and x = 9,99: a list of two would hardly go down, or end in the usual cents.
static bool is_odd_pair(const CommaRun *run) {
    const bool goes_down = run->first.length != run->last.length
                               ? run->first.length > run->last.length
                               : slices_order(run->first, run->last) > 0;
    return run->operator_before == NULL && run->last.length <= 2 &&
           ((goes_down && !slice_is(run->last, "0")) || slice_is(run->last, "50") ||
            slice_is(run->last, "95") || slice_is(run->last, "99"));
}

static bool looks_like_one_number(const CommaRun *run, const Node *list, bool is_spaced) {
    const size_t count_as_one = list->count - run->commas;
    const Builtin *builtin = list->type == NODE_CALL ? list->as.call.builtin : NULL;
    if ((builtin != NULL && !builtin_takes(builtin, count_as_one)) ||
        (run->first.length > 1 && run->first.bytes[0] == '0')) {
        return false;
    }
    if (has_group_with_leading_zero(run->text) || is_idle_operand(run) ||
        (takes_decimal_count(list) && is_odd_count_of_decimals(run)) ||
        (list->type == NODE_LINK && list->count == 2 && is_odd_pair(run))) {
        return true;
    }
    // A key and its value may well stand close together, and so may a position and a count.
    if (builtin != NULL && ((builtin_form(builtin) == FORM_CASE && run->place % 2 == 1) ||
                            builtin_kind(builtin, run->place) == 'i')) {
        return false;
    }
    const bool has_thousands =
        run->commas == 1 && run->first.length <= 2 && run->first.bytes[0] != '0' &&
        skip_digits(run->last.bytes, slice_end(run->last)) == run->last.bytes + 3;
    return is_spaced || (has_thousands && (count_as_one > 1 || list->type == NODE_LINK));
}

NOINLINE void warn_of_commas(Review *review, const Node *list) {
    const bool is_spaced = has_blank_after_a_comma(review, list);
    size_t place = 0;
    for (const Node *item = list->first; item != NULL && context_ok(review->context);) {
        const CommaRun run = run_from(review, item, place);
        if (run.commas == 0) {
            item = item->next;
            place++;
            continue;
        }
        char fix[COMMA_FIX_SIZE];
        if (looks_like_one_number(&run, list, is_spaced) &&
            write_without_commas(review->context, run.text, fix)) {
            WARN(review, (size_t)(run.text.bytes - review->source.bytes),
                 "%s is %s numbers here; write %s for one, or put a blank after the comma",
                 excerpt(run.text).text, run.commas == 1 ? "two" : "several", fix);
        }
        item = run.last_item;
        place += run.commas;
    }
}
