//! Conversions at every offset and for every edit of a text with each awkward character.

use super::*;

const TEXT: &str = "\u{FEFF}a😀名\r\nb\rc\n\r\r\n\né";

fn lines(text: &str, encoding: Encoding) -> Lines<'_> {
    Lines::new(text, Cow::Owned(LineStarts::new(text)), encoding)
}

fn at(line: u32, character: u32) -> Position {
    Position { line, character }
}

fn boundaries() -> impl Iterator<Item = TextSize> + Clone {
    (0..=TEXT.len()).filter(|it| TEXT.is_char_boundary(*it)).map(|it| TextSize::new(it as u32))
}

fn every_edit() -> impl Iterator<Item = TextEdit> {
    let from = |start| {
        boundaries().filter(move |end| *end >= start).map(move |end| TextRange::new(start, end))
    };
    let texts = ["", "\n", "\r", "x", "\n名\r"];
    boundaries().flat_map(from).flat_map(move |range| texts.map(|it| TextEdit::replace(range, it)))
}

#[test]
fn each_encoding_counts_its_own_units() {
    for (encoding, end) in [(Encoding::Utf8, 11), (Encoding::Utf16, 5), (Encoding::Utf32, 4)] {
        let lines = lines(TEXT, encoding);
        assert_eq!(lines.position(11.into()), at(0, end));
        assert_eq!(lines.position(15.into()), at(2, 0));
        let all: Vec<_> = boundaries().filter(|it| !lines.splits_crlf((*it).into())).collect();
        for &offset in all.iter().chain(all.iter().rev()) {
            assert_eq!(lines.offset(lines.position(offset)), offset);
        }
    }
}

#[test]
fn positions_are_clamped() {
    let lines = lines(TEXT, Encoding::Utf16);
    assert_eq!(lines.offset(at(0, 3)), 4.into(), "inside the emoji");
    assert_eq!(lines.offset(at(0, 99)), 11.into());
    assert_eq!(lines.offset(at(1, u32::MAX)), 14.into());
    assert_eq!(lines.offset(at(u32::MAX, 0)), TextSize::of(TEXT));
}

#[test]
fn the_mark_of_a_closed_file_is_not_counted() {
    let lines = Lines::new(TEXT, Cow::Owned(LineStarts::of_file(TEXT)), Encoding::Utf16);
    assert_eq!([0, 3, 4].map(|it| lines.position(it.into())), [at(0, 0), at(0, 0), at(0, 1)]);
}

#[test]
fn updated_lines_equal_new_ones() {
    for edit in every_edit() {
        let (mut starts, mut text) = (LineStarts::new(TEXT), TEXT.to_owned());
        edit.apply(&mut text);
        starts.update(&edit, &text);
        assert_eq!(starts, LineStarts::new(&text), "{edit:?}");
    }
}

#[test]
fn a_client_gets_the_same_text_from_any_two_edits() {
    let lines = lines(TEXT, Encoding::Utf16);
    for first in every_edit() {
        for start in boundaries().filter(|it| *it >= first.range().end()).take(3) {
            let edits = [first.clone(), TextEdit::insert(start, "y")];
            let sent = lines.edits(&edits);
            let received =
                sent.iter().map(|it| TextEdit::replace(lines.text_range(it.range), &it.new_text));
            let received = TextEdit::apply_all(&received.collect::<Vec<_>>(), TEXT);
            assert_eq!(received, TextEdit::apply_all(&edits, TEXT), "{edits:?}");
        }
    }
}
