//! What schemas, records and tables give.

use std::collections::BTreeMap;

use sdcl_suzu::{ErrorKind, Options, Source, load, load_at};

use crate::{errors, outcome};

/// Each text is followed by `schemas`, so that its places count from its own start.
#[track_caller]
fn check(schemas: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(outcome(&format!("{text}\n{schemas}"), &Options::new()), *expected, "{text}");
    }
}

const PART: &str = "P { S :sequence, N :natural, _ :natural, _ :byte }";

#[test]
fn expressions() {
    check(
        "",
        &[
            ("\u{FEFF}", "{}"),
            (
                "A: [1 + 2 * 3 - 4, -7 / 2, -7 % 2, (1 + 2) * -B]\r\nB: 2",
                r#"{"A":[3,-3,-1,-6],"B":2}"#,
            ),
            (
                r#"A: [\b101, \xFF, true, none, "\"\\\t\n"]"#,
                r#"{"A":[5,255,true,null,"\"\\\t\n"]}"#,
            ),
            ("A: 1 +\n2, B: (1\n- 2), C: [\n1\n-2,\n]", r#"{"A":3,"B":-1,"C":[1,-2]}"#),
            ("A: 18446744073709551615 + 1", "suzu-out-of-range@1:25"),
            ("A: -9223372036854775808 - 1", "suzu-out-of-range@1:25"),
            ("A: 18446744073709551616", "number-out-of-range@1:4"),
            (
                "A: [1 % 0, [1][1], [1][-1]]",
                "suzu-out-of-range@1:7 suzu-out-of-range@1:16 suzu-out-of-range@1:24",
            ),
            ("A: \"a\" + 1", "suzu-wrong-type@1:4"),
            ("A: B, B: A", "cycle@1:10"),
            ("A: 1, A: 2, byte: 3", "suzu-duplicate-name@1:7 suzu-duplicate-name@1:13"),
            ("A: [1]\nA[0]", "suzu-unsupported@2:1"),
        ],
    );
}

#[test]
fn records() {
    check(
        PART,
        &[
            ("A: P.{ N: 5 }\nB: A.{ S: \"b\" }", r#"{"A":{"S":"","N":5},"B":{"S":"b","N":5}}"#),
            ("P.{ N: 1 }", "{}"),
            ("P.{ N: -1 }", "suzu-wrong-type@1:8"),
            (
                "P.{ N: 1, N: 2, X: 3, _: 4 }",
                "suzu-duplicate-name@1:11 suzu-unknown-name@1:17 suzu-unknown-name@1:23",
            ),
            ("Q { Of :P }\nQ.{ Of: Q.{} }", "suzu-wrong-type@2:9"),
            ("A: P.N", "suzu-wrong-type@1:4"),
        ],
    );
}

#[test]
fn types_have_defaults_and_come_from_other_objects() {
    check(
        PART,
        &[
            (
                "Q { A :integer, B :boolean, C :option{P}, D :list{P}, E :P, F :P.S }\nX: Q.{}",
                r#"{"X":{"A":0,"B":false,"C":null,"D":[],"E":{"S":"","N":0},"F":""}}"#,
            ),
            ("Q { A :-1, B :V, C :[1, -1] }\nV: 7\nQ.{ A: -5, C: [-2] }", r#"{"V":7}"#),
            ("Q { B :V }\nV: 7\nQ.{ B: -5 }", "suzu-wrong-type@3:8"),
            ("Q { B :byte }\nV: Q.{ B: 1 }\nR { B :V.B }\nR.{ B: 256 }", "suzu-wrong-type@4:8"),
            (
                "Q { A :R.B, C :byte, D :Q.C }\nR { B :boolean, E :Q.D }\nX: R.{}",
                r#"{"X":{"B":false,"E":0}}"#,
            ),
            (
                "Q { A :none, B :[], C :[1, true] }",
                "suzu-wrong-type@1:8 suzu-wrong-type@1:17 suzu-wrong-type@1:24",
            ),
            ("Q { Next :option{Q} }\nX: Q.{ Next: Q.{} }", r#"{"X":{"Next":{"Next":null}}}"#),
            ("Q { A :R }\nR { B :Q }", "cycle@2:8"),
            ("Q { A :Q.A }", "cycle@1:8"),
            ("Q { _ :nothing }", "suzu-unknown-name@1:8"),
        ],
    );
}

#[test]
fn tables() {
    check(
        PART,
        &[
            (
                "T |=|P {\n|N|S|\n|1+1|\"a|b\"|\n|:*3|:|\n||\"c\"|\n|:-0+1||\n}",
                r#"{"T":[{"S":"a|b","N":2},{"S":"a|b","N":6},{"S":"c","N":0},{"S":"","N":1}]}"#,
            ),
            ("T: |=|P {}\nU |=|P { |N| }", r#"{"T":[],"U":[]}"#),
            (
                "A: [Z, T.Z, T[Z].N, T.R.N]\nT |=|P {\n|+|&|N|\n||R|Z + T.Z|\n|Z||7|\n}",
                r#"{"A":[1,1,7,2],"T":[{"S":"","N":2},{"S":"","N":7}]}"#,
            ),
            (
                "Q { Of :P }\nT |=|Q {\n|Of|\n|P.{ N: 1 }|\n|:.{ S: \"x\" }|\n}",
                r#"{"T":[{"Of":{"S":"","N":1}},{"Of":{"S":"x","N":1}}]}"#,
            ),
            ("|=|P {\n|+|\n|Z|\n}\n|=|P {\n|+|\n|Z|\n}", "{}"),
            ("A: Z\n|=|P {\n|+|\n|Z|\n}\n|=|P {\n|+|\n|Z|\n}", "suzu-ambiguous-name@1:4"),
            ("A: R\nT |=|P {\n|&|\n|R|\n|R|\n}", "suzu-unknown-name@1:4 suzu-duplicate-name@5:2"),
            ("T |=|P {\n|N|\n|:|\n|:+1|\n|1|2|\n}", "suzu-wrong-cells@3:2 suzu-wrong-cells@5:1"),
            ("T |=|P {\n|N|N|X|\n}", "suzu-duplicate-name@2:4 suzu-unknown-name@2:6"),
            ("T |=|P {\n|N|\n|0|\n|:-1|\n|:-1|\n}", "suzu-wrong-type@4:2"),
            ("T |=|P {\n|&|N|\n|R|1|\n||T.R.N|\n}", "cycle@4:3"),
        ],
    );
}

#[test]
fn expectations() {
    check(
        PART,
        &[
            (r#"expect([P.{ S: "a b" }, none, [true]], "[{S:a b,N:0},none,[true]]")"#, "{}"),
            (r#"expect(P.{}, "{S:,N:1}")"#, "suzu-failed-expect@1:8"),
            (r#"expect(12, "1")"#, "suzu-failed-expect@1:8"),
            ("expect(1, 1)", "suzu-wrong-type@1:11"),
        ],
    );
}

#[test]
fn a_table_loads_into_structs_and_a_misfit_points_at_its_cell() {
    #[derive(Debug, PartialEq, serde::Deserialize)]
    struct Row<N> {
        #[serde(rename = "N")]
        n: N,
    }
    let source = Source::new(format!("{PART}\nT |=|P {{\n| N |\n| 200 |\n| :*2 |\n}}"));
    let rows: Vec<Row<u16>> = load_at(&source, "T", &Options::new()).unwrap().into_value();
    assert_eq!(rows, [Row { n: 200 }, Row { n: 400 }]);

    let error = load_at::<Vec<Row<u8>>>(&source, "T", &Options::new()).unwrap_err();
    assert!(error.message().starts_with("`T["), "{error}");
    assert_eq!((error.kind(), errors(&error).as_str()), (ErrorKind::Type, "wrong-value@5:3"));
    assert_eq!(error.path().unwrap().to_string(), "T[1].N");
    let whole = load::<BTreeMap<String, Vec<Row<u16>>>>(&source, &Options::new()).unwrap();
    assert_eq!(whole.value()["T"], rows);
    let missing = load_at::<u8>(&source, "U", &Options::new()).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::NotFound);
}
