//! The names of the formats that commands read and write, and the choice of one for a file.

use std::path::Path;

use clap::builder::PossibleValue;
use sdcl_convert::Format;

use crate::language;

fn choice(format: &Format) -> PossibleValue {
    PossibleValue::new(format.name()).aliases((*format == Format::Yaml).then_some("yml"))
}

pub(crate) fn targets() -> Vec<PossibleValue> {
    Format::WRITABLE.iter().map(choice).collect()
}

/// The formats and the other languages.
pub(crate) fn sources() -> Vec<PossibleValue> {
    let languages = language::all().into_iter().map(|language| language.name());
    let others = languages.filter(|name| Format::from_name(name).is_none());
    Format::READABLE.iter().map(choice).chain(others.map(PossibleValue::new)).collect()
}

pub(crate) fn ask(flag: &str, choices: Vec<PossibleValue>) -> String {
    let names: Vec<&str> = choices.iter().map(PossibleValue::get_name).collect();
    format!("specify the format with `{flag} {}`", names.join("|"))
}

/// The name of the format or the language that the name of `file` stands for.
pub(crate) fn name_of(file: &Path) -> Option<&'static str> {
    let format = Format::from_path(file).filter(|it| Format::READABLE.contains(it));
    language::name_of(file).or(format.map(Format::name))
}
