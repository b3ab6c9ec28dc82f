//! Completes the name of a file, in a reference or after `#:schema`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sdcl_hir::FileKind;
use sdcl_syntax::{TextRange, TextSize};

use super::context::TypedFile;
use super::{Completion, CompletionKind, Completions};
use crate::Analysis;
use crate::folders::has_extension;

pub(super) fn complete(file: &Analysis<'_>, name: &TypedFile<'_>, found: &mut Completions) {
    let (folder, typed) = name.typed.split_at(name.typed.rfind(['/', '\\']).map_or(0, |it| it + 1));
    let rest = &file.text()[TextRange::new(name.offset, name.end)];
    let end = name.offset + TextSize::of(rest.split(['/', '\\']).next().unwrap_or(rest));
    let range = TextRange::new(name.offset - TextSize::of(typed), end);
    if folder.is_empty() && !name.is_schema {
        let detail = Some("an environment variable".into());
        found
            .items
            .push(Completion { detail, ..Completion::new("env", CompletionKind::Keyword, range) });
    }
    let workspace = file.workspace;
    let Some(folder) = workspace.locate(file.source(), &format!("{folder}.")) else { return };
    let loader = workspace.loader();
    let on_disk = loader.list(&folder).into_iter().flatten().map(|(name, kind)| {
        let path = folder.join(name);
        let is_folder = kind == FileKind::Folder
            || kind == FileKind::Link
                && loader.locate(&path).is_ok_and(|it| loader.list(&it).is_ok());
        (path, is_folder)
    });
    let unsaved = workspace.open_paths().filter(|it| it.parent() == Some(&folder));
    let suits = |path: &Path| match name.is_schema {
        true => sdcl_schema::is_schema_name(path),
        false => has_extension(path, "sdcl"),
    };
    let label = |(path, is_folder): (PathBuf, bool)| {
        let name = path.file_name()?.to_str().filter(|it| !it.contains([']', '\n', '\r', '\\']))?;
        if name.starts_with('.') && !typed.starts_with('.') || file.source().path() == Some(&path) {
            return None;
        }
        if is_folder { Some(format!("{name}/")) } else { suits(&path).then(|| name.into()) }
    };
    let labels: BTreeSet<String> =
        on_disk.chain(unsaved.map(|it| (it.into(), false))).filter_map(label).collect();
    for label in found.narrow(labels.into_iter().collect(), typed, |it| it) {
        let item = match label.ends_with('/') {
            // The folder brings its own slash, in place of one that is there.
            true if end < name.end => Completion::new(
                label,
                CompletionKind::Folder,
                range.cover_offset(end + TextSize::new(1)),
            ),
            true => Completion::new(label, CompletionKind::Folder, range),
            false => Completion::new(label, CompletionKind::File, range),
        };
        found.items.push(item);
    }
}
