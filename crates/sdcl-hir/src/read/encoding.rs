//! Turns a file's bytes into text.

use sdcl_syntax::{Diagnostic, TextRange, TextSize};

use crate::codes;

/// The text up to the end of the line at fault, and the fault.
type Undecodable = (String, Box<Diagnostic>);

/// The text, and whether it was UTF-16. A byte-order mark stays in it.
pub(super) fn decode(bytes: Vec<u8>) -> Result<(String, bool), Undecodable> {
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(wrong_encoding("UTF-32")),
        [0xFF, 0xFE, ..] => utf16(&bytes, u16::from_le_bytes).map(|text| (text, true)),
        [0xFE, 0xFF, ..] => utf16(&bytes, u16::from_be_bytes).map(|text| (text, true)),
        [1..=0x7F, 0, _, 0, ..] | [0, 1..=0x7F, 0, _, ..] => {
            Err(wrong_encoding("UTF-16 with no byte-order mark"))
        }
        _ => String::from_utf8(bytes).map(|text| (text, false)).map_err(|error| {
            let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let line = rest.split(|&byte| byte == b'\n').next().unwrap_or(rest);
            let message = format!("this file is not UTF-8: the byte 0x{:02X} is not valid here", rest[0]);
            let (text, diagnostic) = broken_after(String::from_utf8_lossy(valid).into_owned(), message);
            let help = "it may be in a legacy code page, such as Windows-1252, Big5, GBK or Shift JIS; save it as UTF-8";
            (text + &String::from_utf8_lossy(&line[1..line.len().min(200)]), Box::new(diagnostic.with_help(help)))
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let mut chars = char::decode_utf16(pairs.iter().copied().map(unit));
    let whole = chars.try_for_each(|c| c.map(|c| text.push(c))).is_ok() && odd_byte.is_empty();
    if whole {
        return Ok(text);
    }
    let (text, diagnostic) =
        broken_after(text, "this file starts as UTF-16, but is not valid here".into());
    Err((text, Box::new(diagnostic.with_help("save it as UTF-8"))))
}

fn broken_after(valid: String, message: String) -> (String, Diagnostic) {
    let at = TextRange::at(TextSize::of(&valid), TextSize::of(char::REPLACEMENT_CHARACTER));
    (valid + "\u{FFFD}", Diagnostic::new(codes::NOT_UTF8, at, message))
}

fn wrong_encoding(name: &str) -> Undecodable {
    let message = format!("this file is not UTF-8: it looks like {name}");
    let diagnostic = Diagnostic::new(codes::NOT_UTF8, TextRange::default(), message);
    (String::new(), Box::new(diagnostic.with_help("save it as UTF-8")))
}
