//! Lays out the API of one crate: each item once, with its traits and its members below it.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use rustdoc_types::{Crate, Id, ItemEnum};

use crate::entry::{Entry, PROVIDED, path_in};
use crate::paths::{rename, shorten};

const HEADING: &str = "\
// Written by `cargo xtask api`. A type is Send, Sync, Unpin, UnwindSafe and RefUnwindSafe
// unless its `impl` lines say otherwise.
";

/// The listing of `krate`, from its rustdoc JSON.
pub(crate) fn of(krate: &str, json: &Path) -> Result<String> {
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    let rustdoc: Crate = serde_json::from_slice(&fs::read(json)?)?;
    let line = |item: &public_api::PublicItem| {
        let suffix = suffix(&rustdoc, item.id(), item.parent_id()).unwrap_or_default();
        shorten(&item.to_string(), krate) + &suffix
    };
    let lines = || api.items().map(|item| (item, line(item)));
    let modules: HashSet<_> =
        lines().filter(|(_, line)| line.starts_with("pub mod ")).map(|it| it.0.id()).collect();
    let is_in_module = |parent: Option<_>| parent.is_some_and(|it| modules.contains(&it));

    let mut paths_by_item = HashMap::<_, Vec<String>>::new();
    for (item, line) in lines().filter(|(item, _)| is_in_module(item.parent_id())) {
        paths_by_item.entry(item.id()).or_default().push(path_in(&line).to_owned());
    }
    let mut own_paths = HashSet::new();
    let mut aliases = HashMap::new();
    for mut paths in paths_by_item.into_values() {
        paths.sort_by_key(String::len);
        aliases.extend(paths[1..].iter().map(|alias| (alias.clone(), paths[0].clone())));
        own_paths.extend(paths);
    }

    let mut entries: Vec<Entry> = Vec::new();
    let mut is_alias = false;
    for (item, line) in lines().filter(|(item, _)| item.parent_id().is_some()) {
        let short = aliases.iter().fold(line.clone(), |line, (old, new)| rename(&line, old, new));
        if is_in_module(item.parent_id()) {
            let alias = aliases.get_key_value(path_in(&line));
            is_alias = alias.is_some();
            entries
                .push(Entry::new(alias.map_or(short, |(it, of)| format!("pub use {of} as {it}"))));
        } else if !is_alias {
            let entry = entries.last_mut().with_context(|| format!("`{line}` has no owner"))?;
            entry.add(&short, &own_paths);
        }
    }
    let listing: String = entries.iter().map(Entry::to_string).collect();
    Ok(format!("{HEADING}\n{listing}"))
}

/// What `public_api` leaves out: the crate that a re-export leads to, and that a method has a default.
fn suffix(rustdoc: &Crate, id: Id, parent: Option<Id>) -> Option<String> {
    let item = |id| Some(&rustdoc.index.get(&id)?.inner);
    match (item(id)?, item(parent?)?) {
        (ItemEnum::Use(reexport), _) => {
            let krate = rustdoc.paths.get(&reexport.id?)?.path.first()?;
            Some(format!(" from {}", krate.replace('_', "-")))
        }
        (ItemEnum::Function(method), ItemEnum::Trait(_)) => {
            method.has_body.then(|| PROVIDED.into())
        }
        _ => None,
    }
}
