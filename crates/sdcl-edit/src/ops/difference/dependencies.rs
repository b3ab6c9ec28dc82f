//! Finds which of several borrowed values take nothing from the others.

use foldhash::{HashMap, HashSet};
use sdcl_hir::{NodeId, NodeKind, Resolver, Value};

/// How much of a node matters to the one that takes from it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reach {
    /// A path passes through it.
    Keys,
    /// All of its value is taken.
    Value,
}

/// Those of `nodes` that none of the others can set right by changing first. If there are none, all.
/// They are sections with merges, and references, each with any scalar that it is to give.
pub(super) fn independent(
    resolver: &mut Resolver,
    nodes: &HashMap<NodeId, Option<&Value>>,
) -> HashSet<NodeId> {
    let all: HashSet<NodeId> = nodes.keys().copied().collect();
    let mut search = Search { resolver, directives: HashMap::default() };
    let mut ready = HashSet::default();
    for (&node, scalar) in nodes {
        // A chain of references that all get different values takes one round, not one for each link.
        let of_target = scalar.and_then(|_| *nodes.get(&search.resolver.target(node)?)?);
        if of_target.is_some_and(|it| Some(it) != *scalar) || !search.finds_other(node, &all) {
            ready.insert(node);
        }
    }
    if ready.is_empty() { all } else { ready }
}

struct Search<'r> {
    resolver: &'r mut Resolver,
    /// The merges and insertions of each section that a path has passed through.
    directives: HashMap<NodeId, Vec<NodeId>>,
}

impl Search<'_> {
    fn finds_other(&mut self, start: NodeId, others: &HashSet<NodeId>) -> bool {
        let mut pending = match self.resolver.node(start).kind() {
            NodeKind::Section => {
                Vec::from_iter(self.directives_of(start).iter().map(|&it| (it, Reach::Value)))
            }
            _ => vec![(start, Reach::Value)],
        };
        let mut seen = HashSet::default();
        while let Some((id, reach)) = pending.pop() {
            if id != start && others.contains(&id) {
                return true;
            }
            if seen.insert((id, reach)) {
                self.add_sources(id, reach, &mut pending);
            }
        }
        false
    }

    fn add_sources(&mut self, id: NodeId, reach: Reach, pending: &mut Vec<(NodeId, Reach)>) {
        let node = self.resolver.node(id);
        match (node.kind(), reach) {
            (NodeKind::Reference, _) => {
                let steps = self.resolver.steps(id);
                let way = steps.iter().flat_map(|it| [it.container(), it.node()]);
                pending.extend(way.map(|it| (it, Reach::Keys)));
                pending.extend(steps.last().map(|it| (it.node(), reach)));
            }
            (_, Reach::Value) => pending.extend(node.children().map(|it| (it.id(), reach))),
            (NodeKind::Section, Reach::Keys) => {
                pending.extend(self.directives_of(id).iter().map(|&it| (it, reach)));
            }
            _ => {}
        }
    }

    fn directives_of(&mut self, section: NodeId) -> &[NodeId] {
        self.directives.entry(section).or_insert_with(|| {
            let children = self.resolver.node(section).children();
            children.filter(|it| it.key_range().is_none()).map(|it| it.id()).collect()
        })
    }
}
