//! Compares scalars as JSONPath and JSON Patch do, to which `1` and `1.0` are one number.

use std::cmp::Ordering;

use crate::Value;

/// The order of two numbers or of two strings. Other scalars are equal, or have no order.
pub fn compare_scalars(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::String(left), Value::String(right)) => Some(left.cmp(right)),
        (Value::Integer(left), Value::Integer(right)) => Some(left.cmp(right)),
        (Value::Float(left), Value::Float(right)) => left.partial_cmp(right),
        (Value::Integer(left), Value::Float(right)) => compare_exactly(*left, *right),
        (Value::Float(left), Value::Integer(right)) => {
            compare_exactly(*right, *left).map(Ordering::reverse)
        }
        _ => (left == right).then_some(Ordering::Equal),
    }
}

/// As floats, integers that differ may be equal.
fn compare_exactly(integer: i128, float: f64) -> Option<Ordering> {
    Some((integer as f64).partial_cmp(&float)?.then_with(|| integer.cmp(&(float as i128))))
}
