//! One generated document of a shape and size: its text in each format, and its value.

use std::cell::OnceCell;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use serde_json::Value as Json;

use crate::data::{self, Entry, computed, plain, spread, write};

pub(crate) const SMALL: usize = 7_000;
pub(crate) const MEDIUM: usize = 1_500_000;
pub(crate) const LARGE: usize = 15_000_000;
/// The size at which the shape `fan-out` stays just within the default limit of added values.
pub(crate) const FAN_OUT: usize = 93_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Shape {
    /// Nested sections with comments
    Nested,
    /// One section; 100,000 keys at 1.5 MB
    Wide,
    /// Three long lists
    Lists,
    /// Many references and merges
    References,
    /// The nested sections, 200 of which merge another
    Merges,
    /// One section that many others merge; 3,000 keys and 3,200 merges at 93 KB
    FanOut,
    /// SCC with overrides, selectors and loops
    Scc,
    /// A Suzu table; 100,000 rows at the size 1500000
    Suzu,
}

impl Shape {
    pub(crate) const SDCL: [Shape; 4] =
        [Shape::Nested, Shape::Wide, Shape::Lists, Shape::References];
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Format {
    Toml,
    Json,
    Jsonc,
    Kdl,
}

pub(crate) struct Input {
    pub(crate) shape: Shape,
    pub(crate) size: usize,
    /// In SDCL, or in the language that the shape names.
    pub(crate) text: String,
    /// `None` if only our languages can write the shape.
    entries: Option<Vec<Entry>>,
    value: OnceCell<Json>,
    translations: [OnceCell<String>; 4],
}

impl Input {
    /// A document of about `size` bytes. Ten times the size has ten times the entries.
    pub(crate) fn new(shape: Shape, size: usize) -> Input {
        let count = |bytes_each: usize| (size / bytes_each).max(1);
        let plain = |entries: Vec<Entry>| (write::sdcl(&entries), Some(entries), OnceCell::new());
        let computed = |(text, value): (String, Json)| (text, None, OnceCell::from(value));
        let (text, entries, value) = match shape {
            Shape::Nested => plain(plain::nested(count(428))),
            Shape::Wide => plain(plain::wide(count(15))),
            Shape::Lists => plain(plain::lists(count(45))),
            Shape::References => computed(computed::references(count(133))),
            Shape::Merges => computed(computed::merges(count(428), 200)),
            Shape::FanOut => {
                let (keys, heirs) = fan_out(size);
                (computed::fan_out(keys, heirs), None, OnceCell::new())
            }
            Shape::Scc => computed(computed::cascade(count(300))),
            Shape::Suzu => computed(computed::table(count(15))),
        };
        Input { shape, size, text, entries, value, translations: Default::default() }
    }

    /// The same data in a peer's format, if that can hold it.
    pub(crate) fn text_in(&self, format: Format) -> Option<&str> {
        let entries = self.entries.as_ref()?;
        Some(self.translations[format as usize].get_or_init(|| match format {
            Format::Toml => write::toml(entries),
            Format::Json => write::json(entries, false),
            Format::Jsonc => write::json(entries, true),
            Format::Kdl => write::kdl(entries),
        }))
    }

    pub(crate) fn value(&self) -> &Json {
        self.value.get_or_init(|| data::value(self.entries.as_deref().unwrap_or_default()))
    }

    /// Fails unless `read` is the document's value. The order of keys doesn't count.
    pub(crate) fn expect(&self, read: Json) -> Result<()> {
        ensure!(read == *self.value(), "the result has another value than the generated data");
        Ok(())
    }

    /// Fails unless `read` is the document's value with [`NEW_VALUE`] at each of `paths`.
    pub(crate) fn expect_set(&self, mut read: Json, paths: &[Vec<&str>]) -> Result<()> {
        for path in paths {
            let slot = path.iter().fold(&mut read, |it, key| &mut it[key]);
            ensure!(*slot == NEW_VALUE, "{} was not set", path.join("."));
            *slot = path.iter().fold(self.value(), |it, key| &it[key]).clone();
        }
        self.expect(read)
    }

    /// The key of the root's largest section.
    pub(crate) fn main_section(&self) -> &'static str {
        match self.shape {
            Shape::Wide => "settings",
            Shape::Lists => "lists",
            _ => "services",
        }
    }

    /// The paths of up to `count` written integers, spread evenly; one alone is in the middle.
    pub(crate) fn paths_to_set(&self, count: usize) -> Vec<Vec<&str>> {
        let section = self.main_section();
        let members = self.value()[section].as_object().into_iter().flatten();
        let paths: Vec<_> = match self.shape {
            Shape::Nested | Shape::Merges => {
                members.map(|(key, _)| vec![section, key, "replicas"]).collect()
            }
            Shape::References => members.map(|(key, _)| vec![section, key, "port"]).collect(),
            Shape::Wide => {
                members.filter(|(_, it)| it.is_u64()).map(|(key, _)| vec![section, key]).collect()
            }
            _ => vec![vec!["revision"]],
        };
        spread(&paths, count)
    }
}

/// How many keys the shape `fan-out` has at `size`, and how many sections merge them.
pub(crate) fn fan_out(size: usize) -> (usize, usize) {
    (size * 3000 / FAN_OUT, size * 3200 / FAN_OUT)
}

/// What edits set. No generated integer has this value.
pub(crate) const NEW_VALUE: i64 = 123_456_789;
