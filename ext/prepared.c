// SQLite does not say whether an argument is constant, but it keeps auxiliary data only on those
// that are. So we leave a marker, and pin something real if the marker is still there next time.
#include "ext/prepared.h"

enum {
    ALWAYS_PROBED_LENGTH = 1024, // beside so much text, a marker costs nothing

    // A full cache takes in one of so many newcomers. Text that never comes again then costs next
    // to nothing, and a cycle through more than fits still hits.
    ADMISSION_ODDS = 64
};

// Never written; they are not const only because auxiliary data cannot be.
static Prepared marker;
static Prepared unpinnable;

// `known` is the argument's auxiliary data.
static ALWAYS_INLINE bool is_known_constant(const SqlCall *call, int index, const void *known,
                                            Slice text) {
    if (known == NULL && (text.length >= ALWAYS_PROBED_LENGTH || should_probe(call->connection))) {
        sqlite3_set_auxdata(call->sql, index, &marker, NULL);
    }
    return known == &marker;
}

static size_t positions_size(const Program *program) {
    return program_name_count(program) * sizeof(int32_t);
}

static void free_contents(Context *context, Prepared *prepared) {
    switch (prepared->tag & PREPARED_KINDS) {
    case PREPARED_FORMULA:
        if (prepared->positions != NULL) {
            memory_free(context, prepared->positions, positions_size(prepared->as.program));
        }
        program_free(context, prepared->as.program);
        break;
    case PREPARED_PATTERN:
        pattern_free(context, prepared->as.pattern);
        break;
    case PREPARED_CRITERION:
        criterion_free(context, prepared->as.criterion);
        break;
    default:
        value_release(context, prepared->as.set);
        break;
    }
}

static bool compile_contents(Context *context, Prepared *prepared, unsigned tag, Slice text) {
    prepared->tag = tag;
    prepared->references = 0;
    prepared->text = text;
    prepared->positions = NULL;
    prepared->bound_names = 0;
    prepared->is_recent = false;
    switch (tag & PREPARED_KINDS) {
    case PREPARED_FORMULA:
        prepared->as.program = program_compile(context, text);
        if (prepared->as.program != NULL) {
            prepared->positions = memory_allocate(context, positions_size(prepared->as.program));
        }
        break;
    case PREPARED_PATTERN:
        prepared->as.pattern = pattern_compile(context, text, tag & ~(unsigned)PREPARED_KINDS);
        break;
    case PREPARED_CRITERION:
        prepared->as.criterion = tag == PREPARED_STRICT_CRITERION
                                     ? criterion_parse_strictly(context, text)
                                     : criterion_parse(context, text);
        break;
    default:
        prepared->as.set = json_read_array(context, text_borrow(text));
        set_prepare(context, prepared->as.set);
        break;
    }
    if (!context_ok(context)) {
        free_contents(context, prepared);
    }
    return context_ok(context);
}

void prepared_release(void *prepared) {
    Prepared *own = prepared;
    if (--own->references > 0) {
        return;
    }
    Context context;
    context_start(&context, sqlite_host());
    free_contents(&context, own);
    memory_free(&context, own, sizeof *own + own->text.length);
}

// With one reference, and with a copy of the text after it.
static Prepared *compile_lasting(Context *context, unsigned tag, Slice text) {
    const int64_t memory_before = context->memory_left;
    context->is_lasting = true;
    Prepared *prepared = memory_allocate(context, sizeof *prepared + text.length);
    if (prepared != NULL &&
        !compile_contents(context, prepared, tag,
                          (Slice){memcpy(prepared + 1, text.bytes, text.length), text.length})) {
        memory_free(context, prepared, sizeof *prepared + text.length);
        prepared = NULL;
    }
    context->is_lasting = false;
    if (prepared != NULL) {
        prepared->references = 1;
        prepared->size = (size_t)(memory_before - context->memory_left);
    }
    return prepared;
}

static void pin(const SqlCall *call, int index, Prepared *prepared) {
    prepared->references++;
    sqlite3_set_auxdata(call->sql, index, prepared, prepared_release);
}

NOINLINE static Prepared *compile_argument(SqlCall *call, uint32_t hash, unsigned tag,
                                           bool is_constant, Prepared *room) {
    Context *context = &call->context;
    Cache *cache = &call->connection->cache;
    Prepared *prepared = NULL;
    if (!check_length(context, call->source)) {
        return NULL;
    }
    if (is_constant || !cache_is_full(cache) ||
        connection_roll(call->connection) % ADMISSION_ODDS == 0) {
        prepared = compile_lasting(context, tag, call->source);
        if (prepared != NULL && !cache_insert(cache, hash, prepared)) {
            prepared_release(prepared);
            fail_as(context, STATUS_NO_MEMORY, "out of memory");
        }
    } else if (compile_contents(context, room, tag, call->source)) {
        prepared = room;
    }
    if (!context_ok(context)) {
        return NULL;
    }
    budget_renew(context); // what a row may spend must not depend on the cache
    return prepared;
}

Prepared *prepared_fetch(SqlCall *call, int index, unsigned tag, Prepared *room) {
    if (!context_ok(&call->context) || !argument_text(call, index, &call->source)) {
        return NULL;
    }
    const bool is_constant =
        is_known_constant(call, index, sqlite3_get_auxdata(call->sql, index), call->source);
    const uint32_t hash = cache_hash(&call->connection->host, tag, call->source);
    Prepared *prepared = cache_find(&call->connection->cache, hash, tag, call->source);
    if (prepared != NULL) {
        prepared->references++;
    } else {
        prepared = compile_argument(call, hash, tag, is_constant, room);
    }
    if (prepared != NULL && is_constant) {
        pin(call, index, prepared);
    }
    return prepared;
}

void prepared_put_back(SqlCall *call, Prepared *prepared) {
    if (prepared != NULL && prepared->references > 0) {
        prepared_release(prepared);
    } else if (prepared != NULL) {
        free_contents(&call->context, prepared);
    }
}

// A criterion that arrives as a REAL is that number. Its text would have lost digits.
static Prepared *criterion_of_real(SqlCall *call, int index, Prepared *room) {
    const Value number = argument_value(call, index, IGNORE_SUBTYPE);
    *room = (Prepared){.tag = PREPARED_CRITERION,
                       .as.criterion = criterion_new(&call->context, RELATION_EQUAL, 0)};
    if (context_ok(&call->context) &&
        criterion_add(&call->context, room->as.criterion, (CriterionItem){.low = number})) {
        return room;
    }
    free_contents(&call->context, room);
    return NULL;
}

Value with_fetched(SqlCall *call, int index, unsigned tag, PreparedUse use) {
    Prepared room;
    const bool is_real = (tag & PREPARED_KINDS) == PREPARED_CRITERION &&
                         sqlite3_value_type(call->arguments[index]) == SQLITE_FLOAT;
    Prepared *prepared =
        is_real ? criterion_of_real(call, index, &room) : prepared_fetch(call, index, tag, &room);
    const Value result = prepared == NULL ? value_void() : use(call, prepared);
    prepared_put_back(call, prepared);
    return result;
}

// Pinning costs more than reading, so it has a budget of its own, and a set that is too large for
// that is simply read on every row. Missing in that case.
NOINLINE static Value pin_set(SqlCall *call, int index, Slice text) {
    Context context;
    context_start(&context, call->context.host);
    Prepared *prepared = compile_lasting(&context, PREPARED_SET, text);
    // The marker has made room, so SQLite cannot fail here and free the set at once.
    sqlite3_set_auxdata(call->sql, index, prepared == NULL ? &unpinnable : prepared,
                        prepared == NULL ? NULL : prepared_release);
    if (context.status == STATUS_NO_MEMORY || context.status == STATUS_INTERRUPTED) {
        fail_as(&call->context, (Status)context.status, "%s", context.message);
    }
    return prepared == NULL ? value_missing() : value_retain(prepared->as.set);
}

Value unpinned_set(SqlCall *call, int index, const void *known) {
    Slice text;
    if (!argument_text(call, index, &text)) {
        return value_checked(&call->context, value_void());
    }
    if (UNLIKELY(is_known_constant(call, index, known, text))) {
        const Value set = pin_set(call, index, text);
        if (set.type == TYPE_SET) {
            return set;
        }
    }
    return parse_set_argument(call, index, text);
}
