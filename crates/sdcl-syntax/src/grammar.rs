//! SDCL's grammar, a function a production. `sdcl.ungram` has the shape of the tree.

mod block;
mod entry;
mod mistakes;
mod recovery;
mod reference;
mod value;

pub(crate) use self::block::Block;
use crate::SyntaxKind::*;
use crate::lexer::{at_dashes, at_line_end};
use crate::parser::Parser;
use crate::{Diagnostic, Sink, codes, line_endings};

/// `SourceFile = 'bom'? '---'? Statement* '---'? 'body'?`
pub(crate) fn source_file(p: &mut Parser<'_, impl Sink>) {
    p.node(SOURCE_FILE, |p| {
        p.eat(BOM, "\u{FEFF}");
        p.line_start = p.offset();
        let dashes = p.ahead(3);
        p.in_front_matter = at_dashes(p.rest()) && p.eat(DASHES, "---");
        lines(p, Block::resume(SOURCE_FILE, 0, false), usize::MAX);
        if p.in_front_matter && !close_front_matter(p) {
            p.report(
                Diagnostic::new(codes::FRONT_MATTER, dashes, "this front matter is never closed")
                    .with_help("end it with a line that contains only `---`"),
            );
        }
        line_endings::stray_crs(p.text, 0, p.offset(), &mut p.findings.diagnostics);
        if !p.rest().is_empty() {
            p.bump_as(BODY, p.rest().len());
        }
    });
}

/// Whole lines of `block`, until it ends or a token starts at or after `limit`.
pub(crate) fn lines(p: &mut Parser<'_, impl Sink>, mut block: Block, limit: usize) {
    block::body(p, &mut block, limit);
}

fn close_front_matter(p: &mut Parser<'_, impl Sink>) -> bool {
    if !p.eat(DASHES, "---") {
        return false;
    }
    debug_assert!(at_line_end(p.rest()));
    match p.rest().find('\n') {
        Some(at) => p.bump_as(NEWLINE, at + 1),
        None if p.rest().is_empty() => {}
        None => p.bump_as(WHITESPACE, p.rest().len()),
    }
    true
}
