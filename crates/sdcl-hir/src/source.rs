//! A document's text, with its name and where it lives, and the options under which it is read.

pub(crate) mod loader;
pub(crate) mod options;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use sdcl_syntax::TextSize;

/// The most bytes that are counted to find one column.
const STRIDE: usize = 1024;

/// The text of one file, in any of this project's languages. It is cheap to clone.
#[derive(Clone)]
pub struct Source(Arc<Inner>);

#[derive(Clone)]
struct Inner {
    name: String,
    path: Option<PathBuf>,
    text: String,
    was_utf16: bool,
    line_starts: OnceLock<Vec<usize>>,
    /// How many characters stand before each multiple of `STRIDE` bytes.
    char_counts: OnceLock<Vec<usize>>,
}

/// A place in a text as people count: from 1, and in characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line. Only LF ends one.
    pub line: usize,
    /// The character in that line. A byte-order mark is not counted.
    pub column: usize,
}

/// `line:column`
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl Source {
    /// Text that comes from no file. Messages call it `<string>`.
    pub fn new(text: impl Into<String>) -> Source {
        Source::named("<string>", text)
    }

    /// Text that messages call `name`.
    pub fn named(name: impl Into<String>, text: impl Into<String>) -> Source {
        let (name, text) = (name.into(), text.into());
        Source(Arc::new(Inner {
            name,
            path: None,
            text,
            was_utf16: false,
            line_starts: OnceLock::new(),
            char_counts: OnceLock::new(),
        }))
    }

    pub(crate) fn decoded_from_utf16(mut self, was_utf16: bool) -> Source {
        Arc::make_mut(&mut self.0).was_utf16 = was_utf16;
        self
    }

    /// Says where the text really lives. The files that it refers to are found from there.
    #[must_use]
    pub fn with_path(mut self, path: impl Into<PathBuf>) -> Source {
        Arc::make_mut(&mut self.0).path = Some(path.into());
        self
    }

    /// The same file with another text.
    #[must_use]
    pub fn with_text(&self, text: impl Into<String>) -> Source {
        let mut source = Source::named(self.name(), text);
        Arc::make_mut(&mut source.0).path.clone_from(&self.0.path);
        source
    }

    /// Changes the text in place, which copies nothing unless this source has been cloned.
    ///
    /// # Panics
    ///
    /// If the edit's range is not on character boundaries of the text.
    pub fn edit(&mut self, edit: &sdcl_syntax::TextEdit) {
        let inner = Arc::make_mut(&mut self.0);
        edit.apply(&mut inner.text);
        (inner.line_starts, inner.char_counts) = Default::default();
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Where it really lives, with symlinks followed.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The text, with its byte-order mark if it had one.
    #[inline]
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Whether it was read from UTF-16.
    #[doc(hidden)]
    pub fn was_utf16(&self) -> bool {
        self.0.was_utf16
    }

    /// The line and column of a byte offset. One past the end or inside a character is clamped.
    pub fn position(&self, offset: TextSize) -> Position {
        let offset = self.text().floor_char_boundary(offset.into());
        let (line, start) = self.line_at(offset);
        let has_bom = start == 0 && self.text()[..offset].starts_with('\u{FEFF}');
        let chars = match offset - start {
            ..STRIDE => self.text()[start..offset].chars().count(),
            _ => self.chars_before(offset) - self.chars_before(start),
        };
        Position { line: line + 1, column: chars + 1 - usize::from(has_bom) }
    }

    /// How many characters stand before a byte offset. It counts from the nearest stride, so that
    /// many places on one huge line take linear time.
    #[doc(hidden)]
    pub fn chars_before(&self, offset: usize) -> usize {
        let (text, offset) = (self.text(), offset.min(self.text().len()));
        let since_stride = |stride: usize, end: usize| {
            text[text.floor_char_boundary(stride * STRIDE)..text.floor_char_boundary(end)]
                .chars()
                .count()
        };
        let counts = self.0.char_counts.get_or_init(|| {
            let mut total = 0;
            let before = |stride| {
                let through = total + since_stride(stride, (stride + 1) * STRIDE);
                std::mem::replace(&mut total, through)
            };
            (0..=text.len() / STRIDE).map(before).collect()
        });
        counts[offset / STRIDE] + since_stride(offset / STRIDE, offset)
    }

    /// The index and the start of the line that `offset` is in.
    #[doc(hidden)]
    pub fn line_at(&self, offset: usize) -> (usize, usize) {
        let starts = self.0.line_starts.get_or_init(|| {
            let after_breaks = memchr::memchr_iter(b'\n', self.text().as_bytes()).map(|at| at + 1);
            [0].into_iter().chain(after_breaks).collect()
        });
        let line = starts.partition_point(|&start| start <= offset) - 1;
        (line, starts[line])
    }

    /// Whether nothing tells the two apart.
    pub(crate) fn is_same_text(&self, other: &Source) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        Arc::ptr_eq(&self.0, &other.0)
            || (&a.path, &a.name, a.was_utf16, &a.text) == (&b.path, &b.name, b.was_utf16, &b.text)
    }

    /// Whether both are one file with one text, so that a range means the same in each.
    #[doc(hidden)]
    pub fn is_same_version(&self, other: &Source) -> bool {
        // Clones are the usual case, and a large text is not compared for each of many problems.
        Arc::ptr_eq(&self.0, &other.0) || self.is_same_file(other) && self.text() == other.text()
    }

    /// Whether both are one file: clones of each other, or at one path.
    pub fn is_same_file(&self, other: &Source) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.path().is_some() && self.path() == other.path()
    }
}

pub(crate) fn describe_size(bytes: u64) -> String {
    const MIB: u64 = 1 << 20;
    if bytes >= MIB && bytes.is_multiple_of(MIB) {
        format!("{} MiB", bytes / MIB)
    } else {
        format!("{bytes} bytes")
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name()).finish()
    }
}
