//! Evaluates a document's units and checks their types.
//!
//! A function gives `None` where an error has been reported, there or in something that it needs.

mod expr;
mod names;
mod record;
mod typing;

use sdcl_hir::Options;
use sdcl_hir::toolkit::{Budget, Limit, Size};
use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use crate::codes;
use crate::data::{Data, Slot};
use crate::document::{Document, UnitKind};
use crate::ids::ExprId;
use crate::order::order;
use crate::types::Type;

/// What an expression stands for.
#[derive(Debug, Clone)]
enum Term {
    /// With the type that it was declared to have, if any.
    Value(Data, Option<Type>),
    Type(Type),
}

/// The value of each unit that is a definition without errors.
pub(crate) fn evaluate(
    document: &Document,
    text: &str,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Option<Slot>> {
    let order = order(document, diagnostics);
    let mut this = Evaluator {
        document,
        options,
        diagnostics,
        budget: Budget::new(options, 1 + document.written, text.len() as u64),
        is_stopped: false,
        terms: vec![None; document.units.len()],
        total: Size::EMPTY,
        above: None,
        is_in_type: false,
        comparisons_left: 200_000,
    };
    for unit in order {
        this.terms[unit] = this.unit(&document.units[unit].kind);
    }
    let slots = document.units.iter().zip(this.terms).map(|pair| match (&pair.0.kind, pair.1?) {
        (UnitKind::Definition(_, expr), Term::Value(data, _)) => {
            Some(Slot { data, range: document.exprs[*expr].range })
        }
        _ => None,
    });
    slots.collect()
}

struct Evaluator<'a> {
    document: &'a Document,
    options: &'a Options,
    diagnostics: &'a mut Vec<Diagnostic>,
    budget: Budget,
    /// Whether a limit has been passed.
    is_stopped: bool,
    /// By unit: a definition's value, a member's type, or a schema's record of defaults.
    terms: Vec<Option<Term>>,
    /// The size of the definitions so far.
    total: Size,
    /// What the `:` of the current cell stands for.
    above: Option<Data>,
    /// Whether the current expression should give a type.
    is_in_type: bool,
    /// Keeps a file full of misspelled names from taking quadratic time.
    comparisons_left: usize,
}

impl Evaluator<'_> {
    fn unit(&mut self, kind: &UnitKind) -> Option<Term> {
        self.is_in_type = matches!(kind, UnitKind::Member(..));
        match kind {
            UnitKind::Definition(name, expr) => {
                let (data, ty) = self.typed_value(*expr)?;
                self.total.insert(name.text.len(), data.size());
                self.within(self.budget.admit(self.total), name.range)?;
                Some(Term::Value(data, ty))
            }
            UnitKind::Member(_, expr) => self.type_of(*expr).map(Term::Type),
            UnitKind::Schema(schema) => Some(Term::Value(self.defaults(*schema)?, None)),
            UnitKind::Expect(value, text) => self.expect(*value, *text),
            UnitKind::Instantiation(expr) => self.term(*expr),
        }
    }

    fn expect(&mut self, value: ExprId, text: ExprId) -> Option<Term> {
        const CONTEXT: usize = 40;
        let (data, expected) = (self.value(value), self.value(text));
        let (value, text) = (self.range(value), self.range(text));
        let expected = match expected? {
            Data::Text(expected) => expected,
            other => {
                return self.wrong_type(
                    text,
                    "the expected value of `expect` must be a sequence",
                    &other,
                );
            }
        };
        let spent = self.budget.spend(0, expected.len());
        self.within(spent, text)?;
        let mut printed = String::new();
        data?.print(self.document, &mut printed, expected.len() + 400);
        if printed == *expected {
            return Some(Term::Value(Data::None, None));
        }
        // Long texts are shown from just before they part.
        let same = printed.bytes().zip(expected.bytes()).take_while(|(a, b)| a == b).count();
        let start = printed.floor_char_boundary(same.saturating_sub(CONTEXT));
        let show = |text: &str| {
            let shown = text[start..].replace('\\', "\\\\").replace('\n', "\\n");
            format!("`{}{}`", if start > 0 { "…" } else { "" }, excerpt(&shown))
        };
        let message = format!("this prints as {}, not {}", show(&printed), show(&expected));
        self.fail(
            Diagnostic::new(codes::FAILED_EXPECT, value, message).with_label(text, "expected"),
        )
    }

    fn range(&self, expr: ExprId) -> TextRange {
        self.document.exprs[expr].range
    }

    fn fail<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn wrong_type<T>(&mut self, range: TextRange, rule: &str, found: &Data) -> Option<T> {
        let message = format!("{rule}, not {}", found.describe(self.document));
        self.fail(Diagnostic::new(codes::WRONG_TYPE, range, message))
    }

    fn spend(&mut self, values: usize, range: TextRange) -> Option<()> {
        let spent = self.budget.spend(values, 0);
        self.within(spent, range)
    }

    fn admit(&mut self, data: Data, range: TextRange) -> Option<Data> {
        self.within(self.budget.admit(data.size()), range).map(|()| data)
    }

    /// Reports the first limit that is passed, which stops the evaluation.
    fn within(&mut self, result: Result<(), Limit>, range: TextRange) -> Option<()> {
        if let Err(limit) = result
            && !std::mem::replace(&mut self.is_stopped, true)
        {
            self.diagnostics.push(limit.diagnostic(range, self.options));
        }
        (!self.is_stopped).then_some(())
    }
}
