//! Loads documents and values into Rust types.
//!
//! Nothing is spent on errors until one happens: a [`Fault`] gathers its path as it unwinds, and
//! only then is the document asked where that is.

mod deserializer;
mod fault;
mod message;
mod place;
mod reader;
mod variable_types;
mod wording;

use sdcl_syntax::{Diagnostic, TextRange};
use serde::de::DeserializeOwned;

pub use self::deserializer::Deserializer;
use self::fault::Fault;
use self::message::Message;
use self::reader::Reader;
use crate::view::tree::{Shape, Tree, Variable};
use crate::{Error, ErrorKind, KeyPath, Loaded, Options, Problem, Result, Source, Value};

/// Loads a document into a `T`, and keeps its warnings.
///
/// # Errors
///
/// As for [`evaluate`](crate::evaluate).
/// A value that does not fit is an [`ErrorKind::Type`] error with its file, position and path. A
/// variable's text may fill a number or a boolean, and is in no error.
pub fn load<T: DeserializeOwned>(source: &Source, options: &Options) -> Result<Loaded<T>> {
    Deserializer::new(source, options)?.load()
}

/// Turns a [`Value`] into a `T`.
///
/// # Errors
///
/// What does not fit is an [`ErrorKind::Type`] error with its [`path`](Error::path). A `Value` does
/// not know where its strings came from, so the error may quote any of them.
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    T::deserialize(Reader(&value)).map_err(|fault| unplaced(fault, &value))
}

/// Like [`from_value`], for a language that knows where a value is written. `value` lies at
/// `start`, and `place` makes the problem from a whole path and a diagnostic that wants a range.
pub fn from_written_value<T: DeserializeOwned>(
    value: &Value,
    start: &KeyPath,
    place: impl FnOnce(&KeyPath, &dyn Fn(TextRange) -> Diagnostic) -> Problem,
) -> Result<T> {
    T::deserialize(Reader(value)).map_err(|fault| {
        let Message { code, text, help, path, .. } = Message::new(fault, value, start.segments());
        let problem = place(&path, &|range| {
            Diagnostic::new(code, range, text.clone()).with_any_help(help.clone())
        });
        Error::from_report(ErrorKind::Type, [problem].into_iter().collect()).with_path(path)
    })
}

fn unplaced(fault: Fault, value: &Value) -> Error {
    let Message { text, help, path, .. } = Message::new(fault, value, &[]);
    Error::new(ErrorKind::Type, text).with_path(path).with_any_help(help)
}
