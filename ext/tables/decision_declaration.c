//     argument: name type | "hit" "=" ("first" | "unique" | "all") | "callable" "=" ("yes" | "no")
//
// The declaration is part of the stored format: whatever is accepted here must stay so.
#include "ext/tables/decision_declaration.h"

#include "ext/tables/sql_tokens.h"

#define DECISION_TYPE_NAMES                                                                        \
    "TEXT, NUMBER, INTEGER, DATE, TIME or BOOLEAN for an input, or else CONDITION, PRIORITY, "     \
    "OUTPUT or FORMULA"

// Hidden columns are called so, with a number after it.
#define ARGUMENT_COLUMN_STEM "argument #"

typedef struct RoleRule {
    const char *word;
    const char *shown_type;  // to SQLite; a result has none, so that nothing converts it
    const char *stored_type; // in the shadow table
} RoleRule;

static const RoleRule decision_role_rules[] = {
    [DECISION_INPUT] = {"", "TEXT", ""},
    [DECISION_CONDITION] = {"condition", "TEXT", ""},
    [DECISION_PRIORITY] = {"priority", "NUMERIC", "NUMERIC"},
    [DECISION_OUTPUT] = {"output", "", ""},
    [DECISION_FORMULA] = {"formula", "", ""}};

typedef struct OptionRule {
    const char *name;
    const char *choices;
    const char *words[3];
} OptionRule;

enum {
    DECISION_OPTION_HIT,
    DECISION_OPTION_CALLABLE,
    DECISION_OPTION_COUNT
};

static const OptionRule decision_option_rules[DECISION_OPTION_COUNT] = {
    [DECISION_OPTION_HIT] = {"hit",
                             "first, unique or all",
                             {[HIT_FIRST] = "first", [HIT_UNIQUE] = "unique", [HIT_ALL] = "all"}},
    [DECISION_OPTION_CALLABLE] = {"callable", "yes or no", {"no", "yes"}}};

typedef struct Declaration {
    DecisionTable *table;
    bool has_option[DECISION_OPTION_COUNT];
    size_t choices[DECISION_OPTION_COUNT]; // the first word is the default
} Declaration;

static int read_decision_option(Declaration *declaration, Slice name, Slice rest) {
    StoredTable *stored = &declaration->table->stored;
    size_t option = 0;
    while (option < DECISION_OPTION_COUNT &&
           !sql_token_is(name, decision_option_rules[option].name)) {
        option++;
    }
    if (option == DECISION_OPTION_COUNT) {
        return stored_fail(stored, "unknown option %s; the options are hit and callable",
                           excerpt(name).text);
    }
    const OptionRule *rule = &decision_option_rules[option];
    if (declaration->has_option[option]) {
        return stored_fail(stored, "the option %s is given twice; keep one", rule->name);
    }
    declaration->has_option[option] = true;
    const Slice word = sql_token_take(&rest);
    const Slice written = slice_between(word.bytes, slice_end(rest));
    const bool is_alone = sql_token_take(&rest).length == 0;
    for (size_t i = 0; i < COUNT_OF(rule->words) && rule->words[i] != NULL && is_alone; i++) {
        if (sql_token_is(word, rule->words[i])) {
            declaration->choices[option] = i;
            return SQLITE_OK;
        }
    }
    return stored_fail(stored, "the option %s cannot be '%s'; write %s", rule->name,
                       excerpt(written).text, rule->choices);
}

static int refuse_decision_column(DecisionTable *table, const DecisionColumn *column,
                                  const char *reason) {
    return stored_fail(&table->stored, "column %s: %s", excerpt(column->name).text, reason);
}

static int read_decision_type(DecisionTable *table, DecisionColumn *column, Slice rest) {
    const Slice word = sql_token_take(&rest);
    if (word.length == 0) {
        return refuse_decision_column(table, column,
                                      "the type is missing; write " DECISION_TYPE_NAMES);
    }
    column->type = column_type_named(word);
    column->role = DECISION_INPUT;
    for (DecisionRole role = DECISION_CONDITION; role <= DECISION_FORMULA; role++) {
        if (slice_is_in_any_case(word, decision_role_rules[role].word)) {
            column->role = role;
        }
    }
    const Slice extra = sql_token_take(&rest);
    if (column->role == DECISION_INPUT && column->type == COLUMN_UNTYPED) {
        const bool may_be_name = sql_token_is_name(extra);
        return stored_fail(&table->stored, "column %s: unknown type %s; %swrite %s",
                           excerpt(column->name).text, excerpt(word).text,
                           may_be_name ? "put a name with blanks in quotes, and " : "",
                           DECISION_TYPE_NAMES);
    }
    if (extra.length > 0) {
        return stored_fail(&table->stored,
                           "column %s: '%s' follows the type; a column has only a name and a type, "
                           "and a comma ends it",
                           excerpt(column->name).text,
                           excerpt(slice_between(extra.bytes, slice_end(rest))).text);
    }
    return SQLITE_OK;
}

// Against SQLite's own names, and the columns before it.
static int check_decision_column(DecisionTable *table, const DecisionColumn *column) {
    const char *name = column->name.bytes;
    if (name[0] == '\0') {
        return stored_fail(&table->stored, "column %u has an empty name; give it one",
                           table->schema.column_count);
    }
    if (sqlite3_stricmp(name, "rowid") == 0 ||
        sqlite3_strnicmp(name, ARGUMENT_COLUMN_STEM, sizeof ARGUMENT_COLUMN_STEM - 1) == 0) {
        return refuse_decision_column(table, column,
                                      "the table needs that name itself; choose another");
    }
    for (const DecisionColumn *other = table->columns; other < column; other++) {
        if (sqlite3_stricmp(name, other->name.bytes) == 0) {
            return refuse_decision_column(table, column, "the name is given twice; rename one");
        }
        if (column->role == DECISION_PRIORITY && other->role == DECISION_PRIORITY) {
            return refuse_decision_column(table, column,
                                          "there is a PRIORITY column already; keep one");
        }
    }
    if (column->role == DECISION_INPUT && ++table->input_count > DECISION_MOST_INPUTS) {
        return stored_fail(&table->stored, "column %s: more than %d inputs; split the table",
                           excerpt(column->name).text, DECISION_MOST_INPUTS);
    }
    return SQLITE_OK;
}

static int read_decision_column(DecisionTable *table, Slice name, Slice rest) {
    if (table->schema.column_count == DECISION_MOST_COLUMNS) {
        return stored_fail(&table->stored, "column %s: more than %d columns; split the table",
                           excerpt(name).text, DECISION_MOST_COLUMNS);
    }
    StoredColumn *stored = &table->stored_columns[table->schema.column_count];
    DecisionColumn *column = &table->columns[table->schema.column_count];
    stored->name = sql_token_name(name);
    if (stored->name == NULL) {
        return SQLITE_NOMEM;
    }
    table->schema.column_count++;
    column->name = slice_of(stored->name);
    const int status = read_decision_type(table, column, rest);
    if (status != SQLITE_OK) {
        return status;
    }
    stored->type = decision_role_rules[column->role].stored_type;
    return check_decision_column(table, column);
}

static int read_decision_argument(Declaration *declaration, Slice argument) {
    Slice rest = argument;
    const Slice name = sql_token_take(&rest);
    if (!sql_token_is_name(name)) {
        return stored_fail(&declaration->table->stored,
                           "'%s' is no column or option; write a name and a type, as in weight "
                           "NUMBER",
                           excerpt(argument).text);
    }
    Slice after_sign = rest;
    return slice_is(sql_token_take(&after_sign), "=")
               ? read_decision_option(declaration, name, after_sign)
               : read_decision_column(declaration->table, name, rest);
}

// The column for MATCH has the table's name. If a declared column has it, that one serves.
static sqlite3_str *decision_columns_for_sqlite(DecisionTable *table) {
    const char *name = table->stored.name;
    bool is_name_taken =
        sqlite3_stricmp(name, "rowid") == 0 ||
        sqlite3_strnicmp(name, ARGUMENT_COLUMN_STEM, sizeof ARGUMENT_COLUMN_STEM - 1) == 0;
    table->match_column = table->input_count;
    for (size_t i = 0; i < table->schema.column_count; i++) {
        if (sqlite3_stricmp(name, table->stored_columns[i].name) == 0) {
            table->match_column = decision_hidden_count(table) + i;
            is_name_taken = true;
        }
    }
    sqlite3_str *sql = sqlite3_str_new(NULL);
    sqlite3_str_appendall(sql, "CREATE TABLE x(");
    for (size_t i = 0; i < table->input_count; i++) {
        sqlite3_str_appendf(sql, "\"" ARGUMENT_COLUMN_STEM "%d\" BLOB HIDDEN, ", (int)i + 1);
    }
    sqlite3_str_appendf(sql, "\"%w\" BLOB HIDDEN", is_name_taken ? ARGUMENT_COLUMN_STEM : name);
    for (size_t i = 0; i < table->schema.column_count; i++) {
        sqlite3_str_appendf(sql, ", \"%w\" %s", table->stored_columns[i].name,
                            decision_role_rules[table->columns[i].role].shown_type);
    }
    sqlite3_str_appendall(sql, ")");
    return sql;
}

int decision_declare(DecisionTable *table, size_t count, const char *const *arguments) {
    const size_t room = count + 1; // never 0, for which SQLite allocates nothing
    table->columns = sqlite3_malloc64(room * sizeof table->columns[0]);
    table->stored_columns = sqlite3_malloc64(room * sizeof table->stored_columns[0]);
    table->cells = sqlite3_malloc64(room * sizeof table->cells[0]);
    if (table->columns == NULL || table->stored_columns == NULL || table->cells == NULL) {
        return SQLITE_NOMEM;
    }
    Declaration declaration = {.table = table};
    for (size_t i = 0; i < count; i++) {
        const int status = read_decision_argument(&declaration, slice_of(arguments[i]));
        if (status != SQLITE_OK) {
            return status;
        }
    }
    if (table->input_count == 0) {
        return stored_fail(&table->stored, "there is no input column; declare one, as in "
                                           "decision_table(weight NUMBER, fee OUTPUT)");
    }
    table->schema.columns = table->columns;
    table->schema.hit = (HitPolicy)declaration.choices[DECISION_OPTION_HIT];
    table->is_callable = declaration.choices[DECISION_OPTION_CALLABLE] != 0;
    table->stored.columns = table->stored_columns;
    table->stored.column_count = table->schema.column_count;
    return stored_declare(&table->stored, decision_columns_for_sqlite(table));
}
