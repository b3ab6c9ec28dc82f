//! Puts new children into a green tree.
//!
//! Sharing a large block's other children is nearly all the cost of a reparse, and rowan's
//! `splice_children` and `replace_with` take half as long again for it.

use std::ops::Range;

use rowan::{Children, GreenNode, NodeOrToken};

use crate::SyntaxNode;
use crate::sink::GreenElement;

/// The root of the tree in which `block` has the children of `new` in place of those at `range`.
pub(super) fn root_with(block: &SyntaxNode, range: Range<usize>, new: &GreenNode) -> GreenNode {
    let mut green = spliced(block, range, new);
    for (child, parent) in block.ancestors().zip(block.ancestors().skip(1)) {
        let holder = GreenNode::new(parent.green().kind(), [green.into()]);
        green = spliced(&parent, child.index()..child.index() + 1, &holder);
    }
    green
}

fn spliced(node: &SyntaxNode, range: Range<usize>, new: &GreenNode) -> GreenNode {
    let old = node.green();
    let (mut before, mut after) = (old.children(), old.children());
    if let Some(last_dropped) = (before.len() - range.start).checked_sub(1) {
        before.nth_back(last_dropped);
    }
    if let Some(last_dropped) = range.end.checked_sub(1) {
        after.nth(last_dropped);
    }
    let mut parts = [before, new.children(), after];
    let len = parts.iter().map(Children::len).sum();
    GreenNode::new(old.kind(), (0..len).map(|_| take_first(&mut parts)))
}

// Out of line, it leaves rowan's loop small enough to keep each child in registers.
#[inline(never)]
fn take_first(parts: &mut [Children<'_>; 3]) -> GreenElement {
    match parts.iter_mut().find_map(Children::next).expect("the parts were counted") {
        NodeOrToken::Node(node) => node.to_owned().into(),
        NodeOrToken::Token(token) => token.to_owned().into(),
    }
}
