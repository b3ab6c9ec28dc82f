//! Orders the keys of sections.

use foldhash::HashMap;
use sdcl_hir::{KeyPath, Result, Role};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxNode, TextEdit, TextSize};

use super::{shift, written_block};
use crate::refusal::refusal;
use crate::row::{Row, has_blank_line, is_row};
use crate::transaction::Transaction;

pub(super) fn sort(tx: &mut Transaction<'_>, path: &KeyPath, is_recursive: bool) -> Result<()> {
    let block = written_block(tx.doc, path)?;
    if block.kind() == LIST && !is_recursive {
        return Err(refusal("it is a list, whose order is part of its value")
            .with_help("a recursive sort orders the sections in it"));
    }
    let sorter = Sorter { text: tx.text(), is_recursive, inserted_keys: inserted_keys(tx) };
    tx.step(sorter.block(&block));
    Ok(())
}

/// The key that each insertion adds, by its offset.
fn inserted_keys(tx: &Transaction<'_>) -> HashMap<TextSize, String> {
    let Some(mut resolver) = tx.may_have_references().then(|| tx.doc.resolver()) else {
        return HashMap::default();
    };
    let references = resolver.node(resolver.root()).references_in_file();
    let insertions =
        references.filter(|it| it.reference().is_some_and(|it| it.role() == Role::Insertion));
    let insertions: Vec<_> = insertions.map(|it| (it.id(), it.range().start())).collect();
    let with_key = |(id, offset)| Some((offset, resolver.inserted_key(id)?));
    insertions.into_iter().filter_map(with_key).collect()
}

struct Sorter<'t> {
    text: &'t str,
    is_recursive: bool,
    inserted_keys: HashMap<TextSize, String>,
}

/// A row of a group, with the edits that sort what is inside it.
struct Member {
    key: String,
    row: Row,
    inner: Vec<TextEdit>,
}

impl Sorter<'_> {
    fn block(&self, block: &SyntaxNode) -> Vec<TextEdit> {
        let (mut edits, mut group) = (Vec::new(), Vec::new());
        for element in block.children_with_tokens() {
            if has_blank_line(&element) {
                self.finish_group(&mut group, &mut edits);
            } else if is_row(element.kind()) {
                let row = Row { element, block: block.clone() };
                let inside = row
                    .value()
                    .into_node()
                    .filter(|it| self.is_recursive && matches!(it.kind(), SECTION | LIST));
                let inner = inside.map_or(Vec::new(), |it| self.block(&it));
                let inserted = || {
                    self.inserted_keys
                        .get(&row.range().start())
                        .filter(|_| row.is_directive())
                        .cloned()
                };
                match row.key().or_else(inserted) {
                    Some(key) => group.push(Member { key, row, inner }),
                    None => {
                        self.finish_group(&mut group, &mut edits);
                        edits.extend(inner);
                    }
                }
            }
        }
        self.finish_group(&mut group, &mut edits);
        edits
    }

    fn finish_group(&self, group: &mut Vec<Member>, edits: &mut Vec<TextEdit>) {
        let places: Vec<Row> = group.iter().map(|it| it.row.clone()).collect();
        group.sort_by(|a, b| a.key.cmp(&b.key));
        for (place, Member { row, inner, .. }) in places.iter().zip(group.drain(..)) {
            match *place == row {
                true => edits.extend(inner),
                false => edits.push(shift::in_place_of(self.text, place, &row, inner)),
            }
        }
    }
}
