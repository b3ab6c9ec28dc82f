//! Holds the tree-sitter grammar against this parser: both must see the same keys and values.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{Class, SyntaxElement, parse};

use crate::generate::{document, seeded};

#[test]
#[ignore = "needs tree-sitter and a C compiler"]
fn every_sound_fixture_is_read_alike() {
    let files = sdcl_files(&project().join("test_data"));
    let is_sound = |file: &&PathBuf| file.components().all(|it| it.as_os_str() != "err");
    let texts =
        Vec::from_iter(files.iter().filter(is_sound).map(|it| fs::read_to_string(it).unwrap()));
    assert!(texts.len() > 20);
    compare(&texts);
}

#[test]
#[ignore = "needs tree-sitter and a C compiler"]
fn generated_documents_are_read_alike() {
    compare(&sound_samples(document(), 500));
}

#[test]
#[ignore = "needs tree-sitter and a C compiler"]
fn strings_end_alike() {
    #[rustfmt::skip]
    const PARTS: &[&str] = &[
        "\"", "\"", "\\\"", "\\\"", "\\", "\\\\", " ", " ", "\t", "\n", "\r\n", "]", "#", "x", "1", "-2.5e3",
        "1.", "true", "null", "(a)", ".[env].(A)", "\\u{41}", "---",
    ];
    let places =
        [("a \"", "\"\n"), ("a: [\"", "\"]\n"), ("a: [\n\t\"", "\"\n]\n"), ("\"", "\" 1\n")];
    let text = (select(places.to_vec()), prop::collection::vec(select(PARTS), 0..6))
        .prop_map(|((start, end), parts)| format!("{start}{}{end}b \"c\"", parts.concat()));
    compare(&sound_samples(text, 3000));
}

fn project() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn sdcl_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|it| sdcl_files(&it.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().filter(|it| *it == "sdcl").map(|_| path.into())),
    }
}

fn sound_samples(texts: impl Strategy<Value = String>, count: usize) -> Vec<String> {
    let mut runner = TestRunner::new(seeded());
    let samples = std::iter::repeat_with(|| texts.new_tree(&mut runner).unwrap().current());
    let is_sound = |text: &String| {
        parse(text)
            .diagnostics()
            .iter()
            .all(|it| !matches!(it.class(), Class::Error | Class::Layout))
    };
    samples.filter(is_sound).take(count).collect()
}

/// One run of the program reads all the texts.
fn compare(texts: &[String]) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new("tree-sitter");
    command.current_dir(project().join("editors/tree-sitter")).arg("parse");
    command.env("TREE_SITTER_LIBDIR", folder.path());
    for (index, text) in texts.iter().enumerate() {
        let file = folder.path().join(format!("{index}.sdcl"));
        fs::write(&file, text).unwrap();
        command.arg(file);
    }
    let output = command.output().expect("tree-sitter is on the PATH");
    let printed = format!("\n{}", String::from_utf8(output.stdout).unwrap());
    let trees = Vec::from_iter(printed.split("\n(").skip(1));
    assert_eq!(trees.len(), texts.len(), "{}", String::from_utf8_lossy(&output.stderr));
    for (text, tree) in texts.iter().zip(trees) {
        assert!(!tree.contains("ERROR") && !tree.contains("MISSING"), "{text:?}\n{tree}");
        assert_eq!(theirs(text, tree), ours(text), "{text:?}");
    }
}

/// A node's name in the grammar, its offset, and its text.
type Node<'t> = (&'t str, usize, &'t str);

/// Reads lines such as `key: (bare_key [0, 0] - [0, 4])`.
fn theirs<'t>(text: &'t str, tree: &'t str) -> Vec<Node<'t>> {
    let line_starts =
        Vec::from_iter([0].into_iter().chain(text.match_indices('\n').map(|it| it.0 + 1)));
    let node = |line: &'t str| {
        let (name, place) = line.split_once('(').unwrap().1.split_once(' ').unwrap();
        let numbers = place.split(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse().ok());
        let numbers: Vec<usize> = numbers.collect();
        let [start, end] = [0, 2].map(|at| line_starts[numbers[at]] + numbers[at + 1]);
        (name, start, &text[start..end])
    };
    let nodes = tree.lines().skip(1).map(node);
    nodes.filter(|it| !matches!(it.0, "front_matter" | "body" | "escape_sequence")).collect()
}

fn ours(text: &str) -> Vec<Node<'_>> {
    let node = |element: SyntaxElement| {
        let inserts = |it: &SyntaxElement| it.kind() == L_PAREN2;
        let name = match element.kind() {
            REFERENCE if element.as_node()?.children_with_tokens().any(|it| inserts(&it)) => {
                "insertion"
            }
            REFERENCE => "reference",
            ENTRY => "entry",
            SECTION => "section",
            LIST => "list",
            COMMENT => "comment",
            BARE_KEY => "bare_key",
            QUOTED_KEY => "quoted_key",
            STRING => "string",
            INTEGER => "integer",
            FLOAT => "float",
            TRUE_KW | FALSE_KW => "boolean",
            NULL_KW => "null",
            ENV_KW => "env",
            FILE_NAME => "file_name",
            PATH => "path",
            _ => return None,
        };
        Some((name, element.text_range().start().into(), &text[element.text_range()]))
    };
    parse(text).syntax().descendants_with_tokens().filter_map(node).collect()
}
