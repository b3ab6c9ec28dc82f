//! SCC for the command line and the language server.

use std::fmt;

use foldhash::HashSet;
use sdcl_hir::toolkit::{self, Budget};
use sdcl_hir::{KeyPath, Report, Segment};
use sdcl_syntax::toolkit::Dump;

use crate::data::{Data, Slot};
use crate::evaluate::Note;
use crate::{Language, Loaded, Map, Options, Program, Result, Source, SyntaxNode, Value, grammar};

/// SCC as a [`Language`]. The default has no variables.
#[derive(Debug, Clone, Default)]
pub struct Scc {
    variables: Map,
}

impl Scc {
    /// SCC that evaluates with `variables`. If there are any, it also checks with them.
    pub fn with_variables(variables: Map) -> Scc {
        Scc { variables }
    }
}

impl toolkit::Sealed for Scc {}

impl Language for Scc {
    fn name(&self) -> &'static str {
        "scc"
    }

    fn dump(&self, source: &Source, options: &Options) -> (Box<dyn fmt::Display>, Report) {
        let (green, report) = toolkit::parse(source, options, grammar::tree);
        (Box::new(Dump(SyntaxNode::new_root(green))), report)
    }

    fn check(&self, source: &Source, options: &Options) -> Report {
        let program = Program::read(source, options);
        let report = program.check();
        if self.variables.is_empty() || report.has_errors() {
            return report;
        }
        let evaluated = program.run(&self.variables).map(|it| it.report);
        report.into_iter().chain(evaluated.iter().flat_map(Report::errors).cloned()).collect()
    }

    fn get(&self, source: &Source, path: &KeyPath, options: &Options) -> Result<Loaded<Value>> {
        Program::new(source, options)?.get(path, &self.variables)
    }

    fn comments(&self, source: &Source, options: &Options) -> Vec<(KeyPath, String)> {
        let program = Program::read(source, options);
        let Ok(evaluation) = program.run(&self.variables) else { return Vec::new() };
        let written = program.linked.files.iter().map(|it| it.source.text().len() as u64).sum();
        let mut comments = Comments {
            program: &program,
            notes: &evaluation.notes,
            budget: Budget::new(options, written, written),
            path: Vec::new(),
            found: Vec::new(),
        };
        comments.inside(&evaluation.data);
        comments.found
    }
}

/// Collects the comments in a value, until copies of them pass the limit of expansion.
struct Comments<'a> {
    program: &'a Program,
    notes: &'a [Note],
    budget: Budget,
    path: Vec<Segment>,
    found: Vec<(KeyPath, String)>,
}

impl Comments<'_> {
    fn inside(&mut self, data: &Data) -> Option<()> {
        match data {
            Data::Object(it) => it
                .fields
                .iter()
                .try_for_each(|(key, slot)| self.of(Segment::Key(key.clone()), slot)),
            Data::Array(it) => (0..)
                .zip(&it.items)
                .try_for_each(|(index, slot)| self.of(Segment::Index(index), slot)),
            _ => Some(()),
        }
    }

    fn of(&mut self, segment: Segment, slot: &Slot) -> Option<()> {
        self.path.push(segment);
        let notes = std::iter::successors(slot.note(), |&it| self.notes[it].earlier);
        let latest_first: Vec<_> = notes.map(|it| self.notes[it].morph).collect();
        if !latest_first.is_empty() {
            let mut seen = HashSet::default();
            let distinct = latest_first.iter().rev().filter(|&it| seen.insert(it));
            let mut text: String =
                distinct.map(|&it| self.program.linked.morphs.all[it].comment.as_str()).collect();
            text.pop();
            self.budget.spend(latest_first.len() + self.path.len(), text.len()).ok()?;
            self.found.push((self.path.iter().cloned().collect(), text));
        }
        self.inside(&slot.data)?;
        self.path.pop();
        Some(())
    }
}
