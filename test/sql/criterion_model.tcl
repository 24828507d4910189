# Random criteria of numbers with their meaning in SQL, and a table of numbers to try them on.

# A random part of a criterion is {text condition}, where the condition is SQL on the number x.
proc random_item {} {
    set low [expr {[random_below 20] / 2.0}]
    set high [expr {$low + 1 + [random_below 4]}]
    random_pick [list \
        [list $low "x = $low"] \
        [list $low..$high "x BETWEEN $low AND $high"] \
        [list "\[$low..$high)" "x >= $low AND x < $high"] \
        [list "($low..$high\]" "x > $low AND x <= $high"] \
        [list "\]$low..$high\[" "x > $low AND x < $high"]]
}

proc joined {parts separator operator} {
    list [join [lmap part $parts {lindex $part 0}] $separator] \
        "([join [lmap part $parts {lindex $part 1}] " $operator "])"
}

proc several {counts command} {
    lmap each [lrepeat [random_pick $counts] {}] $command
}

proc random_test {} {
    if {[random_below 2]} {
        lassign [random_pick {{> >} {>= >=} {≥ >=} {=> >=} {< <} {<= <=} {≤ <=} {=< <=}}] sign operator
        set bound [random_below 12]
        return [list $sign$bound "x $operator $bound"]
    }
    lassign [joined [several {1 2 3 12} random_item] [random_pick {, ", "}] OR] text condition
    random_pick [list [list =$text $condition] [list [random_pick {<> ≠}]$text "NOT $condition"]]
}

proc random_term {} {
    joined [several {1 1 2 3} random_test] [random_pick {" and " " & " " "}] AND
}

proc random_criterion {} {
    lassign [joined [several {1 1 2 3} random_term] " or " OR] text condition
    expr {[random_below 4] ? [list $text $condition] : [list not($text) "NOT $condition"]}
}

db eval {
    CREATE TABLE sample(x);
    WITH RECURSIVE n(i) AS (SELECT -2 UNION ALL SELECT i + 1 FROM n WHERE i < 60)
    INSERT INTO sample SELECT i / 4.0 FROM n;
}
