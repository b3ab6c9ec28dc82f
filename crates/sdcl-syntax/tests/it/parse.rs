//! What holds for the tree, the diagnostics and the fixes of any text.

use proptest::prelude::*;
use sdcl_syntax::{Class, Diagnostic, Label, TextEdit, TextRange, parse};

use crate::generate::{document, seeded, text};

fn ranges(diagnostic: &Diagnostic) -> impl Iterator<Item = TextRange> {
    let edits = diagnostic.fix().into_iter().flat_map(|fix| fix.edits()).map(TextEdit::range);
    diagnostic.labels().iter().map(Label::range).chain(edits).chain([diagnostic.range()])
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_round_trips(text in prop_oneof![4 => text(), 1 => any::<String>()]) {
        let parse = parse(&text);
        prop_assert_eq!(&parse.syntax().to_string(), &text);
        let mut elements = parse.syntax().descendants_with_tokens();
        prop_assert!(elements.all(|it| it.as_token().is_none_or(|it| !it.text().is_empty())));
        for range in parse.diagnostics().iter().flat_map(ranges) {
            prop_assert!(text.get(std::ops::Range::<usize>::from(range)).is_some(), "{range:?}");
        }
    }

    #[test]
    fn a_sound_document_has_no_errors(text in document()) {
        let parse = parse(&text);
        let is_fault = |it: &&Diagnostic| matches!(it.class(), Class::Error | Class::Layout);
        prop_assert_eq!(parse.diagnostics().iter().find(is_fault), None);
    }

    #[test]
    fn unreadable_text_is_always_reported(text in text()) {
        let parse = parse(&text);
        if parse.syntax().descendants_with_tokens().any(|it| it.kind() == sdcl_syntax::SyntaxKind::ERROR) {
            prop_assert!(parse.diagnostics().iter().any(|it| it.class() == Class::Error));
        }
    }

    #[test]
    fn a_fix_removes_its_diagnostic(text in text()) {
        for diagnostic in parse(&text).diagnostics() {
            let Some(fix) = diagnostic.fix() else { continue };
            let fixed = TextEdit::apply_all(fix.edits(), &text);
            let start = fix.edits()[0].range().start();
            let written = TextRange::at(start, sdcl_syntax::TextSize::of(fix.edits()[0].new_text()));
            let is_it = |it: &&Diagnostic| {
                it.code() == diagnostic.code() && written.contains(it.range().start())
            };
            let after = parse(&fixed);
            prop_assert_ne!(&fixed, &text);
            prop_assert_eq!(after.diagnostics().iter().find(is_it), None, "{:?}", fixed);
        }
    }
}

/// The text after the fix of its one diagnostic, which must leave no other.
#[track_caller]
fn fixed(text: &str) -> Option<String> {
    let found = parse(text);
    let [diagnostic] = found.diagnostics() else { panic!("{text:?}: {:#?}", found.diagnostics()) };
    let fixed = TextEdit::apply_all(diagnostic.fix()?.edits(), text);
    assert_eq!(parse(&fixed).diagnostics(), [], "{fixed:?}");
    Some(fixed)
}

#[test]
fn a_mistake_with_one_reading_is_repaired() {
    for (text, right) in [
        ("a two words", "a \"two words\""),
        ("a http://example.com/#top", "a \"http://example.com/#top\""),
        (r"a C:\new", r#"a "C:\\new""#),
        ("a --flag=on", "a \"--flag=on\""),
        ("a abc==", "a \"abc==\""),
        ("a 10:30", "a \"10:30\""),
        ("a 1.2.3", "a \"1.2.3\""),
        ("a TRUE", "a true"),
        ("a 'x'", "a \"x\""),
        ("a “x”", "a \"x\""),
        ("a +1", "a 1"),
        ("a -.5", "a -0.5"),
        ("a 1.", "a 1.0"),
        ("a 1.e3", "a 1.0e3"),
        ("a 0x10", "a 16"),
        ("a 1_000", "a 1000"),
        ("a: [1, 2,3 ,4,]", "a: [1 2 3 4]"),
        ("a 1,\n", "a 1\n"),
        ("s: {\r\n\ta 1, b 2\r\n}", "s: {\r\n\ta 1\r\n\tb 2\r\n}"),
        ("a 1 b 2", "a 1\nb 2"),
        ("a = 1", "a 1"),
        ("a := 1", "a 1"),
        ("a => 1", "a 1"),
        ("a=1", "a 1"),
        ("a=\"x\"", "a \"x\""),
        ("a=[1]", "a: [1]"),
        ("a= {\n}", "a: {\n}"),
        ("a：[1]", "a: [1]"),
        ("a：\"x\"", "a \"x\""),
        ("a\u{A0}1", "a 1"),
        ("// c", "# c"),
        ("; c", "# c"),
        ("a 1;", "a 1"),
        ("a \"x\";", "a \"x\""),
        ("null 1", "\"null\" 1"),
        ("a ( b )", "a (b)"),
        ("a: {\n]", "a: {\n}"),
        ("a 1\rb 2\r", "a 1\nb 2\n"),
    ] {
        assert_eq!(fixed(text).as_deref(), Some(right), "{text:?}");
    }
}

#[test]
fn a_mistake_with_two_readings_is_left_to_the_user() {
    #[rustfmt::skip]
    let texts = [
        "a yes", "a None", "a NaN", "a $HOME", "a 1#c", "a #fff", "a 1,5", "a: [1,500]", "a =",
        "a +15550100", "a: [x y]", "my key 1", r"a 'x\n'", r#"a "x\n""#, "a:: [1]", "/* c */",
        r#"a "say "hi" now""#, "a .(b)", "a flase", "a x, y", "a .inf", "a undefined", "a `date`",
        "a 2024_01_15", "a +0100", "a // c", "a \"x\"; b 2", "a 1 ; b 2", "a: [\n\t//host/x\n]",
        "a 60 * 60", "a 1920 x 1080", "a+=1", "a=\"$B\"", "! note", "<a b>", r"a caf\u00e9", ";:schema x",
        "a 80 443 8080", "a \"x\" \"y\" \"z\"", "a: [1,,2]", "a: [1,5 2,5]", "a: [\n\t1,5\n]",
    ];
    for text in texts {
        assert_eq!(fixed(text), None, "{text:?}");
    }
}

#[test]
fn a_key_never_ends_at_an_escaped_quote() {
    // Were it the key `a\`, joining the two lines, as formatting does, would change that.
    let parse = parse("\"a\\\"\n{\n}\n");
    assert_eq!(parse.diagnostics()[0].code(), sdcl_syntax::codes::UNTERMINATED_STRING);
}

#[test]
fn tokens_that_differ_only_in_the_middle_are_not_shared() {
    let text: String =
        (0..200).map(|it| format!("the_same_head_{it:03}_the_same_tail 1\n").repeat(3)).collect();
    assert_eq!(parse(&text).syntax().to_string(), text);
}
