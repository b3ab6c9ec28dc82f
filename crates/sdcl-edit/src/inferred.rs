//! Decides the type of a value that comes as bare text, as on a command line.

use sdcl_hir::{KeyPath, NodeKind, Resolver, Value};
use sdcl_syntax::{SyntaxKind, literal};

use crate::locate::node_at;

/// The kind of value that `path` gives. A variable's is [`NodeKind::Reference`].
pub fn kind_at(resolver: &mut Resolver, path: &KeyPath) -> Option<NodeKind> {
    let id = node_at(resolver, path)?;
    resolver.follow(id).map(|end| resolver.node(end).kind())
}

/// `text` as a number, a boolean or null, unless it is a string where the value is of the kind `now`.
pub fn scalar_source(text: &str, now: impl FnOnce() -> Option<NodeKind>) -> Option<String> {
    let printed = match literal::scalar_kind(text)? {
        SyntaxKind::INTEGER => literal::decode_integer(text).map(|it| it.to_string()),
        SyntaxKind::FLOAT => literal::decode_float(text).map(|it| Value::Float(it).to_string()),
        _ => Some(text.to_owned()),
    };
    match now() {
        Some(NodeKind::String | NodeKind::Reference) => None,
        Some(NodeKind::Integer | NodeKind::Float) => {
            let has_leading_zeros =
                matches!(text.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9', ..]);
            printed.filter(|_| has_leading_zeros).or(Some(text.to_owned()))
        }
        _ => printed.filter(|printed| printed == text),
    }
}
