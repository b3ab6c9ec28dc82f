//! Finds a plainly written path in the tree alone, so that an edit of a large file lowers nothing.

use sdcl_hir::{KeyPath, Result, Segment};
use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::rowan::{GreenNodeData, NodeOrToken};
use sdcl_syntax::{TextSize, literal};

use super::{Place, Slot, new_keys};
use crate::Document;
use crate::row::Row;

/// Gives up wherever a merge, a reference or a second spelling could have a say, unless told to `ignore_merges`.
pub(super) fn written_place(
    doc: &Document,
    path: &KeyPath,
    ignore_merges: bool,
) -> Option<Result<Place>> {
    let root = doc.parse().syntax();
    let mut slot: Option<Slot> = None;
    for (position, segment) in path.segments().iter().enumerate() {
        let mut rest = Some(segment.clone());
        while let Some(segment) = rest.take() {
            let block = match &slot {
                Some(slot) => slot.row.as_ref()?.value().into_node()?,
                None => root.clone(),
            };
            let (offset, key) = match (&segment, block.kind()) {
                (Segment::Index(index), LIST) => (item_offset(block.green(), *index)?, None),
                (Segment::Key(text) | Segment::Dotted(text), SECTION | SOURCE_FILE) => {
                    let found = scan(
                        block.green(),
                        text,
                        matches!(segment, Segment::Dotted(_)),
                        ignore_merges,
                    )?;
                    let Some((offset, len)) = found.entry else {
                        let missing = [segment.clone()]
                            .into_iter()
                            .chain(path.segments()[position + 1..].iter().cloned());
                        let keys = new_keys(path, &missing.collect(), found.has_dotted_sibling)?;
                        return Some(keys.map(|keys| Place::Missing { section: block, keys }));
                    };
                    rest = text.get(len + 1..).map(|it| Segment::Dotted(it.into()));
                    (offset, Some(text[..len].to_owned()))
                }
                _ => return None,
            };
            let row = Row::at(&root, block.text_range().start() + offset);
            slot = Some(Slot { block, key, row, merge: None });
        }
    }
    Some(Ok(slot.map_or(Place::Root, Place::At)))
}

#[derive(Default)]
struct Scan {
    /// The offset of the one entry that the text can go on with, and the length of its key.
    entry: Option<(TextSize, usize)>,
    /// Some key starts with the text's first part and a dot.
    has_dotted_sibling: bool,
}

fn scan(section: &GreenNodeData, text: &str, dotted: bool, ignore_merges: bool) -> Option<Scan> {
    let first_part = text.find('.').filter(|_| dotted).map(|dot| &text[..=dot]);
    let mut found = Scan::default();
    let mut offset = TextSize::new(0);
    let mut after_merge = false;
    for child in section.children() {
        let start = offset;
        offset += child.text_len();
        let NodeOrToken::Node(statement) = child else { continue };
        let Some(key) =
            statement.children().next()?.into_token().filter(|_| statement.kind() == ENTRY.into())
        else {
            let inserts = statement.children().any(|it| it.kind() == L_PAREN2.into());
            if (found.entry.is_some() || inserts) && !ignore_merges {
                return None;
            }
            after_merge = !ignore_merges;
            continue;
        };
        let key = literal::decode_key(key.text());
        found.has_dotted_sibling |= first_part.is_some_and(|part| key.starts_with(part));
        if text
            .strip_prefix(&*key)
            .is_some_and(|rest| rest.is_empty() || dotted && rest.starts_with('.'))
        {
            if found.entry.is_some() {
                return None;
            }
            found.entry = Some((start, key.len()));
        }
    }
    // Only a longer key could come from the merges above an entry, and none is longer than the text.
    (!after_merge || found.entry.is_some_and(|(_, len)| len == text.len())).then_some(found)
}

fn item_offset(list: &GreenNodeData, index: i64) -> Option<TextSize> {
    let is_item = |kind| SyntaxKind::from_raw(kind).is_value();
    let len = || list.children().filter(|it| is_item(it.kind())).count() as i64;
    let mut items_before = if index < 0 { index + len() } else { index };
    let mut offset = TextSize::new(0);
    for child in list.children() {
        if is_item(child.kind()) {
            if items_before == 0 {
                return Some(offset);
            }
            items_before -= 1;
        }
        offset += child.text_len();
    }
    None
}
