//! Compares the two sides of `==`, `<` and the like.

use std::borrow::Cow;
use std::cmp::Ordering;

use sdcl_hir::toolkit::compare_scalars;
use sdcl_hir::{Result, Value};

use super::Evaluator;
use crate::ast::Comparison;
use crate::node::{Node, Shape};

/// What an operand gives.
pub(super) enum Term<'v, N> {
    Nothing,
    /// A variable that is not to be read. It equals nothing, not even itself.
    Unread,
    Scalar(Cow<'v, Value>),
    Block(N),
}

impl<N> Term<'_, N> {
    pub(super) fn as_str(&self) -> Option<&str> {
        if let Term::Scalar(value) = self { value.as_str() } else { None }
    }
}

impl<'q, 'd: 'q, N: Node<'d>> Evaluator<'q, N> {
    pub(super) fn term_of(&mut self, node: N) -> Result<Term<'q, N>> {
        Ok(match node.shape()? {
            Shape::List | Shape::Section => Term::Block(node),
            Shape::Scalar | Shape::Variable => {
                self.scalar(node)?.map_or(Term::Unread, Term::Scalar)
            }
        })
    }

    pub(super) fn compare(
        &mut self,
        left: &Term<'_, N>,
        comparison: Comparison,
        right: &Term<'_, N>,
    ) -> Result<bool> {
        let order = self.order(left, right)?;
        Ok(match comparison {
            Comparison::Equal => order.is_some_and(Ordering::is_eq),
            Comparison::NotEqual => order.is_none_or(Ordering::is_ne),
            Comparison::Less => order.is_some_and(Ordering::is_lt),
            Comparison::LessOrEqual => order.is_some_and(Ordering::is_le),
            Comparison::Greater => order.is_some_and(Ordering::is_gt),
            Comparison::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        })
    }

    /// `None` if the two differ, and neither is less.
    fn order(&mut self, left: &Term<'_, N>, right: &Term<'_, N>) -> Result<Option<Ordering>> {
        Ok(match (left, right) {
            (Term::Nothing, Term::Nothing) => Some(Ordering::Equal),
            (Term::Scalar(left), Term::Scalar(right)) => compare_scalars(left, right),
            (Term::Block(left), Term::Block(right)) => {
                self.are_equal(*left, *right)?.then_some(Ordering::Equal)
            }
            _ => None,
        })
    }

    fn are_equal(&mut self, left: N, right: N) -> Result<bool> {
        if left.shape()? != right.shape()? || self.length(left)? != self.length(right)? {
            return Ok(false);
        }
        for ((key, child), (_, beside)) in left.children()?.zip(right.children()?) {
            let Some(other) = key.map_or(Ok(Some(beside)), |key| right.get(&key))? else {
                return Ok(false);
            };
            let (child, other) = (self.term_of(child)?, self.term_of(other)?);
            if self.order(&child, &other)? != Some(Ordering::Equal) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
