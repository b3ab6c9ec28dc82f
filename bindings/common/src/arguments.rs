//! Arguments that are given as text.

use sdcl_hir::{Error, ErrorKind, Mode, Result};

/// For an argument that names something which does not exist.
pub fn usage(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Usage, message)
}

/// The mode with this name.
pub fn mode_named(name: &str) -> Result<Mode> {
    match name {
        "strict" => Ok(Mode::Strict),
        "standard" => Ok(Mode::Standard),
        "lenient" => Ok(Mode::Lenient),
        _ => Err(usage(format!("unknown mode `{name}`; use strict, standard or lenient"))),
    }
}
