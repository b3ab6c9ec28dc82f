//! Merges SDCL. The input is a document, and bytes that choose the changes of each side, with NULs
//! between them.

#![no_main]

use std::collections::BTreeSet;

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_diff::{Merged, Source, Value, Version, diff, merge};
use sdcl_edit::Document;
use sdcl_fuzz::script::Script;
use sdcl_fuzz::{at, check_error, is_plain, options, parts, places, text, verdict};

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check(input)) });

fn check(input: &[u8]) -> Option<()> {
    let [base, ours, theirs] = parts(input);
    let base = text(base)?;
    version(base)?;
    let ours = Script::new(ours, base)?.vary(base);
    let theirs = Script::new(theirs, &ours)?.vary(base);
    let run = |ours: &str, theirs: &str| {
        let [base, ours, theirs] = [base, ours, theirs].map(Source::new);
        merge(&base, &ours, &theirs, &options()).inspect_err(check_error).ok()
    };
    let (merged, swapped) = (run(&ours, &theirs)?, run(&theirs, &ours)?);
    let context = format!("{base:?}\n{ours:?}\n{theirs:?}\n{merged:?}\n{swapped:?}");
    if ours == base || ours == theirs {
        assert_eq!([merged.text(), swapped.text()], [&theirs; 2], "{context}");
        return None;
    }
    if merged.is_by_lines() || version(&ours).is_none() || version(&theirs).is_none() {
        return Some(());
    }
    assert_eq!(merged.is_clean(), swapped.is_clean(), "{context}");
    if merged.is_clean() {
        let [one, other] = [&merged, &swapped].map(|it| version(it.text()).expect(&context));
        assert!(diff(&one, &other).is_empty(), "{context}");
        if let [Some(base), Some(ours), Some(theirs), Some(merged)] =
            [base, &ours, &theirs, merged.text()].map(plain_value)
            && !may_rename(&base, &ours)
            && !may_rename(&base, &theirs)
        {
            assert!(is_merge([&base, &ours, &theirs, &merged].map(Some)), "{context}");
        }
    } else if ![base, &ours, &theirs].iter().any(|it| it.contains(['<', '=', '>'])) {
        for choices in [0, 0b0101, 0b1010, usize::MAX] {
            assert!(resolved(&merged, choices).parse::<Document>().is_ok(), "{context}");
        }
    }
    Some(())
}

fn version(text: &str) -> Option<Version> {
    Some(Version::from_sdcl_alone(&Source::new(text), &options()).ok()?.into_value())
}

fn plain_value(text: &str) -> Option<Value> {
    text.parse::<Document>().ok().filter(is_plain)?.get("").ok()
}

/// Whether `side` has both lost and gained a path.
fn may_rename(base: &Value, side: &Value) -> bool {
    let has_more =
        |one, other| places(one).iter().any(|(it, _)| at(other, it.segments()).is_none());
    has_more(base, side) && has_more(side, base)
}

/// The model: each key has the value of the side that changed it, and no key has two new values.
fn is_merge(all: [Option<&Value>; 4]) -> bool {
    match all {
        [base, ours, theirs, merged] if ours == base || ours == theirs => merged == theirs,
        [base, ours, theirs, merged] if theirs == base => merged == ours,
        [_, Some(Value::Object(_)), Some(Value::Object(_)), Some(Value::Object(_))] => {
            let maps = all.iter().filter_map(|it| (*it)?.as_object());
            let keys = BTreeSet::from_iter(maps.flat_map(|it| it.keys()));
            keys.into_iter().all(|key| is_merge(all.map(|it| it?.get(key))))
        }
        // No scalar comes from nowhere, and none that both sides have is lost unless each took a copy.
        [
            base,
            Some(Value::Array(ours)),
            Some(Value::Array(theirs)),
            Some(Value::Array(merged)),
        ] => {
            let base = base.and_then(Value::as_array).map_or(&[][..], |it| it);
            let mut items = ours.iter().chain(theirs).chain(merged);
            items.all(|item| {
                let count = |list: &[Value]| list.iter().filter(|it| *it == item).count();
                let [base, ours, theirs, merged] = [base, ours, theirs, merged].map(count);
                let (both, most) = ((ours + theirs).saturating_sub(base), ours.max(theirs));
                let is_block = item.is_object() || item.is_array();
                is_block || (both.min(ours).min(theirs)..=both.max(most)).contains(&merged)
            })
        }
        _ => false,
    }
}

/// The text with theirs for each conflict whose bit is set in `choices`, and else with ours.
fn resolved(merged: &Merged, mut choices: usize) -> String {
    let mut keeps = true;
    let is_kept = |line: &&str| {
        match line.trim_end() {
            "<<<<<<< ours" => keeps = choices & 1 == 0,
            "=======" => keeps = !keeps,
            ">>>>>>> theirs" => (keeps, choices) = (true, choices.rotate_right(1)),
            _ => return keeps,
        }
        false
    };
    merged.text().split_inclusive('\n').filter(is_kept).collect()
}
