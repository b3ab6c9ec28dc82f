//! Finds which of several borrowed values take nothing from the others.

use foldhash::{HashMap, HashSet};
use sdcl_hir::{NodeId, NodeKind, Resolver};

/// How much of a node matters to the one that takes from it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reach {
    /// A path passes through it.
    Keys,
    /// All of its value is taken.
    Value,
}

/// Those of `nodes`, references and sections with merges, that depend on none of the others. If each
/// depends on another, all of them.
pub(super) fn independent(resolver: &mut Resolver, nodes: &[NodeId]) -> HashSet<NodeId> {
    let all: HashSet<NodeId> = nodes.iter().copied().collect();
    let mut search = Search { resolver, directives: HashMap::default() };
    let ready: HashSet<NodeId> =
        all.iter().copied().filter(|&it| !search.finds_other(it, &all)).collect();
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
