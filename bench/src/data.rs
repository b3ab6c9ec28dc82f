//! The generated documents, as a tree that every format can write.

pub(crate) mod computed;
pub(crate) mod plain;
mod words;
pub(crate) mod write;

use serde_json::Value as Json;

pub(crate) enum Node {
    Scalar(Json),
    /// A short list on one line.
    Row(Vec<Json>),
    /// A list with one item a line.
    Column(Vec<Json>),
    Section(Vec<Entry>),
}

pub(crate) struct Entry {
    comment: Option<String>,
    key: String,
    node: Node,
}

impl Entry {
    fn new(key: impl Into<String>, node: Node) -> Entry {
        Entry { comment: None, key: key.into(), node }
    }

    fn scalar(key: impl Into<String>, value: impl Into<Json>) -> Entry {
        Entry::new(key, Node::Scalar(value.into()))
    }

    fn section(key: impl Into<String>, entries: Vec<Entry>) -> Entry {
        Entry::new(key, Node::Section(entries))
    }

    fn commented(self, comment: String) -> Entry {
        Entry { comment: Some(comment), ..self }
    }

    fn is_section(&self) -> bool {
        matches!(self.node, Node::Section(_))
    }
}

/// The value that every parser must read from a document of these entries.
pub(crate) fn value(entries: &[Entry]) -> Json {
    let of = |node: &Node| match node {
        Node::Scalar(it) => it.clone(),
        Node::Row(items) | Node::Column(items) => Json::Array(items.clone()),
        Node::Section(entries) => value(entries),
    };
    entries.iter().map(|it| (it.key.as_str(), of(&it.node))).collect()
}

/// Up to `count` of `items`, each from the middle of an equal share.
pub(crate) fn spread<T: Clone>(items: &[T], count: usize) -> Vec<T> {
    let count = count.min(items.len());
    (0..count).map(|share| items[(2 * share + 1) * items.len() / (2 * count)].clone()).collect()
}
