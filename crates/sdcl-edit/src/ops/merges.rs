//! Removes a merge line, or writes out the keys that it gives.

use sdcl_hir::ast::{self, Block, Row};
use sdcl_hir::{Error, ErrorKind, KeyPath, Result};
use sdcl_syntax::excerpt;

use super::slot::copy_as_spelled;
use super::{difference, insert, remove};
use crate::content::Content;
use crate::draft::Draft;
use crate::edit::Side;
use crate::locate::{is_merge, node_of};
use crate::refusal::{refusal, refusal_at_nodes};
use crate::revision::Revision;
use crate::verify;
use crate::wanted::Wanted;

pub(super) fn remove(
    draft: &mut Draft<'_>,
    section: &KeyPath,
    source: &str,
    keeps_comments: bool,
) -> Result<()> {
    let merge = find(draft.doc, section, source)?;
    remove::remove_rows(draft, vec![merge], keeps_comments);
    Ok(())
}

pub(super) fn inline(draft: &mut Draft<'_>, section: &KeyPath, source: &str) -> Result<()> {
    let merge = find(draft.doc, section, source)?;
    let mut workspace = draft.workspace();
    let before = verify::values(&mut workspace)?;
    let resolver = &mut workspace.resolver;
    let (id, root) = (node_of(resolver, &merge), draft.doc.root());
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
                (resolver.node(id), "and this merge line also sets it"),
            ];
            return Err(refusal_at_nodes(why, places)
                .with_help("remove that entry, or move it below the merge line"));
        }
        let key = member.key().to_owned();
        let copy = copy_as_spelled(resolver, &root, member.node()).transpose()?;
        // The references of another file would lead elsewhere from here, so its values are copied.
        let wanted = match copy {
            Some(_) => Wanted::Unchanged,
            None => Wanted::copy_of(resolver.view(member.node())),
        };
        copies.push(copy);
        entries.push((key, wanted));
    }
    let anchor = Some((Side::After, merge.clone()));
    let new = Vec::from_iter(entries.iter().zip(&copies));
    draft.step(insert::several(
        draft.text(),
        merge.block(),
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
    remove(draft, section, source, true)?;
    difference::write(draft, section, Wanted::some_keys(entries))?;
    match verify::values(&mut draft.workspace())? == before {
        true => Ok(()),
        false => Err(refusal("that would also change another value")),
    }
}

/// The last merge of the section that spells `source`, or else the only one whose path that is.
fn find(doc: &Revision, section: &KeyPath, source: &str) -> Result<Row> {
    let block = doc.written_block(section)?;
    if block.is_list() {
        return Err(refusal("it is a list, and only sections have merge lines"));
    }
    let source = source.trim();
    let is_spelled = |it: &Row| {
        let written = it.syntax().to_string();
        written == source || written == format!("({source})")
    };
    let has_path = |it: &Row| match it.value() {
        ast::Value::Reference(merge) => merge.path_token().is_some_and(|it| it.text() == source),
        _ => false,
    };
    let by_path = Vec::from_iter(merges(&block).filter(has_path));
    let found = merges(&block).filter(is_spelled).last();
    found.or(by_path.first().filter(|_| by_path.len() == 1).cloned()).ok_or_else(|| {
        const MOST_SHOWN: usize = 5;
        let shown = merges(&block).take(MOST_SHOWN);
        let known =
            Vec::from_iter(shown.map(|it| format!("`{}`", excerpt(&it.value().to_string()))));
        let place = section.describe();
        let help = match known.is_empty() {
            true => "it has no merge lines".into(),
            false => format!("it merges {}", known.join(", ")),
        };
        Error::new(
            ErrorKind::NotFound,
            format!("there is no merge line for `{}` in {place}", excerpt(source)),
        )
        .with_path(section.clone())
        .with_help(help)
    })
}

fn merges(section: &Block) -> impl Iterator<Item = Row> {
    section.rows().filter(Row::is_merge)
}
