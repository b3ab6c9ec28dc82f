//! Large and deep documents end soon, and on a small stack.

use sdcl_diff::{ErrorKind, Options, Source, merge};

use crate::support::{self, diff};

/// The numbers below `count`, each `% distinct`, in an order that `step` gives.
fn list(count: usize, step: usize, distinct: usize) -> String {
    let items: String =
        (0..count).map(|it| format!("\t{}\n", it * step % count % distinct)).collect();
    format!("l: [\n{items}]\n")
}

#[test]
fn a_shuffled_list_is_compared_and_merged() {
    let (base, shuffled) = (list(20_000, 1, 20_000), list(20_000, 7_919, 20_000));
    assert!(diff(&base, &shuffled).changes().len() > 30_000);
    let [changed, expected] = [&base, &shuffled].map(|it| it.replace("\t77\n", "\t-1\n"));
    assert_eq!(support::merge([&base, &shuffled, &changed]).text(), expected);
}

#[test]
fn the_deepest_values_and_the_longest_chains_are_followed() {
    let nested = |a, b| format!("{}a {a}\nb {b}\n{}", "s: {\n".repeat(128), "}\n".repeat(128));
    assert_eq!(diff(&nested(1, 1), &nested(2, 1)).changes()[0].path().segments().len(), 129);
    assert!(diff("", &nested(1, 1)).to_string().ends_with("1 added\n"));
    support::clean([&nested(1, 1), &nested(2, 1), &nested(1, 2)], &nested(2, 2));

    let chain = |end| (0..256).map(|it| format!("k{it} (k{})\n", it + 1)).collect::<String>() + end;
    let changes = diff(&chain("k256 1\n"), &chain("k256 2\n"));
    assert_eq!(changes.changes()[0].cause(), Some(&"k256".parse().unwrap()));
}

#[test]
fn what_references_add_is_limited() {
    let doubling = |count: usize| -> String {
        (1..count).map(|it| format!("k{it}: [(k{0}) (k{0})]\n", it - 1)).collect()
    };
    let run = |texts: [String; 3]| {
        let [base, ours, theirs] = texts.map(Source::new);
        merge(&base, &ours, &theirs, &Options::new().max_added_values(5_000))
    };
    let file = |first: &str, count| format!("k0 {first}\n{}", doubling(count));
    assert_eq!(
        run([file("1", 1), file("1", 60), file("2", 1)]).unwrap_err().kind(),
        ErrorKind::Document
    );
    // Each side is within the limit, and the two together are not.
    let wide = format!("[{}]", "1 ".repeat(100));
    let merged = run([file("1", 1), file("1", 10), file(&wide, 1)]).unwrap();
    assert!(merged.conflicts()[0].message().contains("more than the limit"), "{merged:#?}");
}
