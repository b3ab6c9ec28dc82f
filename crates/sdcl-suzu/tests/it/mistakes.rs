//! One mistake gets one diagnostic, which says what to write.

use sdcl_suzu::{Options, Source, check};

#[test]
fn each_mistake_gets_one_diagnostic() {
    for (text, line, words) in [
        ("A = 1", 1, "expected `:`"),
        ("A: 'x'", 1, "`\"` quotes"),
        ("A: 1; B: 2", 1, "a comma or a line break"),
        ("A\u{A0}: 1", 1, "U+00A0"),
        ("A: 1 // one", 1, "starts with `#`"),
        ("A: 1\nimport B", 2, "subset"),
        ("A: True", 1, "`true` or `false`"),
        ("A: \"a\" + \"b\"", 1, "whole numbers"),
        ("A: if B 1", 1, "subset"),
        ("Q { A :array{byte} }", 1, "subset"),
        ("Q { A :string }", 1, "`sequence`"),
        ("Q {\n  A :byte", 1, "never closed"),
        ("T |=|P {\n  |N|\nA: 1\nB: 2", 1, "never closed"),
        ("T |=|P\n|N|\n|1|", 1, "`Name |=|Schema { … }`"),
        ("T |=|P.{\n|N|\n|1|\n}", 1, "`Name |=|Schema { … }`"),
        ("T: P {\n|N|\n|1|\n}", 1, "`Name |=|Schema { … }`"),
        ("T {\n|N|\n|1|\n}", 2, "`Name |=|Schema { … }`"),
        ("T |=|Z {}", 1, "a schema is declared"),
        ("T |=|P {\n|S|N|\n|---|---|\n}", 3, "no line of dashes"),
        ("T |=|P {\n|S|\n|word|\n}", 3, "in quotes"),
        ("T |=|P {\n|&|\n|Row|\n}\nA: Row", 5, "`Table.Row`"),
        ("T |=|P {\n|+|N|\n||0|\n|I|9|9|\n||:-5|\n}\nA: I", 4, "3 cells"),
    ] {
        let source = Source::new(format!("{text}\nP {{ S :sequence, N :natural }}"));
        let report = check(&source, &Options::new());
        let lines: Vec<_> = report.problems().iter().map(|it| it.position().line).collect();
        assert_eq!(lines, [line], "{report}");
        assert!(report.to_string().contains(words), "{report}");
    }
}
