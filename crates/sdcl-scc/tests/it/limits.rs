//! Large and hostile documents end in a value or an error, on a test thread's 2 MiB of stack.

use sdcl_scc::{Options, Program, Source};

use crate::outcome;

/// The value, or the code of the first error.
fn end_of(text: &str) -> String {
    end_of_source(&Source::new(text), &Options::new())
}

fn end_of_source(source: &Source, options: &Options) -> String {
    assert_eq!(sdcl_scc::parse(source.text()).syntax().to_string(), source.text());
    _ = Program::new(source, options).map(|it| it.check());
    outcome(source, "", options).split('@').next().unwrap().into()
}

#[test]
fn brackets_nest_128_deep() {
    let nested = |open: &str, close: &str, n| format!("a : {}1{}", open.repeat(n), close.repeat(n));
    for (open, close) in [("{ a : ", "}"), ("[", "]"), ("(1 + ", ")"), ("{ if (1) a : ", "}")] {
        assert!(end_of(&nested(open, close, 127)).starts_with('{'), "{open}");
        assert_eq!(end_of(&nested(open, close, 129)), "too-deep");
    }
    assert!(end_of(&nested("{ a : ", "}", 128)).starts_with('{'));
}

#[test]
fn every_way_to_nest_has_a_limit() {
    let ways = [
        "[",
        "!",
        "- ",
        "$",
        "a : ",
        "a.",
        "a += ",
        "if (1) ",
        "if x ",
        "let $x = ",
        "section a ",
        "for ($x : [1]) ",
        "for ($x : $y) :> ",
        ".(",
        "$(",
        "1 \\/ 1 == 1 ++ 1 + 1 * 1 <> (",
    ];
    for way in ways {
        assert_eq!(end_of(&(way.repeat(5000) + "a : 1")), "too-deep", "{way}");
        // Just inside the parser's limit, it is the later stages that go deep.
        assert!(!end_of(&(way.repeat(380) + "a : 1")).is_empty());
    }
    assert!(!end_of(&("a : ".repeat(128) + &"a = !".repeat(127) + "1")).is_empty());
    let items = "1 ".repeat(200);
    assert_eq!(end_of(&format!("let $x = 1 for ($i : [{items}]) let $x = [$x]")), "too-deep");
}

#[test]
fn a_chain_of_operators_may_be_of_any_length() {
    assert_eq!(end_of(&("1 + ".repeat(100_000) + "1")), "100001");
    assert_eq!(end_of(&("'ab' + ".repeat(50_000) + "''")).len(), 100_002);
    assert_eq!(end_of(&("{a : 1} :+: ".repeat(10_000) + "{}")), r#"{"a":1}"#);
}

#[test]
fn loops_that_double_a_value_hit_the_limit() {
    let options = Options::new().max_added_values(100_000).max_added_text(1 << 20);
    for body in ["[$x; $x]", "{a : $x; b : $x}", "$x ++ $x", "[($x <> 0) + ($x <> 0)]"] {
        let text = format!("let $x = ['x'] for ($i : [{}]) let $x = {body}", "1 ".repeat(100));
        assert_eq!(end_of_source(&Source::new(text), &options), "expansion-too-large", "{body}");
    }
    let idle = "for ($i : [1; 2]) ".repeat(100) + "()";
    assert_eq!(end_of_source(&Source::new(idle), &options), "expansion-too-large");
}

#[test]
fn objects_and_their_copies_count_by_their_memory() {
    let options = Options::new().max_added_values(20_000);
    let repeated = |body: &str| {
        let text =
            format!("let $o = {{a : 1 b : 1 c : 1}} for ($i : [{}]) {body}", "1 ".repeat(1000));
        end_of_source(&Source::new(text), &options)
    };
    assert_eq!(repeated("x = $o"), r#"{"x":{"a":1,"b":1,"c":1}}"#);
    assert_eq!(repeated("x = {a.b.c : 1}"), "expansion-too-large");
    assert_eq!(repeated("x = $o :+: {a : 2}"), "expansion-too-large");
}

#[test]
fn what_is_written_is_not_added() {
    let options = Options::new().max_added_values(0).max_added_text(0);
    let value = end_of_source(&Source::new("a.b : [1; 'x'] c : {d : 1 + 1}"), &options);
    assert_eq!(value, r#"{"a":{"b":[1,"x"]},"c":{"d":2}}"#);
}

#[test]
fn chains_of_includes_hit_the_limits() {
    let options = Options::new().max_added_values(10_000);
    for (files, line, code) in [
        (500, "include 'NEXT'", "too-deep"),
        (40, "include 'NEXT' include 'NEXT'", "expansion-too-large"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        for n in 0..=files {
            let text =
                if n < files { line.replace("NEXT", &(n + 1).to_string()) } else { "".into() };
            std::fs::write(folder.path().join(n.to_string()), text).unwrap();
        }
        let source = Source::open(folder.path().join("0"), &options).unwrap();
        assert_eq!(end_of_source(&source, &options), code);
    }
}
