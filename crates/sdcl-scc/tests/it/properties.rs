//! What holds for any text.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sdcl_hir::{KeyPath, Language};
use sdcl_scc::{Map, Options, Program, Scc, Source};

use crate::variables;

const PIECES: &str = "a b 0 1 -2 1.5 0x 'x' \"y\" \" ''' \"\"\" \\ \\u12 true if for let section include \
    $ $a $b . ; , : :> = += ++= <- + - * / ++ :+: == < <<@ <> /\\ \\/ ! != ( ) [ ] { } # // é \u{FEFF}";

fn text() -> impl Strategy<Value = String> {
    let piece = prop::sample::select(PIECES.split(' ').collect::<Vec<_>>());
    let gap = prop::sample::select(&["", " ", " ", " ", "\n", "\r\n", "\r"][..]);
    let pieces = prop::collection::vec((piece, gap), 0..16);
    prop_oneof![
        9 => pieces.prop_map(|it| it.into_iter().flat_map(|(piece, gap)| [piece, gap]).collect()),
        1 => any::<String>(),
    ]
}

/// Documents of valid syntax whose only selectors and loops hold no fault of their own.
fn document() -> impl Strategy<Value = String> {
    let from = |choices: &'static [&'static str]| prop::sample::select(choices);
    let guard = from(&["", "", "if a ", "if (!$b) ", "for ($i : $b \\/ []) "]);
    let key = from(&["x :", "x =", "x.y :", "x.0 :", "x +=", "x.y +=", ".($a) =", "let $a ="]);
    let value = from(&["1", "{}", "[1]", "{y : 1}", "$a", "$b", "1 / $a", "$b :+: {z : 1}"]);
    let lines = prop::collection::vec((guard, key, value), 1..5);
    lines.prop_map(|it| {
        it.iter().map(|(guard, key, value)| format!("{guard}{key} {value}\n")).collect()
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_text_round_trips_and_has_a_value_or_an_error(text in text()) {
        prop_assert_eq!(sdcl_scc::parse(&text).syntax().to_string(), text.as_str());
        match Scc::default().get(&Source::new(text), &KeyPath::root(), &Options::new()) {
            Ok(loaded) => prop_assert!(!loaded.value().is_null()),
            Err(error) => prop_assert!(error.report().has_errors()),
        }
    }

    #[test]
    fn no_variables_mend_what_a_check_reports(text in document()) {
        let program: Program = text.parse().unwrap();
        if program.check().has_errors() {
            let sets = ["a : 1 b : [1]", "a : 0 b : []", "a : 'x' b : 0", "a : 'y' b : {y : 1}"];
            prop_assert!(program.evaluate(&Map::new()).is_err());
            for given in sets {
                prop_assert!(program.evaluate(&variables(given)).is_err(), "{given}");
            }
        }
    }
}
