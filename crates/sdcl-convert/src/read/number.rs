//! Reads numbers without changing them. An error says what is wrong, to follow the key's name.

use sdcl_hir::Value;

use crate::tree::Kind;

pub(super) type Number = Result<Value, &'static str>;

/// The value of well-formed digits, which may have a sign.
pub(super) fn integer(digits: &str, radix: u32) -> Number {
    let integer = i128::from_str_radix(digits, radix);
    integer.map(Value::Integer).or(Err("is an integer that does not fit 128 bits"))
}

/// The value of a well-formed float, or of `inf`, `infinity` or `nan`.
pub(super) fn float(text: &str) -> Number {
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

/// The scalar `value`, which was read from `text`. A float that has lost digits gets them back.
pub(super) fn exact(value: Value, text: &str) -> Kind {
    match value {
        Value::Float(float)
            if float.is_finite() && significant(text) != significant(&format!("{float:e}")) =>
        {
            Kind::LongFloat(respell(text))
        }
        _ => Kind::Scalar(value),
    }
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
