//! Evaluates or checks a whole document in one call.

use std::str::FromStr;

use crate::{
    Error, ErrorKind, Hir, IntoKeyPath, KeyPath, NodeId, Options, Report, Resolver, Result, Source,
    Value,
};

/// What was loaded, and the warnings on the way.
#[derive(Debug, Clone)]
pub struct Loaded<T> {
    value: T,
    warnings: Report,
}

impl<T> Loaded<T> {
    /// `value` with its warnings, or else the error that `report` amounts to. A value may be
    /// missing only because of an error in the report.
    #[doc(hidden)]
    pub fn new(value: Option<T>, report: Report) -> Result<Loaded<T>> {
        match value {
            Some(value) if !report.has_errors() => Ok(Loaded { value, warnings: report }),
            _ => Err(Error::from_report(ErrorKind::Document, report)),
        }
    }

    /// The same warnings with another value.
    #[doc(hidden)]
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Loaded<U> {
        Loaded { value: change(self.value), warnings: self.warnings }
    }

    /// What was loaded.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// The warnings.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    /// What was loaded, without the warnings.
    pub fn into_value(self) -> T {
        self.value
    }

    /// What was loaded, and the warnings.
    pub fn into_parts(self) -> (T, Report) {
        (self.value, self.warnings)
    }
}

/// The value of a document.
///
/// # Errors
///
/// [`ErrorKind::Document`], whose report lists everything that is wrong with it.
pub fn evaluate(source: &Source, options: &Options) -> Result<Loaded<Value>> {
    get(source, KeyPath::root(), options)
}

/// The value at `path`. Only what it needs is evaluated.
///
/// # Errors
///
/// [`ErrorKind::InvalidPath`] or [`ErrorKind::NotFound`] for the path; [`ErrorKind::Document`] for
/// an error in that value, or one of syntax anywhere.
pub fn get(source: &Source, path: impl IntoKeyPath, options: &Options) -> Result<Loaded<Value>> {
    let (mut resolver, node) = find(source, &path.into_key_path()?, options)?;
    Loaded::new(resolver.evaluate(node), resolver.report())
}

/// A resolver that reads variables, and the node at `path`, whose value has passed its check.
pub fn checked(
    source: &Source,
    path: &KeyPath,
    options: &Options,
) -> Result<Loaded<(Resolver, NodeId)>> {
    let (mut resolver, node) = find(source, path, options)?;
    let (is_sound, report) = (resolver.check(node), resolver.report());
    Loaded::new(is_sound.then_some((resolver, node)), report)
}

fn find(source: &Source, path: &KeyPath, options: &Options) -> Result<(Resolver, NodeId)> {
    source.check_size(options)?;
    let mut resolver = Resolver::new(Hir::new(source), options).reading_env();
    let node = resolver.find(path)?;
    Ok((resolver, node))
}

impl Resolver {
    /// The keys of the section at `path`, in order. No value is evaluated.
    #[doc(hidden)]
    pub fn keys(&mut self, path: &KeyPath) -> Result<Loaded<Vec<String>>> {
        let node = self.find(path)?;
        let (members, warnings) =
            Loaded::new(Some(self.members(node)), self.report())?.into_parts();
        let members = members.ok_or_else(|| not_a_section(path))?;
        Loaded::new(Some(members.iter().map(|it| it.key().to_owned()).collect()), warnings)
    }
}

pub(crate) fn not_a_section(path: &KeyPath) -> Error {
    Error::new(ErrorKind::Type, format!("`{path}` is not a section")).with_path(path.clone())
}

/// Everything that is wrong with a document. It reads no variable, so none needs to be set.
pub fn check(source: &Source, options: &Options) -> Report {
    if let Err(error) = source.check_size(options) {
        return error.report().clone();
    }
    let mut resolver = Resolver::new(Hir::new(source), options);
    resolver.check(resolver.root());
    resolver.report()
}

/// Evaluates SDCL text, which reaches neither files nor the environment.
impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Value> {
        evaluate(&Source::new(text), &Options::new()).map(Loaded::into_value)
    }
}
