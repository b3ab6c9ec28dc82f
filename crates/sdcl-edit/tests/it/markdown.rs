//! A Markdown file is changed only in its SDCL front matter.

use std::fs;

use sdcl_edit::{Document, Edit, fix, format_edits, format_source};
use sdcl_hir::{ErrorKind, Options, Source};

use crate::path;

#[track_caller]
fn refusal(name: &str, text: &str) -> String {
    let (source, parse) = (Source::named(name, text), sdcl_syntax::parse(text));
    assert_eq!(format_source(&source).unwrap(), text);
    assert_eq!(format_edits(&source, &parse, None).unwrap(), []);
    assert_eq!(fix(&source, &Options::new()), text);
    let error = Document::from_parse(source, parse, &Options::new()).set("a", 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Refused);
    error.to_string()
}

#[test]
fn text_without_front_matter_is_never_taken_for_sdcl() {
    for name in ["a.md", "a.MD", "a.markdown", "a.mdx"] {
        for text in ["", "#  Title\n\n\n", "Chapter  1\n", "Some words\n", "\n---\na  1\n---\n"] {
            assert!(refusal(name, text).contains("--create"), "{text:?}");
        }
    }
}

#[test]
fn nor_is_prose_below_a_rule() {
    for text in ["---\nSome words\n", "---\n\nSome words\n\n---\nMore words\n"] {
        assert!(refusal("a.md", text).contains("`sdcl check`"), "{text:?}");
    }
    assert!(refusal("a.md", "---\ntitle: x\n...\nSome words\n").contains("YAML"));
}

#[test]
fn nor_is_front_matter_in_another_language() {
    for lines in [
        "title: \"x\"\nn: 1",
        "title: Some words # why\ndate: 2001-01-01 10:30",
        "tags:\n- a\n- b",
        "tags: [\"a\", \"b\"]",
        "text: |\n  no key here\nmy key: 1",
        "tags: [\n  a,\n  b\n]\n\"n\": 1",
    ] {
        let text = format!("\u{FEFF}---\n{lines}\n---\nbody\n");
        for text in [text.replace('\n', "\r\n"), text] {
            assert!(refusal("a.md", &text).contains("`sdcl convert --front-matter`"), "{text}");
        }
    }
    assert!(refusal("a.md", "+++\nn = 1\n+++\n").contains("TOML"));
}

#[test]
fn sdcl_front_matter_is_changed_even_with_faults_of_layout() {
    for lines in ["", "tags: [1]", "n: 1\ntitle \"a: b\"", "db: {\n  host \"x\"\n}", "l: [\n  1\n]"]
    {
        let source = Source::named("a.md", format!("---\n{lines}\n---\n#  Title\n"));
        let mut doc = Document::new(source, &Options::new()).unwrap();
        doc.apply(&Edit::set(path("new"), 1)).unwrap();
        assert_eq!(doc.body(), Some("#  Title\n"));
    }
}

#[test]
fn front_matter_is_created_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.md");
    let create = || {
        let mut doc = Document::open_or_create(&file, &Options::new())?;
        doc.set("a", 1).and_then(|()| doc.save()).map(|()| fs::read_to_string(&file).unwrap())
    };
    assert_eq!(create().unwrap(), "---\na 1\n---\n");
    for (before, after) in [
        ("Text { here", "---\na 1\n---\nText { here"),
        ("\u{FEFF}# Title\r\n", "\u{FEFF}---\r\na 1\r\n---\r\n# Title\r\n"),
        ("---\nb 2\n---\n", "---\nb 2\na 1\n---\n"),
    ] {
        fs::write(&file, before).unwrap();
        assert_eq!(create().unwrap(), after);
    }
    fs::write(&file, "---\nb: 2\n---\n").unwrap();
    assert_eq!(create().unwrap_err().kind(), ErrorKind::Refused);
}
