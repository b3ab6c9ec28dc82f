//! Which comments of a row may be about more than that row, so that removing it must leave them.

use sdcl_hir::ast::Row;
use sdcl_syntax::SyntaxElement;

use crate::layout::{Layout, has_blank_line, is_row};
use crate::lines::line_start;

/// What becomes of the comment lines above a row that is removed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Fate {
    /// They are only the row's.
    Go,
    /// They stay, and are nobody's.
    StandAlone,
    /// They stay, and go on heading their group.
    HeadGroup,
}

/// `stays` tells which other rows are not removed with this one.
pub(super) fn fate_of_comments_above(text: &str, row: &Row, stays: impl Fn(&Row) -> bool) -> Fate {
    let Some(first) = row.comments(text).above.first().map(|it| it.start()) else {
        return Fate::Go;
    };
    let (next, previous): (Step, Step) =
        (SyntaxElement::next_sibling_or_token, SyntaxElement::prev_sibling_or_token);
    let may_be_heading = in_group(row, previous).next().is_none()
        && in_group(row, next).all(|it| it.comments(text).is_empty())
        && in_group(row, next).any(|it| stays(&it));
    let has_other_group =
        |step| beside(row, step).skip_while(|it| !has_blank_line(it)).any(|it| is_row(&it));
    let opens_file = matches!(&text[..line_start(text, first).into()], "" | "\u{FEFF}");
    match may_be_heading {
        true if has_other_group(previous) || has_other_group(next) => Fate::HeadGroup,
        true => Fate::StandAlone,
        false if opens_file => Fate::StandAlone,
        false => Fate::Go,
    }
}

type Step = fn(&SyntaxElement) -> Option<SyntaxElement>;

fn beside(row: &Row, step: Step) -> impl Iterator<Item = SyntaxElement> {
    std::iter::successors(step(row.syntax()), step)
}

/// The rows on one side of `row` with no blank line between.
fn in_group(row: &Row, step: Step) -> impl Iterator<Item = Row> {
    beside(row, step).take_while(|it| !has_blank_line(it)).filter_map(Row::cast)
}
