//! Paths as callers ask for them: a [`KeyPath`] to its node, a node to its path, a reference to
//! its steps.

use sdcl_syntax::{TextRange, TextSize};

use super::Resolver;
use super::search::{Outcome, Sight, Step, Walk};
use crate::{Error, ErrorKind, KeyPath, NodeId, NodeKind, Result, Segment};

/// How far a path leads.
#[derive(Debug, Clone)]
pub struct Lookup {
    steps: Vec<Step>,
    rest: KeyPath,
}

impl Lookup {
    /// The keys and indices that matched, from the root on.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The part of the path that is not there; the root path if all of it is.
    pub fn rest(&self) -> &KeyPath {
        &self.rest
    }
}

impl Resolver {
    /// The entry, insertion or item at `path`, which may be a reference.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`], or [`ErrorKind::Document`] if a fault may be the reason.
    pub fn find(&mut self, path: &KeyPath) -> Result<NodeId> {
        let walk = self.walk(self.root(), path.segments(), None, Sight::Final);
        match walk.outcome {
            Outcome::Found => Ok(walk.found().unwrap_or(self.root())),
            Outcome::Missing(stuck) if !self.report().has_errors() => {
                let (message, help) = self.describe_miss(path.segments(), &walk, stuck);
                let message = format!("{message} in `{}`", self.node(self.root()).source().name());
                let error = Error::new(ErrorKind::NotFound, message).with_path(path.clone());
                Err(error.with_any_help(help))
            }
            _ => Err(Error::from_report(ErrorKind::Document, self.report())),
        }
    }

    /// Follows `path` from the section or list `from` as far as it goes. `None` if an error on the
    /// way hides where it leads.
    pub fn lookup(&mut self, from: NodeId, path: &KeyPath) -> Option<Lookup> {
        self.lookup_known(from, path)
            .filter(|(_, is_certain)| *is_certain)
            .map(|(lookup, _)| lookup)
    }

    /// Like [`lookup`](Resolver::lookup), but it goes by the keys that are known where an error
    /// hides others. It also tells whether there was no such place.
    #[doc(hidden)]
    pub fn lookup_known(&mut self, from: NodeId, path: &KeyPath) -> Option<(Lookup, bool)> {
        self.start_sections_around(from);
        let walk = self.walk(from, path.segments(), None, Sight::Final);
        let (rest, is_certain) =
            (rest_of(path.segments(), &walk), !matches!(walk.outcome, Outcome::Failed));
        (is_certain || walk.dead_end.is_some())
            .then_some((Lookup { steps: walk.steps, rest }, is_certain))
    }

    /// As much of `path` as `lookup` has found, in exact keys, and in indices from the start.
    #[doc(hidden)]
    pub fn exact_steps(&self, path: &KeyPath, lookup: &Lookup) -> KeyPath {
        let mut indices = path.segments().iter().filter_map(|it| match it {
            Segment::Index(index) => Some(*index),
            _ => None,
        });
        let segment = |step: &Step| match step.key() {
            Some(key) => Segment::Key(key.into()),
            None => Segment::Index(match indices.next().unwrap_or_default() {
                index @ 0.. => index,
                index => index + i64::from(self.node(step.container()).item().payload),
            }),
        };
        lookup.steps().iter().map(segment).collect()
    }

    /// The keys that a reference's path matches, each with its range. For a path that is not found
    /// they are those that got furthest; a variable has none.
    pub fn steps(&mut self, reference: NodeId) -> Vec<Step> {
        self.target(reference);
        let Some(walk) = self.walk_reference(reference, Sight::Final) else { return Vec::new() };
        let node = self.node(reference);
        let Some(path) = node.reference().map(|it| it.path_range()) else { return Vec::new() };
        // Stray CRs are in the text, but not in the keys.
        let bytes = node.source().text()[path].bytes().zip(u32::from(path.start())..);
        let mut offsets =
            bytes.filter(|&(byte, _)| byte != b'\r').map(|(_, offset)| TextSize::new(offset));
        let mut start = path.start();
        let with_range = |step: Step| {
            let end = offsets.nth(step.key().map_or(0, str::len)).unwrap_or(path.end());
            let range =
                TextRange::new(std::mem::replace(&mut start, end + TextSize::new(1)).min(end), end);
            let mut step = step;
            step.range = Some(range);
            step
        };
        walk.steps.into_iter().map(with_range).collect()
    }

    /// The path at which a node is written in its file, in exact keys. A merge has its section's.
    pub fn path_of(&mut self, id: NodeId) -> KeyPath {
        let way: Vec<NodeId> = std::iter::successors(Some(self.node(id)), |it| it.parent())
            .map(|it| it.id())
            .collect();
        let segments = way.windows(2).rev().filter_map(|pair| {
            let (node, parent) = (self.node(pair[0]), self.node(pair[1]));
            match node.key() {
                Some(key) => Some(Segment::Key(key.into())),
                None if parent.kind() == NodeKind::List => Some(Segment::Index(
                    parent.children().take_while(|it| it.id() != pair[0]).count() as i64,
                )),
                None if node.reference()?.role() == crate::Role::Merge => None,
                None => self.link(pair[0]).map(|link| Segment::Key(link.key)),
            }
        });
        segments.collect()
    }
}

/// The part of `path` after the steps of `walk`.
pub(super) fn rest_of(path: &[Segment], walk: &Walk) -> KeyPath {
    let at = walk.cursor();
    let first = path.get(at.segment).map(|segment| match segment {
        Segment::Dotted(text) => Segment::bare(&text[at.offset..]),
        other => other.clone(),
    });
    first.into_iter().chain(path.iter().skip(at.segment + 1).cloned()).collect()
}
