//! The typed views of the syntax tree.

use sdcl_hir::ast::{
    AstNode, Block, Compound, Entry, Reference, Row, SourceFile, Statement, Value,
};
use sdcl_syntax::SyntaxToken;

fn file(text: &str) -> SourceFile {
    SourceFile::cast(sdcl_syntax::parse(text).syntax()).unwrap()
}

fn first<N: AstNode<Language = sdcl_syntax::SyntaxLanguage>>(text: &str) -> N {
    file(text).syntax().descendants().find_map(N::cast).unwrap()
}

fn spelled(token: Option<SyntaxToken>) -> Option<String> {
    token.map(|token| token.text().to_owned())
}

#[test]
fn merges_are_statements_but_not_entries() {
    let Some(Compound::Section(section)) = first::<Entry>("s: {\n\ta 1\n\t(base)\n}\n").compound()
    else {
        panic!("`s` is a section");
    };
    let statements: Vec<Statement> = section.statements().collect();
    assert!(matches!(statements[..], [Statement::Entry(_), Statement::Reference(_)]));
    assert_eq!(section.entries().filter_map(|entry| entry.key()).collect::<Vec<_>>(), ["a"]);
}

#[test]
fn a_list_gives_scalars_and_compounds_in_order() {
    let Some(Compound::List(list)) = first::<Entry>("l: [1 [2] \"x\" (a)]\n").compound() else {
        panic!("`l` is a list");
    };
    let items: Vec<String> = list.items().map(|item| item.to_string()).collect();
    assert_eq!(items, ["1", "[2]", "\"x\"", "(a)"]);
    assert_eq!(list.compounds().count(), 2);
}

#[test]
fn a_reference_gives_its_source_and_path() {
    let to_file: Reference = first("a .[base.sdcl].(db.host)\n");
    assert_eq!(spelled(to_file.file_name_token()).as_deref(), Some("base.sdcl"));
    assert_eq!(spelled(to_file.path_token()).as_deref(), Some("db.host"));
    assert_eq!(to_file.env_kw_token(), None);

    let to_variable: Reference = first("a .[env].(HOME)\n");
    assert_eq!(spelled(to_variable.env_kw_token()).as_deref(), Some("env"));
    assert_eq!(to_variable.file_name_token(), None);
}

#[test]
fn only_an_insertion_keeps_its_key() {
    assert!(first::<Reference>("((db))\n").keeps_key());
    assert!(first::<Reference>(".[base.sdcl].((db))\n").keeps_key());
    assert!(!first::<Reference>("(db)\n").keeps_key());
}

#[test]
fn front_matter_has_entries_and_a_body() {
    let page = file("---\ntitle \"x\"\n---\nprose 1\n");
    assert_eq!(page.entries().filter_map(|entry| entry.key()).collect::<Vec<_>>(), ["title"]);
    assert_eq!(spelled(page.body_token()).as_deref(), Some("prose 1\n"));
}

#[test]
fn what_is_not_typed_yet_is_absent() {
    let entry: Entry = first("port\n");
    assert_eq!(entry.key().as_deref(), Some("port"));
    assert_eq!(entry.value(), None);
    assert_eq!(first::<Reference>("a (db\n").closer_token(), None);
}

#[test]
fn rows_are_entries_directives_and_items() {
    let root: Block = first("# c\n(base)\n((db))\n\"a b\" 1\nl: [(x) 2]\n");
    let rows: Vec<Row> = root.rows().collect();
    let kinds: Vec<_> =
        rows.iter().map(|it| (it.key(), it.is_directive(), it.is_merge())).collect();
    let entry = |key: &str| (Some(key.to_owned()), false, false);
    assert_eq!(kinds, [(None, true, true), (None, true, false), entry("a b"), entry("l")]);
    assert_eq!(root.last_row().as_ref(), rows.last());

    let list = rows[3].value().into_block().unwrap();
    assert!(list.is_single_line_list() && list.root() == root);
    let items: Vec<Row> = list.rows().collect();
    assert!(!items[0].is_directive() && items[0].block() == &list);
    let values: Vec<Value> = items.iter().map(Row::value).collect();
    assert!(matches!(values[..], [Value::Reference(_), Value::Scalar(_)]));
}

#[test]
fn the_row_at_an_offset_is_the_innermost() {
    let text = "s: {\n\tl: [10 20]\n}\n";
    let root: Block = first(text);
    let row_at = |offset: usize| Some(&text[root.row_at((offset as u32).into())?.range()]);
    assert_eq!(row_at(text.find("20").unwrap()), Some("20"));
    assert_eq!(row_at(text.find(" 20").unwrap()), Some("l: [10 20]"));
    assert_eq!(row_at(text.find('}').unwrap()), Some(text.trim_end()));
    assert_eq!([row_at(text.len() - 1), row_at(text.len()), row_at(99)], [None; 3]);
}

#[test]
fn a_row_with_no_readable_value_says_so() {
    for text in ["port\n", "port eighty\n", "port \"80\n"] {
        let row = first::<Block>(text).last_row().unwrap();
        assert!(matches!(row.value(), Value::Broken(_)), "{text:?}");
    }
}
