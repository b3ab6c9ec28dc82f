//! What serde and JSON need of a value, so that they can read a [`Value`] and a [`View`] alike.

use std::borrow::Cow;

use sdcl_syntax::literal;

use super::{Content, View};
use crate::{NodeId, NodeKind, Segment, Value};

/// A cheap handle on a value: a `&Value`, or a node of a checked document.
pub(crate) trait Tree<'t>: Copy {
    fn shape(self) -> Shape<'t>;

    /// Only for a list.
    fn items(self) -> impl Iterator<Item = Self>;

    /// Only for a section.
    fn entries(self) -> impl Iterator<Item = (Cow<'t, str>, Self)>;

    /// The entries or items, if there are any.
    fn children(self) -> Vec<(Segment, Self)> {
        match self.shape() {
            Shape::Section => {
                self.entries().map(|(key, it)| (Segment::Key(key.into()), it)).collect()
            }
            Shape::List(_) => (0..).map(Segment::Index).zip(self.items()).collect(),
            _ => Vec::new(),
        }
    }

    /// What `path` leads to, or the last value on the way there.
    fn at(self, path: &[Segment]) -> Self {
        path.iter().fold(self, |tree, segment| {
            tree.children().into_iter().find(|(it, _)| it == segment).map_or(tree, |(_, it)| it)
        })
    }

    /// Shows `visit` this value and all in it, each with its path, which begins with `path`.
    fn walk(self, path: &mut Vec<Segment>, visit: &mut impl FnMut(&[Segment], Shape<'t>)) {
        visit(path, self.shape());
        for (segment, child) in self.children() {
            path.push(segment);
            child.walk(path, visit);
            path.pop();
        }
    }

    /// The variables in this value, at any depth.
    fn variables(self) -> Vec<Variable<'t>> {
        let mut variables = Vec::new();
        self.walk(&mut Vec::new(), &mut |_, shape| {
            if let Shape::Variable(variable) = shape {
                variables.push(variable);
            }
        });
        variables
    }
}

/// A scalar, or the kind of a container. It has no `Debug`, which would show a variable's text.
#[derive(PartialEq)]
pub(crate) enum Shape<'t> {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    String(Cow<'t, str>),
    /// A section's key, which may spell a number or a boolean.
    Key(&'t str),
    Variable(Variable<'t>),
    /// With its length.
    List(usize),
    Section,
}

impl Shape<'_> {
    /// The number or boolean that `text` spells.
    pub(crate) fn spelled_by(text: &str) -> Option<Shape<'static>> {
        let float = || text.parse().ok().filter(|it: &f64| it.is_finite()).map(Shape::Float);
        text.parse().map(Shape::Integer).or(text.parse().map(Shape::Bool)).ok().or_else(float)
    }

    /// Whether serde may have seen this as `seen`.
    pub(crate) fn may_be(&self, seen: &Shape<'_>) -> bool {
        match (self, seen) {
            (Shape::Variable(variable), Shape::String(text)) => variable.text == text,
            (Shape::Variable(variable), _) => {
                Shape::spelled_by(variable.text).as_ref() == Some(seen)
            }
            (Shape::List(_), Shape::List(_)) => true,
            _ => self == seen,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Variable<'t> {
    pub(crate) name: &'t str,
    pub(crate) text: &'t str,
    /// The entry or item that leads to it.
    pub(crate) site: NodeId,
    /// A type that does not say what it wants gets the number or boolean that the text spells.
    pub(crate) as_scalar: bool,
}

impl<'t> Tree<'t> for &'t Value {
    #[inline]
    fn shape(self) -> Shape<'t> {
        match self {
            Value::Null => Shape::Null,
            Value::Bool(it) => Shape::Bool(*it),
            Value::Integer(it) => Shape::Integer(*it),
            Value::Float(it) => Shape::Float(*it),
            Value::String(it) => Shape::String(it.into()),
            Value::Array(items) => Shape::List(items.len()),
            Value::Object(_) => Shape::Section,
        }
    }

    fn items(self) -> impl Iterator<Item = Self> {
        self.as_array().into_iter().flatten()
    }

    fn entries(self) -> impl Iterator<Item = (Cow<'t, str>, Self)> {
        self.as_object().into_iter().flatten().map(|(key, value)| (key.into(), value))
    }
}

impl<'r> Tree<'r> for View<'r> {
    #[inline]
    fn shape(self) -> Shape<'r> {
        let Some(node) = self.end() else { return Shape::Null };
        let shape = match node.kind() {
            NodeKind::Section => Some(Shape::Section),
            NodeKind::List => Some(Shape::List(node.item().payload as usize)),
            NodeKind::String => Some(Shape::String(literal::decode_string(node.value_text()))),
            NodeKind::Integer => literal::decode_integer(node.value_text()).map(Shape::Integer),
            NodeKind::Float => literal::decode_float(node.value_text()).map(Shape::Float),
            NodeKind::Bool => Some(Shape::Bool(node.value_text().starts_with('t'))),
            NodeKind::Reference => Some(match self.resolver.variable(node) {
                Some((name, text)) => {
                    Shape::Variable(Variable { name, text, site: self.site.id(), as_scalar: false })
                }
                None => Shape::String(self.resolver.variable_text(node)),
            }),
            NodeKind::Null | NodeKind::Broken => None,
        };
        // The check has ruled out all that would give `None` but null.
        shape.unwrap_or(Shape::Null)
    }

    #[inline]
    fn items(self) -> impl Iterator<Item = Self> {
        let mut items = if let Content::List(items) = self.content() { Some(items) } else { None };
        std::iter::from_fn(move || items.as_mut()?.next())
    }

    #[inline]
    fn entries(self) -> impl Iterator<Item = (Cow<'r, str>, Self)> {
        let mut entries = if let Content::Section(it) = self.content() { Some(it) } else { None };
        std::iter::from_fn(move || entries.as_mut()?.next())
    }
}
