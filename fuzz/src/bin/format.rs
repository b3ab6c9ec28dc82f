//! Formats and fixes SDCL. The input is a document; a NUL marks the one line to format by itself.

#![no_main]

use std::iter::successors;

use sdcl_edit::{Document, fix, format, format_edits};
use sdcl_fuzz::{check_error, comments, parts, text, world};
use sdcl_syntax::{Class, TextEdit, TextRange, TextSize, parse};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [Some(head), Some(tail)] = parts(input).map(text) else { return };
    let text = [head, tail].concat();
    let (source, options) = world(&text, "a 1");
    let fixed = fix(&source, &options);
    let again = |old: &String| Some(fix(&source.with_text(old), &options)).filter(|it| it != old);
    assert_eq!(successors(Some(fixed.clone()), again).nth(text.len() + 1), None, "fixes never end");
    let tidy = match format(&text) {
        Ok(tidy) => tidy,
        Err(error) => {
            check_error(&error);
            // Whether a `#` with no blank before it starts a comment depends on the errors around it.
            let is_apart =
                |it| [' ', '\t', '\n'].iter().any(|c| text.contains(&format!("{c}{it}")));
            let is_lost = |it: &&String| !fixed.contains(*it) && is_apart(it.to_string());
            return assert_eq!(comments(&text).iter().find(is_lost), None, "{fixed:?}");
        }
    };
    assert_eq!(format(&tidy).unwrap(), tidy, "a second pass changes it");
    let layout = parse(&tidy).diagnostics().iter().find(|it| it.class() == Class::Layout).cloned();
    assert_eq!(layout, None, "{tidy:?}");

    let formatted =
        |range| TextEdit::apply_all(&format_edits(&source, &parse(&text), range).unwrap(), &text);
    assert_eq!(formatted(None), tidy);
    let partly = formatted(Some(TextRange::empty(TextSize::of(head))));
    let meaning = meaning_of(&text);
    for new in [tidy, partly, fixed] {
        assert_eq!(meaning_of(&new), meaning, "{new:?}");
    }
});

/// All that layout has no say in: the value in order, the comments, the body and the byte-order mark.
fn meaning_of(text: &str) -> (Option<String>, Vec<String>, Option<String>, bool) {
    let (source, options) = world(text, "a 1");
    let value = sdcl_hir::evaluate(&source, &options).ok().map(|it| it.value().to_string());
    let document: Document = text.parse().unwrap_or_else(|error| panic!("{text:?}\n{error}"));
    (value, comments(text), document.body().map(String::from), text.starts_with('\u{FEFF}'))
}
