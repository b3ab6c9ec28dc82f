//! Gives YAML's scalars their types, by the core schema of version 1.2.

use sdcl_hir::Value;

use crate::number::{self, Parsed, is_digits};

/// The value of a scalar with no quotes and no tag.
pub(super) fn plain(text: &str) -> Parsed {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let prefixed = |prefix, radix| text.strip_prefix(prefix).filter(|it| is_digits(it, radix));
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Ok(Value::Null),
        "true" | "True" | "TRUE" => Ok(Value::Bool(true)),
        "false" | "False" | "FALSE" => Ok(Value::Bool(false)),
        ".nan" | ".NaN" | ".NAN" => Ok(Value::Float(f64::NAN)),
        _ if matches!(unsigned, ".inf" | ".Inf" | ".INF") => number::float(&text.replace('.', "")),
        _ if is_digits(unsigned, 10) => number::integer(text, 10),
        _ if is_float(unsigned) => number::float(text),
        _ => match (prefixed("0o", 8), prefixed("0x", 16)) {
            (Some(digits), _) => number::integer(digits, 8),
            (_, Some(digits)) => number::integer(digits, 16),
            _ => Ok(Value::String(text.into())),
        },
    }
}

/// The value of a scalar whose tag is `!!name`, unless that is unknown or the text does not fit it.
pub(super) fn tagged(name: &str, text: &str) -> Option<Parsed> {
    match (name, plain(text)) {
        ("str" | "timestamp", _) => Some(Ok(Value::String(text.into()))),
        ("float", _) if is_float(text.strip_prefix(['+', '-']).unwrap_or(text)) => {
            Some(number::float(text))
        }
        ("null", value @ Ok(Value::Null))
        | ("bool", value @ Ok(Value::Bool(_)))
        | ("int", value @ (Ok(Value::Integer(_)) | Err(_)))
        | ("float", value @ Ok(Value::Float(_))) => Some(value),
        _ => None,
    }
}

/// Rust spells floats as YAML does, but for the words `inf` and `nan`.
fn is_float(unsigned: &str) -> bool {
    unsigned.starts_with(|c: char| c == '.' || c.is_ascii_digit())
        && unsigned.parse::<f64>().is_ok()
}
