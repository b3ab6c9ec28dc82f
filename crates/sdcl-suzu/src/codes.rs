//! The codes of the diagnostics that only Suzu has. Faults that SDCL has too keep SDCL's codes.

sdcl_syntax::define_codes! {
    SYNTAX = "suzu-syntax", Error, "A declaration, an expression or a row lacks a part.";
    UNSUPPORTED = "suzu-unsupported", Error, "A construct is no part of Suzu's schemas and tables, the part of the language that is read.";
    INVALID_ESCAPE = "suzu-invalid-escape", Error, "A backslash in a string is not `\\\"`, `\\\\`, `\\t` or `\\n`.";
    DUPLICATE_NAME = "suzu-duplicate-name", Error, "A name is defined twice or is built in, or a member is declared or set twice.";
    UNKNOWN_NAME = "suzu-unknown-name", Error, "A name is not defined, or is no member of its record or table.";
    AMBIGUOUS_NAME = "suzu-ambiguous-name", Error, "A name that is used comes from a `+` column and from somewhere else too.";
    WRONG_TYPE = "suzu-wrong-type", Error, "A value does not fit its member or its operator, or a type stands for a value.";
    WRONG_CELLS = "suzu-wrong-cells", Error, "A row has too many or too few cells, the first row repeats, or an output column holds no name.";
    OUT_OF_RANGE = "suzu-out-of-range", Error, "A calculation divides by zero or overflows, or an index is outside its list.";
    FAILED_EXPECT = "suzu-failed-expect", Error, "A value does not print as its `expect` says.";
}
