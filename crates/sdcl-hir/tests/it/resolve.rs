//! References, merges and insertions within one file, and the questions that tools ask.

use expect_test::{Expect, expect};
use sdcl_hir::{ErrorKind, Hir, Options, Resolver, Source, get};

use crate::support::{brief, eval, lines};

#[track_caller]
fn check(compact: &str, outcome: &str) {
    assert_eq!(eval(&lines(compact)).replace('"', ""), outcome);
}

fn value_at(compact: &str, path: &str) -> String {
    brief(get(&Source::new(lines(compact)), path, &Options::new()))
}

fn resolver(compact: &str) -> Resolver {
    Resolver::new(Hir::new(&Source::new(lines(compact))), &Options::new())
}

#[test]
fn the_last_to_give_a_key_wins_and_the_first_gives_its_place() {
    check("m: {; a 1; b 2; }; s: {; (m); c 3; a 4; }", "{m:{a:1,b:2},s:{a:4,b:2,c:3}}");
    check("m: {; a 1; }; s: {; a 2; (m); }", "{m:{a:1},s:{a:1}} merge-replaces-key@6");
    check("m: {; a 1; }; s: {; (m); (m); }", "{m:{a:1},s:{a:1}}");
}

#[test]
fn an_insertion_is_a_written_key() {
    check("a 1; m: {; a 2; }; s: {; (m); ((a)); }", "{a:1,m:{a:2},s:{a:1}}");
    check("a 1; s: {; ((a)); ((a)); }", "duplicate-key@4");
    check("a 1; s: {; ((a)); a 2; }", "duplicate-key@4");
}

#[test]
fn a_section_may_merge_its_own_sections() {
    check("s: {; (s.own); own: {; a 1; }; }", "{s:{a:1,own:{a:1}}}");
    check("(m); (n); m: {; n: {; a 1; }; }", "{n:{a:1},a:1,m:{n:{a:1}}}");
    check("(m); m: {; (n); }; n: {; a 1; }", "{a:1,m:{a:1},n:{a:1}}");
}

#[test]
fn a_merge_does_not_see_the_merges_below_it() {
    check("(n); (m); m: {; n: {; }; }", "cycle@1");
    check("m: {; m: {; }; }; (m)", "merge-replaces-key@5 cycle@5");
}

#[test]
fn a_missing_key_is_told_also_from_a_section_that_is_merging() {
    check("(gone)", "unknown-key@1");
    check("((gone))", "unknown-key@1");
    check("s: {; (s.gone); }", "unknown-key@2");
    check("(s); s: {; (s.gone); }", "unknown-key@3");
    check("(alias); alias (gone)", "unknown-key@2");
    check("(gone); (may_be_in_gone)", "unknown-key@1");
}

#[test]
fn a_path_from_outside_through_a_merging_section_is_a_cycle() {
    check("s: {; (alias); own: {; }; }; alias (s.own)", "cycle@2");
    check("alias (s.own); s: {; (alias); own: {; }; }", "cycle@1");
}

#[test]
fn sections_may_refer_to_each_others_keys() {
    check("a: {; x 1; y (b.x); }; b: {; x 2; y (a.x); }", "{a:{x:1,y:2},b:{x:2,y:1}}");
}

#[test]
fn what_needs_a_broken_value_fails_in_silence() {
    check("a (gone); b (a); c (a.x); s: {; (a); }; d (s.x)", "unknown-key@1");
    check("a oops; b (a); c (a.x)", "unquoted-text@1");
    check("s: {; \"a 1; }; b (s.a)", "unterminated-string@2");
    check("port=80; a (port)", "wrong-separator@1");
}

#[test]
fn evaluation_covers_what_a_merge_replaces() {
    check("m: {; a 1; }; s: {; a (gone); (m); }", "unknown-key@5 merge-replaces-key@6");
}

#[test]
fn get_evaluates_only_what_its_path_needs() {
    assert_eq!(value_at("a 1; b (b); c (gone)", "a"), "1");
    assert_eq!(value_at("s: {; x 1; y (s); }", "s.y.y.x"), "1");
    assert_eq!(value_at("a 1; b oops", "a"), "unquoted-text@2");
}

#[test]
fn get_takes_indices_and_exact_keys() {
    let text = "l: [1 2 (s)]; s: {; a.b 3; a: {; b 4; }; }";
    assert_eq!(value_at(text, "l[1]"), "2");
    assert_eq!(value_at(text, "l[-1].a.b"), "3");
    assert_eq!(value_at(text, r#"s."a".b"#), "4");
    expect![[r#"
        there is no item `l[3]` in `<string>`
          = help: `l` has 3 items, and indices start at 0
        there is no item `l[-4]` in `<string>`
          = help: `l` has 3 items, and indices start at 0
        there is no item `s[0]` in `<string>`
          = help: `s` is a section, not a list
        there is no key `l.a` in `<string>`
          = help: `l` is a list, not a section
        there is no key `s.a.c` in `<string>`"#]]
    .assert_eq(&["l[3]", "l[-4]", "s[0]", "l.a", "s.a.c"].map(|it| value_at(text, it)).join("\n"));
    let missing = resolver(text).find(&"x".parse().unwrap()).unwrap_err();
    assert_eq!(
        (missing.kind(), missing.path().unwrap().to_string()),
        (ErrorKind::NotFound, "x".into())
    );
}

#[test]
fn going_back_to_a_shorter_key_is_not_exponential() {
    let text = format!("a: {{; a (a); a.a (a); }}; x ({}gone)", "a.".repeat(300));
    assert_eq!(value_at(&text, "x"), "unknown-key@5");
}

#[track_caller]
fn check_explain(compact: &str, path: &str, expect: Expect) {
    let mut resolver = resolver(compact);
    let hops = resolver.explain(&path.parse().unwrap()).unwrap();
    let rows = hops.iter().map(|hop| {
        let node = resolver.node(hop.node());
        format!("{:?} {}\n", hop.kind(), &node.source().text()[node.range()])
    });
    expect.assert_eq(&rows.collect::<String>());
}

#[test]
fn explain_lists_each_hop_in_order() {
    let text =
        "n 1; low: {; a 0; }; top: {; (low); a (n); }; mid: {; (top); }; s (mid); i: {; ((s.a)); }";
    check_explain(
        text,
        "i.a",
        expect![[r#"
        Insertion ((s.a))
        Reference s (mid)
        Merge (top)
        Overridden a 0
        Reference a (n)
        Written n 1
    "#]],
    );
    check_explain(
        "a (b); b .[env].(B)",
        "a",
        expect![[r#"
        Reference a (b)
        Variable b .[env].(B)
    "#]],
    );
}

#[test]
fn steps_give_the_range_of_each_key_of_a_path() {
    for (path, keys) in
        [("a.b.c", &["a.b", "c"][..]), ("a.b.gone", &["a.b"]), ("a\r.b.c", &["a\r.b", "c"])]
    {
        let mut resolver = resolver(&format!("a.b: {{; c 1; }}; x ({path})"));
        let reference = resolver.find(&"x".parse().unwrap()).unwrap();
        let steps = resolver.steps(reference);
        let text = resolver.node(reference).source().text();
        assert_eq!(Vec::from_iter(steps.iter().map(|it| &text[it.range().unwrap()])), keys);
    }
}

#[test]
fn members_tell_where_each_key_comes_from() {
    let mut resolver = resolver("m: {; a 1; b 2; }; s: {; (m); b 3; }");
    let section = resolver.find(&"s".parse().unwrap()).unwrap();
    let members = resolver.members(section).unwrap();
    let origins =
        members.iter().map(|it| (resolver.path_of(it.node()).to_string(), it.merge().is_some()));
    assert_eq!(Vec::from_iter(origins), [("m.a".into(), true), ("s.b".into(), false)]);
    assert_eq!(resolver.givers(section, "b").len(), 2);
    let lookup = resolver.lookup(resolver.root(), &"s.x.y[0]".parse().unwrap()).unwrap();
    assert_eq!((lookup.steps().len(), lookup.rest().to_string()), (1, "x.y[0]".into()));
}

#[test]
fn the_habits_of_other_languages_get_help() {
    let help = |text: &str, path: &str| {
        let error = get(&Source::new(text), path, &Options::new()).unwrap_err();
        error.help().or_else(|| error.report().problems()[0].help()).unwrap().to_owned()
    };
    assert_eq!(help("b (env.HOME)", "b"), "write `.[env].(HOME)` for an environment variable");
    assert_eq!(help("env: {\n\tHOMES 1\n}\nb (env.HOME)", "b"), "did you mean `env.HOMES`?");
    assert_eq!(
        help("db.host 1\nb (db)", "b"),
        "a dot in a key does not create a section: `db.host` is a single key"
    );
    assert_eq!(help("api: {\n\thost 1\n}", ".api.host"), "did you mean `api.host`?");
}
