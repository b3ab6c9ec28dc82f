//! The formats, and their names.

use std::fmt;

/// A format that is both read and written. It displays as prose names it, such as `TOML`.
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
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] =
        &[Format::Sdcl, Format::Json, Format::Jsonc, Format::Toml, Format::Yaml];

    /// Its name in lower case, which is also its files' extension.
    pub fn name(self) -> &'static str {
        match self {
            Format::Sdcl => "sdcl",
            Format::Json => "json",
            Format::Jsonc => "jsonc",
            Format::Toml => "toml",
            Format::Yaml => "yaml",
        }
    }

    /// The format with this name or extension, in any case. `yml` is one too.
    pub fn from_name(name: &str) -> Option<Format> {
        let name = if name.eq_ignore_ascii_case("yml") { "yaml" } else { name };
        Format::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name().to_ascii_uppercase())
    }
}
