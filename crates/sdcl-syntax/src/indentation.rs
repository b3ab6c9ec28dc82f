//! Sums wrongly indented lines up into few diagnostics.

use text_size::TextRange;

use crate::{Diagnostic, MAX_DIAGNOSTICS, codes};

/// A wrongly indented line. Lines are kept apart until the end, so a reparse can replace some.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Misindent {
    /// The line, with its line ending.
    pub(crate) line: TextRange,
    /// What to mark: the indentation, or the first character if there is none.
    pub(crate) mark: TextRange,
    pub(crate) fault: Fault,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fault {
    Spaces,
    Tabs { expected: u32, found: u32 },
}

/// One diagnostic for all lines with spaces, and one for each run of lines with the wrong tabs.
pub(crate) fn diagnose(lines: &[Misindent], out: &mut Vec<Diagnostic>) {
    let mut spaced = lines.iter().filter(|line| line.fault == Fault::Spaces);
    if let Some(first) = spaced.next() {
        let message = format!("indented with spaces, not tabs{}", and_more(spaced.count()));
        out.push(Diagnostic::new(codes::INDENTATION, first.mark, message));
    }
    let same_run = |a: &Misindent, b: &Misindent| {
        a.line.end() == b.line.start() && a.fault != Fault::Spaces && b.fault != Fault::Spaces
    };
    for run in
        lines.chunk_by(same_run).filter(|it| it[0].fault != Fault::Spaces).take(MAX_DIAGNOSTICS)
    {
        if let Fault::Tabs { expected, found } = run[0].fault {
            let tabs = if expected == 1 { "tab" } else { "tabs" };
            let more = and_more(run.len() - 1);
            let message = format!("expected {expected} {tabs} of indentation, found {found}{more}");
            out.push(Diagnostic::new(codes::INDENTATION, run[0].mark, message));
        }
    }
}

fn and_more(lines: usize) -> String {
    match lines {
        0 => String::new(),
        1 => " (here and on 1 more line)".into(),
        _ => format!(" (here and on {lines} more lines)"),
    }
}

/// The width of one line is asked for again and again, so a huge indentation must not cost its length.
const LONGEST: usize = 8 * crate::MAX_DEPTH;

/// How far an indentation reaches, for comparing lines that may mix tabs and spaces.
#[inline]
pub(crate) fn width(indentation: &str) -> usize {
    let blanks = indentation.bytes().take(LONGEST).take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.map(|byte| if byte == b'\t' { width_of_tabs(1) } else { 1 }).sum()
}

#[inline]
pub(crate) fn width_of_tabs(tabs: usize) -> usize {
    4 * tabs.min(LONGEST)
}
