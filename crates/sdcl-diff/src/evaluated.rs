//! An SDCL text with all of its references resolved, so that it can be asked without being changed.

use std::borrow::Cow;
use std::iter::successors;
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use sdcl_hir::codes::FILE_DENIED;
use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{
    Hir, KeyPath, Node, NodeId, NodeKind, Options, Origin, Report, Resolver, Role, Segment,
    SmolStr, Source,
};
use sdcl_syntax::Class;

/// What becomes of a reference to another file.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OtherFiles {
    Read,
    /// It is no error, and stands for itself.
    AsWritten,
}

pub(crate) struct Evaluated {
    resolver: Resolver,
    pub(crate) options: Options,
    pub(crate) report: Report,
    /// Each reference, in order, with its steps. Those that go the same way share them.
    references: Vec<(NodeId, Arc<[Step]>)>,
    item_indices: OnceLock<HashMap<NodeId, usize>>,
}

/// One key or index of a reference's path, and what it has matched.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Step {
    container: NodeId,
    pub(crate) node: NodeId,
    pub(crate) key: Option<SmolStr>,
    ends_path: bool,
}

impl Evaluated {
    /// No variable is read.
    pub(crate) fn new(source: &Source, other_files: OtherFiles, options: &Options) -> Evaluated {
        let reads_files = other_files == OtherFiles::Read && options.allows_files(source);
        let options = options.clone().allow_env(true).allow_files(reads_files);
        let mut resolver = Resolver::new(Hir::new(source), &options);
        let root = resolver.root();
        resolver.check(root);
        let report = (resolver.report().into_iter())
            .filter(|it| other_files == OtherFiles::Read || it.diagnostic().code() != FILE_DENIED)
            .collect();
        // Of other files, only what the document needs has been resolved.
        let references = (resolver.roots().flat_map(|it| resolver.node(it).references_in_file()))
            .map(Node::id)
            .filter(|&it| it.root() == root || resolver.view_checked(it).end().is_some());
        let mut references = Vec::from_iter(references);
        references.sort_unstable();
        let mut ways = HashSet::<Arc<[Step]>>::default();
        let with_steps = |reference| {
            let steps = find_steps(&mut resolver, reference);
            let shared = ways.get(&steps).cloned().unwrap_or_else(|| {
                ways.insert(steps.clone());
                steps
            });
            (reference, shared)
        };
        let references = references.into_iter().map(with_steps).collect();
        Evaluated { resolver, options, report, references, item_indices: OnceLock::new() }
    }

    pub(crate) fn root(&self) -> Node<'_> {
        self.node(self.resolver.root())
    }

    /// Its root, and those of the files that it has needed.
    pub(crate) fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        self.resolver.roots().map(|it| self.node(it))
    }

    pub(crate) fn source(&self) -> &Source {
        self.root().source()
    }

    pub(crate) fn node(&self, id: NodeId) -> Node<'_> {
        self.resolver.node(id)
    }

    /// The node of its own file that so many come before.
    pub(crate) fn node_at(&self, index: usize) -> Node<'_> {
        self.node(self.resolver.root().at(index as u32))
    }

    pub(crate) fn view(&self, node: Node<'_>) -> View<'_> {
        self.resolver.view_checked(node.id())
    }

    pub(crate) fn has_references(&self) -> bool {
        self.root().references_in_file().next().is_some()
    }

    /// How many edits of it take some seconds in all. Each goes through its text and its references.
    pub(crate) fn affordable_edits(&self) -> usize {
        const BYTES_IN_ALL: usize = 1_000_000_000;
        const BYTES_PER_EDIT: usize = 20_000;
        const BYTES_PER_REFERENCE: usize = 500;
        let references = self.root().references_in_file().count();
        BYTES_IN_ALL
            / (BYTES_PER_EDIT + self.source().text().len() + BYTES_PER_REFERENCE * references)
    }

    pub(crate) fn has_layout_faults(&self) -> bool {
        self.report.iter().any(|it| it.diagnostic().class() == Class::Layout)
    }

    /// If not, a walk through its values would not end soon.
    pub(crate) fn is_within_limits(&self) -> bool {
        self.resolver.is_within_limits()
    }

    /// The keys that the path of `reference` has matched, also if the rest was not found.
    pub(crate) fn steps(&self, reference: Node<'_>) -> &[Step] {
        let found = self.references.binary_search_by_key(&reference.id(), |it| it.0);
        found.map_or(&[], |it| &self.references[it].1)
    }

    /// The rows that bring the value of `key` into a section: the merges that it comes through,
    /// from the outermost on, and last the row that writes it.
    pub(crate) fn rows_giving<'e>(&'e self, value: View<'e>, key: Option<&str>) -> Vec<Node<'e>> {
        let in_source = |it: &View<'e>| self.view(it.merge()?).get(key?);
        successors(Some(value), in_source).map(|it| it.merge().unwrap_or(it.site())).collect()
    }

    /// The rows that the path of `reference` passes, in order.
    pub(crate) fn rows_behind(&self, reference: Node<'_>) -> Vec<Node<'_>> {
        let rows = |step: &Step| {
            let key = step.key.as_deref()?;
            let value = self.view(self.node(step.container)).get(key)?;
            Some(self.rows_giving(value, Some(key)))
        };
        self.steps(reference).iter().filter_map(rows).flatten().collect()
    }

    /// The key of an entry, or the one that an insertion adds.
    pub(crate) fn key_of<'e>(&'e self, row: Node<'e>) -> Option<Cow<'e, str>> {
        row.key().or_else(|| {
            let insertion = row.reference().filter(|it| it.role() == Role::Insertion)?;
            let (path, last) = (insertion.path(), self.steps(row).last());
            match last.filter(|it| it.ends_path) {
                Some(last) => last.key.as_deref().map(Cow::from),
                None if insertion.origin() == Origin::Env => Some(path),
                None => path.rsplit('.').next().map(|it| it.to_owned().into()),
            }
        })
    }

    /// The path at which `node` is written in its file. A merge has that of its section.
    pub(crate) fn path_of(&self, node: Node<'_>) -> KeyPath {
        let segment = |row: Node<'_>| match row.parent()?.kind() {
            NodeKind::List => Some(Segment::Index(*self.item_indices().get(&row.id())? as i64)),
            _ => self.key_of(row).map(|it| Segment::Key(it.into())),
        };
        let way = Vec::from_iter(successors(Some(node), |it| it.parent()));
        let mut segments = Vec::with_capacity(way.len() - 1);
        segments.extend(way.into_iter().rev().filter_map(segment));
        KeyPath::from_iter(segments)
    }

    fn item_indices(&self) -> &HashMap<NodeId, usize> {
        self.item_indices.get_or_init(|| {
            let lists = self.roots().flat_map(Node::descendants);
            let lists = lists.filter(|it| it.kind() == NodeKind::List);
            lists.flat_map(|it| it.children().map(Node::id).zip(0..)).collect()
        })
    }
}

fn find_steps(resolver: &mut Resolver, reference: NodeId) -> Arc<[Step]> {
    let end = resolver.node(reference).reference().map(|it| it.path_range().end());
    let step = |it: sdcl_hir::Step| Step {
        container: it.container(),
        node: it.node(),
        key: it.key().map(SmolStr::new),
        ends_path: it.range().map(|it| it.end()) == end,
    };
    resolver.steps(reference).into_iter().map(step).collect()
}

/// The keys and values of a section. Anything else has none.
pub(crate) fn entries(value: View<'_>) -> impl Iterator<Item = (Cow<'_, str>, View<'_>)> {
    let entries =
        if let Content::Section(entries) = value.content() { Some(entries) } else { None };
    entries.into_iter().flatten()
}

/// Whether `row` is a `(path)` alone on a line of a section.
pub(crate) fn is_merge(row: Node<'_>) -> bool {
    row.reference().is_some_and(|it| it.role() == Role::Merge)
}

/// Itself, and all that is written in it at any depth.
pub(crate) fn count_nodes(node: Node<'_>) -> usize {
    node.descendants().size_hint().0
}

/// Whether `node` is a section or a list.
pub(crate) fn is_block(node: Node<'_>) -> bool {
    matches!(node.kind(), NodeKind::Section | NodeKind::List)
}
