//! Lays a merge patch over a document: first its values, as one difference, and then its comments.

use foldhash::{HashMap, HashSet};
use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{Error, KeyPath, NodeKind, Result, Value};
use sdcl_syntax::excerpt;

use super::difference;
use super::patch_comments::{Age, PatchComments};
use crate::draft::Draft;
use crate::patch::{Form, Part, Patch};
use crate::refusal::{refusal, refusal_at_node};
use crate::wanted::Wanted;
use crate::writer::check_writable;

pub(super) fn apply(draft: &mut Draft<'_>, patch: &Patch, root: &Part) -> Result<()> {
    let mut resolver = draft.doc.resolver();
    let has_key = |key| {
        resolver.node(resolver.root()).descendants().any(|it| it.key().as_deref() == Some(key))
    };
    let knows_key = patch.matching_key().is_some_and(has_key);
    let mut plan = Plan { patch, knows_key, comments: PatchComments::default() };
    let wanted = plan.lay_over(root, Some(resolver.view(resolver.root())), &KeyPath::root())?;
    drop(resolver);
    // In a statement of its own, so that this copy of all values is freed before they are written.
    let is_writable = check_writable(&KeyPath::root(), &wanted.placeholder());
    let written = is_writable
        .and_then(|()| difference::write(draft, &KeyPath::root(), wanted))
        .and_then(|()| plan.comments.write(draft));
    written.map_err(|error| {
        let what = match error.path() {
            Some(path) => format!("change {}", path.describe()),
            None => "apply the patch".into(),
        };
        patch.refusal(&what, error.path().and_then(|it| patch.place_of(it)), &error)
    })
}

struct Plan<'p> {
    patch: &'p Patch,
    /// Whether the document has the key to match by, anywhere.
    knows_key: bool,
    comments: PatchComments<'p>,
}

impl<'p> Plan<'p> {
    /// What `path` is to give. `now` is what it gives, if it is there.
    fn lay_over(
        &mut self,
        part: &'p Part,
        now: Option<View<'_>>,
        path: &KeyPath,
    ) -> Result<Wanted> {
        let (items, key, written) =
            match (&part.form, self.patch.matching_key(), now.map(View::content)) {
                (Form::Section(_), ..) => return self.section(part, now, path),
                (Form::List(items), Some(key), Some(Content::List(written))) => {
                    (items, key, Vec::from_iter(written))
                }
                _ => return Ok(self.whole(part, now, path)),
            };
        let is_section = |it: &View<'_>| it.end().is_some_and(|it| it.kind() == NodeKind::Section);
        let are_sections = written.iter().any(is_section)
            && items.iter().all(|it| matches!(it.form, Form::Section(_)));
        let have_key = written.iter().any(|it| it.get(key).is_some())
            || items.iter().any(|it| it.get(key).is_some());
        match (are_sections, have_key || !self.knows_key) {
            // With a key that is misspelled, that fails. To replace the list would lose its items.
            (true, true) => self.matched_items(items, &written, key, path),
            _ => Ok(self.whole(part, now, path)),
        }
    }

    fn section(
        &mut self,
        section: &'p Part,
        now: Option<View<'_>>,
        path: &KeyPath,
    ) -> Result<Wanted> {
        let (mut entries, mut directives) =
            (Vec::with_capacity(section.children().len()), Vec::new());
        let age = age(now, NodeKind::Section);
        self.comments.add_ending(section, age, path);
        for line in section.children() {
            let (key, wanted) = match (&line.key, line.reference()) {
                (Some(key), _) if line.form == Form::Scalar(Value::Null) => {
                    (key.clone(), Wanted::Removed)
                }
                (Some(key), _) => {
                    let wanted =
                        self.lay_over(line, now.and_then(|it| it.get(key)), &path.clone().key(key));
                    (key.clone(), wanted?)
                }
                (None, Some(text))
                    if let Some(entry) = now.and_then(|it| instead_of_entry(text, it)) =>
                {
                    entry
                }
                (None, text) => {
                    directives.extend(text.map(String::from));
                    self.comments.add(line, text, age, || path.clone());
                    continue;
                }
            };
            if wanted.needs_key() {
                self.comments.add(line, None, age, || path.clone().key(&key));
            }
            entries.push((key, wanted));
        }
        Ok(Wanted::Section { entries, directives, is_whole: false })
    }

    /// Lays each of `items` over the `written` one that has its value for `key`, or adds it last.
    fn matched_items(
        &mut self,
        items: &'p [Part],
        written: &[View<'_>],
        key: &str,
        path: &KeyPath,
    ) -> Result<Wanted> {
        let mut indices: HashMap<String, Vec<usize>> = HashMap::default();
        for (index, item) in written.iter().enumerate() {
            if let Some(name) = item.get(key).and_then(|it| it.end()?.scalar()) {
                indices.entry(name.to_string()).or_default().push(index);
            }
        }
        let (mut wanted, mut seen) = (vec![Wanted::Unchanged; written.len()], HashSet::default());
        for item in items {
            let refuse = |cause: Error| {
                let what = format!("match this item of {}", path.describe());
                self.patch.refusal(&what, item.range, &cause.with_path(path.clone()))
            };
            let Some(name) = item.get(key).and_then(Part::scalar).map(|it| it.to_string()) else {
                return Err(refuse(refusal(format!(
                    "it has no `{}` key with a literal scalar value",
                    excerpt(key)
                ))));
            };
            let shared = || format!("have the `{}` {}", excerpt(key), excerpt(&name));
            let index = match indices.get(&name).map_or(&[][..], Vec::as_slice) {
                _ if !seen.insert(name.clone()) => {
                    return Err(refuse(refusal(format!("two items of the patch {}", shared()))));
                }
                &[_, again, ..] => {
                    let why = format!("two items of the document {}", shared());
                    return Err(refuse(refusal_at_node(
                        why,
                        written[again].site(),
                        "the second one",
                    )));
                }
                &[index] => index,
                [] => {
                    wanted.push(Wanted::Unchanged);
                    wanted.len() - 1
                }
            };
            let path = path.clone().index(index as i64);
            wanted[index] = self.lay_over(item, written.get(index).copied(), &path)?;
            self.comments.add(item, None, Age::Old, || path);
        }
        Ok(Wanted::some_items(wanted, written.len()))
    }

    /// `part` as it is, to replace what is at `path`.
    fn whole(&mut self, part: &'p Part, now: Option<View<'_>>, path: &KeyPath) -> Wanted {
        self.comments.add_inner(part, age(now, NodeKind::List), path);
        part.wanted()
    }
}

/// That of a block of this `kind`, in whose place the document has `now`.
fn age(now: Option<View<'_>>, kind: NodeKind) -> Age {
    if now.and_then(View::end).is_some_and(|it| it.kind() == kind) { Age::Old } else { Age::New }
}

/// The key and the value that an insertion stands for, if `section` writes that key otherwise. Beside
/// that line, the insertion would be a duplicate.
fn instead_of_entry(directive: &str, section: View<'_>) -> Option<(String, Wanted)> {
    let (origin, path) = directive.strip_suffix("))")?.rsplit_once("((")?;
    let mut keys =
        [path].into_iter().chain(path.match_indices('.').map(|(dot, _)| &path[dot + 1..]));
    let (key, written) = keys.find_map(|key| Some((key, section.get(key)?)))?;
    let is_other = written.merge().is_none() && written.site().value_text() != directive;
    is_other.then(|| (key.into(), Wanted::Reference(format!("{origin}({path})"))))
}
