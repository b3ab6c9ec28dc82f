//! Parses again only the lines that an edit touched.
//!
//! The lines of the innermost block around the edit are read in place of the old ones. Whenever
//! anything outside them could have a say, the next block out is tried, and last the whole text.
//! While the brackets don't pair up, both passes are repaired in this way.

mod lines;
mod splice;

use std::sync::Arc;

use rowan::GreenNode;
use text_size::{TextRange, TextSize};

use self::lines::{Hints, Lines};
use crate::SyntaxKind::*;
use crate::findings::Findings;
use crate::parse::Pass;
use crate::{Diagnostic, Parse, SyntaxNode, TextEdit, codes, parse};

/// A parse that differs from the one before only in some whole lines of one block.
#[derive(Debug)]
pub struct Reparsed {
    /// The new parse.
    pub parse: Parse,
    /// Where that section or list was; `None` for the root.
    pub block: Option<TextRange>,
    /// Where the lines were.
    pub range: TextRange,
    /// Their text as it was.
    pub old_text: String,
    /// What stands there now, under a stand-in for the block.
    pub lines: GreenNode,
}

/// The lines around an edit, read anew.
struct Repair {
    lines: Lines,
    old_text: String,
    children: GreenNode,
    /// Those of the whole text, not summed up yet.
    findings: Findings,
}

impl Parse {
    /// The parse of the text after `edit`. It equals a full parse, and shares with this one the
    /// green nodes that the edit did not touch.
    ///
    /// The cost is that of the edited lines plus the children of the blocks around them. It is that
    /// of a full parse where far text may have a say: when the edit changes how brackets pair up,
    /// while a `---` is misplaced or a conflict is left, beside a line that looks like a conflict
    /// marker, below an unterminated string, and for some edits of line 1 or of a line ending. The
    /// same holds for a text with 100,000 diagnostics.
    ///
    /// # Panics
    ///
    /// If the edit's range is not on character boundaries of the text.
    #[must_use]
    pub fn reparse(&self, edit: &TextEdit) -> Parse {
        self.reparse_lines(edit).map(|it| it.parse).unwrap_or_else(|| {
            let mut text = self.green().to_string();
            edit.apply(&mut text);
            parse(&text)
        })
    }

    /// Like [`reparse`](Parse::reparse), but `None` where that takes a full parse.
    #[doc(hidden)]
    pub fn reparse_lines(&self, edit: &TextEdit) -> Option<Reparsed> {
        let len = self.green().text_len();
        if edit.range().end() > len
            || len.checked_add(edit.new_text().len().try_into().ok()?).is_none()
        {
            return None;
        }
        let (repair, first_pass) = match &self.first_pass {
            None => {
                (self.last_pass.repair(edit, None, |it| it.findings.unpaired.is_empty())?, None)
            }
            Some(old) => {
                let repair = old.repair(edit, None, |it| !it.findings.unpaired.is_empty())?;
                let new = Pass {
                    green: repair.root(),
                    findings: Arc::new(repair.findings.of_first_pass()),
                };
                let hints = Hints { old: &old.findings.suspects, new: &new.findings.suspects };
                // A fix that was dropped for being one of several can't be brought back.
                let faults = self.last_pass.findings.bracket_faults();
                let is_sound = |it: &Repair| it.findings.bracket_faults() >= faults;
                (self.last_pass.repair(edit, Some(hints), is_sound)?, Some(new))
            }
        };
        let green = repair.root();
        let Repair { lines, old_text, children, findings } = repair;
        let last_pass = Pass { green, findings: Arc::new(findings.of_last_pass()) };
        Some(Reparsed {
            parse: Parse { last_pass, first_pass },
            block: (lines.block.kind() != SOURCE_FILE).then(|| lines.block.text_range()),
            range: lines.range,
            old_text,
            lines: children,
        })
    }
}

impl Pass {
    fn repair(
        &self,
        edit: &TextEdit,
        hints: Option<Hints<'_>>,
        is_sound: impl Fn(&Repair) -> bool,
    ) -> Option<Repair> {
        /// So much may be read in vain even in a small text.
        const LEAST_BUDGET: u32 = 4096;
        if self.findings.may_be_incomplete() {
            return None;
        }
        let root = SyntaxNode::new_root(self.green.clone());
        let mut budget = TextSize::new((u32::from(self.green.text_len()) / 4).max(LEAST_BUDGET));
        let around = root.covering_element(edit.range()).ancestors();
        let blocks = around.filter(|it| matches!(it.kind(), SECTION | LIST | SOURCE_FILE));
        let candidates = blocks.filter_map(|it| Lines::around(it, edit, &self.findings, hints));
        for lines in candidates {
            budget = budget.checked_sub(lines.range.len())?;
            if let Some(repair) = self.repair_lines(lines, edit, hints) {
                let is_whole = !repair.findings.may_be_incomplete();
                return (is_whole && is_sound(&repair)).then_some(repair);
            }
        }
        None
    }

    fn repair_lines(
        &self,
        lines: Lines,
        edit: &TextEdit,
        hints: Option<Hints<'_>>,
    ) -> Option<Repair> {
        let moved = |range: TextRange| range + TextSize::of(edit.new_text()) - edit.range().len();
        let is_tied_to_lines = |it: &Diagnostic| {
            let mut labels = it.labels().iter().map(|it| it.range().start());
            !lines.owned.contains(it.range().start()) && labels.any(|it| lines.range.contains(it))
        };
        if self.findings.diagnostics.iter().any(|it| reaches_far(it) || is_tied_to_lines(it))
            || self.findings.lone_quotes.first().is_some_and(|&it| it < lines.owned.start())
            || hints.is_some_and(|it| !it.agree_outside(lines.owned, moved))
        {
            return None;
        }
        let old_text = lines.text()?;
        let (children, found) = lines.parse(&old_text, edit, hints)?;
        if found.diagnostics.iter().any(reaches_far) {
            return None;
        }
        let findings = self.findings.spliced(lines.owned, found, lines.range.start(), moved);
        Some(Repair { lines, old_text, children, findings })
    }
}

impl Repair {
    fn root(&self) -> GreenNode {
        splice::root_with(&self.lines.block, self.lines.children.clone(), &self.children)
    }
}

/// Whether a fault depends on lines at any distance, as a misplaced `---` pairs up with another.
fn reaches_far(diagnostic: &Diagnostic) -> bool {
    use codes::{CONFLICT_MARKER, CR_LINE_ENDINGS, FRONT_MATTER, TOO_DEEP, TOO_LARGE};
    [FRONT_MATTER, CONFLICT_MARKER, TOO_DEEP, CR_LINE_ENDINGS, TOO_LARGE]
        .contains(&diagnostic.code())
}
