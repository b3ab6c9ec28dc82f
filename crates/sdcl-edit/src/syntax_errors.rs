//! Refuses a text that can be neither formatted nor edited.

use std::sync::Arc;

use sdcl_hir::toolkit::vetted_diagnostics;
use sdcl_hir::{Error, ErrorKind, Hir, Options, Problem, Report, Result};
use sdcl_syntax::Diagnostic;

pub(crate) fn has_syntax_error(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|it| it.code().is_syntax_error())
}

/// An error that lists the diagnostics whose meaning is unknown, if there are any.
pub(crate) fn require_syntax(
    diagnostics: &[Diagnostic],
    hir: impl FnOnce() -> Arc<Hir>,
) -> Result<()> {
    if !has_syntax_error(diagnostics) {
        return Ok(());
    }
    let (hir, options) = (hir(), Options::new().allow_files(false));
    let errors = vetted_diagnostics(&hir, &options).filter(|it| it.code().is_syntax_error());
    let report: Report = errors.map(|it| Problem::error(hir.source(), it)).collect();
    Err(Error::from_report(ErrorKind::Document, report))
}
