//! Trades a reference for its value, and a value for a reference.

use sdcl_hir::{
    Error, ErrorKind, KeyPath, Loaded, NodeKind, Report, Resolver, Result, Value, codes,
};
use sdcl_syntax::SyntaxKind::{LIST, REFERENCE, SECTION};

use super::{comment_lines, insert, relocate, replace, set, shift, slot, written_row};
use crate::content::{Content, entry_start, nested};
use crate::edit::Side;
use crate::locate::{Place, Slot};
use crate::refusal::{refusal, refusal_at};
use crate::row::rows;
use crate::transaction::Transaction;
use crate::writer::Style;
use crate::{Document, verify};

/// The value at `path`, unless it needs the environment.
fn value_without_env(doc: &Document, path: &KeyPath) -> Result<Value> {
    let mut resolver = Resolver::new(doc.hir(), &doc.options.clone().allow_env(false));
    let id = resolver.find(path)?;
    let value = resolver.evaluate(id);
    let (variables, rest): (Report, Report) =
        resolver.report().into_iter().partition(|it| it.diagnostic().code() == codes::ENV_DENIED);
    match (value, variables.problems().first()) {
        (Some(value), _) => Ok(value),
        (None, Some(variable)) => {
            let why = "its value needs the environment, and what a variable holds is never written";
            Err(refusal_at(why, variable.source(), variable.diagnostic().range(), "this variable"))
        }
        (None, None) => Loaded::new(None, rest).map(Loaded::into_value),
    }
}

pub(super) fn inline(tx: &mut Transaction<'_>, path: &KeyPath) -> Result<()> {
    match tx.doc.locate(path)? {
        Place::Root => return Err(refusal("it is not a reference")),
        Place::At(Slot { row: Some(row), merge: None, .. }) if row.value().kind() != REFERENCE => {
            return Err(refusal_at(
                "it is not a reference",
                tx.doc.source(),
                row.value().text_range(),
                "its value",
            ));
        }
        Place::At(slot) => slot::require_nothing_hidden(tx.doc, &slot)?,
        _ => {}
    }
    let value = value_without_env(tx.doc, path)?;
    // A number keeps its spelling, so that `1.50` stays `1.50`.
    let mut resolver = tx.doc.resolver();
    let end =
        resolver.find(path).ok().and_then(|id| resolver.follow(id)).map(|id| resolver.node(id));
    let content = match end.filter(|it| it.kind() == NodeKind::Float) {
        Some(float) => Content::parse(&float.source().text()[float.value_range()])?,
        None => Content::Value(&value),
    };
    set::overwrite(tx, path, &content, None)
}

pub(super) fn extract(tx: &mut Transaction<'_>, path: &KeyPath, new_path: &KeyPath) -> Result<()> {
    let row = written_row(tx.doc, path)?;
    tx.harmless_step(comment_lines::move_opening_comments_above(tx.text(), &row));
    let row = written_row(tx.doc, path)?;
    let Place::Missing { section, keys } = tx.doc.locate(new_path)? else {
        return Err(refusal(format!(
            "`{new_path}` is there already, or is not in a section that is written here"
        )));
    };
    set::require_room(&section, &keys)?;
    let reference = new_path
        .in_reference()
        .ok_or_else(|| refusal(format!("a reference can't spell `{new_path}`")))?;
    if row.is_directive() || row.range().contains_range(section.text_range()) {
        return Err(refusal("it has no value of its own that could be moved there"));
    }
    tx.expect_references();
    let mut workspace = tx.workspace();
    let mut expected = verify::values(&mut workspace)?;
    let resolver = &mut workspace.resolver;
    let id = resolver.find(path)?;
    let value = resolver
        .evaluate(id)
        .ok_or_else(|| Error::from_report(ErrorKind::Document, resolver.report()))?;
    let holder =
        resolver.lookup(resolver.root(), new_path).and_then(|it| Some(it.steps().last()?.node()));
    let holder = resolver.path_of(holder.unwrap_or(resolver.root()));
    relocate::put(&mut expected[0], &keys.iter().fold(holder, KeyPath::key), value);

    // The new key reads best just above what uses it.
    let text = tx.text();
    let user = rows(&section).find(|it| it.range().contains_range(row.range()));
    let Some((key, sections)) = keys.split_last() else { return Err(refusal("it has no key")) };
    let start = entry_start(key, matches!(row.value().kind(), SECTION | LIST));
    let entry = |style: &Style| {
        let value =
            shift::reindented(text, &row, row.value().text_range(), Vec::new(), style, &start);
        Ok(start.clone() + &value)
    };
    let anchor = user.map(|it| (Side::Before, it));
    let mut edits = vec![insert::lines(text, &section, anchor, |it| nested(sections, it, entry))?];
    edits.extend(replace::value(text, &row, None, &Content::parse(&format!("({reference})"))?)?);
    tx.step(edits);
    match verify::values(&mut tx.workspace())? == expected {
        true => Ok(()),
        false => Err(refusal(format!("a new key `{new_path}` would change other values"))),
    }
}
