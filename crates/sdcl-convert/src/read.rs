//! Reads each format into a [`Tree`].

mod dotenv;
mod json;
mod language;
mod layout;
mod sdcl;
mod toml;
mod yaml;

use std::ops::Range;

use sdcl_hir::{Error, ErrorKind, KeyPath, Options, Report, Result, Source};
use sdcl_syntax::{Code, Diagnostic, TextRange, TextSize};

pub(crate) use self::language::language;
pub(crate) use self::sdcl::{body_start, read as sdcl};
use crate::Format;
use crate::tree::Tree;

/// A document, and what there is to say about it.
pub(crate) struct Reading {
    pub(crate) tree: Tree,
    pub(crate) warnings: Report,
    pub(crate) notes: Vec<String>,
}

/// What the tree is to have beyond the plain value.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wants {
    /// If not, it may lack them.
    pub(crate) comments: bool,
    /// The names of dotenv's variables, and not their values.
    pub(crate) variables: bool,
    /// A section for each of YAML's tags, and not an error.
    pub(crate) tags: bool,
    /// A list of YAML's documents.
    pub(crate) documents: bool,
    /// The root need not be an object, so YAML with no value is null.
    pub(crate) any_root: bool,
    /// A note if text follows SDCL's front matter, since that is left out.
    pub(crate) note_on_body: bool,
}

pub(crate) fn format(
    source: &Source,
    format: Format,
    wants: Wants,
    options: &Options,
) -> Result<Reading> {
    source.check_size(options)?;
    let tree = match format {
        Format::Sdcl => return sdcl(source, &KeyPath::root(), wants, options),
        Format::Yaml => return yaml::read(source, wants, options),
        Format::Dotenv => return dotenv::read(source, wants, options),
        Format::Json | Format::Jsonc => json::read(source)?,
        Format::Toml => toml::read(source)?,
        Format::Shell => {
            return Err(Error::new(
                ErrorKind::Usage,
                "shell is an output format, and can't be read",
            ));
        }
    };
    Ok(Reading { tree, warnings: Report::new(), notes: Vec::new() })
}

/// The items of `list` in order. A long one gives back its memory on the way.
fn drain<T>(mut list: Vec<T>) -> impl Iterator<Item = T> {
    const MOST_UNUSED: usize = 1 << 16;
    list.reverse();
    std::iter::from_fn(move || {
        if list.capacity() - list.len() > MOST_UNUSED {
            list.shrink_to_fit();
        }
        list.pop()
    })
}

/// A parser's range as one that is safe to slice `text` with.
pub(crate) fn range_in(text: &str, range: Range<usize>) -> TextRange {
    let start = text.floor_char_boundary(range.start);
    let end = text.ceil_char_boundary(range.end).max(start);
    // The limit on a file's size keeps offsets within 32 bits.
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}

/// A syntax error. The parsers don't name a character that only looks right, so this does.
fn syntax_error(tree: &Tree, code: &'static Code, range: TextRange, message: String) -> Error {
    let (before, after) = tree.source.text().split_at(range.start().into());
    let mut above = before.rsplit('\n');
    let line = above.next().into_iter().chain(after.split('\n').next());
    // In YAML, a colon with such a blank after it is text, and only the next key is an error.
    let after_colons = above.take(1).flat_map(|it| it.split(':').skip(1));
    let help = if let Some(blank) = line.flat_map(str::chars).find(|&c| is_odd_blank(c)) {
        Some(format!("this line has {}", odd_blank(blank)))
    } else if after.starts_with(['“', '”', '‘', '’']) {
        Some("this is a typographic quote; write `\"`".into())
    } else if after.starts_with("```") {
        Some("this is a Markdown code fence; remove it".into())
    } else {
        let blank = after_colons.filter_map(|it| it.chars().next()).find(|&c| is_odd_blank(c));
        blank.map(|blank| format!("the line above has {}", odd_blank(blank)))
    };
    let mut diagnostic = Diagnostic::new(code, range, message);
    if let Some(help) = help {
        diagnostic = diagnostic.with_help(help);
    }
    tree.error(diagnostic)
}

fn is_odd_blank(c: char) -> bool {
    c.is_whitespace() && !c.is_ascii()
}

fn odd_blank(blank: char) -> String {
    format!("U+{:04X}, which only looks like a space", u32::from(blank))
}
