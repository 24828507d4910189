# A package, for the tests that every kind of stored table must pass.
source [file join [file dirname [info script]] stored_kind.tcl]

array set kind {
    module formula_package
    noun definition
    ask {eval('try(\1.\2())', 'row', \3)}
    caller {eval: 1:5: }
}
