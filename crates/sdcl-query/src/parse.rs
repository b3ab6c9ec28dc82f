//! Parses the segments and selectors of a query. It never backtracks over more than blanks.

mod filter;
mod literal;

use sdcl_syntax::{Diagnostic, TextRange, TextSize, excerpt};

use crate::ast::{Path, Segment, Selector, Slice};
use crate::codes::INVALID_QUERY;

/// How deep brackets, parentheses and calls may nest.
const MAX_NESTING: usize = 32;

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// The query that `text` spells, and its warnings.
pub(crate) fn parse(text: &str) -> Parsed<(Path, Vec<Diagnostic>)> {
    let mut p = Parser { text, rest: text, depth: 0, warnings: Vec::new(), pattern_cost: 0 };
    if !text.starts_with('$') {
        return Err(p
            .expected("`$` at the start of the query")
            .with_help(how_to_start(text))
            .into());
    }
    let path = p.path()?;
    match p.rest {
        "" => Ok((path, p.warnings)),
        _ => Err(p.expected_after_path("`.`, `[` or the end of the query")),
    }
}

fn how_to_start(text: &str) -> String {
    let prefixed = ["$", "$."].map(|it| format!("{it}{}", text.replace("[]", "[*]")));
    match prefixed.iter().find(|it| !text.is_empty() && parse(it).is_ok()) {
        Some(query) => format!("write `{}`", excerpt(query)),
        None => {
            "a query looks like `$.servers[*].port`; in a shell, put it in single quotes".into()
        }
    }
}

struct Parser<'t> {
    text: &'t str,
    /// What has not been read yet.
    rest: &'t str,
    depth: usize,
    warnings: Vec<Diagnostic>,
    /// The steps that the patterns so far take to read.
    pattern_cost: u64,
}

impl<'t> Parser<'t> {
    /// `Path = ('$' | '@') Segment*`
    fn path(&mut self) -> Parsed<Path> {
        let start = self.offset();
        let is_absolute = self.take(1) == "$";
        let mut segments = Vec::new();
        while without_blanks(self.rest).starts_with(['.', '[']) {
            self.skip_blanks();
            segments.push(self.segment()?);
        }
        Ok(Path { is_absolute, segments, range: self.since(start) })
    }

    /// `Segment = '..'? Selectors | ('.' | '..') ('*' | Name)`
    fn segment(&mut self) -> Parsed<Segment> {
        let start = self.offset();
        let is_descendant = self.eat("..");
        let has_one_dot = !is_descendant && self.eat(".");
        let selectors = if !has_one_dot && self.eat("[") {
            self.nested(Parser::selectors)?
        } else if self.eat("*") {
            vec![Selector::Wildcard]
        } else if self.rest.starts_with(|c: char| is_in_name(c) && !c.is_ascii_digit()) {
            vec![Selector::Name(self.take_while(is_in_name).into())]
        } else {
            let help = "an index is written `[0]`, and any key can be written `['key']`, with no dot before it";
            return Err(self.expected("a name or `*`").with_help(help).into());
        };
        Ok(Segment { is_descendant, selectors, range: self.since(start) })
    }

    /// `Selectors = '[' Selector (',' Selector)* ']'`
    fn selectors(&mut self) -> Parsed<Vec<Selector>> {
        let mut selectors = vec![self.selector()?];
        while self.eat_after_blanks(",") {
            selectors.push(self.selector()?);
        }
        match self.eat_after_blanks("]") {
            true => Ok(selectors),
            false => Err(self.expected_after_path("`]`")),
        }
    }

    /// `Selector = String | '*' | '?' Test | Index | Index? ':' Index? (':' Index?)?`
    fn selector(&mut self) -> Parsed<Selector> {
        self.skip_blanks();
        if self.rest.starts_with(['\'', '"']) {
            return self.string().map(Selector::Name);
        } else if self.eat("*") {
            return Ok(Selector::Wildcard);
        } else if self.eat("?") {
            return self.test().map(Selector::Filter);
        }
        let start = self.index()?;
        if self.eat_after_blanks(":") {
            let end = self.index()?;
            let step = if self.eat_after_blanks(":") { self.index()? } else { None };
            return Ok(Selector::Slice(Slice { start, end, step: step.unwrap_or(1) }));
        }
        start.map(Selector::Index).ok_or_else(|| {
            let help = "`[*]` selects everything, `['key']` selects a key, and \
                 `[?@.name == 'web']` filters";
            self.expected("a name in quotes, an index, `*` or `?`").with_help(help).into()
        })
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            let message = format!("the query nests more than {MAX_NESTING} levels deep");
            return Err(invalid(self.next_char(), message).into());
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn offset(&self) -> TextSize {
        TextSize::new((self.text.len() - self.rest.len()) as u32)
    }

    fn since(&self, start: TextSize) -> TextRange {
        TextRange::new(start, self.offset())
    }

    fn next_char(&self) -> TextRange {
        TextRange::at(self.offset(), self.rest.chars().next().map_or(0.into(), TextSize::of))
    }

    fn take(&mut self, len: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'t str {
        self.take(self.rest.find(|c| !is_taken(c)).unwrap_or(self.rest.len()))
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn skip_blanks(&mut self) {
        self.rest = without_blanks(self.rest);
    }

    fn eat_after_blanks(&mut self, token: &str) -> bool {
        self.skip_blanks();
        self.eat(token)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let found = match &self.text[self.next_char()] {
            "" => "the query ends".into(),
            next if without_blanks(next).is_empty() => "found whitespace".into(),
            next => format!("found `{next}`"),
        };
        invalid(self.next_char(), format!("expected {what}, but {found}"))
    }

    /// Like [`expected`](Parser::expected), with help for what people write after a path by habit.
    fn expected_after_path(&self, what: &str) -> Box<Diagnostic> {
        let follows_name = self.text[..self.offset().into()].ends_with(is_in_name);
        let help = match without_blanks(self.rest).chars().next() {
            Some('-' | '/' | ':' | '@' | '$') if follows_name => {
                Some("a key with this character needs brackets and quotes, as in `$['my-key']`")
            }
            Some('=') if self.depth > 0 => {
                Some("use `==` to compare, or `match` for a regular expression")
            }
            Some('=') => Some("a query only finds values; to change them, use `sdcl set --query`"),
            Some('|') if self.depth == 0 => {
                Some("JSONPath has no pipes; write a filter as `[?@.name == 'web']`")
            }
            _ => None,
        };
        self.expected(what).with_any_help(help).into()
    }
}

fn invalid(range: TextRange, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(INVALID_QUERY, range, message.into())
}

fn without_blanks(text: &str) -> &str {
    text.trim_start_matches([' ', '\t', '\n', '\r'])
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii()
}
