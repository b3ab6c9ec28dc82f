//! Generated from `crates/sdcl-syntax/sdcl.ungram` by `cargo xtask codegen`. Do not edit.

/// The kind of a token or a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(non_camel_case_types, clippy::upper_case_acronyms)]
#[non_exhaustive]
#[repr(u16)]
pub enum SyntaxKind {
    /// Blanks within a line.
    WHITESPACE,
    /// White space with a line break in it: trailing blanks, empty lines and the next indentation.
    NEWLINE,
    /// From `#` to the end of the line.
    COMMENT,
    /// Text that could not be read.
    ERROR,
    /// A byte-order mark.
    BOM,
    /// The `---` around front matter.
    DASHES,
    /// Everything after front matter.
    BODY,
    /// `:`
    COLON,
    /// The `.` on either side of a reference's `[source]`.
    DOT,
    /// `{`
    L_BRACE,
    /// `}`
    R_BRACE,
    /// `[`
    L_BRACKET,
    /// `]`
    R_BRACKET,
    /// `(`
    L_PAREN,
    /// `)`
    R_PAREN,
    /// `((`
    L_PAREN2,
    /// `))`
    R_PAREN2,
    /// A key without quotes.
    BARE_KEY,
    /// A key with its quotes.
    QUOTED_KEY,
    /// A string with its quotes.
    STRING,
    /// A number with neither fraction nor exponent.
    INTEGER,
    /// A number with a fraction or an exponent.
    FLOAT,
    /// `true`
    TRUE_KW,
    /// `false`
    FALSE_KW,
    /// `null`
    NULL_KW,
    /// The `env` of `.[env]`.
    ENV_KW,
    /// The file that a reference names.
    FILE_NAME,
    /// A reference's whole path, dots included.
    PATH,
    /// A whole file.
    SOURCE_FILE,
    /// A key and its value.
    ENTRY,
    /// `(path)` or `((path))`, after `.[env].` or `.[file].` if it leaves the file.
    REFERENCE,
    /// Statements in braces.
    SECTION,
    /// Items in square brackets.
    LIST,
}

impl SyntaxKind {
    const ALL: &[Self] = &[
        Self::WHITESPACE,
        Self::NEWLINE,
        Self::COMMENT,
        Self::ERROR,
        Self::BOM,
        Self::DASHES,
        Self::BODY,
        Self::COLON,
        Self::DOT,
        Self::L_BRACE,
        Self::R_BRACE,
        Self::L_BRACKET,
        Self::R_BRACKET,
        Self::L_PAREN,
        Self::R_PAREN,
        Self::L_PAREN2,
        Self::R_PAREN2,
        Self::BARE_KEY,
        Self::QUOTED_KEY,
        Self::STRING,
        Self::INTEGER,
        Self::FLOAT,
        Self::TRUE_KW,
        Self::FALSE_KW,
        Self::NULL_KW,
        Self::ENV_KW,
        Self::FILE_NAME,
        Self::PATH,
        Self::SOURCE_FILE,
        Self::ENTRY,
        Self::REFERENCE,
        Self::SECTION,
        Self::LIST,
    ];

    /// The kind that a green node or token has; `ERROR` for a number that is no kind.
    #[inline]
    pub fn from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::ALL.get(usize::from(raw.0)).copied().unwrap_or(Self::ERROR)
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    #[inline]
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}
