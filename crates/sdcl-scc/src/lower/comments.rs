//! Gives each comment to the morph that it describes.

use sdcl_syntax::toolkit::{Comments, comment_line, comments_of_children};

use crate::SyntaxKind::*;
use crate::SyntaxNode;
use crate::ids::MorphId;
use crate::morph::{Kind, Morphs};

/// Attaches the comments of a block whose children are `ids`: those on the lines right above a
/// morph, and the one that ends its last line.
pub(super) fn attach(morphs: &mut Morphs, ids: &[MorphId], block: &SyntaxNode) {
    for (&id, Comments { above, after }) in ids.iter().zip(comments_of_children(block)) {
        let id = described(morphs, id, block);
        let comment = &mut morphs.all[id].comment;
        *comment = above + comment + &after;
    }
}

/// Attaches a comment that follows an operator or an opening bracket to the assignment or item
/// that it opens.
pub(super) fn attach_opening(morphs: &mut Morphs, id: MorphId, node: &SyntaxNode) {
    let mut comment = match morphs.all[id].kind {
        Kind::Assignment(_, _, value)
            if !matches!(morphs.all[value].kind, Kind::Assignment(..)) =>
        {
            std::mem::take(&mut morphs.all[value].comment)
        }
        Kind::Assignment(..) | Kind::Object(_) | Kind::Array(_) => String::new(),
        _ => return,
    };
    let is_assignment = node.kind() == ASSIGNMENT;
    let opening = node
        .children_with_tokens()
        .take_while(|it| is_assignment || it.as_token().is_some() && it.kind() != NEWLINE);
    for token in opening.filter_map(|it| it.into_token()).filter(|it| it.kind() == COMMENT) {
        comment += &comment_line(token.text());
    }
    morphs.all[id].comment = comment;
}

/// The morph that a comment on `id` is about: in an object, the first that a selector, a loop or
/// a group leads to.
fn described(morphs: &Morphs, mut id: MorphId, block: &SyntaxNode) -> MorphId {
    while block.kind() != ARRAY {
        id = match &morphs.all[id].kind {
            Kind::Selector(_, body) | Kind::Loop(_, _, body) => body.morph,
            Kind::Group(inner) | Kind::Object(inner) if !inner.is_empty() => inner[0],
            _ => break,
        };
    }
    id
}
