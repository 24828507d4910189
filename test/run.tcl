# Runs the suites in the folders of test/, or the named ones, each in a process of its own and
# several at a time. A name is that of a suite, with or without its folder, or that of a folder.
#
#     tclsh test/run.tcl [NAME ...]

set directory [file dirname [file normalize [info script]]]

proc suites_named {name} {
    set paths [glob -nocomplain -directory $::directory */$name.test $name.test]
    if {$paths eq ""} {
        set paths [glob -nocomplain -directory $::directory $name/*.test]
    }
    if {$paths eq ""} {
        puts "there is no suite called $name"
        exit 2
    }
    lsort $paths
}

set waiting [concat {*}[lmap name $argv {suites_named $name}]]
if {$waiting eq ""} {
    # The suites of clients/ need Node, and have a make target of their own.
    set waiting [lsearch -all -inline -not [suites_named *] $directory/clients/*]
}
set running 0
set processors [exec getconf _NPROCESSORS_ONLN]
array set totals {passed 0 failed 0 skipped 0}

# A sanitized extension needs its runtime loaded first, in the suites and in the shells they start.
if {[info exists env(FORMULA_PRELOAD)]} {
    set env(LD_PRELOAD) $env(FORMULA_PRELOAD)
}

proc start_suite {path} {
    set channel [open [list | [info nameofexecutable] -encoding utf-8 $path 2>@1]]
    chan configure $channel -blocking 0 -encoding utf-8
    chan event $channel readable [list read_suite $channel [file tail $path]]
    incr ::running
}

proc read_suite {channel name} {
    append ::output($name) [read $channel]
    if {[eof $channel]} {
        chan configure $channel -blocking 1
        count_suite $name $::output($name) [catch {close $channel}]
        incr ::running -1
    }
}

# A suite that dies, even after its last test, counts as a failure.
proc count_suite {name output has_died} {
    set tally {Total\s+\d+\s+Passed\s+(\d+)\s+Skipped\s+(\d+)\s+Failed\s+(\d+)}
    lassign {0 0 0} passed skipped failed
    if {![regexp $tally $output -> passed skipped failed] || $has_died} {
        incr failed
    }
    if {$failed > 0} {
        puts $output
    }
    puts [format "%-28s %5d ok, %d wrong" $name $passed $failed]
    foreach count {passed failed skipped} {
        incr ::totals($count) [set $count]
    }
}

while {$waiting ne "" || $running > 0} {
    if {$waiting ne "" && $running < $processors} {
        set waiting [lassign $waiting path]
        start_suite $path
    } else {
        vwait running
    }
}
puts "tests: $totals(passed) passed, $totals(failed) failed, $totals(skipped) skipped"
exit [expr {$totals(failed) > 0 || $totals(passed) == 0}]
