//! Orders the items of lists by their values.

use std::cmp::Ordering;

use sdcl_hir::toolkit::{Content, View, compare_scalars};
use sdcl_hir::{Error, ErrorKind, KeyPath, Resolver, Result, Value};
use sdcl_syntax::excerpt;

use crate::draft::Draft;
use crate::locate::exact_path;
use crate::ops::{difference, items};
use crate::refusal::refusal_at_node;
use crate::revision::Revision;
use crate::wanted::Wanted;

pub(super) fn sort<'p>(
    draft: &mut Draft<'_>,
    paths: impl Iterator<Item = &'p KeyPath>,
    by: Option<&str>,
) -> Result<()> {
    let lists = draft.doc.for_each(paths, |doc, resolver, path| {
        items::written_list(doc, resolver, path)?;
        Ok((exact_path(doc, resolver, path)?, in_order(doc, resolver, path, by)?))
    })?;
    difference::write_all(draft, lists)
}

/// The list at `path` with its items in order. Those that are equal keep theirs.
fn in_order(
    doc: &Revision,
    resolver: &mut Resolver,
    path: &KeyPath,
    by: Option<&str>,
) -> Result<Wanted> {
    let list = resolver.find(path)?;
    let Content::List(items) = resolver.view(list).content() else {
        return Err(doc.not_found(path));
    };
    let values: Option<Vec<Value>> = items.map(|it| sort_value(it, by)).collect::<Result<_>>()?;
    let values =
        values.ok_or_else(|| Error::from_report(ErrorKind::Document, resolver.report()))?;
    let mut order = Vec::from_iter(0..values.len());
    order.sort_by(|&a, &b| compare(&values[a], &values[b]));
    let origins = Some(order.into_iter().map(Some).collect());
    Ok(Wanted::List { items: vec![Wanted::Unchanged; values.len()], origins, is_whole: false })
}

/// The scalar that gives `item` its place; `None` if an error hides it.
fn sort_value(item: View<'_>, by: Option<&str>) -> Result<Option<Value>> {
    let view = match by.map(|key| (key, item.get(key))) {
        None => item,
        Some((_, Some(view))) => view,
        Some(_) if item.end().is_none() || item.may_lack_keys() => return Ok(None),
        Some((key, None)) => {
            let why = format!("an item has no key `{}`", excerpt(key));
            return Err(refusal_at_node(why, item.site(), "this item"));
        }
    };
    match view.content() {
        Content::Scalar(node) => Ok(node.scalar()),
        Content::Unknown => Ok(None),
        Content::Variable(_) => Err(refusal_at_node(
            "the order would depend on an environment variable",
            view.site(),
            "this one",
        )),
        Content::Section(_) if by.is_none() => Err(refusal_at_node(
            "its items are sections, which need a key to sort by",
            view.site(),
            "this one",
        )
        .with_help(
            "use `--by KEY` (`Edit::by`) to sort the items by a key, or \
                     `--recursive` to sort the keys inside them",
        )),
        _ => Err(refusal_at_node(
            "only scalar values can be sorted",
            view.site(),
            "this is not a scalar",
        )),
    }
}

/// Null comes first, then `false`, `true`, the numbers, and the strings by code point.
fn compare(a: &Value, b: &Value) -> Ordering {
    let rank = |value: &Value| match value {
        Value::Null => 0,
        Value::Bool(false) => 1,
        Value::Bool(true) => 2,
        Value::Integer(_) | Value::Float(_) => 3,
        _ => 4,
    };
    compare_scalars(a, b).unwrap_or_else(|| rank(a).cmp(&rank(b)))
}
