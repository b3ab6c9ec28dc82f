//! Writes SDCL, with references and merges for the aliases that a path can name.

use sdcl_edit::Writer;
use sdcl_hir::toolkit::{self, Content};
use sdcl_hir::{Hir, Mode, Options, Resolver, Result, Source};
use sdcl_syntax::literal;

use super::Style;
use crate::Format;
use crate::tree::{Id, Kind, Merged, Remark, Tree, View};

/// The most bytes in a reference's path. It bounds what an alias adds to the text.
const LONGEST_PATH: usize = 256;

pub(super) fn write(tree: &Tree, style: Style, options: &Options) -> Result<String> {
    // Other readers of front matter would take such a line of a string for its end.
    let hides_fences = style.is_front_matter && (0..tree.len()).any(|id| has_fence(tree.view(id)));
    let write = |refers| {
        let mut writer = Writer::new();
        if hides_fences {
            writer.keep_strings_on_one_line();
        }
        remarks(&mut writer, tree.root().above());
        Emitter { tree, refers }.children(&mut writer, tree.root())?;
        Ok(writer.finish())
    };
    let emitter = Emitter { tree, refers: true };
    if (0..tree.len()).all(|id| emitter.reference(tree.view(id)).is_none()) {
        return write(false);
    }
    // SDCL has rules that YAML lacks, such as the length of a chain, so its evaluator has the say.
    let text = write(true)?;
    if evaluates_to(&text, tree, options) { Ok(text) } else { write(false) }
}

fn has_fence(view: View<'_>) -> bool {
    view.text().is_some_and(|it| it.lines().any(|line| line.starts_with("---")))
}

fn evaluates_to(text: &str, tree: &Tree, options: &Options) -> bool {
    let source = Source::new(text);
    if source.check_size(&Options::new().max_file_size(u64::MAX)).is_err() {
        return false;
    }
    let mut resolver = Resolver::new(Hir::new(&source), &options.clone().mode(Mode::Standard));
    let root = resolver.root();
    resolver.check(root) && resolver.report().is_empty() && gives(resolver.view(root), tree.root())
}

/// Compares in place, since the expanded values may be far larger than either text.
fn gives(written: toolkit::View<'_>, wanted: View<'_>) -> bool {
    let count = wanted.members().count();
    match (written.content(), wanted.kind()) {
        (Content::List(items), Kind::List) => {
            items.len() == count
                && items.zip(wanted.members()).all(|(it, wanted)| gives(it, wanted))
        }
        (Content::Section(entries), Kind::Section) => {
            let is_given = |wanted: View<'_>| {
                written.get(wanted.key().unwrap_or_default()).is_some_and(|it| gives(it, wanted))
            };
            entries.len() == count && wanted.members().all(is_given)
        }
        (Content::Scalar(node), _) => node.scalar() == Some(wanted.to_value()),
        _ => false,
    }
}

struct Emitter<'t> {
    tree: &'t Tree,
    /// Whether aliases may become references.
    refers: bool,
}

impl Emitter<'_> {
    fn children(&self, writer: &mut Writer, view: View<'_>) -> Result<()> {
        for child in self.in_order(view) {
            remarks(writer, child.above());
            match self.tree.is_merge(child.id) {
                true => self.merge(writer, view, child)?,
                false => self.value(writer, child)?,
            }
        }
        remarks(writer, view.end());
        Ok(())
    }

    /// In YAML a key wins over a merge wherever it stands, and in SDCL only below it. So a merge
    /// moves above the keys that override it.
    fn in_order<'t>(&self, view: View<'t>) -> Vec<View<'t>> {
        let (tree, section) = (self.tree, self.tree.target(view.id));
        let mut children: Vec<View<'t>> = view.children().collect();
        if !children.iter().any(|child| tree.is_merge(child.id)) {
            return children;
        }
        children.sort_by_cached_key(|child| {
            let offered = child.node().merged().iter().flat_map(|it| tree.members(it.section));
            let givers = offered.filter_map(|id| tree.member(section, tree[id].key.as_ref()?));
            let first_override = givers.filter(|&id| tree[id].parent == section).min();
            (first_override.map_or(child.id, |id| id.min(child.id)), child.key().is_some())
        });
        children
    }

    fn merge(&self, writer: &mut Writer, section: View<'_>, merge: View<'_>) -> Result<()> {
        let is_written = |it: &Merged| !it.members.is_empty() || self.path_to(it.section).is_some();
        if !merge.above().is_empty() && !merge.node().merged().iter().any(is_written) {
            writer.blank_line();
        }
        // In YAML the first of several wins.
        for merged in merge.node().merged().iter().rev() {
            match self.path_to(merged.section) {
                Some(path) => writer.reference(None, &path)?,
                None => merged
                    .members
                    .iter()
                    .try_for_each(|&id| self.value(writer, section.child(id)))?,
            }
        }
        Ok(())
    }

    fn value(&self, writer: &mut Writer, view: View<'_>) -> Result<()> {
        if let Some(path) = self.reference(view) {
            return writer.reference(view.key(), &path);
        }
        match view.kind() {
            Kind::Section => writer.section(view.key(), |writer| self.children(writer, view)),
            Kind::List if view.children().all(|it| self.reference(it).is_none()) => {
                writer.compact_list(view.key(), |writer| self.children(writer, view))
            }
            Kind::List => writer.list(view.key(), |writer| self.children(writer, view)),
            Kind::Number(number) => writer.number(view.key(), &number.spell(Format::Sdcl)),
            Kind::Variable(name) => writer.variable(view.key(), name),
            Kind::Scalar(value) => writer.value(view.key(), value),
            _ => writer.value(view.key(), &view.to_value()),
        }
    }

    fn reference(&self, view: View<'_>) -> Option<String> {
        let Kind::Alias(target) = view.node().kind else { return None };
        self.path_to(target)
    }

    /// The path that names `id` and nothing else, if there is one.
    fn path_to(&self, id: Id) -> Option<String> {
        let way = self.refers.then(|| self.tree.way_to(id))??;
        let keys: Vec<&str> =
            way.iter().map(|&id| self.tree[id].key.as_deref()).collect::<Option<_>>()?;
        let length: usize = keys.iter().map(|key| key.len() + 1).sum();
        if length > LONGEST_PATH || !keys.iter().all(|key| literal::is_path(key)) {
            return None;
        }
        let path = keys.join(".");
        let mut rest = path.as_str();
        for (&id, key) in way.iter().zip(keys) {
            // A dot may also be part of a key, so another key may match as well.
            let mut ends = rest.match_indices('.').map(|(at, _)| at).chain([rest.len()]);
            let section = self.tree[id].parent;
            if ends.any(|end| end != key.len() && self.tree.member(section, &rest[..end]).is_some())
            {
                return None;
            }
            rest = rest.get(key.len() + 1..).unwrap_or_default();
        }
        Some(path)
    }
}

fn remarks(writer: &mut Writer, remarks: &[Remark]) {
    for remark in remarks {
        match remark {
            Remark::Blank => writer.blank_line(),
            Remark::Comment(text) => writer.verbatim_comment(text),
        }
    }
}
