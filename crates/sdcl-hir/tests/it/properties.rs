//! What holds for any document.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;
use sdcl_hir::ast::FlatTree;
use sdcl_hir::{Hir, KeyPath, Mode, NodeId, Options, Resolver, Source, Value, check, evaluate};
use sdcl_syntax::parse;

use crate::generate::{seeded, text};
use crate::support::lines;

/// Parses, lowers, checks, evaluates and renders `text`, and holds the results against each other.
pub(crate) fn read_every_way(text: &str) {
    let (source, parse) = (Source::new(text), parse(text));
    assert_eq!(parse.syntax().to_string(), text);
    assert_eq!(Hir::new(&source), Hir::from_parse(&source, &parse), "{text:?}");
    let replayed = (FlatTree::from_parse(&parse), parse.diagnostics().to_vec());
    assert_eq!(FlatTree::new(text), replayed, "{text:?}");

    let options = Options::new().mode(Mode::Lenient).max_added_values(1000);
    let report = check(&source, &options);
    assert_eq!(evaluate(&source, &options).is_err(), report.has_errors(), "{text:?}");
    let rendered = report.to_string();
    let is_raw = |c: char| c.is_control() && c != '\n' || c == '\u{202E}';
    assert!(!rendered.contains(is_raw), "{text:?} gives {rendered:?}");
}

/// A document that is all references, merges and insertions among a few keys.
pub(crate) fn tangle() -> impl Strategy<Value = String> {
    let key = || select(&["a", "b", "c", "a.b"][..]);
    let path =
        || prop::collection::vec(select(&["a", "b", "c"][..]), 1..3).prop_map(|it| it.join("."));
    let section = move |value: BoxedStrategy<String>| {
        let statement = prop_oneof![
            6 => (key(), value).prop_map(|(key, it)| (key.to_owned(), format!("{key}{it}"))),
            2 => path().prop_map(|it| (format!("({it})"), format!("({it})"))),
            1 => path().prop_map(|it| (format!("(({it}))"), format!("(({it}))"))),
        ];
        let distinct = |all: Vec<_>| Vec::from_iter(BTreeMap::from_iter(all).into_values());
        prop::collection::vec(statement, 0..6)
            .prop_map(distinct)
            .prop_shuffle()
            .prop_map(|it| it.join(";"))
    };
    let leaf = prop_oneof![
        2 => (0..100).prop_map(|number| format!(" {number}")),
        1 => Just(": {;}".to_owned()),
        1 => path().prop_map(|path| format!(" ({path})")),
    ];
    let nested =
        move |inner: BoxedStrategy<String>| section(inner).prop_map(|it| format!(": {{;{it};}}"));
    let inner = prop_oneof![leaf.clone(), nested(leaf.clone().boxed())].boxed();
    section(prop_oneof![1 => leaf, 3 => nested(inner)].boxed()).prop_map(|it| lines(&it))
}

fn resolver(text: &str) -> (Resolver, Vec<NodeId>) {
    let resolver = Resolver::new(Hir::new(&Source::new(text)), &Options::new());
    let nodes = resolver.node(resolver.root()).descendants().map(|it| it.id()).collect();
    (resolver, nodes)
}

/// The root's value, after the values of `first` have been asked for.
fn value_after(text: &str, first: &[NodeId]) -> Option<Value> {
    let (mut resolver, _) = resolver(text);
    first.iter().for_each(|&node| _ = resolver.evaluate(node));
    let value = resolver.evaluate(resolver.root());
    assert!(value.is_some() || resolver.report().has_errors(), "it fails in silence");
    value.filter(|_| !resolver.report().has_errors())
}

/// Takes out the lines that are at fault, as few random tangles have a value.
pub(crate) fn untangled(mut text: String) -> String {
    while let Some(error) = check(&Source::new(&text), &Options::new()).errors().next() {
        let mut lines: Vec<_> = text.split_inclusive('\n').collect();
        if lines.remove(error.position().line - 1).contains('{') {
            break;
        }
        text = lines.concat();
    }
    text
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_is_read_and_rendered(text in text()) {
        read_every_way(&text);
    }

    #[test]
    fn any_question_about_any_text_has_an_answer(text in prop_oneof![text(), tangle()]) {
        let (mut resolver, nodes) = resolver(&text);
        for node in nodes.into_iter().rev() {
            let path = resolver.path_of(node);
            let explained = resolver.explain(&path);
            prop_assert_eq!(explained.is_ok(), resolver.find(&path).is_ok());
            for range in resolver.steps(node).iter().filter_map(|step| step.range()) {
                prop_assert!(text.get(std::ops::Range::<usize>::from(range)).is_some());
            }
            for member in resolver.members(node).unwrap_or_default() {
                let is_given = !resolver.givers(node, member.key()).is_empty();
                prop_assert!(is_given || resolver.report().has_errors());
            }
        }
    }

    #[test]
    fn the_order_of_questions_never_shows(
        text in prop_oneof![tangle(), tangle().prop_map(untangled)],
    ) {
        let whole = value_after(&text, &[]);
        let (_, mut nodes) = resolver(&text);
        nodes.reverse();
        prop_assert_eq!(&value_after(&text, &nodes), &whole, "{}", text);
        for node in nodes {
            prop_assert_eq!(&value_after(&text, &[node]), &whole, "{}", text);
        }
        for (key, value) in whole.iter().filter_map(Value::as_object).flatten() {
            let alone = sdcl_hir::get(&Source::new(&text), KeyPath::root().key(key), &Options::new());
            prop_assert_eq!(&alone.unwrap().into_value(), value, "{}", text);
        }
    }

    #[test]
    fn a_reference_has_the_final_value_of_its_path(text in tangle().prop_map(untangled)) {
        let (mut resolver, nodes) = resolver(&text);
        if value_after(&text, &[]).is_none() {
            return Ok(());
        }
        for node in nodes {
            let Some(path) = resolver.node(node).reference().map(|it| it.path().parse()) else {
                continue;
            };
            let target = resolver.find(&path.unwrap()).ok();
            prop_assert_eq!(resolver.target(node), target, "{}", text);
        }
    }
}
