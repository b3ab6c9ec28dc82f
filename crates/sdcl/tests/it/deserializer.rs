//! The public `Deserializer`, with the crates and the seeds that want one.

use std::collections::BTreeMap;
use std::fmt;

use sdcl::{Deserializer, ErrorKind, Source, Value};
use serde::Deserialize;
use serde::de::{self, DeserializeSeed, MapAccess, Visitor};

use crate::{One, with_variables};

#[derive(Debug, PartialEq, Deserialize)]
struct Server {
    port: u16,
}

fn open(text: &str) -> Deserializer {
    let options = with_variables(&[("PORT", "80"), ("PASSWORD", "hunter2")]);
    Deserializer::new(&Source::new(text), &options).unwrap()
}

#[test]
fn serde_ignored_lists_the_keys_that_the_type_does_not_read() {
    let mut document = open("base: {\n\tport .[env].(PORT)\n\thots 1\n}\nit: {\n\t(base)\n}\n");
    let mut ignored = Vec::new();
    let read = serde_ignored::deserialize(&mut document, |path| ignored.push(path.to_string()));
    assert_eq!(read.ok(), Some(One { it: Server { port: 80 } }));
    assert_eq!(ignored, ["base", "it.hots"]);
}

#[test]
fn serde_path_to_error_gives_the_path_and_the_error_keeps_its_place() {
    let text = "it: [\n\t{\n\t\tport -1\n\t}\n]\n";
    let error = serde_path_to_error::deserialize::<_, One<Vec<Server>>>(&mut open(text));
    let error = error.unwrap_err();
    assert_eq!(error.path().to_string(), "it[0].port");
    let loaded = sdcl::from_str::<One<Vec<Server>>>(text).unwrap_err();
    assert_eq!(error.inner().to_string(), loaded.to_string());
    assert_eq!(error.inner().position().map(|it| (it.line, it.column)), Some((3, 8)));
}

/// Adds a section's numbers to those that it has.
struct Totals<'t>(&'t mut BTreeMap<String, u32>);

impl<'de> DeserializeSeed<'de> for Totals<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Totals<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a section of numbers")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        while let Some((key, number)) = entries.next_entry::<String, u32>()? {
            *self.0.entry(key).or_default() += number;
        }
        Ok(())
    }
}

#[test]
fn a_seed_can_read_a_document_many_times() {
    let (mut document, mut totals) = (open("a 2\nb (a)\n"), BTreeMap::from([("a".into(), 1)]));
    Totals(&mut totals).deserialize(&mut document).unwrap();
    Totals(&mut totals).deserialize(&mut document).unwrap();
    assert_eq!(totals, BTreeMap::from([("a".into(), 5), ("b".into(), 4)]));
}

#[test]
fn a_document_can_be_read_again_after_an_error() {
    let mut document = open("port \"x\"\n");
    let first = Server::deserialize(&mut document).unwrap_err().to_string();
    assert_eq!(Server::deserialize(&mut document).unwrap_err().to_string(), first);
    assert_eq!(Value::deserialize(&mut document).unwrap()["port"], "x");
}

#[test]
fn a_broken_document_fails_at_once_and_warnings_are_kept() {
    for text in ["a (nowhere)", "a .[env].(PATH)", "a: {"] {
        assert_eq!(text.parse::<Deserializer>().unwrap_err().kind(), ErrorKind::Document);
    }
    assert_eq!(open("mode 0755\n").warnings().problems().len(), 1);
}

#[test]
fn no_error_quotes_a_variable() {
    #[derive(Debug, Deserialize)]
    struct Flat {
        #[serde(flatten)]
        _server: Server,
    }
    #[derive(Debug, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Server(#[expect(dead_code, reason = "it is only loaded")] Server),
    }
    let mut wrong_port = open("kind \"Server\"\nport .[env].(PASSWORD)\n");
    let errors = [
        Server::deserialize(&mut wrong_port).unwrap_err(),
        Flat::deserialize(&mut wrong_port).unwrap_err(),
        Tagged::deserialize(&mut wrong_port).unwrap_err(),
        Tagged::deserialize(&mut open("kind .[env].(PASSWORD)\n")).unwrap_err(),
    ];
    for error in errors {
        assert_eq!(error.kind(), ErrorKind::Type);
        assert!(!format!("{error} {error:?}").contains("hunter2"), "{error}");
    }
}
