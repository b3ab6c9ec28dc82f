//! The steps of a conversion, and the choices for what a format has no form for.

mod get;
mod patch;
#[cfg(feature = "query")]
mod query;
mod remedy;
#[cfg(feature = "diff")]
mod version;

use std::fmt;

use sdcl_hir::{Error, ErrorKind, KeyPath, Language, Loaded, Options, Result, Sdcl, Source};

pub use self::get::{get, get_output};
use crate::Format;
use crate::front_matter::FrontMatter;
use crate::read::{self, Reading, Wants};
use crate::tree::Tree;
use crate::write::{self, Style, Text};

/// How to carry over what SDCL has no form for. Each method does what the flag of that name does for
/// `sdcl convert`.
///
/// ```
/// use sdcl_convert::{Conversion, Format, Options, Source};
///
/// let (yaml, options) = ("- !Ref Logs\n", Options::new());
/// let there = Conversion::new().keep_tags(true).wrap("items");
/// let sdcl = there.convert(&Source::new(yaml), Format::Yaml, Format::Sdcl, &options)?;
/// let sdcl = sdcl.value().text();
/// assert_eq!(sdcl, "items: [\n\t{\n\t\t!Ref \"Logs\"\n\t}\n]\n");
///
/// let back = Conversion::new().keep_tags(true).unwrap("items");
/// let again = back.convert(&Source::new(sdcl), Format::Sdcl, Format::Yaml, &options)?;
/// assert_eq!(again.value().text(), yaml);
/// # Ok::<(), sdcl_convert::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Conversion {
    keep_tags: bool,
    root: Root,
    documents: bool,
    front_matter: bool,
}

/// What becomes of the root.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
enum Root {
    #[default]
    Keep,
    Wrap(String),
    Unwrap(String),
}

/// The result of a conversion.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Converted {
    text: String,
    notes: Vec<String>,
}

impl Converted {
    /// The document in the target format.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The document, without the notes.
    pub fn into_text(self) -> String {
        self.text
    }

    /// What a user should know that is no fault, such as that several documents were joined.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// A [`Converted`] whose text is written as it is displayed, so that it need not fit in memory.
pub struct Output {
    text: Text,
    notes: Vec<String>,
}

impl Output {
    /// Those of [`Converted::notes`].
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Writes all of its text.
    pub fn into_converted(self) -> Converted {
        Converted { text: self.text.into_string(), notes: self.notes }
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

impl fmt::Debug for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").field("notes", &self.notes).finish_non_exhaustive()
    }
}

impl Conversion {
    /// The plain conversion, which [`convert`](crate::convert) does.
    pub fn new() -> Conversion {
        Conversion::default()
    }

    /// Reads YAML's `!Ref x` as a section with the one key `!Ref`, and writes such a section as the
    /// tag again.
    #[must_use]
    pub fn keep_tags(self, keep_tags: bool) -> Conversion {
        Conversion { keep_tags, ..self }
    }

    /// Puts the root, of any type, under `key`. It replaces an earlier `wrap` or `unwrap`.
    #[must_use]
    pub fn wrap(self, key: impl Into<String>) -> Conversion {
        Conversion { root: Root::Wrap(key.into()), ..self }
    }

    /// Makes the value of the root's `key` the root. It replaces an earlier `wrap` or `unwrap`.
    #[must_use]
    pub fn unwrap(self, key: impl Into<String>) -> Conversion {
        Conversion { root: Root::Unwrap(key.into()), ..self }
    }

    /// With [`wrap`](Conversion::wrap), reads YAML's documents as the items of a list. With
    /// [`unwrap`](Conversion::unwrap), writes each item of a list as a YAML document.
    #[must_use]
    pub fn documents(self, documents: bool) -> Conversion {
        Conversion { documents, ..self }
    }

    /// Converts just the front matter of a Markdown file, between SDCL, YAML and TOML, and keeps the
    /// text after it. [`Format::from_front_matter`] tells which of them a file has.
    #[must_use]
    pub fn front_matter(self, front_matter: bool) -> Conversion {
        Conversion { front_matter, ..self }
    }

    /// Reads `source` in one format and writes it in another. SDCL is evaluated on the way.
    ///
    /// # Errors
    ///
    /// As for [`convert`](crate::convert). Also [`ErrorKind::NotFound`] if the key to unwrap is
    /// missing, and [`ErrorKind::Usage`] if the choices do not suit each other or the formats.
    pub fn convert(
        &self,
        source: &Source,
        from: Format,
        to: Format,
        options: &Options,
    ) -> Result<Loaded<Converted>> {
        Ok(self.output(source, from, to, options)?.map(Output::into_converted))
    }

    /// Like [`convert`](Conversion::convert), with the text yet to be written.
    #[doc(hidden)]
    pub fn output(
        &self,
        source: &Source,
        from: Format,
        to: Format,
        options: &Options,
    ) -> Result<Loaded<Output>> {
        self.check_usage(Some(from), to)?;
        let wants = Wants {
            comments: has_comments(to),
            variables: to == Format::Sdcl,
            tags: self.keep_tags,
            documents: self.documents && matches!(self.root, Root::Wrap(_)),
            note_on_body: !self.front_matter,
            any_root: matches!(self.root, Root::Wrap(_)),
        };
        if !self.front_matter {
            let reading = read::format(source, from, wants, options)?;
            return self.finish(reading, to, Style::default(), options);
        }
        source.check_size(options)?;
        let front_matter = FrontMatter::find(source, from)?;
        if (from, to, &self.root) == (Format::Sdcl, Format::Sdcl, &Root::Keep) {
            return already_sdcl(source, options);
        }
        let reading = read::format(&front_matter.block(), from, wants, options)?;
        let style = Style { is_front_matter: true, ..Style::default() };
        let (mut converted, warnings) = self.finish(reading, to, style, options)?.into_parts();
        converted.text = Text::Whole(front_matter.with_block(&converted.text.into_string(), to));
        if source.was_utf16() {
            converted.notes.push(format!("{} is UTF-16, and the result is UTF-8", source.name()));
        }
        Loaded::new(Some(converted), warnings)
    }

    /// Evaluates `source` in any [`Language`], and writes its value and its comments in a format.
    ///
    /// # Errors
    ///
    /// As for [`convert`](Conversion::convert).
    pub fn convert_language(
        &self,
        source: &Source,
        from: &dyn Language,
        to: Format,
        options: &Options,
    ) -> Result<Loaded<Converted>> {
        Ok(self.output_of_language(source, from, to, options)?.map(Output::into_converted))
    }

    /// Like [`convert_language`](Conversion::convert_language), with the text yet to be written.
    #[doc(hidden)]
    pub fn output_of_language(
        &self,
        source: &Source,
        from: &dyn Language,
        to: Format,
        options: &Options,
    ) -> Result<Loaded<Output>> {
        if from.name() == Sdcl.name() {
            return self.output(source, Format::Sdcl, to, options);
        }
        self.check_usage(None, to)?;
        self.finish(
            read::language(source, from, &KeyPath::root(), options)?,
            to,
            Style::default(),
            options,
        )
    }

    /// `from` is `None` for a language that is no format.
    fn check_usage(&self, from: Option<Format>, to: Format) -> Result<()> {
        let is_fenced = |it| matches!(it, Some(Format::Sdcl | Format::Yaml | Format::Toml));
        let message = match self.root {
            _ if self.front_matter && !(is_fenced(from) && is_fenced(Some(to))) => {
                "`--front-matter` converts between SDCL, YAML and TOML"
            }
            _ if !self.documents => return Ok(()),
            _ if self.front_matter => "front matter is a single document; remove `--documents`",
            Root::Keep => {
                "`--documents` needs `--wrap KEY` to read documents, or `--unwrap KEY` to write them"
            }
            Root::Wrap(_) if from != Some(Format::Yaml) => {
                "`--documents --wrap` needs YAML input; to write several documents, use `--unwrap`"
            }
            Root::Unwrap(_) if to != Format::Yaml => {
                "`--documents --unwrap` needs YAML output; to read several documents, use `--wrap`"
            }
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::Usage, message))
    }

    fn finish(
        &self,
        Reading { mut tree, warnings, mut notes }: Reading,
        to: Format,
        style: Style,
        options: &Options,
    ) -> Result<Loaded<Output>> {
        notes.extend(self.move_root(&mut tree)?);
        let documents = self.documents && matches!(self.root, Root::Unwrap(_));
        let style = Style { tags: self.keep_tags, documents, ..style };
        let text = write::format(tree, to, style, options)?;
        Loaded::new(Some(Output { text, notes }), warnings)
    }

    /// Reads a query's document, a patch or a version, with its variables unread. `None` for SDCL,
    /// which they all take as it is written.
    fn read_data(
        &self,
        source: &Source,
        from: Format,
        comments: bool,
        options: &Options,
    ) -> Result<Option<Reading>> {
        let usage = |message| Err(Error::new(ErrorKind::Usage, message));
        match from {
            _ if self.documents && from != Format::Yaml => {
                return usage("`--documents` needs YAML input");
            }
            Format::Sdcl if self.root != Root::Keep => {
                return usage("`--wrap` does not apply to SDCL input; remove it");
            }
            Format::Sdcl => return Ok(None),
            _ => source.check_size(options)?,
        }
        let block = self.front_matter.then(|| FrontMatter::find(source, from)).transpose()?;
        let wants = Wants {
            comments,
            variables: true,
            tags: self.keep_tags,
            documents: self.documents,
            any_root: matches!(self.root, Root::Wrap(_)),
            note_on_body: false,
        };
        let source = block.map_or_else(|| source.clone(), |it| it.block());
        let mut reading = read::format(&source, from, wants, options)?;
        self.move_root(&mut reading.tree)?;
        Ok(Some(reading))
    }

    /// Returns a note if that leaves keys out.
    fn move_root(&self, tree: &mut Tree) -> Result<Option<String>> {
        match &self.root {
            Root::Keep => {}
            Root::Wrap(key) => tree.wrap(key),
            Root::Unwrap(key) => return tree.unwrap(key),
        }
        Ok(None)
    }
}

fn has_comments(format: Format) -> bool {
    !matches!(format, Format::Json | Format::Shell)
}

/// Converting a folder a second time must not replace references and variables by their values.
fn already_sdcl(source: &Source, options: &Options) -> Result<Loaded<Output>> {
    let notes = vec![format!("the front matter of {} is already SDCL", source.name())];
    Loaded::new(
        Some(Output { text: Text::Whole(source.text().into()), notes }),
        Sdcl.check(source, options),
    )
}
