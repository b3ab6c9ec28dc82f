//! Changes that leave a file's values as they are.

use sdcl_edit::{Edit, end_with_comments};
use sdcl_hir::toolkit::Content;
use sdcl_hir::{KeyPath, Member, NodeId, NodeKind, Resolver, Role, Segment};
use sdcl_syntax::{TextEdit, TextSize, excerpt, literal};

use super::{Action, ActionKind, plan};
use crate::Analysis;
use crate::analysis::{has_role, node_at};
use crate::text::{indentation, line_after};

/// A merge of more keys than this offers its first; completion has them all.
const MOST_OVERRIDES: usize = 20;
/// A few lines can refer to millions of values, which nobody wants written out.
const MOST_INLINED_VALUES: usize = 10_000;

fn planned(file: &Analysis<'_>, title: &str, kind: ActionKind, edit: &Edit) -> Option<Action> {
    Action::new(title, kind, plan(file, std::slice::from_ref(edit))?)
}

/// The path of what is written at `id`, unless a later merge or an equal key hides it.
fn live_path(resolver: &mut Resolver, id: NodeId) -> Option<KeyPath> {
    let path = resolver.path_of(id);
    let found = resolver.lookup(resolver.root(), &path).filter(|it| it.rest().is_root())?;
    (found.steps().last().map_or(resolver.root(), |it| it.node()) == id).then_some(path)
}

pub(super) fn inline(
    file: &Analysis<'_>,
    resolver: &mut Resolver,
    offset: TextSize,
) -> Option<Action> {
    let node = node_at(resolver, offset);
    if node.reference()?.role() == Role::Merge {
        let (merge, section) = (node.id(), node.parent()?.id());
        let source = file.text()[node.range()].to_owned();
        is_small(resolver, merge).then_some(())?;
        let edit = Edit::inline_merge(live_path(resolver, section)?, source);
        return planned(file, "Inline the merge", ActionKind::Inline, &edit);
    }
    // `((path))` as a value is a section around its insertion.
    let id = node
        .parent()
        .filter(|it| it.value_range() == node.range() && it.parent().is_some())
        .unwrap_or(node)
        .id();
    is_small(resolver, id).then_some(())?;
    planned(
        file,
        "Inline the reference",
        ActionKind::Inline,
        &Edit::inline(live_path(resolver, id)?),
    )
}

fn is_small(resolver: &mut Resolver, id: NodeId) -> bool {
    let (mut values, mut next) = (vec![resolver.view(id)], 0);
    while next < values.len() && values.len() <= MOST_INLINED_VALUES {
        match values[next].content() {
            Content::List(items) => values.extend(items),
            Content::Section(entries) => values.extend(entries.map(|(_, it)| it)),
            _ => {}
        }
        next += 1;
    }
    values.len() <= MOST_INLINED_VALUES
}

pub(super) fn extract(
    file: &Analysis<'_>,
    resolver: &mut Resolver,
    offset: TextSize,
) -> Option<Action> {
    let node = node_at(resolver, offset);
    let is_on_its_line =
        !file.text().get(node.range().start().into()..offset.into())?.contains('\n');
    if node.parent().is_none() || node.reference().is_some() || !is_on_its_line {
        return None;
    }
    let id = node.id();
    let path = live_path(resolver, id)?;
    let keys = path
        .segments()
        .iter()
        .filter_map(|it| if let Segment::Key(key) = it { Some(key) } else { None });
    let stem = keys
        .map(|it| it.replace(|c: char| !c.is_alphanumeric(), "_"))
        .collect::<Vec<_>>()
        .join("_");
    let mut names = (1..).map(|n| if n == 1 { stem.clone() } else { format!("{stem}_{n}") });
    let name = names.find(|it| !it.is_empty() && resolver.member(resolver.root(), it).is_none())?;
    let title = format!("Extract to `{}`", excerpt(&name));
    planned(file, &title, ActionKind::Extract, &Edit::extract(path, KeyPath::root().key(name)))
}

pub(super) fn sort(
    file: &Analysis<'_>,
    resolver: &mut Resolver,
    offset: TextSize,
) -> Option<Action> {
    let mut around = std::iter::successors(Some(node_at(resolver, offset)), |it| it.parent());
    let section = around.find(|it| it.kind() == NodeKind::Section)?.id();
    let path = live_path(resolver, section)?;
    let name = if path.is_root() {
        "the file".into()
    } else {
        format!("`{}`", excerpt(&path.to_string()))
    };
    planned(file, &format!("Sort the keys of {name}"), ActionKind::Rewrite, &Edit::sort(path))
}

/// For each key that the merge at the cursor gives: writes it below the merge, ready to change.
pub(super) fn overrides(
    file: &Analysis<'_>,
    resolver: &mut Resolver,
    offset: TextSize,
) -> Vec<Action> {
    let node = node_at(resolver, offset);
    let rest = line_after(file.text(), node.range().end());
    let ends_its_line = rest.trim().is_empty() || rest.trim_start().starts_with('#');
    let Some(section) = node.parent().filter(|_| has_role(node, Role::Merge) && ends_its_line)
    else {
        return Vec::new();
    };
    let (merge, section) = (node.id(), section.id());
    let (end, indent) = (end_with_comments(node), indentation(file.text(), node.range().start()));
    let end = end + TextSize::of(line_after(file.text(), end));
    let is_crlf = file.text().split_once('\n').is_some_and(|(first, _)| first.ends_with('\r'));
    let new_line = format!("{}\n{indent}", if is_crlf { "\r" } else { "" });
    let members = resolver.members(section).unwrap_or_default();
    let action = |member: &Member| {
        // An entry above the merge has no effect, but a second one would be a duplicate.
        resolver
            .givers(section, member.key())
            .iter()
            .all(|it| has_role(resolver.node(*it), Role::Merge))
            .then_some(())?;
        let entry = override_text(resolver, merge, member, &new_line)?;
        let title = format!("Override `{}`", excerpt(member.key()));
        Action::new(
            title,
            ActionKind::Rewrite,
            vec![TextEdit::insert(end, format!("{new_line}{entry}"))],
        )
    };
    members
        .iter()
        .filter(|it| it.merge() == Some(merge))
        .take(MOST_OVERRIDES)
        .filter_map(action)
        .collect()
}

/// A scalar is copied. A section merges the inherited one, and anything else refers to it.
fn override_text(
    resolver: &mut Resolver,
    merge: NodeId,
    member: &Member,
    new_line: &str,
) -> Option<String> {
    let key = literal::encode_key(member.key());
    let end = resolver.follow(member.node())?;
    if let Some(scalar) = resolver.node(member.node()).scalar() {
        let node = resolver.node(end);
        let written = node.source().text()[node.value_range()].to_owned();
        let value =
            scalar.as_str().filter(|it| it.contains('\n')).map_or(written, literal::encode_string);
        return Some(format!("{key} {value}"));
    }
    let merge = resolver.node(merge);
    let opened = merge.source().text()[merge.range()].strip_suffix(')')?.trim_end();
    let reference =
        literal::is_path(member.key()).then(|| format!("{opened}.{})", member.key()))?;
    Some(match resolver.node(end).kind() {
        NodeKind::Section => format!("{key}: {{{new_line}\t{reference}{new_line}}}"),
        _ => format!("{key} {reference}"),
    })
}
