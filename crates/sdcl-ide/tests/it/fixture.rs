//! A project in one text, and ways to show results in it.

use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;

use sdcl_edit::FileEdit;
use sdcl_hir::{Loader, Options};
use sdcl_ide::{Analysis, FileId, Location, Workspace};
use sdcl_syntax::{TextEdit, TextRange, TextSize};
use tempfile::TempDir;

/// The text starts `main.sdcl`, which is open and never saved. A line `//- NAME` starts a file on
/// disk, and `//- NAME open` another unsaved buffer. `$0` is the cursor.
pub(crate) struct Fixture {
    pub(crate) workspace: Workspace,
    pub(crate) file: FileId,
    pub(crate) offset: TextSize,
    pub(crate) root: PathBuf,
    _guard: TempDir,
}

/// The text of a [`Fixture`] whose first file names `schema`.
pub(crate) fn with_schema(text: &str, schema: &str) -> String {
    format!("#:schema s.json\n{text}\n//- s.json\n{schema}")
}

struct NoVariables;

impl Loader for NoVariables {
    fn var(&self, name: &str) -> Option<OsString> {
        panic!("the variable {name} was read")
    }
}

impl Fixture {
    pub(crate) fn new(text: &str) -> Fixture {
        let guard = tempfile::tempdir().unwrap();
        let root = NoVariables.locate(guard.path()).unwrap();
        let mut workspace = Workspace::new(&Options::new().loader(NoVariables));
        workspace.set_folders(std::slice::from_ref(&root));
        let (mut file, mut offset) = (workspace.file_id(&root.join("main.sdcl")), 0);
        for part in format!("main.sdcl open\n{text}").split("//- ") {
            let (header, text) = part.split_once('\n').unwrap();
            let path = root.join(header.trim_end_matches(" open"));
            if let Some(at) = text.find("$0") {
                (file, offset) = (workspace.file_id(&path), at as u32);
            }
            let text = text.replace("$0", "");
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            match header.ends_with(" open") {
                true => workspace.open(&workspace.file_id(&path), text, None),
                false => fs::write(path, text).unwrap(),
            }
        }
        Fixture { workspace, file, offset: offset.into(), root, _guard: guard }
    }

    pub(crate) fn analysis(&self) -> Analysis<'_> {
        self.workspace.analysis(&self.file).unwrap()
    }

    pub(crate) fn id(&self, name: &str) -> FileId {
        self.workspace.file_id(&self.root.join(name))
    }

    pub(crate) fn name(&self, file: &FileId) -> String {
        let path = file.path().map(|it| it.strip_prefix(&self.root).unwrap());
        path.map_or("untitled".into(), |it| it.to_string_lossy().replace('\\', "/"))
    }

    /// The file, the line's number, and that line with the range in «».
    pub(crate) fn show(&self, Location { source, range, .. }: &Location) -> String {
        let line = source.position(range.start()).line;
        format!("{}:{line}: {}", self.name(&FileId::of(source)), marked(source.text(), *range))
    }

    pub(crate) fn show_edits(&self, edits: sdcl_hir::Result<Vec<FileEdit>>) -> String {
        let show = |it: &FileEdit| {
            format!("//- {}\n{}", self.name(&FileId::of(it.source())), it.new_text())
        };
        edits.map_or_else(
            |error| format!("error: {}\n", error.message()),
            |all| all.iter().map(show).collect(),
        )
    }

    pub(crate) fn diagnostics(&mut self) -> String {
        let found = self.workspace.diagnostics(&self.file);
        let text = self.workspace.source(&self.file).unwrap().text();
        let shown = found.iter().flat_map(|it| {
            let head = format!("{} {}: {}", it.severity, it.code, it.message);
            let help = it.help.iter().map(|help| format!("  help: {help}"));
            let labels =
                it.labels.iter().map(|(at, remark)| format!("  {} ({remark})", self.show(at)));
            [head, format!("  {}", marked(text, it.range))].into_iter().chain(help).chain(labels)
        });
        let shown = lines(shown).replace(self.root.to_str().unwrap(), "$ROOT");
        shown.replace("$ROOT\\", "$ROOT/").replace("sub\\", "sub/")
    }
}

/// The lines that `range` is in, with «» around it.
pub(crate) fn marked(text: &str, range: TextRange) -> String {
    let before = text[..range.start().into()].rsplit('\n').next().unwrap();
    let after = text[range.end().into()..].split(['\r', '\n']).next().unwrap();
    format!("{}«{}»{after}", before.trim_start(), &text[range])
}

/// `text` with each label put in at its offset.
pub(crate) fn annotated(
    text: &str,
    labels: impl IntoIterator<Item = (TextSize, String)>,
) -> String {
    let edits: Vec<_> =
        labels.into_iter().map(|(at, label)| TextEdit::insert(at, format!("‹{label}›"))).collect();
    TextEdit::apply_all(&edits, text)
}

pub(crate) fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|it| it + "\n").collect()
}
