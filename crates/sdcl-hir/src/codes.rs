//! The codes of diagnostics about reading files and resolving references.

sdcl_syntax::define_codes! {
    NOT_UTF8 = "not-utf8", Error, "The file is not valid UTF-8.";
    DUPLICATE_KEY = "duplicate-key", Error, "A key is written twice in one section.";
    UNKNOWN_KEY = "unknown-key", Error, "A path refers to a key that does not exist.";
    NOT_A_SECTION = "not-a-section", Error, "A merge line refers to something other than a section.";
    CYCLE = "cycle", Error, "A value depends on itself.";
    UNSET_VARIABLE = "unset-variable", Error, "An environment variable is not set, or is not valid Unicode.";
    ENV_DENIED = "env-denied", Error, "The document is not allowed to read environment variables.";
    FILE_DENIED = "file-denied", Error, "The document is not allowed to read the file that it refers to.";
    UNREADABLE_FILE = "unreadable-file", Error, "A referenced file is missing, unreadable, or not a regular text file.";
    CHAIN_TOO_LONG = "chain-too-long", Error, "A chain of references is more than 256 references long.";
    EXPANSION_TOO_LARGE = "expansion-too-large", Error, "Evaluation adds more values or text than the limit allows.";
    WRONG_VALUE = "wrong-value", Error, "A value does not match the Rust type that it is loaded into.";
    MISSING_KEY = "missing-key", Error, "A section is missing a key that its Rust type requires.";
    UNEXPECTED_KEY = "unexpected-key", Error, "A section has a key that its Rust type does not accept.";

    UTF16 = "utf16", Layout, "The file is UTF-16 with a byte-order mark.";

    MERGE_REPLACES_KEY = "merge-replaces-key", Warning, "A merge line replaces a key that is written above it.";
    AMBIGUOUS_PATH = "ambiguous-path", Warning, "A path matches two different keys, because a key contains a dot.";
}
