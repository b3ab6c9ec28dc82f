//! One mistake gets one diagnostic, and hides no mistake on another line.

use sdcl_hir::{Language, Mode};
use sdcl_scc::{Map, Options, Program, Scc, Source};

#[test]
fn utf16_is_named_and_lenient_reads_it() {
    let bytes: Vec<u8> = "\u{FEFF}a : 'é'".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let source = Source::from_reader("a.scc", &bytes[..], &Options::new()).unwrap();
    let error = Program::new(&source, &Options::new()).unwrap_err();
    assert!(error.to_string().contains("save it as UTF-8"), "{error}");

    let program = Program::new(&source, &Options::new().mode(Mode::Lenient)).unwrap();
    assert_eq!(program.evaluate(&Map::new()).unwrap().value()["a"], "é");
}

#[test]
fn each_mistake_gets_one_diagnostic() {
    for (text, expected) in [
        ("name : hello world", "unquoted-text@1:8"),
        ("url : http://example.com/a", "missing-value@1:12"),
        ("path : /usr/*", "missing-value@1:8"),
        ("a : True", "misspelled-keyword@1:5"),
        ("a : “x”", "wrong-quotes@1:5"),
        ("a ： 1", "wrong-separator@1:3"),
        ("a\u{A0}:\u{A0}1", "invalid-character@1:2"),
        ("a : 1.", "invalid-number@1:5"),
        ("a : [1, 2, 3]", "comma@1:7"),
        ("a : 1 /* b\nc */", "foreign-comment@1:7"),
        ("a : 'it's'", "scc-missing-blank@1:9"),
        ("a[0] : 1", "scc-syntax@1:1"),
        ("a : ${x}", "scc-syntax@1:5"),
        ("if x == 1 a : 1", "scc-syntax@1:6"),
        ("if ($x === 1) a : 1", "scc-syntax@1:8"),
        ("if x { a : 1 } else { a : 2 }", "scc-syntax@1:16"),
        ("a : [\n1\n)\nb : 2", "unbalanced-bracket@3:1"),
        ("a : [\"x]\nb : 2", "unterminated-string@1:6"),
        ("a : {\nb : x", "unbalanced-bracket@1:5 unquoted-text@2:5"),
        ("a : x; b : y\nc : z", "unquoted-text@1:5 unquoted-text@1:12 unquoted-text@2:5"),
        ("a :\n  - 1", "scc-dashed-item@2:3"),
        ("a : (3\n  - 1)", ""),
        ("if (mode = 'test') a : 1", "scc-assigned-condition@1:10"),
        ("a : 1 for ($x : $l) $x", "scc-selected-value@1:21"),
        ("a : 1 # x\rb : 2\n", "stray-cr@1:10"),
        ("# x\ra : 1\r", "cr-line-endings@1:4"),
    ] {
        let report = Scc::default().check(&Source::new(text), &Options::new());
        let places = report.problems().iter().map(|it| (it.diagnostic().code(), it.position()));
        let found: Vec<_> =
            places.map(|(code, at)| format!("{code}@{}:{}", at.line, at.column)).collect();
        assert_eq!(found.join(" "), expected, "{text}");
    }
}
