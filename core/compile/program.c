#include "core/base/memory.h"
#include "core/compile/code.h"
#include "core/syntax/slips.h"
#include "core/value/text.h"

int64_t names_find(const Host *host, const Names *names, Slice text) {
    if (names->index == NULL) {
        for (uint32_t i = 0; i < names->count; i++) {
            if (slices_equal(text_slice(names->items[i].text), text)) {
                return i;
            }
        }
        return -1;
    }
    HashProbe probe = hash_probe(names->index, hash_bytes(host, text));
    const HashSlot *slot = hash_next(&probe);
    while (slot != NULL && !slices_equal(text_slice(names->items[slot->position].text), text)) {
        slot = hash_next(&probe);
    }
    return slot == NULL ? -1 : (int64_t)slot->position;
}

bool refuse_bare_name(Context *context, const Names *names, const Name *name) {
    const Name *word = &names->items[name->word];
    return (word == name ? refuse_bare_input : refuse_bare_path)(context, name->word_position,
                                                                 text_slice(word->text));
}

void names_release(Context *context, Names *names) {
    for (size_t i = 0; i < names->count; i++) {
        value_release(context, names->items[i].text);
    }
    hash_free(context, &names->index);
}

void code_release(Context *context, const Instruction *code, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (holds_constant(&code[i])) {
            value_release(context, code[i].as.constant);
        }
        if (holds_criterion(&code[i])) {
            criterion_free(context, code[i].as.criterion);
        }
    }
}

void program_free(Context *context, Program *program) {
    if (program == NULL) {
        return;
    }
    code_release(context, program->code, program->code_count);
    names_release(context, &program->names);
    memory_free(context, program, program->size);
}

uint32_t program_result_position(const Program *program) {
    return program->result_position;
}

const CellPlan *program_cells(const Program *program) {
    return &program->cells;
}

size_t program_name_count(const Program *program) {
    return program->names.count;
}

bool program_bind(Context *context, const Program *program, Slice name, int32_t position,
                  int32_t *positions) {
    const int64_t found = program->name_sieve & name_sieve_bit(name)
                              ? names_find(context->host, &program->names, name)
                              : -1;
    if (found < 0) {
        return true;
    }
    positions[found] = position;
    const Name *bound = &program->names.items[found];
    return bound->word_position == NO_POSITION || refuse_bare_name(context, &program->names, bound);
}

Viewpoint viewpoint_at(Context *context, const Program *program, uint32_t position) {
    Viewpoint viewpoint = program->viewpoint;
    for (size_t i = 0; i < program->include_count && program->includes[i].position < position &&
                       charge(context, 1);
         i++) {
        viewpoint.includes = &program->includes[i];
    }
    return viewpoint;
}
