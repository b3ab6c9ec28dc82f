//! The codes of the diagnostics that only Suzu has. Faults that SDCL has too keep SDCL's codes.

sdcl_syntax::define_codes! {
    SYNTAX = "suzu-syntax", Error, "A declaration, an expression or a table row is incomplete.";
    UNSUPPORTED = "suzu-unsupported", Error, "A construct is outside the supported subset of Suzu (schemas and tables).";
    INVALID_ESCAPE = "suzu-invalid-escape", Error, "A backslash in a string is not `\\\"`, `\\\\`, `\\t` or `\\n`.";
    DUPLICATE_NAME = "suzu-duplicate-name", Error, "A name is defined twice or is built in, or a member is declared or set twice.";
    UNKNOWN_NAME = "suzu-unknown-name", Error, "A name is not defined, or is not a member of its record or table.";
    AMBIGUOUS_NAME = "suzu-ambiguous-name", Error, "A name is defined both by a `+` column and somewhere else, and is used.";
    WRONG_TYPE = "suzu-wrong-type", Error, "A value has the wrong type for its member or operator, or a type is used as a value.";
    WRONG_CELLS = "suzu-wrong-cells", Error, "A table row has too many or too few cells, the first row uses `:` to repeat a cell, or a cell of an output column is not a name.";
    OUT_OF_RANGE = "suzu-out-of-range", Error, "A calculation divides by zero or overflows, or an index is outside its list.";
    FAILED_EXPECT = "suzu-failed-expect", Error, "A value's printed form differs from the text in its `expect`.";
}
