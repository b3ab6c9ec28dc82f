//! What the command line and the language server need of a language.

use std::fmt;

use sdcl_syntax::toolkit::Dump;

use crate::load::not_a_section;
use crate::toolkit::{Json, Sealed};
use crate::{Hir, KeyPath, Loaded, Options, Report, Resolver, Result, Source, Value};

/// A language that evaluates to a [`Value`]: SDCL, SCC or Suzu.
///
/// It is sealed, so that it can grow: only this project's crates implement it.
pub trait Language: Sealed + fmt::Debug + Send + Sync {
    /// Its name in lower case, which is also its files' extension.
    fn name(&self) -> &'static str;

    /// The syntax tree as indented text, and the faults of syntax.
    fn tree(&self, source: &Source, options: &Options) -> (String, Report) {
        let (dump, report) = self.dump(source, options);
        (dump.to_string(), report)
    }

    /// Like [`tree`](Language::tree), for a caller that only prints the text.
    #[doc(hidden)]
    fn dump(&self, source: &Source, options: &Options) -> (Box<dyn fmt::Display>, Report);

    /// Everything that is wrong with a document, whatever its variables hold.
    fn check(&self, source: &Source, options: &Options) -> Report;

    /// The value at `path`.
    ///
    /// # Errors
    ///
    /// As for [`get`](crate::get).
    fn get(&self, source: &Source, path: &KeyPath, options: &Options) -> Result<Loaded<Value>>;

    /// Like [`get`](Language::get), for a caller that only prints the value.
    #[doc(hidden)]
    fn json(&self, source: &Source, path: &KeyPath, options: &Options) -> Result<Loaded<Json>> {
        Ok(self.get(source, path, options)?.map(Json::built))
    }

    /// The keys of the section at `path`, in order.
    #[doc(hidden)]
    fn keys(
        &self,
        source: &Source,
        path: &KeyPath,
        options: &Options,
    ) -> Result<Loaded<Vec<String>>> {
        let (value, warnings) = self.get(source, path, options)?.into_parts();
        let section = value.as_object().ok_or_else(|| not_a_section(path))?;
        Loaded::new(Some(section.keys().map(String::from).collect()), warnings)
    }

    /// The comments that describe keys and items of the document's value, by exact path. Each is
    /// its lines without their markers.
    fn comments(&self, _source: &Source, _options: &Options) -> Vec<(KeyPath, String)> {
        Vec::new()
    }
}

/// SDCL as a [`Language`].
#[derive(Debug, Clone, Copy, Default)]
pub struct Sdcl;

impl Sealed for Sdcl {}

impl Language for Sdcl {
    fn name(&self) -> &'static str {
        "sdcl"
    }

    fn dump(&self, source: &Source, options: &Options) -> (Box<dyn fmt::Display>, Report) {
        let parse = sdcl_syntax::parse(source.text());
        let mut report = Report::new();
        source.check_encoding(options, &mut report);
        parse.diagnostics().iter().for_each(|it| report.add(source, it.clone(), options));
        (Box::new(Dump(parse.syntax())), report)
    }

    fn check(&self, source: &Source, options: &Options) -> Report {
        crate::check(source, options)
    }

    fn get(&self, source: &Source, path: &KeyPath, options: &Options) -> Result<Loaded<Value>> {
        crate::get(source, path, options)
    }

    fn json(&self, source: &Source, path: &KeyPath, options: &Options) -> Result<Loaded<Json>> {
        Ok(crate::load::checked(source, path, options)?
            .map(|(resolver, id)| Json::checked(resolver, id)))
    }

    fn keys(
        &self,
        source: &Source,
        path: &KeyPath,
        options: &Options,
    ) -> Result<Loaded<Vec<String>>> {
        source.check_size(options)?;
        Resolver::new(Hir::new(source), options).keys(path)
    }
}
