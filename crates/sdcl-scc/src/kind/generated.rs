//! Generated from `crates/sdcl-scc/scc.ungram` by `cargo xtask codegen`. Do not edit.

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
    /// Letters, digits, `_` and `-`.
    NAME,
    /// A string of any form, with its quotes.
    STRING,
    /// A number, with its sign.
    NUMBER,
    /// `true`
    TRUE_KW,
    /// `false`
    FALSE_KW,
    /// `if`
    IF_KW,
    /// `for`
    FOR_KW,
    /// `let`
    LET_KW,
    /// `section`
    SECTION_KW,
    /// `include`
    INCLUDE_KW,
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
    /// `;`
    SEMICOLON,
    /// `.`
    DOT,
    /// `$`
    DOLLAR,
    /// `:>`
    FOCUS,
    /// `:`
    COLON,
    /// `<-`
    ARROW,
    /// `=`
    EQ,
    /// `:=`
    COLON_EQ,
    /// `+=`
    PLUS_EQ,
    /// `-=`
    MINUS_EQ,
    /// `*=`
    STAR_EQ,
    /// `/=`
    SLASH_EQ,
    /// `%=`
    PERCENT_EQ,
    /// `++=`
    PLUS2_EQ,
    /// `/\`
    AND,
    /// `\/`
    OR,
    /// `==`
    EQ2,
    /// `=/=`
    NOT_EQ,
    /// `<`
    LESS,
    /// `>`
    GREATER,
    /// `<=`
    LESS_EQ,
    /// `>=`
    GREATER_EQ,
    /// `<<@`
    IS_IN,
    /// `++`
    PLUS2,
    /// `:+:`
    THEN,
    /// `+`
    PLUS,
    /// `-`
    MINUS,
    /// `*`
    STAR,
    /// `/`
    SLASH,
    /// `<>`
    DIAMOND,
    /// `!`
    BANG,
    /// A whole file.
    SOURCE_FILE,
    /// A string, a number or a boolean.
    LITERAL,
    /// `$name`, or `$$name` or `$(…)` for the variable of a computed name.
    VARIABLE,
    /// Morphs in braces, which apply to one object.
    OBJECT,
    /// Morphs in square brackets, each of which applies to the item at its index.
    ARRAY,
    /// Morphs in parentheses.
    GROUP,
    /// `!` or `-` and its operand.
    PREFIX,
    /// Operands with operators between them, which apply from left to right. An operator that binds
    /// tighter than the one before it is in an operand of its own, so a long chain is still one node.
    OPERATION,
    /// A key, and the morph for that field.
    ASSIGNMENT,
    /// `if`, a variable's name or an expression, and a morph.
    SELECTOR,
    /// `for`, its head, and a morph.
    LOOP,
    /// `let $name = value`
    BINDING,
    /// A morph with a label.
    SECTION,
    /// `include "file"`
    INCLUDE,
    /// A dotted path.
    KEY,
    /// One key of a path: written, or computed in parentheses.
    KEY_PART,
    /// What a selector tests.
    CONDITION,
    /// `($item : items)`
    LOOP_HEAD,
    /// The variable that a loop or a binding sets.
    VARIABLE_NAME,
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
        Self::IF_KW,
        Self::FOR_KW,
        Self::LET_KW,
        Self::SECTION_KW,
        Self::INCLUDE_KW,
        Self::L_BRACE,
        Self::R_BRACE,
        Self::L_BRACKET,
        Self::R_BRACKET,
        Self::L_PAREN,
        Self::R_PAREN,
        Self::SEMICOLON,
        Self::DOT,
        Self::DOLLAR,
        Self::FOCUS,
        Self::COLON,
        Self::ARROW,
        Self::EQ,
        Self::COLON_EQ,
        Self::PLUS_EQ,
        Self::MINUS_EQ,
        Self::STAR_EQ,
        Self::SLASH_EQ,
        Self::PERCENT_EQ,
        Self::PLUS2_EQ,
        Self::AND,
        Self::OR,
        Self::EQ2,
        Self::NOT_EQ,
        Self::LESS,
        Self::GREATER,
        Self::LESS_EQ,
        Self::GREATER_EQ,
        Self::IS_IN,
        Self::PLUS2,
        Self::THEN,
        Self::PLUS,
        Self::MINUS,
        Self::STAR,
        Self::SLASH,
        Self::DIAMOND,
        Self::BANG,
        Self::SOURCE_FILE,
        Self::LITERAL,
        Self::VARIABLE,
        Self::OBJECT,
        Self::ARRAY,
        Self::GROUP,
        Self::PREFIX,
        Self::OPERATION,
        Self::ASSIGNMENT,
        Self::SELECTOR,
        Self::LOOP,
        Self::BINDING,
        Self::SECTION,
        Self::INCLUDE,
        Self::KEY,
        Self::KEY_PART,
        Self::CONDITION,
        Self::LOOP_HEAD,
        Self::VARIABLE_NAME,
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
