//! What the tests share.

use expect_test::Expect;
use sdcl_diff::{Diff, Merged, Merger, Options, Source, Value, Version};
use sdcl_edit::{Document, Patch};
use sdcl_hir::Mode;
use sdcl_syntax::Class;

pub(crate) fn options() -> Options {
    Options::new().mode(Mode::Lenient).allow_env(true)
}

pub(crate) fn document(text: &str) -> Document {
    Document::new(Source::new(text), &options()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// A variable is the text of its reference.
pub(crate) fn value(text: &str) -> Option<Value> {
    let mut resolver = document(text).resolver();
    resolver.evaluate(resolver.root()).filter(|_| !resolver.report().has_errors())
}

/// Its keys are in no order.
pub(crate) fn json(value: &Value) -> serde_json::Value {
    match value {
        Value::Array(items) => items.iter().map(json).collect(),
        Value::Object(map) => map.iter().map(|(key, it)| (key, json(it))).collect(),
        scalar => serde_json::from_str(&scalar.to_string()).unwrap(),
    }
}

pub(crate) fn version(text: &str) -> Version {
    Version::from_sdcl(&Source::new(text), &options()).unwrap().into_value()
}

pub(crate) fn diff(old: &str, new: &str) -> Diff {
    sdcl_diff::diff(&version(old), &version(new))
}

/// The patch from `old` to `new`, which has been tried on plain JSON and on the document.
#[track_caller]
pub(crate) fn tried_patch(old: &str, new: &str) -> Value {
    let patch = diff(old, new).to_patch().unwrap();
    let (expected, context) = (json(&value(new).unwrap()), format!("{old}\n=====\n{new}\n{patch}"));
    let mut plain = json(&value(old).unwrap());
    let operations: json_patch::Patch = serde_json::from_value(json(&patch)).unwrap();
    json_patch::patch(&mut plain, &operations).unwrap_or_else(|it| panic!("{it}\n{context}"));
    assert_eq!(plain, expected, "{context}");
    let mut patched = document(old);
    patched
        .patch(&Patch::from_value(&patch).unwrap())
        .unwrap_or_else(|it| panic!("{it}\n{context}"));
    assert_eq!(json(&value(patched.text()).unwrap()), expected, "{context}");
    patch
}

pub(crate) fn merge_with(merger: &Merger, [base, ours, theirs]: [&str; 3]) -> Merged {
    merger.merge(&Source::new(base), &Source::new(ours), &Source::new(theirs), &options()).unwrap()
}

/// Merges, and checks what holds for every merge of texts that parse.
#[track_caller]
pub(crate) fn merge([base, ours, theirs]: [&str; 3]) -> Merged {
    let merged = merge_with(&Merger::new(), [base, ours, theirs]);
    let swapped = merge_with(&Merger::new(), [base, theirs, ours]);
    let context = format!(
        "base:\n{base}\nours:\n{ours}\ntheirs:\n{theirs}\nmerged:\n{}\nswapped:\n{}",
        show(&merged),
        show(&swapped)
    );
    assert_eq!(merged.is_clean(), swapped.is_clean(), "{context}");
    if merged.is_clean() {
        let [one, other] = [&merged, &swapped].map(|it| value(it.text()).as_ref().map(json));
        assert_eq!(one, other, "{context}");
        assert!(one.is_some() || value(ours).and(value(theirs)).is_none(), "{context}");
    }
    let lines = Vec::from_iter(merged.text().lines());
    let openers = (1..=lines.len()).filter(|it| lines[it - 1].starts_with("<<<<<<<"));
    assert!(openers.eq(merged.conflicts().iter().map(|it| it.line())), "{context}");
    for choices in [0, usize::MAX, 0b0101_0101, 0b1010_1010, 0b0011_0011] {
        let text = resolved(merged.text(), choices);
        let parse = sdcl_syntax::parse(&text);
        let error = parse.diagnostics().iter().find(|it| it.class() == Class::Error);
        assert_eq!(error, None, "{text}\n{context}");
    }
    merged
}

/// `text` with theirs for each conflict whose bit is set in `choices`, and else with ours.
pub(crate) fn resolved(text: &str, mut choices: usize) -> String {
    let (mut kept, mut keeps) = (String::new(), true);
    for line in text.split_inclusive('\n') {
        match line.trim_end() {
            "<<<<<<< ours" => keeps = choices & 1 == 0,
            "=======" => keeps = !keeps,
            ">>>>>>> theirs" => (keeps, choices) = (true, choices.rotate_right(1)),
            _ if keeps => kept += line,
            _ => {}
        }
    }
    kept
}

pub(crate) fn show(merged: &Merged) -> String {
    let conflicts = merged.conflicts().iter().map(|it| format!("! {:?}: {it}\n", it.kind()));
    merged.text().to_owned() + &conflicts.collect::<String>()
}

#[track_caller]
pub(crate) fn clean(texts: [&str; 3], expected: &str) {
    assert_eq!(show(&merge(texts)), expected);
}

#[track_caller]
pub(crate) fn conflict(texts: [&str; 3], expected: Expect) {
    let merged = merge(texts);
    assert!(!merged.is_clean(), "{}", merged.text());
    expected.assert_eq(&show(&merged));
}
