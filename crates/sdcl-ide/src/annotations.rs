//! What a schema says of a key or a value, besides its plain description.

use sdcl_schema::{Description, Listed, Outline};
use sdcl_syntax::{excerpt, literal};
use serde_json::Value as Json;

/// What a schema says of a key or a value. All is empty if there is no schema.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Annotations {
    /// The description in Markdown, for an editor that can show that in place of the plain one.
    pub markdown_description: Option<String>,
    /// The names of its JSON types, such as `integer`.
    pub types: Vec<String>,
    /// The start of its default, on one line.
    pub default: Option<String>,
    /// Whether it should no longer be used.
    pub is_deprecated: bool,
    /// Why it is deprecated, or what to use instead.
    pub deprecation_message: Option<String>,
}

impl Annotations {
    pub(crate) fn of(outline: &Outline<'_>) -> Annotations {
        Annotations {
            types: outline.types().into_iter().map(Into::into).collect(),
            default: outline.default().map(|it| excerpt(&spell(it, true)).into_owned()),
            ..Annotations::new(outline.description(), outline.deprecation())
        }
    }

    pub(crate) fn of_value(listed: &Listed<'_>) -> Annotations {
        Annotations::new(listed.description, listed.deprecation)
    }

    fn new(description: Description<'_>, deprecation: Option<&str>) -> Annotations {
        Annotations {
            markdown_description: description.markdown.map(Into::into),
            is_deprecated: deprecation.is_some(),
            deprecation_message: deprecation.filter(|it| !it.is_empty()).map(Into::into),
            ..Annotations::default()
        }
    }
}

/// A scalar as SDCL writes it.
pub(crate) fn spell_scalar(value: &Json) -> Option<String> {
    match value {
        Json::String(text) => Some(literal::encode_string(text)),
        Json::Array(_) | Json::Object(_) => None,
        scalar => Some(scalar.to_string()),
    }
}

fn spell(value: &Json, is_outermost: bool) -> String {
    match value {
        Json::Array(items) if is_outermost => {
            format!("[{}]", Vec::from_iter(items.iter().map(|it| spell(it, false))).join(" "))
        }
        Json::Array(_) => "[…]".into(),
        Json::Object(keys) if keys.is_empty() => "{}".into(),
        _ => spell_scalar(value).unwrap_or_else(|| "{…}".into()),
    }
}
