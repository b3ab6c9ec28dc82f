//! The formats, and their names.

use std::fmt;
use std::path::Path;

use sdcl_hir::Source;

/// A format that is read, written, or both. It displays as prose names it, such as `TOML`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// SDCL. It is read as its evaluated value.
    Sdcl,
    /// JSON. It is read like JSONC, and written with no comments.
    Json,
    /// JSON with comments and trailing commas.
    Jsonc,
    /// TOML. It is read as version 1.1, and written as 1.0.
    Toml,
    /// YAML. It is read as version 1.2, and written so that 1.1 gives the same value.
    Yaml,
    /// The `NAME=value` lines of a `.env` file. It is only read.
    Dotenv,
    /// Assignments for a POSIX shell, one for each scalar. It is only written.
    Shell,
}

impl Format {
    /// Every format that is both read and written.
    pub const ALL: &[Format] =
        &[Format::Sdcl, Format::Json, Format::Jsonc, Format::Toml, Format::Yaml];

    /// Every format that is read.
    pub const READABLE: &[Format] =
        &[Format::Sdcl, Format::Json, Format::Jsonc, Format::Toml, Format::Yaml, Format::Dotenv];

    /// Every format that is written.
    pub const WRITABLE: &[Format] =
        &[Format::Sdcl, Format::Json, Format::Jsonc, Format::Toml, Format::Yaml, Format::Shell];

    /// Its name in lower case. For those in [`ALL`](Format::ALL), that is their files' extension too.
    pub fn name(self) -> &'static str {
        match self {
            Format::Sdcl => "sdcl",
            Format::Json => "json",
            Format::Jsonc => "jsonc",
            Format::Toml => "toml",
            Format::Yaml => "yaml",
            Format::Dotenv => "dotenv",
            Format::Shell => "shell",
        }
    }

    /// The format with this name, in any case. `yml` is one too.
    pub fn from_name(name: &str) -> Option<Format> {
        let name = if name.eq_ignore_ascii_case("yml") { "yaml" } else { name };
        let mut all = Format::READABLE.iter().chain(Format::WRITABLE).copied();
        all.find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The format that a file's name stands for, in any case. Unless their extension names another
    /// format, `.env`, `.env.*` and `*.env` are dotenv, and `*.sh` is shell.
    ///
    /// ```
    /// use sdcl_convert::Format;
    ///
    /// assert_eq!(Format::from_path("app/.env.local"), Some(Format::Dotenv));
    /// assert_eq!(Format::from_path("app/.env.yml"), Some(Format::Yaml));
    /// ```
    pub fn from_path(path: impl AsRef<Path>) -> Option<Format> {
        let path = path.as_ref();
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        match path.extension().and_then(|it| Format::from_name(it.to_str()?)) {
            Some(format) if Format::ALL.contains(&format) => Some(format),
            _ if name.ends_with(".env") || name.starts_with(".env.") => Some(Format::Dotenv),
            _ => name.ends_with(".sh").then_some(Format::Shell),
        }
    }

    /// The format of data that has no name to go by: JSON or else SDCL, which never starts with a bracket.
    #[doc(hidden)]
    pub fn guess(source: &Source) -> Format {
        let text = source.text().trim_start_matches('\u{FEFF}').trim_start();
        if text.starts_with(['{', '[']) { Format::Json } else { Format::Sdcl }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Format::Dotenv | Format::Shell => f.pad(self.name()),
            _ => f.pad(&self.name().to_ascii_uppercase()),
        }
    }
}
