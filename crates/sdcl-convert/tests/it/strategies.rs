//! Random values, with text that is awkward in some format.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use sdcl_hir::{Map, Value};

/// The same cases in every run.
pub(crate) fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        cases: 512,
        ..Config::default()
    }
}

const PIECES: &[&str] = &[
    "a", "b", ".", " ", "\n", "\t", "\r", "\"", "'", "\\", "#", ":", "-", "(", "]", "{", "no", "1",
    "e3", "<<", "---", "//", "null", "é", "\u{85}", "\u{2028}", "\u{FEFF}", "\u{1B}", "\"\"\"",
    "\n", "$", "%", "s", "0", "x", "_", "!", "/",
];

pub(crate) fn text() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        5 => select(PIECES).prop_map(String::from),
        1 => any::<char>().prop_map(String::from),
    ];
    vec(piece, 0..6).prop_map(|pieces| pieces.concat())
}

pub(crate) fn object(
    scalar: impl Strategy<Value = Value> + 'static,
) -> impl Strategy<Value = Value> {
    fn of(values: impl Strategy<Value = Value>) -> impl Strategy<Value = Value> {
        vec((text(), values), 0..5).prop_map(|entries| Value::Object(Map::from_iter(entries)))
    }
    of(scalar.prop_recursive(4, 24, 4, |inner| {
        prop_oneof![vec(inner.clone(), 0..4).prop_map(Value::Array), of(inner)]
    }))
}

/// The scalars that every format has.
pub(crate) fn common_scalar() -> impl Strategy<Value = Value> {
    use proptest::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    prop_oneof![
        any::<bool>().prop_map(Value::Bool),
        any::<i64>().prop_map(|it| Value::Integer(it.into())),
        (POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO).prop_map(Value::Float),
        text().prop_map(Value::String),
    ]
}

pub(crate) fn any_scalar() -> impl Strategy<Value = Value> {
    prop_oneof![4 => common_scalar(), 1 => Just(Value::Null), 1 => any::<i128>().prop_map(Value::Integer)]
}

/// `count` values, the same in every run, for a test that hands them to another program at once.
#[cfg(unix)]
pub(crate) fn samples<T>(strategy: impl Strategy<Value = T>, count: usize) -> Vec<T> {
    use proptest::strategy::ValueTree;
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}
