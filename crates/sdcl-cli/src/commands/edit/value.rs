//! Decides what the VALUE of `set` and `append` is.

use sdcl_convert::Format;
use sdcl_edit::{Document, Edit};
use sdcl_hir::{KeyPath, NodeKind, Source, Value};
use sdcl_syntax::{SyntaxKind, literal};

use crate::output::Failure;
use crate::usage;

#[derive(Debug, clap::Args)]
pub(super) struct ValueArgs {
    /// The value: a number, `true`, `false` or `null` if it is spelled as one and does not replace
    /// or follow a string; else a string
    #[arg(allow_hyphen_values = true, value_parser = usage::text)]
    value: String,
    /// VALUE is a string
    #[arg(long, group = "form")]
    string: bool,
    /// VALUE is JSON
    #[arg(long, group = "form")]
    json: bool,
    /// VALUE is SDCL source, such as a reference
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
