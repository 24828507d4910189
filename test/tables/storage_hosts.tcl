# Any kind of stored table among SQLite's other features. See stored_kind.tcl.

stored attach-and-temp {
    do "ATTACH '$folder/second.db' AS \"my db\""
    do {CREATE VIRTUAL TABLE "my db".t USING MODULE; CREATE VIRTUAL TABLE "my db".u USING MODULE}
    do {INSERT INTO "my db".t(name, formula) VALUES ('a', '5')}
    do {INSERT INTO u(name, formula) VALUES ('a', '6')}
    see "[answers] [answers db u]"
    do {CREATE VIRTUAL TABLE temp.t USING MODULE; INSERT INTO t(name, formula) VALUES ('a', '7')}
    do {UPDATE main.t SET formula = '10' WHERE rowid = 1}
    see [answers]
    do {ALTER TABLE main.t RENAME TO m; ALTER TABLE temp.t RENAME TO v}
    do {UPDATE v SET formula = '8'; UPDATE m SET formula = '11' WHERE rowid = 1}
    see "[answers db m] [answers db v] [answers]"
    do "DETACH \"my db\"; ATTACH '$folder/second.db' AS renamed; UPDATE t SET formula = '9'"
    see [answers]
} {
    1|2|NULL 6|NULL|NULL
    7|NULL|NULL
    11|2|NULL 8|NULL|NULL 5|NULL|NULL
    9|NULL|NULL
}

stored read-only {
    sqlite3 other $path -readonly 1
    other enable_load_extension 1
    other eval {SELECT load_extension($extension)}
    see [answers other]
    do {DELETE FROM t} other
    do {DELETE FROM t WHERE rowid = 1}
    see [answers other]
} {
    1|2|NULL
    error: attempt to write a readonly database
    NULL|2|NULL
}

foreach encoding {UTF-16le UTF-16be} {
    stored $encoding {
        do {INSERT INTO t(name, formula) VALUES ('é', '"ü€"'); UPDATE t SET rowid = 9 WHERE name = 'é'}
        do "SELECT DISTINCT ASK(t, é, i) FROM [numbers 20]"
        do {SELECT name, formula FROM t WHERE rowid = 9; PRAGMA encoding}
    } "'ü€'\n'é'|'\"ü€\"' / '$encoding'" "PRAGMA encoding = '$encoding'"
}

stored rename {
    do {CREATE VIEW v AS SELECT count(*) FROM t; ALTER TABLE t RENAME TO "a ""b'"}
    do {SELECT name FROM sqlite_master ORDER BY name}
    do {BEGIN; ALTER TABLE "a ""b'" RENAME TO u; DELETE FROM u WHERE rowid = 1}
    see [answers db u]
    do {ROLLBACK; ALTER TABLE "a ""b'" RENAME TO u}
    see [answers db u]
    do {DELETE FROM u_ROWS WHERE rowid = 2; SELECT * FROM v}
    see [answers db u]
} {
    'a "b''' / 'a "b''_changes' / 'a "b''_config' / 'a "b''_ROWS' / 'a "b''_ROWS_delete' / 'a "b''_ROWS_insert' / 'a "b''_ROWS_update' / 'v'
    NULL|2|NULL
    1|2|NULL
    1
    1|NULL|NULL
}

# By the 30th row the stamp is read through a view, which would stay with the renamed table.
foreach last_old {2 30} {
    stored "swap-after-row $last_old" {
        do {CREATE VIRTUAL TABLE u USING MODULE; INSERT INTO u(name, formula) VALUES ('a', '5')}
        set values {}
        db eval [expanded "SELECT i, ASK(t, a, i) AS value FROM [numbers 40]"] {
            lappend values $value
            if {$i == $last_old} {
                db eval {CREATE TABLE x(a); ALTER TABLE x RENAME TO y}
                db eval {ALTER TABLE t RENAME TO old; ALTER TABLE u RENAME TO t}
            }
        }
        see "[lsort -unique [lrange $values 0 $last_old-1]] [lsort -unique [lrange $values $last_old end]]"
    } {1 5}
}

foreach begin {"" BEGIN} {
    stored "name-is-taken $begin" {
        do "CREATE TABLE u_changes(x); $begin"
        do {CREATE VIRTUAL TABLE u USING MODULE}
        do {DELETE FROM t WHERE rowid = 9; ALTER TABLE t RENAME TO u}
        do {DELETE FROM t WHERE rowid = 1; SELECT name FROM sqlite_master WHERE name LIKE 'u%'}
        see [answers]
    } {
        error: u: table "u_changes" already exists
        error: t: there is already another table or index with this name: u_changes
        'u_changes'
        NULL|2|NULL
    }
}

stored drop {
    do {DROP TABLE t; SELECT count(*) FROM sqlite_master; PRAGMA integrity_check}
} {
    0 / 'ok'
}

stored vacuum {
    do {INSERT INTO t(rowid, name, formula) VALUES (70, 'c', '3'); DELETE FROM t WHERE rowid = 1}
    do "VACUUM; VACUUM INTO '$folder/second.db'; UPDATE t SET formula = '20' WHERE rowid = 2"
    see [answers]
    connect other $folder/second.db
    see [answers other]
    do {SELECT rowid FROM t} other
} {
    NULL|20|3
    NULL|2|3
    2 / 70
}

stored backup {
    db backup $folder/second.db
    connect other $folder/second.db
    do {UPDATE t SET formula = '10' WHERE rowid = 1}
    do {UPDATE t SET formula = '20' WHERE rowid = 2} other
    see "[answers] [answers other]"
    db restore $folder/second.db
    see [answers]
    do {UPDATE t SET formula = '11' WHERE rowid = 1}
    db backup $folder/second.db
    see [answers other]
} {
    10|2|NULL 1|20|NULL
    1|20|NULL
    11|20|NULL
}

# The shell that runs on an older library cannot dump anything.
since_sqlite 3.33 {
    stored dump {
        do {INSERT INTO t(rowid, name, formula) VALUES (70, 'c', '3'); DELETE FROM t WHERE rowid = 1}
        set dump [shell ".open $path\n.dump"]
        shell ".open $folder/second.db\n$dump"
        connect other $folder/second.db
        see [answers other]
        do {UPDATE t SET formula = '4' WHERE rowid = 70; SELECT rowid FROM t} other
        see [answers other]
    } {
        NULL|2|3
        2 / 70
        NULL|2|4
    }
}

stored import {
    set empty_cells [string repeat , [expr {[llength [db eval {SELECT * FROM t LIMIT 1}]] - 2}]]
    tcltest::makeFile "c,\"max(1, 3)\"$empty_cells" rows.csv $folder
    see [shell ".open $path\n.load build/formula\n.mode csv\n.import $folder/rows.csv t
        SELECT count(*) FROM t;"]
    tcltest::removeFile rows.csv $folder
    see [answers]
} {
    3
    1|2|3
}

stored defensive {
    open_file other
    other config defensive 1
    # Makes the connection read the schema again, now that it knows the module.
    do {CREATE TABLE log(x)}
    see [answers other]
    do {UPDATE t SET formula = '10' WHERE rowid = 1; ALTER TABLE t RENAME TO u; VACUUM} other
    do {CREATE VIRTUAL TABLE t USING MODULE; INSERT INTO t SELECT * FROM u; DROP TABLE u} other
    foreach statement {
        {UPDATE t_ROWS SET formula = '0'} {DELETE FROM t_ROWS} {INSERT INTO t_ROWS(name) VALUES ('c')}
        {UPDATE t_config SET version = 2}
    } {
        do $statement other
    }
    see [answers other]
} {
    1|2|NULL
    error: table t_changes may not be modified
    error: table t_changes may not be modified
    error: table t_changes may not be modified
    error: table t_config may not be modified
    10|2|NULL
}

stored untrusted-schema {
    do {
        PRAGMA trusted_schema = OFF;
        CREATE VIEW v AS SELECT ASK(t, a);
        CREATE TABLE log(x, y);
        CREATE TRIGGER bump AFTER INSERT ON log BEGIN
            UPDATE t SET formula = new.x WHERE name = 'a';
            UPDATE log SET y = ASK(t, a) WHERE rowid = new.rowid;
        END;
        INSERT INTO log(x) VALUES (5), (6);
        SELECT y FROM log;
        SELECT * FROM v;
    }
} {
    5 / 6 / 6
}

stored triggers-turned-off {
    open_file other
    answers other
    db config enable_trigger 0
    do {UPDATE t SET formula = '10' WHERE rowid = 1}
    see "[answers] [answers other]"
    do {BEGIN; DELETE FROM t}
    see [answers]
    do ROLLBACK
    see [answers]
    do {DELETE FROM t_ROWS WHERE rowid = 2; UPDATE t_config SET stamp = randomblob(8)}
    see [answers other]
} {
    10|2|NULL 10|2|NULL
    NULL|NULL|NULL
    10|2|NULL
    10|NULL|NULL
}

stored own-triggers-on-the-rows {
    do {CREATE TABLE audit(was)}
    do {CREATE TRIGGER keep AFTER UPDATE ON t_ROWS BEGIN INSERT INTO audit VALUES (old.formula); END}
    do {UPDATE t SET formula = '10' WHERE rowid = 1; SELECT * FROM audit}
    do {CREATE TRIGGER again AFTER INSERT ON t_ROWS BEGIN INSERT INTO t(name) VALUES ('d'); END}
    do {INSERT INTO t(name, formula) VALUES ('c', '3')}
    see [answers]
} {
    '1'
    error: t: no such table: main.t
    10|2|NULL
}

stored without-pragmas {
    db authorizer {apply {{action args} {
        expr {$action eq "SQLITE_PRAGMA" ? "SQLITE_DENY" : "SQLITE_OK"}
    }}}
    do {UPDATE t SET formula = '10' WHERE rowid = 1}
    see [answers]
} {
    10|2|NULL
}

foreach pragma {
    count_changes recursive_triggers reverse_unordered_selects foreign_keys legacy_alter_table
} {
    stored $pragma {
        run {REPLACE INTO t(rowid, name, formula) VALUES (1, 'a', '10'); DELETE FROM t WHERE rowid = 2}
        see [answers]
        do {ALTER TABLE t RENAME TO u}
        run {UPDATE u SET formula = '11'}
        see [answers db u]
    } {
        10|NULL|NULL
        11|NULL|NULL
    } "PRAGMA $pragma = ON"
}

stored shared-cache {
    foreach connection {other plain} {
        sqlite3 $connection file:$path?cache=shared -uri 1
    }
    other enable_load_extension 1
    other eval {SELECT load_extension($extension)}
    see [answers other]
    do {UPDATE t_ROWS SET formula = '10' WHERE rowid = 1} plain
    see [answers other]
} {
    1|2|NULL
    10|2|NULL
}

since_sqlite 3.36 {
    stored deserialize {
        set image [db serialize]
        do {UPDATE t SET formula = '10' WHERE rowid = 1}
        see [answers]
        db deserialize $image
        see [answers]
    } {
        10|2|NULL
        1|2|NULL
    }
}

stored loaded-twice {
    see [shell [expanded ".open $path\n.load build/formula\nSELECT ASK(t, a);\n.load build/formula
        UPDATE t SET formula = '10'; SELECT ASK(t, a);"]]
} {
    1
    10
}
