# For suites that build and run other programs, in the folder $scratch outside the checkout.
source [file join [file dirname [info script]] .. harness.tcl]

set scratch [exec env -u LD_PRELOAD mktemp -d]
set processors [exec getconf _NPROCESSORS_ONLN]

# The make that runs the suites must not pass its variables on to those that they run.
foreach variable {MAKEFLAGS MFLAGS MAKELEVEL BUILD DIST CFLAGS CPPFLAGS LDFLAGS PREFIX DESTDIR} {
    unset -nocomplain env($variable)
}

# What a command prints, errors included. It is an error if the command fails.
proc run_in {directory args} {
    set previous [pwd]
    cd $directory
    try {
        exec {*}$args 2>@1
    } finally {
        cd $previous
    }
}

# A sanitizer's runtime, preloaded for the extension, would report the compiler's own leaks.
proc compile {args} {
    run_in $::root env -u LD_PRELOAD cc {*}$args
}

proc write_scratch_file {name text} {
    set channel [open [file join $::scratch $name] w]
    puts -nonewline $channel $text
    close $channel
}

# The first block in that language under a heading of docs/install.md.
proc snippet {heading language} {
    set page [read_file docs/install.md]
    if {![regexp "(?w)^#+? $heading\n(.*?)(?:^##|\\Z)" $page -> section]
        || ![regexp "(?w)^```$language\n(.*?)^```$" $section -> block]} {
        error "docs/install.md has no $language block under $heading"
    }
    return $block
}

# Runs the block in that language as the file `name`, with the extension where the page has it.
proc run_snippet {heading language name args} {
    set path [list /usr/local/lib/formula [file rootname $::extension]]
    write_scratch_file $name [string map $path [snippet $heading $language]]
    run_in $::scratch {*}$args $name
}

proc shown_output {heading} {
    string trimright [snippet $heading text] \n
}

# The lines that host.c prints for these steps.
proc host {args} {
    set program [file join $::scratch host]
    if {![file exists $program]} {
        compile -o $program test/clients/host.c -lsqlite3 -ldl -lpthread -lm
    }
    join [split [run_in $::scratch $program {*}$args] \n] " / "
}

# One test: a name, steps for host.c, and the exact output.
proc steps {name steps expected} {
    test $name $steps -body [list host {*}$steps] -result $expected
}

proc clean_up_and_finish {} {
    file delete -force $::scratch
    finish
}
