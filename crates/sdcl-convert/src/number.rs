//! Reads numbers without changing them, and keeps their spelling where a format allows it.

use sdcl_hir::Value;

use crate::Format;

/// A number, or what is wrong with it, to follow the key's name.
pub(crate) type Parsed = Result<Value, &'static str>;

/// A finite number that is not spelled as its value prints.
#[derive(Clone, PartialEq)]
pub(crate) struct Number {
    pub(crate) value: Value,
    pub(crate) text: String,
}

/// The value of well-formed digits, which may have a sign.
pub(crate) fn integer(digits: &str, radix: u32) -> Parsed {
    let integer = i128::from_str_radix(digits, radix);
    integer.map(Value::Integer).or(Err("is an integer that does not fit in 128 bits"))
}

/// The value of a well-formed float, or of `inf`, `infinity` or `nan`.
pub(crate) fn float(text: &str) -> Parsed {
    let is_a_nonzero_number = split_exponent(text).0.contains(|c| matches!(c, '1'..='9'));
    match text.parse::<f64>() {
        Ok(float) if is_a_nonzero_number && float.is_infinite() => {
            Err("is too large for a 64-bit float")
        }
        Ok(float) if is_a_nonzero_number && float == 0.0 => {
            Err("is too close to zero for a 64-bit float")
        }
        Ok(float) => Ok(Value::Float(float)),
        Err(_) => Err("is not a number"),
    }
}

impl Number {
    /// `None` unless `value` is a finite number, and `text` says more than it does.
    pub(crate) fn spelled(value: &Value, text: &str) -> Option<Number> {
        let differs = match value {
            Value::Integer(_) => !is_decimal(text) || text.starts_with('+'),
            Value::Float(float) => float.is_finite() && spell(value, Format::Json) != text,
            _ => false,
        };
        differs.then(|| Number { value: value.clone(), text: text.replace('\r', "") })
    }

    /// Its own spelling if every reader of `format` takes that for the same number, or else another.
    pub(crate) fn spell(&self, format: Format) -> String {
        let text = self.text.as_str();
        let digits = text.replace('_', "");
        let is_portable = match format {
            // YAML's `!!float 1`
            _ if matches!(self.value, Value::Float(_)) && !text.contains(['.', 'e', 'E']) => false,
            // Only TOML has `_` in a number, so it stands where TOML allows it.
            Format::Toml => {
                is_decimal(&digits) || matches!(text.get(..2), Some("0x" | "0o" | "0b"))
            }
            Format::Yaml if text.starts_with("0x") => digits == text,
            Format::Yaml => is_decimal(text) && suits_old_yaml(text),
            _ => is_decimal(text) && !text.starts_with('+'),
        };
        if is_portable { text.into() } else { self.spell_anew(format) }
    }

    /// As its value prints, but with every digit that counts.
    pub(crate) fn spell_anew(&self, format: Format) -> String {
        let digits = self.text.replace('_', "");
        match self.value {
            // It has digits that 64 bits would lose.
            Value::Float(it) if significant(&digits) != significant(&format!("{it:e}")) => {
                respell(&digits)
            }
            _ => spell(&self.value, format),
        }
    }
}

/// A number that has no spelling of its own, and any other scalar as JSON spells it. A number that
/// is not finite needs a format that has it.
pub(crate) fn spell(number: &Value, format: Format) -> String {
    match (number, format) {
        (Value::Float(it), Format::Yaml) if !it.is_finite() => {
            it.to_string().to_lowercase().replace("inf", ".inf").replace("nan", ".nan")
        }
        (Value::Float(it), _) if !it.is_finite() => it.to_string().to_lowercase(),
        (Value::Float(_), Format::Yaml) => respell(&number.to_string()),
        _ => number.to_string(),
    }
}

/// Whether `text` is a number of JSON, perhaps with a `+`. Its readers don't agree on `-0`.
fn is_decimal(text: &str) -> bool {
    let (mantissa, _) = split_exponent(text.strip_prefix(['+', '-']).unwrap_or(text));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    is_digits(whole, 10)
        && is_digits(fraction, 10)
        && (whole == "0" || !whole.starts_with('0'))
        && text != "-0"
}

pub(crate) fn is_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_digit(radix))
}

/// YAML 1.1 needs a point before an exponent, and a sign in it.
pub(crate) fn suits_old_yaml(decimal: &str) -> bool {
    let (mantissa, exponent) = split_exponent(decimal);
    exponent.is_empty() || mantissa.contains('.') && exponent.starts_with(['+', '-'])
}

fn significant(float: &str) -> String {
    split_exponent(float).0.replace(['+', '-', '.'], "").trim_matches('0').into()
}

/// With digits on both sides of a point, no leading zero, and a sign in any exponent.
fn respell(float: &str) -> String {
    let (mantissa, exponent) = split_exponent(float);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let [whole, fraction] = [whole.trim_start_matches(['+', '-', '0']), fraction]
        .map(|digits| if digits.is_empty() { "0" } else { digits });
    let sign = if float.starts_with('-') { "-" } else { "" };
    let marker = match exponent.chars().next() {
        None => "",
        Some('+' | '-') => "e",
        Some(_) => "e+",
    };
    format!("{sign}{whole}.{fraction}{marker}{exponent}")
}

fn split_exponent(float: &str) -> (&str, &str) {
    float.split_once(['e', 'E']).unwrap_or((float, ""))
}
