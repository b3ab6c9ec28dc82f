//! The resolver: finds what references mean, lazily and once each.
//!
//! A step that fails reports why and gives `None`; whatever needed it then fails in silence, so one
//! mistake is one diagnostic.

mod explain;
mod external;
mod faults;
mod link;
mod lookup;
mod measure;
mod node_map;
mod repairs;
mod search;
mod table;
mod unknown_keys;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use sdcl_syntax::{Code, Diagnostic, MAX_DIAGNOSTICS};

pub use self::explain::{Hop, HopKind};
use self::link::{Link, Task};
pub use self::lookup::Lookup;
use self::measure::Measure;
use self::node_map::NodeMap;
pub use self::repairs::vetted_diagnostics;
pub use self::search::Step;
pub use self::table::Member;
pub(crate) use self::table::Slot;
use self::table::Table;
use crate::value::size::Size;
use crate::{Files, Hir, Node, NodeId, Options, Problem, Report, codes};

/// How many references may each lead to the next.
pub const MAX_CHAIN: usize = 256;

type Supplier = dyn Fn(&Path) -> Option<Arc<Hir>> + Send + Sync;

/// Answers questions about a document and the files that it refers to.
///
/// It works out only what it is asked, and remembers it. It works on broken files too: an answer
/// that can't be had is `None`, and [`report`](Resolver::report) says why.
///
/// # Panics
///
/// Any method may panic if it is given a [`NodeId`] of another resolver.
///
/// # Examples
///
/// ```
/// use sdcl_hir::{Hir, Options, Resolver, Source};
///
/// let source = Source::new("base: {\n\tport 80\n}\nweb: {\n\t(base)\n}\n");
/// let mut resolver = Resolver::new(Hir::new(&source), &Options::new());
/// let port = resolver.find(&"web.port".parse()?)?;
/// assert_eq!(source.position(resolver.node(port).range().start()).line, 2);
/// # Ok::<(), sdcl_hir::Error>(())
/// ```
pub struct Resolver {
    pub(crate) options: Options,
    reachable: Files,
    /// The document, then the files that it has needed.
    pub(crate) files: Vec<Arc<Hir>>,
    /// Asked for a file before the loader is, from the last to the first.
    suppliers: Vec<Box<Supplier>>,
    /// Files that were lowered earlier, and need not be again if they still have that text.
    pub(crate) earlier: Vec<Arc<Hir>>,
    roots_by_path: HashMap<PathBuf, Option<NodeId>>,
    /// Where each name of a file leads, by the file that has the name in it.
    pub(crate) imports: HashMap<(u32, String), Option<NodeId>>,
    /// The variables read so far; `None` if this resolver reads none.
    variables: Option<HashMap<String, Result<String, &'static str>>>,

    links: NodeMap<Memo<Link>>,
    /// Only for sections that have merges or insertions.
    tables: NodeMap<Table>,
    measures: NodeMap<Memo<Measure>>,
    written_sizes: NodeMap<Size>,
    /// The entries and items at which a value would come to contain itself.
    cycle_ends: HashSet<NodeId>,
    /// The most values and text that references add to any one section or list.
    pub(crate) most_added: Size,
    items: HashMap<NodeId, Vec<NodeId>>,
    /// The references and sections that are being resolved, each waiting for the next.
    tasks: Vec<Task>,
    /// What references found, if anything, in sections that were still merging.
    provisional: HashMap<NodeId, Option<NodeId>>,
    /// Written entries that are no part of their section's value.
    shadowed: Vec<NodeId>,
    /// How many keys merges have brought, and how many bytes those have.
    merged_members: u64,
    merged_text: u64,

    pub(crate) problems: Vec<Problem>,
    problem_counts: HashMap<&'static str, usize>,
    limits_reported: Vec<&'static Code>,
    /// How many more keys may be compared for "did you mean", so that many errors stay linear.
    comparisons_left: usize,
}

/// Leaves out what it remembers, which may be the text of a variable.
impl fmt::Debug for Resolver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let files: Vec<&str> = self.files.iter().map(|it| it.source().name()).collect();
        f.debug_struct("Resolver").field("files", &files).finish_non_exhaustive()
    }
}

#[derive(Debug, Clone, Copy)]
enum Memo<T> {
    Active,
    Done(T),
    Failed,
}

impl Resolver {
    /// A resolver that reads no variable: the value of `.[env].(NAME)` is that very text.
    pub fn new(document: impl Into<Arc<Hir>>, options: &Options) -> Resolver {
        let document: Arc<Hir> = document.into();
        let root = NodeId { file: 0, index: 0 };
        Resolver {
            options: options.clone(),
            reachable: Files::new(document.source(), options),
            suppliers: Vec::new(),
            roots_by_path: document
                .source()
                .path()
                .map(|it| (it.into(), Some(root)))
                .into_iter()
                .collect(),
            earlier: Vec::new(),
            imports: HashMap::default(),
            files: vec![document],
            variables: None,
            links: NodeMap::new(),
            tables: NodeMap::new(),
            measures: NodeMap::new(),
            written_sizes: NodeMap::new(),
            cycle_ends: HashSet::default(),
            most_added: Size::default(),
            items: HashMap::default(),
            tasks: Vec::new(),
            provisional: HashMap::default(),
            shadowed: Vec::new(),
            merged_members: 0,
            merged_text: 0,
            problems: Vec::new(),
            problem_counts: HashMap::default(),
            limits_reported: Vec::new(),
            comparisons_left: 20_000,
        }
    }

    /// Makes it read variables, where the options allow that.
    #[must_use]
    pub fn reading_env(self) -> Resolver {
        Resolver { variables: Some(HashMap::default()), ..self }
    }

    /// Hands in files that are lowered already, to be used instead of those at their paths.
    #[must_use]
    pub fn with_files(self, files: impl IntoIterator<Item = Arc<Hir>>) -> Resolver {
        let by_path: HashMap<PathBuf, Arc<Hir>> =
            files.into_iter().filter_map(|hir| Some((hir.source().path()?.into(), hir))).collect();
        self.with_supplier(move |path| by_path.get(path).cloned())
    }

    /// Like [`with_files`](Resolver::with_files), but a file is asked for only when it is needed.
    #[doc(hidden)]
    #[must_use]
    pub fn with_supplier(
        mut self,
        supplier: impl Fn(&Path) -> Option<Arc<Hir>> + Send + Sync + 'static,
    ) -> Resolver {
        self.suppliers.push(Box::new(supplier));
        self
    }

    /// The document's root section.
    pub fn root(&self) -> NodeId {
        NodeId { file: 0, index: 0 }
    }

    /// The roots of the document and of each file that it has needed so far.
    pub fn roots(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.files.len() as u32).map(|file| NodeId { file, index: 0 })
    }

    /// What is written at `id`.
    #[inline]
    pub fn node(&self, id: NodeId) -> Node<'_> {
        Node { hir: &self.files[id.file as usize], id }
    }

    /// The diagnostics of every file read so far, and of every question so far, by file and place.
    pub fn report(&self) -> Report {
        // The document comes first, whichever file has the first diagnostic.
        let is_own = |it: &Problem| it.source().is_same_file(self.files[0].source());
        let in_conflict = Vec::from_iter(self.files.iter().filter(|it| it.has_conflicts()));
        let problems = (self.problems.iter())
            .filter(|it| !in_conflict.iter().any(|hir| hir.source().is_same_file(it.source())));
        let mut report: Report = problems.clone().filter(|it| is_own(it)).cloned().collect();
        for hir in &self.files {
            hir.source().check_encoding(&self.options, &mut report);
            for diagnostic in vetted_diagnostics(hir, &self.options) {
                report.add(hir.source(), diagnostic, &self.options);
            }
        }
        report.extend(problems.filter(|it| !is_own(it)).cloned());
        report.sort();
        report
    }

    /// Whether no question so far has met a value that is too large or too deep to go through.
    #[doc(hidden)]
    pub fn is_within_limits(&self) -> bool {
        self.limits_reported.iter().all(|&it| it == codes::CHAIN_TOO_LONG)
    }

    /// Reports a diagnostic in the file of `node`.
    fn complain(&mut self, node: NodeId, diagnostic: Diagnostic) {
        if let Some(problem) = Problem::new(self.node(node).source(), diagnostic, &self.options) {
            self.keep(problem);
        }
    }

    /// Keeps `problem` for the report, unless that has too many of its code.
    fn keep(&mut self, problem: Problem) {
        let count = self.problem_counts.entry(problem.diagnostic().code().name()).or_default();
        if *count < MAX_DIAGNOSTICS {
            *count += 1;
            self.problems.push(problem);
        }
    }
}
