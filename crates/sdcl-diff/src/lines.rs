//! Compares texts by their lines.

use std::ops::Range;

use sdcl_hir::printable;
use sdcl_hir::toolkit::collect;
use similar::DiffOp;

use crate::sequence;

const CONTEXT_LINES: usize = 3;

/// Only LF ends a line, here as for git and `patch`.
pub(crate) fn lines(text: &str) -> Vec<&str> {
    collect(text.split_inclusive('\n'))
}

/// A unified diff, which `patch -p0` can apply. It is empty if the texts are equal.
pub fn unified_diff([old_name, new_name]: [&str; 2], old: &str, new: &str) -> String {
    // `patch` ends a name at its first blank, unless a tab follows it.
    let shown =
        |name: &str| printable(name).into_owned() + if name.contains(' ') { "\t" } else { "" };
    let mut text = String::new();
    for line in hunks(old, new) {
        text += &line;
        if !line.ends_with('\n') {
            text += "\n\\ No newline at end of file\n";
        }
    }
    match text.is_empty() {
        true => text,
        false => format!("--- {}\n+++ {}\n{text}", shown(old_name), shown(new_name)),
    }
}

/// The lines that differ and some around them, each after its sign, and a `@@` line for each run.
pub(crate) fn hunks(old: &str, new: &str) -> Vec<String> {
    let (old, new) = (lines(old), lines(new));
    let mut shown = Vec::new();
    for hunk in similar::group_diff_ops(sequence::steps(&old, &new), CONTEXT_LINES) {
        let (old_lines, new_lines) = (DiffOp::old_range, DiffOp::new_range);
        shown.push(format!("@@ -{} +{} @@\n", span(&hunk, old_lines), span(&hunk, new_lines)));
        let changes = hunk.iter().flat_map(|it| it.iter_changes(&old, &new));
        shown.extend(changes.map(|it| format!("{}{}", it.tag(), it.value())));
    }
    shown
}

/// The first line and how many there are. No lines at all are named by the line before them.
fn span(hunk: &[DiffOp], lines: fn(&DiffOp) -> Range<usize>) -> String {
    let start = hunk.first().map_or(0, |it| lines(it).start);
    match hunk.iter().map(|it| lines(it).len()).sum() {
        0 => format!("{start},0"),
        1 => (start + 1).to_string(),
        count => format!("{},{count}", start + 1),
    }
}
