//! What holds for any diff and any merge, on documents with references, comments and odd layout.

use std::collections::BTreeMap;

use proptest::prelude::*;
use sdcl_diff::{KeyPath, Value};
use sdcl_edit::{Document, Edit, comment_of, format};
use sdcl_hir::{Role, Segment};

use crate::generate::{Dice, SHARED, config, dice};
use crate::support::{diff, document, json, merge, show, tried_patch, value};

fn parent(path: &KeyPath) -> KeyPath {
    path.segments().split_last().into_iter().flat_map(|it| it.1).cloned().collect()
}

/// Any edit, of the shared sections too.
fn any_edit(dice: &mut Dice, root: &Value) -> Edit {
    let (path, _) = dice.path(root, &[]);
    let references = ["(one)", "(two)", "(one.a)", "(two.b)", "(one.b.c)", "(two.d)"];
    let sections = ["{\n\t(one)\n}", "{\n\t(two)\n\ta 5\n}", "{\n\t(one)\n\t(two.b)\n}"];
    let new_path = path.clone().key(dice.pick(&["a", "c", "new", "other"]));
    match dice.roll(14) {
        0 | 1 => Edit::set(path, dice.value(1)),
        2 => Edit::set(new_path, dice.value(1)),
        3 => Edit::set_raw(if dice.roll(2) == 0 { path } else { new_path }, dice.pick(&references)),
        4 => Edit::set_raw(if dice.roll(2) == 0 { path } else { new_path }, dice.pick(&sections)),
        5 => Edit::remove(path),
        6 => Edit::rename(path, dice.pick(&["c", "new", "renamed"])),
        7 => Edit::move_into(path, dice.path(root, &[]).0),
        8 => Edit::sort(path),
        9 => Edit::set_comment(path, dice.pick(&["", "one", "other"])),
        10 => Edit::inline(path),
        11 => Edit::append(path, dice.roll(3) as i64),
        12 => Edit::insert(path, dice.roll(3) as i64),
        _ => Edit::remove_merge(path, dice.pick(&SHARED)),
    }
}

/// `text` after some edits, some of them of whole lines, as a person would make them.
fn edited(dice: &mut Dice, text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..2 + dice.roll(5) {
        let mut lines = Vec::from_iter(text.split_inclusive('\n'));
        let (at, other) = (dice.roll(lines.len() + 1), dice.roll(lines.len() + 1));
        let next = match dice.roll(12) {
            9 if at < lines.len() && other < lines.len() => {
                let line = lines.remove(at);
                lines.insert(other, line);
                lines.concat()
            }
            10 if at > 0 => {
                lines.insert(
                    at,
                    dice.pick(&["(one)\n", "(two.b)\n", "a 7\n", "c 7\n", "\n", "# mine\n"]),
                );
                lines.concat()
            }
            11 if at % 3 == 0 => format(&text).unwrap(),
            _ => {
                let mut doc = document(&text);
                _ = doc.apply(&any_edit(dice, &value(&text).unwrap()));
                doc.text().to_owned()
            }
        };
        if next.parse::<Document>().is_ok() && value(&next).is_some() {
            text = next;
        }
    }
    text
}

/// Edits for two sides, no two of which are at one key or in one list. Each comes with its side.
fn edits_of_different_keys(dice: &mut Dice, text: &str) -> Vec<(usize, Edit)> {
    let (root, mut resolver) = (value(text).unwrap(), document(text).resolver());
    let (mut taken, mut edits) = (Vec::<KeyPath>::new(), Vec::new());
    for turn in 0..8 {
        let (path, found) = dice.path(&root, &SHARED);
        let is_key = |it: &&Segment| matches!(it, Segment::Key(_));
        let (path, edit) = match (dice.roll(5), found) {
            (0, Value::Object(_)) | (4, Value::Object(_)) => {
                let path = path.key(format!("new{turn}"));
                (path.clone(), Edit::set(path, dice.value(1)).with_comment(format!("of {turn}")))
            }
            (0, Value::Array(_)) => (path.clone(), Edit::append(path, turn)),
            (1, _) => (path.clone(), Edit::remove(path)),
            (2, _) => (path.clone(), Edit::set_comment(path, format!("of {turn}"))),
            _ => (path.clone(), Edit::set(path, 100 + turn)),
        };
        let key = KeyPath::from_iter(path.segments().iter().take_while(is_key).cloned());
        let overlaps = |it: &KeyPath| it.segments().iter().zip(key.segments()).all(|(a, b)| a == b);
        // An edit below a reference rewrites the row of that, which another edit might do too.
        let section = parent(&key);
        let is_written = resolver.find(&section).ok().is_some_and(|it| {
            resolver.path_of(it) == section && !resolver.node(it).value_text().ends_with(')')
        });
        // So does one of an entry that a merge line hides, which then moves below that line.
        let is_hidden =
            resolver.find(&section).ok().zip(key.segments().last()).is_some_and(|(section, it)| {
                let Segment::Key(key) = it else { return false };
                resolver.givers(section, key).len() > 1
                    && resolver.member(section, key).unwrap().merge().is_some()
            });
        if is_written && !is_hidden && !key.is_root() && !taken.iter().any(overlaps) {
            taken.push(key);
            edits.push((turn as usize % 2, edit));
        }
    }
    edits
}

/// The comment of each row, by its path and for a merge line its text.
fn comments(text: &str) -> BTreeMap<(String, String), String> {
    let mut resolver = document(text).resolver();
    let rows = resolver.node(resolver.root()).descendants();
    let rows = Vec::from_iter(rows.filter_map(|it| {
        let merge = if it.reference().is_some_and(|it| it.role() == Role::Merge) {
            it.value_text()
        } else {
            ""
        };
        Some((it.id(), merge.to_owned(), comment_of(it)?))
    }));
    rows.into_iter()
        .map(|(id, merge, it)| ((resolver.path_of(id).to_string(), merge), it))
        .collect()
}

/// A path at which both sides agree, and `merged` has something else. Lists count as one value.
fn overruled(base: Option<&Value>, [ours, theirs, merged]: [Option<&Value>; 3]) -> Option<String> {
    if let [Some(Value::Object(one)), Some(Value::Object(_)), Some(Value::Object(result))] =
        [ours, theirs, merged]
    {
        // A key that is inherited follows a rename of its source.
        let is_renamed =
            |key: &str| !result.contains_key(key) && result.keys().any(|it| !one.contains_key(it));
        return one.keys().filter(|it| !is_renamed(it)).find_map(|key| {
            let inner = overruled(
                base.and_then(|it| it.get(key)),
                [ours, theirs, merged].map(|it| it?.get(key)),
            );
            inner.map(|it| format!("{key}.{it}"))
        });
    }
    let [base, ours, theirs, merged] = [base, ours, theirs, merged].map(|it| it.map(json));
    (base == ours && ours == theirs && merged != ours).then(String::new)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_patch_gives_the_new_value(mut dice in dice(), mut more in dice()) {
        let old = dice.document();
        let new = if more.roll(4) == 3 { more.document() } else { edited(&mut more, &old) };
        tried_patch(&old, &new);
        let [one, other] = [&old, &new].map(|it| json(&value(it).unwrap()));
        prop_assert_eq!(diff(&old, &new).is_empty(), one == other);
    }

    #[test]
    fn edits_of_different_keys_merge_with_their_comments(mut dice in dice(), mut more in dice()) {
        let base = dice.document();
        let (mut sides, mut both) = ([document(&base), document(&base)], document(&base));
        for (side, edit) in edits_of_different_keys(&mut more, &base) {
            if sides[side].apply(&edit).is_ok() {
                both.apply(&edit).unwrap();
            }
        }
        let [ours, theirs] = [sides[0].text(), sides[1].text()];
        let merged = merge([&base, ours, theirs]);
        let context = format!("{base}\n=====\n{ours}\n=====\n{theirs}\n=====\n{}", show(&merged));
        prop_assert!(merged.is_clean(), "{}", context);
        let [one, other] = [merged.text(), both.text()].map(|it| json(&value(it).unwrap()));
        prop_assert_eq!(one, other, "{}", context);

        let [old, of_ours, of_theirs, found] = [&base, ours, theirs, merged.text()].map(comments);
        let mut resolver = document(merged.text()).resolver();
        for row in of_ours.keys().chain(of_theirs.keys()).chain(found.keys()) {
            let changed = [&of_ours, &of_theirs].map(|it| it.get(row)).into_iter().filter(|it| *it != old.get(row));
            // A removed row's heading passes to the next row, unless that gets a comment of its own.
            let is_set = |it: &Option<&String>| it.is_some_and(|it| it.starts_with("of "));
            let expected = changed.max_by_key(is_set).unwrap_or(old.get(row));
            if resolver.find(&row.0.parse().unwrap()).is_ok_and(|it| resolver.path_of(it).to_string() == row.0) {
                prop_assert_eq!(found.get(row), expected, "{:?}\n{}", row, context);
            }
        }
    }

    #[test]
    fn a_change_that_both_make_to_a_list_is_made_once(
        base in prop::collection::vec(0..3, 1..7),
        (at, item, adds) in (0..7usize, 0..3, any::<bool>()),
        in_front: bool,
    ) {
        let mut ours = base.clone();
        if adds { ours.insert(at % base.len(), item) } else { _ = ours.remove(at % base.len()) }
        let mut theirs = ours.clone();
        theirs.insert(if in_front { 0 } else { ours.len() }, 9);
        let texts = [base, ours, theirs].map(|it| format!("l: {it:?}\n").replace(',', ""));
        let merged = merge(texts.each_ref().map(String::as_str));
        prop_assert!(!merged.is_clean() || merged.text() == texts[2], "{:?} {}", texts, merged.text());
    }

    /// `merge` itself swaps the sides, and takes either side of each conflict.
    #[test]
    fn a_clean_merge_keeps_what_neither_side_changed(mut dice in dice(), mut ours in dice(), mut theirs in dice()) {
        let base = dice.document();
        let (ours, theirs) = (edited(&mut ours, &base), edited(&mut theirs, &base));
        let merged = merge([&base, &ours, &theirs]);
        if merged.is_clean() {
            let [old, values @ ..] = [&base, &ours, &theirs, merged.text()].map(value);
            let path = overruled(old.as_ref(), values.each_ref().map(Option::as_ref));
            prop_assert_eq!(path, None, "{}\n=====\n{}\n=====\n{}\n=====\n{}", base, ours, theirs, merged.text());
        }
    }
}
