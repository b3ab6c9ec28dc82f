//! Shows a change as a unified diff.

use std::io::{self, IsTerminal};
use std::ops::Range;

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use sdcl_edit::FileEdit;
use sdcl_hir::printable;
use similar::DiffOp;
use similar::algorithms::{Capture, Compact, Replace, myers};

use crate::output::{self, Failure};

const CONTEXT_LINES: usize = 3;

/// A diff that `patch -p0` can apply.
pub(crate) fn unified(edit: &FileEdit) -> String {
    let name = printable(edit.source().name());
    // `patch` ends a name at its first blank, unless a tab follows it.
    let name = if name.contains(' ') { name + "\t" } else { name };
    let new = edit.new_text();
    // Only LF ends a line, here as for `patch`.
    let lines = |text| -> Vec<&str> { str::split_inclusive(text, '\n').collect() };
    let (old, new) = (lines(edit.source().text()), lines(&new));
    // `similar`'s own diff of texts would bring its five other algorithms into the binary.
    let mut operations = Compact::new(Replace::new(Capture::new()), &old[..], &new[..]);
    let Ok(()) = myers::diff(&mut operations, &old[..], 0..old.len(), &new[..], 0..new.len());
    let hunks = operations.into_inner().into_inner().into_grouped_ops(CONTEXT_LINES);
    let hunks: String = hunks.iter().map(|it| hunk(it, &old, &new)).collect();
    if hunks.is_empty() { hunks } else { format!("--- {name}\n+++ {name}\n{hunks}") }
}

fn hunk(operations: &[DiffOp], old: &[&str], new: &[&str]) -> String {
    let (Some(first), Some(last)) = (operations.first(), operations.last()) else {
        return String::new();
    };
    let old_lines = line_numbers(first.old_range().start..last.old_range().end);
    let new_lines = line_numbers(first.new_range().start..last.new_range().end);
    let mut text = format!("@@ -{old_lines} +{new_lines} @@\n");
    for change in operations.iter().flat_map(|it| it.iter_changes(old, new)) {
        text += &format!("{}{}", change.tag(), change.value());
        if !text.ends_with('\n') {
            text += "\n\\ No newline at end of file\n";
        }
    }
    text
}

/// The first line and how many there are. No lines at all are named by the line before them.
fn line_numbers(indices: Range<usize>) -> String {
    match indices.len() {
        0 => format!("{},0", indices.start),
        1 => indices.end.to_string(),
        count => format!("{},{count}", indices.start + 1),
    }
}

/// A program gets the diff byte for byte. A person gets colours, and signs for control characters.
pub(crate) fn print(diff: &str) -> Result<(), Failure> {
    let has_colours = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    if !has_colours && !io::stdout().is_terminal() {
        return output::print(diff);
    }
    let show = |line: &str| {
        let style = match line.chars().next().filter(|_| has_colours) {
            Some('+') => AnsiColor::Green.on_default(),
            Some('-') => AnsiColor::Red.on_default(),
            Some('@') => AnsiColor::Cyan.on_default(),
            _ => Style::new(),
        };
        let cells: Vec<_> = line.split('\t').map(printable).collect();
        format!("{style}{}{style:#}\n", cells.join("\t"))
    };
    output::print(diff.lines().map(show).collect::<String>())
}
