//! The codes of the diagnostics that only SCC has. Faults that SDCL has too keep SDCL's codes.

sdcl_syntax::define_codes! {
    SYNTAX = "scc-syntax", Error, "A morph (an SCC statement or expression) is incomplete, or there is unexpected text.";
    MISSING_BLANK = "scc-missing-blank", Error, "A space is missing on one side of a binary operator, or between two morphs.";
    INVALID_ESCAPE = "scc-invalid-escape", Error, "A `\\u` or `\\U` escape is not a valid character.";
    STRAY_VALUE = "scc-stray-value", Error, "A value without a key appears among other morphs, and would replace their result.";
    NO_VALUE = "scc-no-value", Error, "A value is needed, but the variable is unset, the field is missing, or the morph produces nothing.";
    WRONG_TYPE = "scc-wrong-type", Error, "A morph or an operator is applied to the wrong type of value.";
    ARITHMETIC = "scc-arithmetic", Error, "A calculation divides by zero or overflows.";

    SELECTED_VALUE = "scc-selected-value", Warning, "The body of a selector or a loop is a value without a key, so it replaces the keys around it.";
    DANGLING_KEY = "scc-dangling-key", Warning, "A key has nothing after it on its line, so the assignment on the next line becomes its value.";
    DASHED_ITEM = "scc-dashed-item", Warning, "A line starts with `- `, which is a minus sign in SCC, not a list marker.";
    ASSIGNED_CONDITION = "scc-assigned-condition", Warning, "A condition is an assignment, so it is always true.";
    DOUBTFUL_INCLUDE = "scc-doubtful-include", Warning, "An included file can't be read, but it is included only for some values of the variables.";
}
