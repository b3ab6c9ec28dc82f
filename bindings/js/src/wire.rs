//! The form in which data crosses to and from JavaScript, as `lib/wire.ts` has it too.
//!
//! A message is a row of 32-bit words and one text, so it crosses at once and not value by value.
//! A word has a tag in its low three bits, and a payload in the others. Each word that stands for a
//! string takes the next so many UTF-16 units of the text.

pub(crate) const TAG_BITS: u32 = 3;
pub(crate) const TAG_MASK: u32 = (1 << TAG_BITS) - 1;

pub(crate) const STRING: u32 = 1;
/// A string of decimal digits.
pub(crate) const BIGINT: u32 = 2;
/// Only to JavaScript: the payload is a signed integer.
pub(crate) const SMALL_INTEGER: u32 = 3;
/// Only to JavaScript: a string that is a key, and gets the next number.
pub(crate) const NEW_KEY: u32 = 4;
/// Only to JavaScript: the payload is the number of a key.
pub(crate) const KNOWN_KEY: u32 = 5;
/// Only from JavaScript: a string that says why no value stands here. It ends the message.
pub(crate) const REFUSAL: u32 = 6;

// With the tag 0, the whole word says what it is.
pub(crate) const UNDEFINED: u32 = 0;
pub(crate) const NULL: u32 = 1 << TAG_BITS;
pub(crate) const FALSE: u32 = 2 << TAG_BITS;
pub(crate) const TRUE: u32 = 3 << TAG_BITS;
/// The two words of a double follow.
pub(crate) const NUMBER: u32 = 4 << TAG_BITS;
/// Items follow, up to [`END`].
pub(crate) const ARRAY: u32 = 5 << TAG_BITS;
/// Keys and values follow in turns, up to [`END`].
pub(crate) const OBJECT: u32 = 6 << TAG_BITS;
pub(crate) const END: u32 = 7 << TAG_BITS;
/// Only from JavaScript: a document's text, which the host hands over by itself.
pub(crate) const TEXT_INPUT: u32 = 8 << TAG_BITS;
/// The same for a document's bytes.
pub(crate) const BYTES_INPUT: u32 = 9 << TAG_BITS;

/// `Number.MAX_SAFE_INTEGER`
pub(crate) const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;
