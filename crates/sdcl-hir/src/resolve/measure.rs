//! Checks a value without building it: resolves all in it, and measures it against the limits.
//!
//! Each section and list is measured once, so forty lines that double a value fail in forty steps.
//! What has no reference in it, and is not referred to, is never looked into.

use sdcl_syntax::MAX_DEPTH;

use super::table::{Slot, has_directives};
use super::{Memo, Resolver};
use crate::hir::Irregular;
use crate::value::size::Size;
use crate::{Node, NodeId, NodeKind};

#[derive(Debug, Clone, Copy)]
pub(super) struct Measure {
    /// The part of a value that comes through references. An error elsewhere in it hides none of that.
    added: Size,
    is_sound: bool,
}

impl Measure {
    fn adding_nothing(is_sound: bool) -> Measure {
        Measure { added: Size::default(), is_sound }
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
        let mut is_sound = self.measure(id, false, &mut Trail::default()).is_sound;
        while id == self.root()
            && let Some(entry) = self.shadowed.pop()
        {
            let mut trail = Trail { nodes: Vec::new(), depth: 1 };
            is_sound &= entry.file != id.file || self.measure(entry, false, &mut trail).is_sound;
        }
        is_sound
    }

    /// Whether a check has found nothing wrong in `end`, which is where references end.
    pub(crate) fn is_known_sound(&self, end: Node<'_>) -> bool {
        end.item().plain
            || matches!(self.measures.get(end.id()), Some(Memo::Done(it)) if it.is_sound)
    }

    /// What `id` adds to the container that it is in: all of its value if it `is_referred` to.
    fn measure(&mut self, id: NodeId, is_referred: bool, trail: &mut Trail) -> Measure {
        let Some(end) = self.end_of(id) else { return Measure::adding_nothing(false) };
        trail.nodes.push(id);
        let mut measure =
            self.measure_once(id, end, trail).unwrap_or(Measure::adding_nothing(false));
        if is_referred {
            measure.added.add(self.written_size_once(end));
            // The root is not a level.
            if trail.depth + measure.added.depth > MAX_DEPTH + 1 {
                self.report_too_deep::<()>(&trail.nodes);
                measure.is_sound = false;
            }
        }
        trail.nodes.pop();
        measure
    }

    fn measure_once(&mut self, id: NodeId, end: NodeId, trail: &mut Trail) -> Option<Measure> {
        if self.node(end).item().plain {
            return Some(Measure::adding_nothing(true));
        }
        let is_variable = self.node(end).kind() == NodeKind::Reference;
        match self.measures.get(end) {
            Some(Memo::Done(measure)) => Some(*measure),
            Some(Memo::Active | Memo::Failed) => {
                self.cycle_ends.insert(id);
                self.report_containment(&trail.nodes, end)
            }
            None if !is_variable && trail.depth > MAX_DEPTH => self.report_too_deep(&trail.nodes),
            None => {
                self.measures.insert(end, Memo::Active);
                let measure = match is_variable {
                    true => Measure::adding_nothing(self.read_variable(end).is_some()),
                    false => self.measure_container(end, trail),
                };
                self.measures.insert(end, Memo::Done(measure));
                Some(measure)
            }
        }
    }

    fn measure_container(&mut self, container: NodeId, trail: &mut Trail) -> Measure {
        self.start_table(container);
        self.note_duplicates(container);
        let mut whole = Measure::adding_nothing(!self.is_incomplete(container));
        trail.depth += 1;
        for (key_len, slot) in self.children_to_measure(container) {
            let is_referred = self.node(slot.statement()).kind() == NodeKind::Reference;
            trail.nodes.extend(slot.merge);
            let child = self.measure(slot.node, is_referred, trail);
            trail.nodes.truncate(trail.nodes.len() - usize::from(slot.merge.is_some()));
            whole.added.insert(if is_referred { key_len } else { 0 }, child.added);
            whole.is_sound &= child.is_sound;
            let too_much_text = whole.added.text > self.options.added_text_limit();
            if too_much_text || whole.added.values > self.options.added_values_limit() {
                self.report_expansion::<()>(slot.statement(), too_much_text);
                whole.is_sound = false;
            }
        }
        trail.depth -= 1;
        self.most_added.values = self.most_added.values.max(whole.added.values);
        self.most_added.text = self.most_added.text.max(whole.added.text);
        whole
    }

    /// The items or members that are merged or not plain, each with the length of its key.
    fn children_to_measure(&self, container: NodeId) -> Vec<(usize, Slot)> {
        let node = self.node(container);
        if node.item().irregular == Irregular::default() {
            let children = node.children().filter(|it| !it.item().plain);
            return children.map(|it| (key_len(it), Slot::written(it.id()))).collect();
        }
        let mut members = Vec::new();
        self.each_member(container, &mut |key, slot| {
            if slot.merge.is_some() || !self.node(slot.node).item().plain {
                members.push((key.len(), slot));
            }
        });
        members
    }

    fn note_duplicates(&mut self, section: NodeId) {
        let section = Node { hir: &self.files[section.file as usize], id: section };
        if section.item().irregular.has(Irregular::DUPLICATES) {
            let is_repeated =
                |it: &Node<'_>| it.key().is_some_and(|key| section.entry(&key) != Some(it.id()));
            self.shadowed.extend(section.children().filter(is_repeated).map(Node::id));
        }
    }

    fn written_size_once(&mut self, end: NodeId) -> Size {
        if !matches!(self.node(end).kind(), NodeKind::Section | NodeKind::List) {
            return self.written_size(self.node(end));
        }
        let size = self.written_sizes.get(end).copied();
        let size = size.unwrap_or_else(|| self.written_size(self.node(end)));
        self.written_sizes.insert(end, size);
        size
    }

    /// The size of a value without what references and merges bring into it.
    fn written_size(&self, node: Node<'_>) -> Size {
        let mut size = match node.kind() {
            NodeKind::Section | NodeKind::List => Size::EMPTY,
            NodeKind::String => return Size::scalar(usize::from(node.value_range().len()) - 2),
            NodeKind::Reference => return Size::scalar(self.variable_text(node).len()),
            _ => return Size::scalar(0),
        };
        let is_replaced = |child: Node<'_>| {
            let slot = child.key().and_then(|key| self.slot(node.id(), &key));
            slot.is_some_and(|it| it.merge.is_some())
        };
        for child in node.children().filter(|it| it.kind() != NodeKind::Reference) {
            if !(has_directives(node) && is_replaced(child)) {
                size.insert(key_len(child), self.written_size(child));
            }
        }
        size
    }
}

fn key_len(node: Node<'_>) -> usize {
    node.key().map_or(0, |it| it.len())
}
