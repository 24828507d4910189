// What can be said of packages without running them: help, and the faults of calls.
#include "core/base/message.h"
#include "core/check/inspect.h"
#include "core/package/rows.h"
#include "core/syntax/defined_names.h"
#include "core/value/text.h"

// As the library's help writes them: "net [, digits] [, rest, ...]".
static void append_parameters(Context *context, Value *help, const Signature *signature) {
    for (size_t i = 0; i < signature->count; i++) {
        const bool is_optional = i >= signature->required;
        if (is_optional) {
            text_append(context, help, i == 0 ? SLICE("[") : SLICE(" [, "));
        } else if (i > 0) {
            text_append(context, help, SLICE(", "));
        }
        text_append(context, help, signature->names[i]);
        if (signature->has_rest && i + 1 == signature->count) {
            text_append(context, help, SLICE(", ..."));
        }
        if (is_optional) {
            text_append_byte(context, help, ']');
        }
    }
}

Value package_help(Context *context, Slice name) {
    Package *package = NULL;
    PackageRow *row = resolve_row(context, (Viewpoint){NULL, NULL}, name, &package);
    const Value function = row == NULL ? value_failure() : row_function(context, package, row);
    if (value_failed(function)) {
        return function;
    }
    const Definition *definition = definition_of(function);
    Value help = text_copy(context, definition->title);
    text_append_byte(context, &help, '(');
    if (!definition->is_computed) {
        append_parameters(context, &help, function_signature(function));
    }
    text_append(context, &help, row->text.help.length > 0 ? SLICE("): ") : SLICE(")"));
    text_append(context, &help, row->text.help);
    return help;
}

static bool has_parameter(const Signature *signature, Slice name, size_t *place) {
    const size_t fixed = signature->count - signature->has_rest;
    for (*place = 0; *place < fixed && !slices_equal(signature->names[*place], name);) {
        ++*place;
    }
    return *place < fixed;
}

// The words are those of a run.
static bool check_defined_arguments(Context *context, const Node *call,
                                    const Signature *signature) {
    size_t positional = 0;
    const Node *named = call->first;
    for (; named != NULL && named->type != NODE_NAMED_ARGUMENT; named = named->next, positional++) {
        if (named->type == NODE_SPREAD) {
            return true;
        }
    }
    if (positional > signature->count && !signature->has_rest) {
        return fail(context, "too many arguments: the function takes %u and got %zu",
                    signature->count, positional);
    }
    size_t place = 0;
    for (const Node *at = named; at != NULL && charge(context, signature->count); at = at->next) {
        if (!has_parameter(signature, at->as.text, &place)) {
            return fail(context, "the function has no parameter %s[]", excerpt(at->as.text).text);
        }
        if (place < positional) {
            return fail(context, "the argument '%s' is given twice", excerpt(at->as.text).text);
        }
    }
    for (size_t i = positional; i < signature->required && charge(context, call->count); i++) {
        const Node *at = named;
        while (at != NULL && !slices_equal(at->as.text, signature->names[i])) {
            at = at->next;
        }
        if (at == NULL) {
            return fail(context, "too few arguments: the function needs %s[]",
                        excerpt(signature->names[i]).text);
        }
    }
    return true;
}

static void check_defined_call(Context *context, Viewpoint viewpoint, const Node *call,
                               Slice name) {
    const Value function = package_resolve(context, viewpoint, name, SEEK_FUNCTION);
    if (function.type == TYPE_MISSING && call->type == NODE_DEFINED_CALL) {
        const Builtin *builtin = builtin_find(name);
        if (builtin_check_count(context, builtin, call->count)) {
            fail(context, "%s takes its arguments one by one, and by position", builtin->name);
        }
    } else if (function.type == TYPE_FUNCTION &&
               !check_defined_arguments(context, call, function_signature(function))) {
        error_prefix(context, "%s: ", excerpt(definition_of(function)->title).text);
    }
}

// Without its parentheses, tax.rate is only text.
static void warn_of_uncalled_name(Findings *findings, const Node *word) {
    Context *context = findings->context;
    QualifiedName qualified;
    Package *package = NULL;
    if (!qualified_name_read(word->as.text, &qualified)) {
        return;
    }
    if (resolve_row(context, (Viewpoint){NULL, NULL}, word->as.text, &package) != NULL) {
        fail_at(context, word->position, "%s is only text here; to call it, write %s()",
                excerpt(word->as.text).text, excerpt(word->as.text).text);
        findings_take(findings, "warning");
    } else if (context->status == STATUS_ERROR) {
        error_clear(context);
    }
}

// `names_function` says that text here is the name of one.
static void check_package_names(Findings *findings, Viewpoint viewpoint, const Node *node,
                                bool names_function) {
    Context *context = findings->context;
    const Builtin *builtin = node->type == NODE_CALL ? node->as.call.builtin : NULL;
    if (node->type == NODE_DEFINED_CALL) {
        check_defined_call(context, viewpoint, node, node->as.text);
    } else if (builtin != NULL && (node->flags & MAY_BE_DEFINED)) {
        check_defined_call(context, viewpoint, node, slice_of(builtin->name));
    } else if (names_function && node_is_text(node)) {
        package_resolve(context, viewpoint, node->as.text, SEEK_FUNCTION);
    } else if (node->type == NODE_WORD && !(node->flags & IS_NAME)) {
        warn_of_uncalled_name(findings, node);
    }
    if (!context_ok(context)) {
        error_locate(context, node->position);
        findings_take(findings, "error");
    }
    size_t place = 0;
    for (const Node *child = node->first; child != NULL && charge(context, 1);
         child = child->next) {
        check_package_names(findings, viewpoint, child,
                            builtin != NULL && builtin_kind(builtin, place++) == 'f');
    }
}

// Includes stand only among the root's statements. After one that fails, no name can be judged.
static void find_package_faults(Findings *findings, Tree *tree) {
    Context *context = findings->context;
    Viewpoint viewpoint = {NULL, NULL};
    if (tree->root->type != NODE_SEQUENCE && tree->root->type != NODE_BLOCK) {
        check_package_names(findings, viewpoint, tree->root, false);
        return;
    }
    for (const Node *node = tree->root->first; node != NULL && charge(context, 1);
         node = node->next) {
        if (node->type != NODE_INCLUDE) {
            check_package_names(findings, viewpoint, node, false);
            continue;
        }
        Include *include = arena_allocate(context, &tree->arena, sizeof *include);
        if (include == NULL ||
            value_failed(package_resolve(context, viewpoint, node->as.text, SEEK_PACKAGE))) {
            error_locate(context, node->position);
            return;
        }
        *include = (Include){node->as.text, node->position, viewpoint.includes};
        viewpoint.includes = include;
    }
}

Value inspect_faults_with_packages(Context *context, Slice source, Value offered) {
    return inspect_faults_and(context, source, offered, find_package_faults);
}
