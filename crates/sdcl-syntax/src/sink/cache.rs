//! Shares what repeats: tokens such as keys and blanks, and small nodes such as `enabled true`.
//!
//! Rowan's own builder interns through a growing hash table, which costs more than it saves. This
//! cache is small and direct-mapped: a collision costs only an allocation.

use std::vec::Drain;

use rowan::{GreenNode, GreenToken, GreenTokenData, SyntaxKind};

use super::GreenElement;

/// Longer tokens rarely repeat, and would only push out those that do.
const LONGEST_CACHED: usize = 32;
/// A key, a blank and a scalar.
const MOST_CHILDREN: usize = 3;

#[derive(Debug)]
pub(super) struct Cache {
    tokens: Vec<Option<(Fingerprint, GreenToken)>>,
    nodes: Vec<Option<GreenNode>>,
    /// How many of the latest tokens were found. A node with a new token in it is new too.
    hits: usize,
}

impl Cache {
    pub(super) fn for_text_len(len: usize) -> Cache {
        let slots = (len / 32).clamp(16, 2048).next_power_of_two();
        Cache { tokens: vec![None; slots], nodes: vec![None; slots / 2], hits: 0 }
    }

    #[inline(always)]
    pub(super) fn token(&mut self, kind: SyntaxKind, text: &str) -> GreenToken {
        if text.len() > LONGEST_CACHED {
            self.hits = 0;
            return GreenToken::new(kind, text);
        }
        let wanted = Fingerprint::of(kind, text.as_bytes());
        let index = wanted.hash() & (self.tokens.len() - 1);
        match &mut self.tokens[index] {
            Some((held, token))
                if *held == wanted
                    && (text.len() <= Fingerprint::EXACT || token.text() == text) =>
            {
                self.hits += 1;
                token.clone()
            }
            slot => {
                self.hits = 0;
                fill(slot, wanted, kind, text)
            }
        }
    }

    /// `children` is passed by reference, as a copy of it would wait for its fields to be stored.
    #[inline]
    pub(super) fn node(
        &mut self,
        kind: SyntaxKind,
        children: &mut Drain<'_, GreenElement>,
    ) -> GreenNode {
        if children.len() > self.hits.min(MOST_CHILDREN) {
            return GreenNode::new(kind, children);
        }
        // Tokens that were found are equal just if they are the same allocation.
        let tokens = || children.as_slice().iter().map(|it| it.as_token().map(|it| address(it)));
        let bits = tokens().flatten().fold(0, |bits: u64, it| bits.rotate_left(21) ^ it);
        let index = mix(bits) & (self.nodes.len() - 1);
        let is_it = |node: &GreenNode| {
            let held = node.children().map(|it| it.into_token().map(address));
            node.kind() == kind && tokens().all(|it| it.is_some()) && held.eq(tokens())
        };
        match &mut self.nodes[index] {
            Some(node) if is_it(node) => node.clone(),
            slot => slot.insert(GreenNode::new(kind, children)).clone(),
        }
    }
}

#[inline(never)]
fn fill(
    slot: &mut Option<(Fingerprint, GreenToken)>,
    fingerprint: Fingerprint,
    kind: SyntaxKind,
    text: &str,
) -> GreenToken {
    slot.insert((fingerprint, GreenToken::new(kind, text))).1.clone()
}

/// A token's kind, its length and its two ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Fingerprint {
    shape: u64,
    head: u64,
    tail: u64,
}

impl Fingerprint {
    /// Up to this length, the ends are all of the text.
    const EXACT: usize = 16;

    #[inline(always)]
    fn of(kind: SyntaxKind, text: &[u8]) -> Fingerprint {
        let (head, tail) = if let Some((head, tail)) = text.first_chunk().zip(text.last_chunk()) {
            (u64::from_le_bytes(*head), u64::from_le_bytes(*tail))
        } else if let Some((head, tail)) = text.first_chunk().zip(text.last_chunk()) {
            (u32::from_le_bytes(*head).into(), u32::from_le_bytes(*tail).into())
        } else {
            let byte = |at: usize| u64::from(text.get(at).copied().unwrap_or_default());
            (byte(0) | byte(text.len() / 2) << 8 | byte(text.len().wrapping_sub(1)) << 16, 0)
        };
        Fingerprint { shape: (text.len() as u64) << 16 | u64::from(kind.0), head, tail }
    }

    #[inline(always)]
    fn hash(self) -> usize {
        mix(self.head ^ self.tail.rotate_left(29) ^ self.shape.rotate_left(13))
    }
}

#[inline]
fn address(token: &GreenTokenData) -> u64 {
    std::ptr::from_ref(token).addr() as u64
}

#[inline]
fn mix(bits: u64) -> usize {
    (bits.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48) as usize
}
