//! The one place that writes files: whole or not at all, with mode, owner and symlinks kept.

mod replacement;
#[cfg(unix)]
#[path = "file/unix.rs"]
mod system;
#[cfg(not(unix))]
#[path = "file/windows.rs"]
mod system;
mod target;

use std::io;
use std::path::Path;

use sdcl_hir::{Error, ErrorKind, Options, Result, Source};
use sdcl_syntax::TextEdit;

use self::replacement::{Batch, Replacement, cant_write};
use self::target::Target;

/// Changes to one file, which [`write_edits`] writes.
#[derive(Debug, Clone)]
pub struct FileEdit {
    source: Source,
    edits: Vec<TextEdit>,
    keeps_utf16: bool,
    /// The file does not exist yet, and `source` is empty.
    is_new: bool,
}

impl FileEdit {
    /// `edits` of the text of `source`.
    pub fn new(source: &Source, edits: Vec<TextEdit>) -> FileEdit {
        FileEdit { source: source.clone(), edits, keeps_utf16: true, is_new: false }
    }

    /// Whatever it takes to turn `source` into `new_text`.
    pub fn between(source: &Source, new_text: &str) -> FileEdit {
        FileEdit::new(source, Vec::from_iter(TextEdit::between(source.text(), new_text)))
    }

    pub(crate) fn creating(self, is_new: bool) -> FileEdit {
        FileEdit { is_new, ..self }
    }

    /// Writes UTF-8 even if the file was UTF-16.
    #[must_use]
    pub fn into_utf8(self) -> FileEdit {
        FileEdit { keeps_utf16: false, ..self }
    }

    /// The file before the changes.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The changes.
    pub fn edits(&self) -> &[TextEdit] {
        &self.edits
    }

    /// The text after the changes.
    ///
    /// # Panics
    ///
    /// If the edits are not sorted, overlap, or are not on character boundaries of the text.
    pub fn new_text(&self) -> String {
        TextEdit::apply_all(&self.edits, self.source.text())
    }

    /// Whether the file would stay as it is.
    pub fn is_empty(&self) -> bool {
        !self.is_new && self.edits.is_empty() && (self.keeps_utf16 || !self.source.was_utf16())
    }
}

/// Writes changes to the files that they were planned for.
///
/// Every file is checked and its new text stored before the first is replaced. If one then can't be
/// replaced, those before it get their old text back.
///
/// # Errors
///
/// [`ErrorKind::Conflict`] if a file no longer has the text that its edits assume: read it and plan
/// again. [`ErrorKind::Io`] if one is read-only or can't be written.
pub fn write_edits(edits: &[FileEdit]) -> Result<()> {
    let mut edits: Vec<&FileEdit> = edits.iter().filter(|it| !it.is_empty()).collect();
    // Two writers that lock in one order can't wait for each other.
    edits.sort_by_key(|it| it.source.path());
    if let Some(pair) = edits.windows(2).find(|pair| pair[0].source.is_same_file(&pair[1].source)) {
        let message = format!("`{}` has two sets of changes", pair[0].source.name());
        return Err(Error::new(ErrorKind::Refused, message));
    }
    let mut batch = Batch::default();
    for edit in edits {
        let name = edit.source.name();
        let no_path = || io::Error::new(io::ErrorKind::InvalidInput, "it was not read from a file");
        let target = edit.source.path().ok_or_else(no_path).and_then(Target::behind);
        let target = target.map_err(|error| cant_write(name, error))?;
        batch.stage(name, target, |old| {
            let encoding = Encoding::of(old.unwrap_or_default());
            let new_encoding = if edit.keeps_utf16 { encoding } else { Encoding::Utf8 };
            Replacement {
                old: (!edit.is_new).then(|| encoding.encode(edit.source.text())),
                new: new_encoding.encode(&edit.new_text()),
            }
        })?;
    }
    batch.commit()
}

/// Creates or replaces a file, and keeps its mode and symlinks. The same text is not written again.
///
/// # Errors
///
/// [`ErrorKind::Io`] if it is read-only or can't be written. The old file is then still whole.
pub fn write_file(path: impl AsRef<Path>, text: &str) -> Result<()> {
    write_bytes(path, text.as_bytes())
}

/// The same for a text in any encoding.
pub fn write_bytes(path: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
    let write = || {
        let target = Target::behind(path.as_ref())?;
        if target.read()?.as_deref() != Some(bytes) {
            let _lock = target.lock(&[])?;
            target.replace_with(target.stage(bytes)?)?;
            system::sync_folder(target.folder());
        }
        Ok(())
    };
    write().map_err(|error| cant_write(&path.as_ref().display().to_string(), error))
}

/// The file at `path`, or else an empty text that belongs there, and whether it is the latter.
pub(crate) fn open_or_start(path: &Path, options: &Options) -> Result<(Source, bool)> {
    let is_missing =
        |it: &Error| it.io_error().is_some_and(|it| it.kind() == io::ErrorKind::NotFound);
    let opened = Source::open(path, options);
    // A link to nowhere is not followed, as it may lead out of the options' root.
    let is_new = opened.as_ref().is_err_and(is_missing) && !path.is_symlink();
    let Some(file_name) = path.file_name().filter(|_| is_new) else { return Ok((opened?, false)) };
    let name = path.display().to_string();
    let folder = options
        .current_loader()
        .locate(&path.with_file_name("."))
        .map_err(|error| Error::io(format_args!("can't find the folder of `{name}`"), error))?;
    Ok((Source::named(name, "").with_path(folder.join(file_name)), true))
}

/// How a text is stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// With a byte-order mark or without.
    Utf8,
    /// Little-endian.
    Utf16Le,
    /// Big-endian.
    Utf16Be,
}

impl Encoding {
    /// That of a file's content.
    pub fn of(bytes: &[u8]) -> Encoding {
        match bytes {
            [0xFF, 0xFE, ..] => Encoding::Utf16Le,
            [0xFE, 0xFF, ..] => Encoding::Utf16Be,
            _ => Encoding::Utf8,
        }
    }

    /// UTF-16 always gets a byte-order mark, as it could not be read without one.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let units = [0xFEFF]
            .into_iter()
            .chain(text.strip_prefix('\u{FEFF}').unwrap_or(text).encode_utf16());
        match self {
            Encoding::Utf8 => text.as_bytes().into(),
            Encoding::Utf16Le => units.flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => units.flat_map(u16::to_be_bytes).collect(),
        }
    }
}
