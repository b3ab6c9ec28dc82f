//! The style in which new lines are written at a place: that of their neighbours.

use sdcl_hir::ast::{Block, Row};
use sdcl_syntax::TextSize;

use crate::layout::Layout;
use crate::lines::{indentation, line_ending};

/// How the lines around new text are written.
#[derive(Debug, Clone)]
pub(crate) struct Style {
    /// What the first level is indented by, and what each further level adds.
    pub(crate) indentation: String,
    pub(crate) step: String,
    pub(crate) line_ending: &'static str,
    /// Something may follow on the line, so a string may not span lines.
    pub(crate) single_line_strings: bool,
}

impl Style {
    /// The style of the line on which `row` starts.
    pub(crate) fn of_row(text: &str, row: &Row) -> Style {
        Style::at(text, row.block(), row.range().start(), false)
    }

    /// The style of a new line of `block`, like that of `neighbour` or of the block's last row.
    pub(crate) fn for_new_row(text: &str, block: &Block, neighbour: Option<&Row>) -> Style {
        match neighbour.cloned().or_else(|| block.last_row()).filter(Row::starts_line) {
            Some(row) => Style::of_row(text, &row),
            None if block.is_root() => {
                Style { indentation: String::new(), ..Style::at(text, block, 0.into(), false) }
            }
            None => Style::at(text, block, block.range().start(), true),
        }
    }

    /// `lines`, each with its ending, and indented unless it is empty.
    pub(crate) fn lines(&self, lines: impl Iterator<Item = impl AsRef<str>>) -> String {
        let mut text = String::new();
        for line in lines {
            let indentation = if line.as_ref().is_empty() { "" } else { &self.indentation };
            text.extend([indentation, line.as_ref(), self.line_ending]);
        }
        text
    }

    fn at(text: &str, block: &Block, offset: TextSize, one_deeper: bool) -> Style {
        let step = step(text, block);
        let indentation =
            indentation(text, offset).to_owned() + if one_deeper { &step } else { "" };
        Style {
            indentation,
            step,
            line_ending: line_ending(text, offset),
            single_line_strings: false,
        }
    }
}

/// What one level of nesting adds to the indentation: in the nearest block that shows it, or else
/// early in the file.
fn step(text: &str, block: &Block) -> String {
    const MOST_SEARCHED: usize = 500;
    let shown_by = |block: Block| {
        let inner = block.rows().next().filter(|row| !block.is_root() && row.starts_line())?;
        let step = indentation(text, inner.range().start())
            .strip_prefix(indentation(text, block.range().start()))?;
        (!step.is_empty()).then(|| step.to_owned())
    };
    let early = block.root().rows().take(MOST_SEARCHED).filter_map(|it| it.value().into_block());
    block.ancestors().chain(early).find_map(shown_by).unwrap_or_else(|| "\t".into())
}
