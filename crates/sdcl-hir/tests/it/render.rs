//! Positions, and marks where the fixtures have none: at the edges of a text and on huge lines.

use expect_test::{Expect, expect};
use sdcl_hir::{Options, Source, check};
use sdcl_syntax::TextSize;

#[track_caller]
fn check_rendered(text: &str, expect: Expect) {
    expect.assert_eq(&check(&Source::new(text), &Options::new()).to_string());
}

#[test]
fn columns_count_characters_however_long_the_line() {
    let line = "aé名😀".repeat(400);
    let source = Source::new(format!("\u{FEFF}{line}\r\n{line}"));
    for (number, start) in [(1, 3), (2, 3 + line.len() + 2)] {
        for (before, (offset, _)) in line.char_indices().enumerate() {
            let position = source.position(TextSize::try_from(start + offset).unwrap());
            assert_eq!((position.line, position.column), (number, before + 1));
        }
    }
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    check_rendered(
        "\u{FEFF}a oops\r\n",
        expect![[r#"
        error[unquoted-text]: text must be in double quotes
         --> <string>:1:3
          |
        1 | a oops
          |   ^^^^
          |
          = help: write `"oops"`"#]],
    );
}

#[test]
fn a_huge_mark_is_clipped() {
    check_rendered(
        &format!("a \"{}", "名".repeat(10_000)),
        expect![[r#"
        error[unterminated-string]: this string has no closing quote
         --> <string>:1:3
          |
        1 | a "名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名名...
          |   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
          |
          = help: end it with `"`"#]],
    );
}

#[test]
fn places_far_apart_are_shown_apart() {
    check_rendered(
        &format!("a 1\n{}a 2\n", "# filler\n".repeat(1000)),
        expect![[r#"
        error[duplicate-key]: duplicate key `a`
            --> <string>:1002:1
             |
        1002 | a 2
             | ^
             |
            ::: <string>:1:1
             |
           1 | a 1
             | - first written here
             |
             = help: a key may appear only once in a section: remove or rename one"#]],
    );
    check_rendered(
        &format!("a 1\n{}a 2\n", "# filler\n".repeat(10)),
        expect![[r#"
        error[duplicate-key]: duplicate key `a`
          --> <string>:12:1
           |
         1 | a 1
           | - first written here
        ...
        12 | a 2
           | ^
           |
           = help: a key may appear only once in a section: remove or rename one"#]],
    );
}

#[test]
fn control_characters_are_shown_as_signs() {
    let source = Source::named("a\u{1B}.sdcl", "\"k\u{9B}\u{7}\" 1\n\"k\u{9B}\u{7}\" 2");
    expect![[r#"
        error[duplicate-key]: duplicate key `k�␇`
         --> a␛.sdcl:2:1
          |
        1 | "k�␇" 1
          | ----- first written here
        2 | "k�␇" 2
          | ^^^^^
          |
          = help: a key may appear only once in a section: remove or rename one"#]]
    .assert_eq(&check(&source, &Options::new()).to_string());
}
