use expect_test::expect;
use sdcl_query::{ErrorKind, Query};

#[test]
fn an_error_marks_its_place() {
    let error = "$.services[?@.name = 'web']".parse::<Query>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidQuery);
    expect![[r#"
        error[invalid-query]: expected `]`, but found `=`
         --> <query>:1:20
          |
        1 | $.services[?@.name = 'web']
          |                    ^
          |
          = help: use `==` to compare, or `match` for a regular expression"#]]
    .assert_eq(&error.to_string());
}

#[test]
fn each_mistake_has_its_cause_and_cure() {
    let queries = [
        "",
        ".a[].b",
        "a.b",
        "$.my-key",
        "$.a[]",
        "$.a.0",
        "$.a | keys",
        "$.a = 1",
        "$.a ",
        "$[01]",
        "$[-0]",
        "$[9007199254740992]",
        "$['a",
        r"$['\.']",
        r"$['\ud800']",
        "$['\n']",
        "$[?web]",
        "$[?1]",
        "$[?@ == 1.]",
        "$[?@.* == 1]",
        "$[?count(1) > 0]",
        "$[?lenght(@) > 0]",
        "$[?length (@) > 0]",
        "$[?match(@)]",
        "$[?match(@, 'a') == true]",
        "$[?(@.a]",
        "$[?!@ == 1]",
    ];
    let line = |query: &str| {
        let error = query.parse::<Query>().unwrap_err();
        let help =
            error.report().problems()[0].help().map_or(String::new(), |it| format!("\n  {it}"));
        format!("{query:?} at {}: {}{help}\n", error.position().unwrap().column, error.message())
    };
    expect![[r#"
        "" at 1: expected `$` at the start of the query, but the query ends
          a query looks like `$.servers[*].port`; in a shell, put it in single quotes
        ".a[].b" at 1: expected `$` at the start of the query, but found `.`
          write `$.a[*].b`
        "a.b" at 1: expected `$` at the start of the query, but found `a`
          write `$.a.b`
        "$.my-key" at 5: expected `.`, `[` or the end of the query, but found `-`
          a key with this character needs brackets and quotes, as in `$['my-key']`
        "$.a[]" at 5: expected a name in quotes, an index, `*` or `?`, but found `]`
          `[*]` selects everything, `['key']` selects a key, and `[?@.name == 'web']` filters
        "$.a.0" at 5: expected a name or `*`, but found `0`
          an index is written `[0]`, and any key can be written `['key']`, with no dot before it
        "$.a | keys" at 4: expected `.`, `[` or the end of the query, but found whitespace
          JSONPath has no pipes; write a filter as `[?@.name == 'web']`
        "$.a = 1" at 4: expected `.`, `[` or the end of the query, but found whitespace
          a query only finds values; to change them, use `sdcl set --query`
        "$.a " at 4: expected `.`, `[` or the end of the query, but found whitespace
        "$[01]" at 3: a number can't have a leading zero
        "$[-0]" at 3: `-0` is not a valid index
        "$[9007199254740992]" at 3: an index can be at most 9007199254740991
        "$['a" at 3: this quote is never closed
        "$['\\.']" at 4: this is not a valid escape
          a backslash is written twice, in a regular expression too: `'a\\.b'`
        "$['\\ud800']" at 4: this is not a valid escape
          a backslash is written twice, in a regular expression too: `'a\\.b'`
        "$['\n']" at 4: a control character needs an escape, such as `\n`
        "$[?web]" at 4: `web` is not a value
          write `'web'` for text, or `@.web` for a key
        "$[?1]" at 4: this is a value, not a test
          compare it with something, as in `length(@.hosts) > 0`
        "$[?@ == 1.]" at 11: expected a digit, but found `]`
        "$[?@.* == 1]" at 4: this may match several values, but a single value is needed
          test each one in a nested filter, as in `@.tags[?@ == 'web']`, or `count` them
        "$[?count(1) > 0]" at 10: expected a path, which starts with `@` or `$`
        "$[?lenght(@) > 0]" at 4: there is no function `lenght`
          did you mean `length`?
        "$[?length (@) > 0]" at 4: `length` is not a value
          put the `(` directly after the function's name
        "$[?match(@)]" at 11: expected `,` and a pattern, but found `)`
        "$[?match(@, 'a') == true]" at 4: this is a test, not a value
          use it alone, or with `!` before it
        "$[?(@.a]" at 8: expected `)`, but found `]`
        "$[?!@ == 1]" at 7: expected `]`, but found `=`
          use `==` to compare, or `match` for a regular expression
    "#]]
    .assert_eq(&queries.map(line).concat());
}

#[test]
fn a_pattern_that_is_no_regular_expression_gets_a_warning() {
    let query: Query = "$[?match(@, '(a') || search(@, 'b')]".parse().unwrap();
    let warnings = query.warnings().problems();
    assert_eq!(Vec::from_iter(warnings.iter().map(|it| it.position().column)), [13]);
    assert_eq!(query.run_on_value(&["(a", "b"].into()).unwrap().len(), 1);
}

#[test]
fn a_query_displays_as_it_is_spelled() {
    assert_eq!("$ .a[ 0 ]".parse::<Query>().unwrap().to_string(), "$ .a[ 0 ]");
}
