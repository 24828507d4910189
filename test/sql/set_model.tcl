# A plain model of sets, for the property tests of the set functions and aggregates.
#
# An element is {kind content}. The content of an array is a list of elements, that of an object a
# dict of them, and that of any other kind its text. A set is a list of elements.

set kinds_in_order {null boolean number string array object}

proc json_of {element} {
    lassign $element kind content
    switch $kind {
        string { return "\"$content\"" }
        array { return "\[[join [lmap each $content {json_of $each}] ,]\]" }
        object { return "{[join [lmap {key each} $content {format {"%s":%s} $key [json_of $each]}] ,]}" }
        default { return $content }
    }
}

proc json_of_set {elements} {
    json_of [list array $elements]
}

# The same text for just those elements that are ==, or with `arrange` lsort, that are =.
proc identity {element {arrange concat}} {
    lassign $element kind content
    switch $kind {
        number { return [list number [regsub {\.0$} $content ""]] }
        array { return [list array [$arrange [lmap each $content {identity $each $arrange}]]] }
        object { return [list object [lsort -stride 2 [dict map {key each} $content {identity $each $arrange}]]] }
        default { return $element }
    }
}

# The elements of `candidates` for which `stock` has a partner (`wanted` 1) or has none (0).
# A partner serves once, unless `is_reused`.
proc partnered {candidates stock wanted {is_reused 0}} {
    set left [lmap element $stock {identity $element}]
    lmap element $candidates {
        set at [lsearch -exact $left [identity $element]]
        if {!$is_reused} {
            set left [lreplace $left $at $at]
        }
        if {($at >= 0) != $wanted} {
            continue
        }
        set element
    }
}

proc model_union {a b} { concat $a [partnered $b $a 0] }
proc model_intersect {a b} { partnered $a $b 1 }
proc model_except {a b} { partnered $a $b 0 }
proc model_without {a b} { partnered $a $b 0 1 }

proc model_distinct {elements} {
    set firsts {}
    foreach element $elements {
        if {![dict exists $firsts [identity $element]]} {
            dict set firsts [identity $element] $element
        }
    }
    dict values $firsts
}

proc order_of_elements {a b} {
    lassign $a kind content
    lassign $b other_kind other
    if {$kind ne $other_kind} {
        return [expr {[lsearch $::kinds_in_order $kind] - [lsearch $::kinds_in_order $other_kind]}]
    }
    switch $kind {
        number { return [expr {($content > $other) - ($content < $other)}] }
        array { return [order_of_lists $content $other] }
        object { return [order_of_lists [sorted_members $content] [sorted_members $other]] }
        default { return [string compare $content $other] }
    }
}

proc order_of_lists {a b} {
    foreach left $a right $b {
        if {$left ne "" && $right ne "" && [set order [order_of_elements $left $right]] != 0} {
            return $order
        }
    }
    expr {[llength $a] - [llength $b]}
}

proc sorted_members {object} {
    concat {*}[lmap {key each} [lsort -stride 2 $object] {list [list string $key] $each}]
}

proc model_sort {elements direction} {
    lsort $direction -command order_of_elements [lmap element $elements {
        lassign $element kind content
        expr {$kind eq "array" ? [list array [model_sort $content $direction]] : $element}
    }]
}

# Few enough to meet often, and many of them alike in some way.
set scalars {
    {null null} {boolean true} {boolean false} {number 0} {number 1} {number 1.0} {number 2}
    {number 2.0} {number -2.5} {number 9007199254740992} {number 9007199254740993} {string {}}
    {string 1} {string true} {string a} {string A} {string a*} {string é}
    {string {a text of more than a block}} {string {a text of more than a blocK}}
}

proc random_element {} {
    set simple {{number 1} {number 1.0} {number 2} {string a}}
    switch [random_below 12] {
        0 { list array [random_set {0 1 2}] }
        1 { list array [list [random_pick $simple] [random_pick $simple]] }
        2 { list object [list {*}[random_pick {{x {null null}} {z {number 1}}}] y [random_pick $simple]] }
        3 { list object [list y [random_pick $simple] z {number 1}] }
        4 - 5 { list number [random_below 40] }
        default { random_pick $::scalars }
    }
}

proc random_set {sizes} {
    lmap each [lrepeat [random_pick $sizes] {}] {random_element}
}
