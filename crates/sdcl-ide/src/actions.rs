//! Formatting, quick fixes and refactorings.

mod fixes;
mod refactorings;
mod schema_fixes;

use sdcl_edit::{Document, Edit, with_comments_aligned};
use sdcl_hir::{Problem, Result};
use sdcl_syntax::{TextEdit, TextRange, excerpt};

use crate::text::clamp_range;
use crate::{Analysis, FileDiagnostic};

/// A change to one file that the user may choose.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Action {
    /// What the menu shows.
    pub title: String,
    /// What kind of change it is.
    pub kind: ActionKind,
    /// The change.
    pub edits: Vec<TextEdit>,
    /// What a quick fix repairs.
    pub diagnostic: Option<FileDiagnostic>,
}

/// What kind of change an [`Action`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ActionKind {
    /// Repairs one problem.
    QuickFix,
    /// Repairs every problem that has only one reading.
    FixAll,
    /// Replaces a reference with its value.
    Inline,
    /// Moves a value to a new key, and refers to that.
    Extract,
    /// Sorts keys, or overrides an inherited key.
    Rewrite,
}

impl Action {
    /// `None` if it would change nothing.
    fn new(title: impl Into<String>, kind: ActionKind, edits: Vec<TextEdit>) -> Option<Action> {
        (!edits.is_empty()).then(|| Action { title: title.into(), kind, edits, diagnostic: None })
    }

    fn quick_fix(title: &str, edits: Vec<TextEdit>, problem: &Problem) -> Option<Action> {
        let diagnostic = Some(FileDiagnostic::new(problem));
        Some(Action { diagnostic, ..Action::new(title, ActionKind::QuickFix, edits)? })
    }

    /// The quick fix that writes `new` in place of what `text` has `at` a range.
    fn change_to(new: &str, text: &str, at: TextRange, problem: &Problem) -> Option<Action> {
        let edits = with_comments_aligned(text, vec![TextEdit::replace(at, new)]);
        Action::quick_fix(&format!("Change to `{}`", excerpt(new)), edits, problem)
    }
}

/// A long selection offers the fixes of its first problems; fix-all has the rest.
const MOST_FIXES: usize = 20;

/// The text edits that make `edits`, unless one is refused.
fn plan(file: &Analysis<'_>, edits: &[Edit]) -> Option<Vec<TextEdit>> {
    let options = file.workspace.options_for(file.source());
    Document::from_snapshot(file.snapshot.clone().into_owned(), &options).apply_all(edits).ok()
}

impl Analysis<'_> {
    /// The edits that format the lines that `range` touches, or all lines.
    ///
    /// # Errors
    ///
    /// [`Document`](crate::ErrorKind::Document) if the file has a syntax error.
    pub fn format(&self, range: Option<TextRange>) -> Result<Vec<TextEdit>> {
        let range = range.map(|it| clamp_range(self.text(), it));
        sdcl_edit::format_edits(self.source(), self.snapshot.parse(), range)
    }

    /// The actions for a selection. Only the kinds that are `wanted` are worked out, and one that
    /// would be refused is left out.
    pub fn actions(&self, range: TextRange, wanted: impl Fn(ActionKind) -> bool) -> Vec<Action> {
        let range = clamp_range(self.text(), range);
        let (resolver, offset) = (&mut self.resolver(), range.start());
        let mut actions = Vec::new();
        if wanted(ActionKind::QuickFix) {
            actions.extend(fixes::of_syntax(self, range));
            actions.extend(fixes::of_paths(self, resolver, range));
            actions.extend(schema_fixes::in_range(self, range));
        }
        if wanted(ActionKind::FixAll) {
            actions.extend(fixes::all(self));
        }
        if wanted(ActionKind::Inline) {
            actions.extend(refactorings::inline(self, resolver, offset));
        }
        if wanted(ActionKind::Extract) {
            actions.extend(refactorings::extract(self, resolver, offset));
        }
        if wanted(ActionKind::Rewrite) {
            actions.extend(refactorings::sort(self, resolver, offset));
            actions.extend(refactorings::overrides(self, resolver, offset));
        }
        actions
    }
}
