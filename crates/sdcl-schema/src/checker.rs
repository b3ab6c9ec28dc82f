//! Finds the schema of each document, and checks the document against it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use foldhash::HashMap;
use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Files, Language, Options, Problem, Report, Resolver, Result, Sdcl, Source};
use sdcl_syntax::{Diagnostic, Label, TextRange, excerpt};

use crate::associations::Associations;
use crate::directive::directive;
use crate::instance::Instance;
use crate::load::Schema;
use crate::{codes, violations};

type Found = Result<Arc<Schema>, Box<Problem>>;

/// Checks documents, each against the JSON Schema that its `#:schema` comment names.
///
/// A schema is compiled once, and again only if one of its files changes. All of them are read
/// through the options' [`Loader`](sdcl_hir::Loader).
#[derive(Debug, Default)]
pub struct Checker {
    given: Option<Arc<Schema>>,
    associations: Associations,
    compiled: Mutex<HashMap<PathBuf, Arc<Schema>>>,
}

impl Checker {
    /// A checker that uses the schema which each document names, if any.
    pub fn new() -> Checker {
        Checker::default()
    }

    /// A checker that uses the schema at `path`, whatever a document names. Only
    /// [`associate`](Checker::associate) gives a document another.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io) if it can't be read; [`Document`](crate::ErrorKind::Document)
    /// if it, or a schema that it refers to, is not sound.
    pub fn with_schema(path: impl AsRef<Path>, options: &Options) -> Result<Checker> {
        let schema = Schema::compile(Source::open(path, options)?, options)?;
        Ok(Checker { given: Some(Arc::new(schema)), ..Checker::default() })
    }

    /// Gives the files that match `pattern` the schema at `path`, unless they name a local one
    /// themselves. A pattern such as `*.app.sdcl` is for a file's name, and one with a `/` for its
    /// path from the current folder. Of several that match, the longest counts.
    ///
    /// # Errors
    ///
    /// As for [`with_schema`](Checker::with_schema), and [`Usage`](crate::ErrorKind::Usage) if
    /// `pattern` is not one.
    pub fn associate(
        &mut self,
        pattern: &str,
        path: impl AsRef<Path>,
        options: &Options,
    ) -> Result<()> {
        let source = Source::open(&path, options)?;
        let path = source.path().unwrap_or(path.as_ref()).to_owned();
        self.compile(&path, options, || Ok(source))?;
        let here = options.current_loader().locate(Path::new(".")).unwrap_or_default();
        self.associations.add(&here, pattern, path)
    }

    /// Like [`associate`](Checker::associate), with both from `folder`. The schema is not read yet.
    #[doc(hidden)]
    pub fn associate_in(&mut self, folder: &Path, pattern: &str, path: &Path) -> Result<()> {
        self.associations.add(folder, pattern, folder.join(path))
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
        match (!report.has_errors()).then(|| self.assigned(source, options)).flatten() {
            None => {}
            Some(Err(problem)) => report.push(*problem),
            Some(Ok(schema)) => match Instance::of_language(language, source, options) {
                Ok(instance) => report.extend(
                    violations::find(&schema, &instance).into_iter().map(|it| it.at_start(source)),
                ),
                Err(error) => report.extend(error.report().errors().cloned()),
            },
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

    /// The schema that applies to `source`, if any does. The problem may be just a warning.
    #[doc(hidden)]
    pub fn schema_of(&self, source: &Source, options: &Options) -> Option<Found> {
        let Some(at) = directive(source.text()).filter(|_| self.given.is_none()) else {
            return self.assigned(source, options);
        };
        let name = &source.text()[at];
        let help = "save the schema beside this file, and write `#:schema ./app.schema.json`";
        if name.contains("://") {
            return self.assigned(source, options).or_else(|| {
                let message = format!(
                    "`{}` was not loaded, because sdcl never uses the network",
                    excerpt(name)
                );
                let help =
                    format!("to check against it, {help}; or pass a local copy to `--schema`");
                let warning = Diagnostic::new(codes::REMOTE_SCHEMA, at, message).with_help(help);
                Problem::new(source, warning, options).map(|it| Err(Box::new(it)))
            });
        }
        if name.is_empty() {
            let fault = Diagnostic::new(codes::INVALID_SCHEMA, at, "`#:schema` needs a file name");
            return Some(Err(Box::new(Problem::error(source, fault.with_help(help)))));
        }
        Some(self.load(source, name, at, options))
    }

    /// The schema that the caller gave `source`.
    fn assigned(&self, source: &Source, options: &Options) -> Option<Found> {
        let Some(path) = self.associations.schema_for(source, options) else {
            return self.given.clone().map(Ok);
        };
        Some(self.compile(path, options, || {
            Source::open(path, options).map_err(|error| {
                let message = format!("this file's schema is not usable: {}", error.message());
                let fault = Diagnostic::new(codes::INVALID_SCHEMA, TextRange::default(), message);
                Box::new(Problem::error(source, fault))
            })
        }))
    }

    /// The schema that `from` names at `at`.
    fn load(&self, from: &Source, name: &str, at: TextRange, options: &Options) -> Found {
        let files = Files::new(from, options);
        let path = files.locate(from, name, at)?;
        self.compile(&path, options, || files.read(&path, from, at)).map_err(
            |problem| match problem.source().is_same_file(from) {
                true => problem,
                false => {
                    Box::new(problem.with_label(from, Label::new(at, "the schema is named here")))
                }
            },
        )
    }

    /// The schema at `path`. Unless it is known already, `read` gives its file.
    fn compile(
        &self,
        path: &Path,
        options: &Options,
        read: impl FnOnce() -> Result<Source, Box<Problem>>,
    ) -> Found {
        let known = self.compiled.lock().ok().and_then(|it| it.get(path).cloned());
        if let Some(schema) = known.filter(|it| it.is_current(options)) {
            return Ok(schema);
        }
        let schema = Arc::new(Schema::compile(read()?, options)?);
        if let Ok(mut compiled) = self.compiled.lock() {
            compiled.insert(path.into(), schema.clone());
        }
        Ok(schema)
    }
}
