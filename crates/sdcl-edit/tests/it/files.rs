use std::fs;
use std::path::PathBuf;

use sdcl_edit::{Document, FileEdit, write_edits, write_file};
use sdcl_hir::{ErrorKind, Options, Source};
use tempfile::TempDir;

fn file_with(contents: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.sdcl");
    fs::write(&path, contents).unwrap();
    (folder, path)
}

fn set_and_save(path: &PathBuf) -> sdcl_hir::Result<()> {
    let mut doc = Document::open(path)?;
    doc.set("a", 2)?;
    doc.save()
}

#[test]
fn a_document_can_be_saved_again_and_again() {
    let (folder, path) = file_with("a 1\n");
    let mut doc = Document::open(&path).unwrap();
    for number in [2, 3] {
        doc.set("a", number).unwrap();
        doc.save().unwrap();
    }
    assert_eq!(fs::read_to_string(&path).unwrap(), "a 3\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn another_writers_change_is_not_overwritten() {
    let (_folder, path) = file_with("a 1\n");
    let mut doc = Document::open(&path).unwrap();
    doc.set("b", 2).unwrap();
    set_and_save(&path).unwrap();
    assert_eq!(doc.save().unwrap_err().kind(), ErrorKind::Conflict);
    assert_eq!(fs::read_to_string(&path).unwrap(), "a 2\n");
}

#[test]
fn utf16_stays_utf16() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let (_folder, path) = file_with(utf16("\u{FEFF}a 1\r\n"));
    set_and_save(&path).unwrap();
    assert_eq!(fs::read(&path).unwrap(), utf16("\u{FEFF}a 2\r\n"));
}

#[test]
fn one_read_only_file_keeps_all_from_being_written() {
    let (folder, first) = file_with("a 1\n");
    let second = folder.path().join("b.sdcl");
    write_file(&second, "b 1\n").unwrap();
    let mut permissions = fs::metadata(&second).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&second, permissions).unwrap();
    let edits = [&first, &second]
        .map(|it| FileEdit::between(&Source::open(it, &Options::new()).unwrap(), "new 1\n"));
    let error = write_edits(&edits).unwrap_err();
    assert!(error.message().ends_with("b.sdcl`: it is read-only"), "{error}");
    assert_eq!(fs::read_to_string(&first).unwrap(), "a 1\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    use super::*;

    #[test]
    fn mode_and_symlinks_are_kept() {
        let (folder, real) = file_with("a 1\n");
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        let (near, far) = (folder.path().join("near"), folder.path().join("far"));
        symlink("a.sdcl", &near).unwrap();
        symlink("near", &far).unwrap();
        set_and_save(&far).unwrap();
        write_file(&far, "a 3\n").unwrap();
        assert!(near.is_symlink() && far.is_symlink());
        assert_eq!(fs::read_to_string(&real).unwrap(), "a 3\n");
        assert_eq!(fs::metadata(&real).unwrap().mode() & 0o7777, 0o640);
    }

    #[test]
    fn two_hard_links_to_one_file_are_both_written() {
        let (folder, first) = file_with("a 1\n");
        let second = folder.path().join("b.sdcl");
        fs::hard_link(&first, &second).unwrap();
        let edit = |it| FileEdit::between(&Source::open(it, &Options::new()).unwrap(), "a 2\n");
        write_edits(&[edit(&first), edit(&second)]).unwrap();
        assert_eq!([first, second].map(|it| fs::read_to_string(it).unwrap()), ["a 2\n"; 2]);
    }

    #[test]
    fn unchanged_text_is_not_written() {
        let (_folder, path) = file_with("a 2\n");
        let inode = fs::metadata(&path).unwrap().ino();
        // Kept open, so that a new file could not get the same number.
        let _old = fs::File::open(&path).unwrap();
        set_and_save(&path).unwrap();
        write_file(&path, "a 2\n").unwrap();
        assert_eq!(fs::metadata(&path).unwrap().ino(), inode);
    }

    #[test]
    fn only_a_regular_file_is_replaced() {
        let (folder, _) = file_with("");
        let socket = folder.path().join("socket");
        let _listener = std::os::unix::net::UnixListener::bind(&socket).unwrap();
        assert!(
            write_file(&socket, "a 1\n").unwrap_err().message().ends_with("not a regular file")
        );
    }
}
