//! What a global name stands for, or what it may have been meant as.

use sdcl_hir::closest;
use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use super::{Evaluator, Term};
use crate::codes;
use crate::data::Data;
use crate::document::Global;
use crate::types::{BUILT_IN, Base};

impl Evaluator<'_> {
    pub(super) fn global(&mut self, name: &str, range: TextRange) -> Option<Term> {
        let diagnostic = match self.document.globals.get(name).map(Vec::as_slice) {
            Some(&[(Global::Definition(unit), _)]) => return self.terms[unit].clone(),
            Some(&[(Global::Schema(id), _)]) => return Some(Term::Type(Base::Record(id).into())),
            Some(&[(Global::RowIndex(row), _)]) => return Some(Data::Number(row as i128).into()),
            Some(meanings) => ambiguous(name, range, meanings),
            None => match Base::named(name) {
                Some(base) => return Some(Term::Type(base.into())),
                None => self.undefined(name, range),
            },
        };
        self.fail(diagnostic)
    }

    fn undefined(&mut self, name: &str, range: TextRange) -> Diagnostic {
        let shown = excerpt(name);
        let diagnostic =
            Diagnostic::new(codes::UNKNOWN_NAME, range, format!("`{shown}` is not defined"));
        if self.document.row_references.contains(name) {
            return diagnostic.with_help(format!("a `&` column's name is written `Table.{shown}`"));
        }
        if let Some(help) = foreign_word(name) {
            return diagnostic.with_help(help);
        }
        let help = match self.is_in_type {
            true => "a schema is declared `Name { Member :type }`",
            false => "put text in quotes",
        };
        let diagnostic = diagnostic.with_help(help);
        let globals = self.document.globals.keys().map(|it| it.as_str());
        self.suggest(diagnostic, name, globals.chain(BUILT_IN.iter().map(|it| it.0)))
    }

    /// Gives `diagnostic` as its help the one of `names` that `name` may have been meant as.
    pub(super) fn suggest<'n>(
        &mut self,
        mut diagnostic: Diagnostic,
        name: &str,
        names: impl Iterator<Item = &'n str>,
    ) -> Diagnostic {
        let Some(left) = self.comparisons_left.checked_sub(names.size_hint().0) else {
            return diagnostic;
        };
        self.comparisons_left = left;
        let mut names: Vec<&str> = names.collect();
        names.sort_unstable();
        if let Some(near) = closest(name, names) {
            diagnostic = diagnostic.with_help(format!("did you mean `{near}`?"));
        }
        diagnostic
    }
}

fn ambiguous(name: &str, range: TextRange, meanings: &[(Global, TextRange)]) -> Diagnostic {
    let shown = excerpt(name);
    let message = format!("`{shown}` is ambiguous");
    let diagnostic = Diagnostic::new(codes::AMBIGUOUS_NAME, range, message)
        .with_help(format!("for the row's index, write `Table.{shown}`"));
    meanings
        .iter()
        .take(4)
        .fold(diagnostic, |it, (_, at)| it.with_label(*at, "one definition is here"))
}

/// What to write for a word of other languages.
fn foreign_word(name: &str) -> Option<&'static str> {
    Some(match name {
        "True" | "TRUE" | "False" | "FALSE" | "yes" | "no" => "a boolean is `true` or `false`",
        "null" | "nil" | "None" => "write `none`",
        "string" | "str" | "text" => "the type of text is `sequence`",
        "int" | "number" => "a whole number is a `natural`, an `integer` or a `byte`",
        "bool" => "write `boolean`",
        "list" | "option" | "array" => "write `list{type}` or `option{type}`",
        "float" | "double" | "decimal" | "real" => "only whole numbers are supported",
        _ => return None,
    })
}
