//! Loads documents and values into Rust types.
//!
//! Nothing is spent on errors until one happens: a [`Fault`] gathers its path as it unwinds, and
//! only then is the document asked where that is.

mod deserializer;
mod fault;
mod guess;
mod message;
mod place;
mod secret;
mod tree;
mod words;

use sdcl_syntax::{Diagnostic, TextRange};
use serde::de::DeserializeOwned;

use self::deserializer::Deserializer;
use self::fault::Fault;
use self::guess::Guesses;
use self::message::Message;
pub(crate) use self::tree::{Shape, Tree, Variable};
use crate::resolve::Reading;
use crate::{
    Error, ErrorKind, Hir, KeyPath, Loaded, Options, Problem, Resolver, Result, Source, Value,
};

/// Loads a document into a `T`, and keeps its warnings.
///
/// # Errors
///
/// As for [`evaluate`](crate::evaluate).
/// A value that does not fit is an [`ErrorKind::Type`] error with its file, position and path. A
/// variable's text may fill a number or a boolean, and is in no error.
pub fn load<T: DeserializeOwned>(source: &Source, options: &Options) -> Result<Loaded<T>> {
    let (mut resolver, warnings) = checked(source, options)?.into_parts();
    let mut guesses = Guesses::new();
    let message = loop {
        let reading = Reading { resolver: &resolver, as_scalars: guesses.as_scalars() };
        let fault = match T::deserialize(Deserializer(reading.root())) {
            Ok(value) => return Loaded::new(Some(value), warnings),
            Err(fault) => fault,
        };
        let suspects = guess::suspects(&fault, reading.root());
        if suspects.is_empty() || guesses.is_spent() {
            break Message::new(fault, reading.root(), &[]);
        }
        guesses.advance(&suspects);
    };
    Err(place::error(message, &mut resolver, warnings))
}

fn checked(source: &Source, options: &Options) -> Result<Loaded<Resolver>> {
    source.check_size(options)?;
    let mut resolver = Resolver::new(Hir::new(source), options).reading_env();
    let is_sound = resolver.check(resolver.root());
    let report = resolver.report();
    Loaded::new(is_sound.then_some(resolver), report)
}

/// Turns a [`Value`] into a `T`.
///
/// # Errors
///
/// What does not fit is an [`ErrorKind::Type`] error with its [`path`](Error::path). A `Value` does
/// not know where its strings came from, so the error may quote any of them.
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    T::deserialize(Deserializer(&value)).map_err(|fault| unplaced(fault, &value))
}

/// Like [`from_value`], for a language that knows where a value is written. `value` lies at
/// `start`, and `place` makes the problem from a whole path and a diagnostic that wants a range.
pub fn from_written_value<T: DeserializeOwned>(
    value: &Value,
    start: &KeyPath,
    place: impl FnOnce(&KeyPath, &dyn Fn(TextRange) -> Diagnostic) -> Problem,
) -> Result<T> {
    T::deserialize(Deserializer(value)).map_err(|fault| {
        let Message { code, text, help, path, .. } = Message::new(fault, value, start.segments());
        let problem = place(&path, &|range| {
            help.iter()
                .cloned()
                .fold(Diagnostic::new(code, range, text.clone()), Diagnostic::with_help)
        });
        Error::from_report(ErrorKind::Type, [problem].into_iter().collect()).with_path(path)
    })
}

fn unplaced(fault: Fault, value: &Value) -> Error {
    let Message { text, help, path, .. } = Message::new(fault, value, &[]);
    help.into_iter().fold(Error::new(ErrorKind::Type, text).with_path(path), Error::with_help)
}
