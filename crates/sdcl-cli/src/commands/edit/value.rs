//! Decides what the VALUE of `set` and `append` is.

use sdcl_convert::Format;
use sdcl_edit::{Document, Edit};
use sdcl_hir::{KeyPath, NodeKind, Source, Value};
use sdcl_syntax::{SyntaxKind, excerpt, literal};

use crate::output::{self, Failure};
use crate::usage;

#[derive(Debug, clap::Args)]
pub(super) struct ValueArgs {
    /// The value, with no quotes around text
    ///
    /// A number, `true`, `false` or `null` is written as that, unless the key or the list's last
    /// item holds a string. All else is a string: a list, a section or a reference needs `--json`
    /// or `--raw`.
    #[arg(allow_hyphen_values = true, value_parser = usage::text)]
    value: String,
    /// VALUE is a string, however it is spelled
    #[arg(long, group = "form")]
    string: bool,
    /// VALUE is JSON, such as '[80, 443]'
    #[arg(long, group = "form")]
    json: bool,
    /// VALUE is SDCL source, such as '(db.host)'
    #[arg(long, group = "form")]
    raw: bool,
}

impl ValueArgs {
    /// The edit of `path`. What `like` now holds has a say in the value's type.
    pub(super) fn edit(
        &self,
        doc: &Document,
        path: &KeyPath,
        like: &KeyPath,
        with_value: fn(KeyPath, Value) -> Edit,
        with_source: fn(KeyPath, String) -> Edit,
    ) -> Result<Edit, Failure> {
        let (path, text) = (path.clone(), self.value.clone());
        if self.json {
            let value = sdcl_convert::evaluate(
                &Source::named("<value>", text),
                Format::Json,
                doc.options(),
            )?;
            return Ok(with_value(path, value.into_value()));
        }
        let source = match self.raw {
            true => Some(text.clone()),
            false => scalar_source(&text, || kind_at(doc, like)).filter(|_| !self.string),
        };
        Ok(match source {
            Some(source) => with_source(path, source),
            None => with_value(path, text.into()),
        })
    }

    /// Warns if VALUE has become a string where `path` had a number or a boolean, as it does after
    /// a slip such as `8O`. Returns whether it did.
    pub(super) fn warn_of_text_over(&self, before: &Document, path: &KeyPath) -> bool {
        if self.string || self.json || self.raw {
            return false;
        }
        let kind = kind_at(before, path);
        let was = match kind {
            Some(NodeKind::Integer | NodeKind::Float) => "a number",
            Some(NodeKind::Bool) => "a boolean",
            _ => return false,
        };
        let is_text = scalar_source(&self.value, || kind).is_none();
        if is_text {
            output::warning(&format!(
                "`{}` was {was}, and VALUE is taken as a string; if that is meant, say so with \
                 `--string`, or else use `--json` or `--raw`",
                excerpt(&path.to_string())
            ));
        }
        is_text
    }

    /// Says so if VALUE has become a string, though it reads as something else.
    pub(super) fn note_other_reading(&self) {
        let text = &self.value;
        if self.string || self.json || self.raw || !text.starts_with(['[', '{', '(', '.', '"']) {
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
            "VALUE is taken as a string, character for character; \
             `{flag}` reads it as {language}, and `--string` hides this note"
        ));
    }
}

fn kind_at(doc: &Document, path: &KeyPath) -> Option<NodeKind> {
    let mut resolver = doc.resolver();
    let id = resolver.find(path).ok()?;
    resolver.follow(id).map(|end| resolver.node(end).kind())
}

/// `text` as a number, a boolean or null, unless it is a string.
fn scalar_source(text: &str, now: impl FnOnce() -> Option<NodeKind>) -> Option<String> {
    let printed = match literal::scalar_kind(text)? {
        SyntaxKind::INTEGER => literal::decode_integer(text).map(|it| it.to_string()),
        SyntaxKind::FLOAT => literal::decode_float(text).map(|it| Value::Float(it).to_string()),
        _ => Some(text.to_owned()),
    };
    match now() {
        // What a reference leads to in the end is a variable, and so a string.
        Some(NodeKind::String | NodeKind::Reference) => None,
        Some(NodeKind::Integer | NodeKind::Float) => {
            let has_leading_zeros =
                matches!(text.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9', ..]);
            printed.filter(|_| has_leading_zeros).or(Some(text.to_owned()))
        }
        _ => printed.filter(|printed| printed == text),
    }
}
