//! Puts every problem that fails a file at a place in that file.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};
use sdcl_hir::{NodeId, Origin, Problem, Report, Resolver, Severity, Source};
use sdcl_syntax::{Code, Fix, TextRange, TextSize};

use crate::{Location, Workspace};

/// More than this would slow an editor, and tell nothing more.
const MOST_DIAGNOSTICS: usize = 1000;

/// A problem as an editor shows it in one file. An error in another file that this one needs is
/// shown at the reference that leads there.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct FileDiagnostic {
    /// Where it is shown.
    pub range: TextRange,
    /// Whether it fails the file.
    pub severity: Severity,
    /// Its kind.
    pub code: &'static Code,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// Remarks on other places, in any file.
    pub labels: Vec<(Location, String)>,
    /// A repair in this file.
    pub fix: Option<Fix>,
}

pub(crate) fn place(
    workspace: &Workspace,
    source: &Source,
    report: &Report,
    resolver: impl Fn() -> Option<Resolver>,
) -> Vec<FileDiagnostic> {
    // A text that is too large or can't be decoded comes with its name alone.
    let is_own = |problem: &Problem| match problem.source().path() {
        Some(_) => problem.source().is_same_file(source),
        None => problem.source().name() == source.name(),
    };
    let path_of = |other: &Source| {
        other.path().map_or_else(
            || workspace.real_path(&workspace.home().join(other.name())),
            Path::to_owned,
        )
    };
    let warnings = report.problems().iter().filter(|it| it.severity() != Severity::Error);
    let shown = report.errors().chain(warnings.filter(|it| is_own(it))).take(MOST_DIAGNOSTICS);
    let mut doors = None;
    let mut placed = Vec::new();
    for problem in shown {
        let mut diagnostic = FileDiagnostic::new(problem);
        if !is_own(problem) {
            let doors = doors.get_or_insert_with(|| resolver().map(|it| doors_of(workspace, it)));
            let door = doors.as_ref().and_then(|it| it.get(&path_of(problem.source())).copied());
            let door = door.or_else(|| mention(source, problem.source()));
            diagnostic.bring_home(problem, source, door.unwrap_or_default());
        }
        placed.push(diagnostic);
    }
    placed.sort_by_key(|it| it.range.start());
    placed
}

impl FileDiagnostic {
    pub(crate) fn new(problem: &Problem) -> FileDiagnostic {
        let diagnostic = problem.diagnostic();
        let labels = problem.labels().map(|(source, label)| {
            (Location { source: source.clone(), range: label.range() }, label.message().to_owned())
        });
        FileDiagnostic {
            range: diagnostic.range(),
            severity: problem.severity(),
            code: diagnostic.code(),
            message: diagnostic.message().into(),
            help: problem.help().map(Into::into),
            labels: labels.collect(),
            fix: diagnostic.fix().cloned(),
        }
    }

    /// Moves it to its first remark on `home`, or else to `door`.
    fn bring_home(&mut self, problem: &Problem, home: &Source, door: TextRange) {
        let remark = self.labels.iter().position(|(at, _)| at.source.is_same_file(home));
        let range = remark.map_or(door, |it| self.labels.remove(it).0.range);
        let (source, at) = (problem.source(), problem.position());
        if source.path().is_some() {
            let cause = Location { source: source.clone(), range: self.range };
            self.labels.insert(0, (cause, self.message.clone()));
        }
        self.message = format!("{}:{at}: {}", source.name(), self.message);
        (self.range, self.fix) = (range, None);
    }
}

/// For each file that the document reaches, the first of its references that leads there.
fn doors_of(workspace: &Workspace, mut resolver: Resolver) -> HashMap<PathBuf, TextRange> {
    resolver.check(resolver.root());
    let read: HashSet<NodeId> = resolver.roots().collect();
    let mut doors = HashMap::default();
    let mut queue = VecDeque::from([(resolver.root(), None)]);
    while let Some((root, door)) = queue.pop_front() {
        let (root, mut names) = (resolver.node(root), HashSet::default());
        let external = root.references_in_file().filter_map(|node| {
            let reference = node.reference()?;
            let Origin::File(name) = reference.origin() else { return None };
            let path = names.insert(name).then(|| workspace.locate(root.source(), name))??;
            Some((node.id(), door.or(reference.origin_range())?, path))
        });
        for (reference, door, path) in external.collect::<Vec<_>>() {
            if let Entry::Vacant(unseen) = doors.entry(path) {
                unseen.insert(door);
                let root = resolver
                    .root_for(reference)
                    .filter(|it| read.contains(it) && *it != resolver.root());
                queue.extend(root.map(|root| (root, Some(door))));
            }
        }
    }
    doors
}

/// Where `home` first spells the name of a file. Other languages don't tell which line reads it.
fn mention(home: &Source, other: &Source) -> Option<TextRange> {
    let name = Path::new(other.name()).file_name()?.to_str()?;
    let start = TextSize::try_from(home.text().find(name)?).ok()?;
    Some(TextRange::at(start, TextSize::of(name)))
}
