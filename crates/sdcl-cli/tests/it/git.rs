//! Drives real git, set up with the very lines of `docs/guides/git.md`.

use std::path::Path;
use std::process::Command;

use expect_test::expect;

use crate::support::{Folder, repository, words};

const NAME: &str = "my app.sdcl";
const BASE: &str = "timeout 30\nweb (timeout)\n";
const RENAMED: &str = "wait 30\nweb (wait)\n";
const EXTENDED: &str = "timeout 60\nweb (timeout)\njobs (timeout)\n";
const MERGED: &str = "wait 60\nweb (wait)\njobs (wait)\n";

struct Repository {
    folder: Folder,
    home: Folder,
}

impl Repository {
    /// `attributes` are added to those of the manual.
    fn new(attributes: &str) -> Repository {
        let this = Repository { folder: Folder::new(), home: Folder::new() };
        this.git("init --initial-branch main");
        let manual = std::fs::read_to_string(repository().join("docs/guides/git.md")).unwrap();
        for line in manual.lines() {
            if let Some(setting) = line.strip_prefix("git ") {
                this.git(setting);
            } else if line.starts_with("*.sdcl") {
                this.commit(".gitattributes", &format!("{line} {attributes}\n"));
            }
        }
        this
    }

    /// With the branches `main`, which is checked out, and `other`.
    fn with_branches(attributes: &str, [base, ours, theirs]: [&str; 3]) -> Repository {
        let this = Repository::new(attributes);
        this.commit(NAME, base);
        this.git("switch --create other");
        this.commit(NAME, theirs);
        this.git("switch main");
        this.commit(NAME, ours);
        this
    }

    fn commit(&self, name: &str, text: &str) {
        self.folder.write(name, text);
        self.git("add --all");
        self.git("commit --message change");
    }

    /// Whether it succeeded, and all that it printed.
    fn try_git(&self, line: &str) -> (bool, String) {
        let ours = Path::new(env!("CARGO_BIN_EXE_sdcl")).parent().unwrap().to_owned();
        let path = std::env::var_os("PATH").unwrap();
        let path = std::env::join_paths([ours].into_iter().chain(std::env::split_paths(&path)));
        let mut git = Command::new("git");
        git.args(words(line)).current_dir(self.folder.path()).env_clear();
        git.env("PATH", path.unwrap())
            .env("HOME", self.home.path())
            .env("GIT_CONFIG_NOSYSTEM", "1");
        for role in ["AUTHOR", "COMMITTER"] {
            git.env(format!("GIT_{role}_NAME"), "test").env(format!("GIT_{role}_EMAIL"), "");
        }
        let output = git.output().unwrap();
        (
            output.status.success(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        )
    }

    #[track_caller]
    fn git(&self, line: &str) -> String {
        let (is_success, printed) = self.try_git(line);
        assert!(is_success, "git {line}: {printed}");
        printed
    }
}

#[test]
#[ignore = "needs git"]
fn merge_rebase_and_cherry_pick_follow_a_rename() {
    for line in ["merge --no-edit other", "rebase other", "cherry-pick other"] {
        let repository = Repository::with_branches("", [BASE, RENAMED, EXTENDED]);
        repository.git(line);
        assert_eq!(repository.folder.read(NAME), MERGED, "{line}");
        assert_eq!(repository.git("status --short"), "", "{line}");
    }
}

#[test]
#[ignore = "needs git"]
fn what_git_alone_would_merge_wrongly_is_a_conflict() {
    let base = "a 1\nb 1\nc 1\n";
    let texts = [base, &format!("k 1\n{base}"), &format!("{base}k 2\n")];
    Repository::with_branches("merge=text", texts).git("merge --no-edit other");

    let repository = Repository::with_branches("conflict-marker-size=10", texts);
    let (is_success, printed) = repository.try_git("merge other");
    assert!(
        !is_success && printed.contains("conflict: my app.sdcl:1: the two sides set `k`"),
        "{printed}"
    );
    assert_eq!(
        repository.folder.read(NAME),
        format!("<<<<<<<<<< ours\nk 1\n==========\nk 2\n>>>>>>>>>> theirs\n{base}")
    );
    assert_eq!(repository.git("status --short"), "UU \"my app.sdcl\"\n");
    assert!(repository.git("diff --cached").contains("* Unmerged path my app.sdcl"));
    assert!(repository.folder.sdcl("check").output().stderr.starts_with("error[conflict-marker]"));
}

#[test]
#[ignore = "needs git"]
fn crlf_is_kept_whether_git_stores_it_or_converts_it() {
    let texts = [BASE, RENAMED, EXTENDED].map(|it| it.replace('\n', "\r\n"));
    for attributes in ["-text", "text eol=crlf"] {
        let repository =
            Repository::with_branches(attributes, texts.each_ref().map(String::as_str));
        repository.git("merge --no-edit other");
        assert_eq!(repository.folder.read(NAME), MERGED.replace('\n', "\r\n"), "{attributes}");
        assert!(repository.git("diff HEAD~").contains("~ wait: 30 -> 60\n"), "{attributes}");
    }
}

#[test]
#[ignore = "needs git"]
fn a_file_that_both_add_or_that_one_renames_is_merged() {
    let repository = Repository::new("");
    let padded =
        |text| format!("{text}{}", "# A line by which git knows the file again.\n".repeat(5));
    repository.commit(NAME, &padded(BASE));
    repository.git("switch --create other");
    repository.commit(NAME, &padded(EXTENDED));
    repository.commit("new.sdcl", "b 1\n");
    repository.git("switch main");
    repository.git("mv 'my app.sdcl' moved.sdcl");
    repository.commit("moved.sdcl", &padded(RENAMED));
    repository.commit("new.sdcl", "a 1\n");
    repository.git("merge --no-edit other");
    assert_eq!(repository.folder.read("moved.sdcl"), padded(MERGED));
    assert_eq!(repository.folder.read("new.sdcl"), "a 1\nb 1\n");
}

#[test]
#[ignore = "needs git"]
fn diff_and_log_show_values() {
    let repository = Repository::new("");
    repository.commit(NAME, BASE);
    repository.folder.write(NAME, BASE.replace("30", "31"));
    expect![[r#"
        diff --sdcl a/my app.sdcl b/my app.sdcl
        ~ timeout: 30 -> 31
            ~ web: 30 -> 31

        2 changed (1 through a reference)

    "#]]
    .assert_eq(&repository.git("diff"));

    repository.git("mv 'my app.sdcl' moved.sdcl");
    repository.git("commit --all --message change");
    repository.commit("moved.sdcl", "# why\ntimeout 31\nweb (timeout)\n");
    repository.git("rm moved.sdcl");
    repository.git("commit --message change");
    expect![[r#"



        diff --sdcl a/my app.sdcl b/my app.sdcl
        new file
        + timeout: 30
            + web: 30

        2 added (1 through a reference)




        diff --sdcl a/my app.sdcl b/moved.sdcl
        ~ timeout: 30 -> 31
            ~ web: 30 -> 31

        2 changed (1 through a reference)




        diff --sdcl a/moved.sdcl b/moved.sdcl
        By lines, since no value differs:
        --- a/moved.sdcl
        +++ b/moved.sdcl
        @@ -1,2 +1,3 @@
        +# why
         timeout 31
         web (timeout)



        diff --sdcl a/moved.sdcl b/moved.sdcl
        deleted file
        - timeout: 31
            - web: 31

        2 removed (1 through a reference)

    "#]]
    .assert_eq(&repository.git("log -4 --reverse -p --ext-diff -M30% --format=%n"));
}
