//! Walks a document along a query, and counts the steps that it takes.

mod compare;
mod filter;

use std::borrow::Cow;
use std::ops::ControlFlow;

use foldhash::HashMap;
use sdcl_hir::{Error, KeyPath, Map, Options, Result, Value};
use sdcl_syntax::{Diagnostic, TextRange, TextSize};

use self::filter::Found;
use crate::ast::{Segment, Selector, Slice};
use crate::codes::QUERY_TOO_COSTLY;
use crate::node::{Node, Shape};
use crate::pattern::Pattern;
use crate::query::Query;

/// The steps that one value of the result counts for, so that the limit bounds memory too.
const COST_OF_KEEPING: u64 = 4;

/// One run of a query on a document.
pub(crate) struct Evaluator<'q, N> {
    query: &'q Query,
    root: N,
    options: &'q Options,
    reads_variables: bool,
    steps_left: u64,
    /// The segment of the query that is being worked on.
    place: TextRange,
    /// What the paths from `$` in filters have found, by where they start in the query.
    absolute: HashMap<TextSize, Found<N>>,
    patterns: HashMap<(String, bool), Option<Pattern>>,
}

/// A key or an index on the way to a value.
enum Step<'d> {
    Key(Cow<'d, str>),
    Index(usize),
}

/// A value that has yet to be tried with a selector of a segment, and with all after that.
struct Task<'d, N> {
    node: N,
    /// The way to it is so many steps of the current way, and then this one.
    way: (usize, Option<Step<'d>>),
    segment: usize,
    selector: usize,
}

/// What is done with each match of a walk, and with the way to it.
type Visit<'v, 'd, N> = dyn FnMut(&[Step<'d>], N) -> (u64, ControlFlow<()>) + 'v;

impl<'q, 'd: 'q, N: Node<'d>> Evaluator<'q, N> {
    pub(crate) fn new(query: &'q Query, root: N, options: &'q Options) -> Self {
        let (absolute, patterns) = Default::default();
        let (steps_left, place) = (query.step_limit(), query.path().range);
        Evaluator {
            query,
            root,
            options,
            reads_variables: true,
            steps_left,
            place,
            absolute,
            patterns,
        }
    }

    pub(crate) fn without_variables(self) -> Self {
        Evaluator { reads_variables: false, ..self }
    }

    /// The matches of `segments` from the root on, in order.
    pub(crate) fn locate(&mut self, segments: &'q [Segment]) -> Result<Vec<(KeyPath, N)>> {
        let mut matches = Vec::new();
        self.walk(segments, self.root, &mut |way, node| {
            let (mut path, mut cost) = (Vec::with_capacity(way.len()), 2 * COST_OF_KEEPING);
            for step in way {
                let (segment, len) = match step {
                    Step::Key(key) => (sdcl_hir::Segment::Key(key.as_ref().into()), key.len()),
                    Step::Index(index) => (sdcl_hir::Segment::Index(*index as i64), 0),
                };
                path.push(segment);
                cost += 1 + cost_of_text(len);
            }
            push(&mut matches, (KeyPath::from_iter(path), node));
            (cost, ControlFlow::Continue(()))
        })?;
        Ok(matches)
    }

    /// A copy of the value of `node`.
    pub(crate) fn value(&mut self, node: N) -> Result<Value> {
        self.spend(COST_OF_KEEPING)?;
        match node.shape()? {
            Shape::List => node.children()?.map(|(_, it)| self.value(it)).collect(),
            Shape::Section => {
                let mut map = Map::new();
                for (key, child) in node.children()? {
                    let key = key.unwrap_or_default();
                    self.spend(cost_of_text(key.len()))?;
                    map.insert(key, self.value(child)?);
                }
                Ok(map.into())
            }
            Shape::Scalar | Shape::Variable => {
                Ok(self.scalar(node)?.map_or(Value::Null, Cow::into_owned))
            }
        }
    }

    /// `None` for a variable that is not to be read.
    fn scalar(&mut self, node: N) -> Result<Option<Cow<'d, Value>>> {
        if !self.reads_variables && node.shape()? == Shape::Variable {
            return Ok(None);
        }
        let value = node.scalar(self.options)?;
        self.spend(cost_of_text(value.as_str().map_or(0, str::len)))?;
        Ok(Some(value))
    }

    /// Goes depth first, so that only the matches take memory, and with a stack of its own, since
    /// each filter in a filter may start at the root again. `visit` tells what a match has cost.
    fn walk(
        &mut self,
        segments: &'q [Segment],
        node: N,
        visit: &mut Visit<'_, 'q, N>,
    ) -> Result<()> {
        let mut tasks = vec![Task { node, way: (0, None), segment: 0, selector: 0 }];
        let mut way = Vec::new();
        while let Some(mut task) = tasks.pop() {
            way.truncate(task.way.0);
            way.extend(task.way.1.take());
            let Some(segment) = segments.get(task.segment) else {
                let (cost, flow) = visit(&way, task.node);
                self.spend(cost)?;
                if flow.is_break() {
                    break;
                }
                continue;
            };
            self.place = segment.range;
            let Task { node, segment: position, selector, .. } = task;
            if selector + 1 < segment.selectors.len() + usize::from(segment.is_descendant) {
                tasks.push(Task { way: (way.len(), None), selector: selector + 1, ..task });
            }
            // After its selectors, a descendant segment starts over in each child.
            let selector = segment.selectors.get(selector);
            let segment = position + usize::from(selector.is_some());
            let first_new = tasks.len();
            self.select(selector, node, &mut |step, node| {
                push(&mut tasks, Task { node, way: (way.len(), Some(step)), segment, selector: 0 });
            })?;
            tasks[first_new..].reverse();
        }
        Ok(())
    }

    /// Gives `take` the children of `node` that `selector` selects; with none, those that have
    /// children in turn.
    fn select(
        &mut self,
        selector: Option<&'q Selector>,
        node: N,
        take: &mut impl FnMut(Step<'q>, N),
    ) -> Result<()> {
        self.spend(1)?;
        let slice = match (selector, node.shape()?) {
            (_, Shape::Scalar | Shape::Variable)
            | (Some(Selector::Name(_)), Shape::List)
            | (Some(Selector::Index(_) | Selector::Slice(_)), Shape::Section) => return Ok(()),
            (Some(Selector::Name(name)), _) => {
                self.spend(cost_of_text(name.len()))?;
                if let Some(child) = node.get(name)? {
                    take(Step::Key(name.into()), child);
                }
                return Ok(());
            }
            (Some(Selector::Index(index)), _) => Slice::of_index(*index),
            (Some(Selector::Slice(slice)), _) => *slice,
            _ => return self.select_by_value(selector, node, take),
        };
        let items = Vec::from_iter(node.children()?.map(|(_, it)| it));
        self.spend(items.len() as u64)?;
        slice.indices(items.len()).for_each(|it| take(Step::Index(it), items[it]));
        Ok(())
    }

    fn select_by_value(
        &mut self,
        selector: Option<&'q Selector>,
        node: N,
        take: &mut impl FnMut(Step<'q>, N),
    ) -> Result<()> {
        for (index, (key, child)) in node.children()?.enumerate() {
            self.spend(1)?;
            let is_selected = match selector {
                None => matches!(child.shape()?, Shape::List | Shape::Section),
                Some(Selector::Filter(test)) => self.test(test, child)?,
                Some(_) => true,
            };
            if is_selected {
                take(key.map_or(Step::Index(index), Step::Key), child);
            }
        }
        Ok(())
    }

    fn spend(&mut self, steps: u64) -> Result<()> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or_else(|| self.out_of_steps())?;
        Ok(())
    }

    fn out_of_steps(&self) -> Error {
        let message =
            format!("the query takes more than the limit of {} steps", self.query.step_limit());
        let help = "each `..` and each filter multiplies the work; simplify the query, or \
             raise the limit with `--max-steps` or `Query::max_steps`";
        self.query.error(Diagnostic::new(QUERY_TOO_COSTLY, self.place, message).with_help(help))
    }
}

/// These lists are most of a query's memory, and doubling would leave up to half of it unused.
fn push<T>(list: &mut Vec<T>, item: T) {
    if list.len() == list.capacity() {
        list.reserve_exact(list.len() / 8 + 4);
    }
    list.push(item);
}

fn cost_of_text(len: usize) -> u64 {
    len as u64 / 16
}
