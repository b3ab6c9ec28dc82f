//! The errors that say why an edit is not made.

use sdcl_hir::{Error, ErrorKind, Node, Problem, Report, Source};
use sdcl_syntax::{Diagnostic, Label, TextRange};

use crate::codes;
use crate::edit::{Action, Edit};

pub(crate) fn refusal(why: impl Into<String>) -> Error {
    Error::new(ErrorKind::Refused, why)
}

/// A refusal that shows the place that causes it.
pub(crate) fn refusal_at(
    why: impl Into<String>,
    source: &Source,
    range: TextRange,
    remark: &'static str,
) -> Error {
    let diagnostic =
        Diagnostic::new(codes::EDIT_REFUSED, range, why.into()).with_label(range, remark);
    refusal_showing(Problem::error(source, diagnostic))
}

pub(crate) fn refusal_showing(problem: Problem) -> Error {
    Error::from_report(ErrorKind::Refused, Report::from_iter([problem]))
}

pub(crate) fn refusal_at_node(
    why: impl Into<String>,
    node: Node<'_>,
    remark: &'static str,
) -> Error {
    refusal_at_nodes(why.into(), [(node, remark)])
}

/// A refusal that shows several places of one file.
pub(crate) fn refusal_at_nodes<const N: usize>(
    why: String,
    places: [(Node<'_>, &'static str); N],
) -> Error {
    let range = |node: Node<'_>| node.key_range().unwrap_or(node.range());
    let (last, _) = places[N - 1];
    let mut diagnostic = Diagnostic::new(codes::EDIT_REFUSED, range(last), why);
    for (node, remark) in places {
        diagnostic = diagnostic.with_label(range(node), remark);
    }
    refusal_showing(Problem::error(last.source(), diagnostic))
}

/// Says which edit a refusal is of. `old_place` gives where a place was in the text that the user
/// still has, so that lines are numbered as they are there.
pub(crate) fn explain(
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
