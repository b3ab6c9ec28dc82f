//! The crate as its users see it.

mod deserializer;
mod errors;
#[cfg(all(feature = "config", feature = "figment"))]
mod layers;
mod model;
mod modify;
mod variables;

use std::ffi::OsString;

use proptest::test_runner::{Config, RngSeed};
use sdcl::{Loader, Options, Source};
use serde::de::DeserializeOwned;

struct Variables(Vec<(&'static str, &'static str)>);

impl Loader for Variables {
    fn var(&self, name: &str) -> Option<OsString> {
        self.0.iter().find(|(it, _)| *it == name).map(|(_, text)| text.into())
    }
}

fn with_variables(variables: &[(&'static str, &'static str)]) -> Options {
    Options::new().allow_env(true).loader(Variables(variables.to_vec()))
}

fn load<T: DeserializeOwned>(
    text: &str,
    variables: &[(&'static str, &'static str)],
) -> sdcl::Result<T> {
    sdcl::load(&Source::new(text), &with_variables(variables)).map(sdcl::Loaded::into_value)
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A document with the one key `it`.
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
struct One<T> {
    it: T,
}
