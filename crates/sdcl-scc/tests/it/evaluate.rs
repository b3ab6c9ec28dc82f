//! What morphs, operators and literals give.

use sdcl_scc::{ErrorKind, Map, Options, Program, Source};

use crate::{first_error, outcome, variables};

#[track_caller]
fn check(given: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(outcome(&Source::new(*text), given, &Options::new()), *expected, "{text}");
    }
}

#[test]
fn morphs_cascade() {
    check(
        "",
        &[
            ("", "{}"),
            ("\u{FEFF}7 # alone", "7"),
            ("[1; 2]", "[1,2]"),
            (
                "a : {x : 1; y : {p : 1}}\r\na <- {x : 3 y.q : 2}",
                r#"{"a":{"x":3,"y":{"p":1,"q":2}}}"#,
            ),
            ("a : {x : 1} b : 0 a = {y = 2} a.z := 3", r#"{"a":{"y":2,"z":3},"b":0}"#),
            ("a : [1; {x : 1}; 3] a : [9; {y : 2}]", r#"{"a":[9,{"x":1,"y":2},3]}"#),
            ("a : [1; 2] a.0 : 5 a : {2 : 6}", r#"{"a":[5,2,6]}"#),
            ("a : {x : 1} a : {y : 2} :+: {z : 3}", r#"{"a":{"x":1,"y":2,"z":3}}"#),
            ("a : b : (1; 2)", r#"{"a":{"b":2}}"#),
            ("n = 7 n += 1 n *= 3 n %= 5 n-=1 n /= 2", r#"{"n":1.5}"#),
            ("l = [1] l ++= [2] s = 'a' s += 1 s ++= 'b'", r#"{"l":[1,2],"s":"a1b"}"#),
            (
                "if : 1 for.x = 2 true : 3 80 : 4 - : 5",
                r#"{"if":1,"for":{"x":2},"true":3,"80":4,"-":5}"#,
            ),
            ("'a.b'.(1 + 1).c : 1 .('k') : 2", r#"{"a.b":{"2":{"c":1}},"k":2}"#),
            ("section one a : 1 section 'two' : { b : 2 }", r#"{"a":1,"b":2}"#),
            ("let $d = {x : 1} a : { $d; y : 2 }", r#"{"a":{"x":1,"y":2}}"#),
            ("a = {} a.x = 1 a.y = 2", r#"{"a":{"x":1,"y":2}}"#),
            ("let $d = {x : 1} a : $d a.x : 2 b : $d", r#"{"a":{"x":2},"b":{"x":1}}"#),
        ],
    );
}

#[test]
fn variables_select_and_loop() {
    check(
        "on : true zero : 0 name : 'on' db : {tls : true port : 5}",
        &[
            ("if on a : 1 if zero b : 1 if unset c : 1 if ('') d : 1", r#"{"a":1}"#),
            ("if ($name == 'on') : a : $$name b : $('ze' + 'ro')", r#"{"a":true,"b":0}"#),
            (
                "if db :> { if tls p : $port if on q : 1 let $on = 2 } r : $on",
                r#"{"p":5,"r":true}"#,
            ),
            (
                "for ($on : ['a'; 'b']) .($on) = $on + '!' c : $on",
                r#"{"a":"a!","b":"b!","c":true}"#,
            ),
            ("for ($x : [$db]) :> a : [$port; $x <> 'tls']", r#"{"a":[5,true]}"#),
            ("let $n = 0 for ($x : [1; 2]) let $n = $n + $x; n : $n", r#"{"n":3}"#),
            ("a : 1 a : if unset 2", r#"{"a":1}"#),
        ],
    );
}

#[test]
fn operators() {
    check(
        "db : {port : 5}",
        &[
            ("1 + 2 * 3 - 4 - 1", "2"),
            ("[7 / 2; 6 / 3; (1 + 2) * -2; -(1.5); 0.5 + 0.5]", "[3.5,2,-6,-1.5,1]"),
            ("['n' + 1; 1 + 2 + 'x'; 'a' + true]", r#"["n1","3x","atrue"]"#),
            (
                "[$port \\/ 80; 1 /\\ 'x'; 0 /\\ 1 / 0; !$port; 1 \\/ 0 /\\ 2]",
                r#"[80,"x",0,true,2]"#,
            ),
            ("[1 =/= 2; 1 == '1'; {a : [1]} == {a : [1.0]}; $no == 1]", "[true,false,true,false]"),
            ("[1 <= 1; 1 >= 2; 'a' < 'b'; 2.5 > 2; $no < 1]", "[true,false,true,true,false]"),
            ("[2 <<@ [1] ++ [2]; 'b' <<@ 'abc'; $no <<@ [1]]", "[true,true,false]"),
            ("[$db <> 'port' * 2; [4; 5] <> 1; $db <> 'x' \\/ 9]", "[10,5,9]"),
            ("1e30 * 1e30 > 1e59", "true"),
            ("9007199254740993 + 2", "9007199254740995"),
        ],
    );
}

#[test]
fn literals() {
    check(
        "",
        &[
            (
                "[1_000 0xFF -0x1_0 1.5e2 +3 1e23 2.5E-1]",
                "[1000,255,-16,150,3,100000000000000000000000,0.25]",
            ),
            (r#""\t\u00e9\U0001F600\uD83D\uDE00\"\\""#, r#""\té😀😀\"\\""#),
            (r#"["C:\users\x" 'C:\n' "" '']"#, r#"["C:\\users\\x","C:\\n","",""]"#),
            ("\"\"\"\r\n\"x\"\\\r\n   y\r\nz\"\"\"", r#""\"x\"y\nz""#),
            ("'''\n'p'\\\nq'''", r#""'p'\\\nq""#),
        ],
    );
}

#[test]
fn what_has_no_meaning_is_an_error() {
    check(
        "",
        &[
            ("a : 1\nb : $nope", "scc-no-value@2:5"),
            ("a : 1\na : $nope", "scc-no-value@2:5"),
            ("$nope", "scc-no-value@1:1"),
            ("a : 'x' + $nope", "scc-no-value@1:11"),
            ("a : [1] <> 4", "scc-no-value@1:5"),
            ("a : [if off 1]", "scc-no-value@1:6"),
            ("a += 1", "scc-no-value@1:3"),
            ("a : 1\na.b : 2", "scc-wrong-type@2:3"),
            ("a : [1]\na.2 : 2", "scc-wrong-type@2:3"),
            ("a : {}\na : [2]", "scc-wrong-type@2:5"),
            (".([1]) : 2", "scc-wrong-type@1:2"),
            ("a : true + 1", "scc-wrong-type@1:10"),
            ("a : 1 a %= 0", "scc-arithmetic@1:9"),
            ("1e308 * 10", "scc-arithmetic@1:7"),
            ("ports : 80 443", "scc-stray-value@1:12"),
            ("a : { b : 1 ($c) }", "scc-stray-value@1:13"),
            ("a : 1 if x (ports : 80 443)", "scc-stray-value@1:24"),
            ("a : 1 {3}", "scc-stray-value@1:7"),
            ("a : [1+2]", "scc-missing-blank@1:7"),
            ("include 'a.scc'", "file-denied@1:9"),
        ],
    );
}

#[test]
fn one_program_serves_many_threads_and_types() {
    #[derive(Debug, PartialEq, serde::Deserialize)]
    struct Config {
        ports: Vec<u8>,
    }
    let program: Program = "ports : [1]\nports : [$port]".parse().unwrap();
    let load = |given| program.load::<Config>(&variables(given));
    let config = std::thread::scope(|it| it.spawn(|| load("port : 2")).join().unwrap());
    assert_eq!(config.unwrap().into_value(), Config { ports: vec![2] });

    let error = load("port : 256").unwrap_err();
    assert_eq!((error.kind(), first_error(&error).as_str()), (ErrorKind::Type, "wrong-value@2:10"));
    assert_eq!(error.path().unwrap().to_string(), "ports[0]");

    assert_eq!(*program.get("ports[-1]", &variables("port : 2")).unwrap().value(), 2);

    let not_a_number = Map::from_iter([("port", f64::NAN.into())]);
    assert_eq!(program.evaluate(&not_a_number).unwrap_err().kind(), ErrorKind::Unrepresentable);
}

#[test]
fn a_broken_include_is_an_error_only_where_it_is_reached() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("b.scc"), "\nx : ").unwrap();
    let text = "if b include 'b.scc'\nif c include 'c.scc'";
    let source = Source::new(text).with_path(folder.path().join("a.scc"));
    let outcomes = ["", "b : 1", "c : 1"].map(|it| outcome(&source, it, &Options::new()));
    assert_eq!(outcomes, ["{}", "missing-value@2:3", "unreadable-file@2:14"]);
}
