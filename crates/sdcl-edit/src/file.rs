//! The one place that writes files: whole or not at all, with mode, owner and symlinks kept.

#[cfg(unix)]
#[path = "file/unix.rs"]
mod system;
#[cfg(not(unix))]
#[path = "file/other.rs"]
mod system;
mod target;

use std::borrow::Cow;
use std::io;
use std::path::Path;

use sdcl_hir::{Error, ErrorKind, Result, Source};
use sdcl_syntax::TextEdit;

use self::target::{Staged, Target};

/// Changes to one file, which [`write_edits`] writes.
#[derive(Debug, Clone)]
pub struct FileEdit {
    source: Source,
    edits: Vec<TextEdit>,
    keeps_utf16: bool,
}

impl FileEdit {
    /// `edits` of the text of `source`.
    pub fn new(source: &Source, edits: Vec<TextEdit>) -> FileEdit {
        FileEdit { source: source.clone(), edits, keeps_utf16: true }
    }

    /// Whatever it takes to turn `source` into `new_text`.
    pub fn between(source: &Source, new_text: &str) -> FileEdit {
        FileEdit::new(source, Vec::from_iter(TextEdit::between(source.text(), new_text)))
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
        self.edits.is_empty() && (self.keeps_utf16 || !self.source.was_utf16())
    }
}

/// Writes changes to the files that they were planned for.
///
/// Every file is checked and its new text stored before the first is replaced.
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
    let mut staged = Vec::new();
    for edit in &edits {
        staged.push(stage_edit(edit, &staged)?);
    }
    staged.into_iter().zip(edits).try_for_each(|(staged, edit)| {
        staged.commit().map_err(|error| cant_write(edit.source.name(), error))
    })
}

/// Creates or replaces a file, and keeps its mode and symlinks. The same text is not written again.
///
/// # Errors
///
/// [`ErrorKind::Io`] if it is read-only or can't be written. The old file is then still whole.
pub fn write_file(path: impl AsRef<Path>, text: &str) -> Result<()> {
    let write = || {
        let target = Target::open(path.as_ref(), &[])?;
        if target.bytes() == Some(text.as_bytes()) {
            return Ok(());
        }
        target.stage(text.as_bytes())?.commit()
    };
    write().map_err(|error| cant_write(&path.as_ref().display().to_string(), error))
}

fn cant_write(name: &str, error: io::Error) -> Error {
    Error::io(format_args!("can't write `{name}`"), error)
}

fn stage_edit(edit: &FileEdit, earlier: &[Staged]) -> Result<Staged> {
    let name = edit.source.name();
    let no_path = || io::Error::new(io::ErrorKind::InvalidInput, "it was not read from a file");
    let target = edit
        .source
        .path()
        .ok_or_else(no_path)
        .and_then(|path| Target::open(path, earlier))
        .map_err(|it| cant_write(name, it))?;
    let old = target.bytes();
    let encoding = Encoding::of(old.unwrap_or_default());
    if old != Some(&encoding.encode(edit.source.text())) {
        return Err(Error::new(
            ErrorKind::Conflict,
            format!("`{name}` has changed since it was read"),
        )
        .with_help("nothing was written; read it again and repeat the edit"));
    }
    let encoding = if edit.keeps_utf16 { encoding } else { Encoding::Utf8 };
    target.stage(&encoding.encode(&edit.new_text())).map_err(|error| cant_write(name, error))
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn(u16) -> [u8; 2]),
}

impl Encoding {
    fn of(bytes: &[u8]) -> Encoding {
        match bytes {
            [0xFF, 0xFE, ..] => Encoding::Utf16(u16::to_le_bytes),
            [0xFE, 0xFF, ..] => Encoding::Utf16(u16::to_be_bytes),
            _ => Encoding::Utf8,
        }
    }

    fn encode(self, text: &str) -> Cow<'_, [u8]> {
        match self {
            Encoding::Utf8 => text.as_bytes().into(),
            Encoding::Utf16(bytes) => text.encode_utf16().flat_map(bytes).collect(),
        }
    }
}
