//! Writes a [`Tree`] in each format, once it is known that the format can hold it.

mod json;
mod lines;
mod misfits;
mod sdcl;
mod shell;
mod toml;
mod yaml;

use sdcl_hir::{Error, ErrorKind, Options, Result};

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

pub(crate) fn format(
    tree: &Tree,
    format: Format,
    style: Style,
    options: &Options,
) -> Result<String> {
    misfits::check(tree, format)?;
    let mut text = match format {
        Format::Sdcl => sdcl::write(tree, style, options)?,
        Format::Toml => toml::write(tree),
        Format::Yaml => yaml::write(tree, style)?,
        Format::Json => return Ok(json::write(tree, None)),
        Format::Jsonc => return Ok(json::write(tree, Some("//"))),
        Format::Shell => return shell::write(tree, options),
        Format::Dotenv => {
            let error =
                Error::new(ErrorKind::Usage, "dotenv is an input format, and can't be written");
            return Err(error.with_help("`--to shell` writes `NAME='value'` lines"));
        }
    };
    let of_file = tree.root().above().iter().rev().take_while(|it| **it != Remark::Blank);
    sdcl_edit::set_off_file_comments(&mut text, of_file.count());
    Ok(text)
}
