//! Generated from `crates/sdcl-suzu/suzu.ungram` by `cargo xtask codegen`. Do not edit.

use rowan::ast::{AstChildren, AstNode, support};

use crate::{SyntaxKind, SyntaxLanguage, SyntaxNode, SyntaxToken};

fn token(parent: &SyntaxNode, kinds: &[SyntaxKind]) -> Option<SyntaxToken> {
    let mut tokens = parent.children_with_tokens().filter_map(|it| it.into_token());
    tokens.find(|it| kinds.contains(&it.kind()))
}

/// A whole file.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SourceFile(SyntaxNode);

impl SourceFile {
    /// Each [`Item`] in it, in source order.
    pub fn items(&self) -> AstChildren<Item> {
        support::children(&self.0)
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

/// A name and its members.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Schema(SyntaxNode);

impl Schema {
    /// Its `NAME` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME])
    }

    /// Its `L_BRACE` token.
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACE])
    }

    /// Each [`Member`] in it, in source order.
    pub fn members(&self) -> AstChildren<Member> {
        support::children(&self.0)
    }

    /// Its `R_BRACE` token.
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACE])
    }
}

impl AstNode for Schema {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::SCHEMA
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A name and its value. The colon may be left out before a table.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Definition(SyntaxNode);

impl Definition {
    /// Its `NAME` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME])
    }

    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }

    /// The [`Expr`] that is its `value`.
    pub fn value(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for Definition {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::DEFINITION
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `expect(value, "text")`
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Expect(SyntaxNode);

impl Expect {
    /// Its `EXPECT_KW` token.
    pub fn expect_kw_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::EXPECT_KW])
    }

    /// Its `L_PAREN` token.
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_PAREN])
    }

    /// The [`Expr`] that is its `value`.
    pub fn value(&self) -> Option<Expr> {
        support::child(&self.0)
    }

    /// Its `COMMA` token.
    pub fn comma_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COMMA])
    }

    /// The [`Expr`] that is its `text`.
    pub fn text(&self) -> Option<Expr> {
        support::children(&self.0).nth(1)
    }

    /// Its `R_PAREN` token.
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_PAREN])
    }
}

impl AstNode for Expect {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::EXPECT
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A record or a table that has no name.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Instantiation(SyntaxNode);

impl Instantiation {
    /// The [`Expr`] that is its `expr`.
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for Instantiation {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::INSTANTIATION
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A member's name, and an expression that gives its type.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Member(SyntaxNode);

impl Member {
    /// Its `NAME` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME])
    }

    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }

    /// The [`Expr`] that is its `ty`.
    pub fn ty(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for Member {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::MEMBER
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A string, a number, a boolean or `none`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Literal(SyntaxNode);

impl Literal {
    /// Its `STRING` or `NUMBER` or `TRUE_KW` or `FALSE_KW` or `NONE_KW` token.
    pub fn value_token(&self) -> Option<SyntaxToken> {
        token(
            &self.0,
            &[
                SyntaxKind::STRING,
                SyntaxKind::NUMBER,
                SyntaxKind::TRUE_KW,
                SyntaxKind::FALSE_KW,
                SyntaxKind::NONE_KW,
            ],
        )
    }
}

impl AstNode for Literal {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::LITERAL
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// The name of a definition, a schema, a built-in type or a row's index.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct NameRef(SyntaxNode);

impl NameRef {
    /// Its `NAME` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME])
    }
}

impl AstNode for NameRef {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::NAME_REF
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// The `:` that starts a cell, and stands for the cell above.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Repeat(SyntaxNode);

impl Repeat {
    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }
}

impl AstNode for Repeat {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::REPEAT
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

    /// Each [`Expr`] in it, in source order.
    pub fn items(&self) -> AstChildren<Expr> {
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

/// An expression in parentheses.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Paren(SyntaxNode);

impl Paren {
    /// Its `L_PAREN` token.
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_PAREN])
    }

    /// The [`Expr`] that is its `expr`.
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }

    /// Its `R_PAREN` token.
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_PAREN])
    }
}

impl AstNode for Paren {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::PAREN
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `-` and its operand.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Negation(SyntaxNode);

impl Negation {
    /// Its `MINUS` token.
    pub fn minus_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::MINUS])
    }

    /// The [`Expr`] that is its `expr`.
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for Negation {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::NEGATION
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// Operands with operators between them, which apply from left to right. An operator that binds
/// tighter than the one before it is in an operand of its own, so a long chain is still one node.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Operation(SyntaxNode);

impl Operation {
    /// Each [`Expr`] in it, in source order.
    pub fn operands(&self) -> AstChildren<Expr> {
        support::children(&self.0)
    }
}

impl AstNode for Operation {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::OPERATION
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// An expression, and the steps that lead on from it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Access(SyntaxNode);

impl Access {
    /// The [`Expr`] that is its `base`.
    pub fn base(&self) -> Option<Expr> {
        support::child(&self.0)
    }

    /// Each [`Step`] in it, in source order.
    pub fn steps(&self) -> AstChildren<Step> {
        support::children(&self.0)
    }
}

impl AstNode for Access {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::ACCESS
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `option{T}` or `list{T}`
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Generic(SyntaxNode);

impl Generic {
    /// Its `OPTION_KW` or `LIST_KW` token.
    pub fn keyword_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::OPTION_KW, SyntaxKind::LIST_KW])
    }

    /// Its `L_BRACE` token.
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACE])
    }

    /// The [`Expr`] that is its `expr`.
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }

    /// Its `R_BRACE` token.
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACE])
    }
}

impl AstNode for Generic {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::GENERIC
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A list of records, written as rows.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Table(SyntaxNode);

impl Table {
    /// Its `TABLE_SIGN` token.
    pub fn table_sign_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::TABLE_SIGN])
    }

    /// The [`Expr`] that is its `schema`.
    pub fn schema(&self) -> Option<Expr> {
        support::child(&self.0)
    }

    /// Its `L_BRACE` token.
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACE])
    }

    /// The [`Header`] that is its `header`.
    pub fn header(&self) -> Option<Header> {
        support::child(&self.0)
    }

    /// Each [`Row`] in it, in source order.
    pub fn rows(&self) -> AstChildren<Row> {
        support::children(&self.0)
    }

    /// Its `R_BRACE` token.
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACE])
    }
}

impl AstNode for Table {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::TABLE
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `.name`
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct MemberStep(SyntaxNode);

impl MemberStep {
    /// Its `DOT` token.
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::DOT])
    }

    /// Its `NAME` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME])
    }
}

impl AstNode for MemberStep {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::MEMBER_STEP
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `[index]`
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct IndexStep(SyntaxNode);

impl IndexStep {
    /// Its `L_BRACKET` token.
    pub fn l_bracket_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACKET])
    }

    /// The [`Expr`] that is its `expr`.
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }

    /// Its `R_BRACKET` token.
    pub fn r_bracket_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACKET])
    }
}

impl AstNode for IndexStep {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::INDEX_STEP
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `.{ … }`, which makes a record of a schema or of another record.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct RecordStep(SyntaxNode);

impl RecordStep {
    /// Its `DOT` token.
    pub fn dot_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::DOT])
    }

    /// Its `L_BRACE` token.
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACE])
    }

    /// Each [`Field`] in it, in source order.
    pub fn fields(&self) -> AstChildren<Field> {
        support::children(&self.0)
    }

    /// Its `R_BRACE` token.
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACE])
    }
}

impl AstNode for RecordStep {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::RECORD_STEP
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A member's name and its value.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Field(SyntaxNode);

impl Field {
    /// Its `NAME` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME])
    }

    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }

    /// The [`Expr`] that is its `value`.
    pub fn value(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for Field {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::FIELD
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A table's first line.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Header(SyntaxNode);

impl Header {
    /// Its `PIPE` token.
    pub fn pipe_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::PIPE])
    }

    /// Each [`Column`] in it, in source order.
    pub fn columns(&self) -> AstChildren<Column> {
        support::children(&self.0)
    }
}

impl AstNode for Header {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::HEADER
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// One record of a table.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Row(SyntaxNode);

impl Row {
    /// Its `PIPE` token.
    pub fn pipe_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::PIPE])
    }

    /// Each [`Cell`] in it, in source order.
    pub fn cells(&self) -> AstChildren<Cell> {
        support::children(&self.0)
    }
}

impl AstNode for Row {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::ROW
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A member's name, `+` for names of indices, or `&` for names of rows.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Column(SyntaxNode);

impl Column {
    /// Its `NAME` or `PLUS` or `AMPERSAND` token.
    pub fn title_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME, SyntaxKind::PLUS, SyntaxKind::AMPERSAND])
    }
}

impl AstNode for Column {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::COLUMN
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// What stands between two bars. It may be empty.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Cell(SyntaxNode);

impl Cell {
    /// The [`Expr`] that is its `expr`.
    pub fn expr(&self) -> Option<Expr> {
        support::child(&self.0)
    }
}

impl AstNode for Cell {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::CELL
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// What stands at the top of a file.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Item {
    /// See [`Schema`].
    Schema(Schema),
    /// See [`Definition`].
    Definition(Definition),
    /// See [`Expect`].
    Expect(Expect),
    /// See [`Instantiation`].
    Instantiation(Instantiation),
}

impl AstNode for Item {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        Schema::can_cast(kind)
            || Definition::can_cast(kind)
            || Expect::can_cast(kind)
            || Instantiation::can_cast(kind)
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        match node.kind() {
            kind if Schema::can_cast(kind) => Schema::cast(node).map(Self::Schema),
            kind if Definition::can_cast(kind) => Definition::cast(node).map(Self::Definition),
            kind if Expect::can_cast(kind) => Expect::cast(node).map(Self::Expect),
            kind if Instantiation::can_cast(kind) => {
                Instantiation::cast(node).map(Self::Instantiation)
            }
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode {
        match self {
            Self::Schema(it) => it.syntax(),
            Self::Definition(it) => it.syntax(),
            Self::Expect(it) => it.syntax(),
            Self::Instantiation(it) => it.syntax(),
        }
    }
}

/// A value or a type.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expr {
    /// See [`Literal`].
    Literal(Literal),
    /// See [`NameRef`].
    NameRef(NameRef),
    /// See [`Repeat`].
    Repeat(Repeat),
    /// See [`List`].
    List(List),
    /// See [`Paren`].
    Paren(Paren),
    /// See [`Negation`].
    Negation(Negation),
    /// See [`Operation`].
    Operation(Operation),
    /// See [`Access`].
    Access(Access),
    /// See [`Generic`].
    Generic(Generic),
    /// See [`Table`].
    Table(Table),
}

impl AstNode for Expr {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        Literal::can_cast(kind)
            || NameRef::can_cast(kind)
            || Repeat::can_cast(kind)
            || List::can_cast(kind)
            || Paren::can_cast(kind)
            || Negation::can_cast(kind)
            || Operation::can_cast(kind)
            || Access::can_cast(kind)
            || Generic::can_cast(kind)
            || Table::can_cast(kind)
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        match node.kind() {
            kind if Literal::can_cast(kind) => Literal::cast(node).map(Self::Literal),
            kind if NameRef::can_cast(kind) => NameRef::cast(node).map(Self::NameRef),
            kind if Repeat::can_cast(kind) => Repeat::cast(node).map(Self::Repeat),
            kind if List::can_cast(kind) => List::cast(node).map(Self::List),
            kind if Paren::can_cast(kind) => Paren::cast(node).map(Self::Paren),
            kind if Negation::can_cast(kind) => Negation::cast(node).map(Self::Negation),
            kind if Operation::can_cast(kind) => Operation::cast(node).map(Self::Operation),
            kind if Access::can_cast(kind) => Access::cast(node).map(Self::Access),
            kind if Generic::can_cast(kind) => Generic::cast(node).map(Self::Generic),
            kind if Table::can_cast(kind) => Table::cast(node).map(Self::Table),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode {
        match self {
            Self::Literal(it) => it.syntax(),
            Self::NameRef(it) => it.syntax(),
            Self::Repeat(it) => it.syntax(),
            Self::List(it) => it.syntax(),
            Self::Paren(it) => it.syntax(),
            Self::Negation(it) => it.syntax(),
            Self::Operation(it) => it.syntax(),
            Self::Access(it) => it.syntax(),
            Self::Generic(it) => it.syntax(),
            Self::Table(it) => it.syntax(),
        }
    }
}

/// One step of an access.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// See [`MemberStep`].
    MemberStep(MemberStep),
    /// See [`IndexStep`].
    IndexStep(IndexStep),
    /// See [`RecordStep`].
    RecordStep(RecordStep),
}

impl AstNode for Step {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        MemberStep::can_cast(kind) || IndexStep::can_cast(kind) || RecordStep::can_cast(kind)
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        match node.kind() {
            kind if MemberStep::can_cast(kind) => MemberStep::cast(node).map(Self::MemberStep),
            kind if IndexStep::can_cast(kind) => IndexStep::cast(node).map(Self::IndexStep),
            kind if RecordStep::can_cast(kind) => RecordStep::cast(node).map(Self::RecordStep),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode {
        match self {
            Self::MemberStep(it) => it.syntax(),
            Self::IndexStep(it) => it.syntax(),
            Self::RecordStep(it) => it.syntax(),
        }
    }
}
