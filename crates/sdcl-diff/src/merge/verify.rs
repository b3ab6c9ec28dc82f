//! Looks at what a merged text means, and contests the rows behind each doubt.

mod blame;
mod errors;
mod merge_lines;
mod routes;

use foldhash::HashSet;
use sdcl_hir::{Node, NodeId, NodeKind};

use self::blame::Text;
use super::conflict::Reason;
use super::contested::Contested;
use super::inputs::{Inputs, Rows};
use super::three::Side;
use super::weave::Assembly;
use crate::evaluated::Evaluated;

struct Verifier<'v, 'm> {
    inputs: &'m Inputs,
    assembly: &'v Assembly<'m>,
    merged: &'v Evaluated,
    contested: &'v mut Contested<'m>,
    /// The references that earlier doubts have been traced through.
    traced: HashSet<(Text, NodeId)>,
    first_doubt: Option<Reason>,
}

/// Returns the first doubt about `merged`, which has been written as `assembly` says.
pub(super) fn verify<'m>(
    inputs: &'m Inputs,
    assembly: &Assembly<'m>,
    merged: &Evaluated,
    contested: &mut Contested<'m>,
) -> Option<Reason> {
    if let Some(rows) = assembly.first_misread(merged) {
        contested.add(rows, &Reason::misread());
        return Some(Reason::misread());
    }
    let mut verifier = Verifier {
        inputs,
        assembly,
        merged,
        contested,
        traced: HashSet::default(),
        first_doubt: None,
    };
    verifier.check_errors();
    if merged.is_within_limits()
        && inputs.documents.as_ref().into_iter().any(Evaluated::has_references)
    {
        for node in merged.root().descendants().filter(|it| !assembly.is_in_conflict(*it)) {
            let rows = assembly.rows_of(node);
            if node.reference().is_some() && verifier.is_diverted(rows, node) {
                verifier.blame(node, &Reason::diverted(merged.path_of(node)));
            }
            verifier.check_routes(rows, node);
            if node.kind() == NodeKind::Section && node.may_repeat_key() {
                verifier.check_merge_lines(node);
            }
        }
    }
    verifier.first_doubt
}

impl Verifier<'_, '_> {
    /// Whether the dots of a reference now part other keys than they did for the side that wrote it.
    fn is_diverted(&self, rows: Rows<'_>, reference: Node<'_>) -> bool {
        fn keys<'d>(document: &'d Evaluated, reference: Node<'_>) -> Vec<&'d str> {
            document.steps(reference).iter().filter_map(|it| it.key.as_deref()).collect()
        }
        let before = (self.inputs.documents.as_ref().zip(rows)).map(|(document, row)| {
            row.filter(|it| it.value_text() == reference.value_text()).map(|it| keys(document, it))
        });
        let now = Some(keys(self.merged, reference));
        match before.winner() {
            Some(side) if before[side].is_some() => before[side] != now,
            _ => Side::BOTH.iter().any(|&side| before[side].is_some() && before[side] != now),
        }
    }
}
