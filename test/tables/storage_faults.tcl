# Any kind of stored table when memory runs out or its writer dies. See stored_kind.tcl.

exec env -u LD_PRELOAD cc -std=c11 -O1 -o $folder/out_of_memory $root/test/hosts/out_of_memory.c \
    -lsqlite3

proc each_allocation {setup statement state {stride 1}} {
    catch {
        exec $::folder/out_of_memory $::extension [expanded $statement] [expanded $setup] \
            [expanded $state] $stride 2>@1
    } output
    return $output
}

set state {SELECT quote(ASK(t, a)) || ',' || quote(ASK(t, b)) || ',' || quote(ASK(t, c))
    FROM (SELECT count(*) FROM t)}
set warm "$usual_table; $state"
set edit {UPDATE t SET formula = '10' WHERE rowid = 1}
foreach {name setup statement expected} [list \
    create "" {CREATE VIRTUAL TABLE t USING MODULE} {/ NULL,NULL,NULL} \
    build $usual_table {SELECT ASK(t, a)} {1 / 1,2,NULL} \
    connect "$usual_table; BEGIN; CREATE TABLE x(y); ROLLBACK" {SELECT ASK(t, a)} {1 / 1,2,NULL} \
    follow "$warm; $edit" "SELECT sum(ASK(t, a, i)) FROM [numbers 12]" \
        {120 / 10,2,NULL} \
    insert "$warm; BEGIN" {INSERT INTO t(name, formula) VALUES ('c', '3'), ('d', '4')} {/ 1,2,3} \
    update "$warm; BEGIN" {UPDATE t SET formula = formula || '0'} {/ 10,20,NULL} \
    delete $warm {DELETE FROM t} {/ NULL,NULL,NULL} \
] {
    test memory-$name $statement -body {string trim [each_allocation $setup $statement $state]} \
        -result $expected
}

set names {SELECT group_concat(name) FROM (SELECT name FROM sqlite_master ORDER BY name)}
test memory-drop {} -body {each_allocation $warm {DROP TABLE t} $names} -result { / NULL}

# SQLite makes thousands of allocations for this. FORMULA_EVERY_FAULT=1 fails them all.
set stride [expr {[info exists env(FORMULA_EVERY_FAULT)] ? 1 : 47}]
test memory-rename {} -body {each_allocation $warm {ALTER TABLE t RENAME TO u} $names $stride} \
    -result [expanded { / u,u_changes,u_config,u_ROWS,u_ROWS_delete,u_ROWS_insert,u_ROWS_update}]

# The connection `db` lives through it all, with its copy.
foreach mode {DELETE WAL} {
    stored killed-writer-$mode {
        do "INSERT INTO t(name, formula)
            SELECT 'n' || i, i || ' + 0' || replace(hex(zeroblob(50)), '00', ' + 0') FROM [numbers 200]"
        set work {
            BEGIN;
            UPDATE t SET formula = formula || ' + 100';
            DELETE FROM t WHERE name = 'b';
            INSERT INTO t(name, formula) VALUES ('c', '3');
            COMMIT;
        }
        foreach instructions {500 9000 20000 1000000} {
            answers
            catch {
                exec [info nameofexecutable] $root/test/tables/doomed_writer.tcl $extension $path \
                    $instructions $work
            } message
            see "[string match *killed* $message] [answers] [run {
                SELECT ASK(t, n200), sum(formula LIKE '%+ 100') FROM t; PRAGMA integrity_check
            }]"
        }
    } {
        1 1|2|NULL 200|0 / 'ok'
        1 1|2|NULL 200|0 / 'ok'
        1 1|2|NULL 200|0 / 'ok'
        0 101|NULL|3 300|201 / 'ok'
    } "PRAGMA journal_mode = $mode"
}
