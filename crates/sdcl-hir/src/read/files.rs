//! Finds and reads files through the loader, within what the options allow.

use std::io;
use std::path::{Path, PathBuf};

use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use crate::report::describe_io_error;
use crate::{Error, Options, Problem, Source, codes};

/// Finds and reads the files that a document refers to, within what its options allow.
#[derive(Debug)]
#[doc(hidden)]
pub struct Files {
    options: Options,
    allowed: bool,
}

impl Files {
    /// The files that `document` may reach.
    pub fn new(document: &Source, options: &Options) -> Files {
        Files { options: options.clone(), allowed: options.allows_files(document) }
    }

    /// Where the file really is that `from` names at `at`.
    pub fn locate(
        &self,
        from: &Source,
        name: &str,
        at: TextRange,
    ) -> Result<PathBuf, Box<Problem>> {
        let fail = |diagnostic| Box::new(Problem::error(from, diagnostic));
        let shown = excerpt(name);
        if !self.allowed {
            let message =
                format!("can't read `{shown}`: this document is not allowed to read other files");
            return Err(fail(
                Diagnostic::new(codes::FILE_DENIED, at, message)
                    .with_help("open it by path, or allow it with `Options::allow_files(true)`"),
            ));
        }
        let loader = self.options.current_loader();
        let folder = from.path().and_then(Path::parent).unwrap_or(Path::new("."));
        let path = folder.join(name.replace('\\', "/"));
        let located = loader.locate(&path);
        if let Some(root) = &self.options.rules.root {
            // A missing file is judged by its nearest folder, so no message tells what exists outside.
            let nearest = path.ancestors().find_map(|it| loader.locate(it).ok());
            if !nearest.zip(loader.locate(root).ok()).is_some_and(|(it, root)| it.starts_with(root))
            {
                return Err(fail(outside_root(&shown, root, at)));
            }
        }
        located.map_err(|error| {
            let diagnostic = unreadable(&shown, at, &describe_io_error(&error));
            fail(match self.name_of(&path) {
                tried if tried == name => diagnostic,
                tried => diagnostic.with_help(format!("looked for it at `{tried}`")),
            })
        })
    }

    /// Reads a file that [`locate`](Files::locate) found for the name at `at` in `from`.
    pub fn read(&self, path: &Path, from: &Source, at: TextRange) -> Result<Source, Box<Problem>> {
        let name = self.name_of(path);
        let fail = |why: &str| Box::new(Problem::error(from, unreadable(&name, at, why)));
        let read = self.options.current_loader().read(path, self.options.file_size_limit());
        let bytes = read.map_err(|error| fail(&describe_io_error(&error)))?;
        if !is_text(&bytes) {
            return Err(fail(NOT_TEXT));
        }
        Ok(Source::decode(name.clone(), bytes, &self.options)?.with_path(path))
    }

    /// A path as messages show it: from the current directory, if it is in there.
    fn name_of(&self, path: &Path) -> String {
        let here = self.options.current_loader().locate(Path::new("."));
        here.ok()
            .and_then(|here| path.strip_prefix(here).ok())
            .unwrap_or(path)
            .display()
            .to_string()
    }
}

/// Reads a file that the caller named. It may be outside the root, but not by a link in the root.
pub(crate) fn open(path: &Path, options: &Options) -> crate::Result<Source> {
    let (loader, name) = (options.current_loader(), path.display().to_string());
    let failed = |error| Error::io(format_args!("can't read `{name}`"), error);
    let real = loader.locate(path).map_err(failed)?;
    if let Some(root) = &options.rules.root
        && let Ok(real_root) = loader.locate(root)
    {
        let is_inside = |it: &Path| {
            loader.locate(&Path::new(".").join(it)).is_ok_and(|it| it.starts_with(&real_root))
        };
        let leaves = |it: &Path| {
            it.file_name().is_some() && it.parent().is_some_and(is_inside) && !is_inside(it)
        };
        if !real.starts_with(&real_root) && path.ancestors().any(leaves) {
            let denied = outside_root(&name, root, TextRange::default());
            return Err(Problem::error(&Source::named(name, ""), denied).into());
        }
    }
    let bytes = loader.read(&real, options.file_size_limit()).map_err(failed)?;
    if !is_text(&bytes) {
        return Err(failed(io::Error::new(io::ErrorKind::InvalidData, NOT_TEXT)));
    }
    Ok(Source::decode(name, bytes, options)?.with_path(real))
}

const NOT_TEXT: &str = "it is not a text file";

/// Syntax errors quote their file, and the system lists the environment in one that ends in NUL.
/// So does UTF-16 or UTF-32, which has a byte-order mark or a second byte of NUL.
fn is_text(bytes: &[u8]) -> bool {
    !bytes.ends_with(&[0]) || matches!(bytes, [0xFF, 0xFE, ..] | [1..=0x7F, 0, _, 0, ..])
}

fn outside_root(name: &str, root: &Path, at: TextRange) -> Diagnostic {
    let message = format!("`{name}` is outside the root folder `{}`", root.display());
    Diagnostic::new(codes::FILE_DENIED, at, message).with_help(
        "the root folder is set by `--root` or `Options::root`; symlinks are \
             resolved before the check",
    )
}

fn unreadable(name: &str, at: TextRange, why: &str) -> Diagnostic {
    Diagnostic::new(codes::UNREADABLE_FILE, at, format!("can't read `{name}`: {why}"))
}
