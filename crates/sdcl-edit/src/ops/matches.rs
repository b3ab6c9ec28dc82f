//! Makes an edit at every match of a query, with one step for all of them where it can.

use foldhash::HashSet;
use sdcl_hir::ast::Block;
use sdcl_hir::{Error, ErrorKind, KeyPath, NodeId, NodeKind, Resolver, Result};
use sdcl_query::Query;

use super::contents::Contents;
use super::{
    add_comment, append, comment, difference, is_inherited, make_at, remove, rename, set, sort,
};
use crate::content::{Content, has_comments};
use crate::draft::Draft;
use crate::edit::{Action, Edit, Input};
use crate::locate::{exact_path, node_at, place_of};
use crate::refusal::refusal;
use crate::revision::Revision;
use crate::wanted::Wanted;

/// What an edit changes of a match.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    /// Its row. A reference is a row of its own.
    Row,
    /// The section or list that it leads to.
    Value,
}

pub(super) fn make(draft: &mut Draft<'_>, edit: &Edit, query: &Query) -> Result<()> {
    let paths = targets(draft.doc, edit, query)?;
    let sources = |subject| sources(draft.doc, &paths, subject);
    match &edit.action {
        Action::Set(input) => set_all(draft, edit, input, paths),
        Action::Append(input) => append(draft, edit, input, &sources(Subject::Value)),
        Action::Remove => {
            remove::remove(draft, &outermost(sources(Subject::Row)), edit.keeps_comments)
        }
        Action::Rename(new_key) => rename::rename(draft, &paths, new_key),
        Action::Sort => {
            sort::sort(draft, sources(Subject::Value), edit.is_recursive, edit.by.as_deref())
        }
        Action::Comment => add_comment(draft, edit, &sources(Subject::Row)),
        _ => {
            let message =
                "only `set`, `append`, `remove`, `rename`, `set_comment` and `sort` take a query";
            Err(Error::new(ErrorKind::Usage, message))
        }
    }
}

/// The exact paths at which `edit` is made, in order and each once.
fn targets(doc: &Revision, edit: &Edit, query: &Query) -> Result<Vec<KeyPath>> {
    let creates = matches!(edit.action, Action::Set(_)) && edit.path.is_root();
    let mut paths = query.targets(&doc.snapshot, &doc.options, creates)?;
    if !edit.path.is_root() {
        paths = doc.for_each(&paths, |doc, resolver, path| {
            let joined = path.segments().iter().chain(edit.path.segments());
            exact_path(doc, resolver, &joined.cloned().collect())
        })?;
    }
    paths.sort();
    paths.dedup();
    if paths.is_empty() {
        return Err(refusal("nothing matches the query"));
    }
    if (paths.len() as u64).saturating_mul(written_len(edit) as u64) > doc.options.file_size_limit()
    {
        let why = format!("writing it {} times would exceed the file size limit", paths.len());
        return Err(refusal(why)
            .with_help("raise the limit with `--max-file-size` or `Options::max_file_size`"));
    }
    Ok(paths)
}

/// About how many bytes `edit` writes at one place.
fn written_len(edit: &Edit) -> usize {
    let value = match &edit.action {
        Action::Set(input) | Action::Append(input) => match input {
            Input::Value(value) | Input::Inferred(value) => value.to_string().len(),
            Input::Raw(source) => source.len(),
        },
        Action::Rename(new_key) => new_key.len(),
        _ => 0,
    };
    value + edit.comment.as_ref().map_or(0, String::len)
}

fn set_all(draft: &mut Draft<'_>, edit: &Edit, input: &Input, paths: Vec<KeyPath>) -> Result<()> {
    let (mut resolver, mut paths) = (draft.doc.resolver(), paths);
    if edit.if_missing {
        paths.retain(|it| node_at(&mut resolver, it).is_none());
    }
    let paths = outermost(paths);
    if let [path] = &paths[..] {
        drop(resolver);
        return make_at(draft, edit, path);
    }
    let (mut contents, mut places) = (Contents::new(input), Vec::with_capacity(paths.len()));
    for path in &paths {
        places.push((path.clone(), Wanted::from(&contents.at(&mut resolver, path)?)));
    }
    drop(resolver);
    difference::write_all(draft, places)?;
    let commented = match input {
        Input::Raw(source) => commented_block(source)?,
        _ => None,
    };
    if edit.needs_row() || commented.is_some() {
        annotate(draft, edit, commented.as_ref(), &paths)?;
    }
    Ok(())
}

/// The section or list that `source` spells, if there are comments in it.
fn commented_block(source: &str) -> Result<Option<Block>> {
    Ok(match Content::parse(source)? {
        Content::Raw(value) if has_comments(&value) => value.into_block(),
        _ => None,
    })
}

/// Gives the values that were set their places, their comments, and those in `commented`.
fn annotate(
    draft: &mut Draft<'_>,
    edit: &Edit,
    commented: Option<&Block>,
    paths: &[KeyPath],
) -> Result<()> {
    let paths = sources(draft.doc, paths, Subject::Row);
    let inherited =
        draft.doc.for_each(&paths, |doc, it, path| Ok(is_inherited(place_of(doc, it, path))))?;
    for (path, is_inherited) in paths.iter().zip(inherited) {
        if is_inherited {
            make_at(draft, edit, path)?;
            continue;
        }
        commented.map_or(Ok(()), |it| comment::copy_comments(draft, path, it))?;
        edit.position().map_or(Ok(()), |it| set::reposition(draft, path, it))?;
    }
    add_comment(draft, edit, &paths)
}

/// Those of `paths`, which are in order, that lead into no other.
fn outermost(mut paths: Vec<KeyPath>) -> Vec<KeyPath> {
    paths.dedup_by(|inner, outer| inner.segments().starts_with(outer.segments()));
    paths
}

/// `paths` without those that get their subject from another of them.
fn sources(doc: &Revision, paths: &[KeyPath], subject: Subject) -> Vec<KeyPath> {
    let mut resolver = doc.resolver();
    let origins = Vec::from_iter(paths.iter().map(|it| origin(&mut resolver, it, subject)));
    let written = HashSet::from_iter(origins.iter().flatten().filter(|it| it.1).map(|it| it.0));
    let follows_another = |origin: &Option<_>| {
        origin.is_some_and(|(id, is_own): (_, bool)| !is_own && written.contains(&id))
    };
    paths
        .iter()
        .zip(origins)
        .filter(|(_, it)| !follows_another(it))
        .map(|(it, _)| it.clone())
        .collect()
}

/// Where the subject of `path` is written, and whether that is at `path` itself.
fn origin(resolver: &mut Resolver, path: &KeyPath, subject: Subject) -> Option<(NodeId, bool)> {
    let lookup = resolver.lookup(resolver.root(), path).filter(|it| it.rest().is_root())?;
    let (steps, last) = (lookup.steps(), lookup.steps().last()?.node());
    let followed = &steps[..steps.len() - usize::from(subject == Subject::Row)];
    let is_own = steps.iter().all(|it| it.merge().is_none())
        && followed.iter().all(|it| resolver.node(it.node()).kind() != NodeKind::Reference);
    Some((if subject == Subject::Row { last } else { resolver.follow(last)? }, is_own))
}
