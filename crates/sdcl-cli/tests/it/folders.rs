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
    assert_eq!(output.stderr, "note: skipped `in/d.sdcl`, which is a link that leaves `in`\n");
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
