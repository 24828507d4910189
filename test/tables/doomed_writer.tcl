# Runs SQL on a database, and is killed after so many of SQLite's instructions.
#
#     tclsh doomed_writer.tcl EXTENSION DATABASE INSTRUCTIONS SQL
package require sqlite3
lassign $argv extension path instructions statements
sqlite3 db $path
db enable_load_extension 1
# A small cache makes SQLite write to the file long before the commit.
db eval {SELECT load_extension($extension); PRAGMA cache_size = 2; PRAGMA synchronous = OFF}
db progress 50 {
    if {[incr instructions -50] < 0} {
        exec kill -KILL [pid]
    }
    expr 0
}
db eval $statements
