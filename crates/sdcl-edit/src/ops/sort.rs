//! Orders the keys of sections, and the items of lists.

mod list;

use std::cmp::Reverse;

use foldhash::HashMap;
use sdcl_hir::ast::{AstNode, Block, Row};
use sdcl_hir::{KeyPath, Result, Role};
use sdcl_syntax::{MAX_DEPTH, TextEdit, TextSize};

use super::shift;
use crate::draft::Draft;
use crate::layout::{has_blank_line, is_row};
use crate::refusal::refusal;
use crate::revision::Revision;

/// `by` is the key that orders the sections of a list.
pub(super) fn sort(
    draft: &mut Draft<'_>,
    mut paths: Vec<KeyPath>,
    is_recursive: bool,
    by: Option<&str>,
) -> Result<()> {
    // The deepest go first, since the order of a list changes the paths into it.
    paths.sort_by_key(|it| Reverse(it.segments().len()));
    for paths in paths.chunk_by(|a, b| a.segments().len() == b.segments().len()) {
        let blocks = draft.doc.for_each(paths, Revision::block_of)?;
        let (lists, sections): (Vec<_>, Vec<_>) =
            paths.iter().zip(blocks).partition(|it| it.1.is_list());
        if let Some((path, _)) = sections.first().filter(|_| by.is_some()) {
            let help = "a section is always sorted by key; remove `--by` (`Edit::by`)";
            return Err(refusal("it is not a list").with_help(help).with_path((*path).clone()));
        }
        if by.is_some() || !is_recursive {
            list::sort(draft, lists.iter().map(|it| it.0), by)?;
        }
        sort_keys(draft, paths, is_recursive)?;
    }
    Ok(())
}

fn sort_keys(draft: &mut Draft<'_>, paths: &[KeyPath], is_recursive: bool) -> Result<()> {
    // A level at a time, so that no row moves while the block around it does.
    for depth in 0..=if is_recursive { MAX_DEPTH } else { 0 } {
        let mut blocks = draft.doc.for_each(paths, Revision::block_of)?;
        for _ in 0..depth {
            let inner = blocks.iter().flat_map(Block::rows);
            blocks = inner.filter_map(|it| it.value().into_block()).collect();
        }
        if blocks.is_empty() {
            break;
        }
        let inserted_keys = inserted_keys(draft);
        let groups = blocks.iter().flat_map(|it| groups(it, &inserted_keys));
        draft.step(Vec::from_iter(groups.flat_map(|it| in_order(draft.text(), &it))));
    }
    Ok(())
}

/// The key that each insertion adds, by its offset.
fn inserted_keys(draft: &Draft<'_>) -> HashMap<TextSize, String> {
    let mut resolver = draft.doc.resolver();
    let references = resolver.node(resolver.root()).references_in_file();
    let insertions =
        references.filter(|it| it.reference().is_some_and(|it| it.role() == Role::Insertion));
    let insertions: Vec<_> = insertions.map(|it| (it.id(), it.range().start())).collect();
    let with_key = |(id, offset)| Some((offset, resolver.inserted_key(id)?));
    insertions.into_iter().filter_map(with_key).collect()
}

/// The runs of rows with keys that neither a blank line nor a merge divides.
fn groups(block: &Block, inserted_keys: &HashMap<TextSize, String>) -> Vec<Vec<(String, Row)>> {
    let (mut groups, mut group) = (Vec::new(), Vec::new());
    for element in
        block.syntax().children_with_tokens().filter(|it| is_row(it) || has_blank_line(it))
    {
        let with_key = |row: Row| {
            let inserted =
                || inserted_keys.get(&row.range().start()).filter(|_| row.is_directive());
            Some((row.key().or_else(|| inserted().cloned())?, row))
        };
        match Row::cast(element).and_then(with_key) {
            Some(row) => group.push(row),
            None if group.is_empty() => {}
            None => groups.push(std::mem::take(&mut group)),
        }
    }
    groups.push(group);
    groups
}

fn in_order(text: &str, group: &[(String, Row)]) -> Vec<TextEdit> {
    let mut sorted = Vec::from_iter(group);
    sorted.sort_by(|a, b| a.0.cmp(&b.0));
    let moved = group.iter().zip(sorted).filter(|((_, place), (_, row))| place != row);
    moved.map(|((_, place), (_, row))| shift::in_place_of(text, place, row)).collect()
}
