//! Shows serde a checked document as it lies in the resolver, so that no `Value` is built.

use std::borrow::Cow;

use foldhash::HashSet;
use sdcl_syntax::literal;

use super::{Memo, Resolver};
use crate::de::{Shape, Tree, Variable};
use crate::{Node, NodeId, NodeKind};

/// One reading of a document that has passed [`Resolver::check`] with its variables.
pub(crate) struct Reading<'r> {
    pub(crate) resolver: &'r Resolver,
    /// The entries and items whose variable is offered as a number or a boolean, not as text.
    pub(crate) as_scalars: &'r HashSet<NodeId>,
}

impl Reading<'_> {
    pub(crate) fn root(&self) -> View<'_> {
        View { reading: self, node: self.resolver.node(self.resolver.root()) }
    }
}

/// An entry, an item or the root, standing for the value that it leads to.
#[derive(Clone, Copy)]
pub(crate) struct View<'r> {
    reading: &'r Reading<'r>,
    node: Node<'r>,
}

impl<'r> View<'r> {
    #[inline]
    fn end(self) -> Node<'r> {
        let (resolver, mut node) = (self.reading.resolver, self.node);
        while node.kind() == NodeKind::Reference
            && let Some(Memo::Done(link)) = resolver.links.get(node.id())
            && link.target != node.id()
        {
            node = resolver.node(link.end.unwrap_or(link.target));
        }
        node
    }

    fn variable(self, reference: Node<'r>) -> Option<Variable<'r>> {
        let variables = self.reading.resolver.variables.as_ref()?;
        let (name, text) = variables.get_key_value(&*reference.reference()?.path())?;
        let site = self.node.id();
        let as_scalar = self.reading.as_scalars.contains(&site);
        Some(Variable { name, text: text.as_deref().ok()?, site, as_scalar })
    }
}

impl<'r> Tree<'r> for View<'r> {
    #[inline]
    fn shape(self) -> Shape<'r> {
        let node = self.end();
        let text = || &node.source().text()[node.value_range()];
        let shape = match node.kind() {
            NodeKind::Section => Some(Shape::Section),
            NodeKind::List => Some(Shape::List(node.item().payload as usize)),
            NodeKind::String => Some(Shape::String(literal::decode_string(text()))),
            NodeKind::Integer => literal::decode_integer(text()).map(Shape::Integer),
            NodeKind::Float => literal::decode_float(text()).map(Shape::Float),
            NodeKind::Bool => Some(Shape::Bool(text().starts_with('t'))),
            NodeKind::Reference => self.variable(node).map(Shape::Variable),
            NodeKind::Null | NodeKind::Broken => None,
        };
        // The check has ruled out all that would give `None` but null.
        shape.unwrap_or(Shape::Null)
    }

    #[inline]
    fn items(self) -> impl Iterator<Item = Self> {
        self.end().children().map(move |node| View { node, ..self })
    }

    #[inline]
    fn entries(self) -> impl Iterator<Item = (Cow<'r, str>, Self)> {
        let (resolver, section) = (self.reading.resolver, self.end());
        let table = if section.item().plain { None } else { resolver.tables.get(section.id()) };
        let (mut members, mut written) = (table.map(|it| it.members().iter()), section.children());
        std::iter::from_fn(move || {
            let (key, node) = match &mut members {
                Some(members) => members
                    .next()
                    .map(|(key, slot)| (key.as_str().into(), resolver.node(slot.node))),
                None => written.next().and_then(|entry| Some((entry.key()?, entry))),
            }?;
            Some((key, View { node, ..self }))
        })
    }
}
