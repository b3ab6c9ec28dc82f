//! Walks a document along a query, and counts the steps that it takes.

mod compare;
mod filter;

use std::borrow::Cow;
use std::ops::ControlFlow;

use foldhash::HashMap;
use sdcl_hir::toolkit::{object, push};
use sdcl_hir::{Error, KeyPath, Options, Result, Value};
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

/// A section or a list whose children are tried one by one, so that a wide one takes no memory.
struct Scan<'q, I> {
    children: I,
    /// With none, the children that have children in turn are selected.
    selector: Option<&'q Selector>,
    place: TextRange,
    /// How many steps of the current way lead to it.
    way_len: usize,
    /// The segment that the selected children go on with.
    segment: usize,
    /// How many tasks were waiting when it began. They go on when it has ended.
    after: usize,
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
        let (mut matches, keeps_paths) = (Vec::new(), self.query.keeps_paths());
        self.walk(segments, self.root, &mut |way, node| {
            let segment = |step: &Step<'_>| match step {
                Step::Key(key) => sdcl_hir::Segment::Key(key.as_ref().into()),
                Step::Index(index) => sdcl_hir::Segment::Index(*index as i64),
            };
            let cost_of_step = |step: &Step<'_>| match step {
                Step::Key(key) => 1 + cost_of_text(key.len()),
                Step::Index(_) => 1,
            };
            let cost = 2 * COST_OF_KEEPING + way.iter().map(cost_of_step).sum::<u64>();
            let path =
                if keeps_paths { way.iter().map(segment).collect() } else { KeyPath::root() };
            push(&mut matches, (path, node));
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
                let mut entries = Vec::new();
                for (key, child) in node.children()? {
                    let key = key.unwrap_or_default();
                    self.spend(cost_of_text(key.len()))?;
                    entries.push((key.into(), self.value(child)?));
                }
                Ok(object(entries.into_iter()))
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
        let (mut way, mut scans) = (Vec::new(), Vec::new());
        while let Some(mut task) = self.next_task(&mut tasks, &mut scans)? {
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
            let place = segment.range;
            self.place = place;
            let Task { node, segment: position, selector, .. } = task;
            if selector + 1 < segment.selectors.len() + usize::from(segment.is_descendant) {
                tasks.push(Task { way: (way.len(), None), selector: selector + 1, ..task });
            }
            // After its selectors, a descendant segment starts over in each child.
            let selector = segment.selectors.get(selector);
            let segment = position + usize::from(selector.is_some());
            let child =
                |step, node| Task { node, way: (way.len(), Some(step)), segment, selector: 0 };
            self.spend(1)?;
            let slice = match (selector, node.shape()?) {
                (_, Shape::Scalar | Shape::Variable)
                | (Some(Selector::Name(_)), Shape::List)
                | (Some(Selector::Index(_) | Selector::Slice(_)), Shape::Section) => continue,
                (Some(Selector::Name(name)), _) => {
                    self.spend(cost_of_text(name.len()))?;
                    tasks.extend(node.get(name)?.map(|it| child(Step::Key(name.into()), it)));
                    continue;
                }
                (Some(Selector::Index(index)), _) => Slice::of_index(*index),
                (Some(Selector::Slice(slice)), _) => *slice,
                _ => {
                    let (children, way_len) = (node.children()?.enumerate(), way.len());
                    scans.push(Scan {
                        children,
                        selector,
                        place,
                        way_len,
                        segment,
                        after: tasks.len(),
                    });
                    continue;
                }
            };
            let first_new = tasks.len();
            self.slice(slice, node, |index, it| push(&mut tasks, child(Step::Index(index), it)))?;
            if slice.step > 0 {
                tasks[first_new..].reverse();
            }
        }
        Ok(())
    }

    /// The newest of `tasks`, or the next child that a newer scan selects.
    fn next_task(
        &mut self,
        tasks: &mut Vec<Task<'q, N>>,
        scans: &mut Vec<Scan<'q, impl Iterator<Item = (usize, (Option<Cow<'d, str>>, N))>>>,
    ) -> Result<Option<Task<'q, N>>> {
        while let Some(scan) = scans.last_mut().filter(|it| it.after == tasks.len()) {
            self.place = scan.place;
            for (index, (key, node)) in &mut scan.children {
                self.spend(1)?;
                let is_selected = match scan.selector {
                    None => matches!(node.shape()?, Shape::List | Shape::Section),
                    Some(Selector::Filter(test)) => self.test(test, node)?,
                    Some(_) => true,
                };
                if is_selected {
                    let way = (scan.way_len, Some(key.map_or(Step::Index(index), Step::Key)));
                    return Ok(Some(Task { node, way, segment: scan.segment, selector: 0 }));
                }
            }
            scans.pop();
        }
        Ok(tasks.pop())
    }

    /// Gives `take` the items of `list` that `slice` selects, in the list's order.
    fn slice(&mut self, slice: Slice, list: N, mut take: impl FnMut(usize, N)) -> Result<()> {
        let len = list.children()?.count();
        self.spend(len as u64)?;
        let mut indices = Vec::from_iter(slice.indices(len));
        indices.sort_unstable();
        let (mut items, mut next) = (list.children()?, 0);
        for index in indices {
            if let Some((_, item)) = items.nth(index - next) {
                take(index, item);
            }
            next = index + 1;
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

fn cost_of_text(len: usize) -> u64 {
    len as u64 / 16
}
