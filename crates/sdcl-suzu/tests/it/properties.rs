//! What holds for any text.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use sdcl_suzu::{Options, Source};

fn text() -> impl Strategy<Value = String> {
    const PIECES: &str = "A B S _ 1 \\xF \\ 1.5 \"x\" \" none natural list option expect |=| | | : . .{ , \
        + - * & ( ) [ ] { } # = é \n \n \r\n \r \t \u{FEFF}";
    let pieces = prop::collection::vec(select(PIECES.split(' ').collect::<Vec<_>>()), 0..24);
    let start = select(&["", "A: ", "S { A :", "S { A :byte }\nB |=|S {\n|A|\n|"][..]);
    prop_oneof![
        9 => (start, pieces).prop_map(|(start, pieces)| start.to_owned() + &pieces.concat()),
        1 => any::<String>(),
    ]
}

/// Documents of valid syntax whose names refer to each other in any way.
fn document() -> impl Strategy<Value = String> {
    let atom = || select(&["1", "byte", "A", "S", "S.X", "R", "R.X", "T", "T.I", "T.Row", "I"][..]);
    let form = select(&["@", "@", "@", "list{@}", "@.{}", "@.{ X: 1 }", "[@]", "@[0]"][..]);
    let expr = (form, atom()).prop_map(|(form, atom)| form.replace('@', atom));
    let template = "A: @\nS { X :@ }\nR { X :@ }\nT |=|S {\n|+|&|X|\n|I|Row|@|\n|||:|\n}";
    prop::collection::vec(expr, 4).prop_map(|exprs| {
        exprs.iter().fold(template.to_owned(), |text, it| text.replacen('@', it, 1))
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(8),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_text_round_trips_and_has_a_value_or_an_error(text in text()) {
        prop_assert_eq!(sdcl_suzu::parse(&text).syntax().to_string(), text.as_str());
        let result = sdcl_suzu::evaluate(&Source::new(text), &Options::new());
        prop_assert!(result.map_or_else(|it| it.report().has_errors(), |it| it.value().is_object()));
    }

    #[test]
    fn no_definition_is_dropped_without_an_error(text in document()) {
        if let Ok(loaded) = sdcl_suzu::evaluate(&Source::new(text), &Options::new()) {
            let keys: Vec<&str> = loaded.value().as_object().unwrap().keys().collect();
            prop_assert_eq!(keys, ["A", "T"]);
        }
    }
}
