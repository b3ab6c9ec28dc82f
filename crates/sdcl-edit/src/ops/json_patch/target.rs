//! Follows a JSON Pointer through the value of a document.

use sdcl_hir::toolkit::pointer_index;
use sdcl_hir::{
    Error, ErrorKind, KeyPath, Member, NodeId, NodeKind, Resolver, Result, Segment, closest,
};
use sdcl_syntax::excerpt;

use crate::patch::Pointer;
use crate::refusal::refusal;
use crate::revision::Revision;

/// A key of a section that is there, or a place in a list up to its end.
pub(super) struct Target {
    pub(super) path: KeyPath,
    pub(super) exists: bool,
}

impl Target {
    pub(super) fn new(doc: &Revision, pointer: &Pointer) -> Result<Target> {
        follow(&mut doc.resolver(), &pointer.tokens, true).map(|(target, _)| target)
    }

    pub(super) fn existing(doc: &Revision, pointer: &Pointer) -> Result<Target> {
        follow(&mut doc.resolver(), &pointer.tokens, false).map(|(target, _)| target)
    }

    pub(super) fn is_item(&self) -> bool {
        matches!(self.path.segments().last(), Some(Segment::Index(_)))
    }

    pub(super) fn key(&self) -> Option<&str> {
        if let Some(Segment::Key(key)) = self.path.segments().last() { Some(key) } else { None }
    }
}

/// The entry or item that `tokens` lead to.
pub(super) fn find(resolver: &mut Resolver, tokens: &[String]) -> Result<NodeId> {
    follow(resolver, tokens, false).map(|(_, node)| node)
}

/// The target, and the last node that is there on the way to it.
fn follow(
    resolver: &mut Resolver,
    tokens: &[String],
    may_be_new: bool,
) -> Result<(Target, NodeId)> {
    let (mut path, mut node) = (KeyPath::root(), resolver.root());
    for (position, token) in tokens.iter().enumerate() {
        let may_be_new = may_be_new && position + 1 == tokens.len();
        let container = resolver.follow(node).ok_or_else(|| hidden(resolver))?;
        let child = match resolver.node(container).kind() {
            NodeKind::Section => {
                let member = resolver.member(container, token);
                if member.is_none() && !may_be_new {
                    return Err(missing_key(resolver, container, &path, token));
                }
                path = path.key(token);
                member.map(|it| it.node())
            }
            NodeKind::List => {
                let items = Vec::from_iter(resolver.node(container).children().map(|it| it.id()));
                let index = if token == "-" { Some(items.len()) } else { pointer_index(token) };
                let Some(index) = index.filter(|&it| it < items.len() + usize::from(may_be_new))
                else {
                    let why = format!("{} has no item `{}`", path.describe(), excerpt(token));
                    let help = format!(
                        "the list's length is {}; indices start at 0, and `-` appends an item",
                        items.len()
                    );
                    return Err(refusal(why).with_help(help));
                };
                path = path.index(index as i64);
                items.get(index).copied()
            }
            _ => {
                return Err(refusal(format!(
                    "{} is neither a section nor a list",
                    path.describe()
                )));
            }
        };
        match child {
            Some(child) => node = child,
            None => return Ok((Target { path, exists: false }, node)),
        }
    }
    Ok((Target { path, exists: true }, node))
}

fn missing_key(resolver: &mut Resolver, section: NodeId, path: &KeyPath, key: &str) -> Error {
    if resolver.is_incomplete(section) {
        return hidden(resolver);
    }
    let members = resolver.members(section).unwrap_or_default();
    let similar = closest(key, members.iter().map(Member::key));
    refusal(format!("{} has no key `{}`", path.describe(), excerpt(key)))
        .with_any_help(similar.map(|it| format!("did you mean `{}`?", excerpt(it))))
}

fn hidden(resolver: &Resolver) -> Error {
    Error::from_report(ErrorKind::Document, resolver.report())
}
