// Keeping the rows of a package.
#include "core/base/memory.h"
#include "core/package/rows.h"
#include "core/syntax/defined_names.h"

void package_work_begin(Context *work, const Host *host, const Package *package) {
    context_start(work, host);
    work->memory_left = package->memory_left;
    work->is_lasting = work->is_exact = true;
}

bool package_work_end(Context *context, Context *work, Package *package) {
    package->memory_left = work->memory_left;
    if (work->status == STATUS_REFUSED && work->exceeded_limit == LIMIT_MEMORY) {
        return fail_as(context, STATUS_REFUSED,
                       "the definitions need more than %d MiB; split the package",
                       PACKAGE_MOST_MEMORY >> 20);
    }
    return context_ok(work) || fail_as(context, (Status)work->status, "%s", work->message);
}

// Gives the copy, and moves `*room` on.
static Slice place_package_text(char **room, Slice text) {
    const Slice copy = {memcpy(*room, text.bytes, text.length), text.length};
    *room += text.length;
    return copy;
}

Package *package_new(Context *context, const char *schema, const char *name) {
    Package fresh = {.references = 1,
                     .size = sizeof(Package) + strlen(schema) + 1 + strlen(name),
                     .edition = 1,
                     .memory_left = PACKAGE_MOST_MEMORY};
    Context work;
    package_work_begin(&work, context->host, &fresh);
    Package *package = memory_allocate(&work, fresh.size);
    package_work_end(context, &work, &fresh);
    if (package != NULL) {
        char *room = (char *)(package + 1);
        *package = fresh;
        package->schema = place_package_text(&room, (Slice){schema, strlen(schema) + 1}).bytes;
        package->name = place_package_text(&room, slice_of(name));
    }
    return package;
}

static char blank_for_underscore(char byte) {
    return (char)(byte == '_' ? ' ' : byte);
}

static uint32_t hash_defined_name(const Host *host, Slice name) {
    char plain[LONGEST_DEFINED_NAME];
    const size_t length = size_at_most(name.length, sizeof plain);
    for (size_t i = 0; i < length; i++) {
        plain[i] = blank_for_underscore(name.bytes[i]);
    }
    return length == 0 ? 0 : (uint32_t)hash_bytes(host, (Slice){plain, length});
}

static bool defined_names_equal(Slice a, Slice b) {
    size_t i = 0;
    while (i < a.length && i < b.length &&
           blank_for_underscore(a.bytes[i]) == blank_for_underscore(b.bytes[i])) {
        i++;
    }
    return i == a.length && i == b.length;
}

PackageRow *package_row(const Context *context, const Package *package, Slice name,
                        const int64_t *except) {
    const uint32_t hash = hash_defined_name(context->host, name);
    for (ChainLink *link = chains_first(&package->rows_by_name, hash); link != NULL;
         link = link->next) {
        PackageRow *row = (PackageRow *)(void *)link;
        if (link->hash == hash && defined_names_equal(row->text.name, name) &&
            (except == NULL || row->rowid != *except)) {
            return row;
        }
    }
    return NULL;
}

PackageRow *package_next_row(const Package *package, const PackageRow *row) {
    const Chains *chains = &package->rows_by_name;
    ChainLink *link = row == NULL ? NULL : row->by_name.next;
    size_t head = row == NULL ? 0 : (row->by_name.hash & (chains->head_count - 1)) + 1;
    while (link == NULL && head < chains->head_count) {
        link = chains->heads[head++];
    }
    return (PackageRow *)(void *)link;
}

bool package_find_name(const Context *context, const Package *package, Slice name,
                       const int64_t *except, int64_t *rowid) {
    const PackageRow *row = package_row(context, package, name, except);
    if (row != NULL) {
        *rowid = row->rowid;
    }
    return row != NULL;
}

// For a row that is not among the package's.
static size_t faults_of_row(const Context *context, const Package *package, const PackageRow *row) {
    return (size_t)(row->fault.length > 0) +
           (package_row(context, package, row->text.name, NULL) != NULL);
}

static void free_outdated_code(Context *context, Package *package) {
    const int64_t callers_memory = context->memory_left;
    context->memory_left = package->memory_left;
    while (package->outdated_code != NULL) {
        PackageCode *code = package->outdated_code;
        package->outdated_code = code->next;
        package_code_free(context, code);
    }
    package->memory_left = context->memory_left;
    context->memory_left = callers_memory;
}

static void outdate_code(Context *context, Package *package) {
    package->edition++;
    while (package->code != NULL) {
        PackageCode *code = package->code;
        package->code = code->next;
        code->next = package->outdated_code;
        package->outdated_code = code;
    }
    if (package->references <= 1) {
        free_outdated_code(context, package);
    }
}

static PackageRow *row_by_rowid(const Context *context, const Package *package, int64_t rowid) {
    const uint32_t hash = (uint32_t)hash_word(context->host, (uint64_t)rowid);
    for (ChainLink *link = chains_first(&package->rows_by_rowid, hash); link != NULL;
         link = link->next) {
        PackageRow *row = (PackageRow *)(void *)((char *)link - offsetof(PackageRow, by_rowid));
        if (row->rowid == rowid) {
            return row;
        }
    }
    return NULL;
}

void package_remove(Context *context, Package *package, int64_t rowid) {
    PackageRow *row = row_by_rowid(context, package, rowid);
    if (row == NULL) {
        return;
    }
    chains_remove(&package->rows_by_name, &row->by_name);
    chains_remove(&package->rows_by_rowid, &row->by_rowid);
    package->fault_count -= faults_of_row(context, package, row);
    outdate_code(context, package);
    Context work;
    package_work_begin(&work, context->host, package);
    memory_free(&work, row, row->by_name.size);
    package_work_end(context, &work, package);
}

bool package_put(Context *context, Package *package, int64_t rowid, DefinitionText text,
                 const char *fault) {
    const Slice fault_text = slice_of(fault == NULL ? "" : fault);
    const uint64_t size = (uint64_t)sizeof(PackageRow) + text.name.length + text.formula.length +
                          text.help.length + fault_text.length;
    package_remove(context, package, rowid);
    Context work;
    package_work_begin(&work, context->host, package);
    PackageRow *row = chains_make_room(&work, &package->rows_by_name) &&
                              chains_make_room(&work, &package->rows_by_rowid)
                          ? memory_allocate(&work, size)
                          : NULL;
    package_work_end(context, &work, package);
    if (row == NULL) {
        return false;
    }
    *row = (PackageRow){
        .by_name = {.hash = hash_defined_name(context->host, text.name), .size = (uint32_t)size},
        .by_rowid.hash = (uint32_t)hash_word(context->host, (uint64_t)rowid),
        .rowid = rowid,
        .text.is_private = text.is_private};
    char *room = (char *)(row + 1);
    row->text.name = place_package_text(&room, text.name);
    row->text.formula = place_package_text(&room, text.formula);
    row->text.help = place_package_text(&room, text.help);
    row->fault = place_package_text(&room, fault_text);
    package->fault_count += faults_of_row(context, package, row);
    chains_insert(&package->rows_by_name, &row->by_name);
    chains_insert(&package->rows_by_rowid, &row->by_rowid);
    outdate_code(context, package);
    return true;
}

Package *package_retain(Package *package) {
    package->references++;
    return package;
}

void package_release(Context *context, Package *package) {
    if (package == NULL || --package->references > 0) {
        return;
    }
    const int64_t callers_memory = context->memory_left;
    outdate_code(context, package);
    for (PackageRow *row = package_next_row(package, NULL); row != NULL;) {
        PackageRow *next = package_next_row(package, row);
        memory_free(context, row, row->by_name.size);
        row = next;
    }
    chains_free(context, &package->rows_by_name);
    chains_free(context, &package->rows_by_rowid);
    memory_free(context, package, package->size);
    context->memory_left = callers_memory;
}
