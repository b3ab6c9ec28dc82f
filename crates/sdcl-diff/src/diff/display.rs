//! Shows a diff to people.

use std::fmt::{self, Formatter};

use anstyle::{AnsiColor, Style};
use foldhash::HashMap;
use sdcl_hir::{KeyPath, Segment, Value, printable};

use super::change::Cause;
use super::{Change, ChangeKind, Diff, walk};
use crate::data::{Data, Form};
use crate::item::Item;
use crate::lines::hunks;

/// A value that is longer gets lines of its own.
const WIDEST_VALUE: usize = 60;
const INDENTATION: &str = "    ";

const ADDED: Style = AnsiColor::Green.on_default();
const REMOVED: Style = AnsiColor::Red.on_default();
const CHANGED: Style = AnsiColor::Yellow.on_default();
const REMARK: Style = AnsiColor::Cyan.on_default();

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return Ok(());
        }
        let changes = Vec::from_iter(self.changes.iter().filter(|it| it.is_shown()));
        let mut printer = Printer { f };
        let mut followers = followers(&changes);
        for (at, change) in changes.iter().enumerate() {
            let followers = followers.remove(&at);
            match &change.cause {
                None => printer.change(0, change)?,
                Some(_) if followers.is_none() => {}
                Some(cause) => printer.line(0, &[(REMARK, &format!("through {cause}"))])?,
            }
            followers.into_iter().flatten().try_for_each(|it| printer.change(1, it))?;
        }
        printer.line(0, &[])?;
        printer.line(0, &[(Style::new().bold(), &count(&changes))])
    }
}

impl Change {
    /// An item that has moved is shown once, at its new place.
    fn is_shown(&self) -> bool {
        self.counterpart.is_none() || self.new.is_some()
    }
}

/// The changes that have a cause, by the position that they are shown at: that of the change which is
/// their cause, or else that of the first of them.
fn followers<'d>(changes: &[&'d Change]) -> HashMap<usize, Vec<&'d Change>> {
    let mut followers = HashMap::<usize, Vec<_>>::default();
    if changes.iter().all(|it| it.cause.is_none()) {
        return followers;
    }
    let mut heads = HashMap::<&[Segment], usize>::default();
    for (at, change) in changes.iter().enumerate().filter(|(_, it)| it.cause.is_none()) {
        heads.entry(change.path.segments()).or_insert(at);
    }
    let mut first_followers = HashMap::<&Cause, usize>::default();
    for (at, change) in changes.iter().enumerate() {
        let Some(cause) = &change.cause else { continue };
        // The cause may be a part of a section that is added or removed whole.
        let segments = cause.path.segments();
        let head = (0..=segments.len()).rev().find_map(|len| heads.get(&segments[..len]));
        let head = head.filter(|_| cause.file.is_none());
        let group = *head.unwrap_or_else(|| first_followers.entry(cause).or_insert(at));
        followers.entry(group).or_default().push(change);
    }
    followers
}

fn count(changes: &[&Change]) -> String {
    let word = |it: &Change| match it.kind() {
        _ if it.counterpart.is_some() => "moved",
        ChangeKind::Change => "changed",
        ChangeKind::Add => "added",
        ChangeKind::Remove => "removed",
    };
    let counts = ["changed", "added", "removed", "moved"].into_iter().filter_map(|kind| {
        let count = changes.iter().filter(|it| word(it) == kind).count();
        (count > 0).then(|| format!("{count} {kind}"))
    });
    let counts = Vec::from_iter(counts).join(", ");
    match changes.iter().filter(|it| it.cause.is_some()).count() {
        0 => counts,
        1 => format!("{counts} (1 through a reference)"),
        followers => format!("{counts} ({followers} through references)"),
    }
}

struct Printer<'p, 'f> {
    f: &'p mut Formatter<'f>,
}

impl Printer<'_, '_> {
    fn change(&mut self, depth: usize, change: &Change) -> fmt::Result {
        if let Some(((from, old), new)) = change.counterpart.as_deref().zip(change.new.as_ref()) {
            return self.moved(depth, &change.path, *from, old, new);
        }
        let (sign, style) = match change.kind() {
            ChangeKind::Add => ("+", ADDED),
            ChangeKind::Remove => ("-", REMOVED),
            ChangeKind::Change => ("~", CHANGED),
        };
        let of_line = if change.is_directive { " has the line" } else { "" };
        let title = format!("{sign} {}{of_line}:", change.path);
        let (title, plain) = ((style, title.as_str()), Style::new());
        let sides = [(&change.old, "-", REMOVED), (&change.new, "+", ADDED)];
        let sides =
            sides.into_iter().filter_map(|(it, sign, style)| Some((it.as_ref()?, sign, style)));
        let short: Option<Vec<_>> =
            sides.clone().map(|it| Some((it.2, on_one_line(it.0)?))).collect();
        match &short.as_deref() {
            Some([(style, value)]) => {
                return self.line(depth, &[title, (plain, " "), (*style, value)]);
            }
            Some([(_, old), (_, new)]) => {
                let pieces = [title, (plain, " "), (REMOVED, old), (plain, " -> "), (ADDED, new)];
                return self.line(depth, &pieces);
            }
            _ => self.line(depth, &[title])?,
        }
        if let Some((old, new)) = text_of(&change.old).zip(text_of(&change.new))
            && (old.contains('\n') || new.contains('\n'))
        {
            return self.by_lines(depth + 1, old, new);
        }
        for (data, sign, style) in sides {
            let mut lines = Vec::new();
            add_lines(&mut lines, 0, String::new(), data);
            lines
                .iter()
                .try_for_each(|it| self.line(depth + 1, &[(style, &format!("{sign} {it}"))]))?;
        }
        Ok(())
    }

    /// An item at its new `path`, and what has changed in it.
    fn moved(
        &mut self,
        depth: usize,
        path: &KeyPath,
        from: usize,
        old: &Data,
        new: &Data,
    ) -> fmt::Result {
        let value = on_one_line(new).map_or(String::new(), |it| format!(" {it}"));
        self.line(
            depth,
            &[
                (CHANGED, &format!("> {path}:")),
                (Style::new(), &format!("{value} moved from [{from}]")),
            ],
        )?;
        for mut inner in walk::changes(Item::Data(old), Item::Data(new), None, None) {
            inner.path = path.segments().iter().chain(inner.path.segments()).cloned().collect();
            if inner.is_shown() {
                self.change(depth + 1, &inner)?;
            }
        }
        Ok(())
    }

    fn by_lines(&mut self, depth: usize, old: &str, new: &str) -> fmt::Result {
        // With one more ending on both, a last line break is a line that differs.
        for line in hunks(&format!("{old}\n"), &format!("{new}\n")) {
            let (style, line) = match line.trim_end_matches('\n').split_at(1) {
                ("@", rest) => (REMARK, format!("@{rest}")),
                ("+", rest) => (ADDED, format!("+ {rest}")),
                ("-", rest) => (REMOVED, format!("- {rest}")),
                (_, rest) => (Style::new(), format!("  {rest}")),
            };
            self.line(depth, &[(style, &line)])?;
        }
        Ok(())
    }

    fn line(&mut self, depth: usize, pieces: &[(Style, &str)]) -> fmt::Result {
        (0..depth).try_for_each(|_| self.f.write_str(INDENTATION))?;
        for (style, text) in pieces {
            let style = if self.f.alternate() { *style } else { Style::new() };
            let cells = Vec::from_iter(text.split('\t').map(visible));
            write!(self.f, "{style}{}{style:#}", cells.join("\t"))?;
        }
        self.f.write_str("\n")
    }
}

/// Two values must not look equal for a character that can't be seen.
fn visible(text: &str) -> String {
    let is_unseen = |c| {
        matches!(
            c,
            '\u{A0}' | '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}'
        )
    };
    let shown = |c: char| if is_unseen(c) { c.escape_unicode().to_string() } else { c.to_string() };
    match printable(text) {
        text if text.contains(is_unseen) => text.chars().map(shown).collect(),
        text => text.into_owned(),
    }
}

fn text_of(data: &Option<Data>) -> Option<&str> {
    if let Form::Scalar(value) = &data.as_ref()?.form { value.as_str() } else { None }
}

/// JSON with bare keys and references, if that is short.
fn on_one_line(data: &Data) -> Option<String> {
    let joined = |parts: &mut dyn Iterator<Item = Option<String>>| {
        let parts: Option<Vec<_>> = parts.take(WIDEST_VALUE).collect();
        parts.map(|it| it.join(", "))
    };
    let text = match &data.form {
        Form::List(items) => format!("[{}]", joined(&mut items.iter().map(on_one_line))?),
        Form::Section(entries) => {
            let mut entries = entries.iter().map(|(key, it)| Some(label(key) + &on_one_line(it)?));
            format!("{{{}}}", joined(&mut entries)?)
        }
        Form::Scalar(Value::String(text)) if text.trim_end().contains('\n') => return None,
        _ => leaf(data),
    };
    (text.chars().count() <= WIDEST_VALUE).then_some(text)
}

fn leaf(data: &Data) -> String {
    data.beyond_json().unwrap_or_else(|| data.to_value().to_string())
}

fn label(key: &str) -> String {
    format!("{}: ", sdcl_syntax::literal::encode_key(key))
}

fn add_lines(lines: &mut Vec<String>, depth: usize, label_of_data: String, data: &Data) {
    let indentation = "  ".repeat(depth);
    let start = format!("{indentation}{label_of_data}");
    match (on_one_line(data), &data.form) {
        (Some(text), _) => lines.push(start + &text),
        (None, Form::List(items)) => {
            lines.push(start + "[");
            items.iter().for_each(|it| add_lines(lines, depth + 1, String::new(), it));
            lines.push(indentation + "]");
        }
        (None, Form::Section(entries)) => {
            lines.push(start + "{");
            entries.iter().for_each(|(key, it)| add_lines(lines, depth + 1, label(key), it));
            lines.push(indentation + "}");
        }
        (None, Form::Scalar(Value::String(text))) if text.contains('\n') => {
            lines.push(start + "|");
            lines.extend(text.split('\n').map(|it| format!("{indentation}  {it}")));
        }
        (None, _) => lines.push(start + &leaf(data)),
    }
}
