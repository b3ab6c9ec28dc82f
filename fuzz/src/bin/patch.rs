//! Patches SDCL, with the `json-patch` crate as the model. The input is a document, an overlay, and
//! bytes that choose a JSON Patch, with NULs between them.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_edit::{Document, Edit, Patch, Value, write_document};
use sdcl_fuzz::owners::{MARK, check_owners, is_touched, numbered};
use sdcl_fuzz::script::Script;
use sdcl_fuzz::{
    edited, has_stray_cr, is_limit, is_plain, json, open, parts, places, pointer, text, verdict,
    would_break_string,
};
use sdcl_hir::{Map, to_value};
use serde_json::Value as Json;

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check(input)) });

fn check(input: &[u8]) -> Option<()> {
    let [document, overlay, script] = parts(input);
    let document = text(document).filter(|it| !it.contains(MARK))?;
    let (doc, mut script) = (open(&numbered(document))?, Script::new(script, document)?);
    check_json_patch(&doc, &mut script);
    let overlay = match text(overlay).filter(|it| !it.contains(MARK))? {
        "" => script.vary(document).replace("true", "null"),
        overlay => overlay.to_owned(),
    };
    check_overlay(&doc, &open(&overlay)?);
    Some(())
}

fn check_json_patch(doc: &Document, script: &mut Script<'_>) -> Option<()> {
    let mut model = json(&doc.get("").unwrap_or_default())?;
    let (mut operations, mut succeeds) = (Vec::new(), true);
    for _ in 0..=script.roll(5) {
        let operation = some_operation(&to_value(&model).unwrap(), script);
        let step: json_patch::PatchOperation = serde_json::from_value(json(&operation)?).unwrap();
        // SDCL has no form for some values, not even between two operations.
        succeeds = json_patch::patch(&mut model, &[step]).is_ok()
            && write_document(&to_value(&model).unwrap()).is_ok();
        operations.push(operation);
        if !succeeds {
            break;
        }
    }
    let patch = Value::from(operations);
    let (result, context) = edited(doc, &Edit::patch(Patch::from_value(&patch).ok()?));
    if is_plain(doc) && doc.get("").is_ok() {
        check_outcome(doc, &result, succeeds.then_some(model), &format!("{patch}\n{context}"));
    }
    Some(())
}

fn some_operation(root: &Value, script: &mut Script<'_>) -> Value {
    let all = places(root);
    let op = script.pick(&["add", "remove", "replace", "move", "move", "copy", "test"]);
    let ((path, old), (from, _)) = (script.pick(&all), script.pick(&all));
    let path = match (old, script.roll(if matches!(op, "add" | "move" | "copy") { 3 } else { 16 }))
    {
        (Value::Array(_), 1) => pointer(&path) + "/-",
        (Value::Object(_), 1 | 2) => pointer(&path.key(script.key())),
        _ => pointer(&path),
    };
    // The model can't move the root onto itself.
    let op = if op == "move" && path.is_empty() && from.is_root() { "copy" } else { op };
    let is_secret = old.to_string().contains(sdcl_fuzz::SECRET);
    let value = match op {
        "test" if is_secret || script.roll(8) == 1 => Value::Null,
        "test" => old.clone(),
        _ => script.value(&all, 0),
    };
    let members = [
        ("op", op.into()),
        ("path", path.into()),
        ("from", pointer(&from).into()),
        ("value", value),
    ];
    Map::from_iter(members).into()
}

fn check_overlay(doc: &Document, overlay: &Document) -> Option<()> {
    let patch = Patch::from_sdcl(overlay.source(), overlay.options()).ok()?;
    _ = edited(doc, &Edit::patch(patch.clone().match_by("name")));
    let (result, context) = edited(doc, &Edit::patch(patch));
    let (old, context) = (doc.get("").ok()?, format!("{:?}\n{context}", overlay.text()));
    if is_plain(doc) && is_plain(overlay) {
        let mut model = json(&old)?;
        json_patch::merge(&mut model, &json(&overlay.get("").ok()?)?);
        check_outcome(doc, &result, Some(model), &context);
        let (patched, new) = result.ok().and_then(|it| Some((it.to_string(), it.get("").ok()?)))?;
        check_owners(doc.text(), &patched, false, |it| is_touched(it, &old, &new), &context);
    }
    Some(())
}

fn check_outcome(
    before: &Document,
    result: &sdcl_edit::Result<Document>,
    model: Option<Json>,
    context: &str,
) {
    match result {
        Ok(doc) => assert_eq!(json(&doc.get("").unwrap()), model, "{context}"),
        Err(error) => assert!(
            model.is_none() || is_limit(error) || has_stray_cr(before) || would_break_string(error),
            "{context}\n{error}"
        ),
    }
}
