//! Finds the errors of a merged text that neither side has.

use foldhash::HashSet;
use sdcl_hir::{Node, NodeId, Problem, Severity};
use sdcl_syntax::{Class, TextRange};

use super::Verifier;
use crate::evaluated::Evaluated;
use crate::merge::conflict::Reason;
use crate::merge::three::Side;

impl Verifier<'_, '_> {
    /// An error is new unless a side has it in the same row. A fault of layout counts only if neither
    /// side has any.
    pub(super) fn check_errors(&mut self) {
        let (sides, merged) = (Side::BOTH.map(|it| &self.inputs.documents[it]), self.merged);
        let (known, are_tidy) =
            (sides.map(errors_by_row), !sides.into_iter().any(Evaluated::has_layout_faults));
        let counts = |it: &&Problem| {
            it.severity() == Severity::Error || are_tidy && it.diagnostic().class() == Class::Layout
        };
        for problem in merged.report.iter().filter(counts) {
            let (node, code) =
                (row_at(merged, problem.diagnostic().range()), problem.diagnostic().code().name());
            let rows = self.assembly.rows_of(node);
            let is_known =
                |side: Side| rows[side].is_some_and(|it| known[side].contains(&(code, it.id())));
            if !Side::BOTH.into_iter().any(is_known) {
                let (reason, related) = (
                    Reason::error(problem),
                    problem.labels().map(|it| row_at(merged, it.1.range())),
                );
                [node].into_iter().chain(related).for_each(|it| self.blame(it, &reason));
            }
        }
    }
}

fn errors_by_row(document: &Evaluated) -> HashSet<(&'static str, NodeId)> {
    let errors = document.report.errors().map(Problem::diagnostic);
    errors.map(|it| (it.code().name(), row_at(document, it.range()).id())).collect()
}

fn row_at(document: &Evaluated, range: TextRange) -> Node<'_> {
    document.root().innermost_at(range.start())
}
