//! Compares what a reference or a merge gives with what is wanted, and plans its override.

use sdcl_hir::{NodeId, NodeKind, Result, Value};

use super::{Round, Waiting, Work};
use crate::content::Content;
use crate::locate::{Slot, borrowing_statement, node_of};
use crate::ops::replace::is_same;
use crate::ops::slot::{cant_open, opened, require_nothing_hidden, uncover_block};
use crate::wanted::Wanted;

/// Who gives the value of a slot.
pub(super) struct Giver {
    /// The reference, or the entry in the merged section.
    pub(super) node: NodeId,
    pub(super) merge: Option<NodeId>,
}

/// What a borrowed value that differs is replaced with.
pub(super) enum Override {
    /// SDCL that gives the same, such as a section that merges it. Later rounds write the difference.
    Source(Content<'static>),
    Anew,
}

impl Round<'_> {
    /// Plans the change of a slot whose value is written somewhere else, unless that is right.
    pub(super) fn wait_for_borrowed(&mut self, slot: &Slot, wanted: &mut Wanted) {
        let Some(row) = slot.merge.as_ref().or(slot.row.as_ref()) else { return };
        let resolver = self.resolver();
        let own = node_of(resolver, row);
        let section = resolver.node(own).parent().map_or(resolver.root(), |it| it.id());
        let inherited = slot.merge.as_ref().and(slot.key.as_ref());
        let (node, giver) = match inherited.and_then(|key| resolver.member(section, key)) {
            Some(member) => (section, Giver { node: member.node(), merge: member.merge() }),
            None => (own, Giver { node: own, merge: None }),
        };
        // An entry that the merge hides counts for nothing, but its references must still lead
        // somewhere.
        let hidden = slot.merge.as_ref().and(slot.row.as_ref()).map(|it| node_of(resolver, it));
        let hides_fault = wanted.needs_key() && hidden.is_some_and(|it| !resolver.check(it));
        if !self.gives(giver.node, wanted) || hides_fault {
            let work = self.override_slot(slot, &giver, wanted);
            let scalar = match wanted {
                Wanted::Scalar(scalar) if giver.merge.is_none() => Some(scalar.clone()),
                _ => None,
            };
            self.waiting.push(Waiting { node, scalar, work });
        }
    }

    fn override_slot(&mut self, slot: &Slot, giver: &Giver, wanted: &mut Wanted) -> Result<Work> {
        let is_partial = matches!(wanted, Wanted::Section { is_whole: false, .. });
        if let Some(rewrite) = uncover_block(self.text(), slot).filter(|_| !is_partial) {
            return rewrite.map(Work::from);
        }
        require_nothing_hidden(self.doc, slot)?;
        match self.override_of(slot, giver, wanted)? {
            Override::Source(source) => self.put(slot, &source),
            Override::Anew => self.overwrite(slot, wanted),
        }
    }

    /// A borrowed section is opened if some of it is to stay, and none of its keys has to go.
    pub(super) fn override_of(
        &mut self,
        slot: &Slot,
        giver: &Giver,
        wanted: &mut Wanted,
    ) -> Result<Override> {
        let is_partial = matches!(wanted, Wanted::Section { is_whole: false, .. });
        let is_section = self.end_of(giver.node, NodeKind::Section).is_some();
        if !is_section || !is_partial && !self.partly_gives(giver.node, wanted) {
            return Ok(Override::Anew);
        }
        match borrowing_statement(self.resolver(), slot, giver.merge, giver.node) {
            Some(statement) => opened(&statement).map(Override::Source),
            None if is_partial => {
                let resolver = self.resolver();
                let path = resolver.path_of(giver.merge.unwrap_or(giver.node));
                let key = slot.key.as_ref().filter(|_| giver.merge.is_some());
                Err(cant_open(self.doc, slot, &key.map_or(path.clone(), |it| path.key(it)), false))
            }
            None => Ok(Override::Anew),
        }
    }

    fn end_of(&mut self, id: NodeId, kind: NodeKind) -> Option<NodeId> {
        let resolver = self.resolver();
        resolver.follow(id).filter(|&it| resolver.node(it).kind() == kind)
    }

    /// Whether `id` is a section with no key too many, of which something is as it is wanted.
    fn partly_gives(&mut self, id: NodeId, wanted: &mut Wanted) -> bool {
        let (Wanted::Section { entries, .. }, Some(members)) =
            (wanted, self.resolver().members(id))
        else {
            return false;
        };
        let (mut shared, mut agrees) = (0, false);
        for (key, wanted) in entries {
            if let Some(member) = self.resolver().member(id, key) {
                shared += 1;
                agrees = agrees
                    || self.gives(member.node(), wanted)
                    || self.partly_gives(member.node(), wanted);
            }
        }
        agrees && shared == members.len()
    }

    /// Whether the value of `id` is the one that is wanted. Text that a variable gives there is
    /// wanted as that variable from now on, so that it is never written out.
    pub(super) fn gives(&mut self, id: NodeId, wanted: &mut Wanted) -> bool {
        let doc = self.doc;
        let resolver = self.resolver();
        if let Wanted::Reference(text) = wanted {
            let node = resolver.node(id);
            return id.root() == resolver.root()
                && doc.text()[node.value_range()] == **text
                && node.key().is_some();
        }
        let Some(end) = resolver.follow(id) else { return *wanted == Wanted::Unchanged };
        let node = resolver.node(end);
        let has = |value: &Value| node.scalar().is_some_and(|it| is_same(&it, value));
        match (&mut *wanted, node.reference().map(|it| it.path())) {
            (Wanted::Unchanged, _) => true,
            (Wanted::Variable(name), Some(variable)) => *name == variable,
            (Wanted::Scalar(Value::String(text)), Some(variable)) => {
                let holds_it = doc.variable(&variable).as_ref() == Some(text);
                if holds_it {
                    *wanted = Wanted::Variable(variable.into());
                }
                holds_it
            }
            (Wanted::Scalar(value), _) => has(value),
            (Wanted::Float(float, _), _) => has(&Value::Float(*float)),
            (Wanted::Absent { otherwise }, _) => self.gives(id, &mut Wanted::from(&*otherwise)),
            (Wanted::List { items, .. }, _) if node.kind() == NodeKind::List => {
                let written = Vec::from_iter(node.children().map(|it| it.id()));
                let mut all = written.len() == items.len();
                for (id, item) in written.into_iter().zip(items) {
                    all &= self.gives(id, item);
                }
                all
            }
            (Wanted::Section { entries, is_whole }, _) if node.kind() == NodeKind::Section => {
                // A section whose merge leads nowhere has only the keys that are known.
                let mut all = !*is_whole
                    || resolver.check(end)
                        && resolver.members(end).is_some_and(|it| it.len() == entries.len());
                for (key, entry) in entries {
                    all &= match self.resolver().member(end, key) {
                        Some(member) => self.gives(member.node(), entry),
                        None => !entry.needs_key(),
                    };
                }
                all
            }
            _ => false,
        }
    }
}
