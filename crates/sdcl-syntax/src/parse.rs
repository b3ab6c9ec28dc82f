//! Runs the parser over a whole text.

use std::sync::Arc;

use rowan::GreenNode;

use crate::indentation::{self, Misindent};
use crate::parser::{Findings, Parser};
use crate::sink::TreeSink;
use crate::text_edit::range;
use crate::{Diagnostic, Sink, SyntaxKind, SyntaxNode, codes, grammar, line_endings};

/// A syntax tree and its diagnostics. It is cheap to clone, and may be sent between threads.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parse {
    pub(crate) green: GreenNode,
    pub(crate) diagnostics: Arc<[Diagnostic]>,
    pub(crate) misindents: Arc<[Misindent]>,
    /// The brackets don't pair up, so the tree's shape may depend on any line of the text.
    pub(crate) unbalanced: bool,
}

impl Parse {
    pub(crate) fn new(green: GreenNode, mut findings: Findings) -> Parse {
        findings.sum_up();
        let Findings { diagnostics, misindents, unbalanced, .. } = findings;
        Parse { green, diagnostics: diagnostics.into(), misindents: misindents.into(), unbalanced }
    }

    /// The root, a `SOURCE_FILE`.
    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.green.clone())
    }

    /// The root without positions or parents. Equal subtrees of two parses may be shared.
    pub fn green(&self) -> &GreenNode {
        &self.green
    }

    /// The diagnostics of every class, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// Parses `text` into a tree that holds every byte of it.
pub fn parse(text: &str) -> Parse {
    let (sink, findings) = run(text, || TreeSink::for_text_len(text.len()));
    Parse::new(sink.into_green(), findings)
}

/// Parses `text` into a sink of your own, and builds no tree.
///
/// `new_sink` is called again if the brackets don't pair up: the text is then parsed a second time,
/// with indentation as a hint, and the first sink is dropped.
pub fn parse_into<S: Sink>(text: &str, new_sink: impl FnMut() -> S) -> (S, Vec<Diagnostic>) {
    let (sink, mut findings) = run(text, new_sink);
    findings.sum_up();
    (sink, findings.diagnostics)
}

fn run<S: Sink>(text: &str, mut new_sink: impl FnMut() -> S) -> (S, Findings) {
    if u32::try_from(text.len()).is_err() {
        let too_large = Diagnostic::new(codes::TOO_LARGE, range(0, 0), "the text is 4 GiB or more");
        return unreadable("", new_sink(), too_large);
    }
    if let Some(diagnostic) = line_endings::cr_only(text) {
        return unreadable(text, new_sink(), diagnostic);
    }
    let mut parser = Parser::new(text, new_sink());
    grammar::source_file(&mut parser);
    if parser.findings.unbalanced {
        let suspects = std::mem::take(&mut parser.findings.suspects);
        parser = Parser::new(text, new_sink()).with_hints_for(suspects);
        grammar::source_file(&mut parser);
        parser.findings.drop_doubtful_fixes();
    }
    (parser.sink, parser.findings)
}

fn unreadable<S: Sink>(text: &str, mut sink: S, why: Diagnostic) -> (S, Findings) {
    sink.start(SyntaxKind::SOURCE_FILE);
    if !text.is_empty() {
        sink.token(SyntaxKind::ERROR, text);
    }
    sink.finish();
    (sink, Findings { diagnostics: vec![why], unbalanced: true, ..Findings::default() })
}

impl Findings {
    /// With several brackets at fault, which one is wrong has more than one reading.
    fn drop_doubtful_fixes(&mut self) {
        let is_bracket = |it: &Diagnostic| it.code() == codes::UNBALANCED_BRACKET;
        if self.diagnostics.iter().filter(|it| is_bracket(it)).count() > 1 {
            self.diagnostics
                .iter_mut()
                .filter(|it| is_bracket(it))
                .for_each(|it| it.extend_fix(None));
        }
    }

    fn sum_up(&mut self) {
        indentation::diagnose(&self.misindents, &mut self.diagnostics);
        self.diagnostics.sort_by_key(|it| (it.range().start(), it.code().name()));
    }
}
