# What the suites of formula_import share.
source [file join [file dirname [info script]] .. harness.tcl]

# The rows of the table t after importing `bytes`, or the error without the function's name.
proc imported_bytes {bytes {options NULL} {query {SELECT * FROM t ORDER BY rowid}}} {
    set ::bytes $bytes
    set report [rows "SELECT formula_import('t', @bytes, $options)"]
    if {[string match error:* $report]} {
        return [string map {"formula_import: " ""} $report]
    }
    set ::report [string map {'' '} [string range $report 1 end-1]]
    rows $query
}

# A case is the file's text with Tcl's backslash escapes, and perhaps " with " and the options.
proc file_case {setup query encoding case} {
    db eval "DROP TABLE IF EXISTS t; $setup"
    set options NULL
    if {[regexp {^(.*) with (\{.*\})$} $case -> case json]} {
        set options [quoted $json]
    }
    set text [subst -nocommands -novariables $case]
    imported_bytes [encoding convertto $encoding $text] $options $query
}

# A table of files. Each goes into a table t that `setup` has made afresh, or into a new one.
proc files {name table {setup ""} {query {SELECT * FROM t ORDER BY rowid}} {encoding utf-8}} {
    each_case $name $table [list apply {{args} {list file_case {*}$args}} $setup $query $encoding]
}

# The same for the names and types of the new table.
proc declarations {name table} {
    files $name $table "" {SELECT group_concat(trim(name || ' ' || type), ', ') FROM pragma_table_info('t')}
}

# The same for a part of the report.
proc reports {name path table} {
    files $name $table "" "SELECT json_extract(\$::report, '$path')"
}
