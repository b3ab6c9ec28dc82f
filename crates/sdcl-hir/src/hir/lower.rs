//! The sink that turns the parser's events into a file's items.

use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::{Sink, TextRange, TextSize, literal};

use super::keys::{Irregular, Keys, WIDEST_UNINDEXED, sample_hash};
use super::{Item, ReferenceData};
use crate::{NodeKind, Role};

pub(super) struct Lowering<'t> {
    text: &'t str,
    /// If not, a bare key is just what is written.
    has_stray_cr: bool,
    offset: u32,
    innermost: Open,
    outer: Vec<Open>,
    reference: ReferenceParts,
    pub(super) items: Vec<Item>,
    pub(super) references: Vec<ReferenceData>,
    pub(super) keys: Keys,
}

/// A block or a reference that has begun.
#[derive(Clone, Copy)]
struct Open {
    kind: SyntaxKind,
    item: u32,
    /// The entry in it that has begun. An entry and its value are one item.
    entry: Option<u32>,
    children: u32,
    plain: bool,
    /// A Bloom filter of its keys, which clears most sections of duplicates at once.
    seen_keys: u64,
    may_repeat_key: bool,
}

impl Open {
    #[inline]
    fn new(kind: SyntaxKind, item: u32) -> Open {
        Open {
            kind,
            item,
            entry: None,
            children: 0,
            plain: true,
            seen_keys: 0,
            may_repeat_key: false,
        }
    }
}

#[derive(Default)]
struct ReferenceParts {
    origin: Option<TextRange>,
    path: Option<TextRange>,
    double: bool,
    closed: bool,
}

impl<'t> Lowering<'t> {
    /// For the events of `len` bytes of `text`, from `start` on.
    pub(super) fn new(text: &'t str, start: TextSize, len: usize) -> Self {
        let bytes = &text.as_bytes()[start.into()..][..len];
        Lowering {
            text,
            has_stray_cr: memchr::memchr_iter(b'\r', bytes)
                .any(|at| bytes.get(at + 1) != Some(&b'\n')),
            offset: start.into(),
            innermost: Open::new(ERROR, 0),
            outer: Vec::new(),
            reference: ReferenceParts::default(),
            // An item a line, and lines are seldom shorter than this.
            items: Vec::with_capacity(len.min(1 << 26) / 20),
            references: Vec::new(),
            keys: Keys::default(),
        }
    }

    /// Adds an item that has no key so far.
    #[inline(always)]
    fn push(&mut self, parent: u32, kind: NodeKind, value: TextRange) -> u32 {
        let index = self.items.len() as u32;
        self.items.push(Item {
            kind,
            plain: true,
            verbatim_key: false,
            irregular: Irregular::default(),
            key: TextRange::empty(value.start()),
            value,
            parent,
            end: index + 1,
            payload: 0,
        });
        index
    }

    #[inline(always)]
    fn add_child(&mut self, kind: NodeKind, value: TextRange) -> u32 {
        self.innermost.children += 1;
        self.push(self.innermost.item, kind, value)
    }

    /// Ends a child of the innermost block.
    #[inline(always)]
    fn close(&mut self, index: u32) {
        let item = &mut self.items[index as usize];
        item.plain &= !matches!(item.kind, NodeKind::Broken | NodeKind::Reference);
        self.innermost.plain &= item.plain;
    }

    #[inline(always)]
    fn key(&mut self, range: TextRange, text: &str, key: &str) {
        let Some(entry) = self.innermost.entry else { return };
        let item = &mut self.items[entry as usize];
        (item.key, item.value) = (range, TextRange::empty(range.end()));
        item.verbatim_key = key.len() == text.len();
        let hash = sample_hash(key);
        let bits = 1 << (hash >> 26) | 1 << (hash >> 20 & 63);
        self.innermost.may_repeat_key |= self.innermost.seen_keys & bits == bits;
        self.innermost.seen_keys |= bits;
    }

    #[inline(always)]
    fn scalar(&mut self, kind: NodeKind, range: TextRange) {
        match self.innermost.entry {
            Some(entry) => {
                let item = &mut self.items[entry as usize];
                (item.kind, item.value) = (kind, range);
            }
            None => self.scalar_without_key(kind, range),
        }
    }

    #[inline]
    fn scalar_without_key(&mut self, kind: NodeKind, range: TextRange) {
        let item = match self.innermost.kind {
            LIST => self.add_child(kind, range),
            // A key with no closing quote: the section's keys are not all known.
            SECTION | SOURCE_FILE if self.text[range].starts_with('"') => {
                self.add_child(NodeKind::Broken, range)
            }
            _ => return,
        };
        self.close(item);
    }

    fn finish_node(&mut self) {
        let Some(outer) = self.outer.pop() else { return };
        let open = std::mem::replace(&mut self.innermost, outer);
        let is_statement = outer.entry.is_none() && matches!(outer.kind, SECTION | SOURCE_FILE);
        let end = self.items.len() as u32;
        let item = &mut self.items[open.item as usize];
        item.value = TextRange::new(item.value.start(), self.offset.into());
        (item.end, item.payload, item.plain) = (end, open.children, open.plain);
        match open.kind {
            REFERENCE => self.finish_reference(open.item, is_statement),
            // A block with no key is no part of its section's value.
            _ if is_statement => {}
            LIST => item.kind = NodeKind::List,
            _ => item.kind = NodeKind::Section,
        }
        let is_usual = open.plain && !open.may_repeat_key && open.children <= WIDEST_UNINDEXED;
        if !is_usual && matches!(open.kind, SECTION | SOURCE_FILE) {
            let irregular = self.keys.add_section(self.text, &self.items, open.item);
            let item = &mut self.items[open.item as usize];
            item.irregular = irregular;
            item.plain &= irregular == Irregular::default();
        }
        if outer.entry.is_none() {
            self.close(open.item);
        }
    }

    fn finish_reference(&mut self, mut index: u32, is_statement: bool) {
        let ReferenceParts { origin, path, double, closed } = std::mem::take(&mut self.reference);
        let Some(path) = path.filter(|_| closed) else { return };
        if double && !is_statement {
            let wrapper = &mut self.items[index as usize];
            (wrapper.kind, wrapper.plain) = (NodeKind::Section, false);
            (wrapper.irregular, wrapper.payload) = (Irregular::DIRECTIVES, 1);
            wrapper.end += 1;
            let value = wrapper.value;
            index = self.push(index, NodeKind::Reference, value);
        }
        let role = match (double, is_statement) {
            (true, _) => Role::Insertion,
            (false, true) => Role::Merge,
            (false, false) => Role::Value,
        };
        let item = &mut self.items[index as usize];
        (item.kind, item.plain, item.payload) =
            (NodeKind::Reference, false, self.references.len() as u32);
        let origin = origin.unwrap_or(TextRange::empty(path.start()));
        self.references.push(ReferenceData { item: index, role, origin, path });
    }
}

// Inlined, most calls come down to a few lines, as the parser knows the kind.
impl Sink for Lowering<'_> {
    #[inline(always)]
    fn start(&mut self, kind: SyntaxKind) {
        let here = TextRange::empty(self.offset.into());
        if kind == ENTRY {
            self.innermost.entry = Some(self.add_child(NodeKind::Broken, here));
            return;
        }
        let item = self.innermost.entry.unwrap_or_else(|| self.add_child(NodeKind::Broken, here));
        self.items[item as usize].value = here;
        self.outer.push(std::mem::replace(&mut self.innermost, Open::new(kind, item)));
    }

    #[inline(always)]
    fn token(&mut self, kind: SyntaxKind, text: &str) {
        let start = self.offset;
        self.offset += text.len() as u32;
        let range = || TextRange::new(start.into(), self.offset.into());
        match kind {
            BARE_KEY if !self.has_stray_cr => self.key(range(), text, text),
            BARE_KEY | QUOTED_KEY => self.key(range(), text, &literal::decode_key(text)),
            STRING => self.scalar(NodeKind::String, range()),
            INTEGER => self.scalar(NodeKind::Integer, range()),
            FLOAT => self.scalar(NodeKind::Float, range()),
            TRUE_KW | FALSE_KW => self.scalar(NodeKind::Bool, range()),
            NULL_KW => self.scalar(NodeKind::Null, range()),
            ERROR if text != "," => self.scalar(NodeKind::Broken, range()),
            ENV_KW | FILE_NAME => self.reference.origin = Some(range()),
            PATH => self.reference.path = Some(range()),
            L_PAREN2 => self.reference.double = true,
            R_PAREN | R_PAREN2 => self.reference.closed = true,
            _ => {}
        }
    }

    #[inline(always)]
    fn finish(&mut self) {
        match self.innermost.entry.take() {
            Some(entry) => self.close(entry),
            None => self.finish_node(),
        }
    }
}
