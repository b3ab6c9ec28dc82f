//! A document that is ready to be evaluated, with the files that it includes.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use sdcl_hir::{ErrorKind, Problem, Report, toolkit};
use sdcl_syntax::{MAX_DEPTH, TextRange};
use serde::de::DeserializeOwned;

use crate::data::Data;
use crate::evaluate::{Evaluation, evaluate};
use crate::linked::Linked;
use crate::{Error, IntoKeyPath, KeyPath, Loaded, Map, Options, Result, Source, Value};

/// A parsed SCC document. Evaluating it reads no file, and may be done from several threads.
pub struct Program {
    pub(crate) linked: Linked,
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
        Loaded::new(Some(()), program.linked.files[0].report.clone())?;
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
        let part = toolkit::select(value, path.segments(), &path, &self.linked.files[0].source)?;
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
                Some(id) => {
                    Problem::error(self.linked.source_of(id), at(self.linked.morphs.all[id].range))
                }
                None => Problem::error(&self.linked.files[0].source, at(TextRange::default())),
            });
        Loaded::new(Some(loaded?), warnings)
    }

    /// What is wrong whatever the variables are, and what would be wrong whenever a selector or a
    /// loop applied its morph.
    pub fn check(&self) -> Report {
        evaluate(&self.linked, Data::Unknown).report
    }

    pub(crate) fn run(&self, variables: &Map) -> Result<Evaluation> {
        let variables = Data::from_map(variables, 0).ok_or_else(|| {
            let message = format!(
                "a variable nests deeper than {MAX_DEPTH} levels, or has NaN or an infinity"
            );
            Error::new(ErrorKind::Unrepresentable, message)
        })?;
        Ok(evaluate(&self.linked, variables))
    }

    /// Like [`new`](Program::new), but keeps the document's errors for an evaluation to report.
    pub(crate) fn read(source: &Source, options: &Options) -> Program {
        Program { linked: Linked::read(source, options) }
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
        f.debug_tuple("Program").field(&self.linked.files[0].source.name()).finish()
    }
}
