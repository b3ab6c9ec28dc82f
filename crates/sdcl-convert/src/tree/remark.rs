//! The lines of a document that are not data.

use std::fmt::Write;

#[derive(PartialEq)]
pub(crate) enum Remark {
    Blank,
    /// What follows the marker. Every format can hold all of its characters.
    Comment(String),
}

impl Remark {
    /// `text` as comments that no format ends early or rejects.
    pub(crate) fn comments(text: &str) -> impl Iterator<Item = Remark> {
        text.trim_end().split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).map(|line| {
            let mut safe = String::with_capacity(line.len());
            for c in line.trim_end().chars() {
                match c {
                    '\t' => safe.push(c),
                    c if c.is_control() || matches!(c, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}') => {
                        _ = write!(safe, "\\u{{{:X}}}", u32::from(c));
                    }
                    c => safe.push(c),
                }
            }
            Remark::Comment(safe)
        })
    }

    pub(crate) fn comment(&self) -> Option<&str> {
        if let Remark::Comment(text) = self { Some(text) } else { None }
    }

    /// Whether it is a comment with more than the usual space after its marker.
    pub(crate) fn is_indented(&self) -> bool {
        self.comment().is_some_and(|it| it.starts_with("  "))
    }

    /// Whether it is a comment that reads as an item of YAML.
    pub(crate) fn is_item(&self) -> bool {
        self.comment().is_some_and(|it| it.trim_start().starts_with("- "))
    }

    /// Whether, right below a value of YAML, it reads as a line of that value which is commented out.
    /// Below one that is not empty, `#  TODO: x` and `# - x` are more likely prose.
    pub(crate) fn is_nested_data(&self, follows_empty_value: bool) -> bool {
        let first_word = self.comment().and_then(|it| it.split_whitespace().next());
        let is_key = |word: &str| {
            word.ends_with(':') && (follows_empty_value || !word.starts_with(char::is_uppercase))
        };
        match self.is_indented() {
            true => self.is_item() || first_word.is_some_and(is_key),
            false => self.is_item() && follows_empty_value,
        }
    }
}
