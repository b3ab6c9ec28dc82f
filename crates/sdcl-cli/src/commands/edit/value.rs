//! Decides what the VALUE of `set`, `append` and `insert` is.

use std::path::PathBuf;

use sdcl_convert::Format;
use sdcl_edit::inferred::{kind_at, scalar_source};
use sdcl_edit::{Document, Edit};
use sdcl_hir::{Error, KeyPath, NodeKind, Options, Source, Value};
use sdcl_syntax::excerpt;

use super::place::Place;
use crate::output::{self, Failure};
use crate::{input, usage};

#[derive(Debug, clap::Args)]
pub(super) struct ValueArgs {
    /// The value. A string needs no SDCL quotes
    ///
    /// A number, `true`, `false` or `null` keeps its type, unless the current value (or the list's
    /// last item) is a string. Anything else becomes a string. For a list, a section or a
    /// reference, use `--json` or `--raw`.
    #[arg(allow_hyphen_values = true, value_parser = usage::text, required_unless_present = "value_file")]
    value: Option<String>,
    /// Read VALUE from this file, or `-` for standard input. The whole text is used, as a string
    /// unless you pass `--json` or `--raw`
    #[arg(long, value_name = "FILE", conflicts_with = "value")]
    value_file: Option<PathBuf>,
    /// Treat VALUE as a string, even if it looks like a number or a keyword
    #[arg(long, group = "form")]
    string: bool,
    /// Parse VALUE as JSON, such as '[80, 443]'
    #[arg(long, group = "form")]
    json: bool,
    /// Parse VALUE as SDCL, such as the reference '(db.host)'
    #[arg(long, group = "form")]
    raw: bool,
}

/// A VALUE, and how it is to be read.
pub(super) enum Given {
    /// No flag says.
    Bare(String),
    /// No flag says, and it is from a file.
    FileText(String),
    Value(Value),
    Raw(String),
}

impl ValueArgs {
    pub(super) fn read(&self, options: &Options) -> Result<Given, Failure> {
        let Some(file) = &self.value_file else {
            return self.of_text(self.value.as_deref().unwrap_or_default(), options);
        };
        // The text may be a secret, so no message quotes it.
        let unquoted = |error: Error, why: &str| {
            let Some(at) = error.position() else { return Error::new(error.kind(), why) };
            Error::new(error.kind(), format!("{}:{}:{}: {why}", file.display(), at.line, at.column))
        };
        let source = input::read(file, options).map_err(|it| {
            let why = it.message().to_owned();
            unquoted(it, &why)
        })?;
        let given = self.of_source(&source, options);
        Ok(match given.map_err(|it| unquoted(it, "the value is not valid JSON"))? {
            Given::Bare(text) => Given::FileText(text),
            Given::Raw(text) => {
                let trial = Edit::set_raw(KeyPath::root().key("it"), &text).force(true);
                "".parse::<Document>()?
                    .plan(&trial)
                    .map_err(|it| unquoted(it, "the text is not a single SDCL value"))?;
                Given::Raw(text)
            }
            other => other,
        })
    }

    pub(super) fn of_text(&self, text: &str, options: &Options) -> Result<Given, Failure> {
        Ok(self.of_source(&Source::named("<value>", text), options)?)
    }

    fn of_source(&self, source: &Source, options: &Options) -> Result<Given, Error> {
        let text = source.text().to_owned();
        Ok(match (self.json, self.raw, self.string) {
            (true, ..) => {
                Given::Value(sdcl_convert::evaluate(source, Format::Json, options)?.into_value())
            }
            (_, true, _) => Given::Raw(text),
            (.., true) => Given::Value(text.into()),
            _ => Given::Bare(text),
        })
    }
}

impl Given {
    pub(super) fn set(&self, path: KeyPath) -> Edit {
        self.edit(path, Edit::set, [Edit::set_raw, Edit::set_inferred])
    }

    pub(super) fn append(&self, path: KeyPath) -> Edit {
        self.edit(path, Edit::append, [Edit::append_raw, Edit::append_inferred])
    }

    pub(super) fn insert(&self, path: KeyPath) -> Edit {
        self.edit(path, Edit::insert, [Edit::insert_raw, Edit::insert_inferred])
    }

    fn edit(
        &self,
        path: KeyPath,
        with_value: fn(KeyPath, Value) -> Edit,
        [raw, inferred]: [fn(KeyPath, String) -> Edit; 2],
    ) -> Edit {
        match self {
            Given::Bare(text) => inferred(path, text.clone()),
            Given::FileText(text) => with_value(path, text.as_str().into()),
            Given::Value(value) => with_value(path, value.clone()),
            Given::Raw(source) => raw(path, source.clone()),
        }
    }

    /// Warns if VALUE has become a string where `place` had a number or a boolean, as it does after
    /// a slip such as `8O`. Returns whether it did.
    pub(super) fn warn_of_text_over(&self, before: &Document, place: &Place) -> bool {
        let is_text = |kind| match self {
            Given::Bare(text) => scalar_source(text, || Some(kind)).is_none(),
            other => matches!(other, Given::FileText(_)),
        };
        // Whatever is text to a number is text to a boolean too.
        if !is_text(NodeKind::Bool) {
            return false;
        }
        let mut resolver = before.resolver();
        let replaced = place.paths(before).into_iter().find_map(|path| {
            match kind_at(&mut resolver, &path).filter(|&it| is_text(it))? {
                NodeKind::Integer | NodeKind::Float => Some((path, "a number")),
                NodeKind::Bool => Some((path, "a boolean")),
                _ => None,
            }
        });
        let Some((path, was)) = replaced else { return false };
        output::warning(&format!(
            "`{}` was {was}, but VALUE is treated as a string; pass `--string` if you \
             meant that, or else `--json` or `--raw`",
            excerpt(&path.to_string())
        ));
        true
    }

    /// Says so if VALUE has become a string, though it reads as something else.
    pub(super) fn note_other_reading(&self) {
        let Given::Bare(text) = self else { return };
        if !text.starts_with(['[', '{', '(', '.', '"']) {
            return;
        }
        let is_source =
            |key: &str| sdcl_syntax::parse(&format!("{key} {text}")).diagnostics().is_empty();
        let (flag, language) = if serde_json::from_str::<Value>(text).is_ok() {
            ("--json", "JSON")
        } else if is_source("key") || is_source("key:") {
            ("--raw", "SDCL")
        } else {
            return;
        };
        output::note(&format!(
            "VALUE is treated as a literal string; pass `{flag}` to read it as \
             {language}, or `--string` to hide this note"
        ));
    }
}
