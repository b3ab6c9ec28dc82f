//! Removes a merge line, or writes out the keys that it gives.

use sdcl_hir::{Error, ErrorKind, KeyPath, Result};
use sdcl_syntax::SyntaxKind::{LIST, PATH};
use sdcl_syntax::{SyntaxNode, excerpt};

use super::slot::copy_as_spelled;
use super::{difference, insert, remove, written_block};
use crate::content::{Content, tokens};
use crate::edit::Side;
use crate::locate::{is_merge, node_of};
use crate::refusal::{refusal, refusal_at_nodes};
use crate::row::{Row, rows};
use crate::transaction::Transaction;
use crate::wanted::Wanted;
use crate::{Document, verify};

pub(super) fn remove(
    tx: &mut Transaction<'_>,
    section: &KeyPath,
    source: &str,
    keeps_comments: bool,
) -> Result<()> {
    let merge = find(tx.doc, section, source)?;
    remove::remove_row(tx, merge, keeps_comments);
    Ok(())
}

pub(super) fn inline(tx: &mut Transaction<'_>, section: &KeyPath, source: &str) -> Result<()> {
    let merge = find(tx.doc, section, source)?;
    let mut workspace = tx.workspace();
    let before = verify::values(&mut workspace)?;
    let resolver = &mut workspace.resolver;
    let (id, root) = (node_of(resolver, &merge), tx.root());
    if !resolver.check(id) {
        return Err(Error::from_report(ErrorKind::Document, resolver.report()));
    }
    let container = resolver.node(id).parent().map_or(resolver.root(), |it| it.id());
    let (mut entries, mut copies) = (Vec::new(), Vec::new());
    for member in resolver.members(container).unwrap_or_default() {
        if member.merge() != Some(id) {
            continue;
        }
        let givers = resolver.givers(container, member.key());
        if let Some(&hidden) = givers.iter().find(|&&it| !is_merge(resolver, it)) {
            let why = format!("`{}` would be written twice", excerpt(member.key()));
            let places = [
                (resolver.node(hidden), "it is written here"),
                (resolver.node(id), "and this gives it"),
            ];
            return Err(refusal_at_nodes(why, places)
                .with_help("remove that entry, or move it below the merge"));
        }
        let key = member.key().to_owned();
        let copy = copy_as_spelled(resolver, &root, member.node()).transpose()?;
        // The references of another file would lead elsewhere from here, so its values are copied.
        let wanted = match copy {
            Some(_) => Wanted::Unchanged,
            None => Wanted::copy_of(resolver, member.node()),
        };
        copies.push(copy);
        entries.push((key, wanted));
    }
    let anchor = Some((Side::After, merge.clone()));
    let new = Vec::from_iter(entries.iter().zip(&copies));
    tx.step(insert::several(
        tx.text(),
        &merge.block,
        anchor,
        &new,
        |((key, wanted), copy), style| {
            let placeholder = wanted.placeholder();
            copy.as_ref()
                .unwrap_or(&Content::Value(&placeholder))
                .under(std::slice::from_ref(key), style)
        },
    )?);
    // Its comment is about the merge, and so not about the first of the keys.
    remove(tx, section, source, true)?;
    difference::write(tx, section, Wanted::Section { entries, is_whole: false })?;
    match verify::values(&mut tx.workspace())? == before {
        true => Ok(()),
        false => Err(refusal("another value would change with it")),
    }
}

/// The last merge of the section that spells `source`, or else the only one whose path that is.
fn find(doc: &Document, section: &KeyPath, source: &str) -> Result<Row> {
    let block = written_block(doc, section)?;
    if block.kind() == LIST {
        return Err(refusal("it is a list, which has no merges"));
    }
    let source = source.trim();
    let is_spelled = |it: &Row| {
        let written = it.element.to_string();
        written == source || written == format!("({source})")
    };
    let has_path =
        |it: &Row| tokens(&it.element).any(|it| it.kind() == PATH && it.text() == source);
    let by_path = Vec::from_iter(merges(&block).filter(has_path));
    let found = merges(&block).filter(is_spelled).last();
    found.or(by_path.first().filter(|_| by_path.len() == 1).cloned()).ok_or_else(|| {
        const MOST_SHOWN: usize = 5;
        let shown = merges(&block).take(MOST_SHOWN);
        let known =
            Vec::from_iter(shown.map(|it| format!("`{}`", excerpt(&it.element.to_string()))));
        let place = match section.is_root() {
            true => "the root".into(),
            false => format!("`{}`", excerpt(&section.to_string())),
        };
        let help = match known.is_empty() {
            true => "it has no merges".into(),
            false => format!("it merges {}", known.join(", ")),
        };
        Error::new(
            ErrorKind::NotFound,
            format!("there is no merge of `{}` in {place}", excerpt(source)),
        )
        .with_path(section.clone())
        .with_help(help)
    })
}

fn merges(section: &SyntaxNode) -> impl Iterator<Item = Row> {
    rows(section).filter(Row::is_merge)
}
