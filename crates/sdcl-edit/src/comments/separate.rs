//! Sets comments apart with a blank line where an edit would otherwise give them another owner.

use foldhash::HashMap;
use sdcl_hir::ast::{AstNode, Block};
use sdcl_syntax::{SyntaxToken, TextEdit, TextRange, TextSize};

use super::Gap;
use crate::changes::Shift;
use crate::lines::{line_ending, line_start, next_line};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Role {
    Trailing,
    Alone,
    Above,
    /// It comes with the new text of this edit, and so with its own row.
    New(usize),
}

/// What the comments around some edits are before those are made, by their offsets.
pub(crate) struct Roles(HashMap<TextSize, Role>);

impl Roles {
    /// `orphans` are the comments whose rows the edits remove.
    pub(crate) fn around(
        text: &str,
        root: &Block,
        edits: &[TextEdit],
        orphans: &[TextRange],
    ) -> Roles {
        let mut roles = HashMap::default();
        for gap in gaps_around(text, root, edits.iter().map(TextEdit::range)) {
            let lists = [
                (gap.trailing, Role::Trailing),
                (gap.alone, Role::Alone),
                (gap.above, Role::Above),
            ];
            for (comments, role) in lists {
                roles.extend(comments.iter().map(|it| (it.start(), role)));
            }
        }
        roles.extend(orphans.iter().map(|it| (it.start(), Role::Alone)));
        Roles(roles)
    }

    /// The blank lines that `text`, the result of `edits`, needs for those roles to hold.
    pub(crate) fn separators(&self, text: &str, root: &Block, edits: &[TextEdit]) -> Vec<TextEdit> {
        let mut shift = Shift::default();
        let written = |edit: &TextEdit| {
            let start = shift.apply(edit.range().start());
            shift.add(edit);
            TextRange::at(start, TextSize::of(edit.new_text()))
        };
        let written: Vec<TextRange> = edits.iter().map(written).collect();
        let role_of = |comment: &TextRange| {
            let at = comment.start();
            let old_offset = match written.partition_point(|it| it.start() <= at).checked_sub(1) {
                Some(last) if written[last].contains(at) => return Some(Role::New(last)),
                Some(last) => at - written[last].end() + edits[last].range().end(),
                None => at,
            };
            self.0.get(&old_offset).copied()
        };
        let mut lines = Vec::new();
        for gap in gaps_around(text, root, written.iter().copied()) {
            lines.extend(lines_to_set_off(text, &gap, role_of));
        }
        lines.sort_unstable();
        lines.dedup();
        lines.into_iter().map(|it| TextEdit::insert(it, line_ending(text, it))).collect()
    }
}

/// The starts of the lines in `gap` that need a blank line above them.
fn lines_to_set_off(
    text: &str,
    gap: &Gap,
    role_of: impl Fn(&TextRange) -> Option<Role>,
) -> Vec<TextSize> {
    let was_alone = |it: &&TextRange| role_of(it) == Some(Role::Alone);
    let first_role = gap.trailing.first().and_then(&role_of);
    let is_stranger = |it: &TextRange| role_of(it).is_some_and(|it| Some(it) != first_role);
    let kept = gap.trailing.iter().position(is_stranger).filter(|&it| it > 0);
    let strangers = &gap.trailing[kept.unwrap_or(gap.trailing.len())..];
    let mut lines = Vec::from_iter(strangers.first().map(|it| line_start(text, it.start())));

    // Once they are set off from the trailing comment, the strangers too stand above the next row.
    let reach_row = gap.touching >= strangers.len() + gap.alone.len() + gap.above.len();
    let mut above = strangers.iter().filter(|_| reach_row).chain(&gap.above);
    lines.extend(above.rfind(was_alone).map(|it| next_line(text, it.end())));

    if let Some(header) = gap.header() {
        let alone = header.iter().rposition(|it| was_alone(&it)).map_or(0, |it| it + 1);
        lines.extend(gap.end_of_true_header(text, alone));
    }
    lines
}

/// The gaps in which `ranges`, which are in order, start or end.
fn gaps_around(
    text: &str,
    root: &Block,
    ranges: impl Iterator<Item = TextRange>,
) -> impl Iterator<Item = Gap> {
    let mut seen = None;
    ranges.flat_map(|it| [it.start(), it.end()]).filter_map(move |offset| {
        if seen.is_some_and(|end| offset <= end) {
            return None;
        }
        let byte_before = offset.checked_sub(1.into()).map(|it| TextRange::new(it, offset));
        let token = byte_before.and_then(|it| root.syntax().covering_element(it).into_token());
        let previous =
            std::iter::successors(token, SyntaxToken::prev_token).find(|it| !it.kind().is_trivia());
        let start = previous.map_or(0.into(), |it| it.text_range().end());
        let gap = Gap::at(text, start);
        seen = Some(gap.end);
        Some(gap)
    })
}
