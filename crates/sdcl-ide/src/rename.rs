//! Renames keys and files, with every reference to them.

use std::path::{Component, Path, PathBuf};

use sdcl_edit::{Document, Edit, FileEdit, respell_key, with_comments_aligned};
use sdcl_hir::{Error, ErrorKind, Result, Source};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use crate::location::name_range;
use crate::navigation::entry_at;
use crate::{Analysis, FileId, Workspace, links};

/// A key that can be renamed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct RenameTarget {
    /// Where it is spelled at the cursor.
    pub range: TextRange,
    /// The key, without quotes or escapes.
    pub key: String,
}

impl Analysis<'_> {
    /// The key at `offset`, if there is one to rename.
    pub fn rename_target(&self, offset: TextSize) -> Option<RenameTarget> {
        let resolver = &mut self.resolver();
        let (entry, range) = entry_at(resolver, self.clamp(offset))?;
        Some(RenameTarget { range, key: resolver.node(entry).key()?.into_owned() })
    }

    /// The edits that rename the key at `offset` in the whole workspace, as [`Edit::rename`] does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if there is no key; [`ErrorKind::Refused`] if the new one is taken,
    /// or would change a value.
    pub fn rename(&self, offset: TextSize, new_key: &str) -> Result<Vec<FileEdit>> {
        let resolver = &mut self.resolver();
        let no_key = || Error::new(ErrorKind::NotFound, "there is no key here to rename");
        let (entry, _) = entry_at(resolver, self.clamp(offset)).ok_or_else(no_key)?;
        let node = resolver.node(entry);
        let (home, range) = (node.source().clone(), name_range(node));
        let (section, key) = node.parent().zip(node.key()).ok_or_else(no_key)?;
        let (section, key) = (section.id(), key.into_owned());
        if !resolver.givers(section, &key).contains(&entry) {
            // Nothing can refer to the second of two equal keys, and a new name is its cure.
            let edit = TextEdit::replace(range, respell_key(&home.text()[range], new_key));
            return Ok(vec![FileEdit::new(&home, with_comments_aligned(home.text(), vec![edit]))]);
        }
        let edit = Edit::rename(resolver.path_of(entry), new_key);
        let reached = resolver.roots().map(|it| resolver.node(it).source().clone());
        let others = reached.chain(self.workspace.sources()).filter(|it| !it.is_same_file(&home));
        // An edit takes only files with paths along, so each untitled buffer is lent one.
        let lend = |it: Source| match it.path() {
            Some(_) => it,
            None => it.clone().with_path(it.name().replace(['/', '\\'], "\0")),
        };
        let take_back = |edit: FileEdit| {
            let is_lent = edit.source().path().is_some_and(|it| !it.has_root());
            let untitled = self.workspace.source(&FileId::untitled(edit.source().name()));
            match untitled.filter(|_| is_lent) {
                Some(untitled) => FileEdit::new(untitled, edit.edits().to_vec()),
                None => edit,
            }
        };
        let options = self.workspace.options_for(&home);
        let document =
            Document::from_snapshot(self.workspace.snapshot_of(&home).into_owned(), &options);
        let planned = document.plan_in_workspace(&edit, &others.map(lend).collect::<Vec<_>>())?;
        Ok(planned.into_iter().map(take_back).collect())
    }
}

impl Workspace {
    /// The edits that keep references and `#:schema` lines right when files or folders move, each
    /// from the first path to the second. Ask before they move.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Refused`] if a reference can't spell a file's new name.
    pub fn rename_files(&self, moves: &[(PathBuf, PathBuf)]) -> Result<Vec<FileEdit>> {
        // The last part is left as it is, since moving a symlink does not move its target.
        let place = |path: &Path| match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) => self.real_path(folder).join(name),
            _ => self.real_path(path),
        };
        let moves: Vec<_> = moves.iter().map(|(from, to)| (place(from), place(to))).collect();
        let moved = |path: &Path| {
            let after =
                moves.iter().find_map(|(from, to)| Some((to, path.strip_prefix(from).ok()?)));
            after.map_or(path.into(), |(to, rest)| to.iter().chain(rest).collect::<PathBuf>())
        };
        let mut changes = Vec::new();
        for source in self.sources() {
            let Some(path) = source.path() else { continue };
            let new_path = moved(path);
            let (Some(folder), Some(new_folder)) = (path.parent(), new_path.parent()) else {
                continue;
            };
            let mut edits = Vec::new();
            for range in links::file_names(&self.resolver_for(&source)) {
                let name = source.text()[range].replace('\\', "/");
                let target = moved(&place(&folder.join(&name)));
                if !name.contains("://") && place(&new_folder.join(&name)) != target {
                    edits.push(TextEdit::replace(range, respell(&name, new_folder, &target)?));
                }
            }
            let edits = with_comments_aligned(source.text(), edits);
            changes.extend((!edits.is_empty()).then_some(FileEdit::new(&source, edits)));
        }
        Ok(changes)
    }
}

/// The name of `target` from `folder`, in the style of the `old` name.
fn respell(old: &str, folder: &Path, target: &Path) -> Result<String> {
    let shared = folder.components().zip(target.components()).take_while(|(a, b)| a == b).count();
    // In WebAssembly, no path counts as absolute.
    let name = if Path::new(old).has_root() || shared == 0 {
        target.to_string_lossy().into_owned()
    } else {
        let up = folder.components().skip(shared).map(|_| Component::ParentDir);
        let parts = up.chain(target.components().skip(shared));
        let name = parts.map(|it| it.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/");
        let needs_dot = name == "env" || old.starts_with("./") && !name.starts_with("../");
        if needs_dot { format!("./{name}") } else { name }
    };
    if name.contains([']', '\n', '\r']) {
        let message = format!(
            "`{name}` can't be written in a reference, because it contains a `]` or a line break"
        );
        return Err(Error::new(ErrorKind::Refused, message));
    }
    Ok(name)
}
