//! Puts each violation at the text that gave its value.

use sdcl_hir::{Node, NodeKind, Problem, Resolver, Source};
use sdcl_syntax::{Diagnostic, Label, TextRange, TextSize};

use crate::codes;
use crate::directive::directive;
use crate::violations::Violation;

impl Violation {
    fn at(self, source: &Source, range: TextRange) -> Problem {
        let mut diagnostic = Diagnostic::new(codes::SCHEMA_VIOLATION, range, self.message);
        if let Some(help) = self.help {
            diagnostic = diagnostic.with_help(help);
        }
        Problem::error(source, diagnostic)
    }

    /// The problem, at the `#:schema` comment or else on the first line.
    pub(crate) fn at_start(self, source: &Source) -> Problem {
        let first_line = source.text().lines().next().unwrap_or_default().trim_end_matches('\r');
        let first_line = TextRange::up_to(TextSize::of(first_line));
        self.at(source, directive(source.text()).unwrap_or(first_line))
    }

    /// The problem where the key or value is written, with a remark on each merge and reference
    /// that brings it to its path.
    pub(crate) fn at_its_text(self, resolver: &mut Resolver) -> Problem {
        let lookup = resolver.lookup(resolver.root(), &self.path);
        let steps = lookup.as_ref().map_or(&[][..], |it| it.steps());
        let Some(last) = steps.last().map(|it| it.node()) else {
            return self.at_start(resolver.node(resolver.root()).source());
        };
        let end = if self.of_key { last } else { resolver.follow(last).unwrap_or(last) };
        let node = resolver.node(end);
        let range = if self.of_key { node.key_range().unwrap_or(node.range()) } else { mark(node) };
        let mut problem = self.at(node.source(), range);
        for step in steps {
            let merge = step.merge().map(|it| (it, "it comes through this merge line"));
            let is_reference =
                step.node() != end && resolver.node(step.node()).reference().is_some();
            let reference =
                is_reference.then_some((step.node(), "it comes through this reference"));
            for (id, remark) in merge.into_iter().chain(reference) {
                let node = resolver.node(id);
                problem = problem.with_label(node.source(), Label::new(node.value_range(), remark));
            }
        }
        problem
    }
}

/// A scalar's text, or a block's key or opening bracket.
fn mark(node: Node<'_>) -> TextRange {
    match node.kind() {
        NodeKind::Section | NodeKind::List => {
            node.key_range().unwrap_or(TextRange::at(node.range().start(), 1.into()))
        }
        _ => node.value_range(),
    }
}
