//! A reparse equals a full parse, and costs less.

use proptest::prelude::*;
use sdcl_syntax::{Parse, SyntaxKind, TextEdit, TextSize, dump, parse};

use crate::generate::{change, document, seeded, text, unpaired};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn equals_a_full_parse(
        text in prop_oneof![document(), text(), unpaired()],
        changes in prop::collection::vec(change(), 1..12),
    ) {
        // Each change is made to the text itself, and to the result of those before it.
        let first = (text.clone(), parse(&text));
        let mut last = first.clone();
        for change in changes {
            for (mut text, before) in [first.clone(), last.clone()] {
                let edit = change.in_text(&text);
                let old = text.clone();
                edit.apply(&mut text);
                let (quick, full) = (before.reparse(&edit), parse(&text));
                if quick != full {
                    let shown = |it: &Parse| (dump(&it.syntax()), format!("{:?}", it.diagnostics()));
                    prop_assert_eq!(shown(&quick), shown(&full), "{:?} to {:?}", old, text);
                    prop_assert_eq!(&quick, &full, "{:?} to {:?}", old, text);
                }
                last = (text, quick);
            }
        }
    }

    #[test]
    fn the_edit_between_two_texts_makes_one_the_other(mut old in text(), change in change()) {
        let new = TextEdit::apply_all(&[change.in_text(&old)], &old);
        TextEdit::between(&old, &new).inspect(|edit| edit.apply(&mut old));
        prop_assert_eq!(old, new);
    }
}

#[test]
fn an_edit_may_change_the_lines_around_it() {
    for (old, new) in [
        ("a 1\r\nb 2 c 3\r\n", "a 1\nb 2 c 3\r\n"),
        ("a \"x\nb 1\nc 2\n", "a \"x\nb 1\nc 2\"\n"),
        ("a:\n# c\nb 1\nc 2\n", "a:\n# c\n[1]\nc 2\n"),
        ("a 1\n---\nb 2\nc 3\n---\n", "a 1\n--- 1\nb 2\nc 3\n---\n"),
        ("a=\"x\nb 1\nc 2\nd 3\n", "a=\"x\nb 1\nc 2\nd 3\"\n"),
        ("x: { a: }\nb 1\n", "x: { a: }\n\tb 1\n"),
        ("s: {\n\tt: {\n\t# c\n\tu 1\n\tv 2\n}\n", "s: {\n\tt: {\n\t# c\n\t\tu 1\n\tv 2\n}\n"),
        ("---\na 1\nb 2\nc 3\n---\n", "---\na 1\n---\nc 3\n---\n"),
    ] {
        for (old, new) in [(old, new), (new, old)] {
            assert_eq!(parse(old).reparse(&TextEdit::between(old, new).unwrap()), parse(new));
        }
    }
}

#[test]
fn a_marker_may_make_a_conflict_of_one_that_is_far_away() {
    let far = "a 1\n".repeat(500);
    let texts = |lines: [&str; 3]| lines.join(&far);
    for (old, new) in [
        (["=======\n", "", "b 1\n"], ["=======\n", "", ">>>>>>> 1\n"]),
        (["<<<<<<< 1\n", "", "b 1\n"], ["<<<<<<< 1\n", "", "=======\n"]),
        (["=======\n", "<<<<<<< 1\n", ">>>>>>> 1\n"], ["=======\n", "", ">>>>>>> 1\n"]),
    ] {
        let (old, new) = (texts(old), texts(new));
        let reparsed = parse(&old).reparse(&TextEdit::between(&old, &new).unwrap());
        assert_eq!(reparsed.diagnostics()[0].code().name(), "conflict-marker");
        assert_eq!(reparsed, parse(&new));
    }
}

#[test]
fn a_line_after_front_matter_belongs_to_the_body() {
    let head = "---\na 1\n---\n";
    for body in ["", "body\n", "b 2\nc 3\n"] {
        for line in ["\n", "d 4\n"] {
            let edit = TextEdit::insert(TextSize::of(head), line);
            assert_eq!(
                parse(&format!("{head}{body}")).reparse(&edit),
                parse(&format!("{head}{line}{body}"))
            );
        }
    }
}

/// Whether the entry `kept 0` is one allocation in both trees, which a full parse never gives.
fn shares_kept(old: &Parse, new: &Parse) -> bool {
    let address = |parse: &Parse| {
        let mut entries = parse.syntax().descendants().filter(|it| it.kind() == SyntaxKind::ENTRY);
        entries.find(|it| it.text() == "kept 0").map(|it| std::ptr::from_ref(it.green()).addr())
    };
    address(old).unwrap() == address(new).unwrap()
}

#[test]
fn typing_shares_the_lines_that_it_does_not_touch() {
    let entry = "name \"two words\"";
    // An edit on an empty line takes in the lines on both sides of it.
    for (template, typed) in [
        ("kept 0\ny 1\n@\nz 1\n", entry),
        ("@\nz 1\nkept 0\n", entry),
        ("kept 0\n@", entry),
        ("\u{FEFF}kept 0\r\ny 1\r\n@\r\n", entry),
        ("s: {\r\n\tkept 0\r\n\ty 1\r\n\t@\r\n}\r\n", entry),
        ("s: {\n\tkept 0\n\t# @\n}\n", "a \"comment\" {"),
        ("s: {\n\t@\n}\nkept 0\n", "port (a.b)"),
        ("s@: {\n\ta 1\n}\nkept 0\n", "erver"),
        ("l: [\n\t{\n\t\tkept 0\n\t}\n\t1@\n]\n", "2.5"),
        ("l: [1@]\nkept 0\n", " 2 3"),
        ("---\nkept 0\ny 1\n@\n---\nbody\n", entry),
        ("s: {\n\tkept 0\n\ta 1@\n}\n", "\n\tb 2"),
        // While a bracket has no partner.
        ("s: {\n\tt: {\n\tu 1\n\tv 2\n\t@\n}\nkept 0\n", entry),
        ("s: {\n\tt: {\n\t\ta 1@\n\tu 1\n}\nkept 0\n", "\n\t\tb 2"),
        ("s: {\n\tl: [\n\t\t1\n\tu 1\n}\nt: {\n\ta 1@\n}\nkept 0\n", "23"),
        ("kept 0\n}\na 1\nb 2@\n", "\nc 3"),
    ] {
        let (before, after) = template.split_once('@').unwrap();
        let mut before = before.to_owned();
        let mut old = parse(&(before.clone() + after));
        for c in typed.chars() {
            let new = old.reparse(&TextEdit::insert(TextSize::of(&before), c));
            before.push(c);
            let text = before.clone() + after;
            assert_eq!(new, parse(&text), "{text:?}");
            assert!(shares_kept(&old, &new), "{text:?} was parsed in full");
            assert!(!shares_kept(&old, &parse(&text)));
            old = new;
        }
    }
}

#[test]
fn a_diagnostic_that_was_one_too_many_shows_once_there_is_room() {
    let most = sdcl_syntax::MAX_DIAGNOSTICS;
    let text = format!("{}k 01\n", "a\n".repeat(most + 1));
    let old = parse(&text);
    let starts = |it: &Parse| {
        let last =
            it.diagnostics().iter().rev().take(2).map(|it| usize::from(it.range().start()) / 2);
        (it.diagnostics().len(), Vec::from_iter(last))
    };
    // The warning is of another class, so it is kept.
    assert_eq!(starts(&old), (most + 1, vec![most + 2, most - 1]));
    let new = old.reparse(&TextEdit::between("a", "#").unwrap());
    assert_eq!(starts(&new), (most + 1, vec![most + 2, most]));
}
