//! Gives each comment to the morph that it describes.

use rowan::NodeOrToken;

use crate::SyntaxKind::*;
use crate::morph::{Kind, MorphId, Morphs};
use crate::{SyntaxNode, SyntaxToken};

/// Attaches the comments of a block whose children are `ids`: those on the lines right above a
/// morph, and the one that ends its last line.
pub(super) fn attach(morphs: &mut Morphs, ids: &[MorphId], block: &SyntaxNode) {
    let mut ids = ids.iter().copied();
    let (mut above, mut on_this_line) = (String::new(), None);
    let mut is_openers_line = block.kind() != SOURCE_FILE;
    for child in block.children_with_tokens() {
        match child {
            NodeOrToken::Node(_) => {
                on_this_line = ids.next().map(|id| described(morphs, id, block));
                if let Some(id) = on_this_line {
                    morphs.all[id].comment.insert_str(0, &std::mem::take(&mut above));
                }
            }
            NodeOrToken::Token(token) => match (token.kind(), on_this_line) {
                (COMMENT, Some(id)) => morphs.all[id].comment += &line(&token),
                (COMMENT, None) if !is_openers_line => above += &line(&token),
                (NEWLINE, _) => {
                    (on_this_line, is_openers_line) = (None, false);
                    if token.text().matches('\n').nth(1).is_some() {
                        above.clear();
                    }
                }
                _ => {}
            },
        }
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
        comment += &line(&token);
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

fn line(comment: &SyntaxToken) -> String {
    let text = &comment.text()[1..];
    format!("{}\n", text.strip_prefix(' ').unwrap_or(text).trim_end())
}
