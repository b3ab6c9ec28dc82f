//! Reads numbers without changing them. An error says what is wrong, to follow the key's name.

use sdcl_hir::Value;

pub(super) type Number = Result<Value, &'static str>;

/// The value of well-formed digits, which may have a sign.
pub(super) fn integer(digits: &str, radix: u32) -> Number {
    let integer = i128::from_str_radix(digits, radix);
    integer.map(Value::Integer).or(Err("is an integer that does not fit 128 bits"))
}

/// The value of a well-formed float, or of `inf`, `infinity` or `nan`.
pub(super) fn float(text: &str) -> Number {
    let mantissa = text.split(['e', 'E']).next().unwrap_or(text);
    let is_a_nonzero_number = mantissa.contains(|c| matches!(c, '1'..='9'));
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
