//! One way to look at a value, whatever it stands on, and to tell whether two are the same.

use std::borrow::Cow;

use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{Node, NodeKind, Origin, Segment, Value};

use crate::data::{Data, Form};
use crate::evaluated::is_merge;
use crate::sequence::{self, hash};

#[derive(Clone, Copy)]
pub(crate) enum Item<'v> {
    /// SDCL with its references followed.
    Evaluated(View<'v>),
    /// SDCL in which each reference stands for itself.
    Written(Node<'v>),
    /// A merge or an insertion that is not followed, with the first row since the one before it.
    Directive {
        row: Node<'v>,
        since: Node<'v>,
    },
    Data(&'v Data),
}

/// An [`Item`], one level deep.
pub(crate) enum Shape<'v> {
    Scalar(Cow<'v, Value>),
    Reference(Cow<'v, str>),
    List(Vec<Item<'v>>),
    Section(Members<'v>),
}

#[derive(Default)]
pub(crate) struct Members<'v> {
    pub(crate) names: Vec<Name<'v>>,
    pub(crate) values: Vec<Item<'v>>,
}

/// What a member of a section is known by.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Name<'v> {
    Key(Cow<'v, str>),
    /// The text of an [`Item::Directive`].
    Directive(&'v str),
}

impl<'v> Item<'v> {
    pub(crate) fn shape(self) -> Shape<'v> {
        match self {
            Item::Evaluated(view) => evaluated_shape(view),
            Item::Written(node) => written_shape(node),
            Item::Directive { row, since } => Shape::Reference(in_its_place(row, since).into()),
            Item::Data(data) => match &data.form {
                Form::Scalar(value) => Shape::Scalar(Cow::Borrowed(value)),
                Form::Reference(text) => Shape::Reference(text.into()),
                Form::List(items) => Shape::List(items.iter().map(Item::Data).collect()),
                Form::Section(entries) => Shape::Section(Members::of(
                    entries.iter().map(|(key, it)| (key.as_str().into(), Item::Data(it))),
                )),
            },
        }
    }

    /// The value of an exact key, or an item.
    pub(crate) fn child(self, segment: &Segment) -> Option<Item<'v>> {
        if let (Item::Evaluated(view), Segment::Key(key)) = (self, segment) {
            return view.get(key).map(Item::Evaluated);
        }
        match (self.shape(), segment) {
            (Shape::List(items), Segment::Index(index)) => items.get(*index as usize).copied(),
            (Shape::Section(members), Segment::Key(key)) => members.get(key),
            _ => None,
        }
    }

    /// Whether a reference, a merge or an alias stands between it and what it is in.
    pub(crate) fn is_borrowed(self) -> bool {
        match self {
            Item::Evaluated(view) => view.is_borrowed(),
            Item::Data(data) => data.source.is_some(),
            Item::Written(_) | Item::Directive { .. } => false,
        }
    }

    /// Whether the two have one text, and that alone gives their values. Most of a file is like that.
    pub(crate) fn is_spelled_as(self, other: Item<'_>) -> bool {
        fn text(item: Item<'_>) -> Option<&str> {
            match item {
                Item::Evaluated(view) => view.end().filter(|it| it.is_plain()),
                Item::Written(node) => Some(node),
                Item::Directive { .. } | Item::Data(_) => None,
            }
            .map(Node::value_text)
        }
        text(self).is_some_and(|it| Some(it) == text(other))
    }

    /// Whether the two have one value. The order of keys does not count.
    pub(crate) fn equals(self, other: Item<'_>) -> bool {
        self.is_spelled_as(other) || self.shape().equals(&other.shape())
    }

    /// A hash that is the same for equal values.
    pub(crate) fn fingerprint(self) -> u64 {
        match self.shape() {
            Shape::Scalar(value) => match &*value {
                Value::String(text) => hash((0u8, text)),
                Value::Integer(integer) => hash((1u8, integer)),
                other => hash((2u8, other.to_string())),
            },
            Shape::Reference(text) => hash((3u8, text)),
            list @ Shape::List(_) => hash((4u8, list.parts())),
            section => hash((5u8, section.parts().into_iter().fold(0, u64::wrapping_add))),
        }
    }

    pub(crate) fn to_data(self) -> Data {
        Data::from(match self.shape() {
            Shape::Scalar(value) => Form::Scalar(value.into_owned()),
            Shape::Reference(text) => Form::Reference(text.into_owned()),
            Shape::List(items) => Form::list(items.into_iter().map(Item::to_data)),
            Shape::Section(Members { names, values }) => {
                let keys = names.iter().map(|it| it.text().into());
                Form::section(keys.zip(values.into_iter().map(Item::to_data)))
            }
        })
    }
}

impl Shape<'_> {
    pub(crate) fn equals(&self, other: &Shape<'_>) -> bool {
        match (self, other) {
            (Shape::Scalar(one), Shape::Scalar(other)) => match (&**one, &**other) {
                (Value::Float(a), Value::Float(b)) => {
                    a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
                }
                (one, other) => one == other,
            },
            (Shape::Reference(one), Shape::Reference(other)) => one == other,
            (Shape::List(one), Shape::List(other)) => {
                one.len() == other.len() && one.iter().zip(other).all(|(a, b)| a.equals(*b))
            }
            (Shape::Section(one), Shape::Section(other)) => {
                let mut pairs = sequence::origins(&one.names, &other.names).into_iter().enumerate();
                one.names.len() == other.names.len()
                    && pairs.all(|(b, a)| a.is_some_and(|a| one.values[a].equals(other.values[b])))
            }
            _ => false,
        }
    }

    /// A hash for each item of a list, or for each member of a section with its name.
    pub(crate) fn parts(&self) -> Vec<u64> {
        match self {
            Shape::List(items) => items.iter().map(|it| it.fingerprint()).collect(),
            Shape::Section(Members { names, values }) => {
                names.iter().zip(values).map(|(name, it)| hash((name, it.fingerprint()))).collect()
            }
            Shape::Scalar(_) | Shape::Reference(_) => Vec::new(),
        }
    }
}

impl<'v> Members<'v> {
    fn of(entries: impl Iterator<Item = (Cow<'v, str>, Item<'v>)>) -> Members<'v> {
        let (names, values) = entries.map(|(key, it)| (Name::Key(key), it)).unzip();
        Members { names, values }
    }

    /// Adds the rows of `section` that have no key and are `unfollowed`.
    fn with_directives(mut self, section: Node<'v>, unfollowed: impl Fn(Node<'v>) -> bool) -> Self {
        let mut first = None;
        for row in section.children() {
            let since = *first.get_or_insert(row);
            if row.key_range().is_none() && unfollowed(row) {
                self.names.push(Name::Directive(row.value_text()));
                self.values.push(Item::Directive { row, since });
                first = Some(row);
            }
        }
        self
    }

    pub(crate) fn get(&self, key: &str) -> Option<Item<'v>> {
        let position = self.names.iter().position(|it| *it == Name::Key(key.into()))?;
        Some(self.values[position])
    }
}

impl Name<'_> {
    pub(crate) fn text(&self) -> &str {
        match self {
            Name::Key(key) => key,
            Name::Directive(text) => text,
        }
    }
}

fn evaluated_shape(view: View<'_>) -> Shape<'_> {
    match (view.content(), view.end()) {
        (Content::List(items), _) => Shape::List(items.map(Item::Evaluated).collect()),
        (Content::Section(entries), Some(section)) => {
            let members = Members::of(entries.map(|(key, it)| (key, Item::Evaluated(it))));
            Shape::Section(match view.may_lack_keys() {
                true => members.with_directives(section, |it| view.at(it.id()).end().is_none()),
                false => members,
            })
        }
        (_, end) => written_shape(end.unwrap_or(view.site())),
    }
}

fn written_shape(node: Node<'_>) -> Shape<'_> {
    match (node.kind(), node.reference()) {
        (NodeKind::List, _) => Shape::List(node.children().map(Item::Written).collect()),
        (NodeKind::Section, _) => {
            let entries = node.children().filter_map(|it| Some((it.key()?, Item::Written(it))));
            Shape::Section(Members::of(entries).with_directives(node, |_| true))
        }
        // An insertion has more parentheses, and the same value.
        (_, Some(it)) if it.origin() == Origin::Env => {
            Shape::Reference(format!(".[env].({})", it.path()).into())
        }
        _ => match node.scalar() {
            Some(value) => Shape::Scalar(Cow::Owned(value)),
            None => Shape::Reference(node.value_text().into()),
        },
    }
}

/// A merge replaces what is above it, so its place is a part of what it means.
fn in_its_place<'v>(row: Node<'v>, since: Node<'v>) -> String {
    let above = std::iter::successors(Some(row), |it| it.previous_sibling()).skip(1);
    let above = above.take_while(|it| it.id() >= since.id() && is_merge(row));
    let mut names = Vec::from_iter(above.map(|it| it.key().unwrap_or(it.value_text().into())));
    names.sort_unstable();
    match names.is_empty() {
        true => row.value_text().to_owned(),
        false => format!("{} below {}", row.value_text(), names.join(", ")),
    }
}
