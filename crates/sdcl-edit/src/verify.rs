//! The checks that an edit must pass before it counts.

use foldhash::{HashMap, HashSet};
use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{Error, ErrorKind, Map, Problem, Report, Result, Severity, Value, codes};
use sdcl_syntax::{Class, Code, MAX_DIAGNOSTICS};

use crate::draft::{Draft, Workspace};
use crate::refusal::refusal;
use crate::revision::Revision;

const CLASSES: [Class; 4] = [Class::Error, Class::Layout, Class::Addition, Class::Warning];

/// How many diagnostics of each of [`CLASSES`] the parser has.
pub(crate) struct SyntaxFaults([usize; 4]);

impl SyntaxFaults {
    pub(crate) fn of(doc: &Revision) -> SyntaxFaults {
        let diagnostics = doc.snapshot.parse().diagnostics();
        SyntaxFaults(
            CLASSES.map(|class| diagnostics.iter().filter(|it| it.class() == class).count()),
        )
    }

    /// Refuses an edit that adds a syntax error, or the first fault of a class that fails the document.
    pub(crate) fn refuse_more(&self, doc: &Revision) -> Result<()> {
        let is_worse = |&(class, (old, new)): &(Class, (usize, usize))| match class {
            Class::Error => new > old,
            // Lenient mode reads a fault of layout, but the file's other readers may not.
            _ if class != Class::Layout && doc.options.severity(class) != Some(Severity::Error) => {
                false
            }
            _ => old == 0 && new > 0,
        };
        let counts = self.0.into_iter().zip(SyntaxFaults::of(doc).0);
        let Some((class, _)) = CLASSES.into_iter().zip(counts).find(is_worse) else {
            return Ok(());
        };
        let faults = doc.snapshot.parse().diagnostics().iter().filter(|it| it.class() == class);
        Err(would_break(faults.map(|it| Problem::error(doc.source(), it.clone())).collect()))
    }
}

/// The errors of a workspace, without their places, which would hold on to the text.
#[derive(Default)]
pub(crate) struct Errors {
    counts: HashMap<&'static Code, usize>,
    messages: HashSet<String>,
}

impl Errors {
    pub(crate) fn of(draft: &Draft<'_>) -> Errors {
        Errors::among(&errors(draft))
    }

    fn among(problems: &[Problem]) -> Errors {
        let mut errors = Errors::default();
        for diagnostic in problems.iter().map(Problem::diagnostic) {
            *errors.counts.entry(diagnostic.code()).or_default() += 1;
            errors.messages.insert(diagnostic.message().into());
        }
        errors
    }

    /// Refuses an edit after which there are more errors of some code than these.
    pub(crate) fn refuse_more(&self, draft: &Draft<'_>) -> Result<()> {
        let after = errors(draft);
        let counts = Errors::among(&after).counts;
        let is_uncounted = |it: &&Problem| {
            let code = it.diagnostic().code();
            code.class() == Class::Error && counts[code] >= MAX_DIAGNOSTICS
        };
        let mut uncounted = after.iter().filter(is_uncounted).peekable();
        if uncounted.peek().is_some() {
            let why = "the file would have too many errors to check that the edit causes none";
            return Err(
                refusal(why).with_report(uncounted.take(Report::MAX_SHOWN).cloned().collect())
            );
        }
        let has_grown = |it: &Problem| {
            let code = it.diagnostic().code();
            counts.get(code) > self.counts.get(code)
        };
        let (old, new): (Report, Report) = (after.into_iter().filter(has_grown))
            .partition(|it| self.messages.contains(it.diagnostic().message()));
        match (new.is_empty(), old.is_empty()) {
            (true, true) => Ok(()),
            (true, false) => Err(would_break(old)),
            (false, _) => Err(would_break(new)),
        }
    }
}

fn errors(draft: &Draft<'_>) -> Vec<Problem> {
    // Text that may reach no file can still be given a reference to one.
    let has_path = draft.doc.source().path().is_some();
    let counts = |it: &&Problem| has_path || it.diagnostic().code() != codes::FILE_DENIED;
    draft.report().errors().filter(counts).cloned().collect()
}

fn would_break(report: Report) -> Error {
    refusal("that would cause the errors below").with_report(report)
}

/// The value of each file of the workspace, with null for whatever has an error.
pub(crate) fn values(Workspace { resolver, roots }: &mut Workspace) -> Result<Vec<Value>> {
    roots.iter().for_each(|&root| _ = resolver.check(root));
    let too_large = |it: &Problem| it.diagnostic().code() == codes::EXPANSION_TOO_LARGE;
    let report: Report = resolver.report().into_iter().filter(too_large).collect();
    match report.is_empty() {
        true => Ok(roots.iter().map(|&root| best_value(resolver.view(root))).collect()),
        false => Err(Error::from_report(ErrorKind::Document, report)),
    }
}

/// The value of a view that is within the limits, with null for whatever has an error.
pub(crate) fn best_value(view: View<'_>) -> Value {
    match view.content() {
        _ if view.is_sound() => view.to_value().unwrap_or_default(),
        _ if view.is_borrowed() => Value::Null,
        Content::List(items) => items.map(best_value).collect(),
        Content::Section(entries) => {
            entries.map(|(key, it)| (key, best_value(it))).collect::<Map>().into()
        }
        _ => Value::Null,
    }
}
