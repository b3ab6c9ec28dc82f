use sdcl_query::{ErrorKind, Options, Query, Source, Value};

use crate::run;

/// The code of the error that `query` ends with on `text`, if it may take a million steps.
fn stop(text: &str, query: &str) -> &'static str {
    let query = query.parse::<Query>().unwrap().max_steps(1_000_000);
    let error = query.run(&Source::new(text), &Options::new()).unwrap_err();
    error.report().problems()[0].diagnostic().code().name()
}

fn nested(depth: usize) -> String {
    format!("a: {}1{}\n", "[".repeat(depth), "]".repeat(depth))
}

#[test]
fn work_that_multiplies_ends_at_the_limit() {
    let queries = [
        format!("${}", "..*".repeat(12)),
        format!("${}.none", "..*".repeat(12)),
        format!("$.a{}", "[0,0,0]".repeat(30)),
        format!("${}.none{}", "..[?@".repeat(12), "]".repeat(12)),
        format!("$[?count(@{}) > 0]", "..*".repeat(12)),
    ];
    for query in queries {
        assert_eq!(stop(&nested(100), &query), "query-too-costly", "{query}");
    }
}

#[test]
fn large_matches_count_as_work() {
    let text = format!("a \"{}\"\n", "x".repeat(100_000));
    assert_eq!(stop(&text, &format!("$[{}*]", "*,".repeat(200))), "query-too-costly");
}

#[test]
fn a_costly_regular_expression_ends_at_the_limit() {
    let text = format!("a \"{}\"\n", "ab".repeat(50_000));
    let patterns = [
        "a[ab]{900}c".into(),
        "(a{1000}){1000}".into(),
        "a".repeat(10_001),
        r"(?i)\\p{Any}".repeat(500),
    ];
    for pattern in patterns {
        assert_eq!(stop(&text, &format!("$[?search(@, '{pattern}')]")), "query-too-costly");
    }
    // This one takes a backtracking engine for ever.
    assert_eq!(run(&text, "$[?match(@, '((ab)*)*c')]").unwrap(), []);
}

#[test]
fn a_document_that_expands_too_far_is_not_walked() {
    let lines = (1..40).map(|it| format!("a{it}: [(a{0}) (a{0})]\n", it - 1));
    assert_eq!(stop(&format!("a0 1\n{}", String::from_iter(lines)), "$..x"), "expansion-too-large");
}

#[test]
fn a_path_from_the_root_is_followed_once_for_a_whole_filter() {
    let value = Value::from_iter(0..20_000);
    let query: Query = "$[?@ == $[-1]]".parse().unwrap();
    assert_eq!(query.max_steps(1_000_000).run_on_value(&value).unwrap().len(), 1);
}

#[test]
fn nesting_takes_little_stack_and_has_a_limit() {
    let deep = |opening: &str, closing: &str, depth| {
        format!("$[?{}@{}]", opening.repeat(depth), closing.repeat(depth))
    };
    let work = move || {
        assert_eq!(run(&nested(127), &deep("$..[?", "]", 31)).unwrap().len(), 1);
        assert_eq!(run(&nested(127), "$[?@ == $.a]").unwrap().len(), 1);
        for (opening, closing) in [("(", ")"), ("@[?", "]"), ("length(", ")"), ("!(", ")")] {
            let error = deep(opening, closing, 100_000).parse::<Query>().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::InvalidQuery);
            assert_eq!(error.message(), "the query nests more than 32 levels deep");
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}
