//! How messages name what serde expects and what a document has.

use sdcl_syntax::{excerpt, literal};

use super::{Shape, Variable};
use crate::{KeyPath, closest};

pub(super) const BOOLEAN: &str = "`true` or `false`";
pub(super) const INTEGER: &str = "an integer";
pub(super) const NUMBER: &str = "a number";

/// What one of serde's own types expects, in SDCL's words. A test pins each of serde's.
pub(super) fn translate(expected: &str) -> Option<String> {
    macro_rules! ranges {
        ($($ty:ident)*) => {
            [$((stringify!($ty), $ty::MIN as i128, $ty::MAX as i128)),*]
        };
    }
    let ranges = ranges!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
    if let Some((_, min, max)) = ranges.iter().find(|(name, ..)| *name == expected) {
        return Some(format!("{INTEGER} from {min} to {max}"));
    }
    let words = match expected {
        "i128" => INTEGER,
        "u128" => "a non-negative integer",
        "f32" | "f64" => NUMBER,
        "a boolean" => BOOLEAN,
        "a string" | "path string" => "a string",
        "a sequence" => "a list",
        "a map" => "a section",
        "unit" => "null",
        "variant identifier" => "a variant's name",
        "newtype variant" | "tuple variant" | "struct variant" => {
            "a section with this as its key, since the variant holds data"
        }
        _ if expected.starts_with("struct ") && !expected.contains(" with ") => "a section",
        _ if expected.starts_with("internally tagged enum ") => "a section",
        _ if expected.starts_with("enum ") => "a variant's name, or a section with that as its key",
        _ => return None,
    };
    Some(words.into())
}

pub(super) fn describe(shape: &Shape<'_>, may_quote: bool) -> String {
    match shape {
        Shape::Bool(it) if may_quote => format!("`{it}`"),
        Shape::Integer(it) if may_quote => format!("`{it}`"),
        Shape::Float(it) if may_quote => format!("`{it:?}`"),
        Shape::String(it) if may_quote => {
            format!("the string {}", literal::encode_string(&excerpt(it)))
        }
        Shape::Null => "null".into(),
        Shape::Bool(_) => "a boolean".into(),
        Shape::Integer(_) | Shape::Float(_) => NUMBER.into(),
        Shape::String(_) | Shape::Key(_) | Shape::Variable(_) => "a string".into(),
        Shape::List(_) => "a list".into(),
        Shape::Section => "a section".into(),
    }
}

pub(super) fn variable(variable: &Variable<'_>) -> String {
    format!("the variable `{}`", excerpt(variable.name))
}

pub(super) fn quoted(path: &KeyPath) -> String {
    format!("`{}`", excerpt(&path.to_string()))
}

pub(super) fn one_of(names: &[&str]) -> String {
    match names {
        [] => "nothing".into(),
        [only] => format!("`{only}`"),
        [most @ .., last] => format!("`{}` or `{last}`", most.join("`, `")),
    }
}

pub(super) fn did_you_mean(name: &str, known: &[&str]) -> Option<String> {
    closest(name, known.iter().copied()).map(|it| format!("did you mean `{it}`?"))
}
