//! Which type a value has, and whether it fits a member.

use sdcl_hir::toolkit::Size;
use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use super::{Evaluator, Term};
use crate::codes;
use crate::data::Data;
use crate::ids::{ExprId, SchemaId};
use crate::types::{Base, Type, Wrapper};

impl Evaluator<'_> {
    pub(super) fn member_type(&self, schema: SchemaId, position: usize) -> Option<Type> {
        match self.terms[self.document.schemas[schema].members[position].unit].as_ref()? {
            Term::Type(ty) => Some(ty.clone()),
            Term::Value(..) => None,
        }
    }

    /// The type that an expression is, or that its value has.
    pub(super) fn type_of(&mut self, id: ExprId) -> Option<Type> {
        match self.term(id)? {
            Term::Type(ty) | Term::Value(_, Some(ty)) => Some(ty),
            Term::Value(data, None) => self.infer(&data, self.range(id)),
        }
    }

    fn infer(&mut self, data: &Data, range: TextRange) -> Option<Type> {
        let (mut first, mut wrappers) = (data, Vec::new());
        while let Data::List(parts, _) = first
            && let Some(item) = parts.slots.first()
        {
            first = &item.data;
            wrappers.push(Wrapper::List);
        }
        let bases: &[Base] = match first {
            Data::Bool(_) => &[Base::Boolean],
            Data::Number(_) => &[Base::Natural, Base::Integer],
            Data::Text(_) => &[Base::Sequence],
            Data::Record(_, schema) => &[Base::Record(*schema)],
            Data::None | Data::List(..) => &[],
        };
        for &base in bases {
            let ty = Type { base, wrappers: wrappers.clone() };
            if self.misfit(data, &ty, range)?.is_none() {
                return Some(ty);
            }
        }
        let diagnostic =
            Diagnostic::new(codes::WRONG_TYPE, range, "the type of this value can't be inferred");
        self.fail(diagnostic.with_help("name the type, such as `option{natural}` or `list{byte}`"))
    }

    pub(super) fn check_fit(
        &mut self,
        data: &Data,
        schema: SchemaId,
        position: usize,
        range: TextRange,
    ) -> Option<()> {
        let ty = self.member_type(schema, position)?;
        let Some(culprit) = self.misfit(data, &ty, range)? else { return Some(()) };
        let member = &self.document.schemas[schema].members[position];
        let (name, spelled) = (excerpt(&member.name), ty.spell(self.document));
        let within = if std::ptr::eq(culprit, data) { "" } else { "a list with " };
        let found = culprit.describe(self.document);
        let message = format!("`{name}` takes `{spelled}`, not {within}{found}");
        let bounds = ty
            .base
            .bounds()
            .filter(|(least, most)| matches!(culprit, Data::Number(it) if it < least || it > most));
        let mut diagnostic = Diagnostic::new(codes::WRONG_TYPE, range, message)
            .with_label(member.range, "the member is declared here");
        if let Some((least, most)) = bounds {
            diagnostic = diagnostic.with_help(format!("the allowed range is {least} to {most}"));
        }
        self.fail(diagnostic)
    }

    /// The first part of `data` that is not as `ty` says, after paying for the search.
    fn misfit<'d>(
        &mut self,
        data: &'d Data,
        ty: &Type,
        range: TextRange,
    ) -> Option<Option<&'d Data>> {
        let mut seen = Size::default();
        let culprit = misfit(data, ty.base, &ty.wrappers, &mut seen.values);
        let spent = self.budget.scan(seen);
        self.within(spent, range).map(|()| culprit)
    }
}

fn misfit<'d>(
    data: &'d Data,
    base: Base,
    wrappers: &[Wrapper],
    seen: &mut u64,
) -> Option<&'d Data> {
    *seen += 1;
    let fits = match (wrappers.split_last(), data) {
        (Some((Wrapper::Option, _)), Data::None) => true,
        (Some((Wrapper::Option, inner)), _) => return misfit(data, base, inner, seen),
        (Some((Wrapper::List, inner)), Data::List(parts, _)) => {
            return parts.slots.iter().find_map(|it| misfit(&it.data, base, inner, seen));
        }
        (None, Data::Bool(_)) => base == Base::Boolean,
        (None, Data::Number(it)) => {
            base.bounds().is_some_and(|(min, max)| (min..=max).contains(it))
        }
        (None, Data::Text(_)) => base == Base::Sequence,
        (None, Data::Record(_, schema)) => base == Base::Record(*schema),
        _ => false,
    };
    (!fits).then_some(data)
}
