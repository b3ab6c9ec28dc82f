//! The events that a parser sends, and the sink that builds a green tree from them.

mod cache;

use rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken};

use self::cache::Cache;
use crate::SyntaxKind;

/// Receives a tree as events, in source order. The tokens' texts add up to the input.
///
/// Implement it to build a structure of your own with [`parse_into`](crate::parse_into).
pub trait Sink<Kind = SyntaxKind> {
    /// A node begins.
    fn start(&mut self, kind: Kind);
    /// A token of the innermost open node.
    fn token(&mut self, kind: Kind, text: &str);
    /// The innermost open node ends.
    fn finish(&mut self);
}

/// Sends `sink` the events that built `node`.
pub fn replay(node: &GreenNodeData, sink: &mut impl Sink) {
    sink.start(SyntaxKind::from_raw(node.kind()));
    for child in node.children() {
        match child {
            NodeOrToken::Node(node) => replay(node, sink),
            NodeOrToken::Token(token) => {
                sink.token(SyntaxKind::from_raw(token.kind()), token.text())
            }
        }
    }
    sink.finish();
}

pub(crate) type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// Builds a green tree, for any language.
#[derive(Debug)]
pub(crate) struct TreeSink {
    open: Vec<(rowan::SyntaxKind, usize)>,
    children: Vec<GreenElement>,
    cache: Cache,
}

/// A place where a node may turn out to have begun, such as before an operator's left side.
#[derive(Debug, Clone, Copy)]
pub struct Checkpoint(usize);

impl TreeSink {
    /// A sink whose cache suits a text of `len` bytes.
    pub(crate) fn for_text_len(len: usize) -> TreeSink {
        TreeSink { open: Vec::new(), children: Vec::new(), cache: Cache::for_text_len(len) }
    }

    /// Marks the place of the next event.
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.children.len())
    }

    /// Begins a node around everything since `checkpoint`, which must be of the innermost open node.
    pub(crate) fn start_at(&mut self, checkpoint: Checkpoint, kind: impl Into<rowan::SyntaxKind>) {
        self.open.push((kind.into(), checkpoint.0));
    }

    /// The tree.
    ///
    /// # Panics
    ///
    /// If the events did not make exactly one finished node.
    pub(crate) fn into_green(mut self) -> GreenNode {
        match self.children.pop() {
            Some(NodeOrToken::Node(root)) if self.children.is_empty() => root,
            _ => panic!("a parser must send exactly one root node"),
        }
    }
}

impl<Kind: Into<rowan::SyntaxKind>> Sink<Kind> for TreeSink {
    #[inline]
    fn start(&mut self, kind: Kind) {
        self.open.push((kind.into(), self.children.len()));
    }

    #[inline(always)]
    fn token(&mut self, kind: Kind, text: &str) {
        let token = self.cache.token(kind.into(), text);
        self.children.push(token.into());
    }

    #[inline]
    fn finish(&mut self) {
        if let Some((kind, first)) = self.open.pop() {
            let node = self.cache.node(kind, &mut self.children.drain(first..));
            self.children.push(node.into());
        }
    }
}
