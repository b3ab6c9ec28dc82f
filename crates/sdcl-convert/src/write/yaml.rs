//! Writes YAML that versions 1.1 and 1.2 read alike.

mod scalar;

use sdcl_hir::{KeyPath, Result};

use self::scalar::{Literal, string};
use super::Style;
use super::lines::Lines;
use super::misfits::{Misfit, refuse};
use crate::Format;
use crate::tree::{Block, Entry, Kind, Remark, Tree, View};

const STEP: usize = 2;

/// The most characters that a key may have without a `?` before it.
const LONGEST_KEY: usize = 1024;

/// Only a list can be written as documents.
pub(super) fn check(tree: &Tree, style: Style) -> Result<()> {
    let root = tree.root();
    if !style.documents || *root.kind() == Kind::List {
        return Ok(());
    }
    let message = "the value to unwrap is not a list, so it can't be written as documents".into();
    let (path, help) = (KeyPath::root(), "remove `--documents`");
    refuse(tree, &[Misfit { path, range: root.node().range, message, help }])
}

pub(super) fn write(out: &mut Lines<'_>, tree: &Tree, style: Style) {
    let (mut emitter, root) = (Emitter { out, style }, tree.root());
    emitter.out.remarks(0, root.above());
    match style.documents {
        true => emitter.documents(root.block()),
        false => emitter.document(root),
    }
}

struct Emitter<'e, 'o> {
    out: &'e mut Lines<'o>,
    style: Style,
}

/// A value, and the tag that a section around it stands for.
#[derive(Clone, Copy)]
struct Tagged<'t> {
    tag: Option<&'t str>,
    value: View<'t>,
}

impl Emitter<'_, '_> {
    fn documents(&mut self, Block { entries, end }: Block<'_>) {
        let mut follows_comment = false;
        for (position, Entry { above, view }) in entries.into_iter().enumerate() {
            let has_comments = above.iter().any(|it| it.comment().is_some());
            // A comment that touches the `---` is about the next document, if a blank line is above it.
            if follows_comment || has_comments {
                self.out.blank_line();
            }
            self.out.remarks(0, above);
            match position {
                0 if has_comments => self.out.blank_line(),
                0 => {}
                _ => self.out.open(0, "---"),
            }
            self.document(view);
            let end = view.end();
            follows_comment = end.contains(&Remark::Blank) && end.last() != Some(&Remark::Blank);
        }
        self.out.remarks(0, end);
    }

    fn document(&mut self, view: View<'_>) {
        let mut comments = Vec::new();
        let Tagged { tag, value } = self.tagged(view, &mut comments);
        self.out.remarks(0, comments);
        if value.has_members() {
            if let Some(tag) = tag {
                self.out.open(0, tag);
            }
            return self.block(value, 0, 0);
        }
        if !(self.style.is_front_matter && tag.is_none() && value.is_section()) {
            // Readers differ on what an indentation counts from at the root.
            let literal = value.text().and_then(Literal::new).filter(|it| !it.is_indented);
            self.leaf(0, tag.unwrap_or_default().into(), value, literal, 0, "");
        }
        self.out.remarks(0, value.block().end);
    }

    /// Writes a mapping or a sequence that is not empty. Its first line starts with the dashes of
    /// `open_items` sequences around it.
    fn block(&mut self, view: View<'_>, indentation: usize, mut open_items: usize) {
        let Block { entries, end } = view.block();
        for entry in entries {
            self.row(entry, indentation, std::mem::take(&mut open_items));
        }
        self.out.remarks(indentation, end);
    }

    fn row(&mut self, Entry { mut above, view }: Entry<'_>, indentation: usize, mut dashes: usize) {
        let Tagged { tag, value } = self.tagged(view, &mut above);
        let key = view.key().map(string);
        let shares_line = key.is_none() && tag.is_none() && value.has_members();
        let has_long_key = key.as_ref().is_some_and(|it| it.len() >= LONGEST_KEY);

        // A comment above the dashes would be the item's, and not this row's.
        let mut trailing = String::new();
        match above[..] {
            _ if dashes == 0 => self.comments_above(indentation, &above),
            [] | [Remark::Blank] => {}
            [Remark::Comment(text)] if !shares_line && !has_long_key => {
                trailing = format!(" #{text}")
            }
            _ => {
                self.out.open(indentation - dashes * STEP, "- ".repeat(dashes).trim_end());
                self.out.remarks(indentation, above);
                dashes = 0;
            }
        }
        if shares_line {
            return self.block(value, indentation + STEP, dashes + 1);
        }

        let (mut start, mut head) = (indentation - dashes * STEP, "- ".repeat(dashes));
        match key {
            None => head.push('-'),
            Some(key) if has_long_key => {
                self.out.line(start, format_args!("{head}? {key}"));
                (start, head) = (indentation, ":".into());
            }
            Some(key) => head.extend([&key, ":"]),
        }
        head.extend(tag.into_iter().flat_map(|tag| [" ", tag]));
        if value.has_members() {
            self.out.open(start, format_args!("{head}{trailing}"));
            self.block(value, indentation + STEP, 0);
        } else {
            self.leaf(
                start,
                head,
                value,
                value.text().and_then(Literal::new),
                indentation,
                &trailing,
            );
            self.out.remarks(indentation + STEP, value.block().end);
        }
    }

    fn comments_above(&mut self, indentation: usize, above: &[&Remark]) {
        let Some(first) = above.first() else { return };
        // Right below another row, its comment must not read as a part of that row.
        let previous = self.out.last_line();
        let follows_empty_value = [" {}", " []", " null"].iter().any(|it| previous.contains(it));
        let misleads = first.is_nested_data(follows_empty_value)
            || first.is_indented() && previous.starts_with('#');
        if misleads && !above.contains(&&Remark::Blank) {
            self.out.blank_line();
        }
        self.out.remarks(indentation, above.iter().copied());
    }

    /// Writes `head` at the column `start`, and then a scalar, or an empty mapping or sequence.
    fn leaf(
        &mut self,
        start: usize,
        mut head: String,
        value: View<'_>,
        literal: Option<Literal<'_>>,
        indentation: usize,
        trailing: &str,
    ) {
        head.push_str(if head.is_empty() { "" } else { " " });
        let Some(literal) = literal else {
            let scalar = value.text().map_or_else(|| value.spell(Format::Yaml), string);
            return self.out.line(start, format_args!("{head}{scalar}{trailing}"));
        };
        let (header, lines) = (literal.header(STEP), literal.lines(indentation + STEP));
        let write = if literal.keeps_blank_lines() { Lines::open } else { Lines::line };
        write(self.out, start, format_args!("{head}{header}{trailing}{lines}"));
    }

    /// YAML has no lines between a tag and its value, so the comments there are added to `above`.
    fn tagged<'t>(&self, view: View<'t>, above: &mut Vec<&'t Remark>) -> Tagged<'t> {
        let Some(value) = view.tag_entry().filter(|_| self.style.tags) else {
            return Tagged { tag: None, value: view };
        };
        let inside = view.children().flat_map(View::above).chain(view.end());
        above.extend(inside.filter(|it| it.comment().is_some()));
        Tagged { tag: value.key(), value }
    }
}
