//! Shows the validator a value, and counts the work that it does on it.
//!
//! To explain a failed `anyOf`, the validator collects the errors of every branch. If several of
//! those lead to the same rule again, that multiplies with each level of the value. The validator
//! can't be stopped, so once its allowance is spent, every list and section looks empty to it.

use std::borrow::Cow;
use std::cell::Cell;

use jsonschema::JsonType;
use jsonschema::json::{self, NodeIdentity, SerdeJson};
use serde_json::{Map, Number, Value as Json};

/// How often values may be looked at: so often in any document, and so often more for each value.
const LOOKS: u64 = 20_000_000;
const LOOKS_PER_VALUE: u64 = 1000;

/// About how much memory the errors may take.
const ERROR_BYTES: u64 = 128 << 20;
/// What an error takes beside its value, and what each level above it adds to its paths.
const BYTES_PER_ERROR: u64 = 400;
const BYTES_PER_LEVEL: u64 = 200;

/// What is left for one run of the validator.
pub(crate) struct Meter {
    looks: Cell<u64>,
    bytes: Cell<u64>,
    /// The depth and the address of the deepest value that has an error.
    deepest_error: Cell<(u32, usize)>,
}

impl Meter {
    /// For a document of so many values.
    pub(crate) fn new(values: u64) -> Meter {
        Meter {
            looks: Cell::new(LOOKS + LOOKS_PER_VALUE * values),
            bytes: Cell::new(ERROR_BYTES),
            deepest_error: Cell::default(),
        }
    }

    pub(crate) fn root<'a>(&'a self, json: &'a Json) -> Node<'a, Json> {
        Node { json, depth: 0, meter: Some(self) }
    }

    /// If so, what the validator has said is worthless.
    pub(crate) fn is_spent(&self) -> bool {
        self.looks.get() == 0 || self.bytes.get() == 0
    }

    /// Whether `json` is the deepest value that had an error before the allowance was spent.
    pub(crate) fn is_deepest_error(&self, json: &Json) -> bool {
        self.deepest_error.get().1 == address(json)
    }

    fn note_error(&self, json: &Json, depth: u32) {
        if self.is_spent() {
            return;
        }
        if depth > self.deepest_error.get().0 {
            self.deepest_error.set((depth, address(json)));
        }
        // An error under a branch has its own copy of the value.
        let bytes = BYTES_PER_ERROR + BYTES_PER_LEVEL * u64::from(depth) + bytes_of_copy(json);
        self.bytes.set(self.bytes.get().saturating_sub(bytes));
    }
}

fn address(json: &Json) -> usize {
    std::ptr::from_ref(json).addr()
}

fn bytes_of_copy(json: &Json) -> u64 {
    /// Even one key takes a whole node of a tree.
    const LEAST_MAP: u64 = 512;
    let own = size_of::<Json>() as u64;
    own + match json {
        Json::String(text) => text.len() as u64,
        Json::Array(items) => items.iter().map(bytes_of_copy).sum(),
        Json::Object(map) => map
            .iter()
            .map(|(key, it)| 2 * own + key.len() as u64 + bytes_of_copy(it))
            .sum::<u64>()
            .max(LEAST_MAP),
        _ => 0,
    }
}

/// The validator's name for values that are seen through a [`Node`].
pub(crate) struct Metered;

/// A value, or the entries or items of one.
pub(crate) struct Node<'a, T: ?Sized> {
    json: &'a T,
    depth: u32,
    /// A key that is tested as a value has none.
    meter: Option<&'a Meter>,
}

impl<T: ?Sized> Clone for Node<'_, T> {
    fn clone(&self) -> Self {
        Node { ..*self }
    }
}

impl<'a, T: ?Sized> Node<'a, T> {
    fn with<U: ?Sized>(&self, json: &'a U) -> Node<'a, U> {
        Node { json, depth: self.depth, meter: self.meter }
    }

    /// `None` once the allowance is spent.
    fn child(&self, json: &'a Json) -> Option<Node<'a, Json>> {
        let meter = self.meter.filter(|it| !it.is_spent())?;
        meter.looks.set(meter.looks.get() - 1);
        Some(Node { depth: self.depth + 1, ..self.with(json) })
    }
}

impl json::Json for Metered {
    type Node<'a> = Node<'a, Json>;
    type PreparedKey = String;
    type StringBuffer = ();

    const KEYS_PER_LOOKUP: usize = SerdeJson::KEYS_PER_LOOKUP;
    const SORTED_MEMBERS: bool = SerdeJson::SORTED_MEMBERS;
    const ACYCLIC: bool = true;

    fn prepare_key(key: &str) -> String {
        key.into()
    }

    fn with_string_node<T>((): &mut (), text: &str, f: impl FnOnce(Node<'_, Json>) -> T) -> T {
        SerdeJson::with_string_node(&mut (), text, |json| f(Node { json, depth: 0, meter: None }))
    }
}

impl<'a> json::Node<'a, Metered> for Node<'a, Json> {
    type Object = Node<'a, Map<String, Json>>;
    type Array = Node<'a, [Json]>;
    type Number = &'a Number;

    fn as_object(&self) -> Option<Self::Object> {
        self.json.as_object().map(|it| self.with(it))
    }

    fn as_array(&self) -> Option<Self::Array> {
        self.json.as_array().map(|it| self.with(&it[..]))
    }

    fn as_string(&self) -> Option<Cow<'a, str>> {
        self.json.as_str().map(Cow::Borrowed)
    }

    fn as_number(&self) -> Option<&'a Number> {
        self.json.as_number()
    }

    fn as_boolean(&self) -> Option<bool> {
        self.json.as_bool()
    }

    fn is_null(&self) -> bool {
        self.json.is_null()
    }

    fn json_type(&self) -> JsonType {
        json::Node::<SerdeJson>::json_type(&self.json)
    }

    fn equals_value(&self, expected: &Json) -> bool {
        json::cmp::equal(self.json, expected)
    }

    /// The validator asks for this only to make an error.
    fn to_value(&self) -> Cow<'a, Json> {
        static NOTHING: Json = Json::Null;
        self.meter.inspect(|it| it.note_error(self.json, self.depth));
        Cow::Borrowed(if self.meter.is_some_and(Meter::is_spent) { &NOTHING } else { self.json })
    }

    fn identity(&self) -> Option<NodeIdentity> {
        Some(NodeIdentity::new(address(self.json)))
    }
}

impl<'a> json::Object<'a, Metered> for Node<'a, Map<String, Json>> {
    type Node = Node<'a, Json>;
    type MemberName = &'a str;
    type MembersIter = Children<'a, serde_json::map::Iter<'a>>;

    fn len(&self) -> usize {
        self.json.len()
    }

    fn get(&self, key: &String) -> Option<Node<'a, Json>> {
        self.child(self.json.get(key)?)
    }

    fn members(&self) -> Self::MembersIter {
        Children(self.with(&()), self.json.iter())
    }
}

impl<'a> json::Array<'a, Metered> for Node<'a, [Json]> {
    type Node = Node<'a, Json>;
    type ElementsIter = Children<'a, std::slice::Iter<'a, Json>>;

    fn len(&self) -> usize {
        self.json.len()
    }

    fn elements(&self) -> Self::ElementsIter {
        Children(self.with(&()), self.json.iter())
    }

    fn is_unique(&self) -> bool {
        json::unique::is_unique(self.json)
    }
}

/// The entries of a section, or the items of a list.
pub(crate) struct Children<'a, I>(Node<'a, ()>, I);

impl<'a> Iterator for Children<'a, serde_json::map::Iter<'a>> {
    type Item = (&'a str, Node<'a, Json>);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = self.1.next()?;
        Some((key, self.0.child(value)?))
    }
}

impl<'a> Iterator for Children<'a, std::slice::Iter<'a, Json>> {
    type Item = Node<'a, Json>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.child(self.1.next()?)
    }
}
