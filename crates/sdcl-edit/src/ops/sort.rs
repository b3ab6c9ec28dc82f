//! Orders the keys of sections.

use foldhash::HashMap;
use sdcl_hir::{KeyPath, Result, Role};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxNode, TextEdit, TextRange, TextSize};

use super::written_block;
use crate::lines::{apply_within, line_ending, line_start};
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
    span: TextRange,
    starts_line: bool,
    ends_line: bool,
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
                    Some(key) => group.push(Member {
                        key,
                        span: row.span(),
                        starts_line: row.starts_line(),
                        ends_line: row.ends_line(),
                        inner,
                    }),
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

    /// Rows trade places, with their indentation if both have one. Each line ending stays.
    fn finish_group(&self, group: &mut Vec<Member>, edits: &mut Vec<TextEdit>) {
        let mut sorted: Vec<&Member> = group.iter().collect();
        sorted.sort_by(|a, b| a.key.cmp(&b.key));
        for (place, member) in group.iter().zip(sorted) {
            if place.span == member.span {
                edits.extend_from_slice(&member.inner);
                continue;
            }
            let span = |it: &Member| match place.starts_line && member.starts_line {
                true => it.span.cover_offset(line_start(self.text, it.span.start())),
                false => it.span,
            };
            let mut new = apply_within(self.text, span(member), &member.inner);
            if member.ends_line && !place.ends_line {
                new.push_str(line_ending(self.text, place.span.end()));
            }
            // A comment needs a line of its own, or it would be taken for the opening bracket's.
            if new.starts_with('#')
                && self.text[..place.span.start().into()]
                    .trim_end_matches([' ', '\t'])
                    .ends_with('{')
            {
                new.insert_str(0, line_ending(self.text, place.span.start()));
            }
            edits.push(TextEdit::replace(span(place), new));
        }
        group.clear();
    }
}
