//! Reads the arguments of a call, one after the other.

use std::cell::Cell;

use sdcl_bindings::usage;
use sdcl_hir::toolkit::to_value_at;
use sdcl_hir::{Error, KeyPath, Result, Value};
use serde::ser::{Error as _, Serialize, SerializeMap, SerializeSeq, Serializer};

use crate::wire::*;
use crate::{host, utf16};

pub(crate) enum Input {
    Text(String),
    Bytes(Vec<u8>),
}

/// What is still to be read.
pub(crate) struct Request<'r> {
    words: Cell<&'r [u32]>,
    text: Cell<&'r str>,
}

impl<'r> Request<'r> {
    pub(crate) fn new(words: &'r [u32], text: &'r str) -> Request<'r> {
        Request { words: words.into(), text: text.into() }
    }

    fn peek(&self) -> u32 {
        self.words.get().first().copied().unwrap_or(UNDEFINED)
    }

    fn word(&self) -> u32 {
        let word = self.peek();
        self.words.set(self.words.get().get(1..).unwrap_or_default());
        word
    }

    fn string(&self, word: u32) -> &'r str {
        let text = self.text.get();
        let (string, rest) = text.split_at(utf16::byte_offset(text, (word >> TAG_BITS) as usize));
        self.text.set(rest);
        string
    }

    fn eat(&self, word: u32) -> bool {
        (self.peek() == word).then(|| self.word()).is_some()
    }

    /// Passes over the next argument if it is left out.
    pub(crate) fn eat_undefined(&self) -> bool {
        self.eat(UNDEFINED)
    }

    /// The next argument, if it is a string.
    pub(crate) fn optional_text(&self) -> Option<&'r str> {
        (self.peek() & TAG_MASK == STRING).then(|| self.string(self.word()))
    }

    /// `what` names the argument, in case it is no string.
    pub(crate) fn text(&self, what: &str) -> Result<&'r str> {
        self.optional_text().ok_or_else(|| self.wrong(what, "a string"))
    }

    /// The next argument, if it is a document.
    pub(crate) fn input(&self) -> Option<Input> {
        let text = self.eat(TEXT_INPUT).then(|| Input::Text(host::current().take_text()));
        text.or_else(|| self.eat(BYTES_INPUT).then(|| Input::Bytes(host::current().take_bytes())))
    }

    /// The error for a next argument that is not `wanted`.
    pub(crate) fn wrong(&self, what: &str, wanted: &str) -> Error {
        let word = self.word();
        let found = match (word & TAG_MASK, word) {
            (REFUSAL, _) => {
                return usage(format!("{what} must be {wanted}: {}", self.string(word)));
            }
            (STRING, _) => "a string",
            (_, UNDEFINED) => "undefined",
            (_, NULL) => "null",
            (_, FALSE | TRUE) => "a boolean",
            (_, ARRAY) => "an array",
            (_, OBJECT) => "an object",
            _ => "a number",
        };
        usage(format!("{what} must be {wanted}, not {found}"))
    }

    /// A user's value. It goes through serde, so the library says what SDCL can hold. Errors name
    /// their place from `start` on.
    pub(crate) fn value(&self, start: &KeyPath) -> Result<Value> {
        to_value_at(start, self)
    }
}

#[cfg(feature = "main")]
impl Request<'_> {
    pub(crate) fn has_input(&self) -> bool {
        matches!(self.peek(), TEXT_INPUT | BYTES_INPUT)
    }

    pub(crate) fn has_bytes(&self) -> bool {
        self.peek() == BYTES_INPUT
    }

    #[cfg(feature = "ide")]
    pub(crate) fn count(&self, what: &str) -> Result<usize> {
        let wrong = || usage(format!("{what} must be a non-negative integer"));
        let count =
            self.value(&KeyPath::root()).ok().and_then(|it| it.as_u64()).ok_or_else(wrong)?;
        Ok(count.try_into().unwrap_or(usize::MAX))
    }

    /// An array, with each of its items read by `item`.
    pub(crate) fn array<T>(&self, what: &str, item: impl Fn() -> Result<T>) -> Result<Vec<T>> {
        if !self.eat(ARRAY) {
            return Err(self.wrong(what, "an array"));
        }
        std::iter::from_fn(|| (!self.eat(END)).then(&item)).collect()
    }

    /// A path that is an array of exact keys and indices.
    pub(crate) fn segments(&self) -> Result<KeyPath> {
        use sdcl_hir::Segment;

        if self.peek() != ARRAY {
            return Err(self.wrong("a path", "a string or an array"));
        }
        let segment = || {
            let segment = match self.value(&KeyPath::root()) {
                Ok(Value::String(key)) => Some(Segment::Key(key.into())),
                other => other.ok().and_then(|it| it.as_i64()).map(Segment::Index),
            };
            segment.ok_or_else(|| usage("a path array may contain only keys and integers"))
        };
        self.array("a path", segment).map(KeyPath::from_iter)
    }
}

/// Takes the next value.
impl Serialize for Request<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let word = self.word();
        match (word & TAG_MASK, word) {
            (STRING, _) => serializer.serialize_str(self.string(word)),
            (BIGINT, _) => match self.string(word).parse() {
                Ok(integer) => serializer.serialize_i128(integer),
                Err(_) => Err(S::Error::custom("an integer must fit in 128 bits")),
            },
            (REFUSAL, _) => Err(S::Error::custom(self.string(word))),
            (_, NULL) => serializer.serialize_unit(),
            (_, FALSE | TRUE) => serializer.serialize_bool(word == TRUE),
            (_, NUMBER) => {
                let (low, high) = (self.word(), self.word());
                let number = f64::from_bits(u64::from(high) << 32 | u64::from(low));
                let integer = number as i64;
                // The bits tell -0 from 0.
                let is_whole = (integer as f64).to_bits() == number.to_bits();
                match is_whole && integer.unsigned_abs() <= MAX_SAFE_INTEGER {
                    true => serializer.serialize_i64(integer),
                    false => serializer.serialize_f64(number),
                }
            }
            (_, ARRAY) => {
                let mut list = serializer.serialize_seq(None)?;
                while !self.eat(END) {
                    list.serialize_element(self)?;
                }
                list.end()
            }
            (_, OBJECT) => {
                let mut section = serializer.serialize_map(None)?;
                while !self.eat(END) {
                    section.serialize_entry(self, self)?;
                }
                section.end()
            }
            _ => Err(S::Error::custom("SDCL has no value for `undefined`")),
        }
    }
}
