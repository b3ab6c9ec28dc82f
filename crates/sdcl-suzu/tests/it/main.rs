//! Uses the crate as a program does.

mod evaluate;
mod limits;
mod mistakes;
mod properties;

use sdcl_suzu::{Error, Options, Source};

/// The value as JSON, or the errors.
fn outcome(text: &str, options: &Options) -> String {
    let loaded = sdcl_suzu::evaluate(&Source::new(text), options);
    loaded.map_or_else(|error| errors(&error), |it| it.value().to_string())
}

/// Each error as `code@line:column`.
fn errors(error: &Error) -> String {
    let places = error.report().errors().map(|it| (it.diagnostic().code(), it.position()));
    let each = places.map(|(code, at)| format!("{code}@{}:{}", at.line, at.column));
    each.collect::<Vec<_>>().join(" ")
}
