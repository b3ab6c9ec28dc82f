//! The syntax tree, as plain objects.

use sdcl_hir::{Result, Value};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxNode, SyntaxToken, literal, rowan::NodeOrToken};

use crate::reply::{Each, In, Pack, Reply};
use crate::request::Request;
use crate::texts::reading;

pub(crate) fn tree(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    let source = reading(request)?.source(request)?;
    reply.add(In(&source, NodeOrToken::Node(sdcl_syntax::parse(source.text()).syntax())));
    Ok(())
}

impl Pack for In<'_, NodeOrToken<SyntaxNode, SyntaxToken>> {
    fn pack(self, reply: &mut Reply) {
        let In(source, element) = self;
        reply.object(|it| {
            it.field("kind", format!("{:?}", element.kind()));
            it.field("range", In(source, element.text_range()));
            match &element {
                NodeOrToken::Node(node) => {
                    it.field("children", Each(node.children_with_tokens().map(|it| In(source, it))))
                }
                NodeOrToken::Token(token) => {
                    it.field("text", token.text()).field("value", value_of(token).as_ref())
                }
            }
        });
    }
}

/// What a key or a scalar spells.
fn value_of(token: &SyntaxToken) -> Option<Value> {
    let text = token.text();
    Some(match token.kind() {
        BARE_KEY | QUOTED_KEY => literal::decode_key(text).into_owned().into(),
        STRING => literal::decode_string(text).into_owned().into(),
        INTEGER => Value::Integer(literal::decode_integer(text)?),
        FLOAT => Value::Float(literal::decode_float(text)?),
        kind @ (TRUE_KW | FALSE_KW) => Value::Bool(kind == TRUE_KW),
        NULL_KW => Value::Null,
        _ => return None,
    })
}
