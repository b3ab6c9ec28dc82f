//! Which files the workspace has.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use sdcl_hir::{FileKind, Loader};
use sdcl_ide::{Options, Workspace};

use crate::fixture::Fixture;

fn keys(workspace: &Workspace) -> Vec<String> {
    workspace.symbols("").into_iter().map(|it| it.path).collect()
}

/// The keys that are found with only `folder` of the fixture in the workspace.
fn keys_in(fixture: &mut Fixture, folder: &str) -> Vec<String> {
    fixture.workspace.close(&fixture.file);
    fixture.workspace.set_folders(&[fixture.root.join(folder)]);
    keys(&fixture.workspace)
}

#[test]
fn hidden_files_and_sdcl_front_matter_count() {
    let fixture = Fixture::new(
        "//- .config/a.sdcl\nhidden 1\n//- .git/b.sdcl\nstored 1\n//- c.md\n---\nfront 1\n---\n//- d.md\nChapter 1\n//- e.md\n---\nyaml: 1\n---\n",
    );
    assert_eq!(keys(&fixture.workspace), ["hidden", "front"]);
}

#[test]
fn a_gitignore_above_the_repository_does_not_hold() {
    let mut fixture = Fixture::new(
        "//- .gitignore\n*\n//- in/.git/HEAD\n//- in/.gitignore\nb.sdcl\n//- in/a.sdcl\na 1\n//- in/b.sdcl\nb 1\n",
    );
    assert_eq!(keys_in(&mut fixture, "in"), ["a"]);
}

#[test]
fn a_pattern_that_cannot_be_read_is_warned_of_once() {
    let mut fixture = Fixture::new("//- .ignore\n{a,b\n//- in/a.sdcl\na 1\n");
    for warnings in [1, 0] {
        assert_eq!(keys_in(&mut fixture, "in"), ["a"]);
        assert_eq!(fixture.workspace.take_warnings().len(), warnings);
    }
}

#[cfg(unix)]
#[test]
fn no_link_is_followed_out_of_the_folder_or_the_root() {
    let mut fixture = Fixture::new("//- in/a.sdcl\ninside 1\n//- out.txt\noutside 1\n");
    std::os::unix::fs::symlink("../out.txt", fixture.root.join("in/link.sdcl")).unwrap();
    assert_eq!(keys_in(&mut fixture, "in"), ["inside"]);
    assert_eq!(keys_in(&mut fixture, ""), ["inside", "outside"]);
    fixture.workspace.set_options(&Options::new().root(fixture.root.join("in")));
    assert_eq!(keys_in(&mut fixture, ""), ["inside"]);
}

/// Files that are on no disk.
struct Memory;

const FILES: [(&str, &str); 3] =
    [(".gitignore", "b.sdcl\n"), ("a.sdcl", "a 1\n"), ("b.sdcl", "b 1\n")];

impl Memory {
    fn text(path: &Path) -> io::Result<&'static str> {
        let file = FILES.iter().find(|(name, _)| path == Path::new("/memory").join(name));
        file.map(|(_, text)| *text).ok_or(io::ErrorKind::NotFound.into())
    }
}

impl Loader for Memory {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        let path: PathBuf = path.components().collect();
        if path == Path::new("/memory") { Ok(path) } else { Memory::text(&path).map(|_| path) }
    }

    fn read(&self, path: &Path, _: u64) -> io::Result<Vec<u8>> {
        Memory::text(path).map(Into::into)
    }

    fn list(&self, _: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        Ok(FILES.iter().map(|(name, _)| (name.into(), FileKind::File)).collect())
    }
}

#[test]
fn folders_are_listed_through_the_loader() {
    let mut workspace = Workspace::new(&Options::new().loader(Memory));
    workspace.set_folders(&["/memory".into()]);
    assert_eq!(keys(&workspace), ["a"]);

    let file = workspace.file_id(Path::new("/memory/new.sdcl"));
    workspace.open(&file, "x .[", None);
    let completions = workspace.analysis(&file).unwrap().completions(4.into());
    assert_eq!(
        Vec::from_iter(completions.items.iter().map(|it| &it.label)),
        ["env", "a.sdcl", "b.sdcl"]
    );
}
