//! The violations that an editor may be able to repair, as data.

use sdcl_hir::{KeyPath, Problem, Resolver};
use serde_json::Value as Json;

use crate::instance::Instance;
use crate::load::Schema;
use crate::violations::{Cause, Violation, find};

/// A violation that an editor may be able to repair.
#[derive(Debug)]
pub struct Flaw {
    /// How it is reported.
    pub problem: Problem,
    /// The value that it is about.
    pub path: KeyPath,
    /// What is wrong there.
    pub kind: FlawKind,
}

/// What a [`Flaw`] is.
#[derive(Debug)]
pub enum FlawKind {
    /// The section lacks this key.
    MissingKey(String),
    /// The path's last key is not allowed.
    UnexpectedKey,
    /// The value is none of those that are allowed. If the violation names those, they are here.
    UnwantedValue(Vec<Json>),
}

impl Schema {
    /// The flaws of the resolver's document.
    pub fn flaws(&self, resolver: &mut Resolver) -> Vec<Flaw> {
        let found = Instance::of_document(resolver).map_or(Vec::new(), |it| find(self, &it));
        let flaw = |violation: Violation| {
            let kind = match &violation.cause {
                Cause::Lacks(key) => FlawKind::MissingKey(key.clone()),
                Cause::Unexpected => FlawKind::UnexpectedKey,
                Cause::Unwanted { values, .. } => FlawKind::UnwantedValue(values.clone()),
                _ => return None,
            };
            let path = violation.path.clone();
            Some(Flaw { problem: violation.at_its_text(resolver), path, kind })
        };
        found.into_iter().filter_map(flaw).collect()
    }
}
