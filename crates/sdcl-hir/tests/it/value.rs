//! `Value` and `Map`.

use expect_test::expect;
use proptest::prelude::*;
use sdcl_hir::{Map, Value};

use crate::generate::seeded;

fn value(text: &str) -> Value {
    text.parse().unwrap()
}

#[test]
fn numbers_keep_their_kind_and_their_range() {
    let it = value("small -1\nlarge 18446744073709551615\nfloat 1.0");
    assert_eq!((it["small"].as_i64(), it["small"].as_u64()), (Some(-1), None));
    assert_eq!((it["large"].as_i64(), it["large"].as_u64()), (None, Some(u64::MAX)));
    assert_eq!((it["float"].as_i64(), it["small"].as_f64()), (None, Some(-1.0)));
    assert!(it["float"].is_f64() && !it["small"].is_f64() && it["small"].is_number());
    assert_ne!(it["float"], 1);
    assert_eq!(Value::from(0.1_f32), 0.1);
}

#[test]
fn indexing_never_panics() {
    let it = value("l: [\"x\"]");
    assert_eq!(it["l"][0], "x");
    assert!(it["l"][1].is_null() && it["l"]["key"].is_null() && it[0]["gone"].is_null());
    assert_eq!(it.get("gone"), None);
}

#[test]
fn pointers() {
    let mut it = value("a/b: {\n\t~1: [1 2]\n}");
    assert_eq!(it.pointer(""), Some(&it));
    for wrong in ["a~1b", "/a~1b/~01/01", "/a~1b/~01/+1", "/a~1b/~01/2"] {
        assert_eq!(it.pointer(wrong), None, "{wrong}");
    }
    assert_eq!(it.pointer_mut("/a~1b/~01/1").unwrap().take(), 2);
    assert_eq!(it.to_string(), r#"{"a/b":{"~1":[1,null]}}"#);
}

#[test]
fn objects_compare_without_their_order() {
    assert_eq!(value("a 1\nb 2"), value("b 2\na 1"));
    assert_ne!(value("a 1"), value("a 1\nb 2"));
    assert_ne!(value("l: [1 2]"), value("l: [2 1]"));
}

#[test]
fn displays_as_json() {
    let it = value("s \"\\\\ \\u{22}é\t\\u{A}\\u{7F}\"\nf: [1.0 1e300 -0.0]\nl: []\no: {\n}");
    expect![[r#"
        {"s":"\\ \"é\t\n\u007f","f":[1.0,1e300,-0.0],"l":[],"o":{}}
        {
          "s": "\\ \"é\t\n\u007f",
          "f": [
            1.0,
            1e300,
            -0.0
          ],
          "l": [],
          "o": {}
        }"#]]
    .assert_eq(&format!("{it}\n{it:#}"));
    assert_eq!(Value::from(f64::NAN).to_string(), "null");
}

proptest! {
    #![proptest_config(seeded())]

    /// There are enough keys for the map to start hashing them.
    #[test]
    fn a_map_behaves_like_a_list_of_pairs(
        steps in prop::collection::vec((0..40_u8, prop::option::weighted(0.75, 0..9_u8)), 0..80),
    ) {
        let (mut map, mut pairs) = (Map::new(), Vec::<(String, Value)>::new());
        for (key, number) in steps {
            let key = key.to_string();
            let at = pairs.iter().position(|(it, _)| *it == key);
            let old = at.map(|at| pairs.remove(at).1);
            prop_assert_eq!(map.get(&key), old.as_ref());
            match number.map(Value::from) {
                Some(value) => {
                    prop_assert_eq!(map.insert(&key, value.clone()), old);
                    pairs.insert(at.unwrap_or(pairs.len()), (key, value));
                }
                None => prop_assert_eq!(map.remove(&key), old),
            }
        }
        prop_assert_eq!(Vec::from_iter(map), pairs);
    }
}

#[test]
fn retaining_keys_keeps_their_order_and_finds_them() {
    let mut map: sdcl_hir::Map = (0..100).map(|n| (format!("k{n}"), n.into())).collect();
    map.retain(|_, value| value.as_u64().is_some_and(|it| it % 2 == 1));
    assert!(map.keys().eq((1..100).step_by(2).map(|n| format!("k{n}"))));
    assert_eq!((map.get("k98"), &map["k99"]), (None, &99.into()));
}
