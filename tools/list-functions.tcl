# Writes the list in docs/functions.md anew, from formula_help().
#
#     tclsh tools/list-functions.tcl [--check] [EXTENSION]
#
# With --check it writes nothing, and fails if the page is out of date.

package require sqlite3

encoding system utf-8
set root [file dirname [file dirname [file normalize [info script]]]]
set page_path [file join $root docs functions.md]
set marker "<!-- The rest is made by: tclsh tools/list-functions.tcl -->\n"

# formula_help() lists the functions group by group. Each heading stands before the one named here.
set headings {
    type Types  compare Choice  abs Numbers  {round to} Money  length Text  date Dates  contains Sets
    each Functions  echo Output  {table create} Tables  IF {A spreadsheet's names}
}

proc function_list {extension headings} {
    sqlite3 db :memory:
    db enable_load_extension 1
    db eval {SELECT load_extension($extension)}
    set text ""
    db eval {SELECT value AS name, formula_help(value) AS help FROM json_each(formula_help())} {
        if {[dict exists $headings $name]} {
            append text "\n### [dict get $headings $name]\n\n| Function | Result |\n| --- | --- |\n"
            dict unset headings $name
        }
        regexp {^(.*?\)): (.*)$} $help -> signature summary
        append text "| `$signature` | [string map {| \\| * \\* < \\<} $summary] |\n"
    }
    db close
    if {[dict size $headings] > 0} {
        error "these functions begin a group, but do not exist: [dict keys $headings]"
    }
    return $text
}

set only_checks [expr {[lindex $argv 0] eq "--check"}]
set extension [lindex $argv $only_checks]
if {$extension eq ""} {
    set extension [file join $root build formula]
}

set channel [open $page_path]
set page [read $channel]
close $channel
set start [string first $marker $page]
if {$start < 0} {
    error "$page_path lacks the line $marker"
}
set new_page [string range $page 0 $start-1]$marker[function_list $extension $headings]

if {!$only_checks} {
    set channel [open $page_path w]
    puts -nonewline $channel $new_page
    close $channel
} elseif {$new_page ne $page} {
    puts stderr "docs/functions.md is out of date; run: tclsh tools/list-functions.tcl"
    exit 1
}
