//! The formatter: one style, no options.

mod printer;

use sdcl_hir::ast::FlatTree;
use sdcl_hir::{Hir, Result, Source};
use sdcl_syntax::{Parse, TextEdit, TextRange, TextSize};

use self::printer::Printer;
use crate::markdown;
use crate::syntax_errors::require_syntax;

/// `text` in the one style. Only layout changes: the value, the comments, the order and every
/// spelling stay.
///
/// ```
/// assert_eq!(sdcl_edit::format("a: { b  1 } # why")?, "# why\na: {\n\tb 1\n}\n");
/// # Ok::<(), sdcl_hir::Error>(())
/// ```
///
/// # Errors
///
/// [`Document`](crate::ErrorKind::Document) if the text has a syntax error.
pub fn format(text: &str) -> Result<String> {
    format_text(text, || Source::new(text))
}

/// Like [`format`](fn@format), with errors that name the file. A Markdown file without SDCL front
/// matter stays as it is.
///
/// # Errors
///
/// [`Document`](crate::ErrorKind::Document) if the text has a syntax error.
pub fn format_source(source: &Source) -> Result<String> {
    if !markdown::holds_sdcl(source) {
        return Ok(source.text().into());
    }
    format_text(source.text(), || source.clone())
}

fn format_text(text: &str, source: impl FnOnce() -> Source) -> Result<String> {
    let (tree, diagnostics) = FlatTree::new(text);
    require_syntax(&diagnostics, || Hir::new(&source()).into())?;
    Ok(Printer::print(tree.pieces(), text, false).out)
}

/// The edits that format the lines that `range` touches, or all lines. `parse` is that of `source`.
/// All lines are formatted too if those of `range` alone would change the meaning of the others.
///
/// # Errors
///
/// [`Document`](crate::ErrorKind::Document) if the text has a syntax error.
///
/// # Panics
///
/// It may, if `parse` is that of another text.
pub fn format_edits(
    source: &Source,
    parse: &Parse,
    range: Option<TextRange>,
) -> Result<Vec<TextEdit>> {
    if !markdown::holds_sdcl(source) {
        return Ok(Vec::new());
    }
    require_syntax(parse.diagnostics(), || Hir::from_parse(source, parse).into())?;
    let tree = FlatTree::from_parse(parse);
    let Printer { out, line_starts, .. } = Printer::print(tree.pieces(), source.text(), true);
    let ends = line_starts.iter().copied().chain([(source.text().len(), out.len())]);
    let lines = [(0, 0)].into_iter().chain(line_starts.iter().copied()).zip(ends);
    let edits = lines.filter_map(|((old_start, new_start), (old_end, new_end))| {
        let line = crate::lines::range(old_start, old_end);
        let touched = |it: TextRange| line.contains(it.start()) || it.contains(line.start());
        let (old, new) = (&source.text()[line], &out[new_start..new_end]);
        let edit = TextEdit::between(old, new).filter(|_| range.is_none_or(touched))?;
        // An editor has no position between a CR and its LF.
        let splits = |at: TextSize| old[..at.into()].ends_with('\r');
        Some(match splits(edit.range().start()) || splits(edit.range().end()) {
            true => TextEdit::replace(line, new),
            false => TextEdit::replace(edit.range() + line.start(), edit.new_text()),
        })
    });
    let edits: Vec<TextEdit> = edits.collect();
    match range.is_some() && !edits.is_empty() && changes_meaning(source.text(), &edits, &out) {
        true => format_edits(source, parse, None),
        false => Ok(edits),
    }
}

/// Whether the text after `edits` would no longer format as `formatted`. A range may change by halves
/// the layout that decides whether a `\"` closes its string, or whose a comment is.
fn changes_meaning(text: &str, edits: &[TextEdit], formatted: &str) -> bool {
    !format(&TextEdit::apply_all(edits, text)).is_ok_and(|it| it == formatted)
}
