# Plays recordings on one platform, and compares the outcomes with those of the reference. Given
# the reference's own folder, it only plays them.
#
#     tclsh compare.tcl RECORDINGS REFERENCE FOLDER COMMAND ...
set command [lassign $argv recordings reference folder]
set platform [file tail [file dirname $folder]]
encoding system utf-8
chan configure stdout -encoding utf-8

set SECONDS_FOR_A_SUITE 3600
set MOST_SHOWN 5
# What these give is left to chance, describes the build, or tells whether decision_check just fitted
# into a number of steps, whose count varies a little from one platform or run to the next.
set UNREPEATABLE {(?i)\m(randomblob|\w*compile_options)\M|THEN 'unchecked'}
# Each C library rounds these functions in its own way.
set ROUNDED_BY_OTHERS {(?i)\*\*|\m(pow|power|exp|ln|log\w*|a?(sin|cos|tan)[h2]?)\M}
# SQLite reads an input such as 1.2e-172 through a long double, whose size depends on the processor.
set FAR_INPUT {', -?[\d.]+e[-+]\d+[,)]}
# These suites move a limit until it is just enough, and that takes less where pointers are short.
set SUITES_AT_THE_LIMIT {limits schema_use}
set has_short_pointers [expr {$platform in {linux-i386 wasm}}]

proc lines_of {path} {
    set channel [open $path]
    chan configure $channel -translation lf
    try {lrange [split [read $channel] \n] 0 end-1} finally {close $channel}
}

proc differ_in_last_digit {a b} {
    set number {\d+(?:\.\d+)?(?:e[-+]?\d+)?}
    if {[regsub -all $number $a 0] ne [regsub -all $number $b 0]} {
        return false
    }
    foreach x [regexp -all -inline $number $a] y [regexp -all -inline $number $b] {
        # One double that is written in two ways is a fault of ours.
        set gap [expr {$x eq $y ? 0 : abs([scan $x %f] - [scan $y %f])}]
        if {$x ne $y && (![string match *.* $x$y] || $gap == 0 || $gap > 1e-15 * [scan $x %f])} {
            return false
        }
    }
    return true
}

# Just where a limit is reached depends on the size of pointers, and on the secret seed of the hashes.
proc without_place_of_limit {outcome} {
    regsub {\d+:\d+: (?=(?:steps|memory) limit exceeded)} $outcome ""
}

proc is_spared_a_limit {suite expected} {
    expr {$::has_short_pointers && $suite in $::SUITES_AT_THE_LIMIT &&
          [regexp {(steps|memory) limit exceeded} $expected]}
}

proc verdict {suite event expected actual} {
    if {[without_place_of_limit $expected] eq [without_place_of_limit $actual]} {
        return same
    }
    if {[regexp $::ROUNDED_BY_OTHERS $event] && [differ_in_last_digit $expected $actual]} {
        return close
    }
    set fail_alike [expr {[string match *error:* $expected] == [string match *error:* $actual]}]
    if {($fail_alike && [regexp $::UNREPEATABLE|$::FAR_INPUT $event]) ||
        [is_spared_a_limit $suite $expected]} {
        return unrepeatable
    }
    return wrong
}

proc report {suite args} {
    if {[incr ::shown($suite)] <= $::MOST_SHOWN} {
        puts "$::platform, $suite: [join [lmap line $args {string range $line 0 300}] "\n    "]"
    }
}

# Gives the program's complaint if it fails.
proc play {suite} {
    file copy $::recordings/$suite $::folder
    cd $::folder/$suite
    catch {exec timeout $::SECONDS_FOR_A_SUITE {*}$::command recording outcomes 2>@1} output details
    expr {[dict get $details -code] == 0 ? "" : $output}
}

array set count {same 0 close 0 unrepeatable 0 wrong 0}
file delete -force $folder
file mkdir $folder
foreach suite [lsort [glob -tails -directory $recordings *]] {
    set complaint [play $suite]
    set events [lines_of recording]
    set outcomes [expr {[file exists outcomes] ? [lines_of outcomes] : {}}]
    if {$complaint ne "" || [llength $outcomes] != [llength $events]} {
        report $suite "stopped at [lindex $events [llength $outcomes]]" $complaint
        incr count(wrong)
        continue
    }
    set line 0
    foreach event $events expected [lines_of $reference/$suite/outcomes] actual $outcomes {
        incr line
        if {[regexp {^\d+ sql } $event]} {
            set verdict [verdict $suite $event $expected $actual]
            # The other suites provoke errors. Here one would mean that all platforms fail alike.
            if {$suite eq "stored_rules" && [string match *error:* $actual]} {
                set verdict wrong
            }
            incr count($verdict)
            if {$verdict eq "wrong"} {
                report $suite "line $line: $event" "x86-64:$expected" "here:  $actual"
            }
        }
    }
}

if {$folder ne $reference} {
    puts "$platform: $count(same) statements agree, $count(close) differ in the last digit,\
        $count(unrepeatable) cannot be compared, $count(wrong) are wrong"
}
exit [expr {$count(wrong) > 0 || $count(same) == 0}]
