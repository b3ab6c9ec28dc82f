//! Writes a [`Tree`] in each format, once it is known that the format can hold it.

mod json;
mod lines;
mod misfits;
mod sdcl;
mod shell;
mod toml;
mod yaml;

use std::fmt;

use sdcl_hir::{Error, ErrorKind, Options, Result};

use self::lines::Lines;
use crate::Format;
use crate::tree::{Remark, Tree};

#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    /// In YAML, a section whose one key spells a tag is that tag.
    pub(crate) tags: bool,
    /// In YAML, each item of the root is a document.
    pub(crate) documents: bool,
    /// The text will stand between fences.
    pub(crate) is_front_matter: bool,
}

/// A document in its new format. Where it can be, it is written only as it is displayed.
pub(crate) enum Text {
    Whole(String),
    Unwritten(Box<Tree>, Format, Style),
}

pub(crate) fn format(tree: Tree, format: Format, style: Style, options: &Options) -> Result<Text> {
    misfits::check(&tree, format)?;
    match format {
        Format::Sdcl => {
            let mut text = sdcl::write(&tree, style, options)?;
            sdcl_edit::set_off_file_comments(&mut text, count_file_comments(&tree));
            return Ok(Text::Whole(text));
        }
        Format::Shell => return shell::write(&tree, options).map(Text::Whole),
        Format::Dotenv => {
            let error =
                Error::new(ErrorKind::Usage, "dotenv is an input format, and can't be written");
            return Err(error.with_help("`--to shell` writes `NAME='value'` lines"));
        }
        Format::Yaml => yaml::check(&tree, style)?,
        Format::Json | Format::Jsonc | Format::Toml => {}
    }
    Ok(Text::Unwritten(Box::new(tree), format, style))
}

fn count_file_comments(tree: &Tree) -> usize {
    tree.root().above().iter().rev().take_while(|it| **it != Remark::Blank).count()
}

impl Text {
    pub(crate) fn into_string(self) -> String {
        if let Text::Whole(text) = self { text } else { self.to_string() }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (tree, format, style) = match self {
            Text::Whole(text) => return f.write_str(text),
            Text::Unwritten(tree, format, style) => (tree, format, style),
        };
        let mut out = match format {
            Format::Json => Lines::new(f, None, None),
            Format::Jsonc => Lines::new(f, Some("//"), None),
            _ => Lines::new(f, Some("#"), Some(count_file_comments(tree))),
        };
        match format {
            Format::Toml => toml::write(&mut out, tree),
            Format::Yaml => yaml::write(&mut out, tree, *style),
            _ => json::write(&mut out, tree),
        }
        out.finish()
    }
}
