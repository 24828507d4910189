# Gives a fuzzer its first inputs and its dictionary, from the tests and the docs.
#
#     tclsh test/fuzz/seed.tcl TARGET FOLDER
source [file join [file dirname [file dirname [info script]]] harness.tcl]
lassign $argv target folder

proc write_file {path text} {
    set channel [open $path w]
    puts -nonewline $channel $text
    close $channel
}

proc matches_in_tests {pattern} {
    set found {}
    foreach path [glob -tails -directory $::root test/*/*.test] {
        foreach {whole part} [regexp -all -inline -line $pattern [read_file $path]] {
            lappend found $part
        }
    }
    lsort -unique $found
}

# A formula is a case of a table, and so is a file. The other targets take quoted texts, two to an input.
if {$target eq "formula"} {
    set inputs [lmap case [matches_in_tests {^ +(.*) ==> }] {
        regsub -all {\[[a-z ]+\]} $case [random_pick {{[n]} {[t]} {[c]} {[d]} {[s]} {[o]}}]
    }]
} elseif {$target eq "csv"} {
    set inputs [lmap case [matches_in_tests {^ +(.*\\n.*) ==> }] {
        format %c%s [expr {32 + [random_below 96]}] [subst -nocommands -novariables $case]
    }]
} else {
    set texts [concat [matches_in_tests {'([^']*)'}] [matches_in_tests {"([^"]*)"}]]
    set inputs [lmap text $texts {expr {$target eq "json" ? $text : "$text\n[random_pick $texts]"}}]
}
file mkdir $folder/corpus
foreach input $inputs {
    write_file $folder/corpus/seed-[incr count] $input
}

set words {.. ... -> ?? ??= && || << >> ++ -- ** ^: += == != <> <= >= x[] f[] s[] [n] [t] [c] [d] [o]
    if( else: while( for( "for all(" "for all variables(" break; continue; true false null}
foreach name [db eval {SELECT value FROM json_each(formula_help())}] {
    lappend words $name\(
}
if {$target eq "csv"} {
    set words {sep= Total n/a 1,200 1.200 0,5..2,5 03/04/2031 31.01.2031 10:00:00,5 EUR min( 1e-5 ```
        =\\x22 \\x22&\\x22 \\xff\\xfe \\xfe\\xff \\xef\\xbb\\xbf \\xcc\\x88 \\xe2\\x82\\xac}
}
write_file $folder/dictionary [join [lmap word $words {format {"%s"} $word}] \n]
