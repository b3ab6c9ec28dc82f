//! A document's value, with where each part of it is written and which parts are variables.

use foldhash::HashMap;
use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{Error, ErrorKind, Result, Value};

use crate::revision::Revision;
use crate::wanted::Wanted;

#[derive(Clone)]
pub(super) struct Written {
    /// The value is written at its path, and does not come with a reference or a merge.
    pub(super) is_here: bool,
    pub(super) kind: Kind,
}

#[derive(Clone)]
pub(super) enum Kind {
    Scalar(Value),
    /// Its text is known if it is set and may be read.
    Variable {
        name: String,
        text: Option<String>,
    },
    List(Vec<Written>),
    Section(Section),
}

#[derive(Clone, Default)]
pub(super) struct Section {
    pub(super) entries: Vec<(String, Written)>,
    positions: HashMap<String, usize>,
}

impl Section {
    pub(super) fn get(&self, key: &str) -> Option<&Written> {
        self.positions.get(key).map(|&position| &self.entries[position].1)
    }

    fn with(&self, changes: Vec<(String, Wanted)>) -> Wanted {
        let (old, new): (Vec<_>, Vec<_>) =
            changes.into_iter().partition(|(key, _)| self.get(key).is_some());
        let mut old: HashMap<String, Wanted> = old.into_iter().collect();
        let kept = self.entries.iter().map(|(key, entry)| {
            (key.clone(), entry.with(old.remove(key).unwrap_or(Wanted::Unchanged)))
        });
        Wanted::section(kept.chain(new).filter(|(_, it)| it.needs_key()))
    }
}

impl Written {
    pub(super) fn of(doc: &Revision) -> Result<Written> {
        let mut resolver = doc.resolver();
        let root = resolver.root();
        let written = resolver.check(root).then(|| Written::read(doc, resolver.view(root), true));
        written.flatten().ok_or_else(|| Error::from_report(ErrorKind::Document, resolver.report()))
    }

    fn read(doc: &Revision, view: View<'_>, is_here: bool) -> Option<Written> {
        let is_here = is_here && !view.is_borrowed();
        let kind = match view.content() {
            Content::List(items) => {
                Kind::List(items.map(|it| Written::read(doc, it, is_here)).collect::<Option<_>>()?)
            }
            Content::Section(entries) => {
                let mut section = Section::default();
                for (key, entry) in entries {
                    section.positions.insert(key.clone().into(), section.entries.len());
                    section.entries.push((key.into(), Written::read(doc, entry, is_here)?));
                }
                Kind::Section(section)
            }
            Content::Variable(node) => {
                let name = node.reference()?.path().into_owned();
                Kind::Variable { text: doc.variable(&name), name }
            }
            Content::Scalar(node) => Kind::Scalar(node.scalar()?),
            Content::Unknown => return None,
        };
        Some(Written { is_here, kind })
    }

    /// Whether a type may have read this as `value`. Either may have keys that the other lacks.
    pub(super) fn may_give(&self, value: &Value) -> bool {
        match (&self.kind, value) {
            (Kind::Scalar(it @ Value::Integer(_)), Value::Float(float)) => {
                it.as_f64() == Some(*float)
            }
            (Kind::Scalar(it), _) => it == value,
            (Kind::Variable { text: None, .. }, _) => true,
            (Kind::Variable { text: Some(text), .. }, Value::String(it)) => text == it,
            (Kind::Variable { text: Some(text), .. }, _) => match value.as_f64() {
                Some(number) => text.parse() == Ok(number),
                None => text.parse().ok().is_some_and(|it: bool| *value == it),
            },
            (Kind::List(items), Value::Array(values)) => {
                items.len() == values.len()
                    && items.iter().zip(values).all(|(item, value)| item.may_give(value))
            }
            (Kind::Section(section), Value::Object(map)) => (map.iter())
                .all(|(key, value)| section.get(key).is_none_or(|it| it.may_give(value))),
            _ => false,
        }
    }

    /// Whether this is `value`, with no key more or less and no variable.
    pub(super) fn is(&self, value: &Value) -> bool {
        match (&self.kind, value) {
            (Kind::Scalar(_), _) => self.may_give(value),
            (Kind::List(items), Value::Array(values)) => {
                items.len() == values.len()
                    && items.iter().zip(values).all(|(item, value)| item.is(value))
            }
            (Kind::Section(Section { entries, .. }), Value::Object(map)) => {
                entries.len() == map.len()
                    && entries
                        .iter()
                        .all(|(key, entry)| map.get(key).is_some_and(|it| entry.is(it)))
            }
            _ => false,
        }
    }

    /// All of its value after the changes that are `wanted`, so that a copy of it can be written.
    pub(super) fn with(&self, wanted: Wanted) -> Wanted {
        match (&self.kind, wanted) {
            (Kind::Scalar(value), Wanted::Unchanged) => value.into(),
            (Kind::Variable { name, .. }, Wanted::Unchanged) => Wanted::Variable(name.clone()),
            (Kind::List(items), Wanted::Unchanged) => {
                Wanted::list(items.iter().map(|it| it.with(Wanted::Unchanged)))
            }
            (Kind::List(written), Wanted::List { items, origins: Some(origins), .. }) => {
                Wanted::list(items.into_iter().zip(origins).map(|(item, origin)| match origin {
                    Some(origin) => written[origin].with(item),
                    None => item,
                }))
            }
            (Kind::Section(section), Wanted::Unchanged) => section.with(Vec::new()),
            (Kind::Section(section), Wanted::Section { entries, is_whole: false, .. }) => {
                section.with(entries)
            }
            (_, wanted) => wanted,
        }
    }
}
