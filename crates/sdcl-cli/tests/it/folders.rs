//! Which files a folder stands for, and in which order.

use crate::support::Folder;

/// A folder of files that each have one fault, which `fmt` can repair.
fn faulty(names: &[&str]) -> Folder {
    let folder = Folder::new();
    names.iter().for_each(|name| folder.write(name, "a: 1\n"));
    folder
}

/// The files that `check` reports and that `fmt --check` lists, which must be the same.
#[track_caller]
fn found(folder: &Folder, paths: &str) -> Vec<String> {
    let stdout = folder.sdcl(&format!("check --format json {paths}")).output().stdout;
    let problems: Vec<serde_json::Value> = serde_json::from_str(&stdout).unwrap();
    let checked = Vec::from_iter(problems.iter().map(|it| it["file"].as_str().unwrap()));
    let listed = folder.sdcl(&format!("fmt --check {paths}")).output().stdout;
    assert_eq!(checked, Vec::from_iter(listed.lines()));
    checked.iter().map(|name| name.replace('\\', "/")).collect()
}

#[test]
fn what_git_ignores_is_left_out_unless_it_is_named() {
    let folder = faulty(&["a.sdcl", "deep/b.sdcl", "build/c.sdcl", "notes.txt"]);
    folder.write(".gitignore", "build/\n");
    assert_eq!(found(&folder, ""), ["a.sdcl", "deep/b.sdcl"]);
    assert_eq!(found(&folder, "build/c.sdcl notes.txt"), ["build/c.sdcl", "notes.txt"]);
}

#[test]
fn hidden_files_count_but_not_those_of_tools() {
    let folder = faulty(&[".app.sdcl", ".config/b.sdcl", ".git/c.sdcl", "._d.sdcl"]);
    assert_eq!(found(&folder, ""), [".app.sdcl", ".config/b.sdcl"]);
}

#[test]
fn a_gitignore_above_the_repository_does_not_hold() {
    let folder = faulty(&["project/a.sdcl", "project/b.sdcl", "project/.git/HEAD"]);
    folder.write(".gitignore", "*\n");
    folder.write("project/.gitignore", "b.sdcl\n");
    assert_eq!(found(&folder, "project"), ["project/a.sdcl"]);
}

#[test]
fn deeper_rules_win_and_an_ignore_file_wins_over_git() {
    let folder =
        faulty(&[".git/HEAD", "a.sdcl", "b.sdcl", "c.sdcl", "d.sdcl", "in/a.sdcl", "in/e.sdcl"]);
    folder.write(".git/info/exclude", "d.sdcl\n");
    folder.write(".config/git/ignore", "e.sdcl\n");
    folder.write(".gitignore", "\u{FEFF}a.sdcl\r\nb.sdcl\r\n");
    folder.write("in/.gitignore", "!a.sdcl\n");
    folder.write(".ignore", "!b.sdcl\nc.sdcl\n");
    assert_eq!(found(&folder, ""), ["b.sdcl", "in/a.sdcl"]);
    assert_eq!(found(&folder, "in"), ["in/a.sdcl"]);
}

#[test]
fn a_pattern_that_cannot_be_read_is_passed_over() {
    for file in [".ignore", ".gitignore", "in/.gitignore"] {
        let folder = faulty(&["in/a.sdcl", "in/b.sdcl"]);
        folder.write(file, "{a,b\nb.sdcl\n");
        assert_eq!(found(&folder, "in"), ["in/a.sdcl"]);
        let output = folder.sdcl("fmt in in").output();
        let warning = format!("warning: skipped the pattern on line 1 of `$FOLDER/{file}`: ");
        assert!(output.status == 0 && output.stderr.starts_with(&warning), "{output}");
        assert_eq!(output.stderr.lines().count(), 1);
    }
}

const TRACKED: [&str; 3] = ["a.sdcl", "build/deep/b.sdcl", "hidden.sdcl"];

/// A folder in which git ignores every file, and `.ignore` one of the [`TRACKED`].
fn all_ignored() -> Folder {
    let folder = faulty(&[&TRACKED[..], &["build/c.sdcl", "build/deep/d.sdcl", "e.sdcl"]].concat());
    folder.write(".gitignore", "*.sdcl\nbuild/\n!c.sdcl\n");
    folder.write(".ignore", "hidden.sdcl\n");
    folder
}

#[test]
fn git_hides_nothing_that_it_tracks() {
    let mut index = b"DIRC\0\0\0\x02\0\0\0\x03".to_vec();
    for name in TRACKED {
        let entry = [&[0; 61][..], &[name.len() as u8], name.as_bytes()].concat();
        index.extend(entry.iter().chain(&vec![0; 8 - entry.len() % 8]));
    }
    let folder = all_ignored();
    folder.write(".git/index", &index);
    assert_eq!(found(&folder, ""), TRACKED[..2]);
    folder.write(".git/index", &index[..100]);
    assert_eq!(found(&folder, ""), [""; 0]);
}

#[test]
#[ignore = "needs git"]
fn every_form_of_index_that_git_writes_is_read() {
    for (init, then) in [
        ("", "update-index --index-version 2"),
        ("", "update-index --skip-worktree a.sdcl"),
        ("", "update-index --index-version 4"),
        ("", "update-index --split-index"),
        ("--object-format=sha256", "update-index --index-version 4"),
        ("--separate-git-dir=.hg", "status"),
    ] {
        let folder = all_ignored();
        for line in [&format!("init {init}"), &format!("add --force {}", TRACKED.join(" ")), then] {
            let mut git = std::process::Command::new("git");
            let output =
                git.args(line.split_whitespace()).current_dir(folder.path()).output().unwrap();
            assert!(output.status.success(), "{output:?}");
        }
        assert_eq!(found(&folder, ""), TRACKED[..2], "{init} {then}");
    }
}

#[test]
fn a_file_counts_once_under_any_name() {
    let folder = faulty(&["in/a.sdcl", "in/名 b.SDCL"]);
    assert_eq!(found(&folder, "in/../in/a.sdcl in ./in"), ["in/../in/a.sdcl", "in/名 b.SDCL"]);
}

#[test]
fn the_order_is_that_of_the_names_however_long_each_file_takes() {
    let names = Vec::from_iter((0..100).map(|n| format!("{}/{n:02}.sdcl", n / 10)));
    let folder = Folder::new();
    for (n, name) in names.iter().enumerate().rev() {
        folder.write(name, "# more to read\n".repeat(n % 7 * 200) + "a: 1\n");
    }
    assert_eq!(found(&folder, ""), names);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_only_inside_the_folder() {
    let folder = faulty(&["in/a.sdcl", "in/data", "outside"]);
    for (link, target) in [("b", "a.sdcl"), ("c", "data"), ("d", "../outside"), ("e", "gone")] {
        std::os::unix::fs::symlink(target, folder.path().join(format!("in/{link}.sdcl"))).unwrap();
    }
    assert_eq!(found(&folder, "in"), ["in/a.sdcl", "in/c.sdcl"]);
    let output = folder.sdcl("fmt in").output();
    assert_eq!(
        output.stderr,
        "note: skipped `in/d.sdcl`, which is a link to a file outside `in`\n"
    );
    assert_eq!(folder.read("outside"), "a: 1\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_need_not_be_utf8() {
    use std::os::unix::ffi::OsStrExt;

    let names = [b"\xFE.sdcl", b"\xFF.sdcl"].map(|name| std::ffi::OsStr::from_bytes(name));
    let folder = Folder::new();
    names.iter().for_each(|name| folder.write(name, "a: 1\n"));
    assert_eq!(found(&folder, ""), ["\u{FFFD}.sdcl"; 2]);
    assert_eq!(folder.sdcl("fmt").output().status, 0);
    assert_eq!(names.map(|name| folder.read(name)), ["a 1\n"; 2]);
}
