//! Turns the difference between an old and a new value into steps.

mod list;
mod section;

use sdcl_hir::{KeyPath, Result, Value};

use super::items::fingerprint;
use super::lessons::{Doubt, Lessons};
use super::secrets::Secrets;
use super::step::{self, Step};
use super::written::{Kind, Place, Written};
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
            (_, _, Some(new), _) => {
                written.map_or(Ok(()), |it| self.secrets.refuse_edit(path, it, new))?;
                return self.set_or_respell(path, written.filter(|_| !self.is_in_copy), new);
            }
            (_, _, None, _)
                if place.is_some() && !must_wait && !self.lessons.needs_spelling(path) =>
            {
                self.doubts.push((path.clone(), None));
                self.edit(Edit::remove(path.clone()));
            }
            // A merge or a default would bring it back.
            (_, _, None, _) => {
                self.doubts.push((path.clone(), None));
                self.edit(Edit::set(path.clone(), self.lessons.nothing(path, old)));
            }
        }
        self.join_steps(start, &change)
    }

    /// Makes many steps one `set`, if the file has nothing there but what the type had.
    fn join_steps(&mut self, start: usize, change: &Change<'p>) -> Result<()> {
        let steps = &self.steps[start..];
        if let Change { path, written: Some(written), old: Some(old), new: Some(new), .. } = change
            && steps.iter().filter(|it| matches!(it, Step::Edit(_))).count() > MOST_STEPS
            && steps.iter().all(|it| !matches!(it, Step::Reorder(..)))
            && written.is(old, true)
        {
            self.steps.truncate(start);
            return self.set(path, new);
        }
        Ok(())
    }

    /// A scalar that only gives way to another needs no search of the document, however many do.
    fn set_or_respell(
        &mut self,
        path: &KeyPath,
        written: Option<&Written>,
        new: &Value,
    ) -> Result<()> {
        let mut variables = Vec::new();
        let new = self.secrets.mask(path, new, false, &mut variables)?;
        // Places in the text hold only until the first steps have run.
        let is_first = self.waiting.is_some() && variables.is_empty();
        match written.filter(|_| is_first).and_then(|it| it.respell(&new)) {
            Some(edit) => self.steps.push(Step::Respell(edit)),
            None => self.write(Edit::set, path, new, variables),
        }
        Ok(())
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
