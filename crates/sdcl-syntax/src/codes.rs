//! The codes of the parser's diagnostics.

crate::define_codes! {
    UNQUOTED_TEXT = "unquoted-text", Error, "A text value is not in double quotes.";
    MISSPELLED_KEYWORD = "misspelled-keyword", Error, "A word such as `True`, `yes` or `None` is used instead of `true`, `false` or `null`.";
    WRONG_QUOTES = "wrong-quotes", Error, "A string uses single or typographic quotes instead of double quotes.";
    UNTERMINATED_STRING = "unterminated-string", Error, "A string or a quoted key has no closing quote.";
    INVALID_NUMBER = "invalid-number", Error, "A number is in an unsupported form, such as `+1`, `.5`, `1.`, `0x10` or `1_000`.";
    NUMBER_OUT_OF_RANGE = "number-out-of-range", Error, "An integer does not fit in 128 bits, or a float overflows.";
    COMMA = "comma", Error, "Items or entries are separated by a comma.";
    WRONG_SEPARATOR = "wrong-separator", Error, "An equals sign or a full-width colon follows a key.";
    INVALID_CHARACTER = "invalid-character", Error, "A control character, or a special space such as U+00A0, appears outside strings and comments.";
    FOREIGN_COMMENT = "foreign-comment", Error, "A comment starts with `//`, `/*` or `;` instead of `#`.";
    EXPECTED_KEY = "expected-key", Error, "A line of a section does not start with a key or a reference.";
    MISSING_VALUE = "missing-value", Error, "A key has no value.";
    KEYWORD_AS_KEY = "keyword-as-key", Error, "`true`, `false` or `null` is used as a key without quotes.";
    TEXT_AFTER_VALUE = "text-after-value", Error, "A second entry, or other text, follows a value on its line.";
    INVALID_REFERENCE = "invalid-reference", Error, "A reference is not in the form `(path)`, `((path))` or `.[source].(path)`.";
    UNBALANCED_BRACKET = "unbalanced-bracket", Error, "A bracket is never closed, was never opened, or is closed by the wrong kind of bracket.";
    FRONT_MATTER = "front-matter", Error, "Front matter is never closed, or `---` appears somewhere else.";
    CONFLICT_MARKER = "conflict-marker", Error, "The file contains the markers of an unresolved merge conflict.";
    CR_LINE_ENDINGS = "cr-line-endings", Error, "The file's lines end in CR alone.";
    TOO_DEEP = "too-deep", Error, "Values nest more than 128 levels deep, as written or through references.";
    TOO_LARGE = "too-large", Error, "A file is larger than the limit.";

    TRAILING_COMMENT = "trailing-comment", Layout, "A comment follows something else on its line.";
    INDENTATION = "indentation", Layout, "A line is indented with spaces, or with the wrong number of tabs.";
    MISPLACED_COLON = "misplaced-colon", Layout, "A colon is missing before a bracket, is used before another kind of value, or has a space before it.";
    MISSING_SPACE = "missing-space", Layout, "A space is missing between a key and its value, or between two items.";
    MISPLACED_BRACKET = "misplaced-bracket", Layout, "An opening bracket is not on its key's line, or a bracket of a multi-line block shares its line.";
    CROWDED_LIST = "crowded-list", Layout, "A multi-line list has several items on one line, or a single-line list contains a section.";

    ESCAPED_QUOTE = "escaped-quote", Addition, "A string contains the escape `\\\"`.";
    KEY_WITH_BLANKS = "key-with-blanks", Addition, "A quoted key is empty or contains whitespace.";
    NESTED_LIST = "nested-list", Addition, "A list is directly inside another list.";

    LEADING_ZEROS = "leading-zeros", Warning, "A number has leading zeros. It is still read as decimal.";
    SUSPICIOUS_KEY = "suspicious-key", Warning, "A key without double quotes ends in `=` or `：`, is in single or typographic quotes, or contains an invisible character.";
    DOUBTFUL_BACKSLASH = "doubtful-backslash", Warning, "A backslash looks like the start of an escape, but is read as a literal backslash.";
    STRAY_CR = "stray-cr", Warning, "A CR is not part of a line ending. It is ignored.";
}
