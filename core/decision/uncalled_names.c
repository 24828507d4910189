#include "core/decision/uncalled_names.h"

#include "core/base/message.h"
#include "core/syntax/defined_names.h"

static bool may_take_function(const Node *node, size_t place) {
    if (node->type == NODE_CALL) {
        return builtin_kind(node->as.call.builtin, place) == 'f';
    }
    return node->type == NODE_DEFINED_CALL || node->type == NODE_APPLICATION ||
           node->type == NODE_NAMED_ARGUMENT;
}

bool refuse_uncalled_names(Context *context, const Node *node, const OwnNames *names) {
    if (node->type == NODE_WORD && !(node->flags & IS_NAME) &&
        names->has(context, names, node->as.text)) {
        const Excerpt name = excerpt(node->as.text);
        return fail_at(context, node->position,
                       "%s is only text here; write %s() to call it, or quote it", name.text,
                       name.text);
    }
    size_t place = 0;
    for (const Node *child = node->first; child != NULL && charge(context, 1);
         child = child->next) {
        if (child->type != NODE_WORD || !may_take_function(node, place)) {
            refuse_uncalled_names(context, child, names);
        }
        place++;
    }
    return context_ok(context);
}

// The package may be written later, so any such name counts, though not a code such as A1.2.
static bool is_name_in_some_package(const Context *context, const OwnNames *names, Slice word) {
    (void)context;
    (void)names;
    QualifiedName qualified;
    return qualified_name_read(word, &qualified) && !ascii_is_digit(*qualified.name.bytes);
}

bool refuse_uncalled_qualified_names(Context *context, const Node *node) {
    static const OwnNames qualified_names = {is_name_in_some_package};
    return refuse_uncalled_names(context, node, &qualified_names);
}
