//! Finds the comments that describe the nodes of a block.

use rowan::{Language, NodeOrToken, SyntaxNode};

use super::TokenKind;

/// The comments of one node, as [`comment_line`]s.
#[derive(Debug, Default)]
pub struct Comments {
    /// Those on the lines right above it.
    pub above: String,
    /// The one that ends its last line.
    pub after: String,
}

/// The comments of each child node of `block`. One that a blank line sets apart is nobody's, and
/// so is one on the line of the block's opening bracket.
pub fn comments_of_children<L: Language<Kind: TokenKind>>(block: &SyntaxNode<L>) -> Vec<Comments> {
    let (mut all, mut above) = (Vec::<Comments>::new(), String::new());
    let (mut follows_node, mut is_openers_line) = (false, block.kind() != L::Kind::SOURCE_FILE);
    for child in block.children_with_tokens() {
        match child {
            NodeOrToken::Node(_) => {
                all.push(Comments { above: std::mem::take(&mut above), after: String::new() });
                follows_node = true;
            }
            NodeOrToken::Token(token) if token.kind() == L::Kind::COMMENT => match all.last_mut() {
                Some(last) if follows_node => last.after += &comment_line(token.text()),
                _ if is_openers_line => {}
                _ => above += &comment_line(token.text()),
            },
            NodeOrToken::Token(token) if token.kind() == L::Kind::NEWLINE => {
                (follows_node, is_openers_line) = (false, false);
                if token.text().matches('\n').nth(1).is_some() {
                    above.clear();
                }
            }
            NodeOrToken::Token(_) => {}
        }
    }
    all
}

/// A comment's text without its marker, and with a line break.
pub fn comment_line(comment: &str) -> String {
    let text = comment.strip_prefix("# ").or(comment.strip_prefix('#')).unwrap_or(comment);
    format!("{}\n", text.trim_end())
}
