//! Looks at what a merged text means, and contests the rows behind each doubt.

mod blame;
mod merge_lines;
mod routes;

use foldhash::HashSet;
use sdcl_hir::{Node, NodeKind, Problem, Severity, Step};
use sdcl_syntax::Class;

use self::blame::Blame;
use super::conflict::Reason;
use super::contested::Contested;
use super::inputs::{Inputs, Rows};
use super::three::Side;
use super::weave::Weave;
use crate::evaluated::Evaluated;

/// Returns the first doubt about `merged`, which is the text of `weave`.
pub(super) fn verify<'m>(
    inputs: &'m Inputs,
    weave: &Weave<'m>,
    merged: &Evaluated,
    contested: &mut Contested<'m>,
) -> Option<Reason> {
    if let Some(rows) = weave.assembly.first_misread(merged) {
        contested.add(rows, &Reason::misread());
        return Some(Reason::misread());
    }
    let mut blame = Blame::new(inputs, &weave.assembly, merged, contested);
    new_errors(inputs, weave, merged, &mut blame);
    let has_references = |it: &Evaluated| it.root().references_in_file().next().is_some();
    if merged.is_within_limits() && inputs.documents.as_ref().into_iter().any(has_references) {
        for node in merged.root().descendants() {
            let (rows, is_conflict) = weave.assembly.origin(node);
            if is_conflict {
                continue;
            }
            if is_diverted(inputs, rows, merged, node) {
                blame.rows(rows, node, &Reason::diverted(merged.path_of(node)));
            }
            routes::verify(inputs, rows, merged, node, &weave.assembly, &mut blame);
            if node.kind() == NodeKind::Section && node.may_repeat_key() {
                merge_lines::verify(inputs, merged, node, &weave.assembly, &mut blame);
            }
        }
    }
    blame.first_doubt()
}

/// An error is new unless a side has it in the same row. A fault of layout is one only if neither
/// side has any.
fn new_errors<'m, 'r>(
    inputs: &'m Inputs,
    weave: &Weave<'m>,
    merged: &'r Evaluated,
    blame: &mut Blame<'_, 'm, 'r>,
) {
    let is_layout = |it: &Problem| it.diagnostic().class() == Class::Layout;
    let is_tidy = Side::BOTH.iter().all(|&it| !inputs.documents[it].report.iter().any(is_layout));
    let known = Side::BOTH.map(|side| {
        let document = &inputs.documents[side];
        HashSet::from_iter(
            document
                .report
                .errors()
                .map(|it| (it.diagnostic().code().name(), row_of(document, it).id())),
        )
    });
    for problem in merged
        .report
        .iter()
        .filter(|it| it.severity() == Severity::Error || is_tidy && is_layout(it))
    {
        let (node, code) = (row_of(merged, problem), problem.diagnostic().code().name());
        let (rows, _) = weave.assembly.origin(node);
        if Side::BOTH
            .iter()
            .any(|&side| rows[side].is_some_and(|it| known[side].contains(&(code, it.id()))))
        {
            continue;
        }
        let related =
            problem.labels().map(|(_, it)| merged.root().innermost_at(it.range().start()));
        let reason = Reason::error(problem);
        for node in [node].into_iter().chain(related) {
            blame.rows(weave.assembly.origin(node).0, node, &reason);
        }
    }
}

fn row_of<'d>(document: &'d Evaluated, problem: &Problem) -> Node<'d> {
    document.root().innermost_at(problem.diagnostic().range().start())
}

/// Whether the dots of a reference now part other keys than they did for the side that wrote it.
fn is_diverted(inputs: &Inputs, rows: Rows<'_>, merged: &Evaluated, node: Node<'_>) -> bool {
    fn keys<'d>(document: &'d Evaluated, reference: Node<'_>) -> Vec<&'d str> {
        document.steps(reference).iter().filter_map(Step::key).collect()
    }
    if node.reference().is_none() {
        return false;
    }
    let before = (inputs.documents.as_ref().zip(rows)).map(|(document, row)| {
        row.filter(|it| it.value_text() == node.value_text()).map(|it| keys(document, it))
    });
    let now = Some(keys(merged, node));
    match before.winner() {
        Some(side) if before[side].is_some() => before[side] != now,
        _ => Side::BOTH.iter().any(|&side| before[side].is_some() && before[side] != now),
    }
}
