//! `fix` writes only what has one reading.

use sdcl_edit::fix;
use sdcl_hir::{Options, Source, check};

fn fixed(text: &str) -> String {
    fix(&Source::new(text), &Options::new())
}

#[track_caller]
fn left_alone(texts: &[&str]) {
    texts.iter().for_each(|text| assert_eq!(fixed(text), *text));
}

#[track_caller]
fn help(text: &str) -> String {
    let report = check(&Source::new(text), &Options::new());
    let problem =
        report.errors().find(|it| it.diagnostic().code().name() == "unquoted-text").unwrap();
    assert_eq!(problem.diagnostic().fix(), None);
    problem.help().unwrap().into()
}

#[test]
fn what_has_one_reading_is_repaired() {
    assert_eq!(fixed("a = 'x'\nb: [1, True]\n// c\n"), "a \"x\"\nb: [1 true]\n# c\n");
    assert_eq!(fixed("PORT=80\nHOST=db.example.com\n"), "PORT 80\nHOST \"db.example.com\"\n");
    assert_eq!(fixed("a = 1\rb = x\r"), "a 1\nb \"x\"\n");
    assert_eq!(fixed("a = 1 // one\n      // two\nb 2\n"), "a 1 # one\n    # two\nb 2\n");
    assert_eq!(fixed("tags = [web, api]\n"), "tags: [\"web\" \"api\"]\n");
    assert_eq!(fixed("a x\n\t# note\nb 1\n"), "a \"x\"\n\t# note\nb 1\n");
    assert_eq!(fixed("name name\n"), "name \"name\"\n");
}

#[test]
fn a_word_that_may_be_a_keyword_is_not_quoted() {
    left_alone(&["a yes\n", "a flase\n", "a Ture\n", "a nul\n", "a falsee\n", "l: [tru]\n"]);
    assert_eq!(help("a flase\n"), "write `false`, or `\"flase\"` in quotes for text");
}

#[test]
fn a_word_that_spells_a_path_is_not_quoted() {
    left_alone(&[
        "url db.host\ndb: {\n\thost 1\n}\n",
        "db.host 1\nl: [db.host]\n",
        "base: {\n\tt 1\n}\np: {\n\t(base)\n}\nx p.t\n",
        "base: {\n\tt 1\n}\ncopy (base)\nx copy.t\n",
        "db: {\n\thost 1\n\turl host\n}\n",
    ]);
    assert_eq!(fixed("host=1\nurl host\n"), "host 1\nurl host\n");
    assert_eq!(fixed("db: {\n}\nurl db.org\n"), "db: {\n}\nurl \"db.org\"\n");
    assert_eq!(
        help("db: {\n\thost 1\n\turl host\n}\n"),
        "write `(db.host)` for the value of that key, or `\"host\"` for text"
    );
}

#[test]
fn a_line_of_another_language_is_repaired_whole_or_left() {
    left_alone(&[
        "export X=1\n",
        "export X=\"a b\"\n",
        "let x = y\n",
        "CC ?= gcc\n",
        "PATH=$HOME/bin\n",
        "debug = flase\n",
        "a = \"one\\ntwo\"\n",
        "mode = 0755\n",
        "- item\n",
        "wait = 60 * 60\n",
        "towns: [New York, Paris]\n",
        "REV=`git describe`\n",
        "'a' => 'b',\n",
        "a.\"b c\" = 1\n",
        "dir=a\\ b\n",
        "my key: text\n",
        "a: !Ref name\n",
        "home %USERPROFILE%\n",
    ]);
    assert_eq!(fixed("a = 1\nb = $B\nc = 3\n"), "a 1\nb = $B\nc 3\n");
    for text in ["export X=1\n", "export X=\"a b\"\n", "a: |\n", "a: >2-\n", "- item\n"] {
        assert!(help(text).contains("`sdcl convert`"), "{text}");
    }
}

#[test]
fn the_lines_inside_foreign_text_are_no_entries() {
    for construct in [
        "run: |\n  echo hello\n\n  x = 1\n  // not ours\n",
        "run: >- # folded\n  some prose\n",
        "text: starts here\n  and goes on\n",
        "/*\nsome prose\n*/\n",
        "/* some\n   more prose */\n",
        "<!--\nsome prose\n-->\n",
        "a = '''\nsome prose\n'''\n",
        "a 'one\nsome prose\nends here'\n",
        "a \"one\nsome prose\nends\" # here\n",
        "deps =\n    some prose\n",
        "cat <<EOF > file\nsome prose\nEOF\n",
        "a <<EOF\nsome prose\nEOF\n",
        "a one \\\nsome prose\n",
    ] {
        assert_eq!(fixed(&format!("{construct}z = 1\n")), format!("{construct}z 1\n"));
    }
}

#[test]
fn a_space_that_may_group_thousands_splits_no_number() {
    left_alone(&["a: [1\u{A0}000]\n", "a 1\u{202F}000\n"]);
}

#[test]
fn lines_past_the_last_known_mistake_are_left_for_the_next_run() {
    // With the commas of the last line unknown, the next pass would take it for a line without any.
    let unfixable = "a\n".repeat(sdcl_syntax::MAX_DIAGNOSTICS - 1);
    let rest = format!("{unfixable}cities: [New York, Paris]\nc True\n");
    assert!(fixed(&format!("b True\n{rest}")) == format!("b true\n{rest}"));
}
