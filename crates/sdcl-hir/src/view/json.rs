//! Displays a value as JSON.

use std::borrow::Cow;
use std::fmt::{self, Write};

use super::tree::{Shape, Tree};
use crate::{NodeId, Resolver, Value};

/// How much text is gathered before it goes to the formatter, each call of which is slow.
const CHUNK: usize = 1 << 14;

/// A value that displays as JSON. One that is still in its document is never built as a whole.
#[derive(Debug)]
pub struct Json(Place);

#[derive(Debug)]
enum Place {
    Built(Value),
    Checked(Box<Resolver>, NodeId),
}

impl Json {
    pub(crate) fn built(value: Value) -> Json {
        Json(Place::Built(value))
    }

    /// `id` must have passed a check. A variable that was not read shows as its reference.
    pub fn checked(resolver: Resolver, id: NodeId) -> Json {
        Json(Place::Checked(Box::new(resolver), id))
    }

    /// Its text, if it is a string.
    pub fn as_str(&self) -> Option<Cow<'_, str>> {
        let shape = match &self.0 {
            Place::Built(value) => value.shape(),
            Place::Checked(resolver, id) => resolver.view_checked(*id).shape(),
        };
        match shape {
            Shape::String(text) => Some(text),
            Shape::Variable(variable) => Some(variable.text.into()),
            _ => None,
        }
    }
}

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Place::Built(value) => display(value, f),
            Place::Checked(resolver, id) => display(resolver.view_checked(*id), f),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}

fn display<'t>(tree: impl Tree<'t>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut printer = Printer { is_indented: f.alternate(), f, chunk: String::new() };
    printer.value(tree, 0)?;
    printer.f.write_str(&printer.chunk)
}

struct Printer<'p, 'f> {
    f: &'p mut fmt::Formatter<'f>,
    chunk: String,
    is_indented: bool,
}

impl Printer<'_, '_> {
    fn value<'t>(&mut self, tree: impl Tree<'t>, depth: usize) -> fmt::Result {
        match tree.shape() {
            Shape::Bool(it) => write!(self.chunk, "{it}"),
            Shape::Integer(it) => write!(self.chunk, "{it}"),
            // `Debug` is the shortest text that reads back the same, and keeps the `.0`.
            Shape::Float(it) if it.is_finite() => write!(self.chunk, "{it:?}"),
            Shape::Null | Shape::Float(_) => self.chunk.write_str("null"),
            Shape::String(text) => self.string(&text),
            Shape::Key(text) => self.string(text),
            Shape::Variable(variable) => self.string(variable.text),
            Shape::List(_) => self.block(['[', ']'], tree.items().map(|it| (None, it)), depth),
            Shape::Section => {
                self.block(['{', '}'], tree.entries().map(|(key, it)| (Some(key), it)), depth)
            }
        }
    }

    fn block<'t>(
        &mut self,
        [opener, closer]: [char; 2],
        children: impl Iterator<Item = (Option<Cow<'t, str>>, impl Tree<'t>)>,
        depth: usize,
    ) -> fmt::Result {
        self.chunk.push(opener);
        let mut is_empty = true;
        for (key, value) in children {
            if !std::mem::take(&mut is_empty) {
                self.chunk.push(',');
            }
            self.new_line(depth + 1);
            if let Some(key) = key {
                self.string(&key)?;
                self.chunk.push_str(if self.is_indented { ": " } else { ":" });
            }
            self.value(value, depth + 1)?;
            if self.chunk.len() >= CHUNK {
                self.f.write_str(&self.chunk)?;
                self.chunk.clear();
            }
        }
        if !is_empty {
            self.new_line(depth);
        }
        self.chunk.write_char(closer)
    }

    fn new_line(&mut self, depth: usize) {
        if self.is_indented {
            self.chunk.push('\n');
            (0..depth).for_each(|_| self.chunk.push_str("  "));
        }
    }

    /// Escapes every control character, also those that JSON allows raw, for the terminal's sake.
    fn string(&mut self, mut text: &str) -> fmt::Result {
        self.chunk.push('"');
        // The control characters beyond ASCII start with 0xC2.
        let may_need_escape = |byte| matches!(byte, ..b' ' | b'"' | b'\\' | 0x7F | 0xC2);
        while let Some(at) = text.bytes().position(may_need_escape) {
            self.chunk.push_str(&text[..at]);
            let mut rest = text[at..].chars();
            match rest.next().unwrap_or_default() {
                c @ ('"' | '\\') => self.chunk.extend(['\\', c]),
                '\n' => self.chunk.push_str("\\n"),
                '\r' => self.chunk.push_str("\\r"),
                '\t' => self.chunk.push_str("\\t"),
                c if c.is_control() => write!(self.chunk, "\\u{:04x}", u32::from(c))?,
                c => self.chunk.push(c),
            }
            text = rest.as_str();
        }
        self.chunk.push_str(text);
        self.chunk.write_char('"')
    }
}
