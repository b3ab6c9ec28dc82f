//! Reads files and streams into a [`Source`], within what the options allow.

mod encoding;
pub(crate) mod files;
pub(crate) mod variables;

use std::io::Read;
use std::path::Path;

use sdcl_syntax::{Diagnostic, TextRange, TextSize};

use crate::source::describe_size;
use crate::{Error, Options, Problem, Report, Result, Source, codes};

impl Source {
    /// Reads a regular file through the options' loader.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io) if it can't be read; [`Document`](crate::ErrorKind::Document)
    /// if it is too large, is in another encoding, or is a symlink that leaves the root.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Source> {
        files::open(path.as_ref(), options)
    }

    /// Reads UTF-8, or UTF-16 with a byte-order mark, up to the options' size limit.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io) if reading fails; [`Document`](crate::ErrorKind::Document) if
    /// the text is too large or in another encoding.
    pub fn from_reader(
        name: impl Into<String>,
        reader: impl Read,
        options: &Options,
    ) -> Result<Source> {
        let name = name.into();
        let mut bytes = Vec::new();
        let read = reader.take(options.file_size_limit() + 1).read_to_end(&mut bytes);
        read.map_err(|error| Error::io(format_args!("can't read `{name}`"), error))?;
        Ok(Source::decode(name, bytes, options)?)
    }

    pub(crate) fn decode(
        name: String,
        bytes: Vec<u8>,
        options: &Options,
    ) -> Result<Source, Box<Problem>> {
        if let Some(diagnostic) = too_large(bytes.len(), options) {
            return Err(Box::new(Problem::error(&Source::named(name, ""), diagnostic)));
        }
        match encoding::decode(bytes) {
            Ok((text, was_utf16)) => Ok(Source::named(name, text).decoded_from_utf16(was_utf16)),
            Err((text, diagnostic)) => {
                Err(Box::new(Problem::error(&Source::named(name, text), *diagnostic)))
            }
        }
    }

    /// An error if the text is larger than `options` allow. A text that was read never is.
    #[doc(hidden)]
    pub fn check_size(&self, options: &Options) -> Result<()> {
        let empty = || Source::named(self.name(), "");
        too_large(self.text().len(), options)
            .map_or(Ok(()), |it| Err(Problem::error(&empty(), it).into()))
    }

    /// Adds to `report` what is wrong with the way that the text was encoded.
    #[doc(hidden)]
    pub fn check_encoding(&self, options: &Options, report: &mut Report) {
        if self.was_utf16() {
            let mark = TextRange::up_to(TextSize::of('\u{FEFF}'));
            report.add(
                self,
                Diagnostic::new(codes::UTF16, mark, "this file is UTF-16, not UTF-8"),
                options,
            );
        }
    }
}

fn too_large(len: usize, options: &Options) -> Option<Diagnostic> {
    let limit = options.file_size_limit();
    (len as u64 > limit).then(|| {
        let message = format!("the file is larger than the limit of {}", describe_size(limit));
        Diagnostic::new(sdcl_syntax::codes::TOO_LARGE, TextRange::default(), message)
            .with_help("raise the limit with `--max-file-size` or `Options::max_file_size`")
    })
}
