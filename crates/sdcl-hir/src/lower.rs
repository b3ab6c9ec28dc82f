//! The sink that turns the parser's events into a file's items.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::{Diagnostic, Sink, TextRange, TextSize, excerpt, literal};

use crate::hir::{Item, ReferenceData};
use crate::{NodeKind, Role, codes};

pub(crate) struct Lowering<'t> {
    text: &'t str,
    offset: TextSize,
    open: Vec<Open>,
    /// The hashes and items of the keys of the open sections.
    keys: Vec<(u64, u32)>,
    hasher: RandomState,
    reference: ReferenceParts,
    pub(crate) items: Vec<Item>,
    pub(crate) references: Vec<ReferenceData>,
    pub(crate) duplicates: Vec<Diagnostic>,
}

/// An open syntax node. An entry and its value are one item.
#[derive(Clone, Copy)]
struct Open {
    kind: SyntaxKind,
    item: u32,
    first_key: u32,
}

#[derive(Default)]
struct ReferenceParts {
    origin: TextRange,
    path: TextRange,
    double: bool,
    closed: bool,
}

impl<'t> Lowering<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        Lowering {
            text,
            offset: 0.into(),
            open: Vec::new(),
            keys: Vec::new(),
            hasher: RandomState::default(),
            reference: ReferenceParts::default(),
            // An item a line, and lines are seldom shorter than this.
            items: Vec::with_capacity(text.len().min(1 << 26) / 20),
            references: Vec::new(),
            duplicates: Vec::new(),
        }
    }

    /// Adds a child to the item `parent`.
    #[inline]
    fn push(&mut self, parent: u32, kind: NodeKind, value: TextRange) -> u32 {
        let index = self.items.len() as u32;
        if let Some(parent) = self.items.get_mut(parent as usize) {
            parent.payload += 1;
        }
        let key = TextRange::default();
        let (plain, verbatim_key, end) = (true, false, index + 1);
        self.items.push(Item { kind, plain, verbatim_key, key, value, parent, end, payload: 0 });
        index
    }

    /// Ends an item that has all its descendants.
    #[inline]
    fn close(&mut self, index: u32) {
        let end = self.items.len() as u32;
        let item = &mut self.items[index as usize];
        item.end = end;
        item.plain &= !matches!(item.kind, NodeKind::Broken | NodeKind::Reference);
        if let Item { plain: false, parent, .. } = *item {
            self.items[parent as usize].plain = false;
        }
    }

    #[inline]
    fn key(&mut self, range: TextRange, text: &str) {
        let Some(entry) = self.open.last() else { return };
        let item = &mut self.items[entry.item as usize];
        (item.key, item.value) = (range, TextRange::empty(range.end()));
        let key = literal::decode_key(text);
        item.verbatim_key = key.len() == text.len();
        let mut hasher = self.hasher.build_hasher();
        hasher.write(key.as_bytes());
        self.keys.push((hasher.finish(), entry.item));
    }

    #[inline]
    fn scalar(&mut self, kind: NodeKind, range: TextRange) {
        let Some(&open) = self.open.last() else { return };
        match open.kind {
            ENTRY => {
                let item = &mut self.items[open.item as usize];
                (item.kind, item.value) = (kind, range);
            }
            LIST => {
                let item = self.push(open.item, kind, range);
                self.close(item);
            }
            // A key with no closing quote: the section's keys are not all known.
            SECTION | SOURCE_FILE if self.text[range].starts_with('"') => {
                let item = self.push(open.item, NodeKind::Broken, range);
                self.close(item);
            }
            _ => {}
        }
    }

    fn finish_reference(&mut self, mut index: u32, is_statement: bool) {
        let ReferenceParts { origin, path, double, closed } = std::mem::take(&mut self.reference);
        if !closed || path.is_empty() {
            return;
        }
        if double && !is_statement {
            let wrapper = &mut self.items[index as usize];
            (wrapper.kind, wrapper.plain) = (NodeKind::Section, false);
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
        self.references.push(ReferenceData { item: index, role, origin, path });
    }

    #[inline]
    fn finish_section(&mut self, section: Open) {
        let keys = &mut self.keys[section.first_key as usize..];
        keys.sort_unstable();
        if keys.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            self.report_duplicates(section);
        }
        self.keys.truncate(section.first_key as usize);
    }

    #[cold]
    fn report_duplicates(&mut self, section: Open) {
        let reported = self.duplicates.len();
        // What has no readable value may be no key at all, as in `my key 1` and `my name 2`.
        let range = |&(_, item): &(u64, u32)| {
            Some(self.items[item as usize])
                .filter(|it| it.kind != NodeKind::Broken)
                .map(|it| it.key)
        };
        let key = |range: TextRange| literal::decode_key(&self.text[range]);
        for same_hash in self.keys[section.first_key as usize..].chunk_by(|a, b| a.0 == b.0) {
            let mut distinct = Vec::new();
            for again in same_hash.iter().filter_map(range) {
                match distinct.iter().find(|&&first| key(first) == key(again)) {
                    Some(&first) => self.duplicates.push(duplicate_key(&key(again), first, again)),
                    None => distinct.push(again),
                }
            }
        }
        self.duplicates[reported..].sort_by_key(|it| it.range().start());
        self.items[section.item as usize].plain = false;
    }
}

pub(crate) fn duplicate_key(key: &str, first: TextRange, again: TextRange) -> Diagnostic {
    Diagnostic::new(codes::DUPLICATE_KEY, again, format!("duplicate key `{}`", excerpt(key)))
        .with_label(first, "first written here")
        .with_help("a section has each key once: remove or rename one")
}

impl Sink for Lowering<'_> {
    #[inline(always)]
    fn start(&mut self, kind: SyntaxKind) {
        let here = TextRange::empty(self.offset);
        let item = match self.open.last() {
            Some(&Open { kind: ENTRY, item, .. }) => item,
            parent => self.push(parent.map_or(0, |it| it.item), NodeKind::Broken, here),
        };
        self.items[item as usize].value = here;
        self.open.push(Open { kind, item, first_key: self.keys.len() as u32 });
    }

    // Inlined, most calls come down to the first two lines, as the parser knows the kind.
    #[inline(always)]
    fn token(&mut self, kind: SyntaxKind, text: &str) {
        let start = self.offset;
        self.offset = TextSize::new(u32::from(start) + text.len() as u32);
        let range = || TextRange::new(start, self.offset);
        match kind {
            BARE_KEY | QUOTED_KEY => self.key(range(), text),
            STRING => self.scalar(NodeKind::String, range()),
            INTEGER => self.scalar(NodeKind::Integer, range()),
            FLOAT => self.scalar(NodeKind::Float, range()),
            TRUE_KW | FALSE_KW => self.scalar(NodeKind::Bool, range()),
            NULL_KW => self.scalar(NodeKind::Null, range()),
            ERROR if text != "," => self.scalar(NodeKind::Broken, range()),
            ENV_KW | FILE_NAME => self.reference.origin = range(),
            PATH => self.reference.path = range(),
            L_PAREN2 => self.reference.double = true,
            R_PAREN | R_PAREN2 => self.reference.closed = true,
            _ => {}
        }
    }

    #[inline]
    fn finish(&mut self) {
        let Some(open) = self.open.pop() else { return };
        if open.kind == ENTRY {
            return self.close(open.item);
        }
        let around = self.open.last().map(|it| it.kind);
        let is_statement = matches!(around, Some(SECTION | SOURCE_FILE));
        let item = &mut self.items[open.item as usize];
        item.value = TextRange::new(item.value.start(), self.offset);
        match open.kind {
            REFERENCE => self.finish_reference(open.item, is_statement),
            LIST => item.kind = NodeKind::List,
            _ => {
                item.kind = NodeKind::Section;
                self.finish_section(open);
            }
        }
        if is_statement && open.kind != REFERENCE {
            // A block with no key is no part of its section's value.
            self.items[open.item as usize].kind = NodeKind::Broken;
        }
        if around != Some(ENTRY) {
            self.close(open.item);
        }
    }
}
