//! Shows a change as a unified diff.

use std::io::{self, IsTerminal};

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use sdcl_edit::FileEdit;
use sdcl_hir::printable;
use similar::TextDiff;

use crate::output::{self, Failure};

/// A diff that `patch -p0` can apply.
pub(crate) fn unified(edit: &FileEdit) -> String {
    let name = printable(edit.source().name());
    // `patch` ends a name at its first blank, unless a tab follows it.
    let name = if name.contains(' ') { name + "\t" } else { name };
    let new = edit.new_text();
    // Only LF ends a line, here as for `patch`.
    let lines = |text| -> Vec<&str> { str::split_inclusive(text, '\n').collect() };
    let (old, new) = (lines(edit.source().text()), lines(&new));
    TextDiff::configure()
        .newline_terminated(true)
        .diff_slices(&old, &new)
        .unified_diff()
        .header(&name, &name)
        .to_string()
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
