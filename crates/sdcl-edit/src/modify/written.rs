//! A document's value, with where each part of it is written and which parts are variables.

use foldhash::HashMap;
use sdcl_hir::{Error, ErrorKind, KeyPath, NodeId, NodeKind, Resolver, Result, Segment, Value};
use sdcl_syntax::{TextEdit, TextRange};

use crate::Document;
use crate::writer::one_line;

#[derive(Clone)]
pub(super) struct Written {
    pub(super) place: Place,
    pub(super) kind: Kind,
    /// Where its value is, if that is `Here`.
    range: TextRange,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// The value is written at its path.
    Here,
    /// A reference to it is.
    Referred,
    /// Nothing is: it comes with a merge, or lies behind a reference.
    Inherited,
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
}

impl Written {
    pub(super) fn of(doc: &Document) -> Result<Written> {
        let mut resolver = Resolver::new(doc.hir(), &doc.options.clone().allow_env(true));
        let root = resolver.root();
        let is_sound = resolver.check(root);
        let written = is_sound.then(|| Written::read(doc, &mut resolver, root, true)).flatten();
        written.ok_or_else(|| Error::from_report(ErrorKind::Document, resolver.report()))
    }

    fn read(doc: &Document, resolver: &mut Resolver, id: NodeId, is_here: bool) -> Option<Written> {
        let place = match resolver.node(id).kind() {
            _ if !is_here => Place::Inherited,
            NodeKind::Reference => Place::Referred,
            _ => Place::Here,
        };
        let is_here = place == Place::Here;
        let end = resolver.follow(id)?;
        let node = resolver.node(end);
        let range = node.value_range();
        let kind = match node.kind() {
            NodeKind::List => {
                let items: Vec<NodeId> = node.children().map(|it| it.id()).collect();
                let items = items.into_iter().map(|it| Written::read(doc, resolver, it, is_here));
                Kind::List(items.collect::<Option<_>>()?)
            }
            NodeKind::Section => {
                let mut section = Section::default();
                for member in resolver.members(end)? {
                    let is_here = is_here && member.merge().is_none();
                    let entry = Written::read(doc, resolver, member.node(), is_here)?;
                    section.positions.insert(member.key().into(), section.entries.len());
                    section.entries.push((member.key().into(), entry));
                }
                Kind::Section(section)
            }
            NodeKind::Reference => {
                let name = node.reference()?.path().into_owned();
                let may_read = doc.options.allows_env(&doc.source);
                let text = may_read.then(|| doc.options.current_loader().var(&name)).flatten();
                Kind::Variable { name, text: text.and_then(|it| it.into_string().ok()) }
            }
            _ => Kind::Scalar(node.scalar()?),
        };
        Some(Written { place, kind, range })
    }

    pub(super) fn at(&self, path: &KeyPath) -> Option<&Written> {
        path.segments().iter().try_fold(self, |written, segment| match (&written.kind, segment) {
            (Kind::Section(section), Segment::Key(key)) => section.get(key),
            (Kind::List(items), Segment::Index(index)) => items.get(*index as usize),
            _ => None,
        })
    }

    /// The edit that puts `new` in its place, if both are scalars and the text around needs no change.
    pub(super) fn respell(&self, new: &Value) -> Option<TextEdit> {
        let (Kind::Scalar(old), Place::Here) = (&self.kind, self.place) else { return None };
        // A string may touch its key, and one of several lines has the file's line endings.
        let fits =
            old.is_string() == new.is_string() && !new.as_str().is_some_and(|it| it.contains('\n'));
        Some(TextEdit::replace(self.range, fits.then(|| one_line(new, usize::MAX, 0))??))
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

    /// Whether this is `value`, with no key more or less and no variable. If `literally`, it has no
    /// reference either.
    pub(super) fn is(&self, value: &Value, literally: bool) -> bool {
        let is_same = match (&self.kind, value) {
            (Kind::Scalar(_), _) => self.may_give(value),
            (Kind::List(items), Value::Array(values)) => {
                items.len() == values.len()
                    && items.iter().zip(values).all(|(item, value)| item.is(value, literally))
            }
            (Kind::Section(Section { entries, .. }), Value::Object(map)) => {
                entries.len() == map.len()
                    && (entries.iter())
                        .all(|(key, entry)| map.get(key).is_some_and(|it| entry.is(it, literally)))
            }
            _ => false,
        };
        is_same && (!literally || self.place == Place::Here)
    }

    /// Its value, with null for each variable, which is added to `variables` with its path.
    pub(super) fn copy(&self, path: &KeyPath, variables: &mut Vec<(KeyPath, String)>) -> Value {
        match &self.kind {
            Kind::Scalar(value) => value.clone(),
            Kind::Variable { name, .. } => {
                variables.push((path.clone(), name.clone()));
                Value::Null
            }
            Kind::List(items) => (0..)
                .zip(items)
                .map(|(index, item)| item.copy(&path.clone().index(index), variables))
                .collect(),
            Kind::Section(section) => Value::Object(
                (section.entries.iter())
                    .map(|(key, entry)| (key, entry.copy(&path.clone().key(key), variables)))
                    .collect(),
            ),
        }
    }
}
