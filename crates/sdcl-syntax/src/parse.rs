//! Runs the parser over a whole text.

use std::sync::Arc;

use rowan::GreenNode;

use crate::findings::Findings;
use crate::parser::Parser;
use crate::sink::TreeSink;
use crate::text_edit::range;
use crate::{Diagnostic, Sink, SyntaxKind, SyntaxNode, codes, conflicts, grammar, line_endings};

/// A syntax tree and its diagnostics. It is cheap to clone, and may be sent between threads.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parse {
    pub(crate) last_pass: Pass,
    /// If the brackets don't pair up, what they alone make of the text. Its suspects are the hints
    /// of the last pass, so a reparse keeps it up to date too.
    pub(crate) first_pass: Option<Pass>,
}

/// The result of one pass over a text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Pass {
    pub(crate) green: GreenNode,
    pub(crate) findings: Arc<Findings>,
}

impl Parse {
    /// The root, a `SOURCE_FILE`.
    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.green().clone())
    }

    /// The root without positions or parents. Equal subtrees of two parses may be shared.
    pub fn green(&self) -> &GreenNode {
        &self.last_pass.green
    }

    /// The diagnostics of every class, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.last_pass.findings.diagnostics
    }
}

/// Parses `text` into a tree that holds every byte of it.
pub fn parse(text: &str) -> Parse {
    let pass =
        |sink: TreeSink, findings| Pass { green: sink.into_green(), findings: Arc::new(findings) };
    let mut first_pass = None;
    let new_sink = || TreeSink::for_text_len(text.len());
    let (sink, findings) =
        run(text, new_sink, |sink, findings| first_pass = Some(pass(sink, findings)));
    Parse { last_pass: pass(sink, findings), first_pass }
}

/// Parses `text` into a sink of your own, and builds no tree.
///
/// `new_sink` is called again if the brackets don't pair up: the text is then parsed a second time,
/// with indentation as a hint, and the first sink is dropped.
pub fn parse_into<S: Sink>(text: &str, new_sink: impl FnMut() -> S) -> (S, Vec<Diagnostic>) {
    let (sink, findings) = run(text, new_sink, |_, _| {});
    (sink, findings.diagnostics)
}

/// Gives the last pass. If there are two, `keep_first` gets the other.
fn run<S: Sink>(
    text: &str,
    mut new_sink: impl FnMut() -> S,
    keep_first: impl FnOnce(S, Findings),
) -> (S, Findings) {
    if u32::try_from(text.len()).is_err() {
        let too_large = Diagnostic::new(codes::TOO_LARGE, range(0, 0), "the text is 4 GiB or more");
        return unreadable("", new_sink(), too_large);
    }
    if let Some(diagnostic) = line_endings::cr_only(text) {
        return unreadable(text, new_sink(), diagnostic);
    }
    let mut parser = Parser::new(text, new_sink());
    grammar::source_file(&mut parser);
    if !parser.findings.unpaired.is_empty() {
        let findings = parser.findings.of_first_pass();
        let hints = findings.suspects.clone();
        keep_first(parser.sink, findings);
        parser = Parser::new(text, new_sink());
        parser.hints = Some(hints);
        grammar::source_file(&mut parser);
    }
    let mut findings = parser.findings.of_last_pass();
    conflicts::supersede(text, &mut findings.diagnostics);
    (parser.sink, findings)
}

fn unreadable<S: Sink>(text: &str, mut sink: S, why: Diagnostic) -> (S, Findings) {
    sink.start(SyntaxKind::SOURCE_FILE);
    if !text.is_empty() {
        sink.token(SyntaxKind::ERROR, text);
    }
    sink.finish();
    (sink, Findings { diagnostics: vec![why], ..Findings::default() })
}
