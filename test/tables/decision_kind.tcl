# A decision table, for the tests that every kind of stored table must pass.
source [file join [file dirname [info script]] stored_kind.tcl]

array set kind {
    module {decision_table(name TEXT, formula FORMULA)}
    noun rule
    ask {(SELECT formula FROM \1('\2') WHERE \3)}
}
