//! Reads one place of a document at a time, without going through its whole text for each.

use sdcl_edit::Document;
use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{Error, ErrorKind, KeyPath, Lookup, NodeId, NodeKind, Resolver, Result, Value};

pub(super) struct State {
    document: Document,
    /// What the questions since the last edit have worked out, such as where a list's items are.
    resolver: Option<Resolver>,
}

pub(super) enum Found {
    Section,
    List,
    Scalar(Value),
}

impl State {
    pub(super) fn new(document: Document) -> State {
        State { document, resolver: None }
    }

    pub(super) fn document(&self) -> &Document {
        &self.document
    }

    pub(super) fn document_mut(&mut self) -> &mut Document {
        self.resolver = None;
        &mut self.document
    }

    fn ask<T>(&mut self, question: impl FnOnce(&mut Resolver) -> Result<T>) -> Result<T> {
        let mut resolver =
            self.resolver.take().unwrap_or_else(|| self.document.resolver().reading_env());
        let answer = question(&mut resolver)?;
        // Other files and variables may have changed by the next question.
        if resolver.roots().count() == 1 && resolver.variables().next().is_none() {
            self.resolver = Some(resolver);
        }
        Ok(answer)
    }

    pub(super) fn exact_path(&mut self, path: &KeyPath) -> Result<Option<KeyPath>> {
        self.ask(|resolver| {
            Ok(whole_lookup(resolver, path)?.map(|it| resolver.exact_steps(path, &it)))
        })
    }

    pub(super) fn peek(&mut self, path: &KeyPath) -> Result<Option<Found>> {
        self.ask(|resolver| {
            let Some(lookup) = whole_lookup(resolver, path)? else { return Ok(None) };
            let site = lookup.steps().last().map_or(resolver.root(), |it| it.node());
            let end = resolver.follow(site).ok_or_else(|| faults(resolver))?;
            Ok(Some(match resolver.node(end).kind() {
                NodeKind::Section => Found::Section,
                NodeKind::List => Found::List,
                _ => Found::Scalar(evaluate(resolver, site)?),
            }))
        })
    }

    pub(super) fn keys(&mut self, path: &KeyPath) -> Result<Vec<String>> {
        self.ask(|resolver| {
            let section = follow(resolver, path, NodeKind::Section)?;
            let members = resolver.members(section).ok_or_else(|| faults(resolver))?;
            if resolver.view_checked(section).may_lack_keys() {
                return Err(faults(resolver));
            }
            Ok(members.iter().map(|it| it.key().to_owned()).collect())
        })
    }

    pub(super) fn item_count(&mut self, path: &KeyPath) -> Result<usize> {
        self.ask(|resolver| {
            let list = follow(resolver, path, NodeKind::List)?;
            match resolver.view_checked(list).content() {
                Content::List(items) => Ok(items.len()),
                _ => Err(faults(resolver)),
            }
        })
    }

    pub(super) fn list(&self, path: &KeyPath) -> Result<(Resolver, NodeId)> {
        let mut resolver = self.document.resolver();
        follow(&mut resolver, path, NodeKind::List).map(|list| (resolver, list))
    }

    pub(super) fn value(&mut self, path: &KeyPath) -> Result<Value> {
        self.ask(|resolver| {
            let site = resolver.find(path)?;
            evaluate(resolver, site)
        })
    }

    pub(super) fn written_value(&self, path: &KeyPath) -> Result<(Value, bool)> {
        let mut resolver = self.document.resolver();
        let site = resolver.find(path)?;
        Ok((evaluate(&mut resolver, site)?, has_variable(resolver.view_checked(site))))
    }
}

fn faults(resolver: &Resolver) -> Error {
    Error::from_report(ErrorKind::Document, resolver.report())
}

/// `None` if `path` leads nowhere. `find` would make a report of the whole text to say that.
fn whole_lookup(resolver: &mut Resolver, path: &KeyPath) -> Result<Option<Lookup>> {
    let lookup = resolver.lookup(resolver.root(), path).ok_or_else(|| faults(resolver))?;
    Ok(Some(lookup).filter(|it| it.rest().is_root()))
}

fn evaluate(resolver: &mut Resolver, site: NodeId) -> Result<Value> {
    resolver.evaluate(site).ok_or_else(|| faults(resolver))
}

/// Where the section or list of a view is written. An edit of its source may have made it another kind.
fn follow(resolver: &mut Resolver, path: &KeyPath, kind: NodeKind) -> Result<NodeId> {
    let site = resolver.find(path)?;
    let end = resolver.follow(site).ok_or_else(|| faults(resolver))?;
    if resolver.node(end).kind() == kind {
        return Ok(end);
    }
    let kind = if kind == NodeKind::List { "a list" } else { "a section" };
    let error = Error::new(ErrorKind::Type, format!("{} is no longer {kind}", path.describe()));
    Err(error.with_path(path.clone()))
}

fn has_variable(view: View<'_>) -> bool {
    match view.content() {
        Content::Variable(_) => true,
        Content::List(mut items) => items.any(has_variable),
        Content::Section(mut entries) => entries.any(|(_, it)| has_variable(it)),
        Content::Scalar(_) | Content::Unknown => false,
    }
}
