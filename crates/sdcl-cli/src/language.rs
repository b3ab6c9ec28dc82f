//! Chooses the language that a file is read as.

use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use sdcl_hir::{Language, Sdcl};

use crate::output::Failure;

/// Every language, with no variables.
pub(crate) fn all() -> Vec<Box<dyn Language>> {
    vec![Box::new(Sdcl)]
}

/// The name of the language whose extension `file` has.
pub(crate) fn name_of(file: &Path) -> Option<&'static str> {
    let extension = file.extension()?;
    all().iter().map(|it| it.name()).find(|name| extension.eq_ignore_ascii_case(name))
}

/// The flags that choose a language and give it variables.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Language")]
pub(crate) struct LanguageFlags {
    /// The language to read [default: by the file's extension, or else sdcl]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(all().iter().map(|it| it.name())))]
    from: Option<String>,
    #[command(flatten)]
    variables: VariableFlags,
}

/// The flags that give an SCC document its variables.
#[derive(Debug, clap::Args)]
pub(crate) struct VariableFlags {
    /// Set an SCC variable: VALUE is JSON, or else a string; NAME alone is true
    #[arg(long, value_name = "NAME[=VALUE]")]
    var: Vec<String>,
    /// Set SCC variables from a JSON object; `--var` wins over it
    #[arg(long, value_name = "FILE")]
    vars: Vec<PathBuf>,
}

impl LanguageFlags {
    /// The language of `file`, ready to evaluate.
    pub(crate) fn language_of(&self, file: &Path) -> Result<Box<dyn Language>, Failure> {
        self.variables.language(self.from.as_deref().or(name_of(file)).unwrap_or("sdcl"))
    }
}

impl VariableFlags {
    /// The language called `name`, with these variables. It is wrong usage to give variables to a
    /// language that has none.
    pub(crate) fn language(&self, name: &str) -> Result<Box<dyn Language>, Failure> {
        self.require_none(name)?;
        let language = all().into_iter().find(|it| it.name().eq_ignore_ascii_case(name));
        language.ok_or_else(|| Failure::usage(format!("there is no language `{name}`")))
    }

    /// Refuses any variable, for a language or a data format that has none.
    pub(crate) fn require_none(&self, format: &str) -> Result<(), Failure> {
        if self.var.is_empty() && self.vars.is_empty() {
            return Ok(());
        }
        Err(Failure::usage(format!(
            "`--var` and `--vars` are for SCC, but this is read as {format}"
        )))
    }
}

/// Whether `check` reads this file when it finds it in a folder.
pub(crate) fn is_known(file: &Path) -> bool {
    name_of(file).is_some()
}

pub(crate) fn is_sdcl(file: &Path) -> bool {
    name_of(file) == Some(Sdcl.name())
}

/// Refuses a file of another language, for a command that only SDCL has.
pub(crate) fn require_sdcl(file: &Path, verb: &str) -> Result<(), Failure> {
    match name_of(file) {
        Some(name) if !is_sdcl(file) => Err(Failure::usage(format!(
            "`sdcl {verb}` is only for SDCL, and `{}` is a .{name} file; \
             `eval`, `get`, `check`, `tree` and `convert` take it",
            file.display()
        ))),
        _ => Ok(()),
    }
}
