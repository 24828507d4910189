# Runs one suite, and writes what it asks of SQLite into FOLDER/recording, for replay.c. A database
# file is copied there as it is when the suite opens it.
#
#     tclsh record.tcl SUITE.test FOLDER
package require sqlite3

namespace eval recorder {
    variable folder [file normalize [lindex $::argv 1]]
    file mkdir $folder
    variable log [open $folder/recording w]
    chan configure $log -encoding utf-8 -buffering line
    variable paths {}  ;# of the open connections, by number
    variable copies {} ;# the latest copy's name, by path

    proc note {number event} {
        variable log
        puts $log "$number [string map {\\ \\\\ \n \\n \r \\r \0 {}} $event]"
    }

    # Connections that are open at the same time share a copy.
    proc copy_of {path} {
        variable folder
        variable paths
        variable copies
        variable copy_count
        if {$path eq ""} {
            return :memory:
        }
        if {$path ni [dict values $paths]} {
            dict set copies $path [incr copy_count].db
            foreach suffix {"" -wal} {
                if {[file isfile $path$suffix]} {
                    file copy $path$suffix $folder/$copy_count.db$suffix
                }
            }
        }
        dict get $copies $path
    }

    proc begin_connection {path} {
        variable paths
        for {set number 0} {[dict exists $paths $number]} {incr number} {}
        note $number "open [copy_of $path]"
        dict set paths $number $path
        return $number
    }

    proc end_connection {number args} {
        variable paths
        dict unset paths $number
        note $number close
    }

    # Those that begin with "--" are the ones that SQLite or the extension runs for itself.
    proc note_statement {number statement} {
        if {[string match "-- *" $statement] || [string match *load_extension(* $statement]} {
            return
        }
        if {[regexp -nocase {^\s*(?:ATTACH|VACUUM)[^']*'((?:file:)?([^:'?]+)[^']*)'} $statement -> name path]} {
            set statement [string map [list '$name' '[copy_of [file normalize $path]]'] $statement]
        }
        note $number "sql $statement"
    }

    proc after_open {command status args} {
        set name ::[string trimleft [lindex $command 1] :]
        if {$status == 0 && [llength [info commands $name]] == 1} {
            regexp {^(?:file:)?([^?]*)} [lindex $command 2] -> path
            set number [begin_connection [expr {$path in {"" :memory:} ? "" : [file normalize $path]}]]
            $name trace [namespace code [list note_statement $number]]
            trace add command $name delete [namespace code [list end_connection $number]]
        }
    }

    # The hostile suite gives each case to a shell of its own. Emulators take long over an endless
    # loop, so here it gets fewer steps, though enough to reach the limit on memory.
    proc before_exec {command args} {
        set input [lsearch -exact $command <<]
        if {$input >= 0 && [string match "*exec sqlite3 *" $command]} {
            set number [begin_connection ""]
            set script [lindex $command $input+1]
            note $number "sql [regsub {'steps', \d+} $script {'steps', 10000000}]"
            end_connection $number
        }
    }

    trace add execution ::sqlite3 leave [namespace code after_open]
    trace add execution ::exec enter [namespace code before_exec]
}

set argv0 [lindex $argv 0]
set argv {}
source -encoding utf-8 $argv0
