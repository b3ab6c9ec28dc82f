//! Formats, fixes and edits SDCL, and no comment passes to another entry. The input is a document, a
//! NUL, and bytes that choose the edits.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_edit::{Document, fix, format};
use sdcl_fuzz::owners::{Comment, MARK, check_owners, is_touched, numbered, owners};
use sdcl_fuzz::script::{Change, Script};
use sdcl_fuzz::{edited, open, options, parts, text, verdict};
use sdcl_hir::{Source, Value};

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check(input)) });

fn check(input: &[u8]) -> Option<()> {
    let [document, script] = parts(input);
    let document = text(document).filter(|it| it.contains('#') && !it.contains(MARK))?;
    let (mut script, text) = (Script::new(script, document)?, numbered(document));
    let mut doc = open(&text)?;
    check_layout(&text, &format(&text).unwrap());
    check_layout(&text, &fix(doc.source(), doc.options()));
    check_repair(&doc, &mut script);
    for _ in 0..3 {
        let Ok(old) = doc.get("") else { break };
        doc = check_edit(&doc, &old, &mut script).unwrap_or(doc);
    }
    Some(())
}

/// Entries keep their order, so an owner is known by its position.
fn check_layout(before: &str, after: &str) {
    let now = owners(after);
    for (number, old) in owners(before) {
        let new = now.get(&number);
        let is_kept = new.is_some_and(|it| {
            it.position == old.position
                || it.position.is_none() && (old.follows_block || it.is_in_header)
        });
        assert!(is_kept, "{number} was {old:?}, and is {new:?}\n{before:?}\n{after:?}");
    }
}

/// Puts a mistake that `fix` repairs in the place of each `true` and `null`. It is just as wide, and
/// its repair is not.
fn check_repair(doc: &Document, script: &mut Script<'_>) {
    let resolver = doc.resolver();
    let mut broken = doc.to_string();
    for node in resolver.node(resolver.root()).descendants().filter(|it| it.key().is_some()) {
        if matches!(node.value_text(), "true" | "null") {
            let mistake = script.pick(&["= 10", "0x10", "'ab'", "100,", "100;", "word"]);
            broken.replace_range(std::ops::Range::<usize>::from(node.value_range()), mistake);
        }
    }
    let fixed = fix(&Source::new(&broken), &options());
    if broken != doc.text() && open(&fixed).is_some() {
        check_layout(doc.text(), &fixed);
    }
}

fn check_edit(before: &Document, old: &Value, script: &mut Script<'_>) -> Option<Document> {
    let (path, change, edit) = script.edit(old);
    let (doc, context) = edited(before, &edit);
    let doc = doc.ok()?;
    let new = doc.get("").ok()?;
    let is_inside = |it: &Comment| it.path.segments().starts_with(path.segments());
    let may_be_on_path =
        |it: &Comment| it.is_of_insertion && path.segments().starts_with(it.path.segments());
    let touched = |it: &Comment| match change {
        Change::Set(_) => is_inside(it) && (it.path == path || is_touched(it, old, &new)),
        Change::Append(_) | Change::Insert(_) | Change::Sort | Change::Move(_) => false,
        Change::Rename(_) | Change::Inline | Change::Extract(_) => false,
        Change::Comment => it.path == path && it.owner.is_some(),
        Change::Raw | Change::Remove { .. } => is_inside(it),
    };
    let renames = matches!(change, Change::Rename(_) | Change::Inline | Change::Extract(_));
    check_owners(
        before.text(),
        doc.text(),
        renames,
        |it| touched(it) || may_be_on_path(it),
        &context,
    );
    Some(doc)
}
