//! The work as each peer does it, through the calls that its documentation suggests.

use anyhow::{Context, Result, bail, ensure};
use jsonc_parser::cst::{CstInputValue, CstRootNode};
use kdl::{KdlDocument, KdlNode, KdlValue};
use serde_json::Value as Json;
use toml_edit::DocumentMut;
use toml_spanner::Arena;

use super::{Job, Tool, Work};
use crate::data::plain::Config;
use crate::input::{Format, Input, NEW_VALUE, Shape};

pub(super) fn job(work: Work, tool: Tool, input: &Input) -> Option<Job<'_>> {
    let (format, read): (_, fn(&str) -> Result<Json>) = match tool {
        Tool::TomlEdit | Tool::Taplo | Tool::Toml | Tool::TomlSpanner => (Format::Toml, read_toml),
        Tool::JsoncParser => (Format::Jsonc, |text| jsonc_value(&parse_jsonc(text)?)),
        Tool::Kdl => (Format::Kdl, |text| kdl_value(&KdlDocument::parse(text)?)),
        Tool::SerdeJson => (Format::Json, |text| Ok(serde_json::from_str(text)?)),
        Tool::Sdcl => return None,
    };
    let text = input.text_in(format)?;
    let formatting = |format: fn(&str) -> Result<String>| {
        Job::new(move || format(text), move |it| input.expect(read(it)?))
    };
    let setting = |set: fn(&str, &[&str]) -> Result<String>| {
        let paths = input.paths_to_set(1);
        let path = paths[0].clone();
        Job::new(move || set(text, &path), move |it| input.expect_set(read(it)?, &paths))
    };
    Some(match (work, tool) {
        (Work::Parse, Tool::TomlEdit) => Job::new(
            move || Ok(text.parse::<DocumentMut>()?),
            move |it| input.expect(read(&it.to_string())?),
        ),
        (Work::Parse, Tool::Taplo) => Job::new(
            move || parse_taplo(text),
            move |it| input.expect(read(&it.green_node.to_string())?),
        ),
        (Work::Parse, Tool::JsoncParser) => {
            Job::new(move || parse_jsonc(text), move |it| input.expect(jsonc_value(it)?))
        }
        (Work::Parse, Tool::Kdl) => {
            Job::new(move || Ok(KdlDocument::parse(text)?), move |it| input.expect(kdl_value(it)?))
        }
        // Its document borrows from the arena, so the check has to parse again.
        (Work::Check, Tool::TomlSpanner) => Job::new(
            move || Ok(toml_spanner::parse(text, &Arena::new()).map(|it| it.table().len())?),
            move |_| {
                let arena = Arena::new();
                input.expect(spanner_value(&toml_spanner::parse(text, &arena)?.into_item())?)
            },
        ),
        (Work::Eval, Tool::Toml) => Job::new(
            move || Ok(text.parse::<toml::Table>()?),
            move |it| input.expect(serde_json::to_value(it)?),
        ),
        (Work::Eval, Tool::SerdeJson) => {
            Job::new(move || read(text), move |it| input.expect(it.clone()))
        }
        (Work::Deserialize, Tool::Toml) if input.shape == Shape::Nested => Job::new(
            move || Ok(toml::from_str::<Config>(text)?),
            move |it| input.expect(serde_json::to_value(it)?),
        ),
        (Work::Fmt, Tool::Taplo) => {
            formatting(|text| Ok(taplo::formatter::format(text, Default::default())))
        }
        (Work::Fmt, Tool::Kdl) => formatting(format_kdl),
        (Work::Set, Tool::TomlEdit) => setting(set_toml_edit),
        (Work::Set, Tool::Taplo) => setting(set_taplo),
        (Work::Set, Tool::JsoncParser) => setting(set_jsonc),
        (Work::Set, Tool::Kdl) => setting(set_kdl),
        _ => return None,
    })
}

fn read_toml(text: &str) -> Result<Json> {
    Ok(toml::from_str(text)?)
}

fn spanner_value(item: &toml_spanner::Item<'_>) -> Result<Json> {
    use toml_spanner::Value::*;
    match item.value() {
        String(it) => Ok((*it).into()),
        Integer(it) => Ok(it.as_i64().into()),
        Float(it) => Ok((*it).into()),
        Boolean(it) => Ok((*it).into()),
        Array(items) => items.into_iter().map(spanner_value).collect(),
        Table(it) => it.into_iter().map(|(key, it)| Ok((key.name, spanner_value(it)?))).collect(),
        DateTime(_) => bail!("no generated value is a date"),
    }
}

fn set_toml_edit(text: &str, path: &[&str]) -> Result<String> {
    let mut document: DocumentMut = text.parse()?;
    *path.iter().fold(document.as_item_mut(), |it, key| &mut it[key]) = toml_edit::value(NEW_VALUE);
    Ok(document.to_string())
}

fn parse_taplo(text: &str) -> Result<taplo::parser::Parse> {
    let parse = taplo::parser::parse(text);
    ensure!(parse.errors.is_empty(), "{}", parse.errors[0]);
    Ok(parse)
}

/// taplo has no call that sets a value, so its DOM finds the range and the text is spliced.
fn set_taplo(text: &str, path: &[&str]) -> Result<String> {
    let node = path.iter().fold(parse_taplo(text)?.into_dom(), |it, key| it.get(*key));
    let range = node.text_ranges(false).next().context("no such key")?;
    Ok(format!("{}{NEW_VALUE}{}", &text[..range.start().into()], &text[range.end().into()..]))
}

fn parse_jsonc(text: &str) -> Result<CstRootNode> {
    Ok(CstRootNode::parse(text, &Default::default())?)
}

fn jsonc_value(root: &CstRootNode) -> Result<Json> {
    root.to_serde_value().context("the document is empty")
}

fn set_jsonc(text: &str, path: &[&str]) -> Result<String> {
    let root = parse_jsonc(text)?;
    let (last, parents) = path.split_last().context("the path is empty")?;
    let parent = parents.iter().fold(root.object_value(), |it, key| it?.object_value(key));
    let property = parent.and_then(|it| it.get(last)).context("no such key")?;
    property.set_value(CstInputValue::Number(NEW_VALUE.to_string()));
    Ok(root.to_string())
}

fn format_kdl(text: &str) -> Result<String> {
    let mut document = KdlDocument::parse(text)?;
    document.autoformat();
    Ok(document.to_string())
}

fn set_kdl(text: &str, path: &[&str]) -> Result<String> {
    let mut document = KdlDocument::parse(text)?;
    let (last, parents) = path.split_last().context("the path is empty")?;
    let parent =
        parents.iter().try_fold(&mut document, |it, key| it.get_mut(key)?.children_mut().as_mut());
    let node = parent.and_then(|it| it.get_mut(last)).context("no such key")?;
    node.entries_mut()[0] = i128::from(NEW_VALUE).into();
    Ok(document.to_string())
}

fn kdl_value(document: &KdlDocument) -> Result<Json> {
    let nodes = document.nodes().iter();
    match document.get("-") {
        Some(_) => nodes.map(kdl_node_value).collect(),
        None => nodes.map(|it| Ok((it.name().value(), kdl_node_value(it)?))).collect(),
    }
}

fn kdl_node_value(node: &KdlNode) -> Result<Json> {
    let scalar = |entry: &kdl::KdlEntry| -> Result<Json> {
        Ok(match entry.value() {
            KdlValue::String(it) => it.as_str().into(),
            KdlValue::Integer(it) => i64::try_from(*it)?.into(),
            KdlValue::Float(it) => (*it).into(),
            KdlValue::Bool(it) => (*it).into(),
            KdlValue::Null => bail!("no generated value is null"),
        })
    };
    match (node.children(), node.entries()) {
        (Some(children), _) => kdl_value(children),
        (None, [only]) => scalar(only),
        (None, entries) => entries.iter().map(scalar).collect(),
    }
}
