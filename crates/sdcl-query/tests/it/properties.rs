//! Another implementation of RFC 9535, `serde_json_path`, finds the same.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use sdcl_query::{Query, Value};
use serde_json::Value as Json;
use serde_json_path::JsonPath;

fn one_of(choices: &'static [&str]) -> impl Strategy<Value = String> + Clone {
    select(choices).prop_map(String::from)
}

fn value() -> impl Strategy<Value = Json> {
    let scalar = one_of(&["null", "true", "1", "2", "2.5", r#""a""#, r#""ab""#, r#""é""#]);
    scalar.prop_map(|it| it.parse::<Json>().unwrap()).prop_recursive(4, 60, 5, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..5).prop_map(Json::from),
            prop::collection::btree_map("[abc]", inner, 0..4).prop_map(Json::from_iter),
        ]
    })
}

fn test(
    segments: impl Strategy<Value = String> + Clone + 'static,
) -> impl Strategy<Value = String> {
    let path = (one_of(&["@", "@", "$"]), segments).prop_map(|(start, rest)| start + &rest);
    // `serde_json_path` 0.7.2 takes `@[-1]` in a comparison for nothing, so that is left out.
    let single = one_of(&["@", "@.a", "@[0]", "@.b.a", "$.a", "1", "2.5", "'a'", "null"]);
    let operand = prop_oneof![
        4 => single.clone(),
        1 => single.clone().prop_map(|it| format!("length({it})")),
        1 => (one_of(&["count", "value"]), path.clone()).prop_map(|(name, it)| format!("{name}({it})")),
    ];
    let condition = prop_oneof![
        path,
        (operand.clone(), one_of(&["==", "!=", "<", ">"]), operand)
            .prop_map(|(a, how, b)| format!("{a} {how} {b}")),
        (one_of(&["match", "search"]), single, one_of(&["a", "a.", "[^a]+"]))
            .prop_map(|(name, text, pattern)| format!("{name}({text}, '{pattern}')")),
    ];
    condition.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|it| format!("!({it})")),
            (inner.clone(), one_of(&["&&", "||"]), inner)
                .prop_map(|(a, how, b)| format!("{a} {how} {b}")),
        ]
    })
}

fn segments(
    selector: impl Strategy<Value = String> + Clone,
) -> impl Strategy<Value = String> + Clone {
    let segment = (one_of(&["", "", ".."]), prop::collection::vec(selector, 1..3));
    prop::collection::vec(segment.prop_map(|(dots, it)| format!("{dots}[{}]", it.join(","))), 0..3)
        .prop_map(|it| it.concat())
}

fn query() -> impl Strategy<Value = String> {
    let plain = one_of(&[
        "*", "*", "'a'", "'b'", "0", "-1", "2", "1:", ":-1", "::2", "::-1", "3:0:-2", "::0",
    ]);
    let filter = test(segments(plain.clone())).prop_map(|it| format!("?{it}")).boxed();
    segments(prop_oneof![plain, filter]).prop_map(|it| format!("${it}"))
}

fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_matches_are_those_of_another_implementation(json in value(), query in query()) {
        let value: Value = serde_json::from_value(json.clone()).unwrap();
        let matches = query.parse::<Query>().unwrap().run_on_value(&value).unwrap();
        let ours = Vec::from_iter(matches.iter().map(|it| serde_json::to_value(it.value()).unwrap()));
        prop_assert_eq!(Vec::from_iter(&ours), JsonPath::parse(&query).unwrap().query(&json).all());
    }

    #[test]
    fn a_damaged_query_runs_or_has_an_error_within_it(query in query(), at: prop::sample::Index, cut in 0..3_usize, piece in "[]$@.?*'\"\\\\u(),:!=&0é\\[ -]{0,2}") {
        let (before, after) = query.split_at(at.index(query.len() + 1));
        let damaged = format!("{before}{piece}{}", after.get(cut..).unwrap_or_default());
        match damaged.parse::<Query>() {
            Ok(query) => prop_assert!(query.run_on_value(&[[1]].into()).is_ok()),
            Err(error) => prop_assert!(damaged.get(std::ops::Range::<usize>::from(error.report().problems()[0].diagnostic().range())).is_some()),
        }
    }
}
