//! Makes edits on a draft, checks the result, and undoes them all if anything fails.

mod explain;

use sdcl_hir::{Result, Source};
use sdcl_syntax::TextEdit;

use self::explain::{explain, explain_outcome};
use crate::draft::Draft;
use crate::edit::{Action, Edit};
use crate::file::FileEdit;
use crate::markdown::NoSdcl;
use crate::ops;
use crate::revision::Revision;
use crate::syntax_errors::require_syntax;
use crate::verify::{Errors, SyntaxFaults};

/// Returns the changes to `doc`, which are made, and those to `others`, which are only planned.
pub(crate) fn run(
    doc: &mut Revision,
    edits: &[Edit],
    others: &[Source],
) -> Result<(Vec<TextEdit>, Vec<FileEdit>)> {
    if let Some(no_sdcl) = NoSdcl::of(doc.source()) {
        return Err(no_sdcl.refusal(doc.source()));
    }
    let mut draft = Draft::new(doc, others);
    match make_all(&mut draft, edits) {
        Ok(()) => Ok(draft.commit()),
        Err(error) => {
            draft.roll_back();
            Err(error)
        }
    }
}

fn make_all(draft: &mut Draft<'_>, edits: &[Edit]) -> Result<()> {
    let old_faults = SyntaxFaults::of(draft.doc);
    let old_errors = (!edits.iter().any(|it| it.is_forced)).then(|| Errors::of(draft));
    for edit in edits {
        if !matches!(edit.action, Action::Rename(_)) {
            let snapshot = &draft.doc.snapshot;
            require_syntax(snapshot.parse().diagnostics(), || snapshot.hir().clone())?;
        }
        let edit_alone = std::slice::from_ref(edit);
        ops::make(draft, edit).map_err(|error| explain(draft, error, edit_alone))?;
        old_faults
            .refuse_more(draft.doc)
            .map_err(|error| explain_outcome(draft, error, edit_alone))?;
    }
    draft.take_back_ending();
    let verify = || {
        draft.doc.source().check_size(&draft.doc.options)?;
        old_faults.refuse_more(draft.doc)?;
        old_errors.map_or(Ok(()), |it| it.refuse_more(draft))
    };
    let is_removal =
        matches!(edits, [Edit { action: Action::Remove | Action::RemoveMerge(_), .. }]);
    let help =
        is_removal.then_some("change what refers to it first, or use `--force` (`Edit::force`)");
    verify().map_err(|error| explain_outcome(draft, error.with_any_help(help), edits))
}
