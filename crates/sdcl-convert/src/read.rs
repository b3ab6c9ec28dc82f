//! Reads each format into a [`Tree`].

mod evaluated;
mod json;
mod layout;
mod number;
mod toml;
mod yaml;

use std::ops::Range;

use sdcl_hir::{Options, Report, Result, Source};
use sdcl_syntax::{TextRange, TextSize};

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
