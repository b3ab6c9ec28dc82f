//! Ever larger ranges around a cursor.

use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{TextRange, TextSize};

use crate::Analysis;

impl Analysis<'_> {
    /// The ranges that a selection at `offset` grows through, each inside the next. The last is the
    /// whole file.
    pub fn selection_ranges(&self, offset: TextSize) -> Vec<TextRange> {
        let offset = self.clamp(offset);
        let around = [self.token_before(offset), self.token_after(offset)].into_iter().flatten();
        let best = around.max_by_key(|token| match token.kind() {
            WHITESPACE | NEWLINE => 0,
            kind if kind.is_key() || kind.is_scalar() || matches!(kind, PATH | FILE_NAME) => 2,
            _ => 1,
        });
        let Some(token) = best else { return vec![TextRange::empty(offset)] };
        let (range, one) = (token.text_range(), TextSize::new(1));
        let mut ranges = match token.kind() {
            WHITESPACE | NEWLINE => vec![],
            STRING | QUOTED_KEY => {
                vec![TextRange::new(range.start() + one, range.end() - one), range]
            }
            PATH => {
                let (before, after) = token.text().split_at((offset - range.start()).into());
                let (before, after) = (before.rsplit('.').next(), after.split('.').next());
                let len = |part: Option<&str>| TextSize::of(part.unwrap_or_default());
                vec![TextRange::new(offset - len(before), offset + len(after)), range]
            }
            _ => vec![range],
        };
        ranges.extend(token.parent_ancestors().map(|it| it.text_range()));
        ranges.retain(|it| !it.is_empty() && it.contains_inclusive(offset));
        ranges.dedup();
        ranges
    }
}
