#include "ext/tables/package_links.h"

#include "ext/tables/decision_table.h"
#include "ext/tables/package_callers.h"
#include "ext/tables/package_table.h"

// What a search that finds nothing costs. It is not remembered, so a loop could repeat it.
enum {
    VAIN_SEARCH_STEPS = 4000
};

static Connection *connection_of(const Context *context) {
    return (Connection *)(uintptr_t)context->host; // NOLINT(performance-no-int-to-ptr)
}

// Closing a handle may come back here, for a table that is linked to itself.
void package_links_close(PackageLinks *links) {
    PackageLink *link = links->first;
    links->first = NULL;
    while (link != NULL) {
        PackageLink *next = link->next;
        stored_close(&link->handle);
        sqlite3_free(link);
        link = next;
    }
}

static void release_statement_links(void *links) {
    package_links_close(links);
    sqlite3_free(links);
}

// Auxiliary data at a negative index belongs to the whole statement, and goes when that halts,
// before it commits. NULL if there is no memory.
static PackageLinks *links_of_statement(sqlite3_context *sql) {
    const int index = -0x464F524D; // others use such indexes too
    PackageLinks *links = sqlite3_get_auxdata(sql, index);
    if (LIKELY(links != NULL)) {
        return links;
    }
    links = sqlite3_malloc64(sizeof *links);
    if (links != NULL) {
        links->first = NULL;
        sqlite3_set_auxdata(sql, index, links, release_statement_links);
    }
    return sqlite3_get_auxdata(sql, index);
}

// A fault of the database is none of the formula's, so `try` does not catch it. Frees `message`.
COLD static void fail_from_database(Context *context, SqlReach *reach, int status, char *message) {
    if (status == SQLITE_INTERRUPT) {
        fail_as(context, STATUS_INTERRUPTED, "interrupted");
    } else if (status == SQLITE_NOMEM) {
        fail_as(context, STATUS_NO_MEMORY, "out of memory");
    } else {
        fail_as(context, STATUS_REFUSED, "%s", message != NULL ? message : sqlite3_errstr(status));
        reach->failure = status;
    }
    sqlite3_free(message);
}

static int open_callable(sqlite3 *db, const char *schema, const char *name, StoredHandle *handle,
                         char **error) {
    int status = stored_open(db, package_table_kind(), schema, name, handle, error);
    if (status != SQLITE_NOTFOUND) {
        return status;
    }
    status = stored_open(db, decision_table_kind(), schema, name, handle, error);
    if (status == SQLITE_OK && !((const DecisionTable *)handle->table)->is_callable) {
        stored_close(handle);
        return SQLITE_NOTFOUND;
    }
    return status;
}

// What is stored in a database reaches only that one, unless it is temp.
static int open_from_schema(sqlite3 *db, const char *origin, PackageLink *link, char **error) {
    if (sqlite3_stricmp(origin, "temp") == 0) {
        return open_callable(db, link->schema, link->name.bytes, &link->handle, error);
    }
    return link->schema != NULL && sqlite3_stricmp(link->schema, origin) != 0
               ? SQLITE_NOTFOUND
               : open_callable(db, origin, link->name.bytes, &link->handle, error);
}

static int refuse_unclear_caller(const PackageLink *link, const char *schema, char **error) {
    *error = sqlite3_mprintf(
        "'%s' may be called here from a view or trigger of '%s', which reaches only that database; "
        "write the database before the package, as in main.%s",
        excerpt(link->name).text, excerpt(slice_of(schema)).text, excerpt(link->name).text);
    return *error == NULL ? SQLITE_NOMEM : SQLITE_ERROR;
}

// Where the possible callers would not all find the same, a name without its database is refused.
static int open_from_statement(sqlite3 *db, PackageLink *link, char **error) {
    int status = open_callable(db, link->schema, link->name.bytes, &link->handle, error);
    if (status != SQLITE_OK && status != SQLITE_NOTFOUND) {
        return status;
    }
    PossibleCallers callers;
    const int search_status = possible_callers_find(
        db, status == SQLITE_OK ? link->handle.table->schema : NULL, &callers, error);
    if (search_status != SQLITE_OK) {
        status = search_status;
    } else if (callers.stranger_count == 0 || (link->schema != NULL && callers.has_entitled)) {
        // The answer stands.
    } else if (callers.has_entitled || callers.stranger_count > 1) {
        status = link->schema != NULL || status == SQLITE_NOTFOUND
                     ? SQLITE_NOTFOUND
                     : refuse_unclear_caller(link, callers.stranger, error);
    } else {
        stored_close(&link->handle);
        status = open_from_schema(db, callers.stranger, link, error);
    }
    sqlite3_free(callers.stranger);
    return status;
}

// Gives a copy that ends in NUL, and moves `*room` on.
static const char *place_link_text(char **room, Slice text) {
    char *copy = memcpy(*room, text.bytes, text.length);
    copy[text.length] = '\0';
    *room += text.length + 1;
    return copy;
}

// NULL if there is no such package, and on failure.
NOINLINE static PackageLink *add_link(Context *context, SqlReach *reach, const char *origin,
                                      Slice schema, Slice name) {
    sqlite3 *db = connection_of(context)->db;
    const Slice origin_text = slice_of(origin == NULL ? "" : origin);
    PackageLink *link = sqlite3_malloc64((uint64_t)sizeof *link + origin_text.length +
                                         schema.length + name.length + 3);
    if (link == NULL) {
        fail_from_database(context, reach, SQLITE_NOMEM, NULL);
        return NULL;
    }
    char *room = (char *)(link + 1);
    *link = (PackageLink){.next = reach->links->first};
    link->origin = origin == NULL ? NULL : place_link_text(&room, origin_text);
    link->schema = schema.length == 0 ? NULL : place_link_text(&room, schema);
    link->name = (Slice){place_link_text(&room, name), name.length};
    char *error = NULL;
    const int status = origin == NULL ? open_from_statement(db, link, &error)
                                      : open_from_schema(db, origin, link, &error);
    if (status == SQLITE_OK) {
        reach->links->first = link;
        return link;
    }
    stored_close(&link->handle);
    sqlite3_free(link);
    if (status == SQLITE_NOTFOUND) {
        charge(context, VAIN_SEARCH_STEPS + schema.length + name.length);
    } else {
        fail_from_database(context, reach, status, error);
    }
    return NULL;
}

// As SQLite compares names. `own` ends in NUL, or is NULL for none.
static bool is_same_sql_name(const char *own, Slice other) {
    size_t i = 0;
    while (own != NULL && i < other.length && ascii_lower(own[i]) == ascii_lower(other.bytes[i])) {
        i++;
    }
    return i == other.length && (own == NULL || own[i] == '\0');
}

static bool is_link_for(const PackageLink *link, const char *origin, Slice schema, Slice name) {
    return is_same_sql_name(link->name.bytes, name) && is_same_sql_name(link->schema, schema) &&
           (origin == NULL || link->origin == NULL ? origin == link->origin
                                                   : strcmp(origin, link->origin) == 0);
}

static void hold_link(Context *context, SqlReach *reach, PackageLink *link) {
    StoredTable *table = link->handle.table;
    const int status = stored_refresh(table);
    if (UNLIKELY(status != SQLITE_OK)) {
        fail_from_database(context, reach, status, stored_take_error(table));
        return;
    }
    Package *package = table->kind == package_table_kind()
                           ? ((PackageTable *)table)->package
                           : decision_table_package(context, (DecisionTable *)table);
    if (package != NULL) {
        link->held = package_retain(package);
        link->next_held = reach->first_held;
        reach->first_held = link;
    }
}

// Whatever stands in for a table's storage could call a formula in turn, and so without end.
Package *sql_reach_find(Context *context, PackageReach *packages, const char *origin, Slice schema,
                        Slice name) {
    SqlReach *reach = (SqlReach *)(void *)packages;
    Connection *connection = connection_of(context);
    if (UNLIKELY(connection->is_reading_package)) {
        fail_as(context, STATUS_REFUSED, "no package can be called while another is being read");
        return NULL;
    }
    if (reach->links == NULL) {
        reach->links = links_of_statement(reach->sql);
    }
    if (UNLIKELY(reach->links == NULL)) {
        fail_from_database(context, reach, SQLITE_NOMEM, NULL);
        return NULL;
    }
    PackageLink *link = reach->links->first;
    while (link != NULL && !is_link_for(link, origin, schema, name) && charge(context, 1)) {
        link = link->next;
    }
    connection->is_reading_package = true;
    if (link == NULL) {
        link = add_link(context, reach, origin, schema, name);
    }
    if (link != NULL && link->held == NULL && context_ok(context)) {
        hold_link(context, reach, link);
    }
    connection->is_reading_package = false;
    return link != NULL && context_ok(context) ? link->held : NULL;
}

void sql_reach_let_go(SqlReach *reach, Context *context) {
    for (PackageLink *link = reach->first_held; link != NULL; link = link->next_held) {
        package_release(context, link->held);
        link->held = NULL;
    }
    reach->first_held = NULL;
    if (reach->failure != SQLITE_OK && reach->sql != NULL) {
        sqlite3_result_error_code(reach->sql, reach->failure);
    }
}
