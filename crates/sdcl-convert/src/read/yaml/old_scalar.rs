//! What readers of YAML 1.1, such as PyYAML, make of a scalar with no quotes and no tag.

use sdcl_hir::Value;

use crate::number::suits_old_yaml;

/// The boolean or finite number that `text` is. `y`, `n` and words in capitals are passed over, since
/// they are more often names, such as Norway's `NO`.
pub(super) fn plain(text: &str) -> Option<Value> {
    match text {
        "yes" | "Yes" | "on" | "On" => return Some(Value::Bool(true)),
        "no" | "No" | "off" | "Off" => return Some(Value::Bool(false)),
        _ => {}
    }
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let starts_well = match unsigned.as_bytes() {
        [b'0'..=b'9', ..] => true,
        [b'.', b'0'..=b'9', ..] => unsigned == text,
        _ => false,
    };
    let sign = if text.starts_with('-') { -1 } else { 1 };
    match unsigned.contains('.') {
        _ if !starts_well => None,
        true => float(unsigned).map(|it| Value::Float(f64::from(sign) * it)),
        false => {
            let magnitude = integer(unsigned)?;
            let signed = match sign {
                1 => 0_i128.checked_add_unsigned(magnitude),
                _ => 0_i128.checked_sub_unsigned(magnitude),
            };
            signed.map(Value::Integer)
        }
    }
}

fn integer(text: &str) -> Option<u128> {
    match text.as_bytes() {
        [b'0', b'b', ..] => digits(&text[2..], 2),
        [b'0', b'x', ..] => digits(&text[2..], 16),
        [b'0', ..] => digits(text, 8),
        _ => base_60(text),
    }
}

fn float(text: &str) -> Option<f64> {
    let (whole, fraction) = text.split_once('.')?;
    let float: f64 = match whole.contains(':') {
        true if fraction.contains(['e', 'E']) => return None,
        true => format!("{}.{fraction}", base_60(whole)?).replace('_', "").parse().ok()?,
        false => text.replace('_', "").parse().ok().filter(|_| suits_old_yaml(text))?,
    };
    Some(float).filter(|it| it.is_finite())
}

/// A decimal number, and after each `:` a digit in base 60: `1:30` is 90.
fn base_60(text: &str) -> Option<u128> {
    let mut parts = text.split(':');
    let first = digits(parts.next()?, 10)?;
    parts.try_fold(first, |sum, part| {
        let digit =
            digits(part, 10).filter(|&it| it < 60 && part.len() <= 2 && !part.contains('_'))?;
        sum.checked_mul(60)?.checked_add(digit)
    })
}

fn digits(text: &str, radix: u32) -> Option<u128> {
    let mut digits = text.chars().filter(|&c| c != '_').peekable();
    digits.peek()?;
    digits.try_fold(0_u128, |sum, c| {
        sum.checked_mul(radix.into())?.checked_add(c.to_digit(radix)?.into())
    })
}
