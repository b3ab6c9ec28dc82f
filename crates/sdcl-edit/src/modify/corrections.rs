//! How a plan must be corrected, going by what its result loads as.
//!
//! Defaults and aliases are the type's own affair. The only way to know whether the fewest keys are
//! enough is to write them and see.

use foldhash::HashSet;
use sdcl_hir::{KeyPath, Map, Result, Segment, Value, codes};

use crate::origins::fingerprint;

/// The fingerprint of what a path gives if the plan has spelled enough; `None` if it is then gone.
pub(super) type Assumption = (KeyPath, Option<u64>);

pub(super) struct Corrections {
    /// Without loading nothing can be corrected, and a new section is spelled in full.
    can_load: bool,
    /// Sections and lists that must be written in full, and removed keys that need a null.
    in_full: HashSet<KeyPath>,
    /// The names of keys that the type leaves out when they are empty, and that can't be null.
    never_null: HashSet<Segment>,
    pub(super) has_aliases: bool,
    /// No null stands for a missing key.
    is_plain_data: bool,
}

impl Corrections {
    pub(super) fn new(can_load: bool) -> Corrections {
        let (in_full, never_null) = Default::default();
        Corrections { can_load, in_full, never_null, has_aliases: false, is_plain_data: false }
    }

    pub(super) fn for_plain_data() -> Corrections {
        Corrections { is_plain_data: true, ..Corrections::new(true) }
    }

    pub(super) fn can_load(&self) -> bool {
        self.can_load
    }

    pub(super) fn needs_spelling(&self, path: &KeyPath) -> bool {
        self.in_full.contains(path)
    }

    /// What to write over a key that can't be taken out, so that the type leaves it out.
    pub(super) fn nothing(&self, path: &KeyPath, old: Option<&Value>) -> Value {
        match old.filter(|_| self.is_never_null(path)) {
            None | Some(Value::Null) => Value::Null,
            Some(Value::Bool(it)) => Value::Bool(!it),
            Some(Value::Integer(_)) => Value::Integer(0),
            Some(Value::Float(_)) => Value::Float(0.0),
            Some(Value::String(_)) => Value::String(String::new()),
            Some(Value::Array(_)) => Value::Array(Vec::new()),
            Some(Value::Object(_)) => Value::Object(Map::new()),
        }
    }

    fn is_never_null(&self, path: &KeyPath) -> bool {
        path.segments().last().is_some_and(|it| self.never_null.contains(it))
    }

    /// A key that the type did not leave out, though it was given [`nothing`](Corrections::nothing).
    pub(super) fn still_there<'d>(
        &self,
        assumptions: &'d [Assumption],
        loaded: &Value,
    ) -> Option<&'d KeyPath> {
        let mut removed =
            assumptions.iter().filter(|(_, wanted)| wanted.is_none()).map(|(path, _)| path);
        let must_go = |path| self.is_plain_data || self.is_never_null(path);
        removed.find(|path| self.can_load && must_go(path) && at(loaded, path).is_some())
    }

    /// Takes in what the result loaded as. Returns whether another plan would differ.
    pub(super) fn add_from(&mut self, assumptions: &[Assumption], outcome: &Result<Value>) -> bool {
        let before = (self.in_full.len(), self.never_null.len(), self.has_aliases);
        match outcome {
            Ok(loaded) => {
                let is_wrong =
                    |(path, wanted): &&Assumption| at(loaded, path).map(fingerprint) != *wanted;
                self.in_full
                    .extend(assumptions.iter().filter(is_wrong).map(|(path, _)| path.clone()));
            }
            Err(error) => match error.report().errors().next().map(|it| it.diagnostic().code()) {
                Some(code) if code == codes::UNEXPECTED_KEY => self.has_aliases = true,
                Some(code) if code == codes::WRONG_VALUE => {
                    self.never_null
                        .extend(error.path().and_then(|it| it.segments().last()).cloned());
                }
                Some(code) if code == codes::MISSING_KEY => {
                    // One error hides the next, so new sections of this name are judged alike.
                    let name = error.path().and_then(|it| it.segments().last());
                    let alike = assumptions.iter().filter(|(path, wanted)| {
                        wanted.is_some()
                            && (path.segments().last() == name
                                || error.path().is_some_and(|it| overlap(it, path)))
                    });
                    let alike: Vec<KeyPath> = alike.map(|(path, _)| path.clone()).collect();
                    self.in_full.extend(error.path().filter(|_| alike.is_empty()).cloned());
                    self.in_full.extend(alike);
                }
                _ => {}
            },
        }
        before != (self.in_full.len(), self.never_null.len(), self.has_aliases)
    }
}

/// Whether one path leads through the other.
fn overlap(a: &KeyPath, b: &KeyPath) -> bool {
    a.segments().iter().zip(b.segments()).all(|(a, b)| a == b)
}

fn at<'v>(value: &'v Value, path: &KeyPath) -> Option<&'v Value> {
    path.segments().iter().try_fold(value, |value, segment| match segment {
        Segment::Key(key) => value.get(key.as_str()),
        Segment::Index(index) => value.get(*index as usize),
        _ => None,
    })
}
