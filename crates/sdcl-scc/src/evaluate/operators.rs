//! What the unary and binary operators do.

use std::cmp::Ordering;

use sdcl_syntax::Diagnostic;

use super::assign::index_in;
use super::{Applied, Evaluator};
use crate::SyntaxKind::{self, *};
use crate::codes;
use crate::data::{Data, unshare};
use crate::ids::MorphId;
use crate::morph::{Operator, is_sequence};

impl Evaluator<'_> {
    pub(super) fn prefix(&mut self, operator: Operator, operand: MorphId) -> Applied {
        let data = self.value(operand)?;
        Ok(self.unary(operator, data, operand))
    }

    fn unary(&mut self, operator: Operator, data: Data, operand: MorphId) -> Data {
        if operator.kind == BANG {
            return data.truth().map_or(Data::Unknown, |it| Data::Bool(!it));
        }
        match self.required(data, operand) {
            Data::Unknown => Data::Unknown,
            data if data.as_f64().is_some() => self.arithmetic(&Data::Integer(0), operator, &data),
            other => {
                let message = format!("`-` takes a number, not {}", other.describe());
                self.fail(Diagnostic::new(codes::WRONG_TYPE, operator.range, message))
            }
        }
    }

    pub(super) fn operation(
        &mut self,
        first: MorphId,
        rest: &[(Operator, MorphId)],
        target: Data,
    ) -> Applied {
        let mut left = self.apply(first, if is_sequence(rest) { target } else { Data::Unset })?;
        // The morph to blame if `left` is unset.
        let mut source = first;
        for &(operator, operand) in rest {
            left = match operator.kind {
                THEN => self.apply(operand, left),
                AND | OR => self.logic(left, operator.kind == OR, operand),
                _ => self
                    .value(operand)
                    .and_then(|right| self.strict((left, source), operator, (right, operand))),
            }?;
            source = self.at;
        }
        Ok(left)
    }

    /// `left` if its truth is `decisive`, or else the other operand.
    fn logic(&mut self, left: Data, decisive: bool, operand: MorphId) -> Applied {
        match left.truth() {
            Some(truth) if truth == decisive => Ok(left),
            Some(_) => self.value(operand),
            None => {
                self.undecided_branches += 1;
                self.value(operand)?;
                self.undecided_branches -= 1;
                Ok(Data::Unknown)
            }
        }
    }

    /// An operator that needs both operands, each with the morph that gave it.
    fn strict(
        &mut self,
        left: (Data, MorphId),
        operator: Operator,
        right: (Data, MorphId),
    ) -> Applied {
        let (left, right) = match operator.kind {
            EQ2 | NOT_EQ | LESS | GREATER | LESS_EQ | GREATER_EQ => (left.0, right.0),
            IS_IN => (left.0, self.required(right.0, right.1)),
            DIAMOND => (self.required(left.0, left.1), right.0),
            _ => (self.required(left.0, left.1), self.required(right.0, right.1)),
        };
        self.binary(left, operator, right)
    }

    pub(super) fn binary(&mut self, left: Data, operator: Operator, right: Data) -> Applied {
        if left.is_unknown() || right.is_unknown() {
            return Ok(Data::Unknown);
        }
        let found = (left.describe(), right.describe());
        let is_string = |it: &Data| matches!(it, Data::String(_));
        let are_numbers = left.as_f64().and(right.as_f64()).is_some();
        let (result, takes) = match operator.kind {
            EQ2 | NOT_EQ => {
                self.scan(left.size())?;
                let equal = equal(&left, &right).map(|it| it == (operator.kind == EQ2));
                return Ok(equal.map_or(Data::Unknown, Data::Bool));
            }
            LESS | GREATER | LESS_EQ | GREATER_EQ => {
                self.scan(left.size())?;
                (
                    compare(&left, operator.kind, &right).map(Data::Bool),
                    "two numbers or two strings",
                )
            }
            IS_IN => {
                self.scan(right.size())?;
                (contains(&right, &left), "a value and an array, or two strings")
            }
            DIAMOND => {
                self.scan(right.size())?;
                (part(&left, &right), "an object and a key, or an array and an index")
            }
            PLUS2 | PLUS2_EQ => {
                let joined = match is_string(&left) && is_string(&right) {
                    true => self.join_text(left, &right)?,
                    false => self.join_arrays(left, &right)?,
                };
                (joined, "two arrays or two strings")
            }
            _ if are_numbers => return Ok(self.arithmetic(&left, operator, &right)),
            PLUS | PLUS_EQ => {
                let has_text = is_string(&left) || is_string(&right);
                let joined = if has_text { self.join_text(left, &right)? } else { None };
                (joined, "two numbers, or text and a scalar")
            }
            _ => (None, "two numbers"),
        };
        Ok(result.unwrap_or_else(|| {
            let sign = self.text(operator.range);
            let message = format!("`{sign}` takes {takes}, not {} and {}", found.0, found.1);
            self.fail(Diagnostic::new(codes::WRONG_TYPE, operator.range, message))
        }))
    }

    fn join_text(&mut self, left: Data, right: &Data) -> Applied<Option<Data>> {
        let (Some(mut text), Some(more)) = (left.to_text(), right.to_text()) else {
            return Ok(None);
        };
        // Once `text` has no other owner, it grows in place.
        drop(left);
        let spent = self.budget.spend(0, more.len());
        let unshared = spent.and_then(|()| unshare(&mut text, &mut self.budget));
        self.within(unshared)?.push_str(&more);
        Ok(Some(Data::String(text)))
    }

    fn join_arrays(&mut self, left: Data, right: &Data) -> Applied<Option<Data>> {
        let (Data::Array(mut array), Data::Array(more)) = (left, right) else { return Ok(None) };
        self.spend(more.items.len())?;
        let unshared = unshare(&mut array, &mut self.budget);
        self.within(unshared)?.append(more);
        self.admit(Data::Array(array)).map(Some)
    }

    fn arithmetic(&mut self, left: &Data, operator: Operator, right: &Data) -> Data {
        let divides = matches!(operator.kind, SLASH | SLASH_EQ | PERCENT_EQ);
        let message = match calculate(left, operator.kind, right) {
            Some(number) => return number,
            None if divides && matches!(right, Data::Integer(0)) => "this divides by zero",
            None => "the result is out of range",
        };
        self.fail(Diagnostic::new(codes::ARITHMETIC, operator.range, message))
    }
}

/// Integers stay exact where the result is one that fits.
fn calculate(left: &Data, operator: SyntaxKind, right: &Data) -> Option<Data> {
    if let (&Data::Integer(a), &Data::Integer(b)) = (left, right) {
        let exact = match operator {
            PLUS | PLUS_EQ => a.checked_add(b),
            MINUS | MINUS_EQ => a.checked_sub(b),
            STAR | STAR_EQ => a.checked_mul(b),
            PERCENT_EQ => a.checked_rem(b),
            _ => a.checked_div(b).filter(|_| a % b == 0),
        };
        if let Some(exact) = exact {
            return Some(Data::Integer(exact));
        }
    }
    let (a, b) = (left.as_f64()?, right.as_f64()?);
    Data::number(match operator {
        PLUS | PLUS_EQ => a + b,
        MINUS | MINUS_EQ => a - b,
        STAR | STAR_EQ => a * b,
        PERCENT_EQ => a % b,
        _ => a / b,
    })
}

/// Whether two values are the same all the way down, if that is known.
fn equal(left: &Data, right: &Data) -> Option<bool> {
    let all = |pairs: &mut dyn Iterator<Item = (&Data, &Data)>| {
        pairs.map(|(a, b)| equal(a, b)).find(|it| *it != Some(true)).unwrap_or(Some(true))
    };
    Some(match (left, right) {
        _ if left.is_unknown() || right.is_unknown() => return None,
        (Data::Unset, Data::Unset) | (Data::Null, Data::Null) => true,
        (Data::Bool(a), Data::Bool(b)) => a == b,
        (Data::Integer(a), Data::Integer(b)) => a == b,
        (Data::Float(a), Data::Float(b)) => a == b,
        (Data::String(a), Data::String(b)) => a == b,
        (Data::Array(a), Data::Array(b)) => {
            a.items.len() == b.items.len()
                && all(&mut a.items.iter().zip(&b.items).map(|(a, b)| (&a.data, &b.data)))?
        }
        (Data::Object(a), Data::Object(b)) => {
            if a.is_vague || b.is_vague {
                return None;
            }
            a.fields.len() == b.fields.len()
                && all(&mut a.fields.iter().map(|(key, it)| (&it.data, b.get(key))))?
        }
        _ => false,
    })
}

/// An unset variable is neither more nor less than anything.
fn compare(left: &Data, operator: SyntaxKind, right: &Data) -> Option<bool> {
    let ordering = match (left, right) {
        (Data::Unset, _) | (_, Data::Unset) => return Some(false),
        (Data::Integer(a), Data::Integer(b)) => a.cmp(b),
        (Data::String(a), Data::String(b)) => a.cmp(b),
        _ => left.as_f64()?.total_cmp(&right.as_f64()?),
    };
    Some(match ordering {
        Ordering::Less => matches!(operator, LESS | LESS_EQ),
        Ordering::Equal => matches!(operator, LESS_EQ | GREATER_EQ),
        Ordering::Greater => matches!(operator, GREATER | GREATER_EQ),
    })
}

fn contains(whole: &Data, part: &Data) -> Option<Data> {
    match (whole, part) {
        (Data::Array(array), _) => {
            let found =
                array.items.iter().map(|it| equal(&it.data, part)).find(|it| *it != Some(false));
            Some(found.unwrap_or(Some(false)).map_or(Data::Unknown, Data::Bool))
        }
        (Data::String(_), Data::Unset) => Some(Data::Bool(false)),
        (Data::String(text), _) => Some(Data::Bool(text.contains(part.to_text()?.as_str()))),
        _ => None,
    }
}

/// A field or an item; unset if there is none, or if the key is unset.
fn part(whole: &Data, key: &Data) -> Option<Data> {
    match (whole, key) {
        (Data::Object(_) | Data::Array(_), Data::Unset) => Some(Data::Unset),
        (Data::Object(object), _) => Some(object.get(&key.to_text()?).clone()),
        (Data::Array(array), _) => {
            let item = index_in(&key.to_text()?).and_then(|index| array.items.get(index));
            Some(item.map_or(Data::Unset, |it| it.data.clone()))
        }
        _ => None,
    }
}
