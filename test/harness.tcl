# What every suite starts with. It opens the connection `db`, with the extension loaded.
#
# A result is shown so that its SQL type can be seen: 3, 3.0, 'text', NULL, x'00', or
# "error: message". Columns are joined by "|", and rows by " / ".

package require tcltest 2.3
package require sqlite3
namespace import tcltest::test

encoding system utf-8
chan configure stdout -encoding utf-8
set root [file dirname [file dirname [file normalize [info script]]]]
set extension [file join $root build formula.so]
if {[info exists env(FORMULA_EXTENSION)]} {
    set extension [file normalize $env(FORMULA_EXTENSION)]
}

proc connect {name {path :memory:}} {
    sqlite3 $name $path
    $name enable_load_extension 1
    $name eval {SELECT load_extension($::extension)}
}

# Whether the library that runs the suite has that version or a later one: `sqlite_at_least 3.39`.
# `make test-sqlite-versions` runs suites on the oldest and the newest.
proc sqlite_at_least {version} {
    expr {[package vcompare [sqlite3 -version] $version] >= 0}
}

# The tests in `script` count as skipped on an SQLite before that version.
proc since_sqlite {version script} {
    set skipped [tcltest::skip]
    if {![sqlite_at_least $version]} {
        tcltest::skip *
    }
    uplevel 1 $script
    tcltest::skip $skipped
}

proc quoted {text} {
    return '[string map {' ''} $text]'
}

# The binding gives each SQL type a Tcl type of its own, which lasts until the value is used.
proc shown {value} {
    set representation [tcl::unsupported::representation $value]
    switch -regexp -- $representation {
        {^value is an? (int|wideInt|double) } { return $value }
        {^value is a bytearray } { return x'[binary encode hex $value]' }
    }
    return [expr {$value eq "\u0001NULL" ? "NULL" : [quoted $value]}]
}

# The rows of `statements`, or their error. Tcl variables of the global level can be bound.
proc rows {statements {connection db}} {
    $connection nullvalue "\u0001NULL"
    set ::shown_rows {}
    set collect {
        lappend ::shown_rows [join [lmap ::column $::row(*) {shown $::row($::column)}] |]
    }
    set has_failed [catch {uplevel #0 [list $connection eval $statements ::row $collect]} message]
    $connection nullvalue ""
    return [expr {$has_failed ? "error: $message" : [join $::shown_rows " / "]}]
}

# The value of a formula. `inputs` is SQL for the further arguments: 'price', 2.5
proc formula {code {inputs ""}} {
    rows "SELECT eval([quoted $code][expr {$inputs eq "" ? "" : ", $inputs"}])"
}

# One test: a name, SQL, and the exact result or error.
proc sql {name statements expected} {
    test $name $statements -body [list rows $statements] -result $expected
}

# Turns each line of `table` into a test. A line is "case ==> expected"; a case that is too long
# goes on over several lines. Lines that begin with "#" are comments. Tcl wants its braces
# balanced, so a lone one is written ⦃ or ⦄; the code has escapes for them, since this file is read
# in the locale's encoding.
proc each_case {name table command} {
    set case ""
    foreach line [split [string map {\u2983 \{ \u2984 \}} $table] \n] {
        set line [string trim $line]
        if {$case eq "" && ($line eq "" || [string match "#*" $line])} {
            continue
        }
        append case $line
        if {[regexp {^(.*\S)\s*==> ?(.*)$} $case -> code expected]} {
            test $name-[incr ::case_count($name)] $code -body [{*}$command $code] -result $expected
            set case ""
        } else {
            append case \n
        }
    }
    if {$case ne ""} {
        error "$name: no ==> after $case"
    }
}

# A table of formulas, all with the same inputs.
proc formulas {name table {inputs ""}} {
    each_case $name $table [list apply {{inputs code} {list formula $code $inputs}} $inputs]
}

# A table of what follows SELECT.
proc selects {name table} {
    each_case $name $table {apply {{tail} {list rows "SELECT $tail"}}}
}

# What the real sqlite3 shell prints for a script, errors included. It runs in the project's root,
# and ".load build/formula" loads the build under test.
proc shell {script} {
    set script [string map [list ".load build/formula" ".load '$::extension'"] $script]
    set previous [pwd]
    cd $::root
    set channel [open [list | sqlite3 -init /dev/null -batch :memory: << $script 2>@1]]
    cd $previous
    set output [read $channel]
    if {[catch {close $channel} message details]
        && [lindex [dict get $details -errorcode] 0] ne "CHILDSTATUS"} {
        error "the shell died: $message\n$output"
    }
    return [string trimright $output \n]
}

proc read_file {path} {
    set channel [open [file join $::root $path]]
    set text [read $channel]
    close $channel
    return $text
}

# For property tests, which call `expr {srand(N)}` first so that every run is the same.
proc random_below {count} {
    expr {int(rand() * $count)}
}

proc random_pick {choices} {
    lindex $choices [random_below [llength $choices]]
}

proc finish {} {
    db close
    tcltest::cleanupTests
}

connect db
