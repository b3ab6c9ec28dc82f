//! Finds what a value does against its schema, with each fault told once.

mod describe;
mod wording;

use foldhash::{HashMap, HashSet};
use sdcl_hir::{KeyPath, Segment};
use serde_json::Value as Json;

use self::describe::describe;
use crate::instance::Instance;
use crate::load::Schema;
use crate::metered::Meter;
use crate::unknown_values::UnknownValues;

/// Checking stops after this many errors.
const MOST_VIOLATIONS: usize = 1000;

pub(crate) struct Violation {
    pub(crate) path: KeyPath,
    /// It is about the path's last key, and not about its value.
    pub(crate) of_key: bool,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) cause: Cause,
}

/// What a violation is, where that matters to others of the same value.
pub(crate) enum Cause {
    /// The value has none of these types, and is none of these values.
    Unwanted {
        types: Vec<&'static str>,
        values: Vec<Json>,
    },
    /// The section lacks this key.
    Lacks(String),
    /// The value fits no branch, and none is likelier than the others.
    NoBranch,
    /// The schema has this key of that section, but no rule that the section passes does.
    Unevaluated(KeyPath),
    /// The schema does not allow this key.
    Unexpected,
    Other,
}

impl Cause {
    /// Of the violations of one value, only the clearest are told.
    fn clarity(&self) -> u8 {
        match self {
            Cause::NoBranch | Cause::Unevaluated(_) => 0,
            Cause::Unwanted { types, .. } if !types.is_empty() => 2,
            _ => 1,
        }
    }
}

impl Violation {
    fn new(path: KeyPath, message: String, help: Option<String>) -> Violation {
        Violation { path, of_key: false, message, help, cause: Cause::Other }
    }
}

pub(crate) fn find(schema: &Schema, instance: &Instance) -> Vec<Violation> {
    if instance.has_too_long_paths {
        let message = "the document was not checked against the schema: its paths are too long";
        let help = Some("shorten the keys that have many values below them".into());
        return vec![Violation::new(KeyPath::root(), message.into(), help)];
    }
    let (validator, json) = (&schema.validator, &instance.json);
    let values = count_values(json);
    let [for_validity, for_all, for_first] = [(); 3].map(|()| Meter::new(values));
    if validator.is_valid(for_validity.root(json)) && !for_validity.is_spent() {
        return Vec::new();
    }
    let (unknowns, mut found) = (UnknownValues::new(schema, instance), Vec::new());
    let errors = validator.iter_errors(for_all.root(json));
    errors.filter(|_| !for_all.is_spent()).for_each(|it| describe(&unknowns, &it, &mut found));
    if for_all.is_spent() {
        let first = validator.validate(for_first.root(json)).err();
        first.filter(|_| !for_first.is_spent()).inspect(|it| describe(&unknowns, it, &mut found));
        if found.is_empty() {
            return vec![too_costly(&for_all, json)];
        }
    }
    let is_partial = for_all.is_spent() || found.len() > MOST_VIOLATIONS;
    found.truncate(MOST_VIOLATIONS);
    drop_repeats(&mut found);
    if is_partial {
        let message =
            "the check against the schema stopped early, and may have missed errors".into();
        let help = Some("fix the reported errors, and check again".into());
        found.push(Violation::new(KeyPath::root(), message, help));
    }
    found
}

/// For a check that has spent its `meter`, and has no error to show for it.
fn too_costly(meter: &Meter, json: &Json) -> Violation {
    /// The way to the value that is wanted, from its end.
    fn way(json: &Json, meter: &Meter) -> Option<Vec<Segment>> {
        let below = |segment, child| Some([way(child, meter)?, vec![segment]].concat());
        match json {
            _ if meter.is_deepest_error(json) => Some(Vec::new()),
            Json::Array(items) => {
                (0..).zip(items).find_map(|(at, it)| below(Segment::Index(at), it))
            }
            Json::Object(map) => {
                map.iter().find_map(|(key, it)| below(Segment::Key(key.into()), it))
            }
            _ => None,
        }
    }
    let path = KeyPath::from_iter(way(json, meter).into_iter().flatten().rev());
    let message = "the check against the schema takes too much work, and stopped".into();
    let help = (!path.is_root()).then(|| {
        "this is the deepest value that failed a rule: look for an error in it or next to it".into()
    });
    Violation::new(path, message, help)
}

fn count_values(json: &Json) -> u64 {
    1 + match json {
        Json::Array(items) => items.iter().map(count_values).sum(),
        Json::Object(map) => map.values().map(count_values).sum(),
        _ => 0,
    }
}

/// Drops what only says again, in other words, that a value is wrong.
fn drop_repeats(found: &mut Vec<Violation>) {
    let mut seen = HashSet::default();
    found.retain(|it| seen.insert((it.path.clone(), it.message.clone())));

    let mut clearest = HashMap::<(KeyPath, bool), u8>::default();
    let is_unevaluated = |it: &Violation| matches!(it.cause, Cause::Unevaluated(_));
    let (has_unevaluated, mut around) = (found.iter().any(is_unevaluated), HashSet::default());
    for it in found.iter() {
        let clarity = clearest.entry((it.path.clone(), it.of_key)).or_default();
        *clarity = it.cause.clarity().max(*clarity);
        if has_unevaluated && !is_unevaluated(it) {
            let segments = it.path.segments();
            around.extend(
                (0..=segments.len()).map(|len| KeyPath::from_iter(segments[..len].iter().cloned())),
            );
        }
    }
    let mut has_wrong_type = HashSet::default();
    found.retain(|it| match &it.cause {
        Cause::Unevaluated(section) if around.contains(section) => false,
        cause if cause.clarity() < clearest[&(it.path.clone(), it.of_key)] => false,
        Cause::Unwanted { types, .. } if !types.is_empty() => {
            has_wrong_type.insert(it.path.clone())
        }
        _ => true,
    });
}
