//! Compares what a reference or a merge gives with what is wanted, and plans its override.

use sdcl_hir::toolkit::{self, View};
use sdcl_hir::{Error, Node, NodeId, NodeKind, Result, Value};

use super::{Round, Waiting, Work};
use crate::content::Content;
use crate::locate::{Slot, borrowing_statement, node_of};
use crate::ops::replace::is_same;
use crate::ops::slot::{cant_open, opened, require_nothing_hidden, uncover_block};
use crate::revision::Revision;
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
        let resolver = &mut self.resolver;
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
        if let Some(rewrite) = uncover_block(self.text(), slot).filter(|_| !is_partial(wanted)) {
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
        if let Wanted::List { is_whole: false, .. } = wanted {
            return Err(self.cant_open(slot, giver, true));
        }
        let view = self.resolver.view(giver.node);
        let is_section = view.end().is_some_and(|it| it.kind() == NodeKind::Section);
        if !is_section || !is_partial(wanted) && !partly_gives(self.doc, view, wanted) {
            return Ok(Override::Anew);
        }
        match borrowing_statement(&mut self.resolver, slot, giver.merge, giver.node) {
            Some(statement) => opened(&statement).map(Override::Source),
            None if is_partial(wanted) => Err(self.cant_open(slot, giver, false)),
            None => Ok(Override::Anew),
        }
    }

    fn cant_open(&mut self, slot: &Slot, giver: &Giver, is_list: bool) -> Error {
        let mut path = self.resolver.path_of(giver.merge.unwrap_or(giver.node));
        if let Some(key) = slot.key.as_ref().filter(|_| giver.merge.is_some()) {
            path = path.key(key);
        }
        cant_open(self.doc, slot, &path, is_list).with_path(path)
    }

    /// Whether the value of `id` is the one that is wanted. Text that a variable gives there is
    /// wanted as that variable from now on, so that it is never written out.
    pub(super) fn gives(&mut self, id: NodeId, wanted: &mut Wanted) -> bool {
        gives(self.doc, self.resolver.view(id), wanted)
    }
}

fn is_partial(wanted: &Wanted) -> bool {
    matches!(wanted, Wanted::Section { is_whole: false, .. } | Wanted::List { is_whole: false, .. })
}

/// Whether `view` is a section with no key too many, of which something is as it is wanted.
fn partly_gives(doc: &Revision, view: View<'_>, wanted: &mut Wanted) -> bool {
    let (Wanted::Section { entries, .. }, toolkit::Content::Section(members)) =
        (wanted, view.content())
    else {
        return false;
    };
    let (mut shared, mut agrees) = (0, false);
    for (key, wanted) in entries {
        if let Some(member) = view.get(key) {
            shared += 1;
            agrees = agrees || gives(doc, member, wanted) || partly_gives(doc, member, wanted);
        }
    }
    agrees && shared == members.len()
}

pub(in crate::ops) fn gives(doc: &Revision, view: View<'_>, wanted: &mut Wanted) -> bool {
    use toolkit::Content::{List, Scalar, Section, Unknown, Variable};
    let has = |node: Node<'_>, value: &Value| node.scalar().is_some_and(|it| is_same(&it, value));
    let name_of = |variable: Node<'_>| variable.reference().map(|it| it.path().into_owned());
    match (&mut *wanted, view.content()) {
        (Wanted::Unchanged, _) => true,
        (Wanted::Reference(text), _) => {
            let site = view.site();
            site.source().is_same_file(doc.source())
                && site.value_text() == text
                && site.key().is_some()
        }
        (_, Unknown) => false,
        (Wanted::Variable(name), Variable(variable)) => Some(&*name) == name_of(variable).as_ref(),
        (Wanted::Scalar(Value::String(text)), Variable(variable)) => {
            let holder = name_of(variable).filter(|name| doc.variable(name).as_ref() == Some(text));
            holder.map(|name| *wanted = Wanted::Variable(name)).is_some()
        }
        (Wanted::Scalar(value), Scalar(node)) => has(node, value),
        (Wanted::Float(float, _), Scalar(node)) => has(node, &Value::Float(*float)),
        (Wanted::Absent { otherwise }, _) => gives(doc, view, &mut Wanted::from(&*otherwise)),
        (Wanted::List { items, .. }, List(written)) => {
            let mut all = written.len() == items.len();
            written.zip(items).for_each(|(it, item)| all &= gives(doc, it, item));
            all
        }
        (Wanted::Section { entries, directives, is_whole }, Section(members))
            if directives.is_empty() =>
        {
            // A section whose merge leads nowhere has only the keys that are known.
            let mut all = !*is_whole || view.is_sound() && members.len() == entries.len();
            for (key, entry) in entries {
                all &= match view.get(key) {
                    Some(member) => gives(doc, member, entry),
                    None => !entry.needs_key(),
                };
            }
            all
        }
        _ => false,
    }
}
