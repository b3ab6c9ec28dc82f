//! Turns a syntax tree that has no errors into [`Morphs`].

mod comments;
mod common_mistakes;

use std::sync::Arc;

use sdcl_syntax::{Diagnostic, TextRange};
use smol_str::SmolStr;

use crate::SyntaxKind::*;
use crate::ast::{self, AstChildren, AstNode};
use crate::data::{ARRAY_COST, Data, OBJECT_COST};
use crate::ids::MorphId;
use crate::morph::{Body, Include, Kind, Morph, Morphs, Name, Operator};
use crate::{SyntaxNode, SyntaxToken, literal};

/// Adds a file's morphs, and returns the one that is the whole file.
pub(crate) fn lower(
    root: SyntaxNode,
    text: &str,
    file: usize,
    morphs: &mut Morphs,
) -> (Option<MorphId>, Vec<Diagnostic>) {
    let mut this = Lowering { text, file, morphs, diagnostics: Vec::new() };
    let root = ast::SourceFile::cast(root).and_then(|root| {
        let kind = this.block(root.syntax(), root.morphs(), Kind::Group)?;
        Some(this.add(root.syntax().text_range(), kind))
    });
    (root, this.diagnostics)
}

struct Lowering<'a> {
    text: &'a str,
    file: usize,
    morphs: &'a mut Morphs,
    diagnostics: Vec<Diagnostic>,
}

impl Lowering<'_> {
    fn add(&mut self, range: TextRange, kind: Kind) -> MorphId {
        self.morphs.written += 1 + match &kind {
            Kind::Object(_) => OBJECT_COST,
            Kind::Array(_) => ARRAY_COST,
            Kind::Assignment(key, ..) => OBJECT_COST * key.len(),
            _ => 0,
        } as u64;
        self.morphs.all.push(Morph { file: self.file, range, kind, comment: String::new() });
        self.morphs.all.len() - 1
    }

    fn morph(&mut self, morph: Option<ast::Morph>) -> Option<MorphId> {
        let morph = morph?;
        let kind = self.kind(&morph)?;
        let id = self.add(morph.syntax().text_range(), kind);
        comments::attach_opening(self.morphs, id, morph.syntax());
        Some(id)
    }

    fn kind(&mut self, morph: &ast::Morph) -> Option<Kind> {
        match morph {
            ast::Morph::Literal(it) => literal(it),
            ast::Morph::Variable(it) => self.variable(it).map(Kind::Variable),
            ast::Morph::Object(it) => self.block(it.syntax(), it.morphs(), Kind::Object),
            ast::Morph::Array(it) => self.block(it.syntax(), it.morphs(), Kind::Array),
            ast::Morph::Group(it) => self.block(it.syntax(), it.morphs(), Kind::Group),
            ast::Morph::Prefix(it) => self.prefix(it),
            ast::Morph::Operation(it) => self.operation(it),
            ast::Morph::Assignment(it) => self.assignment(it),
            ast::Morph::Selector(it) => self.selector(it),
            ast::Morph::Loop(it) => self.for_loop(it),
            ast::Morph::Binding(it) => self.binding(it),
            ast::Morph::Section(it) => self.morph(it.body()).map(|it| Kind::Group(vec![it])),
            ast::Morph::Include(it) => self.include(it),
        }
    }

    fn block(
        &mut self,
        node: &SyntaxNode,
        children: AstChildren<ast::Morph>,
        kind: fn(Vec<MorphId>) -> Kind,
    ) -> Option<Kind> {
        let mut ids = Vec::new();
        for child in children {
            ids.push(self.morph(Some(child))?);
        }
        comments::attach(self.morphs, &ids, node);
        if node.kind() != ARRAY {
            self.check_stray_values(&ids, node.kind() == GROUP);
        }
        Some(kind(ids))
    }

    fn name(&mut self, written: Option<SyntaxToken>, computed: Option<ast::Morph>) -> Option<Name> {
        self.morphs.written += 1;
        match written {
            Some(token) => Some(Name::Written(text(&token)?, token.text_range())),
            None => self.morph(computed).map(Name::Computed),
        }
    }

    fn variable(&mut self, it: &ast::Variable) -> Option<Name> {
        self.name(it.name_token(), it.computed())
    }

    fn prefix(&mut self, it: &ast::Prefix) -> Option<Kind> {
        Some(Kind::Prefix(operator(it.operator_token()?), self.morph(it.operand())?))
    }

    fn operation(&mut self, it: &ast::Operation) -> Option<Kind> {
        let mut operands = it.operands();
        let first = self.morph(operands.next())?;
        let mut rest = Vec::new();
        for token in it.operators() {
            rest.push((operator(token), self.morph(operands.next())?));
        }
        Some(Kind::Operation(first, rest))
    }

    fn assignment(&mut self, it: &ast::Assignment) -> Option<Kind> {
        let key = self.key(&it.key()?)?;
        Some(Kind::Assignment(key, operator(it.operator_token()?), self.morph(it.value())?))
    }

    fn key(&mut self, key: &ast::Key) -> Option<Vec<Name>> {
        key.parts()
            .map(|it| self.name(it.name_token(), it.group().map(ast::Morph::Group)))
            .collect()
    }

    fn selector(&mut self, it: &ast::Selector) -> Option<Kind> {
        let condition = it.condition()?;
        let condition =
            match self.name(condition.name_token(), condition.group().map(ast::Morph::Group))? {
                Name::Computed(expression) => expression,
                name => self.add(condition.syntax().text_range(), Kind::Variable(name)),
            };
        self.check_condition(condition);
        Some(Kind::Selector(condition, self.body(it.body(), it.focus_token())?))
    }

    fn for_loop(&mut self, it: &ast::Loop) -> Option<Kind> {
        let head = it.loop_head()?;
        let name = self.variable(&head.variable_name()?.variable()?)?;
        Some(Kind::Loop(name, self.morph(head.items())?, self.body(it.body(), it.focus_token())?))
    }

    fn body(&mut self, morph: Option<ast::Morph>, focus: Option<SyntaxToken>) -> Option<Body> {
        Some(Body { morph: self.morph(morph)?, is_focused: focus.is_some() })
    }

    fn binding(&mut self, it: &ast::Binding) -> Option<Kind> {
        let name = self.variable(&it.variable_name()?.variable()?)?;
        Some(Kind::Binding(name, self.morph(it.value())?))
    }

    fn include(&mut self, it: &ast::Include) -> Option<Kind> {
        let token = it.file_token()?;
        let include = Include { from: self.file, name: text(&token)?, range: token.text_range() };
        self.morphs.includes.push(include);
        Some(Kind::Include(self.morphs.includes.len() - 1))
    }
}

fn literal(it: &ast::Literal) -> Option<Kind> {
    let token = it.value_token()?;
    Some(Kind::Literal(match token.kind() {
        NUMBER => literal::number(token.text())?,
        STRING => Data::String(Arc::new(literal::text(token.text()).ok()?.into_owned())),
        kind => Data::Bool(kind == TRUE_KW),
    }))
}

fn text(token: &SyntaxToken) -> Option<SmolStr> {
    literal::text(token.text()).ok().map(SmolStr::new)
}

fn operator(token: SyntaxToken) -> Operator {
    Operator { kind: token.kind(), range: token.text_range() }
}
