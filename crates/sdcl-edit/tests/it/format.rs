use expect_test::expect;
use sdcl_edit::{format, format_edits};
use sdcl_hir::Source;
use sdcl_syntax::{TextEdit, TextRange};

#[track_caller]
fn formats(before: &str, after: &str) {
    assert_eq!(format(before).unwrap(), after);
    assert_eq!(format(after).unwrap(), after, "a second pass changes it");
}

#[test]
fn blanks_and_blank_lines() {
    formats(
        "\n\na   1.50  \n\n\n\nb:{\n\n#x  \n\tl:[ 1  2 ]\n\n}",
        "a 1.50\n\nb: {\n\t#x\n\tl: [1 2]\n}\n",
    );
    formats("a\t\"x\"\nb : [ ]\nc: [\n\n]\n", "a \"x\"\nb: []\nc: [\n]\n");
    formats("", "");
    formats(" \n\t\n", "");
}

#[test]
fn every_fault_of_layout_is_repaired() {
    formats("a: {\n  b: {\n    c 1\n  }\n}\n", "a: {\n\tb: {\n\t\tc 1\n\t}\n}\n");
    formats("a: 1\nb\"x\"\nc: (a)\n", "a 1\nb \"x\"\nc (a)\n");
    formats("a {\nb [1]}\nc: {}\n", "a: {\n\tb: [1]\n}\nc: {\n}\n");
    formats("a:\n{ b 1 }\n", "a: {\n\tb 1\n}\n");
    formats("l: [1\n\t2 \"a\"\"b\"]\n", "l: [\n\t1\n\t2\n\t\"a\"\n\t\"b\"\n]\n");
}

#[test]
fn a_single_line_list_spreads_only_for_a_section_or_a_multi_line_list() {
    formats("l: [[1 2] [ ]]\n", "l: [[1 2] []]\n");
    formats("l: [1 [{ a 1 }]]\n", "l: [\n\t1\n\t[\n\t\t{\n\t\t\ta 1\n\t\t}\n\t]\n]\n");
    formats("l: [[1] [\n2\n]]\n", "l: [\n\t[1]\n\t[\n\t\t2\n\t]\n]\n");
}

#[test]
fn a_trailing_comment_goes_above_its_line() {
    formats("a 1\n\n# one\nb 2 # two\n", "a 1\n\n# one\n# two\nb 2\n");
    formats("a: { # why\n\tb 1\n}\n", "# why\na: {\n\tb 1\n}\n");
    formats("a: { b 1 } # why\n", "# why\na: {\n\tb 1\n}\n");
    formats("l: [\n\t1 2 # why\n]\n", "l: [\n\t1\n\t# why\n\t2\n]\n");
    formats("l: [1 # one\n\t2 # two\n]\n", "l: [\n\t# one\n\t1\n\t# two\n\t2\n]\n");
    formats("a: { # one\n     # two\n\t# b\n\tb 1\n}\n", "# one\n# two\na: {\n\t# b\n\tb 1\n}\n");
    formats("a: # one\n# two\n{ # three\n}\n", "# one\n# two\n# three\na: {\n}\n");
}

#[test]
fn a_comment_after_a_closing_bracket_ends_its_block() {
    formats("a: {\n\tb 1\n} # end\n", "a: {\n\tb 1\n\t# end\n}\n");
    formats("a: {\n} # one\n  # two\nb 1\n", "a: {\n\t# one\n\t# two\n}\nb 1\n");
    formats("l: [{\n\tb 1\n}] # end\n", "l: [\n\t{\n\t\tb 1\n\t}\n\t# end\n]\n");
}

#[test]
fn most_lines_decide_the_line_ending() {
    formats("\u{FEFF}a  1\r\nb 2\r\nc 3\n", "\u{FEFF}a 1\r\nb 2\r\nc 3\r\n");
    formats("a 1\r\nb 2\nc 3\n", "a 1\nb 2\nc 3\n");
    formats("a 1\r\n\r\n\r\n\r\nb \"\n\n\n\"\r\n", "a 1\r\n\r\nb \"\n\n\n\"\r\n");
}

#[test]
fn strings_and_the_body_stay_byte_for_byte() {
    formats("a: {\ns  \"x  \r\n\n  y\"\n}\n", "a: {\n\ts \"x  \r\n\n  y\"\n}\n");
    formats("--- \n\na  1\n\n---  \nx   y  \r\n\n\n", "---\na 1\n---\nx   y  \r\n\n\n");
    formats("---\n---", "---\n---\n");
}

#[test]
fn a_key_never_becomes_a_byte_order_mark() {
    formats("\n\n\u{FEFF}a 1\n", "\n\u{FEFF}a 1\n");
}

#[test]
fn only_a_syntax_error_stops_it() {
    formats("a  1\na  (gone)\n", "a 1\na (gone)\n");
    expect![[r#"
        error[unbalanced-bracket]: this `{` is never closed
         --> <string>:2:4
          |
        2 | b: {
          |    ^
          |
          = help: add the `}` that ends it"#]]
    .assert_eq(&format("a  1\nb: {\n").unwrap_err().to_string());
}

#[test]
fn a_range_formats_the_lines_that_it_touches() {
    let text = "a  1\ns: {\nb  2 # why\nc  3\n}\nd  4\n";
    let (source, parse) = (Source::new(text), sdcl_syntax::parse(text));
    let formatted = |start: u32, end: u32| {
        let edits =
            format_edits(&source, &parse, Some(TextRange::new(start.into(), end.into()))).unwrap();
        TextEdit::apply_all(&edits, text)
    };
    assert_eq!(formatted(12, 12), "a  1\ns: {\n\t# why\n\tb 2\nc  3\n}\nd  4\n");
    assert_eq!(formatted(0, 10), "a 1\ns: {\nb  2 # why\nc  3\n}\nd  4\n");
}

#[test]
fn a_range_is_widened_where_it_would_move_the_end_of_a_string() {
    let source = Source::new("l: [{\n} \"C:\\\"]\n");
    let parse = sdcl_syntax::parse(source.text());
    let edits = format_edits(&source, &parse, Some(TextRange::empty(0.into()))).unwrap();
    assert_eq!(TextEdit::apply_all(&edits, source.text()), "l: [\n\t{\n\t}\n\t\"C:\\\"\n]\n");
}

#[test]
fn a_range_is_widened_where_it_would_leave_only_crs() {
    let source = Source::new("\n# a\rb");
    let parse = sdcl_syntax::parse(source.text());
    let edits = format_edits(&source, &parse, Some(TextRange::empty(0.into()))).unwrap();
    assert_eq!(TextEdit::apply_all(&edits, source.text()), "# a\rb\n");
}
