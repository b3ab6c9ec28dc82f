//! A checked document as a serde `Deserializer`.

use std::fmt;
use std::str::FromStr;

use serde::de::{self, DeserializeOwned, Expected, Unexpected, Visitor};

use super::variable_types::{Guessed, Guesses, suspects};
use super::{Fault, Message, Reader, place};
use crate::{Error, ErrorKind, KeyPath, Loaded, Options, Report, Resolver, Result, Source};

/// A document for whatever takes a serde `Deserializer`: a `DeserializeSeed`, `serde_ignored`,
/// `serde_path_to_error` and their like. Pass it as `&mut`; it can be read any number of times.
///
/// ```
/// use serde::Deserialize;
///
/// #[derive(Deserialize)]
/// struct Config {
///     port: u16,
/// }
///
/// let mut deserializer: sdcl_hir::Deserializer = "default 80\nport (default)\n".parse()?;
/// assert_eq!(Config::deserialize(&mut deserializer)?.port, 80);
/// # Ok::<(), sdcl_hir::Error>(())
/// ```
///
/// It differs from [`load`](crate::load) only where serde copies values before it knows their types,
/// as for `flatten` and for enums that are not tagged externally. A variable is always text there,
/// since nothing can be tried twice. And if the outermost type fails after it has read the whole
/// document, the error has no place, and has that type's own words in it.
#[derive(Debug)]
pub struct Deserializer {
    resolver: Resolver,
    warnings: Report,
}

impl Deserializer {
    /// Checks a document, with the files and variables that `options` let it reach.
    ///
    /// # Errors
    ///
    /// As for [`evaluate`](crate::evaluate).
    pub fn new(source: &Source, options: &Options) -> Result<Deserializer> {
        let checked = crate::load::checked(source, &KeyPath::root(), options)?;
        let ((resolver, _), warnings) = checked.into_parts();
        Ok(Deserializer { resolver, warnings })
    }

    /// The document's warnings.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    pub(super) fn load<T: DeserializeOwned>(mut self) -> Result<Loaded<T>> {
        let mut guesses = Guesses::new();
        loop {
            let fault = match T::deserialize(Reader(self.root(&guesses))) {
                Ok(value) => return Loaded::new(Some(value), self.warnings),
                Err(fault) => fault,
            };
            let suspects = suspects(&fault, self.root(&guesses));
            if suspects.is_empty() || guesses.is_spent() {
                return Err(self.error(fault, &guesses));
            }
            guesses.advance(&suspects);
        }
    }

    fn root<'r>(&'r self, guesses: &'r Guesses) -> Guessed<'r> {
        guesses.applied_to(self.resolver.view_checked(self.resolver.root()))
    }

    fn error(&mut self, fault: Fault, guesses: &Guesses) -> Error {
        let message = Message::new(fault, self.root(guesses), &[]);
        place::error(message, &mut self.resolver, self.warnings.clone())
    }
}

/// Checks SDCL text, which reaches neither files nor the environment.
impl FromStr for Deserializer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Deserializer> {
        Deserializer::new(&Source::new(text), &Options::new())
    }
}

macro_rules! read_root {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value> {
            let guesses = Guesses::new();
            let read = Reader(self.root(&guesses)).$method($($argument,)* visitor);
            read.map_err(|fault| self.error(fault, &guesses))
        }
    )*};
}

impl<'de> de::Deserializer<'de> for &mut Deserializer {
    type Error = Error;

    read_root! {
        deserialize_any()
        deserialize_option()
        deserialize_ignored_any()
        deserialize_newtype_struct(name: &'static str)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    // The root is a section, whichever of these is asked for.
    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
        unit unit_struct seq tuple tuple_struct map identifier
    }
}

/// An error of the kind [`ErrorKind::Type`]. What was found is left out, as it may be a variable's text.
impl de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Error {
        Error::new(ErrorKind::Type, message.to_string())
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Error {
        Error::custom(Fault::invalid_type(found, expected))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Error {
        Error::custom(Fault::invalid_value(found, expected))
    }

    fn unknown_variant(found: &str, known: &'static [&'static str]) -> Error {
        Error::custom(Fault::unknown_variant(found, known))
    }
}
