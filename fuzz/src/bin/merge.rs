//! Compares and merges SDCL. The input is a document and the changes of two sides, parted by NULs.
//! Each line of a side's changes has a byte that chooses a line and what to do there, and then text.

#![no_main]

use sdcl_diff::{Merged, Source, Version, diff, merge};
use sdcl_edit::{Document, Patch};
use sdcl_fuzz::{check_error, options, parts, text};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [base, ours, theirs] = parts(input).map(text);
    let (Some(base), Some(ours), Some(theirs)) = (base, ours, theirs) else { return };
    let (ours, theirs) = (changed(base, ours), changed(base, theirs));
    // A key that starts with U+FEFF loses that if it comes to the top, and so is refused there.
    if [base, &ours, &theirs].iter().any(|it| it.chars().skip(1).any(|it| it == '\u{FEFF}')) {
        return;
    }
    check_patch(base, &ours);
    let run = |ours: &str, theirs: &str| {
        let [base, ours, theirs] = [base, ours, theirs].map(Source::new);
        merge(&base, &ours, &theirs, &options()).inspect_err(check_error).ok()
    };
    let (Some(merged), Some(swapped)) = (run(&ours, &theirs), run(&theirs, &ours)) else { return };
    let context = format!("{base:?}\n{ours:?}\n{theirs:?}\n{merged:?}\n{swapped:?}");
    if merged.is_by_lines() || [base, &ours, &theirs].iter().any(|it| version(it).is_none()) {
        return;
    }
    assert_eq!(merged.is_clean(), swapped.is_clean(), "{context}");
    if merged.is_clean() {
        let [one, other] = [&merged, &swapped].map(|it| version(it.text()).expect(&context));
        assert!(diff(&one, &other).is_empty(), "{context}");
    } else if ![base, &ours, &theirs].iter().any(|it| it.contains(['<', '=', '>'])) {
        for choices in [0, 0b0101, 0b1010, usize::MAX] {
            assert!(resolved(&merged, choices).parse::<Document>().is_ok(), "{context}");
        }
    }
});

fn changed(base: &str, changes: &str) -> String {
    let mut lines = Vec::from_iter(base.split_inclusive('\n'));
    for change in changes.split_inclusive('\n') {
        let Some((choice, text)) = change.split_at_checked(1) else { continue };
        let choice = usize::from(choice.as_bytes()[0]);
        let at = choice / 4 % (lines.len() + 1);
        let taken = (choice % 4 > 0 && at < lines.len()).then(|| lines.remove(at));
        match choice % 4 {
            0 | 1 => lines.insert(at, text),
            2 => lines.insert(text.len() % (lines.len() + 1), taken.unwrap_or("")),
            _ => {}
        }
    }
    lines.concat()
}

fn version(text: &str) -> Option<Version> {
    Some(Version::from_sdcl(&Source::new(text), &options()).ok()?.into_value())
}

fn check_patch(old: &str, new: &str) -> Option<()> {
    let (one, other) = (version(old)?, version(new)?);
    let changes = diff(&one, &other);
    assert!(!changes.to_string().contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t')));
    let patch = changes.to_patch().inspect_err(check_error).ok()?;
    let mut document = Document::new(Source::new(old), &options()).unwrap();
    let context = format!("{old:?}\n{new:?}\n{patch}");
    document.patch(&Patch::from_value(&patch).unwrap()).expect(&context);
    assert!(diff(&version(document.text()).expect(&context), &other).is_empty(), "{context}");
    Some(())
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
