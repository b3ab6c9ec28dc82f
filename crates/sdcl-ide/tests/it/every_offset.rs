//! Every feature at every offset of broken files: no panic, and only ranges and edits that fit.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sdcl_hir::{Options, Source};
use sdcl_ide::{ActionKind, Location, Symbol};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use crate::fixture::Fixture;

const OTHER_FILES: &str = r#"//- b.sdcl
k: {
	back .[main.sdcl].(a)
}
//- s.json
{"required": ["z"], "additionalProperties": {"enum": [1, "é"], "properties": {"p": {}}}}"#;

const BROKEN: &[&str] = &[
    "",
    "\u{FEFF}#:schema s.json\r\n名: {\r\n\tp \"😀\r\n\t(名.\r\n",
    "a: {\n\t(b)\n\tk (a.k.)\nb: [1, (a ((b)) {\n",
    "a .[b.sdcl].(k.back)\n.[b.sdcl].((k))\nc .[\nd .[env].(\ne .[].",
    "---\na = 'x' # c\n\"q\\\" 1\n(a\r.b)\n}]\n---\nbody (",
    "a 1\rb (a)\r",
    "x .[b\r.sdcl].(k)\n",
    "{\n\tx (x)\n}\ns: {\n\t((s))\n\t(s)\n}\na 1\na 2\n\"\" (a..)\nt: [",
    "# é\na: {\n\tn 1\n\t\"é é\": [1]\n}\nw: {\n\t( a )\n\tm ((a.n))\n\tb \"x\ny\"\n}",
];

const PIECES: &[&str] = &[
    "a",
    "k",
    "名",
    " ",
    "\t",
    "\n",
    "\r\n",
    "\r",
    ": {\n",
    "}",
    ": [",
    "]",
    "(",
    ")",
    "((",
    "))",
    ".",
    ".[",
    "b.sdcl",
    "].(",
    "env",
    "\"",
    "# ",
    "1",
    "(a)\n",
    "a 1\n",
    "#:schema s.json\n",
    "---\n",
];

fn fits(location: &Location) {
    assert!(location.source.text().get(std::ops::Range::<usize>::from(location.range)).is_some());
}

fn symbols_nest(symbols: &[Symbol], around: TextRange) {
    for symbol in symbols {
        assert!(
            around.contains_range(symbol.range) && symbol.range.contains_range(symbol.name_range)
        );
        assert!(!symbol.name.trim().is_empty());
        symbols_nest(&symbol.children, symbol.range);
    }
}

fn exercise(text: &str) {
    let mut fixture = Fixture::new(&format!("{text}{OTHER_FILES}"));
    // Slicing the text with a range, or applying edits to it, panics if they don't fit.
    for diagnostic in fixture.workspace.diagnostics(&fixture.file) {
        _ = &text[diagnostic.range];
        diagnostic.labels.iter().for_each(|(at, _)| fits(at));
    }
    fixture.workspace.symbols("a").iter().for_each(|it| fits(&it.location));
    let moves = [(fixture.root.join("main.sdcl"), fixture.root.join("sub/new.sdcl"))];
    fixture.workspace.rename_files(&moves).iter().flatten().for_each(|it| _ = it.new_text());
    let file = fixture.analysis();
    symbols_nest(&file.symbols(), TextRange::up_to(TextSize::of(text)));
    file.folds().iter().for_each(|it| assert!(text[it.range].contains('\n')));
    file.links().iter().for_each(|it| _ = &text[it.range]);
    let value = |text: &str| {
        sdcl_hir::evaluate(&Source::new(text), &Options::new()).ok().map(|it| it.into_value())
    };

    for offset in (0..text.len() as u32 + 2).map(TextSize::new) {
        let cursor = TextSize::of(&text[..text.floor_char_boundary(offset.into())]);
        for item in file.completions(offset).items {
            assert!(
                item.range.contains_inclusive(cursor) && !text[item.range].contains(['\r', '\n']),
                "{item:?}"
            );
        }
        if let Some(hover) = file.hover(offset) {
            assert!(hover.range.contains_inclusive(cursor));
            hover.hops.iter().for_each(|(_, at)| fits(at));
        }
        file.definition(offset).iter().for_each(|it| fits(&it.target));
        file.references(offset)
            .iter()
            .chain(&file.highlights(offset))
            .for_each(|it| fits(&it.location));
        file.rename_target(offset).iter().for_each(|it| _ = &text[it.range]);
        file.rename(offset, "new").iter().flatten().for_each(|it| _ = it.new_text());
        let selections = file.selection_ranges(offset);
        assert!(selections[0].contains_inclusive(cursor));
        assert!(
            selections.is_sorted_by(|inner, outer| outer.contains_range(*inner) && inner != outer)
        );

        let range = TextRange::at(offset, 3.into());
        file.inlay_hints(range).iter().for_each(|it| _ = &text[..it.offset.into()]);
        file.tokens(range).iter().for_each(|it| _ = &text[it.range]);
        file.format(Some(range)).iter().for_each(|edits| _ = TextEdit::apply_all(edits, text));
        for action in file.actions(range, |_| true) {
            let after = TextEdit::apply_all(&action.edits, text);
            if matches!(action.kind, ActionKind::Inline | ActionKind::Rewrite)
                && value(text).is_some()
            {
                assert_eq!(value(&after), value(text), "{}", action.title);
            }
        }
    }
}

#[test]
fn broken_fixtures() {
    BROKEN.iter().for_each(|text| exercise(text));
    exercise(&BROKEN[8].replace("( a )", "(a)"));
}

#[test]
fn the_deepest_nesting_fits_the_stack() {
    let opened: String = (0..200).map(|depth| "\t".repeat(depth) + "a: {\n").collect();
    let text = format!("#:schema s.json\n{opened}{}x (a.a)$0\n", "\t".repeat(200));
    let mut fixture = Fixture::new(&format!("{text}{OTHER_FILES}"));
    assert!(fixture.diagnostics().contains("too-deep"));
    let file = fixture.analysis();
    assert_eq!(file.symbols().len(), 1);
    assert!(file.selection_ranges(fixture.offset).len() > 128);
    assert!(file.hover(16.into()).is_some());
    assert!(file.tokens(TextRange::up_to(fixture.offset)).len() > 128);
}

fn soup(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 0..most).prop_map(|it| it.concat())
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    #[test]
    fn random_texts(text in soup(16)) {
        exercise(&text);
    }

    #[test]
    fn bursts_of_edits_leave_what_a_fresh_buffer_has(
        bursts in prop::collection::vec(prop::collection::vec((0..70u32, 0..6u32, soup(3)), 1..4), 1..6),
    ) {
        let mut fixture = Fixture::new(BROKEN[8]);
        let everything = TextRange::up_to(u32::MAX.into());
        let summary = |it: &mut Fixture| (it.diagnostics(), it.analysis().tokens(everything), it.analysis().symbols());
        summary(&mut fixture);
        for burst in bursts {
            for (start, len, text) in burst {
                fixture.workspace.edit(&fixture.file, &TextEdit::replace(TextRange::at(start.into(), len.into()), text));
            }
            let mut fresh = Fixture::new(fixture.analysis().source().text());
            prop_assert_eq!(summary(&mut fixture), summary(&mut fresh));
        }
    }
}
