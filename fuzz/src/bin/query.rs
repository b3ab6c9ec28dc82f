//! Runs a query, and edits at its matches. The input is a document, a NUL, and the query.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_edit::{Document, Edit, KeyPath, Match, Query, Value};
use sdcl_fuzz::{at, check_error, edited, is_plain, json, open, parts, pointer, text, verdict};
use sdcl_hir::Map;
use serde_json_path::JsonPath;

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check(input)) });

fn check(input: &[u8]) -> Option<()> {
    let [document, spelling] = parts(input).map(text);
    let spelling = spelling.map(|it| if it.is_empty() { "$..[0]" } else { it })?;
    let query = spelling.parse::<Query>().inspect_err(check_error).ok()?.max_steps(20_000);
    let doc = open(document?)?;
    let matches = doc.query(&query).inspect_err(check_error).ok();
    for found in matches.iter().flatten().take(20) {
        assert_eq!(doc.get(found.path()).ok().as_ref(), Some(found.value()));
        assert!(doc.text().get(std::ops::Range::<usize>::from(found.range().unwrap())).is_some());
    }
    if let (Ok(root), Some(matches)) = (doc.get(""), &matches) {
        let on_value = query.run_on_value(&root).ok()?;
        assert_eq!(pointers(&on_value), pointers(matches), "{spelling}\n{root}");
        // `serde_json_path` puts a pattern in parentheses, which makes one such as `a)(b` valid.
        if query.warnings().is_empty() {
            check_with_another_implementation(spelling, &root, matches);
        }
    }
    check_edit(&doc, query, matches.as_deref(), input.len() % 7);
    Some(())
}

fn pointers(matches: &[Match]) -> Vec<String> {
    matches.iter().map(|it| pointer(it.path())).collect()
}

fn check_with_another_implementation(
    spelling: &str,
    root: &Value,
    matches: &[Match],
) -> Option<()> {
    // Its parser takes exponential time for nested filters.
    if spelling.matches(['?', '(']).count() > 6 {
        return None;
    }
    let (theirs, root) = (JsonPath::parse(spelling).ok()?, json(root)?);
    let theirs = theirs.query(&root).all();
    let ours = Vec::from_iter(pointers(matches).iter().map(|it| root.pointer(it).unwrap()));
    let is_same =
        ours.len() == theirs.len() && ours.iter().zip(&theirs).all(|(a, b)| std::ptr::eq(*a, *b));
    // In a comparison, `serde_json_path` 0.7 takes `@[-1]` for nothing.
    let is_its_bug = spelling.contains('?') && spelling.contains('-');
    assert!(is_same || is_its_bug, "{spelling}\n{root}\n{ours:?}\n{theirs:?}");
    Some(())
}

/// Without references, an edit at the matches gives what the same edit gives at each of them.
fn check_edit(
    doc: &Document,
    query: Query,
    matches: Option<&[Match]>,
    choice: usize,
) -> Option<()> {
    let edit = |path: KeyPath| match choice {
        0 => Edit::set(path, 1.5).with_comment("set"),
        1 => Edit::set_raw(path.key("a"), "{\n# raw\nb 1\n}"),
        2 => Edit::append(path, Map::new()).unique(true),
        3 => Edit::remove(path),
        4 => Edit::rename(path, "renamed"),
        5 => Edit::sort(path),
        _ => Edit::set_comment(path, "comment"),
    };
    let (at_once, context) = edited(doc, &edit(KeyPath::root()).at_matches(query));
    let (new, old) = (at_once.ok()?.get("").ok()?, doc.get("").ok().filter(|_| is_plain(doc))?);
    let mut paths = Vec::from_iter(matches?.iter().map(|it| it.path().clone()));
    paths.sort();
    paths.dedup();
    if choice == 0 {
        // It also creates the key where that is missing.
        paths.dedup_by(|inner, outer| inner.segments().starts_with(outer.segments()));
        assert!(paths.iter().all(|it| at(&new, it.segments()) == Some(&1.5.into())), "{context}");
    } else if choice > 1 && paths.len() <= 20 {
        // From the end, so that no edit changes the path of the next.
        let (edits, mut stepwise) =
            (Vec::from_iter(paths.into_iter().rev().map(edit)), doc.clone());
        stepwise.apply_all(&edits).unwrap_or_else(|error| panic!("{context}\n{error}"));
        assert_eq!(stepwise.get("").unwrap().to_string(), new.to_string(), "{old}\n{context}");
    }
    Some(())
}
