//! Renames a key, the keys that are bound to it, and the references that pass through them.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use sdcl_hir::{Error, KeyPath, NodeId, NodeKind, Origin, Resolver, Result, Step};
use sdcl_syntax::{TextEdit, TextRange, excerpt, literal};

use crate::draft::{Draft, Workspace};
use crate::locate::is_merge;
use crate::refusal::{refusal, refusal_at_node};

pub(super) fn rename(draft: &mut Draft<'_>, paths: &[KeyPath], new_key: &str) -> Result<()> {
    let mut workspace = draft.workspace();
    let mut entries = entries_by_key(&mut workspace.resolver, paths)?;
    entries.remove(new_key);
    if entries.is_empty() {
        return Ok(());
    }
    let references = resolved_references(&mut workspace);
    let (mut renamed, mut taken) = (BTreeSet::new(), HashMap::default());
    for (old_key, entries) in entries {
        let resolver = &mut workspace.resolver;
        let sections = sections_with(resolver, &old_key);
        renamed.extend(bound_to(resolver, entries, &sections));
        refuse_clash(resolver, &sections, &renamed, new_key, &mut taken)?;
    }

    let mut plan = Plan::new(&workspace);
    for &id in &renamed {
        let node = workspace.resolver.node(id);
        match node.key_range() {
            Some(range) => {
                let spelling = respell_key(&node.source().text()[range], new_key);
                plan.replace(&workspace, id, range, &spelling)?;
            }
            None if node.reference().is_some_and(|it| it.origin() == Origin::Env) => {
                return Err(refusal_at_node(
                    "its key is the name of an environment variable",
                    node,
                    "this inserts it",
                ));
            }
            None => {}
        }
    }
    for &reference in &references {
        let steps = workspace.resolver.steps(reference);
        for range in
            steps.iter().filter(|step| renamed.contains(&step.node())).filter_map(Step::range)
        {
            if !literal::is_path(new_key) {
                let why = format!("`{}` can't be written in a reference", excerpt(new_key));
                return Err(refusal_at_node(
                    why,
                    workspace.resolver.node(reference),
                    "this refers to the key",
                ));
            }
            plan.replace(&workspace, reference, range, new_key)?;
        }
    }
    draft.step_everywhere(plan.edits);
    require_same_targets(&mut workspace, &references, draft.workspace())
}

/// The entries and insertions at `paths`, by their keys.
fn entries_by_key(
    resolver: &mut Resolver,
    paths: &[KeyPath],
) -> Result<BTreeMap<String, Vec<NodeId>>> {
    let mut entries = BTreeMap::<_, Vec<_>>::new();
    for path in paths {
        let entry = resolver.find(path)?;
        let lookup = resolver.lookup(resolver.root(), path);
        let key = lookup.as_ref().and_then(|it| it.steps().last()?.key());
        let key = key.ok_or_else(|| refusal("it has no key").with_path(path.clone()))?;
        entries.entry(key.to_owned()).or_default().push(entry);
    }
    Ok(entries)
}

/// `new_key` as it is written in the place of the key `old`: in quotes if that had them.
pub fn respell_key(old: &str, new_key: &str) -> String {
    match old.starts_with('"') {
        true => literal::encode_string(new_key),
        false => literal::encode_key(new_key).into_owned(),
    }
}

/// Resolves every reference of the workspace and of the files that it needs, and lists them in order.
pub(super) fn resolved_references(Workspace { resolver, .. }: &mut Workspace) -> Vec<NodeId> {
    let mut references = Vec::new();
    // Resolving may load further files.
    for file in 0.. {
        let Some(root) = resolver.roots().nth(file) else { break };
        let start = references.len();
        references.extend(resolver.node(root).references_in_file().map(|it| it.id()));
        references[start..].iter().for_each(|&id| _ = resolver.target(id));
    }
    references
}

/// The edits for each file of a workspace.
pub(super) struct Plan {
    pub(super) edits: Vec<Vec<TextEdit>>,
}

impl Plan {
    pub(super) fn new(workspace: &Workspace) -> Plan {
        Plan { edits: vec![Vec::new(); workspace.roots.len()] }
    }

    /// Replaces `range` in the file of `id`, which must be one that was given.
    pub(super) fn replace(
        &mut self,
        workspace: &Workspace,
        id: NodeId,
        range: TextRange,
        new: &str,
    ) -> Result<()> {
        let file = workspace.roots.binary_search(&id.root()).map_err(|_| outside(workspace, id))?;
        self.edits[file].push(TextEdit::replace(range, new));
        Ok(())
    }
}

fn outside(workspace: &Workspace, id: NodeId) -> Error {
    let node = workspace.resolver.node(id);
    refusal_at_node(
        format!("`{}` would have to change too", node.source().name()),
        node,
        "this depends on the key",
    )
    .with_help("include that file with `--workspace DIR` or `Document::plan_in_workspace`")
}

/// Each section that has `key`, with the entries and insertions that give it there.
fn sections_with(resolver: &mut Resolver, key: &str) -> Vec<(NodeId, Vec<NodeId>)> {
    let nodes = resolver.roots().flat_map(|root| resolver.node(root).descendants());
    let may_give =
        nodes.filter(|it| it.key().map_or(it.kind() == NodeKind::Reference, |it| it == key));
    let sections: BTreeSet<NodeId> = may_give
        .filter_map(|it| it.parent())
        .filter(|it| it.kind() == NodeKind::Section)
        .map(|it| it.id())
        .collect();
    let with_givers = |section| {
        let givers = resolver.givers(section, key).into_iter();
        let written = givers.filter_map(|it| {
            if is_merge(resolver, it) { Some(resolver.member(it, key)?.node()) } else { Some(it) }
        });
        (section, written.collect())
    };
    sections.into_iter().map(with_givers).collect()
}

/// `entries`, and all that override them, are overridden by them or insert them, in any number of steps.
fn bound_to(
    resolver: &mut Resolver,
    entries: Vec<NodeId>,
    sections: &[(NodeId, Vec<NodeId>)],
) -> BTreeSet<NodeId> {
    let mut bonds: HashMap<NodeId, Vec<NodeId>> = HashMap::default();
    let mut bind = |a: NodeId, b: NodeId| {
        bonds.entry(a).or_default().push(b);
        bonds.entry(b).or_default().push(a);
    };
    for (_, givers) in sections {
        givers.windows(2).for_each(|pair| bind(pair[0], pair[1]));
        for &insertion in givers {
            if let Some(target) = resolver
                .node(insertion)
                .key()
                .is_none()
                .then(|| resolver.target(insertion))
                .flatten()
            {
                bind(insertion, target);
            }
        }
    }
    let (mut bound, mut todo) = (BTreeSet::new(), entries);
    while let Some(next) = todo.pop() {
        if bound.insert(next) {
            todo.extend(bonds.remove(&next).unwrap_or_default());
        }
    }
    bound
}

/// `taken` has the entry that gets `new_key` in each section where another old key is renamed.
fn refuse_clash(
    resolver: &mut Resolver,
    sections: &[(NodeId, Vec<NodeId>)],
    renamed: &BTreeSet<NodeId>,
    new_key: &str,
    taken: &mut HashMap<NodeId, NodeId>,
) -> Result<()> {
    for (section, givers) in sections {
        let Some(&entry) = givers.iter().find(|it| renamed.contains(it)) else { continue };
        let present = resolver.member(*section, new_key).map(|it| it.node());
        if let Some(clash) = present.or(taken.insert(*section, entry)) {
            let why = format!("it would clash with `{}`", excerpt(new_key));
            return Err(refusal_at_node(why, resolver.node(clash), "the other key"));
        }
    }
    Ok(())
}

/// A new name can join the dots of some path in another way. Nodes keep their ids in a rename.
fn require_same_targets(
    old: &mut Workspace,
    references: &[NodeId],
    mut new: Workspace,
) -> Result<()> {
    let after = resolved_references(&mut new);
    let is_diverted = |&id: &NodeId| {
        let target = after.binary_search(&id).ok().and_then(|_| new.resolver.target(id));
        old.resolver.target(id).is_some_and(|it| target != Some(it))
    };
    match references.iter().copied().find(is_diverted) {
        Some(id) => Err(refusal_at_node(
            "a reference would then point somewhere else",
            old.resolver.node(id),
            "this one",
        )),
        None => Ok(()),
    }
}
