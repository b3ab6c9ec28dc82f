//! Applies the fixes that diagnostics carry.

use sdcl_hir::{Options, Source};
use sdcl_syntax::{Diagnostic, TextEdit, TextSize};

/// One fix can uncover another mistake on its line, but never many in a row.
const MOST_PASSES: usize = 8;

/// The text of `source` with every fix applied whose diagnostic `options` report.
///
/// ```
/// use sdcl_hir::{Options, Source};
///
/// let fixed = sdcl_edit::fix(&Source::new("ports = [80, 443]\n"), &Options::new());
/// assert_eq!(fixed, "ports: [80 443]\n");
/// ```
pub fn fix(source: &Source, options: &Options) -> String {
    let mut text = source.text().to_owned();
    for _ in 0..MOST_PASSES {
        let parse = sdcl_syntax::parse(&text);
        let reported =
            parse.diagnostics().iter().filter(|it| options.severity(it.class()).is_some());
        let mut fixes: Vec<_> =
            reported.filter_map(Diagnostic::fix).map(|fix| fix.edits()).collect();
        fixes.sort_by_key(|edits| edits.first().map(|it| it.range().start()));
        let mut edits: Vec<TextEdit> = Vec::new();
        for fix in fixes {
            let taken = edits.last().map_or(TextSize::new(0), |it| it.range().end());
            if fix.first().is_some_and(|it| it.range().start() >= taken) {
                edits.extend_from_slice(fix);
            }
        }
        if edits.is_empty() {
            break;
        }
        text = TextEdit::apply_all(&edits, &text);
    }
    text
}
