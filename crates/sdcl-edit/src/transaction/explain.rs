//! Says which edit a refusal is of, and shows its places in the text that the user still has.

use sdcl_hir::{Error, ErrorKind, Problem, Source};
use sdcl_syntax::{Diagnostic, Label, TextRange};

use crate::codes;
use crate::draft::Draft;
use crate::edit::{Action, Edit};
use crate::patch::blame;
use crate::refusal::{refusal, refusal_showing};

/// For an error that is not about one step, but about the text that has come of `edits`.
pub(super) fn explain_outcome(draft: &Draft<'_>, error: Error, edits: &[Edit]) -> Error {
    let patches = edits.iter().map(|it| match &it.action {
        Action::Patch(patch) => Some(patch),
        _ => None,
    });
    explain(
        draft,
        blame(draft, &patches.collect::<Option<Vec<_>>>().unwrap_or_default(), error),
        edits,
    )
}

pub(super) fn explain(draft: &Draft<'_>, error: Error, edits: &[Edit]) -> Error {
    if error.kind() != ErrorKind::Refused {
        return error;
    }
    let old = draft.old_source();
    restate(&error, edits, |source, range| {
        // A place that was found before the last step comes with the text that it is in.
        let is_current = source.is_same_version(draft.doc.source());
        draft.old_range(range).filter(|_| is_current).map(|range| (old.clone(), range))
    })
}

/// `old_place` gives where a place was in the text that the user
/// still has, so that lines are numbered as they are there.
fn restate(
    error: &Error,
    edits: &[Edit],
    old_place: impl Fn(&Source, TextRange) -> Option<(Source, TextRange)>,
) -> Error {
    let path = if let [edit] = edits { edit.refused_path(error.path()) } else { None };
    let message = match edits {
        // A patch says itself which of its parts is refused.
        _ if edits.iter().all(|it| matches!(it.action, Action::Patch(_))) => error.message().into(),
        [edit] => format!("can't {}: {}", edit.describe(path), error.message()),
        _ => format!("can't make these edits: {}", error.message()),
    };
    let moved = |problem: &Problem| old_place(problem.source(), problem.diagnostic().range());
    let explained = match error.report().problems() {
        [cause] if error.is_only_report() => {
            // All places of a file are in one text: the old one, if each of them can be found there.
            let main = (cause.source(), cause.diagnostic().range());
            let places =
                Vec::from_iter(cause.labels().map(|(file, it)| (file, it.range())).chain([main]));
            let place = |file: &Source, range| {
                let mut in_file = places.iter().filter(|it| it.0.is_same_file(file));
                let is_old = in_file.all(|it| old_place(it.0, it.1).is_some());
                old_place(file, range).filter(|_| is_old).unwrap_or((file.clone(), range))
            };
            let (source, range) = place(main.0, main.1);
            let help = error.help().or(cause.diagnostic().help()).map(String::from);
            let mut diagnostic =
                Diagnostic::new(codes::EDIT_REFUSED, range, message).with_any_help(help);
            let mut elsewhere = Vec::new();
            for (file, label) in cause.labels() {
                let ((placed_in, range), remark) =
                    (place(file, label.range()), label.message().to_owned());
                match file.is_same_file(cause.source()) {
                    true => diagnostic = diagnostic.with_label(range, remark),
                    false => elsewhere.push((placed_in, Label::new(range, remark))),
                }
            }
            let mut problem = Problem::error(&source, diagnostic);
            for (file, label) in elsewhere {
                problem = problem.with_label(&file, label);
            }
            refusal_showing(problem)
        }
        consequences => {
            let as_it_was = |problem: &Problem| {
                let Some((source, range)) = moved(problem) else { return problem.clone() };
                let (code, message) = (problem.diagnostic().code(), problem.diagnostic().message());
                Problem::error(&source, Diagnostic::new(code, range, message.to_owned()))
            };
            let report = consequences.iter().map(as_it_was).collect();
            refusal(message).with_report(report).with_any_help(error.help())
        }
    };
    if let Some(path) = path { explained.with_path(path.clone()) } else { explained }
}
