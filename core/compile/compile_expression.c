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
