//! The spelling of a `KeyPath`.

use expect_test::expect;
use proptest::prelude::*;
use sdcl_hir::{ErrorKind, IntoKeyPath, KeyPath, Map, Options, Source, Value, get};
use sdcl_syntax::literal::encode_key;

use crate::generate::{fragments, seeded};

#[test]
fn spellings() {
    let rows = [
        "",
        ".",
        "a",
        "a.b",
        "a[0][-1].b",
        r#"a."b.c".d"#,
        r#""""#,
        "[2]",
        "a[",
        "a[x]",
        "a b",
        "\"a",
        "a[0]b",
        "\"a\".",
    ]
    .map(|text| match text.parse::<KeyPath>() {
        Ok(path) => format!("{path} is {:?}\n", path.segments()),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::InvalidPath);
            format!("{}\n", error.message())
        }
    });
    expect![[r#"
        . is []
        . is []
        a is [Key("a")]
        a.b is [Dotted("a.b")]
        a[0][-1].b is [Key("a"), Index(0), Index(-1), Key("b")]
        a."b.c".d is [Key("a"), Key("b.c"), Key("d")]
        "" is [Key("")]
        [2] is [Index(2)]
        `a[` is not a valid path: a `[` is never closed
        `a[x]` is not a valid path: an index must be an integer
        `a b` is not a valid path: a key with spaces, colons or brackets needs double quotes
        `"a` is not a valid path: a quote is never closed
        `a[0]b` is not a valid path: expected `.` or `[` after a key or an index
        `"a".` is not a valid path: a key is missing
    "#]]
    .assert_eq(&rows.concat());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_displayed_path_leads_to_the_same_value(outer in fragments(3), inner in fragments(3)) {
        let text = format!("{}: {{\n\t{}: [7]\n}}", encode_key(&outer), encode_key(&inner));
        let section = |key: &str, value| Value::from(Map::from_iter([(key, value)]));
        prop_assert_eq!(text.parse::<Value>().unwrap(), section(&outer, section(&inner, [7].into())));
        let path = [&outer, &inner].into_key_path().unwrap().index(0).to_string();
        let found = get(&Source::new(text), path, &Options::new());
        prop_assert_eq!(found.unwrap().into_value(), 7);
    }
}
