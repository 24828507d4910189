# Writes, transactions and staleness, for any kind of stored table. See stored_kind.tcl.

stored own-writes {
    foreach statement {
        {INSERT INTO t(name, formula) VALUES ('c', '3')}
        {UPDATE t SET formula = '10' WHERE name = 'a'}
        {UPDATE t SET rowid = 7 WHERE rowid = 2}
        {DELETE FROM t WHERE rowid = 7}
        {DELETE FROM t}
    } {
        do $statement
        see [answers]
    }
} {
    1|2|3
    10|2|3
    10|2|3
    10|NULL|3
    NULL|NULL|NULL
}

stored rollback {
    do {BEGIN; UPDATE t SET formula = '10' WHERE rowid = 1; DELETE FROM t WHERE rowid = 2}
    see [answers]
    do ROLLBACK
    see [answers]
} {
    10|NULL|NULL
    1|2|NULL
}

stored savepoints {
    do {SAVEPOINT x; UPDATE t SET formula = '10' WHERE rowid = 1}
    do {SAVEPOINT y; INSERT INTO t(name, formula) VALUES ('c', '3')}
    see [answers]
    do {ROLLBACK TO y}
    see [answers]
    do {ROLLBACK TO x; UPDATE t SET formula = '20' WHERE rowid = 2; RELEASE x}
    see [answers]
} {
    10|2|3
    10|2|NULL
    1|20|NULL
}

stored first-use-is-rolled-back {
    open_file other
    do {BEGIN; DELETE FROM t WHERE rowid = 1} other
    see [answers other]
    do ROLLBACK other
    see [answers other]
} {
    NULL|2|NULL
    1|2|NULL
}

stored rollback-of-create-and-drop {
    do {BEGIN; DROP TABLE t; CREATE VIRTUAL TABLE t USING MODULE}
    do {INSERT INTO t(name, formula) VALUES ('c', '3')}
    see [answers]
    do ROLLBACK
    see [answers]
} {
    NULL|NULL|3
    1|2|NULL
}

foreach begin {"" BEGIN} {
    foreach clause {"" "OR IGNORE" "OR FAIL" "OR REPLACE"} {
        stored "faulty-row $begin $clause" {
            do $begin
            foreach statement [list \
                "INSERT $clause INTO t(name, formula) VALUES ('c', '3'), ('d', '1 +')" \
                "UPDATE $clause t SET formula = CASE rowid WHEN 1 THEN '10' ELSE '1 +' END"] {
                see "[string range [run $statement] 0 8]|[answers]"
            }
        } {
            error: t:|1|2|NULL
            error: t:|1|2|NULL
        }
    }
}

# What an ordinary table does is the measure.
foreach clause {ABORT FAIL IGNORE REPLACE ROLLBACK} {
    foreach statement {
        {INSERT OR %s INTO %s(rowid, name, formula) VALUES (5, 'c', '3'), (1, 'a', '9'), (6, 'd', '4')}
        {INSERT OR %s INTO %s(rowid, name, formula) VALUES (1, 'a', '9')}
        {UPDATE OR %s %s SET rowid = 2 WHERE rowid = 1}
    } {
        stored "conflict $clause $statement" {
            do {CREATE TABLE o(name, formula); INSERT INTO o SELECT name, formula FROM t}
            foreach table {t o} {
                do "BEGIN; INSERT INTO $table\(rowid, name, formula) VALUES (40, 'e', '5')"
                set outcome($table) [list [catch {db eval [format $statement $clause $table]}] \
                    [expr {[db errorcode] % 256}] [run {SELECT changes(), last_insert_rowid()}] \
                    [run "SELECT rowid, name, formula FROM $table"] [catch {db eval COMMIT}]]
            }
            see [expr {$outcome(t) eq $outcome(o) ? "alike" : [array get outcome]}]
            see [expr {[answers] eq [run {SELECT (SELECT formula + 0 FROM o WHERE name = 'a'),
                (SELECT formula + 0 FROM o WHERE name = 'b'),
                (SELECT formula + 0 FROM o WHERE name = 'c')}]}]
        } {
            alike
            1
        }
    }
}

stored rowid-errors {
    do {INSERT INTO t(rowid, name, formula) VALUES (2, 'c', '3')}
    do {UPDATE t SET rowid = 'x' WHERE rowid = 1}
    see [answers]
} {
    error: t: there is a NOUN 2 already; give another rowid, or write OR REPLACE
    error: t: datatype mismatch
    1|2|NULL
}

stored counters {
    foreach statement {
        {INSERT INTO t(rowid, name, formula) VALUES (-5, 'c', '3'), (70, 'd', '4'), (NULL, 'e', '5')}
        {UPDATE t SET formula = '0' WHERE rowid < 3}
        {DELETE FROM t WHERE rowid > 3}
        {SELECT 1 WHERE ASK(t, a)}
        {CREATE VIRTUAL TABLE u USING MODULE}
    } {
        do "$statement; SELECT changes(), last_insert_rowid()"
    }
} {
    3|71
    3|71
    2|71
    2|71
    2|71
}

foreach mode {DELETE WAL} {
    stored other-connection-$mode {
        open_file other
        do {BEGIN; UPDATE t SET formula = '10' WHERE rowid = 1} other
        see "[answers] [answers other]"
        do COMMIT other
        see [answers]
        add_many 300 other
        do {DELETE FROM t WHERE rowid = 2} other
        see [answers]
        do {DROP TABLE t; CREATE VIRTUAL TABLE t USING MODULE} other
        see [answers]
    } {
        1|2|NULL 10|2|NULL
        10|2|NULL
        10|NULL|NULL
        NULL|NULL|NULL
    } "PRAGMA journal_mode = $mode"
}

stored snapshot {
    open_file other
    do BEGIN
    see [answers]
    do {UPDATE t SET formula = '10' WHERE rowid = 1} other
    see [answers]
    do COMMIT
    see [answers]
} {
    1|2|NULL
    1|2|NULL
    10|2|NULL
} {PRAGMA journal_mode = WAL}

# After some rows the stamp is no longer read with a statement.
set many_asks "SELECT ASK(t, a, i) AS a FROM [numbers 60]"

foreach table {t t_ROWS} {
    stored changes-during-a-statement-$table {
        set position 0
        set values {}
        do BEGIN
        db eval [expanded $many_asks] {
            lappend values $a
            switch [incr position] {
                20 {do "SAVEPOINT x; UPDATE $table SET formula = '7' WHERE rowid = 1"}
                40 {do {ROLLBACK TO x}}
            }
        }
        see [join $values ""]
    } [string repeat 1 20][string repeat 7 20][string repeat 1 20]
}

# Outside a transaction, not even the stamp is read for as long as the connection changes no row.
foreach {name change} {
    commit {UPDATE t SET formula = '7' WHERE rowid = 1}
    by-hand {UPDATE t_ROWS SET formula = '7' WHERE rowid = 1}
    transaction {BEGIN; UPDATE t SET formula = '7' WHERE rowid = 1}
} {
    stored first-change-during-a-statement-$name {
        set position 0
        set values {}
        db eval [expanded $many_asks] {
            lappend values $a
            switch [incr position] {
                20 {do $change}
                40 {do [expr {$name eq "transaction" ? "ROLLBACK" : "UPDATE t SET formula = '1'"}]}
            }
        }
        see [join $values ""]
    } [string repeat 1 20][string repeat 7 20][string repeat 1 20]
}

stored no-lock-is-left {
    open_file other
    see [llength [db eval [expanded $many_asks]]]
    do {UPDATE t SET formula = '10' WHERE rowid = 1} other
    see [answers]
} {
    60
    10|2|NULL
}

# Whether answering reads all rows, by how many instructions SQLite runs for it.
proc cost {} {
    set ::instructions 0
    db progress 1 {incr ::instructions; expr 0}
    set result [answers]
    db progress 0 ""
    return "[expr {$::instructions > 2000 ? "all" : "few"}] $result"
}

stored no-rebuild {
    open_file other
    add_many 1000
    see [cost]
    do {CREATE TABLE log(x); INSERT INTO log VALUES (1); CREATE TEMP TABLE scratch(x)}
    see [cost]
    do {INSERT INTO log VALUES (2)} other
    see [cost]
    do {UPDATE t SET formula = '10' WHERE rowid = 1}
    see [cost]
    do {DELETE FROM t WHERE rowid = 2} other
    see [cost]
    do {BEGIN; INSERT INTO t(name, formula) VALUES ('c', '3')}
    see [cost]
    do ROLLBACK
    see [cost]
    do {SELECT count(*) FROM t_changes}
} {
    all 1|2|NULL
    few 1|2|NULL
    few 1|2|NULL
    few 10|2|NULL
    few 10|NULL|NULL
    few 10|NULL|3
    few 10|NULL|NULL
    256
}

stored rollback-past-the-log {
    do BEGIN
    for {set i 0} {$i < 300} {incr i} {
        do "UPDATE t SET formula = $i WHERE rowid = [expr {$i == 0 ? 1 : 2}]"
        answers
    }
    see [answers]
    do ROLLBACK
    see [answers]
} {
    0|299|NULL
    1|2|NULL
}

stored interrupted-build {
    add_many 1000
    set instructions 0
    db progress 100 {expr {[incr instructions] > 5}}
    see [answers]
    db progress 0 ""
    see [answers]
} {
    error: interrupted
    1|2|NULL
}

foreach editor {db plain} {
    stored by-hand-$editor {
        sqlite3 plain $path
        foreach statement {
            {UPDATE t_ROWS SET formula = '10' WHERE rowid = 1}
            {INSERT INTO t_ROWS(name, formula) VALUES ('c', '3')}
            {REPLACE INTO t_ROWS(rowid, name, formula) VALUES (2, 'b', '20')}
            {UPDATE OR REPLACE t_ROWS SET rowid = 2 WHERE rowid = 3}
            {UPDATE t_ROWS SET formula = '11' WHERE rowid = 1; DELETE FROM t_changes}
            {UPDATE t_ROWS SET formula = formula + 1; DELETE FROM t_changes WHERE old_rowid = 1}
            {DELETE FROM t_ROWS}
        } {
            do $statement $editor
            see [answers]
        }
    } {
        10|2|NULL
        10|2|3
        10|20|3
        10|NULL|3
        11|NULL|3
        12|NULL|4
        NULL|NULL|NULL
    }

    stored trigger-dropped-by-$editor {
        sqlite3 plain $path
        set trigger [db onecolumn [expanded {
            SELECT sql FROM sqlite_master WHERE name = 't_ROWS_update'
        }]]
        do "DROP TRIGGER t_ROWS_update; UPDATE t_ROWS SET formula = '5'; $trigger" $editor
        see [answers]
        do {DROP TRIGGER t_ROWS_update; UPDATE t_ROWS SET formula = '6'} $editor
        see [answers]
        do {SELECT formula FROM t}
        do $trigger $editor
        see [answers]
    } {
        5|5|NULL
        error: t: its storage is damaged: a trigger is missing; copy the ROWS into a new table
        '6' / '6'
        6|6|NULL
    }
}

stored unique-index-by-hand {
    do {create unique index once ON t_ROWS(name); REPLACE INTO t_ROWS(name, formula) VALUES ('a', '5')}
    see [answers]
    do {DROP INDEX once; CREATE INDEX by_name ON t_ROWS(name)}
    see [answers]
} {
    error: t: a unique index on its ROWS could delete some unseen; drop it
    5|2|NULL
}

stored nonsense-by-hand {
    do {UPDATE t_ROWS SET name = x'00ff' WHERE rowid = 2}
    see [string match [expanded {error: *t: NOUN 2: *}] [answers]]
    do {UPDATE t SET name = 'c' WHERE rowid = 2}
    see [answers]
} {
    1
    1|NULL|2
}

foreach {damage message} {
    {DELETE FROM t_config}
        {its storage is damaged: the version is missing; copy the ROWS into a new table}
    {UPDATE t_config SET version = 'one'}
        {its storage is damaged: the version is not valid; copy the ROWS into a new table}
    {UPDATE t_config SET stamp = 7}
        {its storage is damaged: the stamp is not valid; copy the ROWS into a new table}
    {DROP TABLE t_config} {no such table: main.t_config}
    {ALTER TABLE t_ROWS RENAME name TO title; DELETE FROM t_ROWS WHERE rowid = 1}
        {no such column: r.name}
    {DROP TABLE t_ROWS; CREATE VIEW t_ROWS AS SELECT rowid, * FROM t}
        {its storage is damaged: a trigger is missing; copy the ROWS into a new table}
} {
    stored "damage $damage" {
        do $damage
        see [answers]
        run {DROP VIEW t_ROWS}
        do {DROP TABLE t; SELECT count(*) FROM sqlite_master}
    } "error: t: $message\n0"
}

set refusal "error: t: it is stored in format version 2, and this sqlite-formula reads only\
    version 1; load a later one"
stored later-version {
    do {UPDATE t_config SET version = 2}
    see [answers]
    do {SELECT * FROM t}
    do {INSERT INTO t(name, formula) VALUES ('c', '3')}
    do {ALTER TABLE t RENAME TO u}
    do {PRAGMA writable_schema = ON;
        UPDATE sqlite_master SET sql = substr(sql, 1, instr(sql || '(', '(') - 1) || '(+ new)'
        WHERE name = 't'}
    open_file other
    see [answers other]
    do {DROP TABLE t} other
} [join [lrepeat 6 $refusal] \n]
