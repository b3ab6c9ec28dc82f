//! Diagnostics with their files and severities.

mod error;
mod render;
mod suggest;

use sdcl_syntax::{Class, Diagnostic, Label, TextRange};

pub(crate) use self::error::describe_io_error;
pub use self::error::{Error, ErrorKind, Result};
pub use self::render::printable;
pub use self::suggest::closest;
use crate::{Options, Position, Severity, Source};

/// A diagnostic in a file. It displays with the source line marked; `{:#}` adds terminal colours.
#[derive(Debug, Clone)]
pub struct Problem {
    source: Source,
    severity: Severity,
    diagnostic: Diagnostic,
    related: Vec<(Source, Label)>,
}

impl Problem {
    /// An error in `source`, whatever the diagnostic's class.
    pub fn error(source: &Source, diagnostic: Diagnostic) -> Problem {
        Problem {
            source: source.clone(),
            severity: Severity::Error,
            diagnostic,
            related: Vec::new(),
        }
    }

    /// The problem that `diagnostic` is under `options`, unless they accept it in silence.
    pub fn new(source: &Source, diagnostic: Diagnostic, options: &Options) -> Option<Problem> {
        let severity = options.severity(diagnostic.class())?;
        Some(Problem { severity, ..Problem::error(source, diagnostic) })
    }

    /// Adds a remark on a place in any file.
    #[must_use]
    pub fn with_label(mut self, source: &Source, label: Label) -> Problem {
        self.related.push((source.clone(), label));
        self
    }

    /// The file that it is in.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Where in that file it starts.
    pub fn position(&self) -> Position {
        self.source.position(self.diagnostic.range().start())
    }

    /// Whether it fails the document.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Its code, range, message and fix.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// What to do about it: the diagnostic's help, or else the ways past a fault of layout.
    pub fn help(&self) -> Option<&str> {
        let ways_on = match self.severity {
            Severity::Error => {
                "run `sdcl fmt` to fix it, or use `--lenient` (`Mode::Lenient`) to accept it"
            }
            Severity::Warning => "run `sdcl fmt` to fix it",
        };
        self.diagnostic.help().or((self.diagnostic.class() == Class::Layout).then_some(ways_on))
    }

    /// Every remark on another place, with that place's file.
    pub fn labels(&self) -> impl Iterator<Item = (&Source, &Label)> {
        let own = self.diagnostic.labels().iter().map(|label| (&self.source, label));
        own.chain(self.related.iter().map(|(source, label)| (source, label)))
    }

    /// Its places in `file`.
    pub(crate) fn ranges_in<'p>(
        &'p self,
        file: &'p Source,
    ) -> impl Iterator<Item = TextRange> + 'p {
        let labels = self.labels().map(|(source, label)| (source, label.range()));
        let places = labels.chain([(&self.source, self.diagnostic.range())]);
        places.filter(|(source, _)| source.is_same_file(file)).map(|(_, range)| range)
    }

    /// Takes its places in the file `old` to where `moved` says that they are in `new`.
    pub(crate) fn relocate(
        &mut self,
        old: &Source,
        new: &Source,
        moved: impl Fn(TextRange) -> TextRange,
    ) {
        if self.source.is_same_file(old) {
            self.source = new.clone();
            self.diagnostic.move_ranges(&moved);
        }
        for related in self.related.iter_mut().filter(|(source, _)| source.is_same_file(old)) {
            let label = Label::new(moved(related.1.range()), related.1.message().to_owned());
            *related = (new.clone(), label);
        }
    }
}

/// Problems, of one file or several. It displays the first [`Report::MAX_SHOWN`] of each file, then
/// a count; `{:#}` adds terminal colours.
#[derive(Debug, Clone, Default)]
pub struct Report {
    problems: Vec<Problem>,
}

impl Report {
    /// How many problems are shown for one file.
    pub const MAX_SHOWN: usize = 100;

    /// A report with no problems.
    pub fn new() -> Report {
        Report::default()
    }

    /// Adds a problem.
    pub fn push(&mut self, problem: Problem) {
        self.problems.push(problem);
    }

    /// Adds a diagnostic of `source`, with the severity that `options` give it.
    pub fn add(&mut self, source: &Source, diagnostic: Diagnostic, options: &Options) {
        self.problems.extend(Problem::new(source, diagnostic, options));
    }

    /// All of its problems.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Goes through its problems.
    pub fn iter(&self) -> std::slice::Iter<'_, Problem> {
        self.problems.iter()
    }

    /// Those of its problems that are errors.
    pub fn errors(&self) -> impl Iterator<Item = &Problem> {
        self.problems.iter().filter(|problem| problem.severity == Severity::Error)
    }

    /// Whether any problem is an error.
    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }

    /// How many problems it has.
    pub fn len(&self) -> usize {
        self.problems.len()
    }

    /// Whether it has no problems at all.
    pub fn is_empty(&self) -> bool {
        self.problems.is_empty()
    }

    /// Orders the problems by file, as the files first appear, and then by place.
    pub fn sort(&mut self) {
        let mut files = foldhash::HashMap::<String, usize>::default();
        self.problems.sort_by_cached_key(|problem| {
            let name = problem.source.name();
            if !files.contains_key(name) {
                files.insert(name.to_owned(), files.len());
            }
            (files[name], problem.diagnostic.range().start())
        });
    }

    /// For each run of problems in one file: those to show, and how many more there are. Errors are
    /// the last to be left out.
    #[doc(hidden)]
    pub fn shown(&self) -> impl Iterator<Item = (Vec<&Problem>, usize)> {
        self.problems.chunk_by(|a, b| a.source.name() == b.source.name()).map(|file| {
            let errors = file.iter().filter(|it| it.severity == Severity::Error).count();
            let mut room_for_warnings = 0..Report::MAX_SHOWN.saturating_sub(errors);
            let fits = |it: &&Problem| {
                it.severity == Severity::Error || room_for_warnings.next().is_some()
            };
            let shown = file.iter().filter(fits).take(Report::MAX_SHOWN).collect();
            (shown, file.len().saturating_sub(Report::MAX_SHOWN))
        })
    }
}

impl FromIterator<Problem> for Report {
    fn from_iter<I: IntoIterator<Item = Problem>>(problems: I) -> Report {
        Report { problems: problems.into_iter().collect() }
    }
}

impl Extend<Problem> for Report {
    fn extend<I: IntoIterator<Item = Problem>>(&mut self, problems: I) {
        self.problems.extend(problems);
    }
}

impl IntoIterator for Report {
    type Item = Problem;
    type IntoIter = std::vec::IntoIter<Problem>;

    fn into_iter(self) -> Self::IntoIter {
        self.problems.into_iter()
    }
}

impl<'r> IntoIterator for &'r Report {
    type Item = &'r Problem;
    type IntoIter = std::slice::Iter<'r, Problem>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
