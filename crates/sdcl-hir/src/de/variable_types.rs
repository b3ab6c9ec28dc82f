//! Lets a variable fill a number or a boolean where serde does not say which type it wants.
//!
//! For `flatten` and for enums that are not tagged externally, serde copies values before it knows
//! their types. A variable is then given as text. If that fails, the load is tried again with the
//! variables that may be to blame given as the numbers or booleans that they spell.

use std::borrow::Cow;

use foldhash::HashSet;

use super::fault::Cause;
use super::{Fault, Shape, Tree, Variable};
use crate::NodeId;
use crate::view::View;

/// How often one load may be tried again, which keeps it linear.
const MOST_GUESSES: usize = 256;

pub(super) struct Guesses {
    as_scalars: HashSet<NodeId>,
    left: usize,
}

impl Guesses {
    pub(super) fn new() -> Guesses {
        Guesses { as_scalars: HashSet::default(), left: MOST_GUESSES }
    }

    pub(super) fn applied_to<'r>(&'r self, view: View<'r>) -> Guessed<'r> {
        Guessed { view, as_scalars: &self.as_scalars }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Counts down in binary with a digit for each suspect, so "all are scalars" comes first. Back
    /// at "all are text", one last try gives the error to report.
    pub(super) fn advance(&mut self, suspects: &[NodeId]) {
        for site in suspects {
            if self.as_scalars.remove(site) {
                break;
            }
            self.as_scalars.insert(*site);
        }
        let has_more = suspects.iter().any(|site| self.as_scalars.contains(site));
        self.left = if has_more { self.left - 1 } else { 0 };
    }
}

/// A value in which some variables are offered as numbers or booleans, not as text.
#[derive(Clone, Copy)]
pub(super) struct Guessed<'r> {
    view: View<'r>,
    as_scalars: &'r HashSet<NodeId>,
}

impl<'r> Tree<'r> for Guessed<'r> {
    #[inline]
    fn shape(self) -> Shape<'r> {
        match self.view.shape() {
            Shape::Variable(it) => {
                Shape::Variable(Variable { as_scalar: self.as_scalars.contains(&it.site), ..it })
            }
            shape => shape,
        }
    }

    #[inline]
    fn items(self) -> impl Iterator<Item = Self> {
        self.view.items().map(move |view| Guessed { view, ..self })
    }

    #[inline]
    fn entries(self) -> impl Iterator<Item = (Cow<'r, str>, Self)> {
        self.view.entries().map(move |(key, view)| (key, Guessed { view, ..self }))
    }
}

/// The entries and items whose variable might not cause `fault` if it were given the other way.
pub(super) fn suspects<'t>(fault: &Fault, root: impl Tree<'t>) -> Vec<NodeId> {
    let seen = match fault.cause() {
        Cause::Type { found: Some(found), .. } => Some(found),
        // An untagged enum may have a message of its own.
        Cause::Custom(_) => None,
        _ => return Vec::new(),
    };
    let mut variables = root.at(&fault.path()).variables();
    variables.retain(|it| {
        Shape::spelled_by(it.text).is_some()
            && seen.is_none_or(|seen| Shape::Variable(*it).may_be(seen))
    });
    let mut sites: Vec<NodeId> = variables.iter().map(|it| it.site).collect();
    sites.sort_unstable();
    sites.dedup();
    sites
}
