//! Trades a reference for its value, and a value for a reference.

use sdcl_hir::ast;
use sdcl_hir::{Error, ErrorKind, KeyPath, Loaded, NodeKind, Report, Result, Value, codes};

use super::{comment_lines, insert, relocate, replace, set, shift, slot};
use crate::content::{Content, entry_start, nested};
use crate::draft::Draft;
use crate::edit::Side;
use crate::locate::{Place, Slot};
use crate::refusal::{refusal, refusal_at};
use crate::revision::Revision;
use crate::style::Style;
use crate::verify;

/// The value at `path`, unless it needs the environment.
fn value_without_env(doc: &Revision, path: &KeyPath) -> Result<Value> {
    let mut resolver = doc.snapshot.resolver(&doc.options.clone().allow_env(false));
    let id = resolver.find(path)?;
    let value = resolver.evaluate(id);
    let (variables, rest): (Report, Report) =
        resolver.report().into_iter().partition(|it| it.diagnostic().code() == codes::ENV_DENIED);
    match (value, variables.problems().first()) {
        (Some(value), _) => Ok(value),
        (None, Some(variable)) => {
            let why = "its value depends on an environment variable, and such values are \
                 never written to a file";
            Err(refusal_at(why, variable.source(), variable.diagnostic().range(), "this variable"))
        }
        (None, None) => Loaded::new(None, rest).map(Loaded::into_value),
    }
}

pub(super) fn inline(draft: &mut Draft<'_>, path: &KeyPath) -> Result<()> {
    match draft.doc.locate(path)? {
        Place::Root => return Err(refusal("it is not a reference")),
        Place::At(Slot { row: Some(row), merge: None, .. })
            if !matches!(row.value(), ast::Value::Reference(_)) =>
        {
            return Err(refusal_at(
                "it is not a reference",
                draft.doc.source(),
                row.value().range(),
                "its value",
            ));
        }
        Place::At(slot) => slot::require_nothing_hidden(draft.doc, &slot)?,
        _ => {}
    }
    let value = value_without_env(draft.doc, path)?;
    // A number keeps its spelling, so that `1.50` stays `1.50`.
    let mut resolver = draft.doc.resolver();
    let end =
        resolver.find(path).ok().and_then(|id| resolver.follow(id)).map(|id| resolver.node(id));
    let content = match end.filter(|it| it.kind() == NodeKind::Float) {
        Some(float) => Content::parse(float.value_text())?,
        None => Content::Value(&value),
    };
    drop(resolver);
    set::overwrite(draft, path, &content, None)
}

pub(super) fn extract(draft: &mut Draft<'_>, path: &KeyPath, new_path: &KeyPath) -> Result<()> {
    let row = draft.doc.written_row(path)?;
    draft.step(comment_lines::move_opening_comments_above(draft.text(), &row));
    let row = draft.doc.written_row(path)?;
    let Place::Missing { section, keys } = draft.doc.locate(new_path)? else {
        return Err(refusal(format!(
            "`{new_path}` already exists, or is not in a section that is written here"
        )));
    };
    set::require_room(&section, &keys)?;
    let reference = new_path
        .in_reference()
        .ok_or_else(|| refusal(format!("`{new_path}` can't be written as a reference")))?;
    if row.is_directive() || row.range().contains_range(section.range()) {
        return Err(refusal("it has no value of its own that could be moved there"));
    }
    let mut workspace = draft.workspace();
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
    let text = draft.text();
    let user = section.rows().find(|it| it.range().contains_range(row.range()));
    let Some((key, sections)) = keys.split_last() else { return Err(refusal("it has no key")) };
    let start = entry_start(key, row.value().is_block());
    let entry = |style: &Style| {
        let value = shift::reindented(text, &row, row.value().range(), Vec::new(), style, &start);
        Ok(start.clone() + &value)
    };
    let anchor = user.map(|it| (Side::Before, it));
    let mut edits = vec![insert::lines(text, &section, anchor, |it| nested(sections, it, entry))?];
    edits.extend(replace::value(text, &row, None, &Content::parse(&format!("({reference})"))?)?);
    draft.step(edits);
    match verify::values(&mut draft.workspace())? == expected {
        true => Ok(()),
        false => Err(refusal(format!("a new key `{new_path}` would change other values"))),
    }
}
