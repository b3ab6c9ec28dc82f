//! Chooses the format or the language that a text is read as.

use std::path::Path;

use sdcl_convert::Format;
use sdcl_hir::{Language, Result, Sdcl};
use sdcl_scc::Scc;
use sdcl_suzu::Suzu;

use crate::usage;

/// A format that is read, or one of the other languages.
#[derive(Debug, Clone)]
pub enum Reader {
    /// SDCL, or a format of data.
    Format(Format),
    /// SCC, with its variables.
    Scc(Scc),
    /// A Suzu schema.
    Suzu,
}

impl Reader {
    /// The one with this name, in any case.
    pub fn named(name: &str) -> Option<Reader> {
        match Format::from_name(name) {
            Some(format) => Format::READABLE.contains(&format).then_some(Reader::Format(format)),
            None => [Reader::Scc(Scc::default()), Reader::Suzu]
                .into_iter()
                .find(|it| it.name().eq_ignore_ascii_case(name)),
        }
    }

    /// The one that a file's name stands for.
    pub fn of_file(name: &Path) -> Option<Reader> {
        let by_format = Format::from_path(name).map(Format::name);
        Reader::named(by_format.or(name.extension()?.to_str())?)
    }

    /// Its name in lower case. Unlike [`language`](Reader::language), this links no evaluator.
    pub fn name(&self) -> &'static str {
        match self {
            Reader::Format(format) => format.name(),
            Reader::Scc(scc) => scc.name(),
            Reader::Suzu => Suzu.name(),
        }
    }

    /// The language, or else the format that is none.
    pub fn language(&self) -> Result<&dyn Language, Format> {
        match self {
            Reader::Format(Format::Sdcl) => Ok(&Sdcl),
            Reader::Format(format) => Err(*format),
            Reader::Scc(scc) => Ok(scc),
            Reader::Suzu => Ok(&Suzu),
        }
    }
}

/// Much YAML and TOML is also SDCL with mistakes, which must not be "repaired" or edited as that.
pub fn require_sdcl(file: impl AsRef<Path>) -> Result<()> {
    let file = file.as_ref();
    let name = match Reader::of_file(file) {
        // A name such as `prod.env` does not rule out SDCL.
        None | Some(Reader::Format(Format::Sdcl | Format::Dotenv)) => return Ok(()),
        Some(other) => other.name(),
    };
    Err(usage(format!(
        "`{}` is a {name} file, but only SDCL files can be written or edited",
        file.display()
    )))
}
