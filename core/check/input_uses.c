// Finding the inputs that a formula reads, in the order in which it runs.
#include "core/check/inspect.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

typedef struct InputSearch {
    Context *context;
    InputVisitor visit;
    void *state;
    Value assigned; // a structure: true for each name that is bound here
    Value trail;    // a set of those names, in the order in which they were bound
    Value tested;   // a structure with the names that `existing` has asked for
} InputSearch;

static void search_node(InputSearch *search, const Node *node, bool is_optional);

static void search_from(InputSearch *search, const Node *node) {
    for (; node != NULL && context_ok(search->context); node = node->next) {
        search_node(search, node, false);
    }
}

static bool is_assigned(const InputSearch *search, Slice name) {
    return structure_get(search->context, search->assigned, name).type == TYPE_BOOLEAN;
}

static void note_assigned(InputSearch *search, Slice name) {
    if (!is_assigned(search, name)) {
        structure_put(search->context, &search->assigned, text_borrow(name), value_boolean(true));
        set_push(search->context, &search->trail, text_borrow(name));
    }
}

static void note_use(InputSearch *search, const Node *node, bool is_optional) {
    const bool is_variable = node->type == NODE_VARIABLE;
    if (is_variable && ((node->flags & IS_NAME) || is_assigned(search, node->as.text))) {
        return;
    }
    is_optional |=
        structure_get(search->context, search->tested, node->as.text).type != TYPE_MISSING;
    search->visit(search->context, search->state,
                  (InputUse){node->as.text, node->position, is_variable, is_optional});
}

// A compound assignment reads its target before `values` run; a plain one only writes, after them.
static void search_assignment(InputSearch *search, const Node *target, bool is_compound,
                              const Node *values) {
    const bool is_indexed = target->type == NODE_POSTFIX;
    const Node *base = is_indexed ? target->first : target;
    if (is_compound || is_indexed) {
        search_node(search, target, !is_indexed);
    } else {
        search_from(search, base->first);
    }
    search_from(search, values);
    if (base->type == NODE_VARIABLE) {
        note_assigned(search, base->as.text);
    }
}

// What a function assigns is its own, and is forgotten at its end.
static void search_function(InputSearch *search, const Node *function) {
    const size_t outer_count = search->trail.length;
    const Node *child = function->first;
    for (; child != function->last; child = child->next) {
        search_from(search, child->first);
        note_assigned(search, child->as.text);
    }
    search_node(search, child, false);
    for (size_t i = outer_count; i < search->trail.length; i++) {
        structure_put(search->context, &search->assigned, search->trail.as.items[i], value_void());
    }
    if (search->trail.length > outer_count) {
        storage_shorten(&search->trail, outer_count);
    }
}

static void search_chain(InputSearch *search, const Node *chain, bool is_optional) {
    for (const Node *part = chain->first; part != NULL && context_ok(search->context);
         part = part->next) {
        const bool has_default =
            part->next != NULL ? part->next->operation.code == OPERATOR_DEFAULT : is_optional;
        const bool is_whole_operand =
            part == chain->first || part->operation.code == OPERATOR_DEFAULT;
        search_node(search, part != chain->first && is_whole_operand ? part->first : part,
                    has_default && is_whole_operand);
    }
}

static void search_call(InputSearch *search, const Node *call) {
    const Form form = builtin_form(call->as.call.builtin);
    if (form != FORM_EXISTING && form != FORM_TRY) {
        search_from(search, call->first);
        return;
    }
    search_node(search, call->first, true);
    const Node *base = call->first->type == NODE_POSTFIX ? call->first->first : call->first;
    if (form == FORM_EXISTING &&
        (base->type == NODE_VARIABLE || (base->type == NODE_INPUT && base->count == 0))) {
        structure_put(search->context, &search->tested, text_borrow(base->as.text), value_void());
    }
    search_from(search, call->first->next);
}

// The step is written before the body, but runs after it.
static void search_loop(InputSearch *search, const Node *loop) {
    const Node *condition = loop->first->next;
    search_node(search, loop->first, false);
    search_node(search, condition, false);
    search_node(search, loop->last, false);
    search_node(search, condition->next, false);
}

static void search_node(InputSearch *search, const Node *node, bool is_optional) {
    switch (node->type) {
    case NODE_VARIABLE:
    case NODE_INPUT:
        if (node->type == NODE_VARIABLE || node->count == 0) {
            note_use(search, node, is_optional);
        }
        search_from(search, node->first);
        break;
    case NODE_POSTFIX:
        search_node(search, node->first, is_optional);
        search_from(search, node->first->next);
        break;
    case NODE_CHAIN:
        search_chain(search, node, is_optional);
        break;
    case NODE_CALL:
        search_call(search, node);
        break;
    case NODE_FUNCTION:
        search_function(search, node);
        break;
    case NODE_ASSIGNMENT:
        search_assignment(search, node->first, node->flags & IS_COMPOUND, node->first->next);
        break;
    case NODE_LOOP:
        search_loop(search, node);
        break;
    case NODE_FOR_ALL:
        search_node(search, node->first, false);
        search_assignment(search, node->first->next, false, NULL);
        search_node(search, node->last, false);
        break;
    default:
        search_from(search, node->first);
        break;
    }
}

void visit_inputs(Context *context, const Node *root, InputVisitor visit, void *state) {
    InputSearch search = {context, visit, state, structure_empty(), set_empty(), structure_empty()};
    search_node(&search, root, false);
    value_release(context, search.tested);
    value_release(context, search.trail);
    value_release(context, search.assigned);
}
