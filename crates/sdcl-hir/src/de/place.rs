//! Finds where a value that does not fit is written, and the way by which it came.

use sdcl_syntax::{Diagnostic, Label, TextRange};

use super::Message;
use crate::{Error, ErrorKind, Hop, HopKind, Node, NodeKind, Problem, Report, Resolver};

/// How many references and merges an error shows.
const MOST_LABELS: usize = 4;

pub(super) fn error(message: Message, resolver: &mut Resolver, mut report: Report) -> Error {
    let Message { code, text, help, path, is_about_key, candidates } = message;
    let entry = resolver.find(&path).unwrap_or(resolver.root());
    let culprit = if is_about_key { entry } else { resolver.follow(entry).unwrap_or(entry) };
    let hops = resolver.explain(&path).unwrap_or_default();
    let candidates: Vec<_> = candidates.iter().filter_map(|it| resolver.find(it).ok()).collect();

    let node = resolver.node(culprit);
    let diagnostic = Diagnostic::new(code, range(node, is_about_key), text).with_any_help(help);
    let on_the_way = hops.iter().take_while(|hop| hop.node() != culprit);
    let labels = on_the_way.filter_map(|hop| Some((resolver.node(hop.node()), remark(hop)?)));
    let candidates = candidates.iter().map(|&it| (resolver.node(it), "it may be this"));
    report.push(labels.take(MOST_LABELS).chain(candidates).fold(
        Problem::error(node.source(), diagnostic),
        |problem, (node, remark)| {
            problem.with_label(node.source(), Label::new(node.value_range(), remark))
        },
    ));
    Error::from_report(ErrorKind::Type, report).with_path(path)
}

fn range(node: Node<'_>, is_about_key: bool) -> TextRange {
    match node.key_range() {
        Some(key) if is_about_key || node.kind() == NodeKind::Section => key,
        None if node.parent().is_none() => TextRange::default(),
        _ => node.value_range(),
    }
}

fn remark(hop: &Hop) -> Option<&'static str> {
    match hop.kind() {
        HopKind::Reference => Some("it comes through this reference"),
        HopKind::Merge => Some("it comes through this merge line"),
        HopKind::Insertion => Some("it comes through this insertion"),
        HopKind::Overridden | HopKind::Written | HopKind::Variable => None,
    }
}
