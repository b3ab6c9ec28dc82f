use proptest::prelude::*;
use sdcl_edit::{Document, Edit, format, format_edits};
use sdcl_hir::{ErrorKind, KeyPath, Map, Mode, Options, Segment, Source, Value, check};
use sdcl_syntax::{SyntaxKind, TextEdit, TextRange, TextSize};

use crate::generate::{Dice, SHARED, config, dice};

pub(crate) fn evaluate(text: &str) -> Value {
    let loaded = sdcl_hir::evaluate(&Source::new(text), &Options::new().mode(Mode::Lenient));
    loaded.unwrap_or_else(|error| panic!("{error}\n{text}")).into_value()
}

fn is_tidy(text: &str) -> bool {
    !check(&Source::new(text), &Options::new()).has_errors()
}

fn comments(text: &str) -> Vec<String> {
    let tokens = sdcl_syntax::parse(text).syntax().descendants_with_tokens();
    let mut comments: Vec<String> =
        tokens.filter(|it| it.kind() == SyntaxKind::COMMENT).map(|it| it.to_string()).collect();
    comments.sort();
    comments
}

fn at<'v>(root: &'v mut Value, path: &[Segment]) -> &'v mut Value {
    path.iter().fold(root, |value, segment| match segment {
        Segment::Key(key) => value.get_mut(key.as_str()).unwrap(),
        Segment::Index(index) => value.get_mut(*index as usize).unwrap(),
        other => panic!("{other:?} is not exact"),
    })
}

fn take(root: &mut Value, path: &KeyPath) -> Option<Value> {
    let (last, way) = path.segments().split_last()?;
    match (last, at(root, way)) {
        (Segment::Key(key), Value::Object(map)) => map.remove(key),
        (Segment::Index(index), Value::Array(items)) => Some(items.remove(*index as usize)),
        _ => None,
    }
}

/// Applies `edit` and checks what holds for every edit. Returns whether it was made.
#[track_caller]
pub(crate) fn apply(doc: &mut Document, edit: &Edit) -> bool {
    let before = doc.to_string();
    let edits = match doc.apply(edit) {
        Ok(edits) => edits,
        Err(error) => {
            assert_eq!(doc.text(), before, "a refused edit changed the text");
            assert_eq!(doc.parse(), &sdcl_syntax::parse(&before));
            assert_eq!(error.kind(), ErrorKind::Refused, "{edit:?}\n{error}\n{before}");
            let broke_syntax = error
                .report()
                .problems()
                .iter()
                .any(|it| sdcl_syntax::codes::ALL.contains(&it.diagnostic().code()));
            assert!(!broke_syntax, "{edit:?}\n{error}\n{before}");
            return false;
        }
    };
    let (after, context) = (doc.text(), format!("{edit:?}\n{before}\n=====\n{doc}"));
    assert_eq!(TextEdit::apply_all(&edits, &before), after);
    assert_eq!(doc.parse(), &sdcl_syntax::parse(after));
    assert!(is_tidy(after) || !is_tidy(&before), "{context}");
    assert_eq!(after.starts_with('\u{FEFF}'), before.starts_with('\u{FEFF}'), "{context}");
    let is_empty = after.trim_start_matches('\u{FEFF}').is_empty();
    assert!(after.ends_with('\n') == before.ends_with('\n') || is_empty, "{context}");
    assert_eq!(doc.body(), before.parse::<Document>().unwrap().body());
    let endings = if before.contains('\r') {
        after.matches("\r\n").count()
    } else {
        after.matches('\n').count() - after.matches('\r').count()
    };
    assert_eq!(endings, after.matches('\n').count(), "{context}");
    true
}

/// The lines that an edit at `path` may touch: those of the row that writes or borrows it. Where
/// that is a block which gets a new row, only its first and last.
fn lines_in_reach(
    doc: &Document,
    path: &KeyPath,
    is_whole: bool,
) -> impl Fn(usize) -> bool + use<> {
    let mut resolver = doc.resolver();
    let steps = resolver.lookup(resolver.root(), path).unwrap().steps().to_vec();
    let (mut node, mut written) = (resolver.root(), 0);
    for step in steps.iter().take_while(|step| step.merge().is_none()) {
        if step.container() == node {
            (node, written) = (step.node(), written + 1);
        }
    }
    let range = resolver.node(node).range();
    let line = |offset| doc.source().position(offset).line;
    let (first, last) = (line(range.start()), line(range.end()));
    let is_whole = is_whole || written < steps.len();
    move |it| it == first || it == last || is_whole && (first..last).contains(&it)
}

/// One random edit of the part that nothing refers to, beside the same edit of `model`.
fn edit_with_model(dice: &mut Dice, doc: &mut Document, model: &mut Value) {
    let (path, old) = dice.path(model, &SHARED);
    let (value, before, mut new_model) = (dice.value(0), doc.to_string(), model.clone());
    let place = at(&mut new_model, path.segments());
    let (edit, is_whole) = match (dice.roll(4), old) {
        (0 | 1, Value::Object(map)) => {
            let key = Some(dice.key())
                .filter(|key| !map.contains_key(key))
                .unwrap_or(format!("k{}", before.len()));
            place.as_object_mut().unwrap().insert(&key, value.clone());
            (Edit::set(path.clone().key(key), value), false)
        }
        (0 | 1, Value::Array(items)) => {
            let index = dice.roll(items.len() + 1);
            place.as_array_mut().unwrap().insert(index, value.clone());
            (Edit::insert(path.clone().index(index as i64), value), false)
        }
        _ if path.is_root() => return,
        (2, _) => {
            take(&mut new_model, &path);
            (Edit::remove(path.clone()), true)
        }
        _ => {
            let value = if dice.roll(2) == 0 { value } else { varied(dice, old) };
            *place = value.clone();
            (Edit::set(path.clone(), value), true)
        }
    };
    let in_reach = lines_in_reach(doc, &path, is_whole);
    if !apply(doc, &edit) {
        assert!(
            before.contains("(one") || before.contains("(two"),
            "only references give cause to refuse: {edit:?}\n{before}"
        );
        return;
    }
    let context = format!("{edit:?}\n{before}\n=====\n{doc}");
    // Removing an override uncovers what the merge gives.
    if let (true, Some((Segment::Key(key), way)), Ok(inherited)) =
        (edit == Edit::remove(path.clone()), path.segments().split_last(), doc.get(&path))
    {
        assert!(before.contains("(one") || before.contains("(two"), "{context}");
        at(&mut new_model, way).as_object_mut().unwrap().insert(key, inherited);
    }
    assert_eq!(evaluate(doc.text()), new_model, "{context}");
    if !is_whole {
        assert_eq!(comments(doc.text()), comments(&before), "{context}");
    }
    let may_go = |line: &str| {
        is_whole
            && (line.trim().is_empty()
                || line.trim_start_matches(['\u{FEFF}', '\t', ' ']).starts_with('#'))
    };
    let mut kept =
        before.lines().zip(1..).filter(|&(line, number)| !in_reach(number) && !may_go(line));
    let mut lines = doc.text().lines();
    // In a crowded block, a row shares its line with the place of a new one.
    let lost = kept.find(|(old, _)| !lines.any(|line| line == *old));
    assert!(lost.is_none() || !is_tidy(&before), "{lost:?} is gone\n{context}");
    *model = new_model;
}

/// A value that is partly like `old`.
fn varied(dice: &mut Dice, old: &Value) -> Value {
    match old {
        Value::Array(items) => {
            let mut items: Vec<Value> = items.iter().map(|it| varied(dice, it)).collect();
            items.retain(|_| dice.roll(4) > 0);
            let (index, turn) = (dice.roll(items.len() + 1), dice.roll(items.len() + 1));
            items.rotate_left(turn);
            items.splice(index..index, (0..dice.roll(3)).map(|_| dice.value(1)));
            items.into()
        }
        Value::Object(map) => {
            let kept: Vec<_> = map.iter().filter(|_| dice.roll(4) > 0).collect();
            let mut map: Map = kept.into_iter().map(|(key, it)| (key, varied(dice, it))).collect();
            map.extend((0..dice.roll(2)).map(|_| (dice.key(), dice.value(1))));
            map.into()
        }
        _ if dice.roll(3) == 0 => dice.value(1),
        _ => old.clone(),
    }
}

fn with_key_renamed(value: &Value, from: &str, to: &str) -> Value {
    match value {
        Value::Array(items) => items.iter().map(|it| with_key_renamed(it, from, to)).collect(),
        Value::Object(map) => {
            let entries = map.iter().map(|(key, it)| {
                (if key == from { to } else { key }, with_key_renamed(it, from, to))
            });
            entries.collect::<Map>().into()
        }
        _ => value.clone(),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn formatting_settles_and_keeps_value_and_comments(mut dice in dice()) {
        let text = dice.document();
        let tidy = format(&text).unwrap();
        prop_assert_eq!(&format(&tidy).unwrap(), &tidy);
        prop_assert!(is_tidy(&tidy));
        prop_assert_eq!(evaluate(&tidy).to_string(), evaluate(&text).to_string());
        prop_assert_eq!(comments(&tidy), comments(&text));

        let (source, parse) = (Source::new(&text), sdcl_syntax::parse(&text));
        let formatted = |range| TextEdit::apply_all(&format_edits(&source, &parse, range).unwrap(), &text);
        prop_assert_eq!(formatted(None), tidy);
        let start = TextSize::new((text.len() * dice.roll(20) / 20) as u32);
        let partly = formatted(Some(TextRange::at(start, TextSize::new(dice.roll(60) as u32))));
        prop_assert_eq!(evaluate(&partly), evaluate(&text));
        prop_assert_eq!(comments(&partly), comments(&text));
    }

    #[test]
    fn edits_do_what_a_plain_model_does(mut dice in dice(), mut edits in self::dice()) {
        let text = dice.document();
        let (mut doc, mut model) = (text.parse().unwrap(), evaluate(&text));
        for _ in 0..6 {
            edit_with_model(&mut edits, &mut doc, &mut model);
        }
    }

    #[test]
    fn a_block_that_is_set_gives_its_value_and_keeps_what_still_does(mut dice in dice(), mut edits in self::dice()) {
        let text = dice.document();
        let root = evaluate(&text);
        let (path, old) = edits.path(&root, &[]);
        if !old.is_object() && !old.is_array() {
            return Ok(());
        }
        let set = |path: &KeyPath, value: &Value| {
            let mut doc: Document = text.parse().unwrap();
            apply(&mut doc, &Edit::set(path.clone(), value.clone())).then_some(doc)
        };
        prop_assert_eq!(set(&path, old).unwrap().to_string(), text.clone());

        let value = varied(&mut edits, old);
        let result = set(&path, &value).map(|doc| doc.get(&path).unwrap());
        prop_assert!(result.as_ref() == Some(&value) || result.is_none() && !path.is_root(), "{} {}\n{}", path, value, text);

        // A difference in one scalar costs at most the reference that gave it, and no merge.
        let (leaf, scalar) = edits.path(&root, &SHARED);
        let hides_entry = (check(&Source::new(&text), &Options::new()).iter())
            .any(|it| it.diagnostic().code() == sdcl_hir::codes::MERGE_REPLACES_KEY);
        if !scalar.is_object() && !scalar.is_array() && !hides_entry {
            let mut value = root.clone();
            *at(&mut value, leaf.segments()) = 77.into();
            let Some(doc) = set(&KeyPath::root(), &value) else { return Ok(()) };
            let references = |text: &str| text.matches("(one").count() + text.matches("(two").count();
            prop_assert!(references(doc.text()) + 1 >= references(&text), "{}\n{}\n=====\n{}", leaf, text, doc);
            prop_assert_eq!(comments(doc.text()), comments(&text), "{}\n{}\n=====\n{}", leaf, text, doc);
        }
    }

    #[test]
    fn source_over_a_block_gives_its_value_and_brings_its_comments(mut dice in dice(), mut other in self::dice()) {
        let (text, source) = (dice.document(), other.document().replace("# note", "# new"));
        let (mut doc, model): (Document, Document) = (text.parse().unwrap(), source.parse().unwrap());
        let resolver = model.resolver();
        let blocks = resolver.node(resolver.root()).children().skip(SHARED.len());
        for (node, key) in blocks.filter_map(|it| Some((it, it.key()?))) {
            let (raw, path) = (&source[node.value_range()], KeyPath::root().key(key));
            if apply(&mut doc, &Edit::set_raw(path.clone(), raw)) {
                let mut direct: Document = text.parse().unwrap();
                direct.set_raw("direct", raw).unwrap();
                prop_assert_eq!(doc.get(&path).unwrap(), direct.get("direct").unwrap(), "{}\n{}", raw, text);
                let lost = comments(direct.text()).into_iter().find(|it| it.contains("new") && !doc.text().contains(it));
                prop_assert_eq!(lost, None, "{}\n{}\n=====\n{}", raw, text, doc);
            }
        }
    }

    #[test]
    fn refactorings_keep_value_and_comments(mut dice in dice(), mut edits in self::dice()) {
        let text = dice.document();
        let mut doc: Document = text.parse().unwrap();
        for round in 0..6 {
            let (before, mut expected) = (doc.to_string(), evaluate(doc.text()));
            let (path, value) = edits.path(&expected, &[]);
            let (value, fresh) = (value.clone(), format!("fresh{round}"));
            let last_key = match path.segments().last() { Some(Segment::Key(key)) => Some(key.to_string()), _ => None };
            let (section, _) = edits.path(&expected, &[]);
            let edit = match (edits.roll(5), &last_key) {
                (0, Some(_)) => Edit::rename(path.clone(), &fresh),
                (1, Some(_)) => Edit::move_into(path.clone(), section.clone()),
                (2, _) => Edit::inline(path.clone()),
                (3, _) => Edit::extract(path.clone(), KeyPath::root().key(&fresh)),
                _ => Edit::sort(path.clone()).recursive(edits.roll(2) == 0),
            };
            if !apply(&mut doc, &edit) {
                continue;
            }
            let (mut after, context) = (evaluate(doc.text()), format!("{edit:?}\n{before}\n=====\n{doc}"));
            if edit == Edit::rename(path.clone(), &fresh) {
                prop_assert!(doc.get(&path).is_err(), "{}", context);
                after = with_key_renamed(&after, &fresh, last_key.as_ref().unwrap());
            } else if edit == Edit::extract(path.clone(), KeyPath::root().key(&fresh)) {
                expected.as_object_mut().unwrap().insert(&fresh, value);
            } else if edit == Edit::move_into(path.clone(), section.clone()) {
                // Moved up, it comes back through the merge.
                if doc.get(&path).is_err() {
                    take(&mut expected, &path);
                }
                at(&mut expected, section.segments()).as_object_mut().unwrap().insert(last_key.unwrap(), value);
            }
            prop_assert_eq!(after, expected, "{}", context);
            prop_assert_eq!(comments(doc.text()), comments(&before), "{}", context);
        }
    }

    #[test]
    fn any_text_reads_back_from_every_position(mut dice in dice()) {
        let (key, text) = (dice.text(), dice.text());
        for before in ["v 1\nl: [1 2]\nm: [\n\t1\n]\ns: {\n}\n", "---\r\nv 1 # why\r\nl: [1\"a\"]\r\nm: [1\r\n2 3]\r\ns: { a 1 }\r\n---\r\nbody"] {
            let mut doc: Document = before.parse().unwrap();
            let mut model = evaluate(before);
            for path in ["v", "l[0]", "l[1]", "m[0]", "m[-1]"] {
                doc.set(path, &text).unwrap();
                prop_assert_eq!(doc.get(path).unwrap(), text.as_str());
            }
            for list in ["l", "m"] {
                doc.insert(format!("{list}[0]"), &text).unwrap();
                doc.append(list, [&text, &text]).unwrap();
                prop_assert_eq!(&doc.get(format!("{list}[-1][0]")).unwrap(), &doc.get(format!("{list}[0]")).unwrap());
            }
            doc.apply(&Edit::set(KeyPath::root().key("s").key(&key), text.as_str()).with_comment(&text)).unwrap();
            doc.apply(&Edit::set(KeyPath::root().key(&key), text.as_str()).before("v")).unwrap();
            doc.rename("v", &format!("{key}v")).unwrap();
            prop_assert_eq!(doc.get(["s", &key]).unwrap(), text.as_str());
            model.as_object_mut().unwrap().remove("v");
            let keys: Vec<String> = [key.clone(), format!("{key}v")].into_iter().chain(model.as_object().unwrap().keys().map(String::from)).collect();
            prop_assert_eq!(doc.keys("").unwrap(), keys);
        }
    }
}
