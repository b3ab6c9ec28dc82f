//! Writes the answer to a call.

use foldhash::HashMap;
use sdcl_hir::{Problem, Report, SmolStr, Source};
use sdcl_syntax::{TextEdit, TextRange};
use wasm_bindgen::JsValue;

use crate::utf16::{self, Offsets};
use crate::wire::*;

/// What can be a part of a reply.
pub(crate) trait Pack {
    fn pack(self, reply: &mut Reply);
}

pub(crate) enum Warning {
    Problem(Problem),
    /// It has no place in a text.
    #[cfg(feature = "main")]
    Note(String),
}

#[derive(Default)]
pub(crate) struct Reply {
    words: Vec<u32>,
    text: String,
    keys: HashMap<SmolStr, u32>,
    offsets: Vec<Offsets>,
    /// `None` if nobody would hear them.
    warnings: Option<Vec<Warning>>,
}

impl Reply {
    pub(crate) fn new(wants_warnings: bool) -> Reply {
        Reply { warnings: wants_warnings.then(Vec::new), ..Reply::default() }
    }

    #[inline]
    pub(crate) fn add(&mut self, part: impl Pack) {
        part.pack(self);
    }

    #[inline]
    pub(crate) fn word(&mut self, word: u32) {
        self.words.push(word);
    }

    #[inline]
    pub(crate) fn string(&mut self, tag: u32, text: &str) {
        self.word((utf16::len(text.as_bytes()) as u32) << TAG_BITS | tag);
        self.text.push_str(text);
    }

    pub(crate) fn key(&mut self, key: &str) {
        match self.keys.get(key) {
            Some(&number) => self.word(number << TAG_BITS | KNOWN_KEY),
            None => {
                self.keys.insert(key.into(), self.keys.len() as u32);
                self.string(NEW_KEY, key);
            }
        }
    }

    /// An object of the [fields](Reply::field) that `fill` adds.
    pub(crate) fn object(&mut self, fill: impl FnOnce(&mut Reply) -> &mut Reply) {
        self.word(OBJECT);
        fill(self).word(END);
    }

    pub(crate) fn field(&mut self, name: &str, value: impl Pack) -> &mut Reply {
        self.key(name);
        self.add(value);
        self
    }

    /// The fields that name a range of a file.
    pub(crate) fn place(&mut self, file: &str, source: &Source, range: TextRange) -> &mut Reply {
        self.field("file", file).field("range", In(source, range)).start(source, range)
    }

    /// The fields `line` and `column`.
    pub(crate) fn start(&mut self, source: &Source, range: TextRange) -> &mut Reply {
        let (line, column) = self.offsets(source).line_and_column(range.start().into());
        self.field("line", line).field("column", column)
    }

    pub(crate) fn offsets(&mut self, source: &Source) -> &mut Offsets {
        let index = self.offsets.iter().rposition(|it| it.is_of(source)).unwrap_or_else(|| {
            self.offsets.push(Offsets::new(source));
            self.offsets.len() - 1
        });
        &mut self.offsets[index]
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        if let Some(warnings) = &mut self.warnings {
            warnings.push(warning);
        }
    }

    /// Warns of each problem that the command would show.
    pub(crate) fn warn_of(&mut self, report: &Report) {
        let shown = report.shown().flat_map(|(problems, _)| problems);
        shown.for_each(|it| self.warn(Warning::Problem(it.clone())));
    }

    pub(crate) fn add_warnings(&mut self) {
        self.warnings.take().iter().flatten().for_each(|it| self.add(it));
    }

    pub(crate) fn send(self) -> JsValue {
        crate::host::current().unpack(&self.words, &self.text)
    }
}

/// What has offsets, with the text that they are in.
#[derive(Clone, Copy)]
pub(crate) struct In<'s, T>(pub(crate) &'s Source, pub(crate) T);

/// An array.
pub(crate) struct Each<I>(pub(crate) I);

/// An object, of the fields that the function adds.
pub(crate) fn object(fill: impl FnOnce(&mut Reply) -> &mut Reply) -> impl Pack {
    struct Object<F>(F);

    impl<F: FnOnce(&mut Reply) -> &mut Reply> Pack for Object<F> {
        fn pack(self, reply: &mut Reply) {
            reply.object(self.0);
        }
    }
    Object(fill)
}

impl<I: IntoIterator<Item: Pack>> Pack for Each<I> {
    #[inline]
    fn pack(self, reply: &mut Reply) {
        reply.word(ARRAY);
        for item in self.0 {
            reply.add(item);
        }
        reply.word(END);
    }
}

impl Pack for () {
    fn pack(self, reply: &mut Reply) {
        reply.word(UNDEFINED);
    }
}

impl<T: Pack> Pack for Option<T> {
    fn pack(self, reply: &mut Reply) {
        match self {
            Some(it) => reply.add(it),
            None => reply.add(()),
        }
    }
}

impl Pack for &str {
    #[inline]
    fn pack(self, reply: &mut Reply) {
        reply.string(STRING, self);
    }
}

impl Pack for String {
    fn pack(self, reply: &mut Reply) {
        reply.add(&*self);
    }
}

impl Pack for In<'_, TextRange> {
    fn pack(self, reply: &mut Reply) {
        let In(source, range) = self;
        let offsets = reply.offsets(source);
        let [start, end] = [range.start(), range.end()].map(|it| offsets.units_before(it.into()));
        reply.object(|it| it.field("start", start).field("end", end));
    }
}

impl Pack for In<'_, &[TextEdit]> {
    fn pack(self, reply: &mut Reply) {
        let In(source, edits) = self;
        reply.add(Each(edits.iter().map(|edit| {
            object(|it| {
                it.field("range", In(source, edit.range())).field("newText", edit.new_text())
            })
        })));
    }
}
