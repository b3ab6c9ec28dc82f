//! The whole serde data model, there and back.

use std::collections::BTreeMap;
use std::ffi::CString;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use sdcl::{ErrorKind, Value};
use serde::{Deserialize, Serialize};

use crate::{One, seeded};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Everything {
    small: (bool, i8, i16, i32, i64, u8, u16, u32, u64, char),
    wide: (i128, u128, f32, f64),
    text: String,
    bytes: CString,
    option: Option<Newtype>,
    units: ((), Unit),
    external: Vec<External>,
    internal: Vec<Internal>,
    adjacent: Vec<Adjacent>,
    untagged: Vec<Untagged>,
    by_integer: BTreeMap<i128, Pair>,
    by_bool: BTreeMap<bool, Vec<Vec<u8>>>,
    by_text: BTreeMap<String, Option<String>>,
    flattened: Flattened,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Unit;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Newtype(u8);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Pair(u8, String);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
enum External {
    Unit,
    Newtype(u8),
    Tuple(u8, String),
    Struct { a: u8 },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type")]
enum Internal {
    Unit,
    Newtype(One<u8>),
    Struct { a: u8, b: String },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", content = "data")]
enum Adjacent {
    Unit,
    Newtype(u8),
    Tuple(u8, String),
    Struct { a: u8 },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Number(u8),
    Text(String),
    Tuple(u8, String),
    Struct { a: u8 },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Flattened {
    #[serde(flatten)]
    known: One<i64>,
    #[serde(flatten)]
    rest: BTreeMap<String, bool>,
}

fn text() -> impl Strategy<Value = String> + Clone {
    vec(any::<char>(), 0..6).prop_map(String::from_iter)
}

/// Lists of any of four variants, made from a number and a text.
fn variants<T: Clone + std::fmt::Debug>(
    make: fn(u8, String) -> [T; 4],
) -> impl Strategy<Value = Vec<T>> {
    vec((0..4usize, 0..4u8, text()).prop_map(move |(n, a, b)| make(a, b)[n].clone()), 0..4)
}

prop_compose! {
    pub(crate) fn everything()(
        (small, wide) in (any::<(bool, i8, i16, i32, i64, u8, u16, u32, u64, char)>(), (any::<i128>(), 0..=i128::MAX as u128, any::<f32>(), any::<f64>())),
        (text, bytes, option) in (text(), vec(1..=u8::MAX, 0..4), any::<Option<u8>>()),
        external in variants(|a, b| [External::Unit, External::Newtype(a), External::Tuple(a, b), External::Struct { a }]),
        internal in variants(|a, b| [Internal::Unit, Internal::Unit, Internal::Newtype(One { it: a }), Internal::Struct { a, b }]),
        adjacent in variants(|a, b| [Adjacent::Unit, Adjacent::Newtype(a), Adjacent::Tuple(a, b), Adjacent::Struct { a }]),
        untagged in variants(|a, b| [Untagged::Number(a), Untagged::Text(b.clone()), Untagged::Tuple(a, b), Untagged::Struct { a }]),
        by_integer in btree_map(any::<i128>(), (any::<u8>(), text()).prop_map(|(a, b)| Pair(a, b)), 0..3),
        by_bool in btree_map(any::<bool>(), vec(vec(0..3u8, 0..3), 0..3), 0..2),
        by_text in btree_map(text(), proptest::option::of(text()), 0..3),
        (it, rest) in (any::<i64>(), btree_map("[a-c]{1,2}", any::<bool>(), 0..3)),
    ) -> Everything {
        Everything {
            small, wide, text, external, internal, adjacent, untagged, by_integer, by_bool, by_text,
            bytes: CString::new(bytes).unwrap(),
            option: option.map(Newtype),
            units: ((), Unit),
            flattened: Flattened { known: One { it }, rest },
        }
    }
}

fn object(integers: impl Strategy<Value = i128> + 'static) -> impl Strategy<Value = Value> {
    let section = |values| {
        btree_map(text(), values, 0..4).prop_map(|it| Value::Object(it.into_iter().collect()))
    };
    let scalar = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        integers.prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        text().prop_map(Value::from),
    ];
    let any = scalar.prop_recursive(4, 24, 4, move |inner| {
        prop_oneof![vec(inner.clone(), 0..4).prop_map(Value::from), section(inner)]
    });
    section(any.boxed())
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn the_whole_model_round_trips(all in everything()) {
        prop_assert_eq!(&sdcl::from_str::<Everything>(&sdcl::to_string(&all)?)?, &all);
        prop_assert_eq!(sdcl::from_value::<Everything>(sdcl::to_value(&all)?)?, all);
    }

    #[test]
    fn any_value_round_trips(value in object(any::<i128>())) {
        prop_assert_eq!(&sdcl::from_str::<Value>(&sdcl::to_string(&value)?)?, &value);
        prop_assert_eq!(&sdcl::from_value::<Value>(sdcl::to_value(&value)?)?, &value);
    }

    #[test]
    fn any_json_object_round_trips(value in object(i128::from(i64::MIN)..=u64::MAX.into())) {
        let json: serde_json::Value = serde_json::from_str(&value.to_string())?;
        prop_assert_eq!(&sdcl::from_str::<serde_json::Value>(&sdcl::to_string(&json)?)?, &json);
        prop_assert_eq!(serde_json::from_str::<Value>(&serde_json::to_string(&value)?)?, value);
    }
}

#[test]
fn json_gets_every_digit_of_a_wide_integer() {
    let json = serde_json::to_string(&Value::from(i128::MIN)).unwrap();
    assert_eq!(serde_json::from_str::<i128>(&json).unwrap(), i128::MIN);
}

#[test]
fn json_numbers_of_arbitrary_precision_are_numbers() {
    #[derive(Serialize)]
    struct Number {
        #[serde(rename = "$serde_json::private::Number")]
        digits: String,
    }
    let number = Number { digits: i128::MAX.to_string() };
    assert_eq!(sdcl::to_value(&number).unwrap(), i128::MAX);
    assert_eq!(Value::deserialize(serde_json::to_value(&number).unwrap()).unwrap(), i128::MAX);

    // A document may have that key all the same.
    let value: Value = sdcl::from_str("\"$serde_json::private::Number\" \"\\u{31}\"").unwrap();
    assert_eq!(value["$serde_json::private::Number"], "1");
}

#[test]
fn an_f32_keeps_its_digits_and_its_value() {
    assert_eq!(sdcl::to_string(&One { it: 0.1_f32 }).unwrap(), "it 0.1\n");
    let rounds_twice = One { it: 7.038531e-26_f32 };
    let text = sdcl::to_string(&rounds_twice).unwrap();
    assert_eq!(sdcl::from_str::<One<f32>>(&text).unwrap(), rounds_twice);
}

#[test]
fn references_load_as_they_evaluate() {
    let text = "a: {\n\tx 1\n\ty: [1 (a.x)]\n}\nb: {\n\t(a)\n\tx 2\n\t((c))\n}\nc (d)\nd (a.y)\ne ((a.x))\nf (b.c)\n";
    assert_eq!(
        sdcl::from_str::<Value>(text).unwrap().to_string(),
        text.parse::<Value>().unwrap().to_string()
    );
}

#[test]
fn what_sdcl_cannot_hold_is_an_error_with_its_path() {
    #[track_caller]
    fn check(value: impl Serialize, path: &str, why: &str) {
        let error = sdcl::to_string(&value).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unrepresentable);
        assert_eq!(error.path().unwrap().to_string(), path);
        assert!(error.message().contains(why), "{error}");
    }
    check(One { it: [1.0, f64::NAN] }, "it[1]", "`it[1]`: SDCL can't represent NaN");
    check(One { it: Err::<(), _>(f32::INFINITY) }, "it.Err", "represent inf");
    check(One { it: u128::MAX }, "it", "i128");
    check(One { it: BTreeMap::from([((1, 2), 3)]) }, "it", "a key can't be a list");
    check([1], ".", "must be an object");
    let rest = BTreeMap::from([("it".into(), true)]);
    check(Flattened { known: One { it: 1 }, rest }, "it", "appears twice");
}

#[test]
fn the_deepest_document_fits_a_small_stack() {
    let nested = |levels| One { it: (0..levels).fold(Value::Null, |inner, _| [inner].into()) };
    let check = move || {
        let text = sdcl::to_string(&nested(128)).unwrap();
        assert_eq!(sdcl::from_str::<One<Value>>(&text).unwrap(), nested(128));
        assert_eq!(sdcl::to_value(&nested(129)).unwrap_err().kind(), ErrorKind::Unrepresentable);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}
