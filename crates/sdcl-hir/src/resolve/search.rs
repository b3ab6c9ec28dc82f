//! Matches a path against keys: the longest key first, and a shorter one if the rest is not found.

use foldhash::HashSet;
use sdcl_syntax::TextRange;
use smol_str::SmolStr;

use super::Resolver;
use super::table::Slot;
use crate::{NodeId, NodeKind, Segment};

/// One key or index of a path, and what it matched.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    container: NodeId,
    slot: Slot,
    pub(super) key: Option<SmolStr>,
    pub(super) range: Option<TextRange>,
    /// Where the path goes on after it.
    pub(super) next: Cursor,
}

impl Step {
    /// The section or list that was looked in, after following any reference to it.
    pub fn container(&self) -> NodeId {
        self.container
    }

    /// The key that matched; `None` for an index.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    /// The entry, insertion or item that it names.
    pub fn node(&self) -> NodeId {
        self.slot.node
    }

    /// The merge in the container that brought the key, if it is not written there.
    pub fn merge(&self) -> Option<NodeId> {
        self.slot.merge
    }

    /// Where a reference spells this key; `None` for a step of a [`KeyPath`](crate::KeyPath).
    pub fn range(&self) -> Option<TextRange> {
        self.range
    }
}

/// A place in a path: a segment, and an offset in its text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cursor {
    pub(super) segment: usize,
    pub(super) offset: usize,
}

impl Cursor {
    fn next_segment(self) -> Cursor {
        Cursor { segment: self.segment + 1, offset: 0 }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sight {
    /// After merges, and through references.
    Final,
    /// Only written keys of written sections, which resolves nothing; and never this node.
    WrittenExcept(NodeId),
}

pub(super) struct Walk {
    /// The whole way if the path was found, or else the way that got furthest.
    pub(super) steps: Vec<Step>,
    pub(super) outcome: Outcome,
    /// Where the path ran out, also if an error elsewhere in that section may be the reason.
    pub(super) dead_end: Option<NodeId>,
    /// It looked into a section that was still merging.
    pub(super) provisional: bool,
    /// A shorter key was left untried.
    pub(super) had_choices: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Found,
    /// This node, where the steps lead, does not have the rest.
    Missing(NodeId),
    /// Something on the way has an error, which has been reported.
    Failed,
}

impl Walk {
    pub(super) fn found(&self) -> Option<NodeId> {
        self.steps.last().filter(|_| matches!(self.outcome, Outcome::Found)).map(Step::node)
    }

    /// Where in the path the steps end.
    pub(super) fn cursor(&self) -> Cursor {
        self.steps.last().map_or(Cursor::default(), |step| step.next)
    }
}

/// The steps that a search has taken or may take, each with the index of the one before it.
#[derive(Default)]
struct Trails {
    steps: Vec<(Step, Option<usize>)>,
    untried: Vec<usize>,
}

impl Trails {
    fn offer(&mut self, step: Step, after: Option<usize>) {
        self.untried.push(self.steps.len());
        self.steps.push((step, after));
    }

    fn leading_to(self, last: Option<usize>) -> Vec<Step> {
        let backwards = std::iter::successors(last, |&index| self.steps[index].1);
        if backwards.clone().count() == self.steps.len() {
            return self.steps.into_iter().map(|(step, _)| step).collect();
        }
        let mut steps: Vec<Step> = backwards.map(|index| self.steps[index].0.clone()).collect();
        steps.reverse();
        steps
    }
}

impl Resolver {
    /// Searches depth first with a stack of its own, since a path may have any number of dots.
    pub(super) fn walk(
        &mut self,
        root: NodeId,
        path: &[Segment],
        asker: Option<NodeId>,
        sight: Sight,
    ) -> Walk {
        let mut trails = Trails::default();
        // Many ways can lead to one section at one place of the path; each pair is tried once.
        let mut tried = HashSet::default();
        let mut furthest = (Cursor::default(), None, root);
        let (mut provisional, mut saw_incomplete) = (false, false);
        let (mut here, mut dead_end) = (None::<usize>, None);
        let (last, outcome) = loop {
            let step = here.map(|index| &trails.steps[index].0);
            let (node, cursor) =
                step.map_or((root, Cursor::default()), |step| (step.node(), step.next));
            if let Some(segment) = path.get(cursor.segment) {
                let container = if sight == Sight::Final { self.end_of(node) } else { Some(node) };
                let Some(container) = container else { break (here, Outcome::Failed) };
                if sight == Sight::Final && self.node(container).kind() == NodeKind::Section {
                    let Some(early) = self.pass_through(container, asker) else {
                        break (here, Outcome::Failed);
                    };
                    provisional |= early;
                    saw_incomplete |= self.is_incomplete(container);
                }
                if cursor > furthest.0 {
                    furthest = (cursor, here, container);
                }
                if trails.untried.is_empty() && tried.is_empty()
                    || tried.insert((container, cursor))
                {
                    self.each_match(container, segment, cursor, sight, |step| {
                        trails.offer(step, here)
                    });
                }
            } else if sight != Sight::WrittenExcept(node) {
                break (here, Outcome::Found);
            }
            here = trails.untried.pop();
            if here.is_none() {
                dead_end = Some(furthest.2);
                break (
                    furthest.1,
                    if saw_incomplete { Outcome::Failed } else { Outcome::Missing(furthest.2) },
                );
            }
        };
        let had_choices = !trails.untried.is_empty();
        Walk { steps: trails.leading_to(last), outcome, dead_end, provisional, had_choices }
    }

    /// Offers each key or item of `container` that the path could go on with, shortest first.
    fn each_match(
        &mut self,
        container: NodeId,
        segment: &Segment,
        at: Cursor,
        sight: Sight,
        mut offer: impl FnMut(Step),
    ) {
        let step = |slot, key: Option<&str>, next| Step {
            container,
            slot,
            key: key.map(Into::into),
            range: None,
            next,
        };
        match (segment, self.node(container).kind()) {
            (Segment::Index(index), NodeKind::List) => {
                if let Some(node) = self.item(container, *index) {
                    offer(step(Slot::written(node), None, at.next_segment()));
                }
            }
            (Segment::Key(text) | Segment::Dotted(text), NodeKind::Section) => {
                let rest = &text[at.offset..];
                let dot = rest.bytes().position(|it| it == b'.');
                let dot = dot.filter(|_| matches!(segment, Segment::Dotted(_)));
                let shortest = dot.unwrap_or(rest.len());
                let mut longer = match dot {
                    Some(_) => self.dotted_key_lengths(container),
                    None => Vec::new(),
                };
                longer.retain(|len| (shortest + 1..=rest.len()).contains(len));
                for len in [shortest].into_iter().chain(longer) {
                    let next = match rest.as_bytes().get(len) {
                        None => at.next_segment(),
                        Some(b'.') => Cursor { offset: at.offset + len + 1, ..at },
                        Some(_) => continue,
                    };
                    let key = &rest[..len];
                    let slot = match sight {
                        Sight::Final => self.slot(container, key),
                        Sight::WrittenExcept(_) => {
                            self.node(container).entry(key).map(Slot::written)
                        }
                    };
                    if let Some(slot) = slot {
                        offer(step(slot, Some(key), next));
                    }
                }
            }
            _ => {}
        }
    }

    /// An item of a list. A negative index counts from the end.
    fn item(&mut self, list: NodeId, index: i64) -> Option<NodeId> {
        let node = crate::Node { hir: &self.files[list.file as usize], id: list };
        let items = self
            .items
            .entry(list)
            .or_insert_with(|| node.children().map(|item| item.id()).collect());
        let index = if index < 0 { index + items.len() as i64 } else { index };
        items.get(usize::try_from(index).ok()?).copied()
    }
}
