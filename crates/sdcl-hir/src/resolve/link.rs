//! Resolves one reference to its target, and keeps track of cycles and of the length of chains.

use smol_str::SmolStr;

use super::search::{Outcome, Sight, Walk};
use super::table::has_directives;
use super::{MAX_CHAIN, Memo, Resolver};
use crate::{Node, NodeId, NodeKind, Origin, Role, Segment};

/// A resolved reference.
#[derive(Debug, Clone)]
pub(super) struct Link {
    /// The entry that its path names; itself for a variable.
    pub(super) target: NodeId,
    /// The last key of its path.
    pub(super) key: SmolStr,
    /// Where further references lead from `target`. An insertion needs only its key, and stops short.
    pub(super) end: Option<NodeId>,
    /// The longest chain that starts with it.
    chain: u32,
}

/// A reference or a section that is being resolved.
#[derive(Debug)]
pub(super) struct Task {
    pub(super) node: NodeId,
    /// How many references are waiting, up to and with this task.
    waiting: usize,
    /// The longest chain that it has needed so far.
    chain: usize,
}

impl Resolver {
    /// The node that holds the value of `id`: itself, unless it is a reference. A variable's
    /// reference is the end of its chain.
    pub fn follow(&mut self, id: NodeId) -> Option<NodeId> {
        self.start_sections_around(id);
        self.end_of(id)
    }

    /// The entry that a reference names, which may be a reference in turn.
    pub fn target(&mut self, reference: NodeId) -> Option<NodeId> {
        self.start_sections_around(reference);
        self.link(reference).map(|link| link.target)
    }

    /// The key under which an insertion adds its target.
    pub fn inserted_key(&mut self, insertion: NodeId) -> Option<String> {
        self.start_sections_around(insertion);
        self.link(insertion).map(|link| link.key.into())
    }

    /// Sections resolve from the outside in, and before anything written in them. A walk from the
    /// root does that by itself; this keeps a question about any other node in the same order.
    pub(super) fn start_sections_around(&mut self, id: NodeId) {
        let around = std::iter::successors(self.node(id).parent(), |node| node.parent());
        let sections = around.filter(|it| it.kind() == NodeKind::Section && has_directives(*it));
        let mut pending: Vec<NodeId> =
            sections.map(|it| it.id()).take_while(|it| !self.has_started(*it)).collect();
        while let Some(section) = pending.pop() {
            self.start_table(section);
        }
    }

    #[inline]
    pub(super) fn end_of(&mut self, mut id: NodeId) -> Option<NodeId> {
        loop {
            match self.node(id).kind() {
                NodeKind::Broken => return None,
                NodeKind::Reference => {}
                _ => return Some(id),
            }
            let link = self.link(id)?;
            match link.end {
                Some(end) => return Some(end),
                None => id = link.target,
            }
        }
    }

    /// Where `node` is known to lead. It resolves nothing, so it is for a value that is checked.
    pub(crate) fn known_end<'r>(&'r self, mut node: Node<'r>) -> Option<Node<'r>> {
        if self.cycle_ends.contains(&node.id()) {
            return None;
        }
        while node.kind() == NodeKind::Reference {
            let Memo::Done(link) = self.links.get(node.id())? else { return None };
            if link.target == node.id() {
                break;
            }
            node = self.node(link.end.unwrap_or(link.target));
        }
        (node.kind() != NodeKind::Broken).then_some(node)
    }

    pub(super) fn link(&mut self, reference: NodeId) -> Option<Link> {
        let link = match self.links.get(reference) {
            Some(Memo::Done(link)) => link.clone(),
            Some(Memo::Failed) => return None,
            Some(Memo::Active) => return self.report_cycle_from(reference),
            None => {
                self.node(reference).reference()?;
                self.links.insert(reference, Memo::Active);
                let link = self.resolve_within_limit(reference);
                self.links.insert(reference, link.clone().map_or(Memo::Failed, Memo::Done));
                link?
            }
        };
        self.note_chain(link.chain as usize);
        Some(link)
    }

    fn resolve_within_limit(&mut self, reference: NodeId) -> Option<Link> {
        // The first test bounds the recursion. The second counts links that were resolved earlier,
        // so the outcome is the same whichever end of a chain is asked for first.
        if self.tasks.last().is_some_and(|task| task.waiting >= MAX_CHAIN) {
            return self.report_long_chain(reference);
        }
        let (link, chain) = self.run_task(reference, |this| this.resolve(reference));
        if link.is_some() && chain >= MAX_CHAIN {
            return self.report_long_chain(reference);
        }
        Some(Link { chain: chain as u32 + 1, ..link? })
    }

    /// Does `work` for `node`, and also returns the longest chain that it needed.
    pub(super) fn run_task<T>(
        &mut self,
        node: NodeId,
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, usize) {
        let is_reference = self.node(node).kind() == NodeKind::Reference;
        let waiting = self.tasks.last().map_or(0, |task| task.waiting) + usize::from(is_reference);
        self.tasks.push(Task { node, waiting, chain: 0 });
        let result = work(self);
        (result, self.tasks.pop().map_or(0, |task| task.chain))
    }

    pub(super) fn note_chain(&mut self, chain: usize) {
        if let Some(task) = self.tasks.last_mut() {
            task.chain = task.chain.max(chain);
        }
    }

    fn resolve(&mut self, id: NodeId) -> Option<Link> {
        let reference = self.node(id).reference()?;
        let role = reference.role();
        let (target, key, end) = if reference.origin() == Origin::Env {
            (id, reference.path().into(), Some(id))
        } else {
            let (target, key) = self.find_target(id)?;
            (target, key, if role == Role::Insertion { None } else { Some(self.end_of(target)?) })
        };
        if role == Role::Merge {
            self.prepare_merge(id, end?)?;
        }
        Some(Link { target, key, end, chain: 0 })
    }

    fn find_target(&mut self, reference: NodeId) -> Option<(NodeId, SmolStr)> {
        let mut walk = self.walk_reference(reference, Sight::Final)?;
        if walk.provisional && !matches!(walk.outcome, Outcome::Failed) {
            self.provisional.insert(reference, walk.found());
        }
        match walk.outcome {
            Outcome::Found => {
                let last = walk.steps.pop()?;
                if walk.had_choices {
                    self.warn_if_ambiguous(reference, last.node());
                }
                Some((last.node(), last.key?))
            }
            // A section that is still merging may yet bring the key; it checks when it is done.
            Outcome::Missing(_) if !walk.provisional => self.report_unknown_key(reference, &walk),
            Outcome::Missing(_) | Outcome::Failed => None,
        }
    }

    /// Walks the path of a reference that names no variable.
    pub(super) fn walk_reference(&mut self, reference: NodeId, sight: Sight) -> Option<Walk> {
        let root = self.root_for(reference)?;
        let path = Segment::bare(&self.node(reference).reference()?.path());
        Some(self.walk(root, &[path], Some(reference), sight))
    }

    /// Checks that a reference which saw a section half merged gets the same now that it is done.
    pub(super) fn confirm(&mut self, reference: NodeId, section: NodeId) -> bool {
        let Some(&before) = self.provisional.get(&reference) else { return false };
        let (walk, _) =
            self.run_task(reference, |this| this.walk_reference(reference, Sight::Final));
        let Some(mut walk) = walk else { return false };
        // The error that left the section incomplete may be this very one, which is not told yet.
        walk.outcome = walk.dead_end.map_or(walk.outcome, Outcome::Missing);
        match walk.outcome {
            Outcome::Found if walk.found() == before => return true,
            Outcome::Missing(_) if before.is_none() && walk.provisional => return false,
            Outcome::Missing(_) if before.is_none() => {
                self.report_unknown_key::<()>(reference, &walk)
            }
            _ => self.report_shifted(reference, section),
        };
        self.provisional.remove(&reference);
        self.links.insert(reference, Memo::Failed);
        false
    }
}
