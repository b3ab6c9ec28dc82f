//! What expressions stand for.

use sdcl_hir::toolkit::Limit;
use sdcl_syntax::{Diagnostic, MAX_DEPTH, TextRange, excerpt};

use super::{Evaluator, Term};
use crate::SyntaxKind::{self, *};
use crate::codes;
use crate::data::{Data, Parts, Slot};
use crate::document::{ExprKind, Name, Step};
use crate::ids::{ExprId, TableId};
use crate::types::{Type, Wrapper};

impl Evaluator<'_> {
    pub(super) fn term(&mut self, id: ExprId) -> Option<Term> {
        let range = self.range(id);
        match &self.document.exprs[id].kind {
            _ if self.is_stopped => None,
            ExprKind::Literal(data) => Some(data.clone().into()),
            ExprKind::Name(name) => self.global(name, range),
            ExprKind::Repeat => self.above.take().map(Term::from),
            ExprKind::List(items) => self.list(items, range),
            ExprKind::Negation(operand) => self.negate(*operand, range),
            ExprKind::Operation(first, rest) => self.operation(*first, rest),
            ExprKind::Access(base, steps) => self.access(*base, steps),
            ExprKind::Generic(wrapper, inner) => self.generic(*wrapper, *inner, range),
            ExprKind::Table(table) => self.table(*table),
        }
    }

    pub(super) fn typed_value(&mut self, id: ExprId) -> Option<(Data, Option<Type>)> {
        match self.term(id)? {
            Term::Value(data, ty) => Some((data, ty)),
            Term::Type(ty) => self.not_a_value(&ty, self.range(id)),
        }
    }

    pub(super) fn value(&mut self, id: ExprId) -> Option<Data> {
        self.typed_value(id).map(|(data, _)| data)
    }

    fn not_a_value<T>(&mut self, ty: &Type, range: TextRange) -> Option<T> {
        let name = ty.spell(self.document);
        let message = format!("this is the type `{name}`, not a value");
        let mut diagnostic = Diagnostic::new(codes::WRONG_TYPE, range, message);
        if ty.schema().is_some() {
            diagnostic = diagnostic
                .with_help(format!("for a record with its defaults, write `{name}.{{}}`"));
        }
        self.fail(diagnostic)
    }

    fn list(&mut self, items: &[ExprId], range: TextRange) -> Option<Term> {
        let mut slots = Vec::with_capacity(items.len());
        for &item in items {
            slots.extend(self.value(item).map(|data| Slot { data, range: self.range(item) }));
        }
        let list = (slots.len() == items.len()).then(|| Data::List(Parts::new(slots, 0), None));
        self.admit(list?, range).map(Term::from)
    }

    fn generic(&mut self, wrapper: Wrapper, inner: ExprId, range: TextRange) -> Option<Term> {
        let mut ty = self.type_of(inner)?;
        ty.wrappers.push(wrapper);
        self.within(if ty.wrappers.len() > MAX_DEPTH { Err(Limit::Depth) } else { Ok(()) }, range)?;
        Some(Term::Type(ty))
    }

    fn number(&mut self, id: ExprId, rule: &str) -> Option<i128> {
        match self.value(id)? {
            Data::Number(number) => Some(number),
            other => self.wrong_type(self.range(id), rule, &other),
        }
    }

    fn negate(&mut self, operand: ExprId, range: TextRange) -> Option<Term> {
        let number = self.number(operand, "`-` takes a whole number")?;
        self.calculate(0, MINUS, number, range).map(|it| Data::Number(it).into())
    }

    fn operation(
        &mut self,
        first: ExprId,
        rest: &[(SyntaxKind, TextRange, ExprId)],
    ) -> Option<Term> {
        const RULE: &str = "arithmetic takes whole numbers";
        let (mut result, mut is_mistyped) = (None, false);
        let first = std::iter::once((None, first));
        for (sign, operand) in first.chain(rest.iter().map(|it| (Some((it.0, it.1)), it.2))) {
            result = match (self.value(operand), sign) {
                (Some(Data::Number(number)), None) => Some(number),
                (Some(Data::Number(right)), Some((sign, range))) => {
                    result.and_then(|left| self.calculate(left, sign, right, range))
                }
                // `"a" + "b"` is one mistake.
                (Some(other), _) if !std::mem::replace(&mut is_mistyped, true) => {
                    self.wrong_type(self.range(operand), RULE, &other)
                }
                _ => None,
            };
        }
        Some(Data::Number(result?).into())
    }

    /// A result may be any `natural` or any `integer`.
    fn calculate(&mut self, a: i128, sign: SyntaxKind, b: i128, range: TextRange) -> Option<i128> {
        let result = match sign {
            PLUS => a.checked_add(b),
            MINUS => a.checked_sub(b),
            STAR => a.checked_mul(b),
            SLASH => a.checked_div(b),
            _ => a.checked_rem(b),
        };
        result.filter(|it| (i64::MIN.into()..=u64::MAX.into()).contains(it)).or_else(|| {
            let message = if b == 0 { "this divides by zero" } else { "this overflows 64 bits" };
            self.fail(Diagnostic::new(codes::OUT_OF_RANGE, range, message))
        })
    }

    fn access(&mut self, base: ExprId, steps: &[(Step, TextRange)]) -> Option<Term> {
        let row = match (&self.document.exprs[base].kind, steps) {
            (ExprKind::Name(table), [(Step::Member(name), _), ..]) => {
                self.document.row_index(table, &name.text)
            }
            _ => None,
        };
        let (mut term, steps) = match row {
            Some(row) => (Data::Number(row as i128).into(), &steps[1..]),
            None => (self.term(base)?, steps),
        };
        for (step, range) in steps {
            term = match step {
                Step::Member(name) => self.member(term, name),
                Step::Index(index) => self.index(term, *index, *range),
                Step::Record(fields) => self.instantiate(term, fields, *range),
            }?;
        }
        Some(term)
    }

    fn member(&mut self, term: Term, name: &Name) -> Option<Term> {
        match &term {
            Term::Value(Data::Record(parts, schema), _) => {
                let position = self.position(*schema, name)?;
                let ty = self.member_type(*schema, position);
                Some(Term::Value(parts.slots[position].data.clone(), ty))
            }
            Term::Value(Data::List(parts, Some(table)), _) => self.named_row(parts, *table, name),
            Term::Value(other, _) => {
                self.wrong_type(name.range, "only a record or a table has members", other)
            }
            Term::Type(ty) => {
                let schema = self.schema_in(ty, name.range)?;
                let position = self.position(schema, name)?;
                self.member_type(schema, position).map(Term::Type)
            }
        }
    }

    fn named_row(&mut self, rows: &Parts, table: TableId, name: &Name) -> Option<Term> {
        let names = &self.document.tables[table].names;
        let Some(found) = names.get(&name.text) else {
            let message =
                format!("no `+` or `&` column of the table has `{}`", excerpt(&name.text));
            let diagnostic = Diagnostic::new(codes::UNKNOWN_NAME, name.range, message);
            let diagnostic =
                self.suggest(diagnostic, &name.text, names.keys().map(|it| it.as_str()));
            return self.fail(diagnostic);
        };
        Some(found.data(rows).into())
    }

    fn index(&mut self, term: Term, index: ExprId, range: TextRange) -> Option<Term> {
        let number = self.number(index, "an index must be a whole number")?;
        let (parts, ty) = match term {
            Term::Value(Data::List(parts, _), ty) => (parts, ty),
            Term::Value(other, _) => {
                return self.wrong_type(range, "only a list can be indexed", &other);
            }
            Term::Type(ty) => return self.not_a_value(&ty, range),
        };
        let Some(item) = usize::try_from(number).ok().and_then(|it| parts.slots.get(it)) else {
            let message = format!("there is no item {number} in a list of {}", parts.slots.len());
            let diagnostic = Diagnostic::new(codes::OUT_OF_RANGE, self.range(index), message);
            return self.fail(diagnostic.with_help("indices start at 0"));
        };
        Some(Term::Value(item.data.clone(), ty.map(Type::item)))
    }
}

impl From<Data> for Term {
    fn from(data: Data) -> Term {
        Term::Value(data, None)
    }
}
