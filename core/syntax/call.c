// Calls of the library, function values, and their applications.
#include "core/base/message.h"
#include "core/syntax/defined_names.h"
#include "core/syntax/parser.h"
#include "core/syntax/slips.h"

static bool starts_parameter(const Token *token) {
    return token->type == TOKEN_WORD && token[1].type == TOKEN_OPEN_BRACKET && token[1].span == 1;
}

bool starts_function(const Token *token) {
    if (token->type == TOKEN_OPEN_PAREN) {
        return token_after(token)->type == TOKEN_ARROW;
    }
    return starts_parameter(token) &&
           token[3 + (token[3].type == TOKEN_ELLIPSIS)].type == TOKEN_ARROW;
}

// parameter = name "[" "]" [ "..." | "=" expression ]
static Node *parse_parameter(Parser *parser, const Node *function) {
    if (!starts_parameter(parser->token)) {
        return parser_expected(parser, "a parameter such as x[]");
    }
    Node *parameter = node_new(parser, NODE_PARAMETER);
    if (parameter == NULL || !token_text(parser, parser->token, &parameter->as.text)) {
        return NULL;
    }
    for (const Node *other = function->first; other != NULL; other = other->next) {
        if (!charge_bytes(parser->context, other->as.text.length) ||
            slices_equal(other->as.text, parameter->as.text)) {
            return parser_expected(parser, "a name that no other parameter has");
        }
    }
    parser->token += 3;
    if (parser_accept(parser, TOKEN_ELLIPSIS)) {
        parameter->flags |= IS_REST;
        return parser_sees(parser, TOKEN_COMMA)
                   ? parser_expected(parser, "')' after the parameter that collects the rest")
                   : parameter;
    }
    if (token_is_equals(parser->token)) {
        parser->token++;
        return node_add(parameter, parse_expression(parser));
    }
    return function->last != NULL && function->last->count > 0
               ? parser_expected(parser, "a default, since the parameter before has one")
               : parameter;
}

static Node *parse_parameters(Parser *parser, Node *function) {
    if (function == NULL) {
        return NULL;
    }
    if (!parser_sees(parser, TOKEN_OPEN_PAREN)) {
        return node_add(function, parse_parameter(parser, function));
    }
    const Commas outside = parser_open(parser, COMMAS_SEPARATE);
    for (bool has_more = !parser_sees(parser, TOKEN_CLOSE_PAREN); function != NULL && has_more;) {
        function = node_add(function, parse_parameter(parser, function));
        has_more = parser_accept(parser, TOKEN_COMMA);
    }
    return parser_close(parser, outside, function, "',' or ')'");
}

// function = ( parameter | "(" [ parameter { "," parameter } ] ")" ) "->" expression
Node *parse_function(Parser *parser) {
    const bool was_in_function = parser->is_in_function;
    parser->is_in_function = true;
    Node *function = parse_parameters(parser, node_new(parser, NODE_FUNCTION));
    if (function == NULL || !parser_enter(parser)) {
        return NULL;
    }
    parser->token++;
    function = node_add(function, parse_expression(parser));
    parser->is_in_function = was_in_function;
    return parser_leave(parser, function);
}

// argument = [ name ":" ] expression [ "..." ]
static Node *parse_argument(Parser *parser) {
    if (parser_sees(parser, TOKEN_WORD) && parser->token[1].type == TOKEN_COLON) {
        Node *named = node_new(parser, NODE_NAMED_ARGUMENT);
        if (named == NULL || !token_text(parser, parser->token, &named->as.text)) {
            return NULL;
        }
        parser->token += 2;
        return node_add(named, parse_expression(parser));
    }
    Node *argument = parse_expression(parser);
    return argument != NULL && parser_accept(parser, TOKEN_ELLIPSIS)
               ? node_add(node_at(parser, NODE_SPREAD, argument->position), argument)
               : argument;
}

// arguments = "(" [ argument { "," argument } ] ")"
static Node *parse_arguments(Parser *parser, Node *call, Commas commas) {
    const Commas outside = parser_open(parser, commas);
    for (bool has_more = !parser_sees(parser, TOKEN_CLOSE_PAREN); call != NULL && has_more;) {
        if (call->last != NULL && call->last->type == NODE_NAMED_ARGUMENT &&
            parser->token[parser_sees(parser, TOKEN_WORD)].type != TOKEN_COLON) {
            return parser_expected(parser, "a name and ':', since the argument before has one");
        }
        call = node_add(call, parse_argument(parser));
        has_more = parser_accept(parser, TOKEN_COMMA);
    }
    return parser_close(parser, outside, call, "an operator, ',' or ')'");
}

Node *parse_application(Parser *parser) {
    return parse_arguments(parser, node_new(parser, NODE_APPLICATION), COMMAS_ARE_CONTESTED);
}

// compare = "compare" "(" expression "," ( ":" expression | tail ) ")"
static Node *parse_compare(Parser *parser, Node *call) {
    const Commas outside = parser_open(parser, COMMAS_SEPARATE);
    Node *left = parse_expression(parser);
    if (left == NULL || !parser_expect(parser, TOKEN_COMMA, "',' and a comparison")) {
        return NULL;
    }
    Node *node = parser_accept(parser, TOKEN_COLON)
                     ? node_add(node_add(call, left), parse_expression(parser))
                     : parse_comparison_tail(parser, left);
    return parser_close(parser, outside, node, "an operator or ')'");
}

Node *call_node(Parser *parser, const Builtin *builtin) {
    Node *call = node_new(parser, NODE_CALL);
    if (call == NULL) {
        return NULL;
    }
    call->as.call.builtin = builtin;
    call->as.call.table_level = parser->table_level;
    if (builtin->flags & HAS_STATE) {
        call->flags &= (uint8_t)~IS_CONSTANT;
    }
    parser->writes_output |= (builtin->flags & WRITES) != 0;
    return call;
}

COLD static void refuse_function(Context *context, Slice name) {
    const char *advice = logic_advice(name, ANY_WORD);
    if (slice_is_in_any_case(name, "if")) {
        fail(context,
             "if is a statement; for a value write IF(condition, a, b) or condition ? a : b");
    } else if (advice != NULL) {
        fail(context, "unknown function '%s'; %s", excerpt(name).text, advice);
    } else {
        refuse_unknown_function(context, name);
    }
}

static bool has_list_among_neighbours(const Node *node) {
    while (node != NULL && !(node->flags & (TAKES_NEIGHBOURS | IS_PARENTHESIZED)) &&
           (node->type == NODE_CHAIN || node->type == NODE_LINK || node->type == NODE_FUNCTION)) {
        node = node->last;
    }
    return node != NULL && (node->flags & TAKES_NEIGHBOURS);
}

static bool check_form(const Parser *parser, const Node *call, Form form) {
    const Node *first = call->first == NULL ? call : call->first;
    if (form == FORM_SELF && !parser->is_in_function) {
        return fail(parser->context,
                    "self calls the function that it stands in, and stands in none");
    }
    if (form == FORM_SEE && (call->count != 1 || first->type != NODE_VARIABLE)) {
        return fail(parser->context, "see takes one variable, as in see(x[])");
    }
    if (form == FORM_EXISTING && first->type != NODE_POSTFIX &&
        (first->type < NODE_VARIABLE || first->type > NODE_CELL)) {
        return fail(parser->context, "existing takes a reference, such as [x], x[] or x[]{key}");
    }
    return true;
}

// The first row of a table that is written out names its columns.
static void mark_header(const Node *rows) {
    Node *header = rows->type == NODE_SET ? as_name(rows->first) : NULL;
    if (header != NULL && header->type == NODE_SET) {
        for (Node *name = header->first; name != NULL; name = name->next) {
            as_name(name);
        }
    }
}

NOINLINE static bool check_call(const Parser *parser, Node *call) {
    const Builtin *builtin = call->as.call.builtin;
    const Form form = builtin_form(builtin);
    bool has_spread = false;
    size_t position = 0;
    for (Node *argument = call->first; argument != NULL; argument = argument->next, position++) {
        const char kind = builtin_kind(builtin, position);
        if (kind == 'w' || kind == 'f' || ((builtin->flags & TAKES_PAIRS) && position % 2 == 0)) {
            as_name(argument);
        }
        has_spread |= argument->type == NODE_SPREAD;
        if (argument->type == NODE_NAMED_ARGUMENT && form != FORM_SELF) {
            return fail_at(parser->context, argument->position,
                           "%s takes its arguments by position; text with a colon needs quotes",
                           builtin->name);
        }
    }
    if (call->count == 2 && (builtin->flags & TAKES_HEADER)) {
        mark_header(call->last);
    }
    if (has_spread && form != FORM_SELF && (builtin->flags & (IS_FORM | CALLS_BACK))) {
        return fail(parser->context, "the arguments of %s cannot be spread from a set",
                    builtin->name);
    }
    if (!has_spread && !builtin_takes(builtin, call->count) &&
        has_list_among_neighbours(call->last)) {
        return fail(parser->context,
                    "= or <> has taken the following arguments of %s as its list; put the "
                    "comparison in parentheses, or use == or !=",
                    builtin->name);
    }
    return (has_spread || builtin_check_count(parser->context, builtin, call->count)) &&
           check_form(parser, call, form);
}

static Node *parse_library_arguments(Parser *parser, Node *call, const Builtin *builtin) {
    const bool was_as_spreadsheet = parser->is_as_spreadsheet;
    parser->is_as_spreadsheet |= builtin_is_of_spreadsheets(builtin);
    call = parse_arguments(
        parser, call, builtin_is_of_spreadsheets(builtin) ? COMMAS_SEPARATE : COMMAS_ARE_CONTESTED);
    parser->is_as_spreadsheet = was_as_spreadsheet;
    return call;
}

// After an include, arguments that the library refuses may still suit a package's function.
NOINLINE static Node *leave_to_packages(Parser *parser, Node *call, Slice name) {
    if (parser->context->status != STATUS_ERROR) {
        return NULL;
    }
    error_clear(parser->context);
    call->type = NODE_DEFINED_CALL;
    call->as.text = name;
    return call;
}

static Node *parse_defined_call(Parser *parser, Slice name) {
    Node *call = node_new(parser, NODE_DEFINED_CALL);
    if (call != NULL) {
        call->as.text = name;
    }
    parser->token++;
    return parse_arguments(parser, call, COMMAS_ARE_CONTESTED);
}

static bool is_left_to_packages(const Parser *parser, Slice name, const Builtin *builtin) {
    const OwnNames *own = parser->own_names;
    if (builtin != NULL) {
        return own != NULL && own->has(parser->context, own, name);
    }
    QualifiedName qualified;
    return own != NULL || parser->has_includes || qualified_name_read(name, &qualified);
}

// A function that is given by its name may be a package's, which folding would not see.
static void note_packages(const Parser *parser, Node *call, const Builtin *builtin) {
    if (parser->has_includes && !builtin_is_syntax(builtin)) {
        call->flags |= MAY_BE_DEFINED;
    }
    if ((call->flags & MAY_BE_DEFINED) ||
        (parser->own_names != NULL && (builtin->flags & CALLS_BACK))) {
        call->flags &= (uint8_t)~IS_CONSTANT;
    }
}

// call = name arguments
Node *parse_call(Parser *parser) {
    const uint32_t position = parser->token->start;
    Slice name;
    if (!token_text(parser, parser->token, &name) || !charge(parser->context, 8)) {
        return NULL;
    }
    const Builtin *builtin = builtin_find(name);
    if (is_left_to_packages(parser, name, builtin)) {
        return parse_defined_call(parser, name);
    }
    if (builtin == NULL) {
        refuse_function(parser->context, name);
    } else if (builtin_form(builtin) == FORM_TABLE_PROCESS) {
        fail(parser->context, "%s is a statement and has no value", builtin->name);
    } else {
        Node *call = call_node(parser, builtin);
        parser->token++;
        if (builtin_form(builtin) == FORM_COMPARE) {
            return parse_compare(parser, call);
        }
        call = parse_library_arguments(parser, call, builtin);
        if (call == NULL) {
            return NULL;
        }
        note_packages(parser, call, builtin);
        if (check_call(parser, call)) {
            return call;
        }
        if (call->flags & MAY_BE_DEFINED) {
            return leave_to_packages(parser, call, name);
        }
    }
    error_locate(parser->context, position);
    return NULL;
}
