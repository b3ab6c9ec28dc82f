//! Compares SDCL. The input is a document, a NUL, and bytes that choose how it is changed.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_diff::{ChangeKind, Diff, Differ, Source, Value, Version};
use sdcl_edit::{Document, Patch};
use sdcl_fuzz::script::Script;
use sdcl_fuzz::{at, has_stray_cr, json, options, parts, text, verdict};

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check(input)) });

fn check(input: &[u8]) -> Option<()> {
    let [old, script] = parts(input);
    let old = text(old)?;
    let (one, mut script) = (read(old)?, Script::new(script, old)?);
    let differ = script.pick(&[Differ::new(), Differ::new().match_by("a")]);
    let new = script.vary(old);
    let other = read(&new)?;
    for ((doc, before, old), (new_doc, after, new)) in [(&one, &other), (&other, &one)] {
        let diff = differ.diff(before, after);
        let context = format!("{:?}\n{:?}\n{diff}", doc.text(), new_doc.text());
        assert_eq!(diff.is_empty(), old == new, "{context}");
        check_changes(&diff, old, new, &context);
        check_patch(&diff, doc.clone(), old, new, &context);
    }
    Some(())
}

fn read(text: &str) -> Option<(Document, Version, Value)> {
    let doc = Document::new(Source::new(text), &options()).ok()?;
    let value = doc.get("").ok()?;
    let version = Version::from_sdcl(doc.source(), &options()).unwrap().into_value();
    Some((doc, version, value))
}

fn check_changes(diff: &Diff, old: &Value, new: &Value, context: &str) {
    let is_raw = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    assert!(!diff.to_string().contains(is_raw), "{context}");
    for change in diff.changes() {
        let (root, value) = match change.kind() {
            ChangeKind::Remove => (old, change.old_value()),
            _ => (new, change.new_value()),
        };
        assert!(value.is_some() && change.old_value() != change.new_value(), "{context}");
        assert_eq!(at(root, change.path().segments()), value.as_ref(), "{context}");
    }
}

/// The patch gives the new value, both on the document and on plain JSON.
fn check_patch(diff: &Diff, mut doc: Document, old: &Value, new: &Value, context: &str) {
    let patch = diff.to_patch().expect(context);
    let context = format!("{context}\n{patch}");
    match doc.patch(&Patch::from_value(&patch).unwrap()) {
        Ok(()) => assert_eq!(doc.get("").expect(&context), *new, "{context}"),
        Err(error) => assert!(has_stray_cr(&doc), "{context}\n{error}"),
    }
    if let [Some(mut model), Some(patch), Some(new)] = [old, &patch, new].map(json) {
        let patch: json_patch::Patch = serde_json::from_value(patch).unwrap();
        json_patch::patch(&mut model, &patch).expect(&context);
        assert_eq!(model, new, "{context}");
    }
}
