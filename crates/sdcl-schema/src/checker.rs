//! Finds the schema of each document, and checks the document against it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use foldhash::HashMap;
use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Files, Language, Options, Problem, Report, Resolver, Result, Sdcl, Source};
use sdcl_syntax::{Diagnostic, Label, TextRange, excerpt};

use crate::directive::directive;
use crate::instance::Instance;
use crate::load::Schema;
use crate::{codes, violations};

/// Checks documents, each against the JSON Schema that its `#:schema` comment names.
///
/// A schema is compiled once, and again only if one of its files changes. All of them are read
/// through the options' [`Loader`](sdcl_hir::Loader).
#[derive(Debug, Default)]
pub struct Checker {
    given: Option<Arc<Schema>>,
    compiled: Mutex<HashMap<PathBuf, Arc<Schema>>>,
}

impl Checker {
    /// A checker that uses the schema which each document names, if any.
    pub fn new() -> Checker {
        Checker::default()
    }

    /// A checker that uses the schema at `path`, whatever a document names.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io) if it can't be read; [`Document`](crate::ErrorKind::Document)
    /// if it, or a schema that it refers to, is not sound.
    pub fn with_schema(path: impl AsRef<Path>, options: &Options) -> Result<Checker> {
        let schema = Schema::compile(Source::open(path, options)?, options)?;
        Ok(Checker { given: Some(Arc::new(schema)), ..Checker::default() })
    }

    /// Everything that is wrong with a document, in itself and by its schema. It reads no variable.
    ///
    /// Only SDCL has `#:schema`, and only there do errors point at values. In another language
    /// they name the value's path.
    pub fn check(&self, language: &dyn Language, source: &Source, options: &Options) -> Report {
        if language.name() == Sdcl.name() && source.check_size(options).is_ok() {
            return self
                .check_snapshot(&Snapshot::new(source.clone()), options, |resolver| resolver);
        }
        let mut report = language.check(source, options);
        if let Some(schema) = self.given.as_ref().filter(|_| !report.has_errors()) {
            match Instance::of_language(language, source, options) {
                Ok(instance) => report.extend(
                    violations::find(schema, &instance).into_iter().map(|it| it.at_start(source)),
                ),
                Err(error) => report.extend(error.report().errors().cloned()),
            }
        }
        report
    }

    /// Like [`check`](Checker::check), for a text that has been checked before. `prepare` is that of
    /// [`Snapshot::report`].
    #[doc(hidden)]
    pub fn check_snapshot(
        &self,
        snapshot: &Snapshot,
        options: &Options,
        prepare: impl Fn(Resolver) -> Resolver,
    ) -> Report {
        let mut report = snapshot.report(options, &prepare);
        match self.schema_of(snapshot.source(), options) {
            None => return report,
            Some(Err(problem)) => report.push(*problem),
            Some(Ok(schema)) => {
                let resolver = &mut prepare(snapshot.resolver(options));
                if let Some(instance) = Instance::of_document(resolver) {
                    let found = violations::find(&schema, &instance);
                    report.extend(found.into_iter().map(|it| it.at_its_text(resolver)));
                }
            }
        }
        report.sort();
        report
    }

    /// The schema that applies to `source`, if any does.
    #[doc(hidden)]
    pub fn schema_of(
        &self,
        source: &Source,
        options: &Options,
    ) -> Option<Result<Arc<Schema>, Box<Problem>>> {
        let named = || Some(self.load(source, directive(source.text())?, options));
        self.given.clone().map(Ok).or_else(named)
    }

    fn load(
        &self,
        from: &Source,
        at: TextRange,
        options: &Options,
    ) -> Result<Arc<Schema>, Box<Problem>> {
        let name = &from.text()[at];
        if name.is_empty() || name.contains("://") {
            let message = match name {
                "" => "`#:schema` names no file".into(),
                _ => format!("`{}` is not read: schemas are local files", excerpt(name)),
            };
            let help = "save the schema beside this file, and write `#:schema ./app.schema.json`";
            let diagnostic = Diagnostic::new(codes::INVALID_SCHEMA, at, message).with_help(help);
            return Err(Box::new(Problem::error(from, diagnostic)));
        }
        let files = Files::new(from, options);
        let path = files.locate(from, name, at)?;
        let known = self.compiled.lock().ok().and_then(|it| it.get(&path).cloned());
        if let Some(schema) = known.filter(|it| it.is_current(options)) {
            return Ok(schema);
        }
        let named_here = |problem: Box<Problem>| {
            Box::new(problem.with_label(from, Label::new(at, "the schema is named here")))
        };
        let schema = Schema::compile(files.read(&path, from, at)?, options).map_err(named_here)?;
        let schema = Arc::new(schema);
        if let Ok(mut compiled) = self.compiled.lock() {
            compiled.insert(path, schema.clone());
        }
        Ok(schema)
    }
}
