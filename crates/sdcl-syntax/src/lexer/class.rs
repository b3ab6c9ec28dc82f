//! The classes of characters that tokens are runs of.

/// A set of characters. Its ASCII members are one bit of a table.
#[derive(Clone, Copy)]
pub(super) struct Class(u8);

impl Class {
    pub(super) const BLANK: Class = Class(1);
    /// Blanks and line breaks.
    pub(super) const SPACE: Class = Class(2);
    pub(super) const DIGIT: Class = Class(4);
    pub(super) const KEY: Class = Class(8);
    /// What a key may have, but for the comma.
    pub(super) const SCALAR: Class = Class(16);
    /// What keys usually have.
    pub(super) const PLAIN_KEY: Class = Class(32);

    /// How many ASCII members `bytes` starts with.
    #[inline]
    pub(super) fn run(self, bytes: &[u8]) -> usize {
        bytes.iter().position(|&byte| !self.has_byte(byte)).unwrap_or(bytes.len())
    }

    #[inline]
    fn has_byte(self, byte: u8) -> bool {
        TABLE[usize::from(byte)] & self.0 != 0
    }

    /// For the classes of words, which have all that is visible beyond ASCII.
    #[inline]
    pub(super) fn has_char(self, c: char) -> bool {
        if c.is_ascii() { self.has_byte(c as u8) } else { !c.is_whitespace() && !c.is_control() }
    }
}

static TABLE: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte: u8 = 0;
    while byte.is_ascii() {
        table[byte as usize] = match byte {
            _ if is_blank(byte as char) => Class::BLANK.0 | Class::SPACE.0,
            b'\n' => Class::SPACE.0,
            b':' | b'{' | b'}' | b'[' | b']' | b'(' | b')' | b'"' => 0,
            b',' => Class::KEY.0,
            b'0'..=b'9' => Class::KEY.0 | Class::SCALAR.0 | Class::DIGIT.0 | Class::PLAIN_KEY.0,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'-' | b'.' => {
                Class::KEY.0 | Class::SCALAR.0 | Class::PLAIN_KEY.0
            }
            b'!'..=b'~' => Class::KEY.0 | Class::SCALAR.0,
            _ => 0,
        };
        byte += 1;
    }
    table
};

/// Whether `c` may be part of a bare key.
#[inline]
pub(crate) fn is_key_char(c: char) -> bool {
    Class::KEY.has_char(c)
}

/// A CR counts as a blank, since it is ignored.
#[inline]
pub(crate) const fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\r')
}
