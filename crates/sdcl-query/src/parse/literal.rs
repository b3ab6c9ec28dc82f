//! Parses the strings and numbers of a query.

use sdcl_hir::Value;

use super::{Parsed, Parser, invalid};

/// The largest integer that every reader of JSON holds exactly.
const MAX_INDEX: u64 = (1 << 53) - 1;

impl Parser<'_> {
    /// A string in single or double quotes, with the escapes of JSON.
    pub(super) fn string(&mut self) -> Parsed<String> {
        let opening = self.next_char();
        let (quote, mut text) = (self.take(1), String::new());
        loop {
            text += self.take_while(|c| c >= ' ' && c != '\\' && !quote.starts_with(c));
            if self.eat(quote) {
                return Ok(text);
            } else if self.rest.starts_with('\\') {
                text.push(self.escape(quote)?);
            } else if self.rest.is_empty() {
                return Err(invalid(opening, "this quote is never closed").into());
            } else {
                let message = "a control character needs an escape, such as `\\n`";
                return Err(invalid(self.next_char(), message).into());
            }
        }
    }

    fn escape(&mut self, quote: &str) -> Parsed<char> {
        let start = self.offset();
        self.eat("\\");
        let escaped = match self.take(self.next_char().len().into()) {
            "b" => Some('\u{8}'),
            "f" => Some('\u{C}'),
            "n" => Some('\n'),
            "r" => Some('\r'),
            "t" => Some('\t'),
            "u" => self.code_point(),
            other if [quote, "/", "\\"].contains(&other) => other.chars().next(),
            _ => None,
        };
        escaped.ok_or_else(|| {
            let help = r"a backslash is written twice, in a regular expression too: `'a\\.b'`";
            invalid(self.since(start), "this is not a valid escape").with_help(help).into()
        })
    }

    /// What follows `\u`: one unit of UTF-16, or a surrogate pair.
    fn code_point(&mut self) -> Option<char> {
        let first = self.code_unit()?;
        let second = if (0xD800..0xDC00).contains(&first) && self.eat("\\u") {
            self.code_unit()
        } else {
            None
        };
        char::decode_utf16([first].into_iter().chain(second)).next()?.ok()
    }

    fn code_unit(&mut self) -> Option<u16> {
        self.rest.get(..4).filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()))?;
        u16::from_str_radix(self.take(4), 16).ok()
    }

    /// An index or a step, if one comes next.
    pub(super) fn index(&mut self) -> Parsed<Option<i64>> {
        self.skip_blanks();
        if !self.starts_number() {
            return Ok(None);
        }
        let start = self.offset();
        self.integer_part()?;
        let range = self.since(start);
        match self.text[range].parse::<i64>() {
            _ if &self.text[range] == "-0" => {
                Err(invalid(range, "`-0` is not a valid index").into())
            }
            Ok(index) if index.unsigned_abs() <= MAX_INDEX => Ok(Some(index)),
            _ => Err(invalid(range, format!("an index can be at most {MAX_INDEX}")).into()),
        }
    }

    /// A number as JSON spells it.
    pub(super) fn number(&mut self) -> Parsed<Value> {
        let start = self.offset();
        self.integer_part()?;
        if self.eat(".") {
            self.digits()?;
        }
        if self.eat("e") || self.eat("E") {
            _ = self.eat("+") || self.eat("-");
            self.digits()?;
        }
        let text = &self.text[self.since(start)];
        let number = text.parse().map(Value::Integer).or_else(|_| text.parse().map(Value::Float));
        number.map_err(|_| invalid(self.since(start), "this is not a number").into())
    }

    pub(super) fn starts_number(&self) -> bool {
        self.rest.starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    fn integer_part(&mut self) -> Parsed<()> {
        self.eat("-");
        let start = self.offset();
        self.digits()?;
        match self.text[self.since(start)].as_bytes() {
            [b'0', _, ..] => {
                Err(invalid(self.since(start), "a number can't have a leading zero").into())
            }
            _ => Ok(()),
        }
    }

    fn digits(&mut self) -> Parsed<()> {
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Err(self.expected("a digit").into()),
            _ => Ok(()),
        }
    }
}
