// Assignments whose effect is lost: to a function's copy of a variable, and to a setting.
#include "core/base/message.h"
#include "core/check/warnings.h"
#include "core/syntax/slips.h"
#include "core/value/structure.h"
#include "core/value/text.h"

enum {
    USE_IS_GIVEN = 1, // as a parameter, or by a loop
    USE_READS_FIRST = 2,
    USE_WRITES = 4,
    USE_READS_AFTER = 8,
    USE_IS_LIKE_SETTING = 16,
    USE_FLAG_BITS = 8 // above them is the position of the first write
};

// The program, or one function.
typedef struct UseScope {
    Review *review;
    struct UseScope *outer;
    Value uses;           // a structure with an integer of the above for each variable
    bool runs_expression; // which may read anything
} UseScope;

// No variable can have this name.
#define EPSILON_USE SLICE("\nepsilon")

static int64_t use_of(const UseScope *scope, Slice name) {
    const Value use = structure_get(scope->review->context, scope->uses, name);
    return use.type == TYPE_INTEGER ? use.as.integer : 0;
}

static void add_use(UseScope *scope, Slice name, int64_t more) {
    structure_put(scope->review->context, &scope->uses, text_borrow(name),
                  value_integer(use_of(scope, name) | more));
}

static void note_read(UseScope *scope, Slice name) {
    add_use(scope, name, use_of(scope, name) & USE_WRITES ? USE_READS_AFTER : USE_READS_FIRST);
}

static void note_write(UseScope *scope, Slice name, uint32_t position) {
    if (!(use_of(scope, name) & USE_WRITES)) {
        add_use(scope, name, USE_WRITES | (int64_t)position << USE_FLAG_BITS);
    }
}

static bool is_bound_in(const UseScope *scope, Slice name) {
    while (scope != NULL && !(use_of(scope, name) & (USE_IS_GIVEN | USE_WRITES))) {
        scope = scope->outer;
    }
    return scope != NULL;
}

// Epsilon is one for the whole call.
static UseScope *outermost(UseScope *scope) {
    while (scope->outer != NULL) {
        scope = scope->outer;
    }
    return scope;
}

static bool ends_in_any_case(Slice text, const char *ending) {
    return text.length >= strlen(ending) &&
           slice_is_in_any_case(slice_from(text, text.length - strlen(ending)), ending);
}

static bool is_like_setting(const Node *variable) {
    const Node *last = variable->count > 0 ? variable->last : variable;
    const Slice name = variable->as.text;
    return ((last == variable || node_is_text(last)) &&
            slice_is_in_any_case(last->as.text, "epsilon")) ||
           (variable->count > 0 &&
            (ends_in_any_case(name, "settings") || ends_in_any_case(name, "setting")));
}

static void follow_node(UseScope *scope, const Node *node);

static void follow_from(UseScope *scope, const Node *node) {
    for (; node != NULL && charge(scope->review->context, 1); node = node->next) {
        follow_node(scope, node);
    }
}

static void follow_write(UseScope *scope, const Node *target, bool reads, const Node *values) {
    const bool is_indexed = target->type == NODE_POSTFIX;
    const Node *base = is_indexed ? target->first : target;
    follow_from(scope, base->first);
    follow_from(scope, is_indexed ? base->next : NULL);
    follow_from(scope, values);
    if (base->type == NODE_EPSILON) {
        note_write(outermost(scope), EPSILON_USE, base->position);
    }
    if (base->type != NODE_VARIABLE || (base->flags & IS_NAME)) {
        return;
    }
    if (reads || is_indexed) {
        note_read(scope, base->as.text);
    }
    note_write(scope, base->as.text, base->position);
    add_use(scope, base->as.text, is_like_setting(base) ? USE_IS_LIKE_SETTING : 0);
}

// A variable that is set first and then read is the function's own, whatever its name.
NOINLINE static void close_function(UseScope *scope) {
    for (size_t i = 0; i < structure_size(scope->uses) && context_ok(scope->review->context); i++) {
        const Slice name = text_slice(structure_key(scope->uses, i));
        const int64_t use = structure_value(scope->uses, i).as.integer;
        if (use & USE_IS_GIVEN) {
            continue;
        }
        const bool is_read_after = (use & USE_READS_AFTER) || scope->runs_expression;
        const bool is_lost = is_bound_in(scope->outer, name)
                                 ? (use & USE_READS_FIRST) || !is_read_after
                                 : (use & USE_READS_FIRST) && !is_read_after;
        if ((use & USE_WRITES) && is_lost) {
            WARN(scope->review, (size_t)(use >> USE_FLAG_BITS),
                 "this changes only the function's copy of %s[], and only for one call; use a for "
                 "all loop or reduce(...), or a variable of another name",
                 excerpt(name).text);
        }
        if (use & USE_READS_FIRST) {
            note_read(scope->outer, name);
        }
    }
    scope->outer->runs_expression |= scope->runs_expression;
}

NOINLINE static void follow_function(UseScope *outer, const Node *function) {
    UseScope scope = {outer->review, outer, structure_empty(), false};
    for (const Node *parameter = function->first; parameter != function->last;
         parameter = parameter->next) {
        follow_from(&scope, parameter->first);
        add_use(&scope, parameter->as.text, USE_IS_GIVEN);
    }
    follow_node(&scope, function->last);
    close_function(&scope);
    value_release(outer->review->context, scope.uses);
}

// item.price, where item[] is a variable.
NOINLINE static void follow_word(const UseScope *scope, const Node *word) {
    const Slice head = path_head(word->as.text);
    if (!(word->flags & IS_NAME) && head.length > 0 && is_bound_in(scope, head)) {
        refuse_bare_path(scope->review->context, word->position, word->as.text);
        findings_take(scope->review->findings, "warning");
    }
}

static void follow_adjustment(UseScope *scope, const Node *adjustment) {
    for (const Node *part = adjustment->first; part != NULL; part = part->next) {
        if (part->type == NODE_STEP) {
            follow_node(scope, part);
        } else {
            follow_write(scope, part, true, NULL);
        }
    }
}

static void follow_for_all(UseScope *scope, const Node *loop) {
    const Node *target = loop->first->next;
    follow_node(scope, loop->first);
    if (target->type == NODE_VARIABLE && target->count == 0) {
        add_use(scope, target->as.text, USE_IS_GIVEN);
    } else {
        follow_write(scope, target, false, NULL);
    }
    follow_node(scope, loop->last);
}

// Tolerance may be asked for in text, or by whatever else keeps state, so those count as reading.
static bool may_read_epsilon(const Node *node) {
    if (node->type == NODE_CALL) {
        const Builtin *builtin = node->as.call.builtin;
        return (builtin->flags & HAS_STATE) && (builtin->flags & IS_FORM);
    }
    return node->type == NODE_EPSILON ||
           ((node->type == NODE_LINK || node->type == NODE_ASSIGNMENT) &&
            (node->operation.options & OPTION_TOLERANT));
}

static void follow_node(UseScope *scope, const Node *node) {
    if (may_read_epsilon(node)) {
        add_use(outermost(scope), EPSILON_USE, USE_READS_AFTER);
    }
    switch (node->type) {
    case NODE_WORD:
        follow_word(scope, node);
        return;
    case NODE_FUNCTION:
        follow_function(scope, node);
        return;
    case NODE_ASSIGNMENT:
        follow_write(scope, node->first, node->flags & IS_COMPOUND, node->first->next);
        return;
    case NODE_ADJUSTMENT:
        follow_adjustment(scope, node);
        return;
    case NODE_FOR_ALL:
        follow_for_all(scope, node);
        return;
    case NODE_VARIABLE:
        note_read(scope, node->as.text);
        break;
    case NODE_CALL:
        scope->runs_expression |= builtin_form(node->as.call.builtin) == FORM_EXPRESSION;
        break;
    default:
        break;
    }
    follow_from(scope, node->first);
}

void warn_of_variables(Review *review, const Node *root) {
    UseScope scope = {review, NULL, structure_empty(), false};
    follow_node(&scope, root);
    for (size_t i = 0; i < structure_size(scope.uses) && context_ok(review->context); i++) {
        const Slice name = text_slice(structure_key(scope.uses, i));
        const int64_t use = structure_value(scope.uses, i).as.integer;
        if (!(use & USE_WRITES) || (use & USE_READS_AFTER) || scope.runs_expression) {
            continue;
        }
        if (slices_equal(name, EPSILON_USE)) {
            WARN(review, (size_t)(use >> USE_FLAG_BITS),
                 "nothing reads epsilon; it counts only in a comparison with ~, such as =~ or <=~");
        } else if (use & USE_IS_LIKE_SETTING) {
            WARN(review, (size_t)(use >> USE_FLAG_BITS),
                 "%s[] is a variable that nothing reads; the only setting is runtime "
                 "settings[epsilon]",
                 excerpt(name).text);
        }
    }
    value_release(review->context, scope.uses);
}
