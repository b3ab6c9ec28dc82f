//! Reads environment variables through the loader, if the options allow it.

use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use crate::{Options, Problem, Source, codes};

/// The text of the variable that `document` names at `at`.
pub fn read_variable(
    document: &Source,
    name: &str,
    at: TextRange,
    options: &Options,
) -> Result<String, Box<Problem>> {
    let read = match options.allows_env(document) {
        true => lookup(name, options).map_err(|why| unreadable(name, at, why)),
        false => Err(denied(name, at)),
    };
    read.map_err(|fault| Box::new(Problem::error(document, fault)))
}

/// An error says what is wrong, to follow the variable's name.
pub(crate) fn lookup(name: &str, options: &Options) -> Result<String, &'static str> {
    let value = options.current_loader().var(name).ok_or("is not set")?;
    value.into_string().map_err(|_| "is not valid Unicode")
}

pub(crate) fn denied(name: &str, at: TextRange) -> Diagnostic {
    let message = format!(
        "can't read `{}`: this document is not allowed to read environment variables",
        excerpt(name)
    );
    Diagnostic::new(codes::ENV_DENIED, at, message)
        .with_help("leave out `--no-env`, or allow it with `Options::allow_env(true)`")
}

pub(crate) fn unreadable(name: &str, at: TextRange, why: &str) -> Diagnostic {
    let message = format!("the environment variable `{}` {why}", excerpt(name));
    Diagnostic::new(codes::UNSET_VARIABLE, at, message)
}
