//! Edits SDCL. The input is a document, a NUL, and bytes that choose the edits.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_edit::Document;
use sdcl_fuzz::script::{Change, Script};
use sdcl_fuzz::{apply_checked, at_mut, comments, is_limit, open, parts, places, text, verdict};
use sdcl_hir::{Error, KeyPath, Segment, Value};
use sdcl_syntax::Class;

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check(input)) });

fn check(input: &[u8]) -> Option<()> {
    let [document, script] = parts(input);
    let document = text(document)?;
    let (mut doc, mut script) = (open(document)?, Script::new(script, document)?);
    (0..3).for_each(|_| check_edit(&mut doc, &mut script));
    Some(())
}

fn check_edit(doc: &mut Document, script: &mut Script<'_>) {
    let (before, old_value) = (doc.clone(), doc.get("").ok());
    let (path, change, edit) = script.edit(old_value.as_ref().unwrap_or(&Value::Null));
    let (result, context) = apply_checked(doc, &edit);
    if let Err(error) = result {
        return assert!(!wrote_bad_syntax(&error, &change), "{context}\n{error}");
    }
    assert_eq!(frame(doc, &before), frame(&before, doc), "{context}");
    let is_plain = !before.text().contains('(');
    let keeps_comments = match change {
        _ if old_value.is_some() && before.get(&path).is_err() => true,
        Change::Set(_) | Change::Raw | Change::Comment => false,
        // The comments inside a block go with it.
        Change::Remove { keeps_comments } => {
            let is_scalar = |it: Value| !it.is_object() && !it.is_array();
            keeps_comments && is_plain && before.get(&path).is_ok_and(is_scalar)
        }
        _ => true,
    };
    if keeps_comments {
        let mut kept = comments(doc.text()).into_iter();
        let lost = comments(before.text()).into_iter().find(|old| !kept.any(|it| it == *old));
        assert_eq!(lost, None, "{context}");
    }
    let Some(old) = old_value else { return };
    match doc.get("") {
        Ok(new) => {
            assert!(has_effect(&path, &change, old, new, is_plain), "{context}");
        }
        Err(error) => assert!(is_limit(&error), "{context}\n{error}"),
    }
    if let Change::Set(value) = change {
        let once = doc.to_string();
        assert_eq!(doc.set(&path, value).map(|()| doc.text()).ok(), Some(&*once), "{context}");
    }
}

/// The last check caught what the edit itself should have got right.
fn wrote_bad_syntax(error: &Error, change: &Change) -> bool {
    let mut codes = error.report().errors().map(|it| it.diagnostic().code());
    !matches!(change, Change::Raw)
        && !is_limit(error)
        // A file with a stray CR can't lose its last LF.
        && codes.any(|it| sdcl_syntax::codes::ALL.contains(&it) && it.name() != "cr-line-endings")
}

/// What no edit changes. A text that is empty, before or after, has no last line to judge.
fn frame<'d>(doc: &'d Document, other: &Document) -> (bool, Option<bool>, Option<&'d str>, bool) {
    let has_lines = |it: &Document| !it.text().trim_start_matches('\u{FEFF}').trim().is_empty();
    let has_final_newline =
        (has_lines(doc) && has_lines(other)).then(|| doc.text().ends_with('\n'));
    let has_errors = doc.parse().diagnostics().iter().any(|it| it.class() == Class::Error);
    (doc.text().starts_with('\u{FEFF}'), has_final_newline, doc.body(), has_errors)
}

/// Holds the new value against a plain model. Where references may carry a change further, only
/// what is at the path is compared.
fn has_effect(path: &KeyPath, change: &Change, mut old: Value, new: Value, is_plain: bool) -> bool {
    let get = |root: &Value, path: &KeyPath| {
        places(root).into_iter().find(|(it, _)| it == path).map(|(_, it)| it.clone())
    };
    match change {
        Change::Set(value) | Change::Insert(value) if !is_plain => {
            return get(&new, path).as_ref() == Some(value);
        }
        Change::Raw => return true,
        Change::Remove { .. } | Change::Rename(_) | Change::Append(_) if !is_plain => return true,
        Change::Set(value) => put(&mut old, path, value.clone(), false),
        Change::Insert(value) => put(&mut old, path, value.clone(), true),
        Change::Append(value) => {
            let list = get(&old, path).and_then(|it| it.as_array().cloned());
            let list = list.into_iter().flatten().chain([value.clone()]).collect();
            put(&mut old, path, list, false);
        }
        Change::Remove { .. } => _ = take(&mut old, path),
        // The entry has moved into a section that its old one merges.
        Change::Move(to) if !is_plain && get(&new, path).is_some() => {
            let value = get(&old, path).unwrap();
            put(&mut old, to, value, false);
        }
        Change::Rename(to) | Change::Move(to) => {
            let value = take(&mut old, path);
            put(&mut old, to, value, false);
        }
        Change::Extract(to) => {
            let value = get(&old, path).unwrap();
            put(&mut old, to, value, false);
        }
        Change::Sort => {
            if let [Some(Value::Array(items)), Some(Value::Array(sorted))] =
                [&old, &new].map(|it| get(it, path))
            {
                let count = |list: &[Value], item| list.iter().filter(|it| *it == item).count();
                let has_same_items = items.len() == sorted.len()
                    && items.iter().all(|it| count(&items, it) == count(&sorted, it));
                if !has_same_items || !is_plain {
                    return has_same_items;
                }
                put(&mut old, path, Value::Array(sorted), false);
            }
        }
        Change::Inline | Change::Comment => {}
    }
    new == old
}

fn put(root: &mut Value, path: &KeyPath, value: Value, shifts_items: bool) {
    match path.segments().split_last() {
        Some((Segment::Key(key), way)) => {
            at_mut(root, way).as_object_mut().unwrap().insert(key, value);
        }
        Some((Segment::Index(index), way)) if shifts_items => {
            at_mut(root, way).as_array_mut().unwrap().insert(*index as usize, value);
        }
        _ => *at_mut(root, path.segments()) = value,
    }
}

fn take(root: &mut Value, path: &KeyPath) -> Value {
    let (last, way) = path.segments().split_last().unwrap();
    match (last, at_mut(root, way)) {
        (Segment::Key(key), Value::Object(map)) => map.remove(key).unwrap(),
        (Segment::Index(index), Value::Array(items)) => items.remove(*index as usize),
        _ => panic!("there is no `{path}`"),
    }
}
