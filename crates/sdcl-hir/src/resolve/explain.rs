//! Traces how a path comes to its value.

use foldhash::HashSet;

use super::{Resolver, Step};
use crate::{KeyPath, NodeId, Origin, Result, Role};

/// One thing on the way from a path to its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Hop {
    kind: HopKind,
    node: NodeId,
}

/// What a [`Hop`] does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HopKind {
    /// A reference leads on.
    Reference,
    /// A merge brings the key.
    Merge,
    /// An insertion brings the key.
    Insertion,
    /// This entry would give the key, but is overridden.
    Overridden,
    /// The value is written here.
    Written,
    /// The value is this variable's.
    Variable,
}

impl Hop {
    /// What it does.
    pub fn kind(&self) -> HopKind {
        self.kind
    }

    /// Where it is written.
    pub fn node(&self) -> NodeId {
        self.node
    }
}

/// What is left to trace. It is a stack, as chains are long.
enum Todo {
    Key(Step),
    Value { node: NodeId, is_answer: bool },
}

impl Resolver {
    /// Each reference, merge and override between `path` and its value, in the order in which they
    /// are met. The last hop is the value itself.
    ///
    /// # Errors
    ///
    /// As for [`find`](Resolver::find).
    pub fn explain(&mut self, path: &KeyPath) -> Result<Vec<Hop>> {
        let found = self.find(path)?;
        let steps = self.lookup(self.root(), path).map_or(Vec::new(), |it| it.steps().to_vec());
        let mut todo = Vec::new();
        plan(&mut todo, steps, found, true);
        let mut hops = Vec::new();
        let mut traced = HashSet::default();
        while let Some(next) = todo.pop() {
            match next {
                Todo::Key(step) => self.trace_key(&step, &mut hops),
                Todo::Value { node, is_answer } if traced.insert((node, is_answer)) => {
                    self.trace_value(node, is_answer, &mut hops, &mut todo);
                }
                Todo::Value { .. } => {}
            }
        }
        let mut listed = HashSet::default();
        hops.retain(|hop| listed.insert(*hop));
        Ok(hops)
    }

    fn trace_key(&mut self, step: &Step, hops: &mut Vec<Hop>) {
        let Some(key) = step.key() else { return };
        let mut section = step.container();
        loop {
            let mut givers = self.givers(section, key);
            let Some(winner) = givers.pop() else { return };
            for giver in givers {
                let merged = self.is_merge(giver).then(|| self.member(giver, key)).flatten();
                hops.push(Hop {
                    kind: HopKind::Overridden,
                    node: merged.map_or(giver, |it| it.node()),
                });
            }
            if !self.is_merge(winner) {
                return;
            }
            hops.push(Hop { kind: HopKind::Merge, node: winner });
            section = winner;
        }
    }

    pub(super) fn is_merge(&self, id: NodeId) -> bool {
        self.node(id).reference().is_some_and(|it| it.role() == Role::Merge)
    }

    fn trace_value(
        &mut self,
        node: NodeId,
        is_answer: bool,
        hops: &mut Vec<Hop>,
        todo: &mut Vec<Todo>,
    ) {
        let kind = match self.node(node).reference() {
            None if !is_answer => return,
            None => HopKind::Written,
            Some(it) if it.origin() == Origin::Env => HopKind::Variable,
            Some(it) if it.role() == Role::Insertion => HopKind::Insertion,
            Some(_) => HopKind::Reference,
        };
        hops.push(Hop { kind, node });
        if let Some(target) = self.target(node).filter(|&target| target != node) {
            plan(todo, self.steps(node), target, is_answer);
        }
    }
}

fn plan(todo: &mut Vec<Todo>, steps: Vec<Step>, found: NodeId, is_answer: bool) {
    todo.push(Todo::Value { node: found, is_answer });
    for (from_end, step) in steps.into_iter().rev().enumerate() {
        if from_end > 0 {
            todo.push(Todo::Value { node: step.node(), is_answer: false });
        }
        todo.push(Todo::Key(step));
    }
}
