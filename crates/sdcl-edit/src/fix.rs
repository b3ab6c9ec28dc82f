//! Applies the fixes that diagnostics carry.

use std::sync::Arc;

use sdcl_hir::toolkit::vetted_diagnostics;
use sdcl_hir::{Hir, Options, Source};
use sdcl_syntax::{Class, Diagnostic, MAX_DIAGNOSTICS, TextEdit, TextRange, TextSize, codes};

use crate::changes::{Changes, Shift};
use crate::comments::with_comments_aligned;
use crate::lines::{line_start, next_line};
use crate::markdown;

/// One fix can uncover another mistake on its line, but never many in a row.
const MOST_PASSES: usize = 12;

/// The text of `source` with each mistake repaired that `options` report and that has one reading.
/// A line with `=` or commas is repaired whole or not at all, and a Markdown file without SDCL
/// front matter stays as it is.
///
/// ```
/// use sdcl_hir::{Options, Source};
///
/// let fixed = sdcl_edit::fix(&Source::new("ports = [80, 443]\n"), &Options::new());
/// assert_eq!(fixed, "ports: [80 443]\n");
/// ```
pub fn fix(source: &Source, options: &Options) -> String {
    let mut text = source.text().to_owned();
    if !markdown::holds_sdcl(source) {
        return text;
    }
    let diagnose = |text: &str| {
        Vec::from_iter(vetted_diagnostics(&Arc::new(Hir::new(&source.with_text(text))), options))
    };
    // What is a line and what is a comment come first, so that the rest can keep both as they are.
    let mut diagnostics = diagnose(&text);
    for code in [codes::CR_LINE_ENDINGS, codes::FOREIGN_COMMENT] {
        let edits = fixes(diagnostics.iter().filter(|it| it.code() == code));
        if !edits.is_empty() {
            text = TextEdit::apply_all(&edits, &text);
            diagnostics = diagnose(&text);
        }
    }
    let foreign = foreign_lines(&text, &diagnostics);
    // Each pass must know every mistake of the lines that it repairs.
    let mut known = end_of_known_lines(&text, &diagnostics);
    let (mut fixed, mut changes) = (text.clone(), Changes::default());
    for _ in 0..MOST_PASSES {
        // A word may spell a key that is still joined to its value, so keys are brought out first.
        let frees_key = |it: &&Diagnostic| {
            [codes::WRONG_SEPARATOR, codes::INVALID_CHARACTER].contains(&it.code())
        };
        let repairable = diagnostics.iter().filter(|it| it.range().start() <= known);
        let mut edits = fixes(repairable.clone().filter(frees_key));
        if edits.is_empty() {
            edits = fixes(repairable);
        }
        if edits.is_empty() {
            break;
        }
        changes.record(&fixed, &edits);
        fixed = TextEdit::apply_all(&edits, &fixed);
        diagnostics = diagnose(&fixed);
        let mut shift = Shift::default();
        edits.iter().for_each(|it| shift.add(it));
        known = shift.apply(known);
    }
    let edits = without_half_repaired(changes.edits(&fixed), &foreign, &diagnostics);
    TextEdit::apply_all(&with_comments_aligned(&text, edits), &text)
}

/// Where the last line ends of which no diagnostic can have been left out for their number.
fn end_of_known_lines(text: &str, diagnostics: &[Diagnostic]) -> TextSize {
    let of_parser = diagnostics.iter().filter(|it| it.code() != sdcl_hir::codes::DUPLICATE_KEY);
    let last_kept =
        |class| of_parser.clone().filter(|it| it.class() == class).nth(MAX_DIAGNOSTICS - 1);
    let classes = [Class::Error, Class::Layout, Class::Addition, Class::Warning];
    let first_gap = classes.into_iter().filter_map(last_kept).map(|it| it.range().start()).min();
    first_gap.map_or(TextSize::of(text), |it| {
        line_start(text, it).checked_sub(1.into()).unwrap_or_default()
    })
}

/// The edits of the fixes of `diagnostics`, but for those that overlap an earlier one.
fn fixes<'d>(diagnostics: impl Iterator<Item = &'d Diagnostic>) -> Vec<TextEdit> {
    let mut fixes = Vec::from_iter(diagnostics.filter_map(Diagnostic::fix).map(|it| it.edits()));
    fixes.sort_by_key(|edits| edits.first().map(|it| it.range().start()));
    let mut edits: Vec<TextEdit> = Vec::new();
    for fix in fixes {
        let taken = edits.last().map_or(TextSize::new(0), |it| it.range().end());
        if fix.first().is_some_and(|it| it.range().start() >= taken) {
            edits.extend_from_slice(fix);
        }
    }
    edits
}

/// The lines with another language's `=` or commas. With only those gone, a line such as
/// `[New York, Paris]` would say less than before.
fn foreign_lines(text: &str, diagnostics: &[Diagnostic]) -> Vec<TextRange> {
    let mut lines: Vec<TextRange> = Vec::new();
    for diagnostic in
        diagnostics.iter().filter(|it| [codes::WRONG_SEPARATOR, codes::COMMA].contains(&it.code()))
    {
        let at = diagnostic.range().start();
        if lines.last().is_none_or(|it| it.end() <= at) {
            lines.push(TextRange::new(line_start(text, at), next_line(text, at)));
        }
    }
    lines
}

/// `edits` without those of the `lines` that they leave with a mistake, or with a doubt of what the
/// other language meant. `left` are the diagnostics after all the edits.
fn without_half_repaired(
    edits: Vec<TextEdit>,
    lines: &[TextRange],
    left: &[Diagnostic],
) -> Vec<TextEdit> {
    let counts = |it: &&Diagnostic| match it.class() {
        Class::Error => it.code().is_syntax_error() && it.code() != codes::UNBALANCED_BRACKET,
        _ => [codes::DOUBTFUL_BACKSLASH, codes::LEADING_ZEROS, codes::SUSPICIOUS_KEY]
            .contains(&it.code()),
    };
    let left = Vec::from_iter(left.iter().filter(counts).map(|it| it.range().start()));
    let (mut edits, mut kept, mut shift) =
        (edits.into_iter().peekable(), Vec::new(), Shift::default());
    for line in lines {
        let mut take_until = |end: TextSize| {
            let taken =
                Vec::from_iter(std::iter::from_fn(|| edits.next_if(|it| it.range().start() < end)));
            taken.iter().for_each(|it| shift.add(it));
            (taken, shift.apply(end))
        };
        let (before, start) = take_until(line.start());
        let (own, end) = take_until(line.end());
        let is_whole = left.get(left.partition_point(|&it| it < start)).is_none_or(|&it| it >= end);
        kept.extend(before.into_iter().chain(own.into_iter().filter(|_| is_whole)));
    }
    kept.extend(edits);
    kept
}
