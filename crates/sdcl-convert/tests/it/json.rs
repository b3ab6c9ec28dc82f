//! JSON and JSONC as input.

use expect_test::expect;
use sdcl_convert::Format::{self, Json, Sdcl, Toml, Yaml};

use crate::{check, check_each, converted};

#[test]
fn numbers_are_exact_or_an_error() {
    let texts = [
        r#"{"big": 18446744073709551617, "f": 1.0, "e": 1E2, "s": "1", "z": -0.0, "o": 0e-999}"#,
        r#"{"least": -170141183460469231731687303715884105728}"#,
        r#"{"a": [170141183460469231731687303715884105728]}"#,
        r#"{"a": {"b": 1e999}}"#,
        r#"{"a": 1e-999}"#,
        r#"{"a": NaN, "b": -Infinity}"#,
    ];
    check_each(
        Json,
        &texts,
        expect![[r#"
            big 18446744073709551617
            f 1.0
            e 1E2
            s "1"
            z -0.0
            o 0e-999
            least -170141183460469231731687303715884105728
            1:8 error[number-out-of-range]: `a[0]` is an integer that does not fit in 128 bits
            1:13 error[number-out-of-range]: `a.b` is too large for a 64-bit float
            1:7 error[number-out-of-range]: `a` is too close to zero for a 64-bit float
            1:7 error[unrepresentable]: `a` is NaN, which SDCL can't represent
            1:17 error[unrepresentable]: `b` is infinite, which SDCL can't represent
        "#]],
    );
}

#[test]
fn keys_and_strings_stay_text() {
    let text =
        "\u{FEFF}{\"a b\": 1, \"true\": 2, \"x:y\": \"(z)\", \"#\": \"\\ud83d\\ude00\\u001b\"}";
    check(
        text,
        Json,
        Sdcl,
        expect![[r##"
        "a b" 1
        "true" 2
        "x:y" "(z)"
        "#" "😀\u{1B}"
    "##]],
    );
}

#[test]
fn faults_have_a_place() {
    let texts = [
        "",
        "[1]",
        r#"{"s": {"a": 1, "\u0061": 2}}"#,
        r#"{"a": "\ud800"}"#,
        r#"{"a": 1 "b": 2}"#,
        "{'a': 1}",
        "{a: 1}",
        "{} {}",
        "{\"a\": 1 /* open",
    ];
    check_each(
        Json,
        &texts,
        expect![[r#"
        1:1 error[invalid-json]: invalid JSON: the file has no value
        1:1 error[unrepresentable]: the root is a list and not an object, which SDCL can't represent
        1:16 error[duplicate-key]: duplicate key `s.a`
        1:8 error[invalid-json]: invalid JSON: invalid unicode escape sequence. 'd800 (unpaired high surrogate)' is not a valid UTF8 character
        1:8 error[invalid-json]: invalid JSON: expected comma
        1:2 error[invalid-json]: invalid JSON: single-quoted strings are not allowed
        1:2 error[invalid-json]: invalid JSON: expected string for object property
        1:4 error[invalid-json]: invalid JSON: text cannot contain more than one JSON value
        1:9 error[invalid-json]: invalid JSON: unterminated comment block
    "#]],
    );
}

#[test]
fn comments_go_to_what_they_stood_on() {
    let text = r#"{ // of the file
  "a": /* of a */ 1, /* of b */ "b": 2, // also of b
  "c": [ // of c
    1 /* of 1 */, 2
  ], // after c
  /// of d
  "d": {}
}
// last"#;
    check(
        text,
        Json,
        Sdcl,
        expect![[r#"
            # of the file

            # of a
            a 1
            # of b
            # also of b
            b 2
            # of c
            # after c
            c: [
            	# of 1
            	1
            	2
            ]
            ## of d
            d: {
            }
            # last
        "#]],
    );
}

#[test]
fn a_comment_can_not_become_data() {
    let text = "{/* one\rb = 2\u{85}c: 3\u{2028}d \u{1B}[0m\u{7F} */ \"a\": 1}";
    check(
        text,
        Json,
        Toml,
        expect![[r#"
            # one
            # b = 2
            #c: 3
            #d \u{1B}[0m\u{7F}
            a = 1
        "#]],
    );
}

#[test]
fn any_root_converts_where_the_target_has_one() {
    check(
        "[1, [2, []], {}]",
        Json,
        Yaml,
        expect![[r#"
        - 1
        - - 2
          - []
        - {}
    "#]],
    );
    check(
        "\"no\" // why",
        Json,
        Yaml,
        expect![[r##"
        # why

        "no"
    "##]],
    );
    check(
        "1",
        Json,
        Toml,
        expect![[r#"
        1:1 error[unrepresentable]: the root is a scalar and not an object, which TOML can't represent
    "#]],
    );
}

#[test]
fn a_float_keeps_digits_that_64_bits_would_lose() {
    let yaml = "a: [3.14159265358979323846, 1.50, -.10000000000000000001E5, +09007199254740993.]";
    let digits =
        ["3.14159265358979323846", "1.50", "-0.10000000000000000001e+5", "9007199254740993.0"];
    let json = format!("{{\n  \"a\": [\n    {}\n  ]\n}}\n", digits.join(",\n    "));
    for &format in Format::ALL {
        assert_eq!(converted(&converted(yaml, Yaml, format), format, Json), json, "{format}");
    }
}

#[test]
fn what_was_pasted_from_prose_is_named() {
    for (text, named) in [("{“a”: 1}", "typographic"), ("```json\n{}\n```", "Markdown")] {
        let error = crate::try_convert(text, Json, Sdcl).unwrap_err().to_string();
        assert!(error.contains(named), "{error}");
    }
}
