//! The events that a parser sends, and the sink that builds a green tree from them.

use rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken};

use crate::SyntaxKind;

/// Receives a tree as events, in source order. The tokens' texts add up to the input.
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

type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// Builds a green tree, for any language.
///
/// Rowan's own builder interns through a growing hash table, which costs more than it saves. Here a
/// token that is seen again is found in a small direct-mapped cache, or else allocated again.
#[derive(Debug)]
pub struct TreeSink {
    open: Vec<(rowan::SyntaxKind, usize)>,
    children: Vec<GreenElement>,
    cache: Vec<Option<GreenToken>>,
}

/// A place where a node may turn out to have begun, such as before an operator's left side.
#[derive(Debug, Clone, Copy)]
pub struct Checkpoint(usize);

impl TreeSink {
    /// A sink whose cache suits a text of `len` bytes.
    pub fn for_text_len(len: usize) -> TreeSink {
        let slots = (len / 16).clamp(16, 2048).next_power_of_two();
        TreeSink { open: Vec::new(), children: Vec::new(), cache: vec![None; slots] }
    }

    /// Marks the place of the next event.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.children.len())
    }

    /// Begins a node around everything since `checkpoint`, which must be of the innermost open node.
    pub fn start_at(&mut self, checkpoint: Checkpoint, kind: impl Into<rowan::SyntaxKind>) {
        self.open.push((kind.into(), checkpoint.0));
    }

    /// The tree.
    ///
    /// # Panics
    ///
    /// If the events did not make exactly one finished node.
    pub fn into_green(mut self) -> GreenNode {
        match self.children.pop() {
            Some(NodeOrToken::Node(root)) if self.children.is_empty() => root,
            _ => panic!("a parser must send exactly one root node"),
        }
    }

    #[inline]
    fn intern(&mut self, kind: rowan::SyntaxKind, text: &str) -> GreenToken {
        // Long tokens rarely repeat, and would only push out the keys and blanks that do.
        const LONGEST_CACHED: usize = 32;
        if text.len() > LONGEST_CACHED {
            return GreenToken::new(kind, text);
        }
        let slot = fingerprint(text.as_bytes()) & (self.cache.len() - 1);
        match &mut self.cache[slot] {
            Some(token) if token.kind() == kind && token.text() == text => token.clone(),
            slot => slot.insert(GreenToken::new(kind, text)).clone(),
        }
    }
}

/// A cheap hash of a token's length and ends. A collision costs only an allocation.
#[inline]
fn fingerprint(bytes: &[u8]) -> usize {
    let ends = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(head), Some(tail)) => {
            u64::from(u32::from_le_bytes(*head)) << 32 | u64::from(u32::from_le_bytes(*tail))
        }
        _ => bytes.iter().fold(0, |bits, &byte| bits << 8 | u64::from(byte)),
    };
    let mixed =
        (ends ^ ends >> 29 ^ (bytes.len() as u64) << 24).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed >> 48) as usize
}

impl<Kind: Into<rowan::SyntaxKind>> Sink<Kind> for TreeSink {
    #[inline]
    fn start(&mut self, kind: Kind) {
        self.open.push((kind.into(), self.children.len()));
    }

    #[inline]
    fn token(&mut self, kind: Kind, text: &str) {
        let token = self.intern(kind.into(), text);
        self.children.push(token.into());
    }

    #[inline]
    fn finish(&mut self) {
        if let Some((kind, first)) = self.open.pop() {
            let node = GreenNode::new(kind, self.children.drain(first..));
            self.children.push(node.into());
        }
    }
}
