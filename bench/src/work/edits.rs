//! Changes to a `Document`, each from the opening of its text.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use sdcl_edit::{Document, Edit};
use sdcl_hir::{KeyPath, Value};
use serde::{Deserialize, Serialize};

use super::Job;
use super::reading::read;
use crate::input::{Input, NEW_VALUE};

pub(super) fn set(input: &Input) -> Job<'_> {
    let paths = input.paths_to_set(1);
    let expected = paths.clone();
    Job::new(
        move || Ok(set_each(&input.text, &paths)?.to_string()),
        move |it| input.expect_set(read(it)?, &expected),
    )
}

pub(super) fn set_many(input: &Input) -> Job<'_> {
    let paths = input.paths_to_set(1000);
    let expected = paths.clone();
    Job::new(
        move || set_each(&input.text, &paths),
        move |it| input.expect_set(read(it.text())?, &expected),
    )
}

fn set_each(text: &str, paths: &[Vec<&str>]) -> Result<Document> {
    let mut document: Document = text.parse()?;
    for path in paths {
        document.set(path.as_slice(), NEW_VALUE)?;
    }
    Ok(document)
}

/// In the shape with merges, each edit is in a section that has one.
pub(super) fn add_and_remove(input: &Input) -> Job<'_> {
    let paths = input.paths_to_set(200);
    let mut expected = input.value().clone();
    for (index, path) in paths.iter().enumerate() {
        let service = &mut expected[path[0]][path[1]];
        match index % 2 {
            0 => service["weight"] = NEW_VALUE.into(),
            _ => _ = service.as_object_mut().and_then(|it| it.remove(path[2])),
        }
    }
    Job::new(
        move || {
            let mut document: Document = input.text.parse()?;
            for (index, path) in paths.iter().enumerate() {
                match index % 2 {
                    0 => document.insert([path[0], path[1], "weight"], NEW_VALUE)?,
                    _ => document.remove(path.as_slice())?,
                }
            }
            Ok(document)
        },
        move |document| {
            ensure!(read(document.text())? == expected, "the edits gave another value");
            Ok(())
        },
    )
}

pub(super) fn halve_lists(input: &Input) -> Job<'_> {
    #[derive(Serialize, Deserialize)]
    struct Lists {
        lists: BTreeMap<String, Vec<Value>>,
    }

    fn halve<T>(list: &mut Vec<T>) {
        let mut stays = false;
        list.retain(|_| {
            stays = !stays;
            stays
        });
    }

    Job::new(
        move || {
            let mut document: Document = input.text.parse()?;
            document.modify(|it: &mut Lists| it.lists.values_mut().for_each(halve))?;
            Ok(document)
        },
        move |document| {
            let mut expected = input.value().clone();
            let lists = expected["lists"].as_object_mut().context("there are no lists")?;
            lists.values_mut().filter_map(|it| it.as_array_mut()).for_each(halve);
            ensure!(read(document.text())? == expected, "other items are left");
            Ok(())
        },
    )
}

pub(super) fn sort(input: &Input) -> Job<'_> {
    let section = input.main_section();
    Job::new(
        move || edited(&input.text, &Edit::sort(KeyPath::root().key(section))),
        move |text| {
            let value = read(text)?;
            let members = value[section].as_object().context("the section is gone")?;
            let initials = members.keys().map(|key| key.chars().next());
            ensure!(initials.is_sorted(), "the keys are not in order");
            input.expect(value)
        },
    )
}

/// In the shape with references, every service has one that the new name changes.
pub(super) fn rename(input: &Input) -> Job<'_> {
    let section = input.main_section();
    Job::new(
        move || edited(&input.text, &Edit::rename(KeyPath::root().key(section), "renamed")),
        move |text| {
            let mut value = read(text)?;
            let renamed = value.as_object_mut().and_then(|root| root.remove("renamed"));
            value[section] = renamed.context("the new key is missing")?;
            input.expect(value)
        },
    )
}

fn edited(text: &str, edit: &Edit) -> Result<String> {
    let mut document: Document = text.parse()?;
    document.apply(edit)?;
    Ok(document.to_string())
}
