use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use sdcl_hir::Loader;
use sdcl_query::{ErrorKind, Options, Query, Source};

use crate::{run, shown};

/// Has the variable `SET`, and one file under any name.
struct World;

impl Loader for World {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.into())
    }

    fn read(&self, _: &Path, _: u64) -> io::Result<Vec<u8>> {
        Ok("s: {\n\tfar 1\n}\nkey .[env].(SET)\n".into())
    }

    fn var(&self, name: &str) -> Option<OsString> {
        (name == "SET").then(|| "s3cret".into())
    }
}

fn run_in_world(text: &str, query: &str) -> sdcl_query::Result<Vec<sdcl_query::Match>> {
    let source = Source::new(text).with_path("/app.sdcl");
    Ok(query.parse::<Query>()?.run(&source, &Options::new().loader(World))?.into_value())
}

#[test]
fn a_query_sees_through_references_and_merges() {
    let text = "base: {\n\tt 30\n}\np: {\n\t(base)\n\tl: [(base) (base.t)]\n}\n";
    assert_eq!(shown(&run(text, "$..t").unwrap()), "base.t=30 p.t=30 p.l[0].t=30");
    assert_eq!(shown(&run(text, "$.p.l[?@ == $.base]").unwrap()), r#"p.l[0]={"t":30}"#);
}

#[test]
fn a_comparison_takes_an_index_from_the_end() {
    assert_eq!(shown(&run("l: [[1 2] [2 1]]\n", "$.l[?@[-1] == 2]").unwrap()), "l[0]=[1,2]");
}

#[test]
fn a_name_is_one_exact_key() {
    let text = "a.b 1\na: {\n\tb 2\n}\n";
    assert_eq!(shown(&run(text, "$['a.b']").unwrap()), r#""a.b"=1"#);
    assert_eq!(shown(&run(text, "$.a.b").unwrap()), "a.b=2");
}

#[test]
fn a_range_is_in_the_text_that_is_queried() {
    let text =
        "a 1.50\nb (a)\nbase: {\n\tt 30\n}\np: {\n\t(base)\n\t.[o.sdcl].(s)\n}\nq .[o.sdcl].(s)\n";
    let matches = run_in_world(text, "$..['a', 'b', 't', 'far']").unwrap();
    let spelled = Vec::from_iter(matches.iter().map(|it| &text[it.range().unwrap()]));
    assert_eq!(spelled, ["1.50", "(a)", "30", "30", ".[o.sdcl].(s)", ".[o.sdcl].(s)"]);
}

#[test]
fn a_variable_is_read_only_where_it_counts() {
    let text =
        "a: {\n\tname \"x\"\n\tkey .[env].(SET)\n}\nb: {\n\tname \"y\"\n\tkey .[env].(UNSET)\n}\n";
    let found = |query| shown(&run_in_world(text, query).unwrap());
    assert_eq!(found("$..name"), r#"a.name="x" b.name="y""#);
    assert_eq!(found("$[?@.key].name"), found("$..name"));
    assert_eq!(found("$[?@.name == 'x'].key"), r#"a.key="s3cret""#);
    assert_eq!(found("$[?@.name == 'x' && length(@.key) == 6].name"), r#"a.name="x""#);
    for query in ["$.b", "$[?@.key == 's3cret'].name", "$[?search(@.key, 's')].name"] {
        let error = run_in_world(text, query).unwrap_err();
        assert_eq!(error.message(), "the environment variable `UNSET` is not set");
    }
}

#[test]
fn text_with_no_file_reaches_no_variable_through_another_file() {
    let options = Options::new().loader(World).allow_files(true);
    let query: Query = "$.a".parse().unwrap();
    let error = query.run(&Source::new("a .[o.sdcl].(key)\n"), &options).unwrap_err();
    assert_eq!(error.report().problems()[0].diagnostic().code().name(), "env-denied");
}

#[test]
fn an_error_anywhere_fails_a_query() {
    assert_eq!(run("a 1\nb (nowhere)\n", "$.a").unwrap_err().kind(), ErrorKind::Document);
}

#[test]
fn integers_are_compared_with_all_their_digits() {
    let text = "l: [9007199254740992 9007199254740993 170141183460469231731687303715884105727]\n";
    assert_eq!(shown(&run(text, "$.l[?@ == 9007199254740993]").unwrap()), "l[1]=9007199254740993");
    assert_eq!(
        shown(&run(text, "$.l[?@ <= 9007199254740992.0]").unwrap()),
        "l[0]=9007199254740992"
    );
    assert_eq!(run(text, "$.l[?@ > 170141183460469231731687303715884105726]").unwrap().len(), 1);
}

#[test]
fn patterns_are_i_regexp_and_more() {
    let is_match = |text: &str, pattern: &str| {
        let query: Query = "$[?match(@[0], @[1])]".parse().unwrap();
        !query.run_on_value(&[sdcl_query::Value::from([text, pattern])].into()).unwrap().is_empty()
    };
    assert!(is_match("&", "[a&&b]") && is_match("~", r"[a~~\~]") && is_match("ab", "a|ab"));
    assert!(is_match("V12", r"(?i)v\d+"));
    assert!(!is_match("a\rb", "a.b") && !is_match("ab", "a|b") && !is_match("ab", "a)(b"));
}
