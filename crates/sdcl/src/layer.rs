//! An SDCL document as one layer of another crate's configuration.

#[cfg(feature = "config")]
mod config;
#[cfg(feature = "figment")]
mod figment;

use std::io;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

use crate::{Loaded, Options, Result, Source, load};

/// A source for the `config` crate and a provider for `figment`, each with the feature of its name.
///
/// Those crates get the document's value, in which a variable's text is a string like any other.
/// Their own errors may quote it.
#[derive(Debug, Clone)]
#[must_use]
pub struct Layer {
    input: Input,
    options: Options,
    required: bool,
    #[cfg(feature = "figment")]
    nested: bool,
}

#[derive(Debug, Clone)]
enum Input {
    File(PathBuf),
    Text(Source),
}

impl Layer {
    /// The file at `path`. It is read each time that its values are asked for.
    pub fn file(path: impl AsRef<Path>) -> Layer {
        Layer::new(Input::File(path.as_ref().into()))
    }

    /// Text, which reaches neither files nor the environment unless the options allow it.
    pub fn text(text: impl Into<String>) -> Layer {
        Layer::new(Input::Text(Source::new(text)))
    }

    fn new(input: Input) -> Layer {
        Layer {
            input,
            options: Options::new(),
            required: true,
            #[cfg(feature = "figment")]
            nested: false,
        }
    }

    /// Sets how the document is read.
    pub fn options(self, options: Options) -> Layer {
        Layer { options, ..self }
    }

    /// Sets whether a missing file is an error, as it is by default, or an empty layer.
    pub fn required(self, required: bool) -> Layer {
        Layer { required, ..self }
    }

    fn load<T: DeserializeOwned + Default>(&self) -> Result<T> {
        let is_missing = |error: &io::Error| error.kind() == io::ErrorKind::NotFound;
        let source = match &self.input {
            Input::Text(source) => source.clone(),
            Input::File(path) => match Source::open(path, &self.options) {
                Err(error) if !self.required && error.io_error().is_some_and(is_missing) => {
                    return Ok(T::default());
                }
                source => source?,
            },
        };
        load(&source, &self.options).map(Loaded::into_value)
    }
}
