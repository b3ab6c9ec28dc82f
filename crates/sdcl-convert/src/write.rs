//! Writes a [`Tree`] in each format, once it is known that the format can hold it.

mod json;
mod lines;
mod sdcl;
mod toml;
mod yaml;

use sdcl_hir::{Error, ErrorKind, KeyPath, Options, Problem, Report, Result, Segment, Value};
use sdcl_syntax::{Diagnostic, TextRange};

use crate::tree::{self, Kind, Tree, View};
use crate::{Format, codes};

pub(crate) fn format(tree: &Tree, format: Format, options: &Options) -> Result<String> {
    check(tree, format)?;
    Ok(match format {
        Format::Sdcl => sdcl::write(tree, options)?,
        Format::Json => json::write(tree, None),
        Format::Jsonc => json::write(tree, Some("//")),
        Format::Toml => toml::write(tree),
        Format::Yaml => yaml::write(tree),
    })
}

/// An error that lists the values that `format` can't hold.
fn check(tree: &Tree, format: Format) -> Result<()> {
    let mut checker = Checker { format, path: Vec::new(), misfits: Vec::new() };
    checker.visit(tree.root(), None);
    let Some(first) = checker.misfits.first() else { return Ok(()) };
    let error = match first.range {
        None => {
            let message = format!("can't convert {}: {}", tree.source.name(), first.message);
            Error::new(ErrorKind::Unrepresentable, message).with_help(first.help)
        }
        Some(_) => {
            let problems = checker.misfits.iter().map(|Misfit { range, message, help, .. }| {
                let range = range.unwrap_or_default();
                let diagnostic = Diagnostic::new(codes::UNREPRESENTABLE, range, message.clone());
                Problem::error(&tree.source, diagnostic.with_help(*help))
            });
            Error::from_report(ErrorKind::Unrepresentable, problems.collect())
        }
    };
    Err(error.with_path(first.path.clone()))
}

struct Checker {
    format: Format,
    path: Vec<Segment>,
    misfits: Vec<Misfit>,
}

struct Misfit {
    path: KeyPath,
    range: Option<TextRange>,
    message: String,
    help: &'static str,
}

impl Checker {
    /// A value that a reference brings has no range, and is shown at the `outer` one.
    fn visit(&mut self, view: View<'_>, outer: Option<TextRange>) {
        let range = view.node().range.or(outer);
        if self.misfits.len() == Report::MAX_SHOWN {
            return;
        }
        if let Some((what, help)) = self.misfit(view.kind()) {
            let path = KeyPath::from_iter(self.path.iter().cloned());
            let message =
                format!("{} is {what}, which {} can't hold", tree::name(&path), self.format);
            self.misfits.push(Misfit { path, range, message, help });
        }
        for (index, member) in (0..).zip(view.members()) {
            self.path.push(member.node().key.clone().map_or(Segment::Index(index), Segment::Key));
            self.visit(member, range);
            self.path.pop();
        }
    }

    /// What this value is and what to do about it, if the format can't hold it.
    fn misfit(&self, kind: &Kind) -> Option<(&'static str, &'static str)> {
        const UNDER_A_KEY: &str = "put the value under a key";
        const AS_TEXT: &str = "write it as a string";
        let needs_object =
            self.path.is_empty() && matches!(self.format, Format::Sdcl | Format::Toml);
        match (kind, self.format) {
            (Kind::List, _) if needs_object => Some(("a list and not an object", UNDER_A_KEY)),
            (Kind::Scalar(_) | Kind::LongFloat(_), _) if needs_object => {
                Some(("a scalar and not an object", UNDER_A_KEY))
            }
            (Kind::Scalar(Value::Null), Format::Toml) => {
                Some(("null", "remove it, or give it a value"))
            }
            (Kind::Scalar(Value::Integer(it)), Format::Toml) if i64::try_from(*it).is_err() => {
                Some(("an integer of more than 64 bits", AS_TEXT))
            }
            (_, Format::Toml | Format::Yaml) => None,
            (Kind::Scalar(Value::Float(it)), _) if it.is_nan() => Some(("NaN", AS_TEXT)),
            (Kind::Scalar(Value::Float(it)), _) if it.is_infinite() => Some(("infinite", AS_TEXT)),
            _ => None,
        }
    }
}
