//! Queries and patches SDCL. The input is a document, a NUL, and a query, an overlay, or bytes that
//! choose the operations of a JSON Patch.

#![no_main]

use sdcl_edit::{Document, Edit, KeyPath, Patch, Query, Source, Value};
use sdcl_fuzz::{apply_checked, check_error, is_limit, parts, places, text, world};
use sdcl_hir::{Map, Segment};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [document, script] = parts(input);
    let Some(document) = text(document) else { return };
    let (source, options) = world(document, "a 1\nb: {\n\tc: [2]\n}\n");
    let Ok(doc) = Document::new(source, &options) else { return };
    match text(script) {
        Some(query) if query.starts_with('$') => match query.parse::<Query>() {
            Ok(query) => check_query(&doc, query.max_steps(20_000)),
            Err(error) => check_error(&error),
        },
        Some(overlay) if let Ok(patch) = Patch::from_sdcl(&Source::new(overlay), &options) => {
            check_edit(&doc, &Edit::patch(patch.clone()));
            check_edit(&doc, &Edit::patch(patch.match_by("a")));
        }
        _ => check_edit(&doc, &Edit::patch(json_patch(&doc.get("").unwrap_or_default(), script))),
    }
});

fn check_query(doc: &Document, query: Query) {
    for found in doc.query(&query).inspect_err(check_error).unwrap_or_default() {
        assert_eq!(doc.get(found.path()).ok().as_ref(), Some(found.value()));
        assert!(doc.text().get(std::ops::Range::<usize>::from(found.range().unwrap())).is_some());
    }
    let root = KeyPath::root;
    let edits = [
        Edit::set_inferred(root(), "1.50").with_comment("set"),
        Edit::set_raw(root().key("a"), "{\n# raw\nb 1\n}"),
        Edit::append(root(), Map::new()).if_missing(true),
        Edit::remove(root()),
        Edit::rename(root(), "renamed"),
        Edit::sort(root()),
        Edit::set_comment(root(), "comment"),
    ];
    edits.into_iter().for_each(|it| check_edit(doc, &it.at_matches(query.clone())));
}

/// Each three bytes choose an operation and two places of `root`.
fn json_patch(root: &Value, script: &[u8]) -> Patch {
    let token = |segment: &Segment| match segment {
        Segment::Key(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
        Segment::Index(index) => format!("/{index}"),
        _ => unreachable!("the path is exact"),
    };
    let all = places(root);
    let pointer = |byte: u8| {
        String::from_iter(all[usize::from(byte) % all.len()].0.segments().iter().map(token))
    };
    let operation = |&[choice, path, from]: &[u8; 3]| {
        let op = ["add", "remove", "replace", "move", "move", "copy"][usize::from(choice) % 6];
        let path = pointer(path) + ["", "", "/a", "/-"][usize::from(choice) / 64];
        let value = [Value::Null, Map::new().into(), [1.5].into()][usize::from(from) % 3].clone();
        Map::from_iter([
            ("op", op.into()),
            ("path", path.into()),
            ("from", pointer(from).into()),
            ("value", value),
        ])
    };
    Patch::from_value(&script.as_chunks().0.iter().take(4).map(operation).collect()).unwrap()
}

fn check_edit(before: &Document, edit: &Edit) {
    let mut doc = before.clone();
    let (_, context) = apply_checked(&mut doc, edit);
    assert_eq!(doc.body(), before.body(), "{context}");
    // An edit does not count what variables add.
    let still_evaluates = doc.get("").err().is_none_or(|it| is_limit(&it));
    assert!(still_evaluates || before.get("").is_err(), "{context}");
}
