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

#[test]
fn a_new_file_is_made_only_by_saving_and_never_over_another_writers() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new.sdcl");
    let [mut first, mut second] =
        [(); 2].map(|()| Document::open_or_create(&path, &Options::new()).unwrap());
    first.set("a", 1).unwrap();
    assert!(!path.exists());
    first.save().unwrap();
    assert_eq!(second.save().unwrap_err().kind(), ErrorKind::Conflict);
    first.set("a", 2).and_then(|()| first.save()).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "a 2\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let lost = Document::open_or_create(folder.path().join("gone/a.sdcl"), &Options::new());
    assert_eq!(lost.unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn writers_at_once_lose_no_edit() {
    let (folder, path) = file_with("n 0\n");
    let add_one = || {
        let mut doc = Document::open(&path)?;
        doc.set("n", doc.get("n")?.as_i64().unwrap() + 1)?;
        doc.save()
    };
    let add_ten = || {
        for _ in 0..10 {
            while let Err(error) = add_one() {
                assert_eq!(error.kind(), ErrorKind::Conflict, "{error}");
            }
        }
    };
    std::thread::scope(|scope| (0..4).for_each(|_| _ = scope.spawn(add_ten)));
    assert_eq!(fs::read_to_string(&path).unwrap(), "n 40\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(windows)]
mod windows {
    use std::os::windows::fs::OpenOptionsExt;
    use std::time::Duration;

    use super::*;

    const SHARE_READ: u32 = 1;
    const SHARE_WRITE: u32 = 2;

    fn hold(path: &PathBuf, sharing: u32) -> fs::File {
        fs::File::options().read(true).share_mode(sharing).open(path).unwrap()
    }

    #[test]
    fn a_file_that_another_program_holds_for_a_moment_is_waited_for() {
        for sharing in [0, SHARE_READ, SHARE_READ | SHARE_WRITE] {
            let (_folder, path) = file_with("a 1\n");
            let held = hold(&path, sharing);
            let scanner = std::thread::spawn(move || {
                std::thread::sleep(Duration::from_millis(100));
                drop(held);
            });
            set_and_save(&path).unwrap();
            scanner.join().unwrap();
            assert_eq!(fs::read_to_string(&path).unwrap(), "a 2\n");
        }
    }

    #[test]
    fn one_that_stays_open_leaves_all_files_as_they_were() {
        for sharing in [SHARE_READ, SHARE_READ | SHARE_WRITE] {
            let (folder, first) = file_with("a 1\n");
            let second = folder.path().join("b.sdcl");
            fs::write(&second, "a 1\n").unwrap();
            let edit = |it| FileEdit::between(&Source::open(it, &Options::new()).unwrap(), "a 2\n");
            let _held = hold(&second, sharing);
            let error = write_edits(&[edit(&first), edit(&second)]).unwrap_err();
            assert!(error.message().contains("b.sdcl`: another program has it open"), "{error}");
            assert_eq!([first, second].map(|it| fs::read_to_string(it).unwrap()), ["a 1\n"; 2]);
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
        }
    }

    #[test]
    fn a_path_loses_its_verbatim_prefix() {
        let (folder, path) = file_with("a 1\n");
        let source =
            Source::open(path.canonicalize().unwrap(), &Options::new().root(&folder)).unwrap();
        assert!(source.path().unwrap().starts_with(folder.path()), "{:?}", source.path());
        set_and_save(&path).unwrap();
    }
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
