//! Puts every problem that fails a file at a place in that file.

use foldhash::HashMap;
use sdcl_hir::{NodeId, Origin, Problem, Report, Resolver, Severity, Source};
use sdcl_syntax::{Code, Fix, TextRange};

use crate::{FileId, Location};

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
    source: &Source,
    report: &Report,
    mut resolver: Option<&mut Resolver>,
) -> Vec<FileDiagnostic> {
    let is_own = |problem: &Problem| problem.source().is_same_file(source);
    let warnings = report.problems().iter().filter(|it| it.severity() != Severity::Error);
    let shown = report.errors().chain(warnings.filter(|it| is_own(it))).take(MOST_DIAGNOSTICS);
    let mut doors = None;
    let mut placed = Vec::new();
    for problem in shown {
        let mut diagnostic = FileDiagnostic::new(problem);
        if !is_own(problem) {
            let doors = doors.get_or_insert_with(|| resolver.take().map(doors_of));
            let door = doors.as_ref().and_then(|it| it.get(problem.source().name()).copied());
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
        self.message = format!("{}:{}:{}: {}", source.name(), at.line, at.column, self.message);
        (self.range, self.fix) = (range, None);
    }
}

/// For the name of each file that the document reaches, the first of its references that leads there.
fn doors_of(resolver: &mut Resolver) -> HashMap<String, TextRange> {
    let read: Vec<NodeId> = resolver.roots().collect();
    let mut doors = HashMap::default();
    let mut seen = foldhash::HashSet::from_iter([FileId::of(resolver.node(read[0]).source())]);
    let mut queue = std::collections::VecDeque::from([(read[0], None)]);
    while let Some((root, door)) = queue.pop_front() {
        let external = resolver.node(root).references_in_file().filter_map(|node| {
            let reference = node.reference()?;
            let Origin::File(name) = reference.origin() else { return None };
            Some((node.id(), reference.origin_range()?, name.trim_start_matches("./").to_owned()))
        });
        for (reference, range, name) in external.collect::<Vec<_>>() {
            let door = door.unwrap_or(range);
            // A file that could not be decoded has a name, but no root.
            doors.entry(name).or_insert(door);
            let Some(root) = resolver.root_for(reference) else { continue };
            let source = resolver.node(root).source();
            if read.contains(&root) && seen.insert(FileId::of(source)) {
                doors.insert(source.name().to_owned(), door);
                queue.push_back((root, Some(door)));
            }
        }
    }
    doors
}
