//! The one writer of new SDCL text.

use std::fmt::Write;

use sdcl_hir::{Error, ErrorKind, KeyPath, Result, Segment, Value};
use sdcl_syntax::{MAX_DEPTH, SyntaxKind, excerpt, literal};

use crate::style::Style;

/// The most bytes that a list may have to be written on one line.
const WIDEST_LIST: usize = 72;

/// `value` as a formatted document. It must be an object.
pub fn write_document(value: &Value) -> Result<String> {
    let Value::Object(map) = value else {
        let message = format!(
            "the top level of an SDCL document must be an object, not {}",
            value.describe()
        );
        return Err(Error::new(ErrorKind::Unrepresentable, message).with_path(KeyPath::root()));
    };
    let mut writer = Writer::new();
    map.iter().try_for_each(|(key, value)| writer.value(Some(key), value))?;
    Ok(writer.finish())
}

/// An error that names the place, if `value` can't be written at `path`.
pub(crate) fn check_writable(path: &KeyPath, value: &Value) -> Result<()> {
    let Some((last, around)) = path.segments().split_last() else {
        return write_document(value).map(drop);
    };
    let path = around[..around.len().min(MAX_DEPTH)].to_vec();
    Writer { path, first_segment: Some(last.clone()), next_item: Some(0), ..Writer::new() }
        .value(None, value)
}

/// Writes a formatted document from top to bottom, with comments and references.
///
/// In a section each thing has a key; in a list none has. Keys, strings and comments stay text,
/// whatever is in them.
///
/// ```
/// let mut writer = sdcl_edit::Writer::new();
/// writer.comment("where to listen");
/// writer.section(Some("web"), |web| {
///     web.value(Some("port"), &80.into())?;
///     web.reference(Some("admin_port"), "web.port")
/// })?;
/// assert_eq!(writer.finish(), "# where to listen\nweb: {\n\tport 80\n\tadmin_port (web.port)\n}\n");
/// # Ok::<(), sdcl_hir::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer {
    out: String,
    style: Style,
    /// The way to the open block, from the block in which the writer began.
    path: Vec<Segment>,
    /// What errors call the first thing that is written, instead of its key.
    first_segment: Option<Segment>,
    /// The index of the next item, if the open block is a list.
    next_item: Option<i64>,
    block_is_empty: bool,
    wants_blank_line: bool,
}

impl Default for Writer {
    fn default() -> Writer {
        let (indentation, step) = (String::new(), "\t".into());
        Writer::within(
            Style { indentation, step, line_ending: "\n", single_line_strings: false },
            false,
        )
    }
}

impl Writer {
    /// A writer at the root of an empty document.
    pub fn new() -> Writer {
        Writer::default()
    }

    /// A writer of lines for a section or list of an existing document.
    pub(crate) fn within(style: Style, is_list: bool) -> Writer {
        let next_item = is_list.then_some(0);
        Writer {
            out: String::new(),
            style,
            path: Vec::new(),
            first_segment: None,
            next_item,
            block_is_empty: true,
            wants_blank_line: false,
        }
    }

    /// Makes it write the line breaks in strings as escapes.
    pub fn keep_strings_on_one_line(&mut self) {
        self.style.single_line_strings = true;
    }

    /// The text.
    pub fn finish(self) -> String {
        self.out
    }

    /// Writes a comment line for each line of `text`.
    pub fn comment(&mut self, text: &str) {
        for line in comment_lines(text) {
            self.start_line();
            self.out.push_str(&line);
            self.end_line();
        }
    }

    /// Like [`comment`](Writer::comment), but with no space after each `#`, so that a comment from
    /// another file keeps its spelling.
    ///
    /// ```
    /// let mut writer = sdcl_edit::Writer::new();
    /// writer.verbatim_comment("## Network\rport 80 ");
    /// assert_eq!(writer.finish(), "### Network\n#port 80\n");
    /// ```
    pub fn verbatim_comment(&mut self, text: &str) {
        for line in comment_lines(text) {
            self.start_line();
            self.out.push('#');
            self.out.push_str(line.strip_prefix("# ").unwrap_or_default());
            self.end_line();
        }
    }

    /// Leaves a blank line before what comes next, unless that is first in its block.
    pub fn blank_line(&mut self) {
        self.wants_blank_line = !self.block_is_empty;
    }

    /// Writes any value. A float that is not finite, or nesting past the limit, is an error.
    pub fn value(&mut self, key: Option<&str>, value: &Value) -> Result<()> {
        match value {
            Value::Object(map) => self.section(key, |this| {
                map.iter().try_for_each(|(key, value)| this.value(Some(key), value))
            }),
            Value::Array(items) => {
                match one_line(value, WIDEST_LIST, MAX_DEPTH - self.path.len()) {
                    Some(text) => self.line(key, ": ", &text),
                    None => self
                        .list(key, |this| items.iter().try_for_each(|item| this.value(None, item))),
                }
            }
            Value::String(text) if !self.style.single_line_strings => {
                self.line(key, " ", &literal::encode_multiline_string(text, self.style.line_ending))
            }
            _ => match one_line(value, usize::MAX, 0) {
                Some(text) => self.line(key, " ", &text),
                None => {
                    let number = value.as_f64().unwrap_or_default();
                    Err(self.unrepresentable(key, format_args!("SDCL can't represent {number}")))
                }
            },
        }
    }

    /// Writes a number with the digits given, which may be more than a [`Value`] holds.
    ///
    /// ```
    /// let mut writer = sdcl_edit::Writer::new();
    /// writer.number(Some("pi"), "3.14159265358979323846")?;
    /// assert!(writer.number(Some("text"), "1 # no").is_err());
    /// assert_eq!(writer.finish(), "pi 3.14159265358979323846\n");
    /// # Ok::<(), sdcl_hir::Error>(())
    /// ```
    pub fn number(&mut self, key: Option<&str>, digits: &str) -> Result<()> {
        let is_number = match literal::scalar_kind(digits) {
            Some(SyntaxKind::INTEGER) => literal::decode_integer(digits).is_some(),
            Some(SyntaxKind::FLOAT) => literal::decode_float(digits).is_some(),
            _ => false,
        };
        if !is_number {
            let why = format_args!("`{}` is not a number", excerpt(digits));
            return Err(self.unrepresentable(key, why));
        }
        self.line(key, " ", digits)
    }

    /// Writes `(path)`. With no key, in a section, it is a merge.
    pub fn reference(&mut self, key: Option<&str>, path: &str) -> Result<()> {
        self.check_path(key, path)?;
        if key.is_none() && self.next_item.is_none() {
            self.start_line();
            _ = write!(self.out, "({path})");
            self.end_line();
            return Ok(());
        }
        self.line(key, " ", &format!("({path})"))
    }

    /// Writes `.[env].(name)`.
    pub fn variable(&mut self, key: Option<&str>, name: &str) -> Result<()> {
        self.check_path(key, name)?;
        self.line(key, " ", &format!(".[env].({name})"))
    }

    /// Writes a section, with what `entries` writes in it.
    pub fn section(
        &mut self,
        key: Option<&str>,
        entries: impl FnOnce(&mut Writer) -> Result<()>,
    ) -> Result<()> {
        self.block(key, ["{", "}"], None, entries)
    }

    /// Writes a multi-line list, with what `items` writes in it.
    pub fn list(
        &mut self,
        key: Option<&str>,
        items: impl FnOnce(&mut Writer) -> Result<()>,
    ) -> Result<()> {
        self.block(key, ["[", "]"], Some(0), items)
    }

    /// Like [`list`](Writer::list), but on one line if it is short, and `items` writes just one line
    /// for each item.
    ///
    /// ```
    /// let mut writer = sdcl_edit::Writer::new();
    /// writer.compact_list(Some("python"), |list| {
    ///     ["3.9", "3.10"].iter().try_for_each(|it| list.number(None, it))
    /// })?;
    /// assert_eq!(writer.finish(), "python: [3.9 3.10]\n");
    /// # Ok::<(), sdcl_hir::Error>(())
    /// ```
    pub fn compact_list(
        &mut self,
        key: Option<&str>,
        items: impl FnOnce(&mut Writer) -> Result<()>,
    ) -> Result<()> {
        let (mut inside, mut count) = (0..0, 0);
        self.list(key, |this| {
            let start = this.out.len();
            items(this)?;
            (inside, count) = (start..this.out.len(), this.next_item.unwrap_or(0) as usize);
            Ok(())
        })?;
        let lines = self.out[inside.clone()].lines().map(|it| it.trim_start_matches([' ', '\t']));
        let lines = Vec::from_iter(lines.take(WIDEST_LIST));
        let width = "[]".len() + lines.iter().map(|it| it.len() + 1).sum::<usize>().max(1) - 1;
        if lines.len() == count && width <= WIDEST_LIST {
            let rest = lines.join(" ") + "]";
            self.out.replace_range(inside.start - self.style.line_ending.len().., &rest);
            self.end_line();
        }
        Ok(())
    }

    fn block(
        &mut self,
        key: Option<&str>,
        [opener, closer]: [&str; 2],
        first_item: Option<i64>,
        children: impl FnOnce(&mut Writer) -> Result<()>,
    ) -> Result<()> {
        if self.path.len() == MAX_DEPTH {
            return Err(self.unrepresentable(
                key,
                format_args!("SDCL allows at most {MAX_DEPTH} levels of nesting"),
            ));
        }
        let segment = self.segment(key);
        self.line(key, ": ", opener)?;
        self.path.push(segment);
        let next_item = std::mem::replace(&mut self.next_item, first_item);
        self.block_is_empty = true;
        let written = children(self);
        self.path.pop();
        (self.next_item, self.wants_blank_line) = (next_item, false);
        self.start_line();
        self.out.push_str(closer);
        self.end_line();
        written
    }

    fn line(&mut self, key: Option<&str>, separator: &str, value: &str) -> Result<()> {
        if key.is_some() == self.next_item.is_some() {
            return Err(self.unrepresentable(
                key,
                format_args!("an entry must have a key, and a list item must not"),
            ));
        }
        self.start_line();
        if let Some(key) = key {
            self.out.push_str(&literal::encode_key(key));
            self.out.push_str(separator);
        }
        self.out.push_str(value);
        self.end_line();
        self.next_item = self.next_item.map(|index| index + 1);
        Ok(())
    }

    fn start_line(&mut self) {
        if std::mem::take(&mut self.wants_blank_line) {
            self.end_line();
        }
        self.block_is_empty = false;
        self.out.push_str(&self.style.indentation);
        self.path.iter().for_each(|_| self.out.push_str(&self.style.step));
    }

    fn end_line(&mut self) {
        self.out.push_str(self.style.line_ending);
    }

    fn check_path(&self, key: Option<&str>, path: &str) -> Result<()> {
        if literal::is_path(path) {
            return Ok(());
        }
        Err(self.unrepresentable(
            key,
            format_args!("`{}` can't be written as a reference", excerpt(path)),
        ))
    }

    fn segment(&self, key: Option<&str>) -> Segment {
        let own = || {
            key.map_or(Segment::Index(self.next_item.unwrap_or(0)), |key| Segment::Key(key.into()))
        };
        self.first_segment.clone().filter(|_| self.out.is_empty()).unwrap_or_else(own)
    }

    fn unrepresentable(&self, key: Option<&str>, why: std::fmt::Arguments<'_>) -> Error {
        let path: KeyPath = self.path.iter().cloned().chain([self.segment(key)]).collect();
        let message = format!("can't write `{}`: {why}", excerpt(&path.to_string()));
        Error::new(ErrorKind::Unrepresentable, message).with_path(path)
    }
}

/// `value` on one line of at most `room` bytes and `levels` levels, unless it needs more.
pub(crate) fn one_line(value: &Value, room: usize, levels: usize) -> Option<String> {
    let text = match value {
        Value::Object(_) => return None,
        Value::Float(float) if !float.is_finite() => return None,
        Value::String(text) if text.len() > room || room < usize::MAX && text.contains('\n') => {
            return None;
        }
        Value::String(text) => literal::encode_string(text),
        Value::Array(items) => {
            let (mut text, levels) = (String::from("["), levels.checked_sub(1)?);
            for item in items {
                text.push_str(if text.len() > 1 { " " } else { "" });
                let left = if room == usize::MAX { room } else { room.checked_sub(text.len())? };
                text.push_str(&one_line(item, left, levels)?);
            }
            text + "]"
        }
        // JSON spells these as SDCL does.
        Value::Null | Value::Bool(_) | Value::Integer(_) | Value::Float(_) => value.to_string(),
    };
    (text.len() <= room).then_some(text)
}

/// The comment tokens that say `text`.
pub(crate) fn comment_lines(text: &str) -> impl Iterator<Item = String> {
    let lines = text.strip_suffix('\n').unwrap_or(text).split('\n');
    lines.flat_map(|line| line.trim_end_matches('\r').split('\r')).map(|line| {
        match line.trim_end_matches([' ', '\t']) {
            "" => "#".to_owned(),
            line => format!("# {line}"),
        }
    })
}
