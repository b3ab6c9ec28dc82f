//! A snapshot that is reached by edits equals one that is made from its text.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use proptest::prelude::*;
use proptest::sample::{Index, select};
use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Hir, Loader, Mode, Options, Report, Resolver, Source, codes};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use crate::generate::{Change, change, document, seeded, text, unpaired};
use crate::properties::{tangle, untangled};

/// The files `f` and `g`, which refer to each other.
const NAMES: [&str; 2] = ["f", "g"];

#[derive(Clone, Default)]
struct Disk(Arc<Mutex<BTreeMap<PathBuf, String>>>);

impl Loader for Disk {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        let is_there = self.0.lock().unwrap().contains_key(path);
        if is_there { Ok(path.into()) } else { Err(io::ErrorKind::NotFound.into()) }
    }

    fn read(&self, path: &Path, _: u64) -> io::Result<Vec<u8>> {
        Ok(self.0.lock().unwrap()[path].clone().into())
    }
}

#[derive(Debug, Clone)]
enum Step {
    Anywhere(Change),
    /// Puts a line before that line, or in its place.
    Line(Index, &'static str, bool),
}

impl Step {
    fn in_text(&self, text: &str) -> TextEdit {
        let (at, new, replaces) = match self {
            Step::Anywhere(change) => return change.in_text(text),
            Step::Line(at, new, replaces) => (at, new, replaces),
        };
        let lines = Vec::from_iter(text.split_inclusive('\n').chain([""]));
        let (before, rest) = lines.split_at(at.index(lines.len()));
        let indentation = &rest[0][..rest[0].len() - rest[0].trim_start_matches('\t').len()];
        let is_replaced = *replaces && !rest[0].contains(['{', '}', '[', ']']);
        let len = TextSize::of(if is_replaced { rest[0] } else { "" });
        TextEdit::replace(
            TextRange::at(TextSize::of(&before.concat()), len),
            format!("{indentation}{new}\n"),
        )
    }
}

fn step() -> impl Strategy<Value = Step> {
    #[rustfmt::skip]
    const LINES: &[&str] = &[
        "", "# c", "a 1", "b \"x\"", "b \"a string that is longer\"", "c: [1 2]", "a.b 2", "d 1", "d",
        "bb 1", "d=1", "\"d", "d: { e: { a 1 } }", "k3 1", "\"k4\" 2", "k5.x 3", "d (a.b)", "d (k3)",
        "(a)", "(d)", "((d.e))", "d (ab)", "d (k5.x)", "(b.c)", "e .[g].(a)", "e .[f].(d)", ".[g].(b)",
        ".[env].((d))", ".[env].((k3))", "e .[env].((bb))", "e .[env].(a)", ".[g].((d))",
    ];
    prop_oneof![
        1 => change().prop_map(Step::Anywhere),
        5 => (any::<Index>(), select(LINES), any::<bool>()).prop_map(|(at, it, replaces)| Step::Line(at, it, replaces)),
    ]
}

/// A document, of which one section may be wide enough to have an index of its keys.
fn file() -> impl Strategy<Value = String> {
    let base = prop_oneof![document(), text(), unpaired(), tangle(), tangle().prop_map(untangled)];
    (base, prop_oneof![Just(0), 14..20_usize], any::<Index>()).prop_map(|(mut text, width, at)| {
        let starts = Vec::from_iter(text.match_indices('\n').map(|it| it.0 + 1).chain([0]));
        let keys = String::from_iter((0..width).map(|it| format!("k{it} \"x\"\n")));
        text.insert_str(*at.get(&starts), &keys);
        text
    })
}

fn in_full(report: &Report) -> Vec<String> {
    report.iter().map(|it| format!("{it:?} in {:?}", it.source().text())).collect()
}

proptest! {
    // Few of the cases have an edit just where a kept part could go wrong.
    #![proptest_config(ProptestConfig { cases: 8 * seeded().cases, ..seeded() })]

    #[test]
    fn edits_give_the_snapshot_of_their_text(
        texts in [file(), file()],
        steps in prop::collection::vec((0..2_usize, step(), 0..8), 1..16),
        is_open in any::<bool>(),
        most_text in select(&[30, 100, 1000, u64::MAX][..]),
    ) {
        let disk = Disk::default();
        let options = Options::new().mode(Mode::Lenient).max_added_text(most_text).loader(disk.clone());
        let sources = NAMES.iter().zip(texts).map(|(name, text)| Source::named(*name, text).with_path(name));
        let mut snapshots = Vec::from_iter(sources.map(Snapshot::new));
        for (file, step, question) in steps {
            let edit = step.in_text(snapshots[file].source().text());
            snapshots[file].edit(&edit);
            for source in snapshots.iter().map(Snapshot::source) {
                disk.0.lock().unwrap().insert(source.name().into(), source.text().into());
            }
            // Some edits follow others with no question between.
            for snapshot in snapshots.iter().filter(|_| question > 0) {
                let (source, text) = (snapshot.source(), snapshot.source().text());
                prop_assert_eq!(snapshot.parse(), &sdcl_syntax::parse(text), "{:?}", text);
                prop_assert_eq!(&**snapshot.hir(), &Hir::new(source), "{:?}", text);
                let open = snapshots.iter().filter(|_| is_open);
                let kept = open.clone().map(|it| it.hir().clone());
                let prepare = |resolver: Resolver| resolver.with_files(kept.clone());
                let fresh = open.map(|it| Arc::new(Hir::new(it.source())));
                let mut fresh = Resolver::new(Hir::new(source), &options).with_files(fresh);
                let value = fresh.evaluate(fresh.root());
                let report = snapshot.report(&options, prepare);
                prop_assert_eq!(in_full(&report), in_full(&fresh.report()), "{:?}", edit);
                prop_assert_eq!(prepare(snapshot.resolver(&options)).evaluate(fresh.root()), value);
            }
        }
    }
}

#[test]
fn an_edit_that_touches_no_reference_can_pass_a_limit() {
    let options = Options::new().max_added_text(12);
    for (old, new) in [
        ("s \"abc\"\nx 1\nt (s)\nu (s)\n", "s \"abcdefgh\"\nx 1\nt (s)\nu (s)\n"),
        // The second `u` counts only once the first is gone.
        (
            "s \"abcdefgh\"\nt (s)\nu 1\nx 1\nx 2\nu (s)\n",
            "s \"abcdefgh\"\nt (s)\nv 1\nx 1\nx 2\nu (s)\n",
        ),
    ] {
        let is_too_large = |snapshot: &Snapshot| {
            let report = snapshot.report(&options, |resolver| resolver);
            report.iter().any(|it| it.diagnostic().code() == codes::EXPANSION_TOO_LARGE)
        };
        let mut snapshot = Snapshot::with_parse(Source::new(old), sdcl_syntax::parse(old));
        assert!(!is_too_large(&snapshot), "{old:?}");
        snapshot.edit(&TextEdit::between(old, new).unwrap());
        assert!(is_too_large(&snapshot), "{new:?}");
    }
}

#[test]
fn an_edit_can_clash_with_a_key_that_a_variable_gives() {
    let options = Options::new().allow_env(true);
    for old in
        [".[env].((HOME))\nx 1\nHOM 1\n", "a: {\n\t.[env].((HOME))\n}\nb: {\n\tHOM 1\n\t(a)\n}\n"]
    {
        let problems =
            |snapshot: &Snapshot| in_full(&snapshot.report(&options, |resolver| resolver));
        let new = old.replace("HOM 1", "HOME 1");
        let mut snapshot = Snapshot::with_parse(Source::new(old), sdcl_syntax::parse(old));
        assert_eq!(problems(&snapshot), [""; 0]);
        snapshot.edit(&TextEdit::between(old, &new).unwrap());
        assert_eq!(problems(&snapshot).len(), 1, "{new:?}");
    }
}
