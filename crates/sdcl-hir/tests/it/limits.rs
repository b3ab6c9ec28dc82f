//! Each limit, just below and just above, on a small stack.

use expect_test::expect;
use sdcl_hir::{
    Hir, Language, MAX_CHAIN, Mode, Options, Report, Resolver, Sdcl, Source, check, evaluate,
};
use sdcl_syntax::{MAX_DEPTH, dump, parse};

/// The messages for `text`, after it has been through all that recurses.
fn messages_with(options: &Options, text: &str) -> String {
    let read = || {
        let (source, parse) = (Source::new(text), parse(text));
        let (tree, _) = Sdcl.tree(&source, options);
        assert!(tree.len() > text.len() && tree == dump(&parse.syntax()));
        let mut resolver = Resolver::new(Hir::from_parse(&source, &parse), options);
        _ = resolver.explain(&"k0".parse().unwrap());
        match evaluate(&source, options) {
            Ok(loaded) => {
                assert!(format!("{:#}", loaded.value().clone()).starts_with('{'));
                String::new()
            }
            Err(error) => {
                Vec::from_iter(error.report().errors().map(|it| it.diagnostic().message()))
                    .join("\n")
            }
        }
    };
    let small_stack = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| small_stack.spawn_scoped(scope, read).unwrap().join().unwrap())
}

fn messages(text: &str) -> String {
    messages_with(&Options::new().mode(Mode::Lenient), text)
}

/// `k0` to `k{links}`, each but the last written by `link` from the next one's key; in both orders.
fn chains(links: usize, link: impl Fn(&str) -> String, last: &str) -> [String; 2] {
    let lines = (0..links).map(|n| format!("k{n}{}\n", link(&format!("k{}", n + 1))));
    let lines: Vec<_> = lines.chain([format!("k{links}{last}\n")]).collect();
    [lines.concat(), lines.into_iter().rev().collect()]
}

#[test]
fn written_nesting() {
    for (opener, closer) in [("[", "]"), ("{\nk: ", "\n}")] {
        let nested =
            |depth: usize| format!("k: {}[]{}", opener.repeat(depth - 1), closer.repeat(depth - 1));
        assert_eq!(messages(&nested(MAX_DEPTH)), "");
        for depth in [MAX_DEPTH + 1, 10_000] {
            assert_eq!(messages(&nested(depth)), "nested deeper than the limit of 128 levels");
        }
    }
    let unclosed = format!("k: {}", "[".repeat(10_000));
    assert_eq!(messages(&unclosed), "nested deeper than the limit of 128 levels");
}

#[test]
fn nesting_through_references() {
    let too_deep = "through this reference, values nest deeper than the limit of 128 levels";
    for (depth, expected) in [(MAX_DEPTH, ""), (MAX_DEPTH + 1, too_deep), (2000, too_deep)] {
        let lists = chains(depth, |next| format!(": [({next})]"), " 1");
        let insertions = chains(depth, |next| format!(" (({next}))"), " 1");
        for text in [lists, insertions].concat() {
            assert_eq!(messages(&text), expected, "{depth}");
        }
    }
}

#[test]
fn a_chain_of_references() {
    let too_long = "a chain of references is longer than the limit of 256";
    for (links, expected) in [(MAX_CHAIN, ""), (MAX_CHAIN + 1, too_long), (2000, too_long)] {
        let values = chains(links, |next| format!(" ({next})"), " 1");
        let merges = chains(links, |next| format!(": {{\n\t({next})\n}}"), ": {\n\tx 1\n}");
        let paths = chains(links, |next| format!(": {{\n\tx ({next}.x)\n}}"), ": {\n\tx 1\n}");
        for text in [values, merges, paths].concat() {
            assert_eq!(messages(&text), expected, "{links}: {}", &text[..30]);
        }
    }
}

#[test]
fn the_longest_chain_at_the_greatest_depth() {
    let [chain, _] = chains(MAX_CHAIN - 1, |next| format!(": {{\n\t({next})\n}}"), ": {\n}");
    let depth = MAX_DEPTH - 1;
    assert_eq!(
        messages(&format!("a: {}(k0){}\n{chain}", "[".repeat(depth), "]".repeat(depth))),
        ""
    );
}

#[test]
fn what_references_add() {
    let text = "l: [\"four\" \"five\"]\ncopies: [(l) (l)]\n";
    let with = |options: Options| messages_with(&options, text);
    assert_eq!(with(Options::new().max_added_values(6).max_added_text(16)), "");
    assert_eq!(
        with(Options::new().max_added_values(5)),
        "references add more than the limit of 5 values"
    );
    assert_eq!(
        with(Options::new().max_added_text(15)),
        "references add more than the limit of 15 bytes of text"
    );
}

#[test]
fn doubling_fails_before_anything_is_built() {
    let long = format!(" \"{}\"", "x".repeat(1000));
    for (last, limit) in [(" 1", "10000000 values"), (&long, "256 MiB of text")] {
        for text in chains(40, |next| format!(": [({next}) ({next})]"), last) {
            assert_eq!(messages(&text), format!("references add more than the limit of {limit}"));
        }
    }
}

#[test]
fn the_size_of_a_file() {
    assert_eq!(messages_with(&Options::new().max_file_size(3), "a 1"), "");
    let options = Options::new().max_file_size(2);
    assert_eq!(messages_with(&options, "a 1"), "the file is larger than the limit of 2 bytes");
    let endless = Source::from_reader("endless", std::io::repeat(b' '), &options);
    expect![[r#"
        error[too-large]: the file is larger than the limit of 2 bytes
        --> endless
         = help: raise the limit with `--max-file-size` or `Options::max_file_size`"#]]
    .assert_eq(&endless.unwrap_err().to_string());
}

#[test]
fn a_hundred_problems_are_shown_with_the_errors_first_in_line() {
    let rendered = |warnings: usize| {
        let lines: String = (0..warnings).map(|n| format!("k{n} 01\n")).collect();
        check(&Source::new(lines + "last oops\n"), &Options::new()).to_string()
    };
    assert!(!rendered(Report::MAX_SHOWN - 1).contains("more in"));
    let over = rendered(Report::MAX_SHOWN);
    assert_eq!((over.matches("warning[").count(), over.matches("error[").count()), (99, 1));
    assert!(over.ends_with("... and 1 more in <string>"));
}

#[test]
fn the_keys_that_merges_copy_count_as_text_though_others_replace_them() {
    let text = "base: {\n\tfour 1\n}\nthrice: {\n\t(base)\n\t(base)\n\t(base)\n}\n";
    let with = |bytes| messages_with(&Options::new().max_added_text(bytes), text);
    assert_eq!(with(12), "");
    assert_eq!(with(11), "references add more than the limit of 11 bytes of text");
}

#[test]
fn a_help_does_not_repeat_a_long_key() {
    let help = |key: &str| {
        let source = Source::new(format!("{key}: {{\n\ta 1\n\tb (a)\n}}\n"));
        check(&source, &Options::new()).problems()[0].help().unwrap().to_owned()
    };
    assert_eq!(help("k"), "a path starts at the top level of the file: write `k.a`");
    assert_eq!(help(&"k".repeat(257)), "a path starts at the top level of the file");
}

#[test]
fn a_count_of_problems_says_when_some_were_left_out() {
    let text = "a 1\n".repeat(sdcl_syntax::MAX_DIAGNOSTICS + 50);
    let report = sdcl_hir::check(&sdcl_hir::Source::named("a.sdcl", text), &Options::new());
    assert_eq!(report.len(), sdcl_syntax::MAX_DIAGNOSTICS);
    assert!(report.to_string().ends_with("... and at least 99900 more in a.sdcl"));
}
