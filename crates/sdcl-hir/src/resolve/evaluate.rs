//! Builds the value of a node that has been checked.

use smol_str::SmolStr;

use super::Resolver;
use crate::ordered_map::OrderedMap;
use crate::{Map, Node, NodeId, NodeKind, Value};

impl Resolver {
    /// The value of `id`, if it passes [`check`](Resolver::check).
    pub fn evaluate(&mut self, id: NodeId) -> Option<Value> {
        self.check(id).then(|| self.build(id))?
    }

    fn build(&mut self, id: NodeId) -> Option<Value> {
        let id = self.end_of(id)?;
        let node = self.node(id);
        match node.kind() {
            _ if node.item().plain => build_plain(node),
            NodeKind::List => {
                let items: Vec<NodeId> = node.children().map(Node::id).collect();
                collect_exact(items.len(), items.into_iter().map(|item| self.build(item)))
                    .map(Value::Array)
            }
            NodeKind::Section => {
                let members = self.table(id).members().to_vec();
                let len = members.len();
                object(
                    len,
                    members.into_iter().map(|(key, slot)| Some((key, self.build(slot.node)?))),
                )
            }
            _ => self.variable(id).map(Value::from),
        }
    }
}

/// Needs no resolver, since nothing in it refers to anything.
fn build_plain(node: Node<'_>) -> Option<Value> {
    let mut value = Value::Null;
    fill_plain(&mut value, node).map(|()| value)
}

/// Builds each value where it will stay, as moving them up through the calls is slow.
#[inline]
fn fill_plain(slot: &mut Value, node: Node<'_>) -> Option<()> {
    match node.kind() {
        NodeKind::List | NodeKind::Section => fill_container(slot, node)?,
        _ => *slot = node.scalar()?,
    }
    Some(())
}

fn fill_container(slot: &mut Value, node: Node<'_>) -> Option<()> {
    let len = node.item().payload as usize;
    if node.kind() == NodeKind::List {
        let mut items = Vec::with_capacity(len);
        for item in node.children() {
            fill_plain(items.push_mut(Value::Null), item)?;
        }
        *slot = Value::Array(items);
    } else {
        let mut entries = Vec::with_capacity(len);
        for entry in node.children() {
            fill_plain(&mut entries.push_mut((SmolStr::new(entry.key()?), Value::Null)).1, entry)?;
        }
        *slot = Value::Object(Map(OrderedMap::from_distinct(entries)));
    }
    Some(())
}

#[inline]
fn object(len: usize, entries: impl Iterator<Item = Option<(SmolStr, Value)>>) -> Option<Value> {
    Some(Value::Object(Map(OrderedMap::from_distinct(collect_exact(len, entries)?))))
}

/// Collecting into an `Option` would lose the length, and grow the vector step by step.
#[inline]
fn collect_exact<T>(len: usize, items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    let mut all = Vec::with_capacity(len);
    for item in items {
        all.push(item?);
    }
    Some(all)
}
