//! A reparse equals a full parse. The input is a head, an old middle, a tail and a new middle,
//! with NULs between them.

#![no_main]

use sdcl_fuzz::{parts, text};
use sdcl_syntax::{TextEdit, TextRange, TextSize, parse};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [Some(head), Some(old), Some(tail), Some(new)] = parts(input).map(text) else { return };
    let mut parsed = parse(&[head, old, tail].concat());
    // The way back starts from a tree that was itself reparsed.
    for (from, to) in [(old, new), (new, old)] {
        let middle = TextRange::at(TextSize::of(head), TextSize::of(from));
        parsed = parsed.reparse(&TextEdit::replace(middle, to));
        assert_eq!(parsed, parse(&[head, to, tail].concat()), "{head:?} {from:?}→{to:?} {tail:?}");
    }
});
