//! The codes of diagnostics about reading files and resolving references.

sdcl_syntax::define_codes! {
    NOT_UTF8 = "not-utf8", Error, "The file's bytes are not UTF-8.";
    DUPLICATE_KEY = "duplicate-key", Error, "A key is written twice in one section.";
    UNKNOWN_KEY = "unknown-key", Error, "A path leads to no key.";
    NOT_A_SECTION = "not-a-section", Error, "A merge names something other than a section.";
    CYCLE = "cycle", Error, "A value needs itself.";
    UNSET_VARIABLE = "unset-variable", Error, "An environment variable is not set, or is not Unicode.";
    ENV_DENIED = "env-denied", Error, "The document may not read the environment.";
    FILE_DENIED = "file-denied", Error, "The document may not read other files, or not this one.";
    UNREADABLE_FILE = "unreadable-file", Error, "A file that is referred to is missing, unreadable, or not a regular text file.";
    CHAIN_TOO_LONG = "chain-too-long", Error, "More than 256 references each lead to the next.";
    EXPANSION_TOO_LARGE = "expansion-too-large", Error, "Evaluation adds more values or text than the limit.";
    WRONG_VALUE = "wrong-value", Error, "A value does not fit the Rust type that it is loaded into.";
    MISSING_KEY = "missing-key", Error, "A section lacks a key that its Rust type needs.";
    UNEXPECTED_KEY = "unexpected-key", Error, "A section has a key that its Rust type refuses.";

    UTF16 = "utf16", Layout, "The file is UTF-16 with a byte-order mark.";

    MERGE_REPLACES_KEY = "merge-replaces-key", Warning, "A merge replaces a key that is written above it.";
    AMBIGUOUS_PATH = "ambiguous-path", Warning, "Two written keys spell the same path.";
}
