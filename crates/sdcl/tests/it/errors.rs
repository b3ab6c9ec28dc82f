//! What a load says when a value does not fit, and where it points.
#![expect(dead_code, reason = "the types are only loaded")]

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::fs;

use expect_test::{Expect, expect};
use sdcl::{ErrorKind, Options, Source, Value};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::One;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Server {
    port: u16,
    level: Option<Level>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Info,
    Debug,
    File(String),
}

#[track_caller]
fn check<T: DeserializeOwned + Debug>(text: &str, expected: Expect) {
    let error = sdcl::from_str::<T>(text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Type);
    expected.assert_eq(&format!("{error:?}"));

    let unplaced = sdcl::from_value::<T>(text.parse().unwrap()).unwrap_err();
    assert_eq!((unplaced.path(), unplaced.message()), (error.path(), error.message()));
}

#[test]
fn a_quoted_number_is_no_number() {
    check::<One<Server>>(
        "it: {\n\tport \"80\"\n}",
        expect![[r#"
        error[wrong-value]: `it.port`: expected an integer from 0 to 65535, found the string "80"
         --> <string>:2:7
          |
        2 |     port "80"
          |          ^^^^
          |
          = help: remove the quotes"#]],
    );
}

#[test]
fn a_value_from_a_merge_shows_its_way() {
    check::<One<Vec<Server>>>(
        "big 70000\nbase: {\n\tport (big)\n}\nit: [\n\t{\n\t\t(base)\n\t}\n]",
        expect![[r#"
            error[wrong-value]: `it[0].port`: expected an integer from 0 to 65535, found `70000`
             --> <string>:1:5
              |
            1 | big 70000
              |     ^^^^^
            2 | base: {
            3 |     port (big)
              |          ----- it comes through this reference
            ...
            7 |         (base)
              |         ------ it comes through this merge line"#]],
    );
}

#[test]
fn an_unknown_key_gets_a_suggestion() {
    check::<Server>(
        "port 1\nlevle \"info\"",
        expect![[r#"
        error[unexpected-key]: unknown key `levle`
         --> <string>:2:1
          |
        2 | levle "info"
          | ^^^^^
          |
          = help: did you mean `level`?"#]],
    );
}

#[test]
fn an_unknown_variant_gets_a_suggestion() {
    check::<Server>(
        "port 1\nlevel \"debgu\"",
        expect![[r#"
        error[wrong-value]: `level`: expected `info`, `debug` or `file`, found the string "debgu"
         --> <string>:2:7
          |
        2 | level "debgu"
          |       ^^^^^^^
          |
          = help: did you mean `debug`?"#]],
    );
}

#[test]
fn a_missing_key_points_at_its_section() {
    check::<One<One<u8>>>(
        "a 1\nit: {\n\tIt 1\n}",
        expect![[r#"
        error[missing-key]: `it` is missing the key `it`
         --> <string>:2:1
          |
        2 | it: {
          | ^^
          |
          = help: is `It` a typo for `it`?"#]],
    );
    check::<Server>(
        "",
        expect![[r#"
        error[missing-key]: the document is missing the key `port`
        --> <string>"#]],
    );
}

#[test]
fn a_fault_behind_flatten_is_traced_to_its_value() {
    #[derive(Debug, Deserialize)]
    struct Flat {
        #[serde(flatten)]
        inner: One<One<String>>,
    }
    check::<Flat>(
        "a 1\nit: {\n\tit 5\n}",
        expect![[r#"
        error[wrong-value]: `it.it`: expected a string, found `5`
         --> <string>:3:5
          |
        3 |     it 5
          |        ^
          |
          = help: put it in double quotes"#]],
    );
    check::<Flat>(
        "a 5\nit: {\n\tit 5\n}",
        expect![[r#"
        error[wrong-value]: in the document: expected a string, found `5`
         --> <string>:1:1
          |
        1 | a 5
          | ^ - it may be this
        2 | it: {
        3 |     it 5
          |        - it may be this"#]],
    );
}

fn message<T: DeserializeOwned + Debug>(text: &str) -> String {
    sdcl::from_str::<One<T>>(text).unwrap_err().message().into()
}

/// serde says what it expects only in words. If a release changes them, they show up here untranslated.
#[test]
fn every_wording_of_serde_that_we_translate_is_still_in_use() {
    #[derive(Debug, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Memory,
    }
    #[derive(Debug, Deserialize)]
    enum Shape {
        Line(u8, u8),
        Circle { radius: u8 },
    }
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Number(u8),
    }
    let messages = [
        message::<i8>("it true"),
        message::<i128>("it true"),
        message::<u128>("it true"),
        message::<f32>("it true"),
        message::<f64>("it true"),
        message::<bool>("it 1"),
        message::<String>("it true"),
        message::<std::path::PathBuf>("it true"),
        message::<Vec<u8>>("it true"),
        message::<BTreeMap<u8, u8>>("it true"),
        message::<()>("it true"),
        message::<Server>("it true"),
        message::<Tagged>("it true"),
        message::<Tagged>("it: {\n\tkind true\n}"),
        message::<Level>("it true"),
        message::<Level>("it \"file\""),
        message::<Shape>("it \"Line\""),
        message::<Shape>("it \"Circle\""),
        message::<Untagged>("it true"),
    ];
    expect![[r#"
        `it`: expected an integer from -128 to 127, found `true`
        `it`: expected an integer, found `true`
        `it`: expected a non-negative integer, found `true`
        `it`: expected a number, found `true`
        `it`: expected a number, found `true`
        `it`: expected `true` or `false`, found `1`
        `it`: expected a string, found `true`
        `it`: expected a string, found `true`
        `it`: expected a list, found `true`
        `it`: expected a section, found `true`
        `it`: expected null, found `true`
        `it`: expected a section, found `true`
        `it`: expected a section, found `true`
        `it.kind`: expected a variant's name, found `true`
        `it`: expected a variant's name, or a section with that as its key, found `true`
        `it`: expected a section with this as its key, since the variant holds data, found the string "file"
        `it`: expected a section with this as its key, since the variant holds data, found the string "Line"
        `it`: expected a section with this as its key, since the variant holds data, found the string "Circle"
        `it`: data did not match any variant of untagged enum Untagged"#]].assert_eq(&messages.join("\n"));
}

#[test]
fn other_mismatches_are_told_in_sdcl_terms() {
    let messages = [
        message::<(u8, u8)>("it: [1 2 3]"),
        message::<(u8, u8)>("it: [1]"),
        message::<f32>("it 1e300"),
        message::<u8>("it 1.0"),
        message::<u64>("it 99999999999999999999999"),
        message::<bool>("it null"),
        message::<Server>("it: [80]"),
        message::<Vec<u8>>("it: {\n}"),
        message::<Level>("it \"file\""),
        message::<Level>("it: {\n\tfile 1\n}"),
        message::<Level>("it: {\n}"),
        message::<BTreeMap<u8, u8>>("it: {\n\tx 1\n}"),
        message::<std::net::IpAddr>("it \"nowhere\""),
    ];
    expect![[r#"
        `it`: expected 2 items, found 3
        `it`: expected a tuple of size 2, found 1
        `it`: expected a number that fits an `f32`, found `1e300`
        `it`: expected an integer from 0 to 255, found `1.0`
        `it`: expected an integer from 0 to 18446744073709551615, found `99999999999999999999999`
        `it`: expected `true` or `false`, found null
        `it`: expected a section, found a list
        `it`: expected a list, found a section
        `it`: expected a section with this as its key, since the variant holds data, found the string "file"
        `it.file`: expected a string, found `1`
        `it`: expected exactly one key, which names a variant
        the key `it.x`: expected an integer from 0 to 255
        `it`: invalid IP address syntax"#]].assert_eq(&messages.join("\n"));
}

#[test]
fn a_value_from_another_file_is_placed_there() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("base.sdcl"), "web: {\n\tport -1\n}\n").unwrap();
    fs::write(folder.path().join("app.sdcl"), "it: {\n\t.[base.sdcl].(web)\n}\n").unwrap();
    let error = sdcl::from_path::<One<Server>>(folder.path().join("app.sdcl")).unwrap_err();
    assert!(error.file().unwrap().name().ends_with("base.sdcl"));
    assert_eq!(error.position().map(|it| (it.line, it.column)), Some((2, 7)));
    assert_eq!(error.path().unwrap().to_string(), "it.port");
    assert!(error.to_string().contains("app.sdcl:2:2"), "{error}");
}

#[test]
fn warnings_are_returned_or_denied() {
    let source = Source::new("it 0755");
    let loaded = sdcl::load::<One<u16>>(&source, &Options::new()).unwrap();
    assert_eq!((loaded.value().it, loaded.warnings().problems().len()), (755, 1));
    let denied = sdcl::load::<One<u16>>(&source, &Options::new().deny_warnings(true));
    assert_eq!(denied.unwrap_err().kind(), ErrorKind::Document);
}

#[test]
fn a_fault_of_the_document_fails_even_where_the_type_does_not_look() {
    for text in ["it 1\nother (nowhere)", "it 1\nother .[env].(PATH)", "it 1\nit 2", "it 1,"] {
        assert_eq!(sdcl::from_str::<One<u8>>(text).unwrap_err().kind(), ErrorKind::Document);
        let read = sdcl::from_reader::<One<u8>>(text.as_bytes());
        assert_eq!(read.unwrap_err().kind(), ErrorKind::Document);
    }
    assert_eq!(sdcl::from_path::<Value>("no such file").unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn a_number_is_no_tag_and_an_integer_key_has_one_spelling() {
    #[derive(Debug, Deserialize)]
    #[serde(tag = "kind")]
    enum Store {
        Memory,
    }
    let error = sdcl::from_str::<Store>("kind 0").unwrap_err();
    assert_eq!(error.message(), "`kind`: expected a variant's name, found `0`");

    let error = sdcl::from_str::<std::collections::BTreeMap<u8, u8>>("1 1\n01 2").unwrap_err();
    assert!(error.to_string().ends_with("write it as `1`"), "{error}");
}
