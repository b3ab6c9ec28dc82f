//! A document's value as JSON, with the places where that is not known.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{KeyPath, Language, Loader, Options, Resolver, Result, Segment, Source, Value};
use serde_json::Value as Json;

/// What stands for an unknown value.
const UNKNOWN: &str = "\u{0}unknown\u{0}";

/// Each unknown value and each of the validator's errors holds its whole JSON Pointer, so one long
/// key above many values would take their product. Bytes beyond an ordinary length are counted.
const ORDINARY_POINTER: usize = 256;
const MOST_POINTER_BYTES: usize = 64 << 20;

pub(crate) struct Instance {
    pub(crate) json: Json,
    /// If so, it must not be validated.
    pub(crate) has_too_long_paths: bool,
    /// The JSON Pointers of variables, of values that an error hides, and of sections that may
    /// have more keys than it shows.
    unknown: BTreeSet<String>,
}

impl Instance {
    /// `None` if the document is too large or too deep to go through.
    pub(crate) fn of_document(resolver: &mut Resolver) -> Option<Instance> {
        let (root, mut has_unknown) = (resolver.root(), false);
        resolver.check(root);
        let json =
            resolver.is_within_limits().then(|| json_of(resolver.view(root), &mut has_unknown))?;
        Some(Instance::new(json, has_unknown))
    }

    pub(crate) fn of_language(
        language: &dyn Language,
        source: &Source,
        options: &Options,
    ) -> Result<Instance> {
        let options = options.clone().loader(UnknownVariables(options.current_loader().clone()));
        let value = language.get(source, &KeyPath::root(), &options)?.into_value();
        Ok(Instance::new(to_json(value), true))
    }

    fn new(mut json: Json, has_unknown: bool) -> Instance {
        let mut unknown = BTreeSet::new();
        let has_too_long_paths = excess_of_pointers(&json, 0) > MOST_POINTER_BYTES;
        if has_unknown && !has_too_long_paths {
            find_unknown(&mut json, &mut String::new(), &mut unknown);
        }
        Instance { json, has_too_long_paths, unknown }
    }

    pub(crate) fn is_unknown(&self, pointer: &str) -> bool {
        self.unknown.contains(pointer)
    }

    /// Whether the value at `pointer`, or any in it, is unknown.
    pub(crate) fn holds_unknown(&self, pointer: &str) -> bool {
        self.is_unknown(pointer)
            || self.unknown.range(format!("{pointer}/")..format!("{pointer}0")).next().is_some()
    }

    pub(crate) fn value_at(&self, path: &KeyPath) -> &Json {
        path.segments().iter().fold(&self.json, |value, segment| match segment {
            Segment::Key(key) => &value[key.as_str()],
            Segment::Index(index) => &value[*index as usize],
            _ => &Json::Null,
        })
    }

    /// The path of the value at `pointer`.
    pub(crate) fn path_of(&self, pointer: &str) -> KeyPath {
        let (mut path, mut value) = (KeyPath::root(), &self.json);
        for part in parts(pointer) {
            (path, value) = match (value, part.parse::<usize>()) {
                (Json::Array(_), Ok(index)) => (path.index(index as i64), &value[index]),
                _ => (path.key(&part), &value[&part]),
            };
        }
        path
    }
}

/// The keys and indices of a JSON Pointer.
pub(crate) fn parts(pointer: &str) -> impl Iterator<Item = String> {
    pointer.split('/').skip(1).map(|it| it.replace("~1", "/").replace("~0", "~"))
}

pub(crate) fn join(pointer: &str, part: &str) -> String {
    format!("{pointer}/{}", part.replace('~', "~0").replace('/', "~1"))
}

/// The bytes beyond the ordinary in the pointers of `json`, whose own has `len`, and of all in it.
fn excess_of_pointers(json: &Json, len: usize) -> usize {
    let own = len.saturating_sub(ORDINARY_POINTER);
    let add = |sum: usize, part, child| sum.saturating_add(excess_of_pointers(child, len + part));
    match json {
        Json::Array(items) => items.iter().fold(own, |sum, it| add(sum, 1, it)),
        Json::Object(map) => map.iter().fold(own, |sum, (key, it)| add(sum, 1 + key.len(), it)),
        _ => own,
    }
}

/// Notes each marked value, and takes the marks out of sections.
fn find_unknown(json: &mut Json, pointer: &mut String, unknown: &mut BTreeSet<String>) {
    let is_marked = match json {
        Json::String(text) => text.contains(UNKNOWN),
        Json::Object(map) => map.remove(UNKNOWN).is_some(),
        _ => false,
    };
    if is_marked {
        unknown.insert(pointer.clone());
    }
    let mut visit = |part: &dyn Fn() -> String, child: &mut Json| {
        if child.is_object()
            || child.is_array()
            || child.as_str().is_some_and(|it| it.contains(UNKNOWN))
        {
            let len = pointer.len();
            pointer.push_str(&join("", &part()));
            find_unknown(child, pointer, unknown);
            pointer.truncate(len);
        }
    };
    match json {
        Json::Array(items) => {
            items.iter_mut().enumerate().for_each(|(at, it)| visit(&|| at.to_string(), it))
        }
        Json::Object(map) => map.iter_mut().for_each(|(key, it)| visit(&|| key.clone(), it)),
        _ => {}
    }
}

fn json_of(view: View<'_>, has_unknown: &mut bool) -> Json {
    match view.content() {
        Content::List(items) => items.map(|it| json_of(it, has_unknown)).collect(),
        Content::Section(entries) => {
            let mut map = serde_json::Map::new();
            if view.may_lack_keys() {
                map.insert(UNKNOWN.into(), unknown(has_unknown));
            }
            map.extend(entries.map(|(key, it)| (key.into_owned(), json_of(it, has_unknown))));
            Json::Object(map)
        }
        Content::Scalar(node) => node.scalar().map_or_else(|| unknown(has_unknown), to_json),
        Content::Variable(_) | Content::Unknown => unknown(has_unknown),
    }
}

fn unknown(has_unknown: &mut bool) -> Json {
    *has_unknown = true;
    UNKNOWN.into()
}

pub(crate) fn to_json(value: Value) -> Json {
    match value {
        Value::Null => Json::Null,
        Value::Bool(it) => it.into(),
        Value::Integer(it) => {
            serde_json::Number::from_i128(it).map_or((it as f64).into(), Json::Number)
        }
        Value::Float(it) => it.into(),
        Value::String(it) => it.into(),
        Value::Array(items) => items.into_iter().map(to_json).collect(),
        Value::Object(map) => {
            map.into_iter().map(|(key, it)| (key.to_string(), to_json(it))).collect()
        }
    }
}

/// Gives every variable the text that marks a value as unknown.
struct UnknownVariables(Arc<dyn Loader>);

impl Loader for UnknownVariables {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        self.0.locate(path)
    }

    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        self.0.read(path, limit)
    }

    fn var(&self, _name: &str) -> Option<OsString> {
        Some(UNKNOWN.into())
    }
}
