// Code for expressions. Each leaves one value on the stack.
#include "core/compile/compiler.h"
#include "core/syntax/slips.h"
#include "core/value/entities.h"
#include "core/value/exact.h"
#include "core/value/numeral.h"
#include "core/value/text.h"

size_t compile_children(Compiler *compiler, const Node *node) {
    for (const Node *child = node->first; child != NULL; child = child->next) {
        compile_expression(compiler, child);
    }
    return node->count;
}

static Value numeral_constant(Compiler *compiler, Slice text) {
    NumeralParts parts;
    numeral_scan(text, &parts);
    Value numeral = numeral_as_written(compiler->context, &parts);
    if (numeral_is_plainly_spelled(text)) {
        numeral.flags |= VALUE_WRITTEN;
        return numeral;
    }
    return value_spelled(compiler->context, numeral, text_borrow(text));
}

// So that an input of this name is refused when it is bound.
static void note_bare_word(Compiler *compiler, const Node *word, Slice text) {
    const uint32_t whole = intern_name(compiler, word->as.text);
    const uint32_t index = intern_name(compiler, text);
    Name *name = context_ok(compiler->context) ? vector_at(&compiler->names, index) : NULL;
    if (name != NULL && word->position < name->word_position) {
        name->word_position = word->position;
        name->word = whole;
    }
}

static Value text_constant(Compiler *compiler, const Node *node) {
    const Slice text = node->as.text;
    if (node->type == NODE_WORD && !(node->flags & IS_NAME)) {
        note_bare_word(compiler, node, text);
        if (path_head(text).length > 0) {
            note_bare_word(compiler, node, path_head(text));
        }
    }
    if (node->type != NODE_SOFTQUOTED) {
        return text_quoted(lasting_text(compiler, text),
                           node->type == NODE_WORD ? QUOTING_NONE : QUOTING_DOUBLE);
    }
    return text_quoted(memchr(text.bytes, '&', text.length) == NULL
                           ? lasting_text(compiler, text)
                           : entities_decode(compiler->context, text),
                       QUOTING_SOFT);
}

static void compile_set(Compiler *compiler, const Node *set) {
    emit(compiler, OP_NEW_SET, set)->operand = set->count;
    for (const Node *element = set->first; element != NULL; element = element->next) {
        if (element->type == NODE_RANGE) {
            emit_taking(compiler, OP_RANGE, element, compile_children(compiler, element));
        } else if (element->type == NODE_REPETITION) {
            compile_children(compiler, element);
            emit(compiler, OP_REPEAT, element);
        } else {
            compile_expression(compiler, element);
            emit(compiler, OP_ELEMENT, element);
        }
    }
}

// Pushes two values for each item of a list, and gives their number.
static size_t compile_items(Compiler *compiler, const Node *list) {
    for (const Node *item = list->first; item != NULL; item = item->next) {
        if (item->type == NODE_RANGE) {
            compile_children(compiler, item);
        } else {
            compile_expression(compiler, item);
            emit_constant(compiler, item, value_missing());
        }
    }
    return 2 * (size_t)list->count;
}

NOINLINE static void emit_prepared_test(Compiler *compiler, const Node *link, uint32_t start) {
    const Instruction *constants = vector_at(&compiler->code, start);
    Criterion *criterion = criterion_new(compiler->context, (Relation)link->operation.relation,
                                         link->operation.options);
    for (size_t i = 0; i < 2 * (size_t)link->count && context_ok(compiler->context); i += 2) {
        const Value high = constants[i + 1].as.constant;
        criterion_add(compiler->context, criterion,
                      (CriterionItem){.low = constants[i].as.constant,
                                      .high = high,
                                      .is_range = high.type != TYPE_MISSING});
    }
    take_back(compiler, start, 2 * (size_t)link->count);
    Opcode opcode = OP_TEST;
    if (criterion_finish(compiler->context, criterion) && criterion_is_of_words(criterion)) {
        opcode = OP_TEST_WORDS;
    } else if (context_ok(compiler->context) && criterion->is_numeric &&
               !compiler->context->is_exact) {
        opcode = OP_TEST_NUMBER;
    }
    emit_criterion(compiler, opcode, link, criterion);
}

static Opcode exact_opcode(Opcode opcode) {
    if (opcode <= OP_MULTIPLY) {
        return (Opcode)(opcode - OP_ADD + OP_EXACT_ADD);
    }
    if (opcode == OP_COMPARE) {
        return OP_EXACT_COMPARE;
    }
    return opcode == OP_DIVIDE ? OP_BINARY : opcode;
}

// The right side begins at `start`. A lone constant or input there learns of the operator.
static void emit_binary(Compiler *compiler, Opcode opcode, const Node *link, uint32_t start) {
    if (compiler->context->is_exact) {
        opcode = exact_opcode(opcode);
    }
    if (opcode <= OP_EXACT_COMPARE && context_ok(compiler->context) &&
        compiler->code.count == start + 1) {
        Instruction *right = vector_at(&compiler->code, start);
        if (right->opcode == OP_CONSTANT || right->opcode == OP_INPUT) {
            right->opcode = (uint8_t)(opcode - OP_ADD +
                                      (right->opcode == OP_INPUT ? OP_INPUT_ADD : OP_CONSTANT_ADD));
        }
    }
    emit(compiler, opcode, link);
}

static void compile_comparison(Compiler *compiler, const Node *link) {
    const Operation operation = link->operation;
    const uint32_t start = compiler->code.count;
    const size_t count = compile_items(compiler, link);
    const Instruction *constants =
        operation.depth == 0 ? constants_since(compiler, start, count) : NULL;
    if (constants != NULL && (node_has_list(link) || constants->as.constant.type >= TYPE_TEXT)) {
        emit_prepared_test(compiler, link, start);
    } else if (node_has_list(link)) {
        emit_taking(compiler, OP_TEST_LIST, link, count);
    } else if (context_ok(compiler->context)) {
        take_back(compiler, compiler->code.count - 1, 1);
        emit_binary(compiler, operation.options == 0 ? OP_COMPARE : OP_BINARY, link, start);
    }
}

static void compile_arithmetic(Compiler *compiler, const Node *link) {
    static const uint8_t quick_opcodes[OPERATOR_COMPARE] = {
        [OPERATOR_PLUS] = OP_ADD,       [OPERATOR_MINUS] = OP_SUBTRACT,
        [OPERATOR_TIMES] = OP_MULTIPLY, [OPERATOR_DIVIDE] = OP_DIVIDE,
        [OPERATOR_AND] = OP_LOGIC,      [OPERATOR_OR] = OP_LOGIC};
    const uint32_t start = compiler->code.count;
    compile_expression(compiler, link->first);
    // Arithmetic drops the spelling of 1.50 in any case, and without it the quick path applies.
    Instruction *constant = constants_since(compiler, start, 1);
    if (constant != NULL) {
        value_replace(compiler->context, &constant->as.constant,
                      value_retain(value_plain(constant->as.constant)));
    }
    const Opcode quick = (Opcode)quick_opcodes[link->operation.code];
    emit_binary(compiler, quick == 0 ? OP_BINARY : quick, link, start);
}

// What stands before ?? may be missing.
static Access access_before(const Node *link, Access at_end) {
    if (link == NULL) {
        return at_end == ACCESS_REQUIRED ? at_end : ACCESS_OPTIONAL;
    }
    return link->operation.code == OPERATOR_DEFAULT ? ACCESS_OPTIONAL : ACCESS_REQUIRED;
}

static void compile_chain(Compiler *compiler, const Node *chain, Access access) {
    compile_access(compiler, chain->first, access_before(chain->first->next, access));
    for (const Node *link = chain->first->next; link != NULL; link = link->next) {
        JumpList done = 0;
        if (link->operation.code == OPERATOR_DEFAULT) {
            emit_jump(compiler, OP_JUMP_IF_PRESENT, link, &done);
            compile_access(compiler, link->first, access_before(link->next, access));
        } else if (link->operation.code >= OPERATOR_AND_THEN) {
            emit_jump(compiler, OP_JUMP_IF_SETTLED, link, &done);
            compile_expression(compiler, link->first);
            emit(compiler, OP_JOIN_TRUTH, link);
        } else if (link->operation.code == OPERATOR_COMPARE) {
            compile_comparison(compiler, link);
        } else {
            compile_arithmetic(compiler, link);
        }
        land_jumps(compiler, done);
    }
}

void compile_branch(Compiler *compiler, Opcode jump_unless, const Node *test, JumpList *done) {
    JumpList otherwise = 0;
    compile_expression(compiler, test);
    emit_jump(compiler, jump_unless, test, &otherwise);
    compile_expression(compiler, test->next);
    emit_jump(compiler, OP_JUMP, test, done);
    compiler->scope.height--;
    land_jumps(compiler, otherwise);
}

static void compile_choice(Compiler *compiler, const Node *choice) {
    JumpList done = 0;
    for (const Node *condition = choice->first; condition != choice->last;
         condition = condition->next->next) {
        compile_branch(compiler, OP_JUMP_UNLESS, condition, &done);
    }
    compile_expression(compiler, choice->last);
    land_jumps(compiler, done);
}

// What stands before an application must be there.
static const Node *last_application(const Node *postfix) {
    const Node *last = NULL;
    for (const Node *step = postfix->first->next; step != NULL; step = step->next) {
        last = step->type == NODE_APPLICATION ? step : last;
    }
    return last;
}

static void compile_postfix(Compiler *compiler, const Node *postfix, Access wanted) {
    const Node *application = last_application(postfix);
    Access access = application == NULL ? wanted : ACCESS_REQUIRED;
    compile_access(compiler, postfix->first, access);
    for (const Node *step = postfix->first->next; step != NULL; step = step->next) {
        if (step->type == NODE_APPLICATION) {
            compile_application(compiler, step);
            access = step == application ? wanted : access;
        } else if (step->type == NODE_MEMBER) {
            emit_constant(compiler, step, lasting_text(compiler, step->as.text));
            emit(compiler, OP_NAMED_MEMBER, step)->access = (uint8_t)access;
        } else if (node_has_list(step)) {
            emit_taking(compiler, OP_SLICE, step, compile_items(compiler, step));
        } else {
            compile_children(compiler, step);
            emit(compiler, step->count == 0 ? OP_SIZE : OP_INDEX, step)->access = (uint8_t)access;
        }
    }
}

void compile_variable(Compiler *compiler, const Node *variable, Access access, bool is_whole) {
    const uint32_t name = intern_name(compiler, variable->as.text);
    emit_on_variable(compiler, is_whole || variable->count > 0 ? OP_LOAD_WHOLE : OP_LOAD, variable,
                     name)
        ->access = (uint8_t)access;
    for (const Node *key = variable->first; key != NULL; key = key->next) {
        compile_expression(compiler, key);
        emit_member(compiler, key, name, access);
    }
    if (variable->count > 0 && !is_whole) {
        emit(compiler, OP_VALUE_OF, variable);
    }
}

// MOST_CELLS for an input that has no place.
static uint32_t place_among_cells(CellPlan *cells, uint32_t name) {
    uint32_t place = 0;
    while (place < cells->count && cells->names[place] != name) {
        place++;
    }
    if (place == MOST_CELLS || name > UINT16_MAX) {
        return MOST_CELLS;
    }
    cells->names[place] = (uint16_t)name;
    cells->count += place == cells->count;
    return place;
}

static void compile_input(Compiler *compiler, const Node *input, Access access) {
    if (input->count == 0 && !compiler->is_nested && !compiler->is_in_package) {
        const uint32_t name = intern_name(compiler, input->as.text);
        Instruction *instruction = emit(compiler, OP_INPUT, input);
        instruction->operand = place_among_cells(&compiler->cells, name);
        instruction->as.variable.name = name;
        instruction->access = (uint8_t)access;
        if (!compiler->cells.is_exact) {
            emit_to_exact(compiler, input); // its cell may have been converted for other code
        }
        return;
    }
    if (compile_children(compiler, input) == 0) {
        emit_constant(compiler, input, lasting_text(compiler, input->as.text));
    }
    emit(compiler, OP_NAMED_INPUT, input)->access = (uint8_t)access;
    emit_to_exact(compiler, input);
}

static void compile_sequence(Compiler *compiler, const Node *sequence) {
    for (const Node *statement = sequence->first; statement != sequence->last;
         statement = statement->next) {
        compile_statement(compiler, statement);
    }
    compile_expression(compiler, sequence->last);
}

void compile_node(Compiler *compiler, const Node *node, Access access) {
    switch (node->type) {
    case NODE_NUMBER:
        emit_constant(compiler, node, numeral_constant(compiler, node->as.text));
        break;
    case NODE_BOOLEAN:
        emit_constant(compiler, node, value_boolean(slice_is(node->as.text, "true")));
        break;
    case NODE_SET:
        compile_set(compiler, node);
        break;
    case NODE_UNARY:
        compile_children(compiler, node);
        emit(compiler, node->operation.code == OPERATOR_MINUS ? OP_NEGATE : OP_UNARY, node);
        break;
    case NODE_CHAIN:
        compile_chain(compiler, node, access);
        break;
    case NODE_CHOICE:
        compile_choice(compiler, node);
        break;
    case NODE_POSTFIX:
        compile_postfix(compiler, node, access);
        break;
    case NODE_CALL:
        compile_call(compiler, node);
        break;
    case NODE_DEFINED_CALL:
        compile_defined_call(compiler, node);
        break;
    case NODE_VARIABLE:
        compile_variable(compiler, node, access, false);
        if (compiler->is_in_package) {
            emit_to_exact(compiler, node); // it may come from a caller that is not exact
        }
        break;
    case NODE_INPUT:
        compile_input(compiler, node, access);
        break;
    case NODE_CELL:
        compile_children(compiler, node);
        emit(compiler, OP_CELL, node)->access = (uint8_t)access;
        break;
    case NODE_EPSILON:
        emit(compiler, OP_EPSILON, node);
        break;
    case NODE_FUNCTION:
        compile_function(compiler, node);
        break;
    case NODE_ADJUSTMENT:
        compile_adjustment(compiler, node, true);
        break;
    case NODE_ASSIGNMENT:
        compile_assignment(compiler, node, true);
        break;
    case NODE_SEQUENCE:
        compile_sequence(compiler, node);
        break;
    default:
        emit_constant(compiler, node, text_constant(compiler, node));
        break;
    }
}

void compile_access(Compiler *compiler, const Node *node, Access access) {
    const bool can_fold = (node->flags & IS_CONSTANT) && node->type >= NODE_SET &&
                          !compiler->is_folding && compiler->folding_steps > 0;
    (can_fold ? compile_folded : compile_node)(compiler, node, access);
}

void compile_expression(Compiler *compiler, const Node *node) {
    compile_access(compiler, node, ACCESS_REQUIRED);
}
