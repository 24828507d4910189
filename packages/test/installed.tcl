# For the suites that install what `make packages` wrote, in the folder $scratch outside the checkout.
source [file join [file dirname [info script]] .. .. test clients programs.tcl]

set dist $env(FORMULA_DIST)
set version [db onecolumn {SELECT formula_version()}]
set arm64_root $env(FORMULA_THIRD_PARTY)/linux-arm64/root
set on_arm64 [list qemu-aarch64 -L $arm64_root]
# Installing from git builds the last commit.
tcltest::testConstraint checkout [file exists $root/.git]

file copy $root/packages/test/rules.sql $root/packages/test/questions.sql $scratch
set answers 7.5|post|4.5|12.5|ok

proc run {args} {
    run_in $::scratch {*}$args
}

# What a sqlite3 shell answers once it has loaded the file.
proc shell_answers {library args} {
    string trim [run {*}$args -batch :memory: ".load $library" ".read rules.sql" ".read questions.sql"]
}

# The newest version of glibc among a library's symbols, found in another way than the build does.
proc newest_glibc {library} {
    set channel [open $library rb]
    set versions [regexp -all -inline {GLIBC_2\.\d+} [read $channel]]
    close $channel
    string range [lindex [lsort -dictionary $versions] end] 6 end
}

proc holds_notices {path} {
    expr {[string first [read_file THIRD-PARTY-NOTICES.txt] [read_file $path]] >= 0}
}
