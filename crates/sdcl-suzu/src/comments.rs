//! Finds the comments of the definitions, fields, rows and items that a file's value has.

use sdcl_hir::{KeyPath, Segment};
use sdcl_syntax::toolkit::{Comments, comments_of_children};

use crate::SyntaxKind::*;
use crate::SyntaxNode;
use crate::ast::{self, AstNode};

pub(crate) fn comments(root: &SyntaxNode) -> Vec<(KeyPath, String)> {
    let mut found = Vec::new();
    collect(root, &mut Vec::new(), &mut found);
    found
}

fn collect(block: &SyntaxNode, path: &mut Vec<Segment>, found: &mut Vec<(KeyPath, String)>) {
    let mut indices = (0..).map(Segment::Index);
    for (child, Comments { above, after }) in block.children().zip(comments_of_children(block)) {
        let (segment, value) = match child.kind() {
            DEFINITION | FIELD => {
                (child.first_token().map(|it| Segment::Key(it.text().into())), child.first_child())
            }
            ROW => (indices.next(), None),
            _ if block.kind() == LIST => (indices.next(), Some(child)),
            _ => continue,
        };
        let Some(segment) = segment else { continue };
        path.push(segment);
        if let Some(text) = (above + &after).strip_suffix('\n') {
            found.push((path.iter().cloned().collect(), text.into()));
        }
        value.and_then(block_of).inspect(|it| collect(it, path, found));
        path.pop();
    }
}

/// The node whose children are written as the parts of `value`, if there is one.
fn block_of(value: SyntaxNode) -> Option<SyntaxNode> {
    match ast::Expr::cast(value.clone())? {
        ast::Expr::List(_) | ast::Expr::Table(_) => Some(value),
        ast::Expr::Access(_) => value.last_child().filter(|it| it.kind() == RECORD_STEP),
        _ => None,
    }
}
