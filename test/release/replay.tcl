# What recording a release and replaying it share. A fixture is a text file:
#
#     ## NAME                  opens a new connection, to a copy of the file NAME if that ends in .db
#     STATEMENT ==> RESULT     as harness.tcl shows it, with escapes for what would not fit on a line
source [file join [file dirname [info script]] .. harness.tcl]

set release [file join $root test release 0.1.0]
set scratch [exec env -u LD_PRELOAD mktemp -d]

proc escaped {text} {
    set text [string map {\\ \\\\ \n \\n { ==>} { ==\u003e}} $text]
    foreach character [lsort -unique [regexp -all -inline {[\u0000-\u001f\u007f-\u009f]} $text]] {
        set text [string map [list $character [format {\u%04x} [scan $character %c]]] $text]
    }
    return $text
}

proc unescaped {line} {
    subst -nocommands -novariables $line
}

proc copy_of_database {name} {
    set path [file join $::scratch [incr ::copies]-$name]
    file copy [file join $::release $name] $path
    return $path
}

proc begin_section {name} {
    db close
    connect db [expr {[string match *.db $name] ? [copy_of_database $name] : ":memory:"}]
    db function repeat {string repeat}
}

# The result as a fixture has it. The wording of errors and findings is left out, since it may
# change, and a long result is cut and ends in a checksum of the whole.
proc outcome {statement} {
    set result [rows $statement]
    if {[string match "error: *" $result]} {
        return error
    }
    regsub -all {,"message":"(?:[^"\\]|\\.)*"} $result "" result
    if {[string length $result] > 300} {
        set checksum [zlib crc32 [encoding convertto utf-8 $result]]
        regexp {^[ -~]{0,60}} $result start
        set result [format "%s... %08x" $start $checksum]
    }
    escaped $result
}

proc lines_of {path} {
    set channel [open $path]
    chan configure $channel -encoding utf-8 -translation lf
    set lines [split [string trimright [read $channel] \n] \n]
    close $channel
    return $lines
}

# A dictionary from each "## heading" of a file to the lines under it, less comments.
proc sections_of {path} {
    set sections {}
    set heading ""
    foreach line [lines_of $path] {
        if {[regexp {^## (.*)$} $line -> heading]} {
            dict lappend sections $heading
        } elseif {$line ne "" && ![string match "#*" $line]} {
            dict lappend sections $heading $line
        }
    }
    return $sections
}

# The statement of a fixture's line, still escaped, and its result.
proc parts_of {line} {
    set arrow [string first " ==>" $line]
    list [string range $line 0 $arrow-1] [string range $line $arrow+5 end]
}
