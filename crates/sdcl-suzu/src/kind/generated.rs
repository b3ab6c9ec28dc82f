//! Generated from `crates/sdcl-suzu/suzu.ungram` by `cargo xtask codegen`. Do not edit.

/// The kind of a token or a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(non_camel_case_types, clippy::upper_case_acronyms)]
#[non_exhaustive]
#[repr(u16)]
pub enum SyntaxKind {
    /// Blanks within a line.
    WHITESPACE,
    /// White space with a line break in it.
    NEWLINE,
    /// From `#` to the end of the line.
    COMMENT,
    /// A byte-order mark.
    BOM,
    /// Text that could not be read.
    ERROR,
    /// Letters, digits and `_`, with no digit first.
    NAME,
    /// A string with its quotes.
    STRING,
    /// A whole number: decimal, `\b101` or `\xFF`.
    NUMBER,
    /// `true`
    TRUE_KW,
    /// `false`
    FALSE_KW,
    /// `none`
    NONE_KW,
    /// `option`
    OPTION_KW,
    /// `list`
    LIST_KW,
    /// `expect`
    EXPECT_KW,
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
    /// `,`
    COMMA,
    /// `:`
    COLON,
    /// `.`
    DOT,
    /// The bar beside a cell.
    PIPE,
    /// The operator that makes a table.
    TABLE_SIGN,
    /// `&`
    AMPERSAND,
    /// `+`
    PLUS,
    /// `-`
    MINUS,
    /// `*`
    STAR,
    /// `/`
    SLASH,
    /// `%`
    PERCENT,
    /// A whole file.
    SOURCE_FILE,
    /// A name and its members.
    SCHEMA,
    /// A name and its value. The colon may be left out before a table.
    DEFINITION,
    /// `expect(value, "text")`
    EXPECT,
    /// A record or a table that has no name.
    INSTANTIATION,
    /// A member's name, and an expression that gives its type.
    MEMBER,
    /// A string, a number, a boolean or `none`.
    LITERAL,
    /// The name of a definition, a schema, a built-in type or a row's index.
    NAME_REF,
    /// The `:` that starts a cell, and stands for the cell above.
    REPEAT,
    /// Items in square brackets.
    LIST,
    /// An expression in parentheses.
    PAREN,
    /// `-` and its operand.
    NEGATION,
    /// Operands with operators between them, which apply from left to right. An operator that binds
    /// tighter than the one before it is in an operand of its own, so a long chain is still one node.
    OPERATION,
    /// An expression, and the steps that lead on from it.
    ACCESS,
    /// `option{T}` or `list{T}`
    GENERIC,
    /// A list of records, written as rows.
    TABLE,
    /// `.name`
    MEMBER_STEP,
    /// `[index]`
    INDEX_STEP,
    /// `.{ … }`, which makes a record of a schema or of another record.
    RECORD_STEP,
    /// A member's name and its value.
    FIELD,
    /// A table's first line.
    HEADER,
    /// One record of a table.
    ROW,
    /// A member's name, `+` for names of indices, or `&` for names of rows.
    COLUMN,
    /// What stands between two bars. It may be empty.
    CELL,
}

impl SyntaxKind {
    const ALL: &[Self] = &[
        Self::WHITESPACE,
        Self::NEWLINE,
        Self::COMMENT,
        Self::BOM,
        Self::ERROR,
        Self::NAME,
        Self::STRING,
        Self::NUMBER,
        Self::TRUE_KW,
        Self::FALSE_KW,
        Self::NONE_KW,
        Self::OPTION_KW,
        Self::LIST_KW,
        Self::EXPECT_KW,
        Self::L_BRACE,
        Self::R_BRACE,
        Self::L_BRACKET,
        Self::R_BRACKET,
        Self::L_PAREN,
        Self::R_PAREN,
        Self::COMMA,
        Self::COLON,
        Self::DOT,
        Self::PIPE,
        Self::TABLE_SIGN,
        Self::AMPERSAND,
        Self::PLUS,
        Self::MINUS,
        Self::STAR,
        Self::SLASH,
        Self::PERCENT,
        Self::SOURCE_FILE,
        Self::SCHEMA,
        Self::DEFINITION,
        Self::EXPECT,
        Self::INSTANTIATION,
        Self::MEMBER,
        Self::LITERAL,
        Self::NAME_REF,
        Self::REPEAT,
        Self::LIST,
        Self::PAREN,
        Self::NEGATION,
        Self::OPERATION,
        Self::ACCESS,
        Self::GENERIC,
        Self::TABLE,
        Self::MEMBER_STEP,
        Self::INDEX_STEP,
        Self::RECORD_STEP,
        Self::FIELD,
        Self::HEADER,
        Self::ROW,
        Self::COLUMN,
        Self::CELL,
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
