//! Generated from `crates/sdcl-scc/scc.ungram` by `cargo xtask codegen`. Do not edit.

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
    /// Each [`Morph`] in it, in source order.
    pub fn morphs(&self) -> AstChildren<Morph> {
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

/// A string, a number or a boolean.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Literal(SyntaxNode);

impl Literal {
    /// Its `STRING` or `NUMBER` or `TRUE_KW` or `FALSE_KW` token.
    pub fn value_token(&self) -> Option<SyntaxToken> {
        token(
            &self.0,
            &[SyntaxKind::STRING, SyntaxKind::NUMBER, SyntaxKind::TRUE_KW, SyntaxKind::FALSE_KW],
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

/// `$name`, or `$$name` or `$(…)` for the variable of a computed name.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Variable(SyntaxNode);

impl Variable {
    /// Its `DOLLAR` token.
    pub fn dollar_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::DOLLAR])
    }

    /// Its `NAME` or `STRING` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME, SyntaxKind::STRING])
    }

    /// The [`Morph`] that is its `computed`.
    pub fn computed(&self) -> Option<Morph> {
        support::child(&self.0)
    }
}

impl AstNode for Variable {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::VARIABLE
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// Morphs in braces, which apply to one object.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Object(SyntaxNode);

impl Object {
    /// Its `L_BRACE` token.
    pub fn l_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACE])
    }

    /// Each [`Morph`] in it, in source order.
    pub fn morphs(&self) -> AstChildren<Morph> {
        support::children(&self.0)
    }

    /// Its `R_BRACE` token.
    pub fn r_brace_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACE])
    }
}

impl AstNode for Object {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::OBJECT
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// Morphs in square brackets, each of which applies to the item at its index.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Array(SyntaxNode);

impl Array {
    /// Its `L_BRACKET` token.
    pub fn l_bracket_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_BRACKET])
    }

    /// Each [`Morph`] in it, in source order.
    pub fn morphs(&self) -> AstChildren<Morph> {
        support::children(&self.0)
    }

    /// Its `R_BRACKET` token.
    pub fn r_bracket_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_BRACKET])
    }
}

impl AstNode for Array {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::ARRAY
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// Morphs in parentheses.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Group(SyntaxNode);

impl Group {
    /// Its `L_PAREN` token.
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_PAREN])
    }

    /// Each [`Morph`] in it, in source order.
    pub fn morphs(&self) -> AstChildren<Morph> {
        support::children(&self.0)
    }

    /// Its `R_PAREN` token.
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_PAREN])
    }
}

impl AstNode for Group {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::GROUP
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `!` or `-` and its operand.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Prefix(SyntaxNode);

impl Prefix {
    /// Its `BANG` or `MINUS` token.
    pub fn operator_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::BANG, SyntaxKind::MINUS])
    }

    /// The [`Morph`] that is its `operand`.
    pub fn operand(&self) -> Option<Morph> {
        support::child(&self.0)
    }
}

impl AstNode for Prefix {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::PREFIX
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
    /// Each [`Morph`] in it, in source order.
    pub fn operands(&self) -> AstChildren<Morph> {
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

/// A key, and the morph for that field.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Assignment(SyntaxNode);

impl Assignment {
    /// The [`Key`] that is its `key`.
    pub fn key(&self) -> Option<Key> {
        support::child(&self.0)
    }

    /// Its `COLON` or `ARROW` or `EQ` or `COLON_EQ` or `PLUS_EQ` or `MINUS_EQ` or `STAR_EQ` or `SLASH_EQ` or `PERCENT_EQ` or `PLUS2_EQ` token.
    pub fn operator_token(&self) -> Option<SyntaxToken> {
        token(
            &self.0,
            &[
                SyntaxKind::COLON,
                SyntaxKind::ARROW,
                SyntaxKind::EQ,
                SyntaxKind::COLON_EQ,
                SyntaxKind::PLUS_EQ,
                SyntaxKind::MINUS_EQ,
                SyntaxKind::STAR_EQ,
                SyntaxKind::SLASH_EQ,
                SyntaxKind::PERCENT_EQ,
                SyntaxKind::PLUS2_EQ,
            ],
        )
    }

    /// The [`Morph`] that is its `value`.
    pub fn value(&self) -> Option<Morph> {
        support::child(&self.0)
    }
}

impl AstNode for Assignment {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::ASSIGNMENT
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `if`, a variable's name or an expression, and a morph.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Selector(SyntaxNode);

impl Selector {
    /// Its `IF_KW` token.
    pub fn if_kw_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::IF_KW])
    }

    /// The [`Condition`] that is its `condition`.
    pub fn condition(&self) -> Option<Condition> {
        support::child(&self.0)
    }

    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }

    /// Its `FOCUS` token.
    pub fn focus_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::FOCUS])
    }

    /// The [`Morph`] that is its `body`.
    pub fn body(&self) -> Option<Morph> {
        support::child(&self.0)
    }
}

impl AstNode for Selector {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::SELECTOR
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `for`, its head, and a morph.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Loop(SyntaxNode);

impl Loop {
    /// Its `FOR_KW` token.
    pub fn for_kw_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::FOR_KW])
    }

    /// The [`LoopHead`] that is its `loop_head`.
    pub fn loop_head(&self) -> Option<LoopHead> {
        support::child(&self.0)
    }

    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }

    /// Its `FOCUS` token.
    pub fn focus_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::FOCUS])
    }

    /// The [`Morph`] that is its `body`.
    pub fn body(&self) -> Option<Morph> {
        support::child(&self.0)
    }
}

impl AstNode for Loop {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::LOOP
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `let $name = value`
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Binding(SyntaxNode);

impl Binding {
    /// Its `LET_KW` token.
    pub fn let_kw_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::LET_KW])
    }

    /// The [`VariableName`] that is its `variable_name`.
    pub fn variable_name(&self) -> Option<VariableName> {
        support::child(&self.0)
    }

    /// Its `EQ` or `COLON_EQ` token.
    pub fn operator_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::EQ, SyntaxKind::COLON_EQ])
    }

    /// The [`Morph`] that is its `value`.
    pub fn value(&self) -> Option<Morph> {
        support::child(&self.0)
    }
}

impl AstNode for Binding {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::BINDING
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A morph with a label.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Section(SyntaxNode);

impl Section {
    /// Its `SECTION_KW` token.
    pub fn section_kw_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::SECTION_KW])
    }

    /// Its `NAME` or `STRING` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME, SyntaxKind::STRING])
    }

    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }

    /// The [`Morph`] that is its `body`.
    pub fn body(&self) -> Option<Morph> {
        support::child(&self.0)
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

/// `include "file"`
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Include(SyntaxNode);

impl Include {
    /// Its `INCLUDE_KW` token.
    pub fn include_kw_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::INCLUDE_KW])
    }

    /// Its `STRING` token.
    pub fn file_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::STRING])
    }
}

impl AstNode for Include {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::INCLUDE
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A dotted path.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Key(SyntaxNode);

impl Key {
    /// Each [`KeyPart`] in it, in source order.
    pub fn parts(&self) -> AstChildren<KeyPart> {
        support::children(&self.0)
    }
}

impl AstNode for Key {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::KEY
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// One key of a path: written, or computed in parentheses.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct KeyPart(SyntaxNode);

impl KeyPart {
    /// Its `NAME` or `STRING` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME, SyntaxKind::STRING])
    }

    /// The [`Group`] that is its `group`.
    pub fn group(&self) -> Option<Group> {
        support::child(&self.0)
    }
}

impl AstNode for KeyPart {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::KEY_PART
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// What a selector tests.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Condition(SyntaxNode);

impl Condition {
    /// Its `NAME` or `STRING` token.
    pub fn name_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::NAME, SyntaxKind::STRING])
    }

    /// The [`Group`] that is its `group`.
    pub fn group(&self) -> Option<Group> {
        support::child(&self.0)
    }
}

impl AstNode for Condition {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::CONDITION
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// `($item : items)`
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct LoopHead(SyntaxNode);

impl LoopHead {
    /// Its `L_PAREN` token.
    pub fn l_paren_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::L_PAREN])
    }

    /// The [`VariableName`] that is its `variable_name`.
    pub fn variable_name(&self) -> Option<VariableName> {
        support::child(&self.0)
    }

    /// Its `COLON` token.
    pub fn colon_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::COLON])
    }

    /// The [`Morph`] that is its `items`.
    pub fn items(&self) -> Option<Morph> {
        support::child(&self.0)
    }

    /// Its `R_PAREN` token.
    pub fn r_paren_token(&self) -> Option<SyntaxToken> {
        token(&self.0, &[SyntaxKind::R_PAREN])
    }
}

impl AstNode for LoopHead {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::LOOP_HEAD
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// The variable that a loop or a binding sets.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct VariableName(SyntaxNode);

impl VariableName {
    /// The [`Variable`] that is its `variable`.
    pub fn variable(&self) -> Option<Variable> {
        support::child(&self.0)
    }
}

impl AstNode for VariableName {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        kind == SyntaxKind::VARIABLE_NAME
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        Self::can_cast(node.kind()).then_some(Self(node))
    }
    fn syntax(&self) -> &SyntaxNode {
        &self.0
    }
}

/// A change to a target. As an operand, it stands for what it makes of nothing.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Morph {
    /// See [`Literal`].
    Literal(Literal),
    /// See [`Variable`].
    Variable(Variable),
    /// See [`Object`].
    Object(Object),
    /// See [`Array`].
    Array(Array),
    /// See [`Group`].
    Group(Group),
    /// See [`Prefix`].
    Prefix(Prefix),
    /// See [`Operation`].
    Operation(Operation),
    /// See [`Assignment`].
    Assignment(Assignment),
    /// See [`Selector`].
    Selector(Selector),
    /// See [`Loop`].
    Loop(Loop),
    /// See [`Binding`].
    Binding(Binding),
    /// See [`Section`].
    Section(Section),
    /// See [`Include`].
    Include(Include),
}

impl AstNode for Morph {
    type Language = SyntaxLanguage;
    fn can_cast(kind: SyntaxKind) -> bool {
        Literal::can_cast(kind)
            || Variable::can_cast(kind)
            || Object::can_cast(kind)
            || Array::can_cast(kind)
            || Group::can_cast(kind)
            || Prefix::can_cast(kind)
            || Operation::can_cast(kind)
            || Assignment::can_cast(kind)
            || Selector::can_cast(kind)
            || Loop::can_cast(kind)
            || Binding::can_cast(kind)
            || Section::can_cast(kind)
            || Include::can_cast(kind)
    }
    fn cast(node: SyntaxNode) -> Option<Self> {
        match node.kind() {
            kind if Literal::can_cast(kind) => Literal::cast(node).map(Self::Literal),
            kind if Variable::can_cast(kind) => Variable::cast(node).map(Self::Variable),
            kind if Object::can_cast(kind) => Object::cast(node).map(Self::Object),
            kind if Array::can_cast(kind) => Array::cast(node).map(Self::Array),
            kind if Group::can_cast(kind) => Group::cast(node).map(Self::Group),
            kind if Prefix::can_cast(kind) => Prefix::cast(node).map(Self::Prefix),
            kind if Operation::can_cast(kind) => Operation::cast(node).map(Self::Operation),
            kind if Assignment::can_cast(kind) => Assignment::cast(node).map(Self::Assignment),
            kind if Selector::can_cast(kind) => Selector::cast(node).map(Self::Selector),
            kind if Loop::can_cast(kind) => Loop::cast(node).map(Self::Loop),
            kind if Binding::can_cast(kind) => Binding::cast(node).map(Self::Binding),
            kind if Section::can_cast(kind) => Section::cast(node).map(Self::Section),
            kind if Include::can_cast(kind) => Include::cast(node).map(Self::Include),
            _ => None,
        }
    }
    fn syntax(&self) -> &SyntaxNode {
        match self {
            Self::Literal(it) => it.syntax(),
            Self::Variable(it) => it.syntax(),
            Self::Object(it) => it.syntax(),
            Self::Array(it) => it.syntax(),
            Self::Group(it) => it.syntax(),
            Self::Prefix(it) => it.syntax(),
            Self::Operation(it) => it.syntax(),
            Self::Assignment(it) => it.syntax(),
            Self::Selector(it) => it.syntax(),
            Self::Loop(it) => it.syntax(),
            Self::Binding(it) => it.syntax(),
            Self::Section(it) => it.syntax(),
            Self::Include(it) => it.syntax(),
        }
    }
}
