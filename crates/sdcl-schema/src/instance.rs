//! A document's value as JSON, with the places where that is not known.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sdcl_hir::{
    KeyPath, Language, Loader, NodeId, NodeKind, Options, Resolver, Result, Source, Value,
};
use sdcl_syntax::MAX_DEPTH;
use serde_json::Value as Json;

/// What stands for an unknown value.
const UNKNOWN: &str = "\u{0}unknown\u{0}";

/// How much a document with errors may expand. One without has been measured by the resolver.
const UNSOUND_BUDGET: usize = 16 << 20;
/// What one value takes of that, besides its text.
const COST_OF_A_VALUE: usize = 16;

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
    /// `None` if errors hide that the document is too large.
    pub(crate) fn of_document(resolver: &mut Resolver, is_sound: bool) -> Option<Instance> {
        let root = resolver.root();
        let budget = if is_sound { usize::MAX } else { UNSOUND_BUDGET };
        let mut builder =
            Builder { resolver, is_sound, budget, open: Vec::new(), has_unknown: false };
        let json = builder.build(root)?;
        Some(Instance::new(json, builder.has_unknown))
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

struct Builder<'r> {
    resolver: &'r mut Resolver,
    is_sound: bool,
    budget: usize,
    /// The sections and lists that are being built.
    open: Vec<NodeId>,
    has_unknown: bool,
}

impl Builder<'_> {
    fn build(&mut self, id: NodeId) -> Option<Json> {
        self.budget = self.budget.checked_sub(COST_OF_A_VALUE)?;
        let end = match self.resolver.node(id).kind() {
            NodeKind::Reference => self.resolver.follow(id),
            _ => Some(id),
        };
        let Some(end) = end.filter(|it| !self.open.contains(it) && self.open.len() <= MAX_DEPTH)
        else {
            return Some(self.unknown());
        };
        let node = self.resolver.node(end);
        if !matches!(node.kind(), NodeKind::Section | NodeKind::List) {
            self.budget = self.budget.checked_sub(node.value_range().len().into())?;
            return Some(node.scalar().map_or_else(|| self.unknown(), to_json));
        }
        self.open.push(end);
        let json = if node.kind() == NodeKind::List {
            let items: Vec<NodeId> = node.children().map(|it| it.id()).collect();
            items.into_iter().map(|it| self.build(it)).collect::<Option<_>>().map(Json::Array)
        } else {
            self.section(end)
        };
        self.open.pop();
        json
    }

    fn section(&mut self, section: NodeId) -> Option<Json> {
        let children = self.resolver.node(section).children();
        let written: Option<Vec<_>> =
            children.map(|it| Some((it.key()?.into_owned(), it.id()))).collect();
        let mut map = serde_json::Map::new();
        let members = written.unwrap_or_else(|| {
            // A lookup of a missing key fails only where an error hides some keys.
            if !self.is_sound
                && self.resolver.lookup(section, &KeyPath::root().key(UNKNOWN)).is_none()
            {
                map.insert(UNKNOWN.into(), self.unknown());
            }
            let members = self.resolver.members(section).unwrap_or_default();
            members.iter().map(|it| (it.key().to_owned(), it.node())).collect()
        });
        for (key, node) in members {
            self.budget = self.budget.checked_sub(key.len())?;
            map.entry(key).or_insert(self.build(node)?);
        }
        Some(Json::Object(map))
    }

    fn unknown(&mut self) -> Json {
        self.has_unknown = true;
        UNKNOWN.into()
    }
}

fn to_json(value: Value) -> Json {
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
