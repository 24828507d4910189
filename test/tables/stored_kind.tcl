# What the tests of stored tables share. They are written for any kind of table with the columns
# `name` and `formula`. A suite sets these, and then sources storage.tcl or storage_faults.tcl:
#
#     kind(module)   what follows USING
#     kind(noun)     for one row; the rows lie in t_${noun}s
#     kind(ask)      SQL for the value of the formula called \2 in the table \1, NULL if none;
#                    \3 is a true condition, which makes a subquery run for every row
#     kind(caller)   optional: what stands before the table's own message in an error of kind(ask)
#
# In their SQL, MODULE, ROWS and ASK(table, name [, condition]) stand for those.
source [file join [file dirname [info script]] .. harness.tcl]

set folder [tcltest::makeDirectory stored-[pid] [file dirname $extension]]
set path [file join $folder test.db]

proc expanded {statements} {
    regsub -all {ASK\((\w+, \w+)\)} $statements {ASK(\1, 1)} statements
    regsub -all {ASK\((\w+), (\w+), (\w+)\)} $statements $::kind(ask) statements
    string map [list MODULE $::kind(module) ROWS $::kind(noun)s NOUN $::kind(noun)] $statements
}

proc run {statements {connection db}} {
    set result [rows [expanded $statements] $connection]
    if {[info exists ::kind(caller)]} {
        return [string map [list "error: $::kind(caller)" "error: "] $result]
    }
    return $result
}

# The values of a, b and c.
proc answers {{connection db} {table t}} {
    run "SELECT ASK($table, a), ASK($table, b), ASK($table, c)" $connection
}

set usual_table {
    CREATE VIRTUAL TABLE t USING MODULE;
    INSERT INTO t(name, formula) VALUES ('a', '1'), ('b', '2');
}

proc open_file {name} {
    connect $name $::path
    $name eval {PRAGMA synchronous = OFF}
}

proc close_all {} {
    foreach connection {db other plain} {
        if {[llength [info commands $connection]] > 0} {
            $connection close
        }
    }
    file delete {*}[glob -nocomplain -directory $::folder *.db*]
}

# A new file with the usual table, open as `db`, which has its copy of it.
proc start_afresh {{first ""}} {
    close_all
    open_file db
    db eval "$first; [expanded $::usual_table]"
    answers
}

# One test, on a fresh table. `see` adds to its result, a line at a time.
proc stored {name script expected {first ""}} {
    set lines [lmap line [split [string trim [expanded $expected]] \n] {string trim $line}]
    test $name $name -body [list apply {{script first} {
        start_afresh $first
        set ::seen {}
        uplevel #0 $script
        join $::seen \n
    }} $script $first] -result [join $lines \n]
}

proc see {line} {
    lappend ::seen $line
}

# Runs statements, and sees their rows or error, if any.
proc do {statements {connection db}} {
    set result [run $statements $connection]
    if {$result ne ""} {
        see $result
    }
}

# SQL for the numbers from 1 to `count`, as i.
proc numbers {count} {
    return "(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT $count)
        SELECT i FROM n)"
}

# By hand, so that no copy learns of them meanwhile.
proc add_many {count {connection db}} {
    do "INSERT INTO t_ROWS(name, formula) SELECT 'n' || i, i FROM [numbers $count]" $connection
}

proc finish_stored {} {
    close_all
    tcltest::removeDirectory stored-[pid] [file dirname $::extension]
    tcltest::cleanupTests
}
