//! Checks a value without building it: resolves all in it, and measures it against the limits.
//!
//! Each section and list is measured once, so forty lines that double a value fail in forty steps.

use sdcl_syntax::MAX_DEPTH;

use super::{Memo, Resolver};
use crate::{Node, NodeId, NodeKind};

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Size {
    total: Amount,
    /// The part of `total` that comes through references.
    added: Amount,
    /// How many levels of sections and lists it has.
    height: usize,
}

#[derive(Debug, Clone, Copy, Default)]
struct Amount {
    values: u64,
    text: u64,
}

impl Amount {
    fn add(&mut self, other: Amount) {
        self.values = self.values.saturating_add(other.values);
        self.text = self.text.saturating_add(other.text);
    }
}

/// The containers and references that hold the value being measured, outermost first.
#[derive(Default)]
struct Trail {
    nodes: Vec<NodeId>,
    depth: usize,
}

impl Resolver {
    /// Whether `id` has a value, within the limits. Every fault in it is reported, not only the
    /// first. For the document's root that includes entries that a merge replaces.
    pub fn check(&mut self, id: NodeId) -> bool {
        self.start_sections_around(id);
        if self.node(id).item().plain {
            return true;
        }
        let mut sound = self.measure(id, &mut Trail::default()).is_some();
        while id == self.root()
            && let Some(entry) = self.shadowed.pop()
        {
            sound &= entry.file != id.file
                || self.measure(entry, &mut Trail { nodes: Vec::new(), depth: 1 }).is_some();
        }
        sound
    }

    fn measure(&mut self, id: NodeId, trail: &mut Trail) -> Option<Size> {
        let end = self.end_of(id)?;
        let node = self.node(end);
        let is_container = matches!(node.kind(), NodeKind::Section | NodeKind::List);
        if !is_container && node.kind() != NodeKind::Reference {
            return Some(Size {
                total: Amount { values: 1, text: text_len(node) },
                ..Size::default()
            });
        }
        trail.nodes.push(id);
        let size = match self.sizes.get(end) {
            Some(Memo::Done(size)) => Some(*size),
            Some(Memo::Failed) => None,
            Some(Memo::Active) => self.report_containment(&trail.nodes, end),
            None if is_container && trail.depth > MAX_DEPTH => self.report_too_deep(&trail.nodes),
            None => {
                self.sizes.insert(end, Memo::Active);
                let size = if is_container {
                    self.measure_container(end, trail)
                } else {
                    self.measure_variable(end)
                };
                self.sizes.insert(end, size.map_or(Memo::Failed, Memo::Done));
                size
            }
        };
        let size = match size {
            // The root is not a level.
            Some(size) if trail.depth + size.height > MAX_DEPTH + 1 => {
                self.report_too_deep(&trail.nodes)
            }
            size => size,
        };
        trail.nodes.pop();
        size
    }

    fn measure_variable(&mut self, reference: NodeId) -> Option<Size> {
        let text = self.variable(reference)?.len() as u64;
        Some(Size { total: Amount { values: 1, text }, ..Size::default() })
    }

    fn measure_container(&mut self, container: NodeId, trail: &mut Trail) -> Option<Size> {
        if self.node(container).item().plain {
            return Some(measure_plain(self.node(container)));
        }
        let mut size =
            Some(Size { total: Amount { values: 1, text: 0 }, height: 1, ..Size::default() });
        let children: Vec<(u64, NodeId, Option<NodeId>)> =
            if self.node(container).kind() == NodeKind::List {
                self.node(container).children().map(|item| (0, item.id(), None)).collect()
            } else {
                self.start_table(container);
                let table = self.table(container);
                size = size.filter(|_| !table.incomplete);
                table
                    .members()
                    .iter()
                    .map(|(key, slot)| (key.len() as u64, slot.node, slot.merge))
                    .collect()
            };
        trail.depth += 1;
        for (key_len, child, merge) in children {
            trail.nodes.extend(merge);
            let measured = self.measure(child, trail);
            trail.nodes.truncate(trail.nodes.len() - usize::from(merge.is_some()));
            size = size.zip(measured).and_then(|(size, measured)| {
                self.grow(size, measured, key_len, merge.unwrap_or(child))
            });
        }
        trail.depth -= 1;
        size
    }

    /// Adds a child, which `statement` gives, to its container's size.
    fn grow(
        &mut self,
        mut size: Size,
        mut child: Size,
        key_len: u64,
        statement: NodeId,
    ) -> Option<Size> {
        child.total.add(Amount { values: 0, text: key_len });
        let is_referred = self.node(statement).kind() == NodeKind::Reference;
        size.total.add(child.total);
        size.added.add(if is_referred { child.total } else { child.added });
        size.height = size.height.max(child.height + 1);
        let too_much_text = size.added.text > self.options.added_text_limit();
        if too_much_text || size.added.values > self.options.added_values_limit() {
            return self.report_expansion(statement, too_much_text);
        }
        Some(size)
    }
}

fn measure_plain(container: Node<'_>) -> Size {
    let mut size = Size { total: Amount { values: 1, text: 0 }, height: 1, ..Size::default() };
    for child in container.children() {
        size.total.text += u64::from(u32::from(child.item().key.len()));
        if matches!(child.kind(), NodeKind::Section | NodeKind::List) {
            let inner = measure_plain(child);
            size.total.add(inner.total);
            size.height = size.height.max(inner.height + 1);
        } else {
            size.total.add(Amount { values: 1, text: text_len(child) });
        }
    }
    size
}

fn text_len(scalar: Node<'_>) -> u64 {
    let quoted = u64::from(u32::from(scalar.value_range().len()));
    if scalar.kind() == NodeKind::String { quoted - 2 } else { 0 }
}
