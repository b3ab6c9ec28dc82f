//! Reads TOML from its parser's events, which have every comment and every place.

use foldhash::HashMap;
use sdcl_hir::{Error, Result, Source, Value};
use sdcl_syntax::codes::NUMBER_OUT_OF_RANGE;
use sdcl_syntax::{MAX_DEPTH, TextRange};
use toml_parser::decoder::ScalarKind;
use toml_parser::parser::{self, Event, EventKind, RecursionGuard, ValidateWhitespace};
use toml_parser::{Expected, ParseError, Raw, Span};

use super::layout::{Layout, Mark};
use super::{drain, range_in, syntax_error};
use crate::codes::INVALID_TOML;
use crate::number;
use crate::tree::{Id, Kind, ROOT, Tree};

pub(super) fn read(source: &Source) -> Result<Tree> {
    let text = source.text();
    let (events, error) = parse(text);
    let mut reader = Reader {
        text,
        tree: Tree::new(source),
        layout: Layout::new(text),
        origins: HashMap::default(),
        table: ROOT,
        open: Vec::new(),
        keys: Vec::new(),
        entry: None,
        statement_start: None,
    };
    // Only what comes before a syntax error is sound, and a fault there is the first to report.
    let sound = error.as_ref().map_or(usize::MAX, |error| place(error).start());
    for event in drain(events).take_while(|event| event.span().end() <= sound) {
        if error.is_none() || !event.span().is_empty() {
            reader.event(&event)?;
        }
    }
    reader.check(error)?;
    reader.end_table(text.len());
    reader.layout.attach(&mut reader.tree);
    Ok(reader.tree)
}

fn parse(text: &str) -> (Vec<Event>, Option<ParseError>) {
    let source = toml_parser::Source::new(text);
    let (mut events, mut error) = (Vec::new(), None);
    let mut validated = ValidateWhitespace::new(&mut events, source);
    // It only keeps the parser's stack small: the tree reports a text that is too deep.
    let mut guarded = RecursionGuard::new(&mut validated, 2 * MAX_DEPTH as u32 + 4);
    parser::parse_document(&source.lex().into_vec(), &mut guarded, &mut error);
    (events, error)
}

fn place(error: &ParseError) -> Span {
    error.unexpected().or(error.context()).unwrap_or_default()
}

/// How a table came to be, which decides what may add to it. Values and inline tables have none.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// `a` in `[a.b]`
    Implied,
    /// `[a]`
    Header,
    /// `a` in `a.b = 1`
    Dotted,
    /// The list of `[[a]]`
    Array,
}

type Key = (String, TextRange);

struct Reader<'s> {
    text: &'s str,
    tree: Tree,
    layout: Layout<'s>,
    origins: HashMap<Id, Origin>,
    /// The table of the last header.
    table: Id,
    /// The arrays and inline tables that are not closed yet.
    open: Vec<Id>,
    /// The parts of the key that is being read.
    keys: Vec<Key>,
    /// The entry that the next value is for.
    entry: Option<Id>,
    /// Where the header or the key that is being read starts.
    statement_start: Option<usize>,
}

impl Reader<'_> {
    fn event(&mut self, event: &Event) -> Result<()> {
        let (start, range) = (event.span().start(), self.range(event.span()));
        match event.kind() {
            EventKind::Comment => {
                let comment = &self.text[range];
                self.layout.comment(start, comment.strip_prefix('#').unwrap_or(comment));
            }
            EventKind::StdTableOpen | EventKind::ArrayTableOpen => {
                self.end_table(start);
                self.statement_start = Some(start);
            }
            EventKind::SimpleKey => {
                let (mut key, mut error) = (String::new(), None);
                Raw::new_unchecked(&self.text[range], event.encoding(), event.span())
                    .decode_key(&mut key, &mut error);
                self.check(error)?;
                self.statement_start.get_or_insert(start);
                self.keys.push((key, range));
            }
            EventKind::StdTableClose => self.table = self.define(ROOT, Some(Origin::Header))?,
            EventKind::ArrayTableClose => self.table = self.define(ROOT, Some(Origin::Array))?,
            EventKind::KeyValSep => {
                let table = self.open.last().copied().unwrap_or(self.table);
                self.entry = Some(self.define(table, None)?);
            }
            EventKind::Scalar => {
                let id = self.slot(start);
                let kind = self.scalar(id, event)?;
                self.tree.set(id, kind, Some(range))?;
            }
            EventKind::ArrayOpen | EventKind::InlineTableOpen => {
                let id = self.slot(start);
                let is_array = event.kind() == EventKind::ArrayOpen;
                self.tree.set(
                    id,
                    if is_array { Kind::List } else { Kind::Section },
                    Some(range),
                )?;
                self.open.push(id);
            }
            EventKind::ArrayClose | EventKind::InlineTableClose => {
                if let Some(id) = self.open.pop() {
                    self.layout.close(id, range);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn end_table(&mut self, offset: usize) {
        if self.table != ROOT {
            self.layout.mark(offset, Mark::TableEnd(self.table));
        }
    }

    /// The node for the value at `start`.
    fn slot(&mut self, start: usize) -> Id {
        self.entry.take().unwrap_or_else(|| {
            let item = self.tree.add_item(self.open.last().copied().unwrap_or(self.table));
            self.layout.mark(start, Mark::Start(item));
            item
        })
    }

    /// The node that the key just read defines: the table of a `header`, or else an entry.
    fn define(&mut self, mut table: Id, header: Option<Origin>) -> Result<Id> {
        let start = self.statement_start.take().unwrap_or_default();
        let mut keys = std::mem::take(&mut self.keys);
        let (key, range) = keys.pop().unwrap_or_default();
        for part in &keys {
            let origin = if header.is_some() { Origin::Implied } else { Origin::Dotted };
            table = self.enter(table, part, origin, start)?;
        }
        let found = self.tree.member(table, &key).map(|id| (id, self.origins.get(&id).copied()));
        let mut id = match (header, found) {
            (Some(Origin::Header), Some((id, Some(Origin::Implied))))
            | (Some(Origin::Array), Some((id, Some(Origin::Array)))) => id,
            _ => self.tree.add_entry(table, &key, range)?,
        };
        if header == Some(Origin::Array) {
            if self.origins.insert(id, Origin::Array).is_none() {
                self.tree.set(id, Kind::List, Some(range))?;
                self.layout.mark(start, Mark::Implied(id));
            }
            id = self.tree.add_item(id);
        }
        if header.is_some() {
            self.origins.insert(id, Origin::Header);
            self.tree.set(id, Kind::Section, Some(range))?;
        }
        self.layout.mark(start, Mark::Start(id));
        Ok(id)
    }

    /// The table that a part of a dotted key leads to, which is made if it is not there.
    fn enter(&mut self, table: Id, (key, range): &Key, origin: Origin, start: usize) -> Result<Id> {
        let Some(id) = self.tree.member(table, key) else {
            let id = self.tree.add_entry(table, key, *range)?;
            self.tree.set(id, Kind::Section, Some(*range))?;
            self.origins.insert(id, origin);
            self.layout.mark(start, Mark::Implied(id));
            return Ok(id);
        };
        match (origin, self.origins.get(&id)) {
            (Origin::Implied, Some(Origin::Array)) => {
                Ok(self.tree[id].children.last().copied().unwrap_or(id))
            }
            (Origin::Implied, Some(_)) => Ok(id),
            // A dotted key defines the table, so that no header may any more.
            (_, Some(Origin::Dotted | Origin::Implied)) => {
                self.origins.insert(id, Origin::Dotted);
                Ok(id)
            }
            _ => {
                Err(self.tree.duplicate(id, *range, Some("TOML does not allow adding to it here")))
            }
        }
    }

    fn scalar(&self, id: Id, event: &Event) -> Result<Kind> {
        let range = self.range(event.span());
        let decode = |raw: &str| {
            let (mut text, mut error) = (String::new(), None);
            let raw = Raw::new_unchecked(raw, event.encoding(), event.span());
            (raw.decode_scalar(&mut text, &mut error), text, error)
        };
        let (kind, text, error) = decode(&self.text[range]);
        self.check(error)?;
        let value = match kind {
            // A string's value does not depend on the system that saved the file.
            ScalarKind::String if self.text[range].contains("\r\n") => {
                Ok(Value::String(decode(&self.text[range].replace("\r\n", "\n")).1))
            }
            ScalarKind::String => return Ok(Kind::Scalar(Value::String(text))),
            ScalarKind::Boolean(value) => Ok(Value::Bool(value)),
            ScalarKind::Integer(radix) => number::integer(&text, radix.value()),
            ScalarKind::Float => number::float(&text),
            ScalarKind::DateTime => {
                return match text.parse::<toml_datetime::Datetime>() {
                    Ok(_) => Ok(Kind::Date(text)),
                    Err(error) => Err(self.invalid(range, &error.to_string(), &[])),
                };
            }
        };
        value
            .map(|value| Kind::spelled(value, &self.text[range]))
            .map_err(|what| self.tree.fault(id, NUMBER_OUT_OF_RANGE, range, what))
    }

    fn range(&self, span: Span) -> TextRange {
        range_in(self.text, span.start()..span.end())
    }

    fn check(&self, error: Option<ParseError>) -> Result<()> {
        error.map_or(Ok(()), |error| {
            let (range, cause) = (self.range(place(&error)), error.description());
            Err(match cause {
                _ if cause.contains("recursion depth") => self.tree.too_deep(range),
                _ if range.is_empty() && cause.contains("must be quoted") => {
                    self.invalid(range, "a value is missing", &[])
                }
                _ => self.invalid(range, cause, error.expected().unwrap_or_default()),
            })
        })
    }

    fn invalid(&self, range: TextRange, cause: &str, expected: &[Expected]) -> Error {
        let names = expected.iter().filter_map(|expected| match expected {
            Expected::Literal("\n") => Some("a line break".to_owned()),
            Expected::Literal(text) => Some(format!("`{text}`")),
            Expected::Description("literal string") => None,
            Expected::Description(text) => Some((*text).to_owned()),
            _ => None,
        });
        let message = match names.collect::<Vec<_>>().join(" or ").as_str() {
            _ if cause == "missing escaped value" => {
                "invalid TOML: this backslash does not start a valid escape; write two backslashes"
                    .into()
            }
            "" => format!("invalid TOML: {cause}"),
            names => format!("invalid TOML: {cause}; expected {names}"),
        };
        syntax_error(&self.tree, INVALID_TOML, range, message)
    }
}
