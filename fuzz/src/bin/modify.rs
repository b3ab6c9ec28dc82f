//! Changes a document through a type. The input is a document, a NUL, and bytes that choose the
//! changes.

#![no_main]

use std::collections::{BTreeMap, BTreeSet};

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_edit::Document;
use sdcl_fuzz::owners::{MARK, check_owners, is_touched, numbered};
use sdcl_fuzz::script::Script;
use sdcl_fuzz::{
    SECRET, at, at_mut, check_error, has_stray_cr, is_plain, open, parts, places, text, verdict,
    would_break_string,
};
use sdcl_hir::{KeyPath, Segment, Value, from_value, to_value};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Has defaults, an alias, a key that is left out when empty, a map and a set, and ignores other keys.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct Config {
    a: Option<Value>,
    b: Option<Box<Config>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    c: Vec<Config>,
    d: BTreeMap<String, Config>,
    e: BTreeSet<i64>,
    #[serde(alias = "title")]
    name: String,
}

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check(input)) });

fn check(input: &[u8]) -> Option<()> {
    let [document, script] = parts(input);
    let document = text(document).filter(|it| !it.contains(MARK))?;
    let (doc, mut script) = (open(&numbered(document))?, Script::new(script, document)?);
    check_type::<Value>(&doc, &mut script)?;
    _ = check_type::<Config>(&doc, &mut script);
    Some(())
}

fn check_type<T>(before: &Document, script: &mut Script<'_>) -> Option<()>
where
    T: Clone + Serialize + DeserializeOwned,
{
    let old: T = before.load().ok()?;
    let mut doc = before.clone();
    doc.modify(|_: &mut T| {}).unwrap();
    assert_eq!(doc.text(), before.text());

    let old_value = to_value(&old).unwrap();
    let mut changed = old_value.clone();
    (0..=script.roll(3)).for_each(|_| change(&mut changed, script));
    let new: T = from_value(changed).ok()?;
    let wanted = to_value(&new).unwrap();
    let (result, mut updated) = (doc.modify(|it: &mut T| *it = new.clone()), before.clone());
    let context = format!("{old_value}\n{wanted}\n{:?}\n{:?}", before.text(), doc.text());
    assert_eq!(updated.update(&old, &new).is_ok(), result.is_ok(), "{context}");
    assert_eq!(updated.text(), doc.text(), "{context}");
    assert!(!doc.text().contains(SECRET), "a variable leaks: {context}");
    assert_eq!(doc.body(), before.body(), "{context}");
    if let Err(error) = result {
        check_error(&error);
        assert_eq!(doc.text(), before.text(), "{context}");
        let has_reason = !is_plain(before) || is_beyond_sdcl(&wanted) || has_stray_cr(before);
        assert!(has_reason || would_break_string(&error), "{context}\n{error}");
        return Some(());
    }
    let loaded = to_value(&doc.load::<T>().expect(&context)).unwrap();
    if is_plain(before) {
        assert_eq!(loaded, wanted, "{context}");
    } else {
        check_with_references(
            [before, &doc],
            [&old_value, &wanted, &loaded],
            &KeyPath::root(),
            &context,
        );
    }
    let touched = |it: &_| is_touched(it, &old_value, &wanted);
    // A key that overrides a renamed one is renamed with it.
    check_owners(before.text(), doc.text(), !is_plain(before), touched, &context);
    Some(())
}

/// Adds, removes, renames, moves or replaces something. Copies may hold a variable's value.
fn change(root: &mut Value, script: &mut Script<'_>) {
    let old = root.clone();
    let all = places(&old);
    let ((path, _), (_, copy)) = (script.pick(&all), script.pick(&all));
    let new = match script.roll(4) {
        0 => copy.clone(),
        1 if copy.is_string() => format!("{}{}", script.text(), copy.as_str().unwrap()).into(),
        _ => script.value(&all, 0),
    };
    match (at_mut(root, path.segments()), script.roll(5)) {
        (Value::Object(map), 0 | 1) => _ = map.insert(script.key(), new),
        (Value::Object(map), choice @ (2 | 3)) if !map.is_empty() => {
            let key = script.pick(&Vec::from_iter(map.keys())).to_owned();
            let value = map.remove(&key).filter(|_| choice == 3);
            map.extend(
                value.map(|it| (copy.as_str().map_or_else(|| script.key(), String::from), it)),
            );
        }
        (Value::Array(items), 0 | 1) => items.insert(script.roll(items.len() + 1), new),
        (Value::Array(items), choice @ (2 | 3)) if !items.is_empty() => {
            let item = items.remove(script.roll(items.len()));
            if choice == 3 {
                items.insert(script.roll(items.len() + 1), item);
            }
        }
        (value, _) if !path.is_root() => *value = new,
        _ => {}
    }
}

fn is_beyond_sdcl(value: &Value) -> bool {
    sdcl_edit::write_document(value).is_err()
}

/// Where a document has references, what the program left alone or only moved goes on following
/// them, and a key that would come back is null.
fn check_with_references(docs: [&Document; 2], roots: [&Value; 3], path: &KeyPath, context: &str) {
    let [old, wanted, loaded] = roots.map(|it| at(it, path.segments()));
    let was_there = |wanted| places(roots[0]).iter().any(|(_, it)| *it == wanted);
    let is_in_list = path.segments().iter().any(|it| matches!(it, Segment::Index(_)));
    let inner: Vec<KeyPath> = match (wanted, loaded) {
        _ if wanted == loaded => return,
        (Some(Value::Object(one)), Some(Value::Object(other))) => {
            let keys = BTreeSet::from_iter(one.keys().chain(other.keys()));
            keys.into_iter().map(|it| path.clone().key(it)).collect()
        }
        (Some(Value::Array(one)), Some(Value::Array(other))) if one.len() == other.len() => {
            (0..one.len() as i64).map(|it| path.clone().index(it)).collect()
        }
        (None, Some(Value::Null)) => return,
        _ => {
            let is_left =
                old == wanted || (is_in_list || old.is_none()) && wanted.is_none_or(was_there);
            // A merge line that has lost the key uncovers an entry above it.
            let follows = may_follow(docs[1], path) || old == wanted && may_follow(docs[0], path);
            return assert!(is_left && follows, "{path} is {loaded:?}\n{context}");
        }
    };
    inner.iter().for_each(|it| check_with_references(docs, roots, it, context));
}

/// Whether the value at `path` is not a scalar that is written right there.
fn may_follow(doc: &Document, path: &KeyPath) -> bool {
    let mut resolver = doc.resolver();
    let Ok(id) = resolver.find(path) else { return true };
    resolver.path_of(id) != *path || resolver.node(id).scalar().is_none()
}
