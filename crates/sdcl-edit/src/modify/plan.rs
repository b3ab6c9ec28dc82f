//! Turns the difference between an old and a new value into steps.

mod list;

use foldhash::{HashMap, HashSet};
use sdcl_hir::{KeyPath, Map, Result, Value};

use super::items::fingerprint;
use super::lessons::{Doubt, Lessons};
use super::secrets::Secrets;
use super::step::{self, Step};
use super::written::{Kind, Place, Section, Written};
use crate::{Document, Edit};

/// Each step costs a look at its section or list, so more than this are made as one where possible.
const MOST_STEPS: usize = 64;

pub(super) struct Plan<'p> {
    secrets: &'p Secrets,
    lessons: &'p Lessons,
    steps: Vec<Step>,
    /// Changes to what references give. They wait for the others, which may bring them about.
    waiting: Option<Vec<Change<'p>>>,
    doubts: Vec<Doubt>,
    /// It is within a borrowed list that has been copied, so all is written in its place.
    is_in_copy: bool,
}

/// What the file has at a path, and what the type had and has there.
#[derive(Clone)]
struct Change<'p> {
    path: KeyPath,
    written: Option<&'p Written>,
    old: Option<&'p Value>,
    new: Option<&'p Value>,
    /// A key that is missing here may yet come through a reference.
    is_borrowed: bool,
}

impl<'p> Plan<'p> {
    /// Changes `doc`, and returns what only a load can confirm.
    pub(super) fn run(
        doc: &mut Document,
        secrets: &'p Secrets,
        lessons: &'p Lessons,
        written: &'p Written,
        old: &'p Value,
        new: &'p Value,
    ) -> Result<Vec<Doubt>> {
        let (steps, waiting, doubts) = (Vec::new(), Some(Vec::new()), Vec::new());
        let mut plan = Plan { secrets, lessons, steps, waiting, doubts, is_in_copy: false };
        let (written, old, new) = (Some(written), Some(old), Some(new));
        plan.change(Change { path: KeyPath::root(), written, old, new, is_borrowed: false })?;
        step::run(doc, std::mem::take(&mut plan.steps))?;

        let waiting = plan.waiting.take().unwrap_or_default();
        let now = if waiting.is_empty() { None } else { Written::of(doc).ok() };
        for change in waiting {
            match (now.as_ref().map(|it| it.at(&change.path)), change.new) {
                (Some(Some(now)), Some(new)) if now.is(new, false) => {}
                (Some(None), None) => {}
                _ => plan.change(change)?,
            }
        }
        step::run(doc, plan.steps)?;
        Ok(plan.doubts)
    }

    fn place(&self, written: &Written) -> Place {
        if self.is_in_copy { Place::Here } else { written.place }
    }

    fn change(&mut self, change: Change<'p>) -> Result<()> {
        let Change { ref path, written, old, new, is_borrowed } = change;
        if old == new {
            return Ok(());
        }
        let (kind, place) = (written.map(|it| &it.kind), written.map(|it| self.place(it)));
        let must_wait = match place {
            None => is_borrowed,
            Some(place) => place == Place::Inherited || place == Place::Referred && new.is_some(),
        };
        let start = self.steps.len();
        match (kind, old, new, &mut self.waiting) {
            (
                Some(Kind::Section(section)),
                Some(Value::Object(old)),
                Some(Value::Object(new)),
                _,
            ) => {
                self.section(path, Some(section), old, new, must_wait)?;
            }
            (.., Some(waiting)) if must_wait => {
                waiting.push(change);
                return Ok(());
            }
            (None, Some(Value::Object(old)), Some(whole @ Value::Object(new)), _)
                if self.lessons.can_load()
                    && !self.lessons.needs_spelling(path)
                    && old.keys().all(|key| new.contains_key(key)) =>
            {
                self.doubts.push((path.clone(), Some(fingerprint(whole))));
                self.section(path, None, old, new, is_borrowed)?;
            }
            (Some(Kind::List(items)), Some(Value::Array(old)), Some(Value::Array(new)), _) => {
                let was_in_copy = self.is_in_copy;
                if let Some(list) = written.filter(|_| must_wait) {
                    let mut variables = Vec::new();
                    let copy = list.copy(path, &mut variables);
                    self.write(Edit::set, path, copy, variables);
                    self.is_in_copy = true;
                }
                self.list(&change, items, old, new)?;
                self.is_in_copy = was_in_copy;
            }
            (_, _, Some(new), _) => return self.set(path, new),
            (_, _, None, _)
                if place.is_some() && !must_wait && !self.lessons.needs_spelling(path) =>
            {
                self.doubts.push((path.clone(), None));
                self.edit(Edit::remove(path.clone()));
            }
            // A merge or a default would bring it back.
            (_, _, None, _) => self.edit(Edit::set(path.clone(), Value::Null)),
        }
        self.join_steps(start, &change)
    }

    /// Makes many steps one `set`, if the file has nothing there but what the type had.
    fn join_steps(&mut self, start: usize, change: &Change<'p>) -> Result<()> {
        let steps = &self.steps[start..];
        if let Change { path, written: Some(written), old: Some(old), new: Some(new), .. } = change
            && steps.len() > MOST_STEPS
            && steps.iter().all(|it| matches!(it, Step::Edit(_)))
            && written.is(old, true)
        {
            self.steps.truncate(start);
            return self.set(path, new);
        }
        Ok(())
    }

    fn section(
        &mut self,
        path: &KeyPath,
        written: Option<&'p Section>,
        old: &'p Map,
        new: &'p Map,
        is_borrowed: bool,
    ) -> Result<()> {
        let get = |key| written.and_then(|it| it.get(key));
        // A map's key that gives way to another with the same section has been renamed.
        let mut renamed: HashMap<u64, &str> = (old.iter())
            .filter(|(key, it)| it.is_object() && !new.contains_key(key))
            .filter(|(key, _)| get(key).is_some_and(|it| self.place(it) == Place::Here))
            .map(|(key, it)| (fingerprint(it), key))
            .collect();
        let mut handled = HashSet::default();
        let is_in_full = self.lessons.needs_spelling(path);
        for (key, value) in new {
            let had = old.get(key).filter(|_| get(key).is_some() || !is_in_full);
            if had == Some(value) {
                continue;
            }
            if had.is_none()
                && get(key).is_none()
                && let Some(from) =
                    renamed.remove(&fingerprint(value)).filter(|it| old[it] == *value)
            {
                self.secrets.refuse_quotes(key, || path.clone())?;
                self.edit(Edit::rename(path.clone().key(from), key));
                handled.insert(from);
                continue;
            }
            let key = written.and_then(|it| self.alias(it, old, key)).unwrap_or(key);
            let (path, written) = (path.clone().key(key), get(key));
            self.change(Change { path, written, old: had, new: Some(value), is_borrowed })?;
        }
        for (key, value) in old.iter().filter(|(key, _)| !new.contains_key(key)) {
            if !handled.contains(key) {
                let key = written.and_then(|it| self.alias(it, old, key)).unwrap_or(key);
                let (path, written) = (path.clone().key(key), get(key));
                self.change(Change { path, written, old: Some(value), new: None, is_borrowed })?;
            }
        }
        Ok(())
    }

    /// The other name under which the file gives `key`.
    fn alias(&self, written: &'p Section, old: &Map, key: &str) -> Option<&'p str> {
        let had =
            old.get(key).filter(|_| self.lessons.has_aliases && written.get(key).is_none())?;
        let mut names =
            written.entries.iter().filter(|(name, it)| !old.contains_key(name) && it.may_give(had));
        names.next().filter(|_| names.next().is_none()).map(|(name, _)| name.as_str())
    }

    fn set(&mut self, path: &KeyPath, value: &Value) -> Result<()> {
        let mut variables = Vec::new();
        let value = self.secrets.mask(path, value, false, &mut variables)?;
        self.write(Edit::set, path, value, variables);
        Ok(())
    }

    fn insert(&mut self, path: &KeyPath, item: &Value) -> Result<()> {
        let mut variables = Vec::new();
        let item = self.secrets.mask(path, item, true, &mut variables)?;
        self.write(Edit::insert, path, item, variables);
        Ok(())
    }

    fn write(
        &mut self,
        how: fn(KeyPath, Value) -> Edit,
        path: &KeyPath,
        value: Value,
        variables: Vec<(KeyPath, String)>,
    ) {
        self.edit(how(path.clone(), value));
        for (path, name) in variables {
            self.edit(Edit::set_raw(path, format!(".[env].({name})")));
        }
    }

    fn edit(&mut self, edit: Edit) {
        self.steps.push(Step::Edit(edit));
    }
}
