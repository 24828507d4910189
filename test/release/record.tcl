# Writes the fixtures in 0.1.0/ anew, from a built checkout of that release (commit 2822c3e).
# There is no need to run it unless shop.sql or this script changes.
#
#     tclsh test/release/record.tcl CHECKOUT
set checkout [file normalize [lindex $argv 0]]
set env(FORMULA_EXTENSION) [file join $checkout build formula.so]
set argv {}
source [file join [file dirname [info script]] replay.tcl]

if {[db onecolumn {SELECT formula_version()}] ne [file tail $release]} {
    error "$checkout is not a build of [file tail $release]"
}

# These run other programs, draw their cases by chance, or are about costs, which may change.
set left_out {
    caching clients clients_interrupt faults hostile library_costs limits loading locale package
    package_single_file recipes set_properties short_cuts wildmatch_random
}
# The clock, chance, what describes the release or the SQLite under it, and numbers so near the ends
# of the doubles that versions of SQLite read them differently.
set unstable {(?xi) \m(now|today|random\w*|formula_help|formula_version|sqlite_version|explain)\M
    | pragma_ | \.message | \.\d{9,}e[-+]\d{3}}
# A hundred thousand turns of a loop test a cost, and would take most of the replay's time.
set long_loop {< \d{6}\M}
# Of the queries that are made up in loops, a sample is enough.
set most_of_one_test 30
set most_of_one_suite 1200

# Runs a suite, and logs each statement on `db` after its number within the test.
set tracer {
    lassign $argv suite log_path
    set argv {}
    set log [open $log_path w]
    chan configure $log -encoding utf-8 -buffering line
    proc note {statement} {
        puts $::log [list [incr ::statement_number] $statement]
    }
    proc watch {command args} {
        if {[file tail [lindex $command end]] eq "harness.tcl"} {
            trace add execution tcltest::test enter {apply {args {set ::statement_number 0}}}
            db trace note
        }
    }
    trace add execution source leave watch
    source -encoding utf-8 $suite
}

proc write_lines {path lines} {
    set channel [open $path w]
    chan configure $channel -encoding utf-8 -translation lf
    puts $channel [join $lines \n]
    close $channel
}

proc statements_of_suite {path} {
    set log [file join $::scratch log]
    write_lines [file join $::scratch tracer.tcl] [list $::tracer]
    exec [info nameofexecutable] [file join $::scratch tracer.tcl] $path $log
    set statements {}
    foreach {number statement} [join [lines_of $log] \n] {
        set statement [string trim $statement " \n;"]
        set is_query [regexp {^(SELECT|WITH)\M} $statement]
        if {[string match --* $statement] || [regexp $::unstable $statement]
            || [regexp $::long_loop $statement]
            || ($is_query && ([string length $statement] > 2000 || $number > $::most_of_one_test))} {
            continue
        }
        lappend statements [string map {{value ->> 'message'} ''} $statement]
    }
    return $statements
}

# An error is not recorded, since any result may take its place.
proc recorded {name statements} {
    begin_section $name
    set lines {}
    foreach statement $statements {
        set result [outcome $statement]
        set line [string trimright "[escaped $statement] ==> $result"]
        if {$result ne "error" && ($result eq "" || [string match *formula_limit* $line]
                                   || $line ni $lines)} {
            lappend lines $line
        }
    }
    set stride [expr {[llength $lines] / $::most_of_one_suite + 1}]
    set position -1
    set lines [lmap line $lines {
        expr {[incr position] % $stride == 0 || ![string match SELECT* $line] ? $line : [continue]}
    }]
    expr {$lines eq "" ? "" : [linsert $lines 0 "## $name"]}
}

set fixture {"# Written by record.tcl. Never edit a result: see corrections.txt."}
foreach path [lsort [glob -directory $checkout test/*.test]] {
    set name [file rootname [file tail $path]]
    if {$name ni $left_out} {
        lappend fixture {*}[recorded $name [statements_of_suite $path]]
    }
}

file delete [file join $release shop.db]
connect shop [file join $release shop.db]
shop eval [join [lines_of [file join $release shop.sql]] \n]
set questions [shop eval {SELECT statement FROM temp.question}]
shop close
lappend fixture {*}[recorded shop.db $questions]

write_lines [file join $release results.txt] $fixture
file delete -force $scratch
