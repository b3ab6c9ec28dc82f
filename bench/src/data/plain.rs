//! Generates the shapes that every format can hold.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use std::collections::BTreeMap;

use super::words::Words;
use super::{Entry, Node};

/// What a program would declare to read [`nested`].
#[derive(Serialize, Deserialize)]
pub(crate) struct Config {
    revision: u32,
    services: BTreeMap<String, Service>,
}

#[derive(Serialize, Deserialize)]
struct Service {
    description: String,
    image: String,
    enabled: bool,
    replicas: u32,
    tags: Vec<String>,
    network: Network,
    limits: Limits,
}

#[derive(Serialize, Deserialize)]
struct Network {
    host: String,
    ports: Vec<u16>,
    tls: Tls,
}

#[derive(Serialize, Deserialize)]
struct Tls {
    certificate: String,
    verify: bool,
}

#[derive(Serialize, Deserialize)]
struct Limits {
    cpu: f64,
    memory: u64,
}

/// `count` services, four levels deep, with comments.
pub(crate) fn nested(count: usize) -> Vec<Entry> {
    let mut words = Words::new();
    document("services", (0..count).map(|index| service(index, &mut words)).collect())
}

fn service(index: usize, words: &mut Words) -> Entry {
    let tls = vec![
        Entry::scalar("certificate", format!("/etc/ssl/{}/{}.pem", words.word(), words.word())),
        Entry::scalar("verify", words.flag()),
    ];
    let network = vec![
        Entry::scalar("host", words.host()),
        Entry::new("ports", Node::Row((0..2).map(|_| words.int(1024..65_536).into()).collect())),
        Entry::section("tls", tls),
    ];
    let limits = vec![
        Entry::scalar("cpu", words.float()),
        Entry::scalar("memory", words.int(64..65_536)).commented(words.sentence()),
    ];
    let image = format!("{}/{}:{}", words.word(), words.word(), words.float());
    let entries = vec![
        Entry::scalar("description", words.sentence()),
        Entry::scalar("image", image),
        Entry::scalar("enabled", words.flag()),
        Entry::scalar("replicas", words.int(1..50)),
        Entry::new("tags", Node::Row((0..3).map(|_| words.word().into()).collect())),
        Entry::section("network", network),
        Entry::section("limits", limits),
    ];
    Entry::section(words.name(index), entries).commented(words.sentence())
}

/// `count` keys in one section, in no order.
pub(crate) fn wide(count: usize) -> Vec<Entry> {
    let mut words = Words::new();
    let entry = |index: usize| {
        let value: Json = match index % 4 {
            1 => words.word().into(),
            2 => words.flag().into(),
            _ => words.int(0..10_000).into(),
        };
        Entry::scalar(format!("{}{index}", words.syllable()), value)
    };
    document("settings", (0..count).map(entry).collect())
}

/// Three lists of `count` items each.
pub(crate) fn lists(count: usize) -> Vec<Entry> {
    let mut words = Words::new();
    let mut list = |key, item: fn(&mut Words) -> Json| {
        Entry::new(key, Node::Column((0..count).map(|_| item(&mut words)).collect()))
    };
    let lists = vec![
        list("weights", |words| words.float().into()),
        list("hosts", |words| words.host().into()),
        list("accounts", |words| words.int(0..100_000_000).into()),
    ];
    document("lists", lists)
}

fn document(key: &str, entries: Vec<Entry>) -> Vec<Entry> {
    vec![Entry::scalar("revision", 1), Entry::section(key, entries)]
}
