// The set functions, on JSON array text. The language's operators do the work.
//
//     SELECT set_union(tags, '["new"]') FROM post WHERE set_overlaps(tags, '["c","sql"]');
#include "ext/prepared.h"

static bool are_sets(const SqlCall *call, Value a, Value b) {
    return context_ok(&call->context) && a.type == TYPE_SET && b.type == TYPE_SET;
}

// The variant is the operator, which goes over the arguments from left to right.
static void sql_set_operator(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    Context *context = &call.context;
    Value result =
        count < 2 ? FAILURE(context, "two or more sets are needed") : prepared_set(&call, 0);
    for (int i = 1; i < count && context_ok(context); i++) {
        const Value next = prepared_set(&call, i);
        value_replace(context, &result,
                      are_sets(&call, result, next)
                          ? set_combine(context, (Operator)call.function->variant, result, next)
                          : value_void());
        value_release(context, next);
    }
    call_end(&call, result);
}

static ALWAYS_INLINE void ask_about_sets(sqlite3_context *sql, int count, sqlite3_value **arguments,
                                         bool (*question)(Context *, Value, Value)) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    const Value a = prepared_set(&call, 0);
    const Value b = value_failed(a) ? a : prepared_set(&call, 1);
    const Value answer =
        are_sets(&call, a, b) ? value_boolean(question(&call.context, a, b)) : value_void();
    value_release(&call.context, b);
    value_release(&call.context, a);
    call_end(&call, answer);
}

static bool are_equal_sets(Context *context, Value a, Value b) {
    return values_equal(context, a, b, IN_ANY_ORDER, EXACTLY);
}

static bool is_subset(Context *context, Value a, Value b) {
    return set_is_within(context, a, b, IN_ORDER);
}

static void sql_set_equal(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    ask_about_sets(sql, count, arguments, are_equal_sets);
}

static void overlaps_in_full(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    ask_about_sets(sql, count, arguments, sets_overlap);
}

// A row's few tags mostly share nothing with a constant set, and its sieve shows that at once.
static ALWAYS_INLINE void meet_sets(sqlite3_context *sql, int count, sqlite3_value **arguments,
                                    bool gives_set) {
    SqlCall call;
    Slice text;
    const Prepared *pinned = count == 2 ? prepared_pinned(sql, 1, PREPARED_SET) : NULL;
    const Value own = LIKELY(pinned != NULL && plain_text(arguments[0], &text))
                          ? json_read_flat(text, call.set_rooms)
                          : value_missing();
    if (UNLIKELY(own.type != TYPE_SET)) {
        (gives_set ? sql_set_operator : overlaps_in_full)(sql, count, arguments);
    } else if (!sieve_excludes(pinned->as.set, own)) {
        call_begin(&call, sql, count, arguments);
        call_end(&call, gives_set
                            ? set_combine(&call.context, OPERATOR_AND, own, pinned->as.set)
                            : value_boolean(sets_overlap(&call.context, own, pinned->as.set)));
    } else if (gives_set) {
        deliver_empty_set(sql);
    } else {
        sqlite3_result_int64(sql, 0);
    }
}

static void sql_set_overlaps(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    meet_sets(sql, count, arguments, false);
}

static void sql_set_intersect(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    meet_sets(sql, count, arguments, true);
}

static void sql_set_subset(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    ask_about_sets(sql, count, arguments, is_subset);
}

// Runs a function of one set, and perhaps of a second argument.
static void apply_to_set(sqlite3_context *sql, int count, sqlite3_value **arguments,
                         Value (*function)(SqlCall *call, Value set)) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    Value set = prepared_set(&call, 0);
    if (set.type == TYPE_SET) {
        value_replace(&call.context, &set, function(&call, set));
    }
    call_end(&call, set);
}

static Value size_of_set(SqlCall *call, Value set) {
    return index_size(&call->context, set);
}

static Value distinct_set(SqlCall *call, Value set) {
    return set_distinct(&call->context, set);
}

static Value sorted_set(SqlCall *call, Value set) {
    Slice direction = SLICE("asc");
    if (call->count > 1 && !argument_text(call, 1, &direction)) {
        return value_void();
    }
    if (!slice_is_in_any_case(direction, "asc") && !slice_is_in_any_case(direction, "desc")) {
        return FAILURE(&call->context, "argument 2 must be 'asc' or 'desc', not '%s'",
                       excerpt(direction).text);
    }
    return set_sorted_deeply(&call->context, set,
                             (Sorting){1, slice_is_in_any_case(direction, "desc"), 0});
}

// A JSON null is an element like any other; only SQL's NULL makes the answer NULL.
static Value set_holds_argument(SqlCall *call, Value set) {
    if (sqlite3_value_type(call->arguments[1]) == SQLITE_NULL) {
        return value_void();
    }
    Value element = argument_value(call, 1, HEED_SUBTYPE);
    if (!value_failed(element)) {
        value_replace(&call->context, &element,
                      value_boolean(set_has(&call->context, set, element)));
    }
    return element;
}

static void sql_set_contains(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    apply_to_set(sql, count, arguments, set_holds_argument);
}

static void sql_set_size(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    apply_to_set(sql, count, arguments, size_of_set);
}
static void sql_set_distinct(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    apply_to_set(sql, count, arguments, distinct_set);
}
static void sql_set_sort(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    apply_to_set(sql, count, arguments, sorted_set);
}

static Value filtered_set(SqlCall *call, const Prepared *prepared) {
    Context *context = &call->context;
    const Value set = prepared_set(call, 0);
    Value accepted = set.type == TYPE_SET ? set_empty() : set;
    for (size_t i = 0; i < set.length && charge(context, 1); i++) {
        const Value element = set.as.items[i];
        if (element.type != TYPE_VOID &&
            criterion_accepts_cell(context, prepared->as.criterion, element)) {
            set_add(context, &accepted, element);
        }
    }
    value_release(context, set);
    return accepted;
}

static bool is_index_or_open(Value end) {
    return end.type == TYPE_MISSING || value_kind(end) == KIND_NUMERAL;
}

static bool lists_indexes(const Criterion *criterion) {
    const CriterionItem *items = criterion->items.items;
    bool is_valid = criterion->relation == RELATION_EQUAL && criterion->options == 0 &&
                    criterion->parts.count == 0 && !criterion->reads_spellings;
    for (size_t i = 0; is_valid && i < criterion->items.count; i++) {
        is_valid = !items[i].excludes_low && !items[i].excludes_high &&
                   is_index_or_open(items[i].low) &&
                   (!items[i].is_range || is_index_or_open(items[i].high));
    }
    return is_valid;
}

// A list of indexes and ranges is written as a criterion is, so that parser reads it.
static Value sliced_set(SqlCall *call, const Prepared *prepared) {
    Context *context = &call->context;
    const Criterion *criterion = prepared->as.criterion;
    if (!lists_indexes(criterion)) {
        return FAILURE(context,
                       "argument 2 must list indexes and ranges, as '1..3,-1' does, not '%s'",
                       excerpt(prepared->text).text);
    }
    Value items = set_empty();
    for (size_t i = 0; i < criterion->items.count; i++) {
        const CriterionItem *item = vector_at(&criterion->items, i);
        const Value last = item->is_range ? item->high : item->low;
        set_add(context, &items, item->low.type == TYPE_MISSING ? value_integer(0) : item->low);
        set_add(context, &items, last.type == TYPE_MISSING ? value_integer(-1) : last);
    }
    Value set = prepared_set(call, 0);
    if (context_ok(context)) {
        value_replace(context, &set, index_slice(context, set, items.as.items, items.length / 2));
    }
    value_release(context, items);
    return set;
}

static void sql_set_select(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    call_end(&call, with_prepared(&call, 1, PREPARED_CRITERION,
                                  call.function->variant ? sliced_set : filtered_set));
}

SqlFamily set_functions(void) {
    enum {
        GIVES_SET = SQL_PURE | SQL_GIVES_JSON
    };
    static const SqlFunction rows[] = {
        {"set_union", -1, GIVES_SET, sql_set_operator, OPERATOR_OR, NULL},
        {"set_intersect", -1, GIVES_SET, sql_set_intersect, OPERATOR_AND, NULL},
        {"set_concat", -1, GIVES_SET, sql_set_operator, OPERATOR_PLUS, NULL},
        {"set_except", 2, GIVES_SET, sql_set_operator, OPERATOR_MINUS, NULL},
        {"set_without", 2, GIVES_SET, sql_set_operator, OPERATOR_DIVIDE, NULL},
        {"set_equal", 2, SQL_PURE, sql_set_equal, 0, NULL},
        {"set_overlaps", 2, SQL_PURE, sql_set_overlaps, 0, NULL},
        {"set_subset", 2, SQL_PURE, sql_set_subset, 0, NULL},
        {"set_contains", 2, SQL_PURE | SQL_READS_JSON, sql_set_contains, 0, NULL},
        {"set_size", 1, SQL_PURE, sql_set_size, 0, NULL},
        {"set_distinct", 1, GIVES_SET, sql_set_distinct, 0, NULL},
        {"set_sort", 1, GIVES_SET, sql_set_sort, 0, NULL},
        {"set_sort", 2, GIVES_SET, sql_set_sort, 0, NULL},
        {"set_filter", 2, GIVES_SET, sql_set_select, false, NULL},
        {"set_slice", 2, GIVES_SET, sql_set_select, true, NULL},
    };
    return (SqlFamily){rows, COUNT_OF(rows)};
}
