//! Turns a syntax tree that has no errors into a [`Document`].

mod table;

use foldhash::HashMap;
use sdcl_syntax::{Diagnostic, TextRange, excerpt};
use smol_str::SmolStr;

use crate::SyntaxKind::*;
use crate::ast::{self, AstNode};
use crate::data::Data;
use crate::document::*;
use crate::ids::*;
use crate::types::{Base, Wrapper};
use crate::{SyntaxNode, SyntaxToken, codes, grammar, lexer};

pub(crate) const PLACEHOLDER: &str = "_";

pub(crate) fn lower(root: SyntaxNode) -> (Document, Vec<Diagnostic>) {
    let mut this = Lowering::default();
    for item in ast::SourceFile::cast(root).iter().flat_map(ast::SourceFile::items) {
        this.item(item);
    }
    (this.document, this.diagnostics)
}

#[derive(Default)]
struct Lowering {
    document: Document,
    /// Those of the unit that is being lowered.
    uses: Vec<Use>,
    /// Where each schema and definition is.
    defined: HashMap<SmolStr, TextRange>,
    diagnostics: Vec<Diagnostic>,
}

impl Lowering {
    fn item(&mut self, item: ast::Item) -> Option<UnitId> {
        let kind = match item {
            ast::Item::Schema(it) => UnitKind::Schema(self.schema(&it)?),
            ast::Item::Definition(it) => {
                let name = name(it.name_token()?);
                self.define(&name, Global::Definition(self.document.units.len()));
                UnitKind::Definition(name, self.expr(it.value())?)
            }
            ast::Item::Expect(it) => {
                UnitKind::Expect(self.expr(it.value())?, self.expr(it.text())?)
            }
            ast::Item::Instantiation(it) => {
                let id = self.expr(it.expr())?;
                self.check_instantiation(id);
                UnitKind::Instantiation(id)
            }
        };
        Some(self.unit(kind))
    }

    fn check_instantiation(&mut self, id: ExprId) {
        let Expr { kind, range } = &self.document.exprs[id];
        match kind {
            ExprKind::Table(_) => {}
            ExprKind::Access(_, steps) if matches!(steps.last(), Some((Step::Record(_), _))) => {}
            _ => self.diagnostics.push(grammar::unsupported(*range, "an expression with no name")),
        }
    }

    fn unit(&mut self, kind: UnitKind) -> UnitId {
        self.document.units.push(Unit { kind, uses: std::mem::take(&mut self.uses) });
        self.document.units.len() - 1
    }

    fn define(&mut self, name: &Name, global: Global) {
        match self.defined.get(&name.text) {
            Some(&first) => self.duplicate(name, "defined", first),
            None => {
                self.defined.insert(name.text.clone(), name.range);
                self.add_global(name, global);
            }
        }
    }

    fn add_global(&mut self, Name { text, range }: &Name, global: Global) {
        if Base::named(text).is_some() || matches!(&**text, "true" | "false" | "none") {
            let message = format!("`{text}` is built in, and can't be defined");
            return self.diagnostics.push(Diagnostic::new(codes::DUPLICATE_NAME, *range, message));
        }
        self.document.globals.entry(text.clone()).or_default().push((global, *range));
    }

    fn duplicate(&mut self, name: &Name, verb: &str, first: TextRange) {
        let message = format!("`{}` is {verb} twice", excerpt(&name.text));
        let diagnostic = Diagnostic::new(codes::DUPLICATE_NAME, name.range, message);
        self.diagnostics.push(diagnostic.with_label(first, format!("it is first {verb} here")));
    }

    /// Reports the members that a record or a table sets twice.
    fn check_distinct<'n>(&mut self, names: impl Iterator<Item = &'n Name>) {
        let mut seen = HashMap::default();
        for name in names {
            let first = *seen.entry(&name.text).or_insert(name.range);
            if first != name.range {
                self.duplicate(name, "set", first);
            }
        }
    }

    fn schema(&mut self, it: &ast::Schema) -> Option<SchemaId> {
        let (mut members, mut positions) = (Vec::<Member>::new(), HashMap::default());
        for member in it.members() {
            let (name, range) = (name(member.name_token()?), member.syntax().text_range());
            let kind = UnitKind::Member(name.clone(), self.expr(member.ty())?);
            let unit = self.unit(kind);
            if let Some(&first) = positions.get(&name.text) {
                let first: &Member = &members[first];
                self.duplicate(&name, "declared", first.range);
            } else if name.text != PLACEHOLDER {
                positions.insert(name.text.clone(), members.len());
                members.push(Member { name: name.text, range, unit });
            }
        }
        let (name, id) = (name(it.name_token()?), self.document.schemas.len());
        self.define(&name, Global::Schema(id));
        let unit = self.document.units.len();
        self.document.schemas.push(Schema { name, unit, members, positions });
        Some(id)
    }

    fn expr(&mut self, expr: Option<ast::Expr>) -> Option<ExprId> {
        self.part_of(expr, Part::Whole)
    }

    /// An expression, of which only `part` is needed if it is a name.
    fn part_of(&mut self, expr: Option<ast::Expr>, part: Part) -> Option<ExprId> {
        let expr = expr?;
        let kind = match &expr {
            ast::Expr::Paren(it) => return self.part_of(it.expr(), part),
            ast::Expr::Literal(it) => literal(it),
            ast::Expr::NameRef(it) => self.name_ref(it, part),
            ast::Expr::Repeat(_) => Some(ExprKind::Repeat),
            ast::Expr::List(it) => self.list(it),
            ast::Expr::Negation(it) => self.expr(it.expr()).map(ExprKind::Negation),
            ast::Expr::Operation(it) => self.operation(it),
            ast::Expr::Access(it) => self.access(it),
            ast::Expr::Generic(it) => self.generic(it),
            ast::Expr::Table(it) => self.table(it),
        };
        self.document.written += 1;
        self.document.exprs.push(Expr { kind: kind?, range: expr.syntax().text_range() });
        Some(self.document.exprs.len() - 1)
    }

    fn name_ref(&mut self, it: &ast::NameRef, part: Part) -> Option<ExprKind> {
        let name = name(it.name_token()?);
        let kind = ExprKind::Name(name.text.clone());
        self.uses.push(Use { name, part });
        Some(kind)
    }

    fn list(&mut self, it: &ast::List) -> Option<ExprKind> {
        let mut items = Vec::new();
        for item in it.items() {
            items.push(self.expr(Some(item))?);
        }
        Some(ExprKind::List(items))
    }

    fn operation(&mut self, it: &ast::Operation) -> Option<ExprKind> {
        let (mut operands, mut rest) = (it.operands(), Vec::new());
        let first = self.expr(operands.next())?;
        for sign in it.operators() {
            rest.push((sign.kind(), sign.text_range(), self.expr(operands.next())?));
        }
        Some(ExprKind::Operation(first, rest))
    }

    fn access(&mut self, it: &ast::Access) -> Option<ExprKind> {
        let part = match it.steps().next()? {
            ast::Step::MemberStep(step) => Part::Member(step.name_token()?.text().into()),
            _ => Part::Whole,
        };
        let (base, mut steps) = (self.part_of(it.base(), part)?, Vec::new());
        for step in it.steps() {
            steps.push((self.step(&step)?, step.syntax().text_range()));
        }
        Some(ExprKind::Access(base, steps))
    }

    fn step(&mut self, step: &ast::Step) -> Option<Step> {
        match step {
            ast::Step::MemberStep(it) => it.name_token().map(name).map(Step::Member),
            ast::Step::IndexStep(it) => self.expr(it.expr()).map(Step::Index),
            ast::Step::RecordStep(it) => {
                let mut fields = Vec::new();
                for field in it.fields() {
                    fields.push((name(field.name_token()?), self.expr(field.value())?));
                }
                self.check_distinct(fields.iter().map(|(name, _)| name));
                Some(Step::Record(fields))
            }
        }
    }

    fn generic(&mut self, it: &ast::Generic) -> Option<ExprKind> {
        let is_list = it.keyword_token()?.kind() == LIST_KW;
        let wrapper = if is_list { Wrapper::List } else { Wrapper::Option };
        Some(ExprKind::Generic(wrapper, self.part_of(it.expr(), Part::Identity)?))
    }
}

fn literal(it: &ast::Literal) -> Option<ExprKind> {
    let token = it.value_token()?;
    Some(ExprKind::Literal(match token.kind() {
        NUMBER => Data::Number(lexer::decode_number(token.text()).ok()?.into()),
        STRING => Data::Text(lexer::decode_string(token.text()).ok()?.into()),
        NONE_KW => Data::None,
        kind => Data::Bool(kind == TRUE_KW),
    }))
}

fn name(token: SyntaxToken) -> Name {
    Name { text: token.text().into(), range: token.text_range() }
}
