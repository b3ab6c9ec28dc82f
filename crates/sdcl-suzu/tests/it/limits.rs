//! Large and hostile documents end in a value or an error, on a test thread's 2 MiB of stack.

use sdcl_suzu::Options;

use crate::outcome;

/// The value, or the code of the first error.
fn end_of(text: &str) -> String {
    outcome(text, &Options::new()).split('@').next().unwrap().into()
}

/// A line for each of `1..=count`, with `N` for the number and `M` for the one before.
fn numbered(line: &str, count: usize) -> String {
    let line = |n: usize| line.replace('N', &n.to_string()).replace('M', &(n - 1).to_string());
    (1..=count).rev().map(|n| line(n) + "\n").collect()
}

#[test]
fn every_way_to_nest_has_a_limit() {
    let schema = "S { X :option{S} }\nA: ";
    for (open, inner, close) in [
        ("[", "1", "]"),
        ("1 + 2 * (", "0", ") % 2"),
        ("-(", "1", ")"),
        ("[0][", "0", "]"),
        ("S.{ X: ", "none", "}"),
        ("|=|S {\n|X|\n|", "none", "|\n}[0]"),
    ] {
        let nested = |n| format!("{schema}{}{inner}{}", open.repeat(n), close.repeat(n));
        assert!(end_of(&nested(127)).starts_with('{'), "{open}");
        let deep = nested(5000);
        assert_eq!(end_of(&deep), "too-deep", "{open}");
        assert_eq!(sdcl_suzu::parse(&deep).syntax().to_string(), deep);
    }
    assert_eq!(end_of(&format!("A: {}1", "-".repeat(382))), r#"{"A":1}"#);
    assert_eq!(end_of(&format!("A: {}1", "-".repeat(5000))), "too-deep");
    assert_eq!(end_of(&format!("A: {}", "|=|S ".repeat(5000))), "suzu-syntax");
    assert_eq!(end_of(&(numbered("AN: [AM]", 200) + "A0: 1")), "too-deep");
    assert_eq!(end_of(&(numbered("AN { X :AM }", 200) + "A0 {}")), "too-deep");
    assert_eq!(end_of(&(numbered("AN { X :list{AM.X} }", 200) + "A0 { X :byte }")), "too-deep");
}

#[test]
fn chains_may_be_of_any_length() {
    assert_eq!(end_of(&format!("A: {}1", "1+".repeat(100_000))), r#"{"A":100001}"#);
    assert_eq!(end_of(&format!("S {{}}\nA: S{}", ".{}".repeat(10_000))), r#"{"A":{}}"#);
    assert!(end_of(&(numbered("AN: AM + 1", 10_000) + "A0: 0")).starts_with(r#"{"A10000":10000,"#));
    assert_eq!(end_of(&(numbered("AN: AM", 10_000) + "A0: A10000")), "cycle");
    let table = format!("S {{ X :natural }}\nT |=|S {{\n|X|\n|0|\n{}}}", "|:+1|\n".repeat(10_000));
    assert!(end_of(&table).ends_with(r#"{"X":10000}]}"#));
}

#[test]
fn what_doubles_at_each_level_is_refused() {
    for (line, first) in [
        ("AN { X :AM, Y :AM }", "A0 { X :byte }".into()),
        ("AN: [AM, AM]", "A0: 1".into()),
        ("AN: [AM, AM]", format!("A0: \"{}\"", "x".repeat(10_000))),
    ] {
        assert_eq!(end_of(&(numbered(line, 100) + &first)), "expansion-too-large", "{line}");
    }
}

#[test]
fn defaults_are_added_and_what_is_written_is_not() {
    let schema = format!("S {{\n{}}}\n", numbered("XN :byte", 20));
    let table =
        |header: &str, row: &str| format!("{schema}T |=|S {{\n|{header}\n{}}}", row.repeat(50));
    let options = Options::new().max_added_values(0);
    let full = table(&numbered("XN|", 20).replace('\n', ""), &format!("|{}\n", "1|".repeat(20)));
    assert!(outcome(&full, &options).starts_with('{'));
    assert!(outcome(&table("X1|", "|1|\n"), &options).starts_with("expansion-too-large"));
}
