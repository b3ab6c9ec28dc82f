//! A file that is read, edited and printed with every byte that no edit concerned.

#[cfg(feature = "query")]
mod query;

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{
    Error, ErrorKind, IntoKeyPath, Loaded, Mode, Options, Resolver, Result, Source, Value, to_value,
};
use sdcl_syntax::{Parse, TextEdit};
use serde::Serialize;

use crate::Edit;
use crate::comments::comment_of;
use crate::file::{FileEdit, open_or_start, write_edits, write_file};
use crate::markdown::{NoSdcl, with_front_matter};
use crate::patch::Patch;
use crate::revision::Revision;
use crate::transaction;

/// An SDCL file that can be read and changed. It displays as its text.
///
/// A path is its spelling (`"servers[0].port"`), an array of exact keys, or a
/// [`KeyPath`](sdcl_hir::KeyPath). A value is anything that serde can serialize. The methods are
/// short for [`apply`](Document::apply) with the [`Edit`] of their name, which has the details.
#[derive(Debug, Clone)]
pub struct Document {
    pub(crate) revision: Revision,
    /// The file as it was last read or saved.
    on_disk: Option<Source>,
    /// The file does not exist yet.
    is_new: bool,
}

impl Document {
    /// Parses `source`. A fault of layout or a broken reference is no obstacle.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Document`] if the text has a syntax error, or is too large.
    pub fn new(source: Source, options: &Options) -> Result<Document> {
        Ok(Document::from_snapshot(Revision::parse(source, options)?.snapshot, options))
    }

    /// For an editor that has the parse of `source` already. While that has syntax errors, every
    /// edit but a rename is refused.
    ///
    /// # Panics
    ///
    /// Its methods may, if `parse` is that of another text.
    pub fn from_parse(source: Source, parse: Parse, options: &Options) -> Document {
        Document::from_snapshot(Snapshot::with_parse(source, parse), options)
    }

    /// Like [`from_parse`](Document::from_parse), with all else that is known of the text.
    #[doc(hidden)]
    pub fn from_snapshot(snapshot: Snapshot, options: &Options) -> Document {
        let on_disk = Some(snapshot.source()).filter(|it| it.path().is_some()).cloned();
        Document {
            revision: Revision { snapshot, options: options.clone() },
            on_disk,
            is_new: false,
        }
    }

    /// Reads a file, in lenient mode. It reaches other files and the environment.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`] if it can't be read, and those of [`Document::new`].
    pub fn open(path: impl AsRef<Path>) -> Result<Document> {
        let options = Options::new().mode(Mode::Lenient);
        Document::new(Source::open(path, &options)?, &options)
    }

    /// Reads a file under `options`, or starts an empty document if there is no such file. A
    /// Markdown file with no front matter gets an empty block of it. Nothing is written before
    /// [`save`](Document::save).
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`] if the file can't be read or its folder does not exist, and those of
    /// [`Document::new`].
    pub fn open_or_create(path: impl AsRef<Path>, options: &Options) -> Result<Document> {
        let (on_disk, is_new) = open_or_start(path.as_ref(), options)?;
        let source = match NoSdcl::of(&on_disk) {
            Some(NoSdcl::Nothing) => on_disk.with_text(with_front_matter(on_disk.text())),
            Some(other) => return Err(other.refusal(&on_disk)),
            None => on_disk.clone(),
        };
        Ok(Document { on_disk: Some(on_disk), is_new, ..Document::new(source, options)? })
    }

    /// Writes the file that it was read from, safely, unless nothing has changed.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conflict`] if someone else has changed that file since, [`ErrorKind::Io`] if it
    /// can't be written, and [`ErrorKind::Refused`] if the text came from no file.
    pub fn save(&mut self) -> Result<()> {
        write_edits(&[self.unsaved()?])?;
        (self.on_disk, self.is_new) = (Some(self.source().clone()), false);
        Ok(())
    }

    /// What [`save`](Document::save) would write.
    #[doc(hidden)]
    pub fn unsaved(&self) -> Result<FileEdit> {
        let Some(on_disk) = &self.on_disk else {
            let error = Error::new(ErrorKind::Refused, "this document was not read from a file");
            return Err(error.with_help("use `save_as` with a path"));
        };
        Ok(FileEdit::between(on_disk, self.text()).creating(self.is_new))
    }

    /// Writes the text to `path` as UTF-8, safely, over whatever is there. The document still
    /// belongs to the file that it was read from.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`] if the file is read-only or can't be written.
    pub fn save_as(&self, path: impl AsRef<Path>) -> Result<()> {
        write_file(path, self.text())
    }

    /// The text.
    pub fn text(&self) -> &str {
        self.revision.text()
    }

    /// The text, with its name and path.
    pub fn source(&self) -> &Source {
        self.revision.source()
    }

    /// The syntax tree and its diagnostics.
    pub fn parse(&self) -> &Parse {
        self.revision.snapshot.parse()
    }

    /// The options under which it is evaluated.
    pub fn options(&self) -> &Options {
        &self.revision.options
    }

    /// A resolver for the text as it is now. It reads no variable.
    pub fn resolver(&self) -> Resolver {
        self.revision.snapshot.resolver(self.options())
    }

    /// The text after the front matter, if the file has front matter.
    pub fn body(&self) -> Option<&str> {
        self.revision.body()
    }

    /// The value at `path`, after references and merges. Only what it needs is evaluated.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if the path leads nowhere, and [`ErrorKind::Document`] if a reference
    /// on its way fails.
    pub fn get(&self, path: impl IntoKeyPath) -> Result<Value> {
        let mut resolver = self.resolver().reading_env();
        let node = resolver.find(&path.into_key_path()?)?;
        Loaded::new(resolver.evaluate(node), resolver.report()).map(Loaded::into_value)
    }

    /// The keys of the section at `path`, merged ones too, in order.
    ///
    /// # Errors
    ///
    /// Those of [`Document::get`], and [`ErrorKind::Type`] if the value is no section.
    pub fn keys(&self, path: impl IntoKeyPath) -> Result<Vec<String>> {
        self.resolver().keys(&path.into_key_path()?).map(Loaded::into_value)
    }

    /// The comment of the entry or item that gives `path`: its lines, without their `# `.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if the path leads nowhere, and [`ErrorKind::Document`] if a reference
    /// on its way fails.
    pub fn comment(&self, path: impl IntoKeyPath) -> Result<Option<String>> {
        let mut resolver = self.resolver();
        let id = resolver.find(&path.into_key_path()?)?;
        Ok(comment_of(resolver.node(id)))
    }

    /// Makes an edit, and returns it as changes to the text that was.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if its path leads nowhere, [`ErrorKind::Unrepresentable`] if SDCL
    /// can't hold its value, and [`ErrorKind::Refused`] if it would do harm. The text stays as it was.
    pub fn apply(&mut self, edit: &Edit) -> Result<Vec<TextEdit>> {
        self.apply_all(std::slice::from_ref(edit))
    }

    /// Makes edits one after the other, all or none. References may be broken between two of them.
    pub fn apply_all(&mut self, edits: &[Edit]) -> Result<Vec<TextEdit>> {
        transaction::run(&mut self.revision, edits, &[]).map(|(own, _)| own)
    }

    /// The changes to the text that an edit would make.
    pub fn plan(&self, edit: &Edit) -> Result<Vec<TextEdit>> {
        self.clone().apply(edit)
    }

    /// The changes that an edit would make here and in `others`, whose references a rename or a move
    /// rewrites. It is refused if it breaks any of them. Files that stay as they are are left out,
    /// and so are sources with no path. [`write_edits`] writes the result.
    pub fn plan_in_workspace(&self, edit: &Edit, others: &[Source]) -> Result<Vec<FileEdit>> {
        self.plan_all_in_workspace(std::slice::from_ref(edit), others)
    }

    /// Like [`plan_in_workspace`](Document::plan_in_workspace), for edits one after the other. Only
    /// one of them may change other files.
    #[doc(hidden)]
    pub fn plan_all_in_workspace(
        &self,
        edits: &[Edit],
        others: &[Source],
    ) -> Result<Vec<FileEdit>> {
        let (own, others) = transaction::run(&mut self.revision.clone(), edits, others)?;
        Ok([FileEdit::new(self.source(), own)]
            .into_iter()
            .chain(others)
            .filter(|it| !it.is_empty())
            .collect())
    }

    fn make(&mut self, edit: Edit) -> Result<()> {
        self.apply(&edit).map(drop)
    }

    /// Makes `path` give `value`. See [`Edit::set`].
    pub fn set(&mut self, path: impl IntoKeyPath, value: impl Serialize) -> Result<()> {
        self.make(Edit::set(path.into_key_path()?, to_value(&value)?))
    }

    /// Makes the changes of a JSON Patch or an overlay. See [`Edit::patch`].
    pub fn patch(&mut self, patch: &Patch) -> Result<()> {
        self.make(Edit::patch(patch.clone()))
    }

    /// Writes SDCL source, such as a reference, at `path`. See [`Edit::set_raw`].
    pub fn set_raw(&mut self, path: impl IntoKeyPath, source: &str) -> Result<()> {
        self.make(Edit::set_raw(path.into_key_path()?, source))
    }

    /// Adds a new key, or an item at an index. See [`Edit::insert`].
    pub fn insert(&mut self, path: impl IntoKeyPath, value: impl Serialize) -> Result<()> {
        self.make(Edit::insert(path.into_key_path()?, to_value(&value)?))
    }

    /// Adds a last item to a list. See [`Edit::append`].
    pub fn append(&mut self, path: impl IntoKeyPath, value: impl Serialize) -> Result<()> {
        self.make(Edit::append(path.into_key_path()?, to_value(&value)?))
    }

    /// Takes an entry or item out. See [`Edit::remove`].
    pub fn remove(&mut self, path: impl IntoKeyPath) -> Result<()> {
        self.make(Edit::remove(path.into_key_path()?))
    }

    /// Takes a merge out of a section; `""` is the root. See [`Edit::remove_merge`].
    pub fn remove_merge(&mut self, section: impl IntoKeyPath, source: &str) -> Result<()> {
        self.make(Edit::remove_merge(section.into_key_path()?, source))
    }

    /// Renames a key and the references to it. See [`Edit::rename`].
    pub fn rename(&mut self, path: impl IntoKeyPath, new_key: &str) -> Result<()> {
        self.make(Edit::rename(path.into_key_path()?, new_key))
    }

    /// Moves an entry into another section. See [`Edit::move_into`].
    pub fn move_into(&mut self, path: impl IntoKeyPath, section: impl IntoKeyPath) -> Result<()> {
        self.make(Edit::move_into(path.into_key_path()?, section.into_key_path()?))
    }

    /// Orders a section's keys or a list's items; `""` is the root. See [`Edit::sort`].
    pub fn sort(&mut self, path: impl IntoKeyPath) -> Result<()> {
        self.make(Edit::sort(path.into_key_path()?))
    }

    /// Replaces a comment; empty text clears it. See [`Edit::set_comment`].
    pub fn set_comment(&mut self, path: impl IntoKeyPath, text: &str) -> Result<()> {
        self.make(Edit::set_comment(path.into_key_path()?, text))
    }

    /// Replaces a reference with its value. See [`Edit::inline`].
    pub fn inline(&mut self, path: impl IntoKeyPath) -> Result<()> {
        self.make(Edit::inline(path.into_key_path()?))
    }

    /// Replaces a merge with the keys that it gives. See [`Edit::inline_merge`].
    pub fn inline_merge(&mut self, section: impl IntoKeyPath, source: &str) -> Result<()> {
        self.make(Edit::inline_merge(section.into_key_path()?, source))
    }

    /// Moves a value to a new key and refers to it. See [`Edit::extract`].
    pub fn extract(&mut self, path: impl IntoKeyPath, new_path: impl IntoKeyPath) -> Result<()> {
        self.make(Edit::extract(path.into_key_path()?, new_path.into_key_path()?))
    }
}

/// Parses in lenient mode. The document reaches neither files nor the environment.
impl FromStr for Document {
    type Err = Error;

    fn from_str(text: &str) -> Result<Document> {
        Document::new(Source::new(text), &Options::new().mode(Mode::Lenient))
    }
}

impl fmt::Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}
