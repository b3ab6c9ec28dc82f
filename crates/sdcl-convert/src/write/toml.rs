//! Writes TOML 1.0.

use sdcl_hir::Value;
use toml_writer::{ToTomlKey, ToTomlValue, TomlStringBuilder};

use super::lines::Lines;
use crate::Format;
use crate::tree::{Block, Entry, Kind, Remark, Tree, View};

/// The most bytes that an array or a table may have to be written on one line by choice.
const WIDEST: usize = 72;

/// The most bytes in a header's keys. Each header repeats those above it, so a table with a longer
/// path is written inline, which keeps the output linear in the input.
const LONGEST_HEADER: usize = 512;

const STEP: usize = 4;

pub(super) fn write(out: &mut Lines<'_>, tree: &Tree) {
    out.remarks(0, tree.root().above());
    table(out, "", tree.root().block());
}

/// Writes what follows a header: values first, as TOML demands, and then tables.
fn table(out: &mut Lines<'_>, path: &str, Block { entries, mut end }: Block<'_>) {
    let last_value = entries.iter().rposition(|entry| !takes_header(path, entry.view));
    let mut tables: Vec<(Entry<'_>, Vec<&Remark>)> = Vec::new();
    let mut follows_value = true;
    for (position, mut entry) in entries.into_iter().enumerate() {
        // Comments right below a row that stand alone go where that row goes.
        let below = entry.above.iter().position(|it| **it == Remark::Blank).unwrap_or(0);
        let below = entry.above.drain(..below);
        match tables.last_mut() {
            Some((_, below_table)) if !follows_value => below_table.extend(below),
            _ => out.remarks(0, below),
        }
        // A small table among values can keep its place.
        let stays = !path.is_empty() && Some(position) < last_value && is_short(entry.view);
        follows_value = stays || !takes_header(path, entry.view);
        if follows_value {
            let key = key(entry.view);
            value(out, entry, 0, &format!("{key} = "), "");
        } else {
            tables.push((entry, Vec::new()));
        }
    }
    if follows_value {
        out.remarks(0, end.drain(..));
    }
    for (entry, below) in tables {
        subtable(out, path, entry);
        out.remarks(0, below);
    }
    out.remarks(0, end);
}

/// Writes a table or a list of tables, which is an entry of the table at `path`, under headers.
fn subtable(out: &mut Lines<'_>, path: &str, Entry { above, view }: Entry<'_>) {
    let path = if path.is_empty() { key(view) } else { format!("{path}.{}", key(view)) };
    let block = view.block();
    out.blank_line();
    out.remarks(0, above.iter().copied());
    if view.is_section() {
        let is_implied = !block.entries.is_empty()
            && block.entries.iter().all(|entry| takes_header(&path, entry.view))
            && above.last().is_none_or(|it| **it == Remark::Blank);
        if !is_implied {
            out.line(0, format_args!("[{path}]"));
        }
        return table(out, &path, block);
    }
    for (position, item) in block.entries.into_iter().enumerate() {
        if position > 0 {
            out.blank_line();
        }
        out.remarks(0, item.above);
        out.line(0, format_args!("[[{path}]]"));
        table(out, &path, item.view.block());
    }
    out.remarks(0, block.end);
}

/// Whether `view`, an entry of the table at `path`, is written under headers of its own.
fn takes_header(path: &str, view: View<'_>) -> bool {
    let is_list_of_tables = view.has_members() && view.members().all(View::is_section);
    (view.is_section() || is_list_of_tables)
        && path.len() + view.key().map_or(0, str::len) <= LONGEST_HEADER
}

fn value(out: &mut Lines<'_>, entry: Entry<'_>, indentation: usize, before: &str, after: &str) {
    let Entry { mut above, view } = entry;
    if *view.kind() != Kind::List || is_short(view) {
        // An inline table has no lines for its comments.
        view.collect_comments(&mut above);
        out.remarks(indentation, above);
        return out.line(indentation, format_args!("{before}{}{after}", inline(view)));
    }
    let Block { entries, end } = view.block();
    out.remarks(indentation, above);
    out.open(indentation, format_args!("{before}["));
    entries.into_iter().for_each(|item| value(out, item, indentation + STEP, "", ","));
    out.remarks(indentation + STEP, end);
    out.close(indentation, format_args!("]{after}"));
}

/// Whether it suits one line, and has no remark in it.
fn is_short(view: View<'_>) -> bool {
    /// Looks at no more values than could fit.
    fn is_small(view: View<'_>, room: &mut usize) -> bool {
        let has_remarks = |it: View<'_>| !it.above().is_empty();
        room.checked_sub(1).inspect(|&left| *room = left).is_some()
            && !matches!(view.kind(), Kind::Scalar(Value::String(it)) if it.len() > WIDEST)
            && view.end().is_empty()
            && view.members().all(|member| is_small(member, room))
            && !view.children().any(has_remarks)
    }
    is_small(view, &mut { WIDEST }) && {
        let text = inline(view);
        text.len() <= WIDEST && !text.contains('\n')
    }
}

fn inline(view: View<'_>) -> String {
    let joined =
        |text: fn(View<'_>) -> String| view.members().map(text).collect::<Vec<_>>().join(", ");
    match view.kind() {
        // As front matter, the text would end at such a line.
        Kind::Scalar(Value::String(text)) if text.lines().any(|it| it.trim_end() == "+++") => {
            TomlStringBuilder::new(text).as_basic().to_toml_value()
        }
        Kind::Scalar(Value::String(text)) => text.to_toml_value(),
        Kind::Scalar(_) | Kind::Number(_) => view.spell(Format::Toml),
        Kind::Date(text) => with_seconds(text),
        Kind::List => format!("[{}]", joined(inline)),
        _ if !view.has_members() => "{}".into(),
        _ => format!("{{ {} }}", joined(|it| format!("{} = {}", key(it), inline(it)))),
    }
}

/// Only TOML 1.1 lets a time do without them.
fn with_seconds(date: &str) -> String {
    match date.find(':').and_then(|colon| date.split_at_checked(colon + 3)) {
        Some((minutes, rest)) if !rest.starts_with(':') => format!("{minutes}:00{rest}"),
        _ => date.into(),
    }
}

fn key(view: View<'_>) -> String {
    view.key().unwrap_or_default().to_toml_key()
}
