//! The errors that say why an edit is not made.

use sdcl_hir::{Error, ErrorKind, Node, Problem, Report, Source};
use sdcl_syntax::{Diagnostic, TextRange};

use crate::codes;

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
