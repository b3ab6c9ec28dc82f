//! How numbers are spelled, and where YAML's versions read them differently.

use expect_test::expect;
use sdcl_convert::Format::{self, Json, Sdcl, Toml, Yaml};
use sdcl_convert::evaluate;
use sdcl_hir::{Options, Source};

use crate::{check, converted, outcome};

#[test]
fn a_spelling_stays_where_every_reader_agrees_on_it() {
    let toml =
        ["3.10", "1e3", "1.0E+3", "+1", "-0", "1_000", "1_0.50", "0xFF", "0xF_F", "0o17", "0b11"];
    let yaml = ["0755", ".5", "1.", "01.50", "!!float 1"];
    let texts = toml.map(|it| (Toml, format!("a = {it}"))).into_iter();
    let strict = Options::new().deny_warnings(true);
    let rows = texts.chain(yaml.map(|it| (Yaml, format!("a: {it}")))).map(|(from, text)| {
        let value = evaluate(&Source::new(&text), from, &Options::new()).unwrap().into_value();
        let spell = |to: Format| {
            let there = converted(&text, from, to);
            assert_eq!(evaluate(&Source::new(&there), to, &strict).unwrap().value(), &value);
            format!(" {:8}", there.trim_end_matches(['\n', '}']).rsplit(' ').next().unwrap())
        };
        format!("{text:14}{}", [Sdcl, Json, Toml, Yaml].map(spell).concat()).trim_end().to_owned()
            + "\n"
    });
    expect![[r#"
        a = 3.10       3.10     3.10     3.10     3.10
        a = 1e3        1e3      1e3      1e3      1000.0
        a = 1.0E+3     1.0E+3   1.0E+3   1.0E+3   1.0E+3
        a = +1         1        1        +1       +1
        a = -0         0        0        0        0
        a = 1_000      1000     1000     1_000    1000
        a = 1_0.50     10.5     10.5     1_0.50   10.5
        a = 0xFF       255      255      0xFF     0xFF
        a = 0xF_F      255      255      0xF_F    255
        a = 0o17       15       15       0o17     15
        a = 0b11       3        3        0b11     3
        a: 0755        755      755      755      755
        a: .5          0.5      0.5      0.5      0.5
        a: 1.          1.0      1.0      1.0      1.0
        a: 01.50       1.5      1.5      1.5      1.5
        a: !!float 1   1.0      1.0      1.0      1.0
    "#]]
    .assert_eq(&rows.collect::<String>());
}

#[test]
fn a_short_list_of_spelled_numbers_stays_on_its_line() {
    assert_eq!(converted("a: [3.9, 3.10, [1.50]]", Yaml, Sdcl), "a: [3.9 3.10 [1.50]]\n");
}

#[test]
fn each_number_that_the_versions_read_differently_is_warned_of() {
    let doubtful = "22:22, 1:30.5, -0x1F, 1e3, 1.0e3, 0o17, 089, 010, -.5, 1_000.5, -0b11";
    check(
        &format!("a: [{doubtful}]"),
        Yaml,
        Sdcl,
        expect![[r#"
        a: ["22:22" "1:30.5" "-0x1F" 1e3 1.0e3 15 89 10 -0.5 "1_000.5" "-0b11"]
        1:5 warning[yaml-version]: `22:22` is read as "22:22", but YAML 1.1 reads 1342
        1:12 warning[yaml-version]: `1:30.5` is read as "1:30.5", but YAML 1.1 reads 90.5
        1:20 warning[yaml-version]: `-0x1F` is read as "-0x1F", but YAML 1.1 reads -31
        1:27 warning[yaml-version]: `1e3` is read as 1000.0, but YAML 1.1 reads "1e3"
        1:32 warning[yaml-version]: `1.0e3` is read as 1000.0, but YAML 1.1 reads "1.0e3"
        1:39 warning[yaml-version]: `0o17` is read as 15, but YAML 1.1 reads "0o17"
        1:45 warning[yaml-version]: `089` is read as 89, but YAML 1.1 reads "089"
        1:50 warning[yaml-version]: `010` is read as 10, but YAML 1.1 reads 8
        1:55 warning[yaml-version]: `-.5` is read as -0.5, but YAML 1.1 reads "-.5"
        1:60 warning[yaml-version]: `1_000.5` is read as "1_000.5", but YAML 1.1 reads 1000.5
        1:69 warning[yaml-version]: `-0b11` is read as "-0b11", but YAML 1.1 reads -3
    "#]],
    );
    let sure =
        "NO, y, 2025-06-20, 007, 0x1F, 1.0e+3, .5, 1., 22:61, 08:30, 1.2.3, 1_a, '22:22', .inf";
    assert!(!outcome(&format!("a: [{sure}]"), Yaml, Yaml).contains("warning"));
}

#[test]
fn a_hundred_warnings_are_shown_and_the_rest_counted() {
    let source = Source::new("- no\n".repeat(130));
    let shown = evaluate(&source, Yaml, &Options::new()).unwrap().warnings().to_string();
    assert_eq!(shown.matches("warning[").count(), 100);
    assert!(shown.contains("30 more"), "{shown}");
}

#[test]
fn a_number_that_an_alias_makes_a_key_is_spelled_as_its_value() {
    let yaml = "a: [&a 1.10, &b 1e3, &c 3.14159265358979323846]\nb: {*a : x, *b : x, *c : x}";
    let value = evaluate(&Source::new(yaml), Yaml, &Options::new()).unwrap().into_value();
    assert_eq!(value["b"].to_string(), r#"{"1.1":"x","1000.0":"x","3.14159265358979323846":"x"}"#);
}
