//! Links each element of a side to the same one of the base and of the other side.

use similar::DiffTag;

use super::{Blocks, Link, Links};
use crate::merge::layout::Block;
use crate::merge::three::Side;
use crate::prose::comments;
use crate::sequence::{self, Stretch};

pub(super) fn links(blocks: &Blocks<'_, '_>) -> Links {
    let origins = Side::BOTH.map(|side| origins(blocks, side));
    Side::BOTH.map(|side| {
        let mut in_other = vec![None; blocks.blocks.base.len()];
        for (at, origin) in origins[side.other()].iter().enumerate() {
            if let Some(origin) = *origin {
                in_other[origin] = Some(at);
            }
        }
        let link = |&base: &Option<usize>| Link {
            base,
            other: base.and_then(|it| in_other[it]),
            yields: false,
        };
        origins[side].iter().map(link).collect()
    })
}

/// A row is known by itself. A line that stands alone is known by the rows around it.
fn origins(blocks: &Blocks<'_, '_>, side: Side) -> Vec<Option<usize>> {
    let (old, new) = (&blocks.blocks.base, &blocks.blocks[side]);
    let old_rows = Vec::from_iter((0..old.len()).filter_map(|at| Some((old.node(at)?.id(), at))));
    let origin = |at: usize| {
        let id = blocks.inputs.matchings[side].old_of(new.node(at)?)?;
        old_rows.binary_search_by_key(&id, |it| it.0).ok().map(|it| old_rows[it].1)
    };
    let mut origins = Vec::from_iter((0..new.len()).map(origin));
    let unmoved = sequence::unmoved(origins.iter().copied());
    for stretch in sequence::stretches(&unmoved, (old.len(), new.len())) {
        pair_lone_lines(old, new, stretch, &mut origins);
    }
    origins
}

fn pair_lone_lines(
    old: &Block<'_>,
    new: &Block<'_>,
    stretch: Stretch,
    origins: &mut [Option<usize>],
) {
    let froms = Vec::from_iter(stretch.old.filter(|&it| old.node(it).is_none()));
    let tos = Vec::from_iter(stretch.new.filter(|&it| new.node(it).is_none()));
    if froms.is_empty() || tos.is_empty() {
        return;
    }
    let (old_words, new_words) = (words(old, &froms), words(new, &tos));
    if old_words == new_words {
        return froms.into_iter().zip(tos).for_each(|(from, to)| origins[to] = Some(from));
    }
    for step in sequence::steps(&old_words, &new_words) {
        // Blank lines have no words. A comment in the place of another is that one, changed.
        let pairs_up = |words: &Vec<&str>| step.tag() == DiffTag::Equal || !words.is_empty();
        let olds = step.old_range().filter(|&it| pairs_up(&old_words[it]));
        for (from, to) in olds.zip(step.new_range().filter(|&it| pairs_up(&new_words[it]))) {
            origins[tos[to]] = Some(froms[from]);
        }
    }
}

fn words<'t>(block: &Block<'t>, positions: &[usize]) -> Vec<Vec<&'t str>> {
    positions.iter().map(|&it| comments(block.element(it).lines()).collect()).collect()
}
