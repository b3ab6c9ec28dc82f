//! The codes of the diagnostics that only SCC has. Faults that SDCL has too keep SDCL's codes.

sdcl_syntax::define_codes! {
    SYNTAX = "scc-syntax", Error, "A morph lacks a part, or text stands where no morph may start.";
    MISSING_BLANK = "scc-missing-blank", Error, "A binary operator lacks a blank on one side, or nothing separates two morphs.";
    INVALID_ESCAPE = "scc-invalid-escape", Error, "A `\\u` or `\\U` escape names no character.";
    STRAY_VALUE = "scc-stray-value", Error, "A value without a key stands among other morphs, and would replace what they make.";
    NO_VALUE = "scc-no-value", Error, "An unset variable, a missing field or a morph that makes nothing stands where a value is needed.";
    WRONG_TYPE = "scc-wrong-type", Error, "A morph or an operator meets a kind of value that it does not apply to.";
    ARITHMETIC = "scc-arithmetic", Error, "A calculation divides by zero or overflows.";

    SELECTED_VALUE = "scc-selected-value", Warning, "A selector's or a loop's morph is a bare value, which replaces the keys around it.";
    DANGLING_KEY = "scc-dangling-key", Warning, "A key ends its line, so the assignment on the next line is its value.";
    DASHED_ITEM = "scc-dashed-item", Warning, "A line starts with `- `, which subtracts or negates, and starts no item.";
    ASSIGNED_CONDITION = "scc-assigned-condition", Warning, "A condition is an assignment, so it is always true.";
    DOUBTFUL_INCLUDE = "scc-doubtful-include", Warning, "A file can't be read, and only some variables include it.";
}
