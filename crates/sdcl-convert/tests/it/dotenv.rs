//! `.env` files as input.

use std::ffi::OsString;

use expect_test::expect;
use sdcl_convert::Format::{self, Dotenv, Sdcl};
use sdcl_convert::evaluate;
use sdcl_hir::{Loader, Options, Source};

use crate::{check, check_each, converted};

const FILE: &str = r#"# of the file

# of PORT
export PORT=80
  SPACED = a b  # of SPACED
                # and more
EMPTY=
COMMENTED= # nothing
HASH=#a#b
SINGLE='$A \n "it'\''s"'
DOUBLE="a\tb\n\"\$A\" C:\dir # no comment"
LINES="one
two"
export=1
PRICE=5$
"#;

#[test]
fn every_value_is_a_string() {
    check(
        FILE,
        Dotenv,
        Sdcl,
        expect![[r##"
        # of the file

        # of PORT
        PORT "80"
        # of SPACED
        # and more
        SPACED "a b"
        EMPTY ""
        # nothing
        COMMENTED ""
        HASH "#a#b"
        SINGLE "$A \\n \"it's\""
        DOUBLE "a	b
        \"$A\" C:\\dir # no comment"
        LINES "one
        two"
        export "1"
        PRICE "5$"
    "##]],
    );
    let saved = format!("\u{FEFF}{}", FILE.trim_end().replace('\n', "\r\n"));
    assert_eq!(converted(&saved, Dotenv, Sdcl), converted(FILE, Dotenv, Sdcl));
}

#[test]
fn only_a_whole_variable_becomes_a_reference() {
    let text = "A=$X\nB=\"${X}\"\nC='$X'\nD=a${X}\nE=${X:-1}\nF=\"$(date)\"\nG=$H\nH=$H\nI=$1\n";
    check(
        text,
        Dotenv,
        Sdcl,
        expect![[r#"
            A .[env].(X)
            B .[env].(X)
            C "$X"
            D "a${X}"
            E "${X:-1}"
            F "$(date)"
            G .[env].(H)
            H .[env].(H)
            I "$1"
            4:3 warning[dotenv-variable]: the `$` in this value is kept as text, not expanded
            5:3 warning[dotenv-variable]: the `$` in this value is kept as text, not expanded
            6:3 warning[dotenv-variable]: the `$` in this value is kept as text, not expanded
            7:3 warning[dotenv-variable]: `H` is read from the environment, not from this file
            9:3 warning[dotenv-variable]: the `$` in this value is kept as text, not expanded
        "#]],
    );
}

#[test]
fn other_formats_get_a_variables_value_if_the_options_allow_it() {
    struct JustX;

    impl Loader for JustX {
        fn var(&self, name: &str) -> Option<OsString> {
            (name == "X").then(|| "x".into())
        }
    }

    let read = |text, options: &Options| evaluate(&Source::new(text), Dotenv, options);
    let code = |error: sdcl_hir::Error| error.report().problems()[0].diagnostic().code().name();
    let options = Options::new().loader(JustX);
    assert_eq!(code(read("A=$X", &options).unwrap_err()), "env-denied");
    let options = options.allow_env(true);
    assert_eq!(read("A=$X", &options).unwrap().value()["A"], "x");
    assert_eq!(code(read("A=$Y", &options).unwrap_err()), "unset-variable");

    let options = options.max_added_text(2);
    assert_eq!(read("A=$X\nB=$X\nC=written", &options).unwrap().value()["B"], "x");
    assert_eq!(code(read("A=$X\nB=$X\nC=$X", &options).unwrap_err()), "expansion-too-large");
}

#[test]
fn faults_have_a_place() {
    let texts =
        ["A=1\nB\n", "A B=1", "=1", "A: 1", "A=\"x\nB=1", "A='x' y", "A=1\nA=2", "A\u{A0}=1"];
    check_each(
        Dotenv,
        &texts,
        expect![[r#"
        2:2 error[invalid-dotenv]: invalid dotenv: expected `=` after `B`
        1:3 error[invalid-dotenv]: invalid dotenv: expected `=` after `A`
        1:1 error[invalid-dotenv]: invalid dotenv: expected a name, as in `NAME=value`
        1:4 error[invalid-dotenv]: invalid dotenv: expected `=` after `A:`
        1:3 error[invalid-dotenv]: invalid dotenv: this quote is never closed
        1:7 error[invalid-dotenv]: invalid dotenv: unexpected text after the closing quote
        2:1 error[duplicate-key]: duplicate key `A`
        1:2 error[invalid-dotenv]: invalid dotenv: expected `=` after `A`
    "#]],
    );
    for (end, _) in FILE.char_indices() {
        if let Err(error) = crate::try_convert(&FILE[..end], Dotenv, Sdcl) {
            assert!(error.position().is_some(), "{error}");
        }
    }
}

#[test]
fn the_name_of_a_file_says_that_it_is_dotenv() {
    for name in [".env", "a/.env.local", "prod.env", "PROD.ENV"] {
        assert_eq!(Format::from_path(name), Some(Dotenv), "{name}");
    }
    assert_eq!(Format::from_path(".env.sdcl"), Some(Sdcl));
    assert_eq!(["env", ".envrc", "a.env.txt"].map(Format::from_path), [None; 3]);
}
