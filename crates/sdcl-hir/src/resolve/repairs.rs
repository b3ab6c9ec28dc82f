//! Takes back the parser's fixes where the rest of the document gives the text a second reading.
//!
//! The parser judges a line by itself, since a reparse must not depend on far text.

mod foreign;

use std::sync::Arc;

use sdcl_syntax::codes::{CONFLICT_MARKER, UNQUOTED_TEXT};
use sdcl_syntax::{Diagnostic, TextEdit, TextRange, excerpt, literal};

use super::Resolver;
use crate::{Hir, KeyPath, NodeId, NodeKind, Options, Segment};

/// The diagnostics of `hir`, with a fix only where the whole document leaves one reading.
pub fn vetted_diagnostics<'h>(
    hir: &'h Arc<Hir>,
    options: &'h Options,
) -> impl Iterator<Item = Diagnostic> + use<'h> {
    let text = hir.source().text();
    let foreign = foreign::stretches(text, hir.diagnostics());
    let mut resolver = None;
    let reported = hir.diagnostics().iter().filter(|it| {
        options.severity(it.class()).is_some()
            && (!hir.has_conflicts() || it.code() == CONFLICT_MARKER)
    });
    reported.cloned().map(move |diagnostic| {
        let range = diagnostic.range();
        let next = foreign.partition_point(|it| it.end() <= range.start());
        if foreign.get(next).is_some_and(|it| it.contains(range.start())) {
            return diagnostic.with_fix_as_choice();
        }
        let word = &text[range];
        if diagnostic.code() != UNQUOTED_TEXT
            || diagnostic.fix().is_none()
            || !literal::is_path(word)
        {
            return diagnostic;
        }
        let resolver = resolver.get_or_insert_with(|| Resolver::new(hir.clone(), options));
        let Some(path) = resolver.path_spelled_by(word, range) else { return diagnostic };
        let (shown, word) = (excerpt(&path), excerpt(word));
        diagnostic
            .with_help(format!(
                "write `({shown})` for the value of that key, or `\"{word}\"` for text"
            ))
            .with_choice(
                format!("Write `({shown})`"),
                TextEdit::replace(range, format!("({path})")),
            )
            .with_fix_as_choice()
    })
}

impl Resolver {
    /// The whole path of the key that `word` may mean: from the root, or from a section around it.
    fn path_spelled_by(&mut self, word: &str, at: TextRange) -> Option<String> {
        let own = self.node(self.root()).innermost_at(at.start());
        let around = std::iter::successors(Some(own), |it| it.parent());
        let sections =
            Vec::from_iter(around.filter(|it| it.kind() == NodeKind::Section).map(|it| it.id()));
        let own = own.id();
        let section = sections.into_iter().rev().find(|&it| self.may_have(it, word, own))?;
        self.path_of(section).key(word).in_reference()
    }

    /// Whether `word` may lead from `section` to a value that `asker` could refer to.
    fn may_have(&mut self, section: NodeId, word: &str, asker: NodeId) -> bool {
        match self.lookup(section, &KeyPath::from_iter([Segment::Dotted(word.into())])) {
            Some(found) => {
                let last = found.steps().last().filter(|_| found.rest().is_root());
                last.is_some_and(|it| !self.node(it.node()).contains(asker))
            }
            // Another mistake hides where it leads, so its first key has to tell.
            None => self
                .member(section, word.split('.').next().unwrap_or(word))
                .is_some_and(|it| it.node() != asker),
        }
    }
}
