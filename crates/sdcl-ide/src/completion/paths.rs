//! Completes a reference's path with the final keys of the section that it has reached.

use std::collections::BTreeSet;

use sdcl_hir::{Member, NodeId, NodeKind, Origin, Resolver};
use sdcl_syntax::{TextRange, TextSize, literal};

use super::context::TypedPath;
use super::{Completion, CompletionKind, Completions};
use crate::Analysis;
use crate::analysis::node_at;
use crate::preview::Summaries;
use crate::text::line_after;

/// How many of the dots typed last may belong to the key that is being typed.
const MOST_DOTS_IN_A_KEY: usize = 16;

pub(super) fn complete(file: &Analysis<'_>, path: &TypedPath<'_>, found: &mut Completions) {
    let mut resolver = match path.origin {
        None => file.resolver(),
        Some("env") => return variables(file, path, found),
        Some(name) => {
            let workspace = file.workspace;
            let other = workspace.locate(file.source(), name).and_then(|it| workspace.read(&it));
            let Some(other) = other else { return };
            workspace.resolver_for(&other)
        }
    };
    let resolver = &mut resolver;
    let own_entry = path.origin.is_none().then(|| node_at(resolver, path.offset).id());
    let last_part = path.typed.rfind('.').map_or(0, |it| it + 1);
    let starts = path.typed.rmatch_indices('.').map(|(at, _)| at + 1).chain([0]);
    let mut summaries = Summaries::default();
    for start in starts.take(MOST_DOTS_IN_A_KEY) {
        let Some(mut members) = members_after(resolver, &path.typed[..start]) else { continue };
        members.retain(|it| {
            it.key().starts_with(&path.typed[start..last_part])
                && literal::is_path(it.key())
                && Some(it.node()) != own_entry
                && (!path.is_merge || is_section(resolver, it.node()))
        });
        let typed = &path.typed[start..];
        let range = TextRange::new(path.offset - TextSize::of(typed), part_end(file, path, true));
        for member in found.narrow(members, typed, Member::key) {
            let is_section = is_section(resolver, member.node());
            let kind = if is_section { CompletionKind::Section } else { CompletionKind::Key };
            found.items.push(Completion {
                detail: summaries.of(resolver, member.node()),
                documentation: sdcl_edit::comment_of(resolver.node(member.node())),
                ..Completion::new(member.key(), kind, range)
            });
        }
    }
}

/// The keys of the section at `head`, which is empty or ends with a dot.
fn members_after(resolver: &mut Resolver, head: &str) -> Option<Vec<Member>> {
    let Some(head) = head.strip_suffix('.') else { return resolver.members(resolver.root()) };
    let lookup = resolver.lookup(resolver.root(), &head.parse().ok()?)?;
    resolver.members(lookup.steps().last().filter(|_| lookup.rest().is_root())?.node())
}

fn is_section(resolver: &mut Resolver, id: NodeId) -> bool {
    resolver.follow(id).is_some_and(|it| resolver.node(it).kind() == NodeKind::Section)
}

/// Where the key or name at the cursor ends.
fn part_end(file: &Analysis<'_>, path: &TypedPath<'_>, at_dot: bool) -> TextSize {
    let ends = |c: char| c.is_whitespace() || ":{}[]()\"".contains(c) || at_dot && c == '.';
    let rest = line_after(file.text(), path.offset).split(ends).next();
    path.offset + TextSize::of(rest.unwrap_or_default())
}

/// Offers the variables that the file names elsewhere. The environment itself is never listed.
fn variables(file: &Analysis<'_>, path: &TypedPath<'_>, found: &mut Completions) {
    let resolver = file.resolver();
    let references = resolver.node(resolver.root()).references_in_file();
    let names: BTreeSet<String> = references
        .filter_map(|it| it.reference())
        .filter(|it| it.origin() == Origin::Env && !it.path_range().contains_inclusive(path.offset))
        .map(|it| it.path().into_owned())
        .collect();
    let range = TextRange::new(path.offset - TextSize::of(path.typed), part_end(file, path, false));
    for name in found.narrow(names.into_iter().collect(), path.typed, |it| it) {
        found.items.push(Completion::new(name, CompletionKind::Variable, range));
    }
}
