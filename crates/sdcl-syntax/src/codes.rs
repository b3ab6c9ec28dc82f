//! The codes of the parser's diagnostics.

crate::define_codes! {
    UNQUOTED_TEXT = "unquoted-text", Error, "Text stands as a value without double quotes.";
    MISSPELLED_KEYWORD = "misspelled-keyword", Error, "A word such as `True`, `yes` or `None` stands for `true`, `false` or `null`.";
    WRONG_QUOTES = "wrong-quotes", Error, "A string has single or typographic quotes.";
    UNTERMINATED_STRING = "unterminated-string", Error, "A string or a quoted key has no closing quote.";
    INVALID_NUMBER = "invalid-number", Error, "A number is spelled like `+1`, `.5`, `1.`, `0x10` or `1_000`.";
    NUMBER_OUT_OF_RANGE = "number-out-of-range", Error, "An integer does not fit 128 bits, or a float overflows.";
    COMMA = "comma", Error, "A comma stands between items or entries.";
    WRONG_SEPARATOR = "wrong-separator", Error, "An equals sign or a full-width colon follows a key.";
    INVALID_CHARACTER = "invalid-character", Error, "A control character, or a space such as U+00A0, stands outside strings and comments.";
    FOREIGN_COMMENT = "foreign-comment", Error, "A comment starts with `//`, `/*` or `;`.";
    EXPECTED_KEY = "expected-key", Error, "A line of a section does not start with a key or a reference.";
    MISSING_VALUE = "missing-value", Error, "A key has no value.";
    KEYWORD_AS_KEY = "keyword-as-key", Error, "`true`, `false` or `null` is a bare key.";
    TEXT_AFTER_VALUE = "text-after-value", Error, "A second entry, or other text, follows a value on its line.";
    INVALID_REFERENCE = "invalid-reference", Error, "A reference is not spelled `(path)`, `((path))` or `.[source].(path)`.";
    UNBALANCED_BRACKET = "unbalanced-bracket", Error, "A bracket is never closed, closes nothing, or closes the wrong kind.";
    FRONT_MATTER = "front-matter", Error, "Front matter is never closed, or `---` stands elsewhere.";
    CONFLICT_MARKER = "conflict-marker", Error, "A merge has left its conflict markers in the file.";
    CR_LINE_ENDINGS = "cr-line-endings", Error, "The file's lines end in CR alone.";
    TOO_DEEP = "too-deep", Error, "Values nest more than 128 levels deep, as written or through references.";
    TOO_LARGE = "too-large", Error, "A file is larger than the limit.";

    TRAILING_COMMENT = "trailing-comment", Layout, "A comment follows something else on its line.";
    INDENTATION = "indentation", Layout, "A line is indented with spaces, or with the wrong number of tabs.";
    MISPLACED_COLON = "misplaced-colon", Layout, "A colon is missing before a bracket, stands before another value, or has a blank before it.";
    MISSING_SPACE = "missing-space", Layout, "Nothing separates a key from its value, or one item from the next.";
    MISPLACED_BRACKET = "misplaced-bracket", Layout, "An opening bracket is not on its key's line, or a bracket of a multi-line block shares its line.";
    CROWDED_LIST = "crowded-list", Layout, "A multi-line list has several items on a line, or a single-line list holds a section.";

    ESCAPED_QUOTE = "escaped-quote", Addition, "A string holds `\\\"`.";
    KEY_WITH_BLANKS = "key-with-blanks", Addition, "A quoted key is empty or has blanks in it.";
    NESTED_LIST = "nested-list", Addition, "A list is an item of a list.";

    LEADING_ZEROS = "leading-zeros", Warning, "A number starts with zeros; it is decimal all the same.";
    SUSPICIOUS_KEY = "suspicious-key", Warning, "A bare key ends in `=` or `：`, is in single or typographic quotes, or has an invisible character.";
    DOUBTFUL_BACKSLASH = "doubtful-backslash", Warning, "A backslash looks like an escape, but is itself.";
    STRAY_CR = "stray-cr", Warning, "A CR is no part of a line ending; it is ignored.";
}
