//! Generated from `crates/sdcl-syntax/sdcl.ungram` by `cargo xtask codegen`. Do not edit.

use rowan::ast::{AstChildren, AstNode, support};

use sdcl_syntax::{SyntaxKind, SyntaxLanguage, SyntaxNode, SyntaxToken};

fn token(parent: &SyntaxNode, kinds: &[SyntaxKind]) -> Option<SyntaxToken> {
    let mut tokens = parent.children_with_tokens().filter_map(|it| it.into_token());
    tokens.find(|it| kinds.contains(&it.kind()))
}

/// A whole file.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SourceFile(SyntaxNode);

impl SourceFile {
    /// Its `BOM` token.
    pub fn bom_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::BOM])
    }

    /// Its `DASHES` token.
    pub fn dashes_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::DASHES])
    }

    /// Each [`Statement`] in it, in source order.
    pub fn statements(&self) -> AstChildren<Statement> {
        support::children(&self.0)
    }

    /// Its `BODY` token.
    pub fn body_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::BODY])
    }
}

impl AstNode for SourceFile {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::SOURCE_FILE
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A key and its value.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Entry(SyntaxNode);

impl Entry {
    /// Its `BARE_KEY` or `QUOTED_KEY` token.
    pub fn key_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::BARE_KEY, SyntaxKind::QUOTED_KEY])
    }

    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }

    /// Its `STRING` or `INTEGER` or `FLOAT` or `TRUE_KW` or `FALSE_KW` or `NULL_KW` token.
    pub fn scalar_token(&self) -> Option<SyntaxToken> {
        token(
            &self.0,
            &[
                SyntaxKind::STRING,
                SyntaxKind::INTEGER,
                SyntaxKind::FLOAT,
                SyntaxKind::TRUE_KW,
                SyntaxKind::FALSE_KW,
                SyntaxKind::NULL_KW,
            ],
        )
    }

    /// The [`Compound`] that is its `compound`.
    pub fn compound(&self) -> Option<Compound> {
        support::child(&self.0)
    }
}

impl AstNode for Entry {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::ENTRY
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `(path)` or `((path))`, after `.[env].` or `.[file].` if it leaves the file.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Reference(SyntaxNode);

impl Reference {
    /// Its `DOT` token.
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::DOT])
    }

    /// Its `L_BRACKET` token.
    pub fn l_bracket_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACKET])
    }

    /// Its `ENV_KW` token.
    pub fn env_kw_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::ENV_KW])
    }

    /// Its `FILE_NAME` token.
    pub fn file_name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::FILE_NAME])
    }

    /// Its `R_BRACKET` token.
    pub fn r_bracket_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACKET])
    }

    /// Its `L_PAREN` or `L_PAREN2` token.
    pub fn opener_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_PAREN, SyntaxKind::L_PAREN2])
    }

    /// Its `PATH` token.
    pub fn path_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::PATH])
    }

    /// Its `R_PAREN` or `R_PAREN2` token.
    pub fn closer_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_PAREN, SyntaxKind::R_PAREN2])
    }
}

impl AstNode for Reference {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::REFERENCE
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// Statements in braces.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Section(SyntaxNode);

impl Section {
    /// Its `L_BRACE` token.
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACE])
    }

    /// Each [`Statement`] in it, in source order.
    pub fn statements(&self) -> AstChildren<Statement> {
        support::children(&self.0)
    }

    /// Its `R_BRACE` token.
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACE])
    }
}

impl AstNode for Section {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::SECTION
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// Items in square brackets.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct List(SyntaxNode);

impl List {
    /// Its `L_BRACKET` token.
    pub fn l_bracket_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACKET])
    }

    /// Each [`Compound`] in it, in source order.
    pub fn compounds(&self) -> AstChildren<Compound> {
        support::children(&self.0)
    }

    /// Its `R_BRACKET` token.
    pub fn r_bracket_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACKET])
    }
}

impl AstNode for List {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::LIST
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A line of a section: an entry, or a reference that merges or inserts.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Statement {
    /// See [`Entry`].
    Entry(Entry),
    /// See [`Reference`].
    Reference(Reference),
}

impl AstNode for Statement {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        Entry::can_cast(kind) || Reference::can_cast(kind)
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        match node.kind() {
            kind if Entry::can_cast(kind) => Entry::cast(node).map(Self::Entry),
            kind if Reference::can_cast(kind) => Reference::cast(node).map(Self::Reference),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode {
        match self {
            Self::Entry(it) => it.syntax(),
            Self::Reference(it) => it.syntax(),
        }
    }
}

/// A value that is a node. Scalars are tokens.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Compound {
    /// See [`Section`].
    Section(Section),
    /// See [`List`].
    List(List),
    /// See [`Reference`].
    Reference(Reference),
}

impl AstNode for Compound {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        Section::can_cast(kind) || List::can_cast(kind) || Reference::can_cast(kind)
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        match node.kind() {
            kind if Section::can_cast(kind) => Section::cast(node).map(Self::Section),
            kind if List::can_cast(kind) => List::cast(node).map(Self::List),
            kind if Reference::can_cast(kind) => Reference::cast(node).map(Self::Reference),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode {
        match self {
            Self::Section(it) => it.syntax(),
            Self::List(it) => it.syntax(),
            Self::Reference(it) => it.syntax(),
        }
    }
}

/// What has statements or items in it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Block {
    /// See [`SourceFile`].
    SourceFile(SourceFile),
    /// See [`Section`].
    Section(Section),
    /// See [`List`].
    List(List),
}

impl AstNode for Block {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        SourceFile::can_cast(kind) || Section::can_cast(kind) || List::can_cast(kind)
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        match node.kind() {
            kind if SourceFile::can_cast(kind) => SourceFile::cast(node).map(Self::SourceFile),
            kind if Section::can_cast(kind) => Section::cast(node).map(Self::Section),
            kind if List::can_cast(kind) => List::cast(node).map(Self::List),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode {
        match self {
            Self::SourceFile(it) => it.syntax(),
            Self::Section(it) => it.syntax(),
            Self::List(it) => it.syntax(),
        }
    }
}
