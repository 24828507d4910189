// What the name of a function means: the package's own, then that of the last include, then the
// library's.
#include <inttypes.h>

#include "core/base/message.h"
#include "core/package/rows.h"
#include "core/syntax/defined_names.h"

enum {
    RESOLVING_STEPS = 4
};

static Package *package_of_viewpoint(Viewpoint viewpoint) {
    return viewpoint.home == NULL ? NULL
                                  : ((const PackageCode *)(const void *)viewpoint.home)->package;
}

// Names the first row at fault, so that the message is always the same.
COLD static void refuse_faulty_package(Context *context, const Package *package) {
    const PackageRow *first = NULL;
    for (const PackageRow *row = package_next_row(package, NULL); row != NULL && charge(context, 4);
         row = package_next_row(package, row)) {
        if ((first == NULL || row->rowid < first->rowid) &&
            (row->fault.length > 0 ||
             package_row(context, package, row->text.name, &row->rowid) != NULL)) {
            first = row;
        }
    }
    if (first == NULL) {
        return;
    }
    if (first->fault.length > 0) {
        fail_as(context, STATUS_REFUSED, "%s: definition %" PRId64 ": %.*s",
                excerpt(package->name).text, first->rowid, (int)first->fault.length,
                first->fault.bytes);
    } else {
        fail_as(context, STATUS_REFUSED, "%s: the name '%s' is there twice; rename or delete one",
                excerpt(package->name).text, excerpt(first->text.name).text);
    }
}

// The same words serve for a missing table and for one of another kind.
COLD static void refuse_unknown_package(Context *context, Slice written) {
    fail(context,
         "unknown package '%s'; a formula reaches only a formula_package, or a decision_table with "
         "callable = yes",
         excerpt(written).text);
}

// NULL on failure.
static Package *require_package(Context *context, Viewpoint viewpoint, QualifiedName name) {
    PackageReach *reach = (PackageReach *)(void *)context->reach;
    const Package *own = package_of_viewpoint(viewpoint);
    Package *package = charge(context, RESOLVING_STEPS)
                           ? reach->find(context, reach, own == NULL ? reach->origin : own->schema,
                                         name.schema, name.package)
                           : NULL;
    if (package == NULL) {
        const char *start = name.schema.length > 0 ? name.schema.bytes : name.package.bytes;
        refuse_unknown_package(context, slice_between(start, slice_end(name.package)));
    } else if (UNLIKELY(package->fault_count > 0)) {
        refuse_faulty_package(context, package);
    }
    return context_ok(context) ? package : NULL;
}

static Package *require_included(Context *context, Viewpoint viewpoint, Slice written) {
    QualifiedName name;
    if (!charge_bytes(context, written.length) || !package_name_read(written, &name)) {
        refuse_unknown_package(context, written);
        return NULL;
    }
    return require_package(context, viewpoint, name);
}

static bool is_visible(Viewpoint viewpoint, const Package *package, const PackageRow *row) {
    return !row->text.is_private || package == package_of_viewpoint(viewpoint);
}

// Fails if the package has the name and keeps it to itself.
COLD static void search_for_slip(Context *context, Viewpoint viewpoint, const Package *package,
                                 Slice name, Suggestion *suggestion) {
    if (package_row(context, package, name, NULL) != NULL) {
        fail(context, "%s.%s is private; only its own package can call it",
             excerpt(package->name).text, excerpt(name).text);
    }
    for (const PackageRow *row = package_next_row(package, NULL); row != NULL && charge(context, 1);
         row = package_next_row(package, row)) {
        // The rows come in no order, so among names that are equally near the first in order wins.
        Suggestion own = suggestion_for(name);
        if (is_visible(viewpoint, package, row)) {
            suggestion_consider(context, &own, row->text.name);
        }
        if (own.best.length > 0 && (own.distance < suggestion->distance ||
                                    (own.distance == suggestion->distance &&
                                     slices_order(own.best, suggestion->best) < 0))) {
            *suggestion = own;
        }
    }
}

COLD static void refuse_in_package(Context *context, Viewpoint viewpoint, const Package *package,
                                   Slice name) {
    Suggestion suggestion = suggestion_for(name);
    search_for_slip(context, viewpoint, package, name, &suggestion);
    if (suggestion.best.length > 0) {
        fail(context, "%s has no function '%s'; did you mean '%s'?", excerpt(package->name).text,
             excerpt(name).text, excerpt(suggestion.best).text);
    } else {
        fail(context, "%s has no function '%s'; %s", excerpt(package->name).text,
             excerpt(name).text,
             package->columns != NULL ? "call one of its OUTPUT or FORMULA columns"
                                      : "its column name lists them");
    }
}

COLD static void refuse_unqualified(Context *context, Viewpoint viewpoint, Slice name) {
    Suggestion suggestion = suggestion_for(name);
    if (viewpoint.home != NULL) {
        search_for_slip(context, viewpoint, package_of_viewpoint(viewpoint), name, &suggestion);
    }
    for (const Include *include = viewpoint.includes; include != NULL; include = include->earlier) {
        const Package *package = require_included(context, viewpoint, include->package);
        if (package != NULL) {
            search_for_slip(context, viewpoint, package, name, &suggestion);
        }
    }
    if (suggestion.best.length > 0) {
        fail(context, "unknown function '%s'; did you mean '%s'?", excerpt(name).text,
             excerpt(suggestion.best).text);
    } else if (context_ok(context)) {
        refuse_unknown_function(context, name);
    }
}

// A spreadsheet's STDEV.S looks like a package's function.
COLD static void advise_on_foreign_name(Context *context, Slice name) {
    const char *advice = foreign_function_advice(name);
    if (advice != NULL && context->status == STATUS_ERROR) {
        error_clear(context);
        refuse_unknown_function(context, name);
    }
}

static PackageRow *resolve_unqualified(Context *context, Viewpoint viewpoint, Slice name,
                                       Package **package) {
    *package = package_of_viewpoint(viewpoint);
    PackageRow *row = *package == NULL ? NULL : package_row(context, *package, name, NULL);
    for (const Include *include = viewpoint.includes; row == NULL && include != NULL;
         include = include->earlier) {
        *package = require_included(context, viewpoint, include->package);
        if (*package == NULL) {
            return NULL;
        }
        row = package_row(context, *package, name, NULL);
        row = row != NULL && is_visible(viewpoint, *package, row) ? row : NULL;
    }
    return row;
}

PackageRow *resolve_row(Context *context, Viewpoint viewpoint, Slice name, Package **package) {
    QualifiedName qualified;
    if (!charge(context, RESOLVING_STEPS + name.length / BYTES_PER_STEP)) {
        return NULL;
    }
    if (!qualified_name_read(name, &qualified)) {
        PackageRow *row = resolve_unqualified(context, viewpoint, name, package);
        if (row == NULL && context_ok(context) && builtin_find(name) == NULL) {
            refuse_unqualified(context, viewpoint, name);
        }
        return row;
    }
    *package = require_package(context, viewpoint, qualified);
    if (*package == NULL) {
        advise_on_foreign_name(context, name);
        return NULL;
    }
    PackageRow *row = package_row(context, *package, qualified.name, NULL);
    if (row == NULL || !is_visible(viewpoint, *package, row)) {
        refuse_in_package(context, viewpoint, *package, qualified.name);
        return NULL;
    }
    return row;
}

Value package_resolve(Context *context, Viewpoint viewpoint, Slice name, Sought sought) {
    Package *package = NULL;
    PackageRow *row = NULL;
    if (sought == SEEK_PACKAGE) {
        require_included(context, viewpoint, name);
    } else if (sought == SEEK_OVERRIDE) {
        row = resolve_unqualified(context, viewpoint, name, &package);
    } else {
        row = resolve_row(context, viewpoint, name, &package);
    }
    return row != NULL ? row_function(context, package, row)
                       : value_checked(context, value_missing());
}
