//! Shows a change as a unified diff.

use std::io::{self, IsTerminal};

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use sdcl_edit::FileEdit;
use sdcl_hir::printable;

use crate::output::{self, Failure};

/// A diff that `patch -p0` can apply.
pub(crate) fn unified(edit: &FileEdit) -> String {
    sdcl_diff::unified_diff([edit.source().name(); 2], edit.source().text(), &edit.new_text())
}

/// Whether standard output leads to a terminal that wants colours, perhaps through git's pager.
pub(crate) fn has_colours() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|it| !it.is_empty());
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
        || is_set("GIT_PAGER_IN_USE") && !is_set("NO_COLOR")
}

/// A program gets the diff byte for byte. A person gets colours, and signs for control characters.
pub(crate) fn print(diff: &str) -> Result<(), Failure> {
    let has_colours = has_colours();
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
