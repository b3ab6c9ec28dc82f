//! The errors that say why an edit is not made.

use sdcl_hir::{Error, ErrorKind, Node, Problem, Report, Source};
use sdcl_syntax::{Diagnostic, TextRange};

use crate::{Edit, codes};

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
    refusal_showing(source, diagnostic)
}

fn refusal_showing(source: &Source, diagnostic: Diagnostic) -> Error {
    Error::from_report(ErrorKind::Refused, Report::from_iter([Problem::error(source, diagnostic)]))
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
    refusal_showing(last.source(), diagnostic)
}

/// Says which edit a refusal is of. `old_place` gives where a place was in the text that the user
/// still has, so that lines are numbered as they are there.
pub(crate) fn explain(
    error: &Error,
    edits: &[Edit],
    old_place: impl Fn(&Source, TextRange) -> Option<(Source, TextRange)>,
) -> Error {
    let what = if let [edit] = edits { edit.describe() } else { "make these edits".into() };
    let message = format!("can't {what}: {}", error.message());
    let moved = |problem: &Problem| old_place(problem.source(), problem.diagnostic().range());
    let explained = match error.report().problems() {
        [cause] if error.is_only_report() => {
            // All places are in one text: the old one, if each of them can be found there.
            let labels = Vec::from_iter(cause.labels().map(|(_, label)| label));
            let ranges = labels.iter().map(|it| it.range()).chain([cause.diagnostic().range()]);
            let is_old = ranges.into_iter().all(|it| old_place(cause.source(), it).is_some());
            let place = |range| {
                let old = old_place(cause.source(), range).filter(|_| is_old);
                old.unwrap_or((cause.source().clone(), range))
            };
            let (source, range) = place(cause.diagnostic().range());
            let mut diagnostic = Diagnostic::new(codes::EDIT_REFUSED, range, message);
            for label in labels {
                diagnostic =
                    diagnostic.with_label(place(label.range()).1, label.message().to_owned());
            }
            refusal_showing(&source, diagnostic.with_any_help(error.help().map(String::from)))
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
    match edits {
        [edit] => explained.with_path(edit.path.clone()),
        _ => explained,
    }
}
