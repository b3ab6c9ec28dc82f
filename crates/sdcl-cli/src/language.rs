//! Chooses the language that a file is read as.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::builder::PossibleValuesParser;
use sdcl_convert::Format;
use sdcl_hir::{Language, Loaded, Map, Mode, Options, Sdcl, Source, Value};
use sdcl_scc::Scc;
use sdcl_suzu::Suzu;

use crate::input;
use crate::output::Failure;

/// Every language, with no variables.
pub(crate) fn all() -> Vec<Box<dyn Language>> {
    vec![Box::new(Sdcl), Box::new(Scc::default()), Box::new(Suzu)]
}

/// The language called `name`, with no variables.
pub(crate) fn named(name: &str) -> Result<Box<dyn Language>, Failure> {
    let language = all().into_iter().find(|it| it.name().eq_ignore_ascii_case(name));
    language.ok_or_else(|| Failure::usage(format!("there is no language `{name}`")))
}

/// The name of the language whose extension `file` has.
pub(crate) fn name_of(file: &Path) -> Option<&'static str> {
    let extension = file.extension()?;
    all().iter().map(|it| it.name()).find(|name| extension.eq_ignore_ascii_case(name))
}

/// Much YAML and TOML is also SDCL with slips, which `fmt` and `check --fix` would "repair".
fn refuse_data_format(file: &Path) -> Result<(), Failure> {
    match Format::from_path(file) {
        // A name such as `prod.env` does not rule out SDCL.
        None | Some(Format::Sdcl | Format::Dotenv | Format::Shell) => Ok(()),
        Some(format) => Err(Failure::usage(format!(
            "`{}` is a {format} file, not SDCL; use `sdcl query` to read its values, or \
             `sdcl convert` to turn it into SDCL",
            file.display()
        ))),
    }
}

/// The flags that choose a language and give it variables.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Language")]
pub(crate) struct LanguageFlags {
    /// The input language [default: from the file extension, or else sdcl]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(all().iter().map(|it| it.name())))]
    from: Option<String>,
    #[command(flatten)]
    variables: VariableFlags,
}

/// The flags that give an SCC document its variables.
#[derive(Debug, clap::Args)]
pub(crate) struct VariableFlags {
    /// Set a variable for an SCC file. VALUE is parsed as JSON if possible, or else is a string.
    /// NAME alone sets it to true
    #[arg(long, value_name = "NAME[=VALUE]")]
    var: Vec<String>,
    /// Set variables for an SCC file from the JSON object in FILE. `--var` overrides them
    #[arg(long, value_name = "FILE")]
    vars: Vec<PathBuf>,
    /// What both flags say. It is read once, since a file may be a pipe.
    #[arg(skip)]
    read: OnceLock<Result<Map, String>>,
}

impl LanguageFlags {
    /// The language of `file`, ready to evaluate.
    pub(crate) fn language_of(&self, file: &Path) -> Result<Box<dyn Language>, Failure> {
        self.variables.language(self.name_for(file)?)
    }

    /// The same for one of many files, where the variables may be meant for others.
    pub(crate) fn language_among_many(&self, file: &Path) -> Result<Box<dyn Language>, Failure> {
        self.variables.offer_to(self.name_for(file)?)
    }

    fn name_for(&self, file: &Path) -> Result<&str, Failure> {
        match &self.from {
            Some(name) => Ok(name),
            None => refuse_data_format(file).map(|()| name_of(file).unwrap_or(Sdcl.name())),
        }
    }
}

impl VariableFlags {
    /// The language called `name`, with these variables. It is wrong usage to give variables to a
    /// language that has none.
    pub(crate) fn language(&self, name: &str) -> Result<Box<dyn Language>, Failure> {
        if !has_variables(name) {
            self.require_none(name)?;
        }
        self.offer_to(name)
    }

    fn offer_to(&self, name: &str) -> Result<Box<dyn Language>, Failure> {
        if has_variables(name) {
            let variables = self.read.get_or_init(|| self.variables()).clone();
            return Ok(Box::new(Scc::with_variables(variables.map_err(Failure::usage)?)));
        }
        named(name)
    }

    fn variables(&self) -> Result<Map, String> {
        let mut variables = Map::new();
        for file in &self.vars {
            variables.extend(variables_in(file)?);
        }
        for flag in &self.var {
            let (name, text) = flag.split_once('=').unwrap_or((flag, "true"));
            if name.is_empty() {
                return Err(format!("`--var {flag}` has no name"));
            }
            variables.insert(name, variable(name, text)?);
        }
        Ok(variables)
    }

    /// Refuses any variable, for a language or a data format that has none.
    pub(crate) fn require_none(&self, format: &str) -> Result<(), Failure> {
        if self.var.is_empty() && self.vars.is_empty() {
            return Ok(());
        }
        Err(Failure::usage(format!(
            "`--var` and `--vars` apply only to SCC, but this file is read as {format}"
        )))
    }
}

fn has_variables(language: &str) -> bool {
    language.eq_ignore_ascii_case(Scc::default().name())
}

fn variable(name: &str, text: &str) -> Result<Value, String> {
    // The exact reader also takes comments, so it can't be the judge of `1/*` or `//host`.
    if serde_json::from_str::<Value>(text).is_err() {
        return Ok(text.into());
    }
    read_json(&Source::new(text)).map_err(|why| format!("can't read `--var {name}`: {why}"))
}

fn variables_in(file: &Path) -> Result<Map, String> {
    let source = input::read(file, &Options::new()).map_err(|it| it.message().to_owned())?;
    let why = match read_json(&source) {
        Ok(Value::Object(variables)) => return Ok(variables),
        Ok(other) => format!("it contains {}", other.describe()),
        Err(why) => why,
    };
    Err(format!("`--vars` needs a JSON object, but `{}` is not one: {why}", source.name()))
}

/// Keeps every digit of an integer, where serde_json would round one beyond 64 bits.
fn read_json(source: &Source) -> Result<Value, String> {
    let loaded = sdcl_convert::evaluate(source, Format::Json, &Options::new().mode(Mode::Lenient));
    loaded.map(Loaded::into_value).map_err(|error| match error.position() {
        Some(at) => format!("{} at line {}, column {}", error.message(), at.line, at.column),
        None => error.message().into(),
    })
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
    refuse_data_format(file)?;
    match name_of(file) {
        Some(name) if !is_sdcl(file) => Err(Failure::usage(format!(
            "`sdcl {verb}` supports only SDCL, but `{}` is a .{name} file; use it \
             with `eval`, `get`, `query`, `check`, `tree` or `convert`",
            file.display()
        ))),
        _ => Ok(()),
    }
}
