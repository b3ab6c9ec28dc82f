//! A snapshot that is reached by edits equals one that is made from its text. The input is two files
//! that may refer to each other, and bytes that choose the edits, with NULs between them.

#![no_main]

use std::sync::Arc;

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_fuzz::script::Script;
use sdcl_fuzz::{open, parts, text, verdict, world};
use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Hir, Report, Resolver, Source};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check_edits(input)) });

fn check_edits(input: &[u8]) -> Option<()> {
    let [a, other, script] = parts(input);
    let (a, other) = (text(a)?, text(other)?);
    let (mut script, other) = (Script::new(script, a)?, if other.is_empty() { a } else { other });
    // The most can be reused in a valid file, so the errors are left to the edits.
    open(a).and(open(other))?;
    let sources = [world(a, other).0, Source::named("other", other).with_path("/other")];
    let mut snapshots = sources.map(Snapshot::new);
    let (is_open, most_text) = (script.roll(2) == 0, script.pick(&[50_000, 50_000, 100, 30]));
    check(&snapshots, is_open, most_text);
    for _ in 0..=script.roll(8) {
        let file = script.roll(3) / 2;
        let old = snapshots[file].source().text().to_owned();
        snapshots[file].edit(&some_edit(&old, &mut script));
        // Some edits follow others with no question between.
        if script.roll(4) < 3 {
            check(&snapshots, is_open, most_text);
        }
        if let Some(undo) = TextEdit::between(snapshots[file].source().text(), &old)
            && script.roll(2) == 1
        {
            snapshots[file].edit(&undo);
        }
    }
    check(&snapshots, is_open, most_text);
    Some(())
}

fn some_edit(text: &str, script: &mut Script<'_>) -> TextEdit {
    if script.roll(2) == 0
        && let Some(edit) = TextEdit::between(text, &script.change_line(text))
    {
        return edit;
    }
    let start = text.floor_char_boundary(script.roll(text.len() + 1));
    let end = text.floor_char_boundary(start + script.pick(&[0, 0, 1, 1, 2, 5, 20]));
    let range = TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32));
    TextEdit::replace(range, script.key())
}

/// If the files are open, each resolver is given both, as in an editor. Otherwise it reads the other.
fn check(snapshots: &[Snapshot; 2], is_open: bool, most_text: u64) {
    let [a, other] = snapshots.each_ref().map(|it| it.source().text());
    let options = world(a, other).1.max_added_text(most_text);
    let given = snapshots.iter().filter(|_| is_open);
    let lowered = snapshots.each_ref().map(|it| Arc::new(Hir::new(it.source())));
    for (snapshot, hir) in snapshots.iter().zip(&lowered) {
        assert_eq!(
            snapshot.parse(),
            &sdcl_syntax::parse(snapshot.source().text()),
            "{a:?} {other:?}"
        );
        assert_eq!(snapshot.hir(), hir, "{a:?} {other:?}");
        let prepare = |it: Resolver| it.with_files(given.clone().map(|it| it.hir().clone()));
        let others = lowered.iter().filter(|_| is_open).cloned();
        let mut fresh = Resolver::new(hir.clone(), &options).with_files(others);
        let value = fresh.evaluate(fresh.root());
        let report = snapshot.report(&options, prepare);
        let expected = fresh.report();
        assert_eq!(in_full(&report), in_full(&expected), "{a:?} {other:?}");
        let kept = prepare(snapshot.resolver(&options)).evaluate(fresh.root());
        assert_eq!(kept, value, "{a:?} {other:?}");
    }
}

fn in_full(report: &Report) -> Vec<impl PartialEq + std::fmt::Debug> {
    let problems = report.iter().map(|it| {
        let labels = Vec::from_iter(it.labels().map(|(source, label)| (source.text(), label)));
        (it.source().text(), it.severity(), it.diagnostic(), it.help(), labels)
    });
    problems.collect()
}
