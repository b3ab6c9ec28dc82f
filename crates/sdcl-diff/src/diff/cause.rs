//! Finds where a change is written that arrives through a reference or a merge.
//!
//! A value comes by way of some rows: references, merges, and last the one that writes it. The cause
//! is the one nearest to that end which the other document lacks, or has with another text.

use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use sdcl_hir::{KeyPath, Node, NodeId};

use super::change::Cause;
use super::level::Level;
use crate::Version;
use crate::evaluated::Evaluated;
use crate::item::Item;
use crate::matching::{Matching, have_one_head};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Age {
    Old,
    New,
}

pub(super) struct Causes<'v> {
    old: Option<&'v Evaluated>,
    new: Option<&'v Evaluated>,
    /// For each file of either document, its rows against those of its namesake in the other.
    matchings: HashMap<(Age, NodeId), Option<Matching>>,
    /// For each reference that is not edited itself, the edited row that it leads through.
    edits_behind: HashMap<(Age, NodeId), Option<Node<'v>>>,
    found: HashSet<Arc<Cause>>,
}

impl<'v> Causes<'v> {
    pub(super) fn new(old: &'v Version, new: &'v Version) -> Causes<'v> {
        let (matchings, edits_behind, found) = Default::default();
        Causes { old: old.sdcl(), new: new.sdcl(), matchings, edits_behind, found }
    }

    /// The cause of the change at `path`, which `levels` lead to.
    pub(super) fn of(&mut self, levels: &[Level<'v>], path: &KeyPath) -> Option<Arc<Cause>> {
        let last = levels.last()?;
        let mut ages = [Age::New, Age::Old].into_iter().filter(|it| it.item(last).is_some());
        let is_borrowed = |age: Age, levels: &[Level<'_>]| {
            levels.iter().any(|it| age.item(it).is_some_and(Item::is_borrowed))
        };
        if !ages.clone().any(|it| is_borrowed(it, levels)) {
            return None;
        }
        let is_edited_in_place = |age: Age| match age.item(last) {
            _ if is_borrowed(age, &levels[..levels.len() - 1]) => false,
            Some(Item::Evaluated(it)) if self.old.and(self.new).is_some() => {
                it.merge().is_none() && self.is_edited(age, it.site())
            }
            // Another format has no rows to compare, so only the new document has a say.
            item => (age == Age::New || last.new.is_none()) && !item.is_some_and(Item::is_borrowed),
        };
        if ages.clone().any(is_edited_in_place) {
            return None;
        }
        let edited = ages.clone().find_map(|age| {
            let row = self.edited_row(age, levels)?;
            self.place_of(age, row)
        });
        let cause = edited.or_else(|| ages.find_map(|it| self.source_of_value(it, levels, path)));
        let cause = cause.filter(|it| it.file.is_some() || it.path != *path)?;
        Some(self.found.get(&cause).cloned().unwrap_or_else(|| {
            let cause = Arc::new(cause);
            self.found.insert(cause.clone());
            cause
        }))
    }

    fn document(&self, age: Age) -> Option<&'v Evaluated> {
        if age == Age::Old { self.old } else { self.new }
    }

    fn edited_row(&mut self, age: Age, levels: &[Level<'v>]) -> Option<Node<'v>> {
        let document = self.document(age)?;
        levels.iter().rev().find_map(|level| {
            let Item::Evaluated(view) = age.item(level)? else { return None };
            self.last_edited(age, document.rows_giving(view, level.key()))
        })
    }

    fn last_edited(&mut self, age: Age, rows: Vec<Node<'v>>) -> Option<Node<'v>> {
        rows.into_iter().rev().find_map(|row| {
            if self.is_edited(age, row) {
                return Some(row);
            }
            row.reference()?;
            if let Some(known) = self.edits_behind.get(&(age, row.id())) {
                return *known;
            }
            self.edits_behind.insert((age, row.id()), None);
            let edited = self.last_edited(age, self.document(age)?.rows_behind(row));
            self.edits_behind.insert((age, row.id()), edited);
            edited
        })
    }

    fn is_edited(&mut self, age: Age, row: Node<'v>) -> bool {
        let (Some(own), Some(other)) = (self.document(age), self.document(age.other())) else {
            return false;
        };
        let matching = self.matchings.entry((age, row.id().root())).or_insert_with(|| {
            let root = own.node(row.id().root());
            let name = file_name(own, root);
            let namesake = other.roots().find(|it| file_name(other, *it) == name)?;
            Some(Matching::new((own, root), (other, namesake)))
        });
        let counterpart = |it: &Matching| it.new_of(row).map(|it| other.node(it));
        matching
            .as_ref()
            .is_some_and(|it| !counterpart(it).is_some_and(|it| have_one_head(row, it)))
    }

    /// Where the value itself is written.
    fn source_of_value(&self, age: Age, levels: &[Level<'v>], path: &KeyPath) -> Option<Cause> {
        levels.iter().enumerate().rev().find_map(|(depth, level)| match age.item(level)? {
            Item::Evaluated(view) => self.place_of(age, view.end().unwrap_or(view.site())),
            Item::Data(data) => {
                let below = path.segments().get(depth + 1..)?;
                let segments = data.source.as_ref()?.segments().iter().chain(below);
                Some(Cause { file: None, path: segments.cloned().collect() })
            }
            Item::Written(_) | Item::Directive { .. } => None,
        })
    }

    fn place_of(&self, age: Age, row: Node<'_>) -> Option<Cause> {
        let document = self.document(age)?;
        let file = file_name(document, document.node(row.id().root()));
        Some(Cause { file, path: document.path_of(row) })
    }
}

impl Age {
    fn other(self) -> Age {
        if self == Age::Old { Age::New } else { Age::Old }
    }

    fn item<'v>(self, level: &Level<'v>) -> Option<Item<'v>> {
        if self == Age::Old { level.old } else { level.new }
    }
}

/// The way from the folder of `document` to the file of `root`, unless that is the document itself.
fn file_name(document: &Evaluated, root: Node<'_>) -> Option<Box<str>> {
    if root.id() == document.root().id() {
        return None;
    }
    let folder = document.source().path().and_then(Path::parent);
    let relative = folder.zip(root.source().path()).and_then(|(folder, file)| {
        let mut around = folder.ancestors().enumerate();
        let (up, down) = around.find_map(|(up, it)| Some((up, file.strip_prefix(it).ok()?)))?;
        let down = Vec::from_iter(down.iter().map(|it| it.to_string_lossy()));
        Some("../".repeat(up) + &down.join("/"))
    });
    Some(relative.unwrap_or_else(|| root.source().name().to_owned()).into())
}
