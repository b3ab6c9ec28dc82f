//! A patch gives what it gives on plain JSON, or else what the same edits give one by one. So does
//! an edit at the matches of a query.

use proptest::prelude::*;
use sdcl_edit::{Document, Edit, Patch};
use sdcl_hir::{KeyPath, Map, Result, Segment, Value};
use serde_json::Value as Json;

use crate::generate::{Dice, config, dice, operation, pointer};
use crate::properties::{apply, evaluate};

fn json(value: &Value) -> Json {
    serde_json::from_str(&value.to_string()).unwrap()
}

fn has_references(text: &str) -> bool {
    text.contains("(one") || text.contains("(two")
}

/// A place where `add` can put a value: mostly a new one.
fn new_place(dice: &mut Dice, root: &Value) -> KeyPath {
    match dice.path(root, &[]) {
        (path, Value::Object(_)) => path.key(dice.key()),
        (path, Value::Array(items)) => path.index(dice.roll(items.len() + 1) as i64),
        (path, _) => path,
    }
}

fn add(path: KeyPath, value: Value) -> Edit {
    match path.segments().last() {
        Some(Segment::Index(_)) => Edit::insert(path, value),
        _ => Edit::set(path, value),
    }
}

/// An operation on `root`, and the edits that it stands for.
fn some_operation(dice: &mut Dice, root: &Value, may_move: bool) -> Option<(Value, Vec<Edit>)> {
    let ((path, old), place, new) = (dice.path(root, &[]), new_place(dice, root), dice.value(0));
    let from = ("from", Value::from(pointer(&path)));
    Some(match dice.roll(6) {
        _ if path.is_root() => return None,
        0 => (operation("add", &place, Some(("value", new.clone()))), vec![add(place, new)]),
        1 => (operation("remove", &path, None), vec![Edit::remove(path)]),
        2 => {
            (operation("replace", &path, Some(("value", new.clone()))), vec![Edit::set(path, new)])
        }
        3 => (operation("copy", &place, Some(from)), vec![add(place, old.clone())]),
        4 if may_move && place != path => (
            operation("move", &place, Some(from)),
            vec![Edit::remove(path), add(place, old.clone())],
        ),
        _ => (operation("test", &path, Some(("value", old.clone()))), Vec::new()),
    })
}

fn some_overlay(dice: &mut Dice, old: &Value, depth: usize) -> Value {
    let mut overlay = Map::new();
    for (key, value) in old.as_object().into_iter().flatten() {
        match dice.roll(8) {
            1 => _ = overlay.insert(key, Value::Null),
            2 => _ = overlay.insert(key, dice.value(0)),
            3 => _ = overlay.insert(key, value.clone()),
            4..=6 if depth < 3 && value.is_object() => {
                overlay.insert(key, some_overlay(dice, value, depth + 1));
            }
            _ => {}
        }
    }
    overlay.extend((0..dice.roll(2)).map(|_| (dice.key(), dice.value(0))));
    overlay.into()
}

fn lay_over(doc: &mut Document, path: &KeyPath, overlay: &Value) -> Result<()> {
    match overlay {
        Value::Null if doc.get(path).is_err() => Ok(()),
        Value::Null => doc.remove(path),
        Value::Object(map) => {
            if !doc.get(path).is_ok_and(|it| it.is_object()) {
                doc.set(path, Map::new())?;
            }
            map.iter().try_for_each(|(key, it)| lay_over(doc, &path.clone().key(key), it))
        }
        other => doc.set(path, other),
    }
}

const QUERIES: [&str; 10] = [
    "$..a",
    "$..c",
    "$..d",
    "$..[0]",
    "$..[-1,1]",
    "$.*.*",
    "$..[?@ == 1]",
    "$..[?@.a]",
    "$..[?@[0]]",
    "$..['a','名']",
];

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_json_patch_gives_what_its_operations_give(mut dice in dice(), mut edits in self::dice()) {
        let text = dice.document();
        let (mut doc, mut stepwise): (Document, Document) = (text.parse().unwrap(), text.parse().unwrap());
        let (mut operations, count) = (Vec::new(), 1 + edits.roll(5));
        for position in 1..=count {
            // A reference that is moved goes on following its target, which a copy of its value doesn't.
            let may_move = !has_references(&text) || position == count;
            let Some((operation, steps)) = some_operation(&mut edits, &stepwise.get("").unwrap(), may_move) else { continue };
            let is_made = stepwise.apply_all(&steps).is_ok();
            if is_made || !has_references(&text) {
                operations.push(operation);
            }
        }
        let patch = Value::from(operations);
        let is_made = apply(&mut doc, &Edit::patch(Patch::from_value(&patch).unwrap()));
        let context = format!("{patch}\n{text}\n=====\n{doc}");
        if has_references(&text) {
            prop_assert!(is_made || patch.to_string().contains("\"move\""), "{}", context);
            prop_assert!(!is_made || evaluate(doc.text()) == evaluate(stepwise.text()), "{}\n=====\n{}", context, stepwise);
        } else {
            let (mut plain, patch) = (json(&evaluate(&text)), serde_json::from_value::<json_patch::Patch>(json(&patch)).unwrap());
            prop_assert_eq!(is_made, json_patch::patch_unsafe(&mut plain, &patch).is_ok() && plain.is_object(), "{}", context);
            prop_assert!(!is_made || json(&evaluate(doc.text())) == plain, "{}", context);
        }
    }

    #[test]
    fn an_overlay_gives_what_its_edits_give(mut dice in dice(), mut edits in self::dice()) {
        let text = dice.document();
        let (mut doc, mut stepwise): (Document, Document) = (text.parse().unwrap(), text.parse().unwrap());
        let overlay = some_overlay(&mut edits, &evaluate(&text), 0);
        let edit = Edit::patch(Patch::from_value(&overlay).unwrap());
        // A block that a merge hides is no part of the value, so an overlay has no say about it.
        let meets_hidden = doc.plan(&edit).is_err_and(|it| it.message().ends_with("above a merge line would be lost"));
        let is_made = apply(&mut doc, &edit);
        let context = format!("{overlay}\n{text}\n=====\n{doc}");
        if !has_references(&text) {
            let mut plain = json(&evaluate(&text));
            json_patch::merge(&mut plain, &json(&overlay));
            prop_assert!(is_made && json(&evaluate(doc.text())) == plain, "{}", context);
        } else if !meets_hidden && lay_over(&mut stepwise, &KeyPath::root(), &overlay).is_ok() {
            prop_assert!(is_made && evaluate(doc.text()) == evaluate(stepwise.text()), "{}\n=====\n{}", context, stepwise);
        }
    }

    #[test]
    fn an_edit_at_matches_gives_what_it_gives_at_each(mut dice in dice(), mut edits in self::dice()) {
        let text = dice.document();
        let (mut doc, mut stepwise): (Document, Document) = (text.parse().unwrap(), text.parse().unwrap());
        let (query, value, choice) = (edits.pick(&QUERIES), edits.value(0), edits.roll(7));
        let edit = |path| match choice {
            0 => Edit::set(path, value.clone()),
            1 => Edit::set(path, value.clone()).with_comment("new"),
            2 => Edit::append(path, value.clone()).with_comment("new"),
            3 => Edit::remove(path).keep_comments(value.is_string()),
            4 => Edit::rename(path, "renamed"),
            5 => Edit::sort(path).recursive(value.is_string()),
            _ => Edit::set_comment(path, "new"),
        };
        let mut paths = Vec::from_iter(doc.query(query).unwrap().iter().map(|it| it.path().clone()));
        paths.sort();
        paths.dedup();
        let is_made = apply(&mut doc, &edit(KeyPath::root()).at_matches(query.parse().unwrap()));
        let context = format!("{query} {:?}\n{text}\n=====\n{doc}", edit(KeyPath::root()));
        if !has_references(&text) {
            // From the end, so that no edit changes the path of the next.
            let is_each_made = paths.iter().rev().all(|it| stepwise.apply(&edit(it.clone())).is_ok());
            prop_assert_eq!(is_made, is_each_made && !paths.is_empty(), "{}", context);
            let [ours, theirs] = [&doc, &stepwise].map(|it| evaluate(it.text()));
            let is_in_same_order = choice != 5 || format!("{ours}") == format!("{theirs}");
            prop_assert!(!is_made || ours == theirs && is_in_same_order, "{}\n=====\n{}", context, stepwise);
        }
        if is_made && choice < 2 {
            paths.dedup_by(|inner, outer| inner.segments().starts_with(outer.segments()));
            prop_assert!(paths.iter().all(|it| doc.get(it).is_ok_and(|it| it == value)), "{}", context);
        }
    }
}
