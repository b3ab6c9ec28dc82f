//! Reads each format into a [`Tree`].

mod evaluated;
mod json;
mod layout;
mod number;
mod toml;
mod yaml;

use std::ops::Range;

use sdcl_hir::{Error, Options, Report, Result, Source};
use sdcl_syntax::{Code, Diagnostic, TextRange, TextSize};

pub(crate) use self::evaluated::language;
use crate::Format;
use crate::tree::Tree;

/// A document, and what there is to say about it.
pub(crate) struct Reading {
    pub(crate) tree: Tree,
    pub(crate) warnings: Report,
    pub(crate) notes: Vec<String>,
}

pub(crate) fn format(source: &Source, format: Format, options: &Options) -> Result<Reading> {
    let tree = match format {
        Format::Sdcl => return evaluated::sdcl(source, options),
        Format::Yaml => return yaml::read(source, options),
        Format::Json | Format::Jsonc => json::read(source)?,
        Format::Toml => toml::read(source)?,
    };
    Ok(Reading { tree, warnings: Report::new(), notes: Vec::new() })
}

/// A parser's range as one that is safe to slice `text` with.
fn range_in(text: &str, range: Range<usize>) -> TextRange {
    let start = text.floor_char_boundary(range.start);
    let end = text.ceil_char_boundary(range.end).max(start);
    // The limit on a file's size keeps offsets within 32 bits.
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}

/// A syntax error. The parsers don't name a blank that only looks like a space, so this does.
fn syntax_error(tree: &Tree, code: &'static Code, range: TextRange, message: String) -> Error {
    let (before, after) = tree.source.text().split_at(range.start().into());
    let line = before.rsplit('\n').take(1).chain(after.split('\n').take(1));
    let odd_blank = line.flat_map(str::chars).find(|c| c.is_whitespace() && !c.is_ascii());
    let help = odd_blank
        .map(|c| format!("this line has U+{:04X}, which only looks like a space", u32::from(c)));
    tree.error(help.into_iter().fold(Diagnostic::new(code, range, message), Diagnostic::with_help))
}
