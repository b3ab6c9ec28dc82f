//! A document that is ready to be evaluated, with the files that it includes.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use foldhash::HashMap;
use sdcl_hir::{ErrorKind, Files, Problem, Report, toolkit};
use sdcl_syntax::{MAX_DEPTH, TextRange};
use serde::de::DeserializeOwned;

use crate::data::Data;
use crate::evaluate::{Evaluation, evaluate};
use crate::morph::{Include, MorphId, Morphs};
use crate::{
    Error, IntoKeyPath, KeyPath, Loaded, Map, Options, Result, Source, SyntaxNode, Value, grammar,
    lower,
};

/// A parsed SCC document. Evaluating it reads no file, and may be done from several threads.
pub struct Program {
    pub(crate) options: Options,
    /// The document comes first.
    pub(crate) files: Vec<File>,
    pub(crate) morphs: Morphs,
    /// For each of the morphs' includes: its file, or why there is none.
    pub(crate) included: Vec<Result<usize, Box<Problem>>>,
}

pub(crate) struct File {
    pub(crate) source: Source,
    /// `None` if it has errors.
    pub(crate) root: Option<MorphId>,
    pub(crate) report: Report,
}

impl Program {
    /// Parses `source`, and reads the files that it includes. What is wrong with one of those is
    /// an error only in an evaluation that reaches it.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Document`] if the document's own text has errors.
    pub fn new(source: &Source, options: &Options) -> Result<Program> {
        let program = Program::read(source, options);
        Loaded::new(Some(()), program.files[0].report.clone())?;
        Ok(program)
    }

    /// Reads and parses a file.
    ///
    /// # Errors
    ///
    /// As for [`Source::open`] and [`Program::new`].
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Program> {
        Program::new(&Source::open(path, options)?, options)
    }

    /// The document's value with these variables.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Document`] if the evaluation meets errors; [`ErrorKind::Unrepresentable`] if a
    /// variable nests too deep, or has NaN or an infinity.
    pub fn evaluate(&self, variables: &Map) -> Result<Loaded<Value>> {
        let Evaluation { data, report, .. } = self.run(variables)?;
        Loaded::new((!report.has_errors()).then(|| data.to_value()), report)
    }

    /// The value at `path` with these variables.
    ///
    /// # Errors
    ///
    /// As for [`evaluate`](Program::evaluate), and [`ErrorKind::InvalidPath`] or
    /// [`ErrorKind::NotFound`] for the path.
    pub fn get(&self, path: impl IntoKeyPath, variables: &Map) -> Result<Loaded<Value>> {
        let path = path.into_key_path()?;
        let (value, warnings) = self.evaluate(variables)?.into_parts();
        let part = toolkit::select(value, path.segments(), &path, &self.files[0].source)?;
        Loaded::new(Some(part), warnings)
    }

    /// The document's value with these variables, as a `T`.
    ///
    /// # Errors
    ///
    /// As for [`evaluate`](Program::evaluate), and [`ErrorKind::Type`] at the morph that set a
    /// value which does not fit.
    pub fn load<T: DeserializeOwned>(&self, variables: &Map) -> Result<Loaded<T>> {
        let Evaluation { data, report, .. } = self.run(variables)?;
        let (data, warnings) = Loaded::new(Some(data), report)?.into_parts();
        let loaded =
            toolkit::from_written_value(&data.to_value(), &KeyPath::root(), |path, at| match data
                .origin_of(path)
            {
                Some(id) => Problem::error(self.source_of(id), at(self.morphs.all[id].range)),
                None => Problem::error(&self.files[0].source, at(TextRange::default())),
            });
        Loaded::new(Some(loaded?), warnings)
    }

    /// What is wrong whatever the variables are, and what would be wrong whenever a selector or a
    /// loop applied its morph.
    pub fn check(&self) -> Report {
        evaluate(self, Data::Unknown).report
    }

    pub(crate) fn run(&self, variables: &Map) -> Result<Evaluation> {
        let variables = Data::from_map(variables, 0).ok_or_else(|| {
            let message = format!(
                "a variable nests deeper than {MAX_DEPTH} levels, or has NaN or an infinity"
            );
            Error::new(ErrorKind::Unrepresentable, message)
        })?;
        Ok(evaluate(self, variables))
    }

    /// Like [`new`](Program::new), but keeps the document's errors for an evaluation to report.
    pub(crate) fn read(source: &Source, options: &Options) -> Program {
        let mut this = Program {
            options: options.clone(),
            files: Vec::new(),
            morphs: Morphs::default(),
            included: Vec::new(),
        };
        let files = Files::new(source, options);
        let mut by_path = HashMap::from_iter(source.path().map(|path| (path.to_owned(), 0)));
        this.add(source.clone());
        while let Some(include) = this.morphs.includes.get(this.included.len()).cloned() {
            let file = this.include(include, &files, &mut by_path);
            this.included.push(file);
        }
        this
    }

    fn include(
        &mut self,
        Include { from, name, range }: Include,
        files: &Files,
        by_path: &mut HashMap<PathBuf, usize>,
    ) -> Result<usize, Box<Problem>> {
        let from = &self.files[from].source;
        let path = files.locate(from, &name, range)?;
        if let Some(&file) = by_path.get(&path) {
            return Ok(file);
        }
        let source = files.read(&path, from, range)?;
        by_path.insert(path, self.files.len());
        self.add(source);
        Ok(self.files.len() - 1)
    }

    fn add(&mut self, source: Source) {
        let (green, mut report) = toolkit::parse(&source, &self.options, grammar::tree);
        let (tree, file) = (SyntaxNode::new_root(green), self.files.len());
        let (root, diagnostics) = match report.has_errors() {
            true => (None, Vec::new()),
            false => lower::lower(tree, source.text(), file, &mut self.morphs),
        };
        diagnostics.into_iter().for_each(|it| report.add(&source, it, &self.options));
        report.sort();
        self.files.push(File { root: root.filter(|_| !report.has_errors()), source, report });
    }

    pub(crate) fn source_of(&self, morph: MorphId) -> &Source {
        &self.files[self.morphs.all[morph].file].source
    }
}

/// Parses SCC text, which may include no file.
impl FromStr for Program {
    type Err = Error;

    fn from_str(text: &str) -> Result<Program> {
        Program::new(&Source::new(text), &Options::new())
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Program").field(&self.files[0].source.name()).finish()
    }
}
