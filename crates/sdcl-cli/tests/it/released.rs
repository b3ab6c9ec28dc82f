//! Files that a release read or wrote must keep the values that it gave them.
//!
//! Each folder of `test_data/released` holds one release's files. A line of its `values.txt` has
//! the arguments of `sdcl eval`, a tab, and what that release printed. None of it is ever updated.

use std::fs;

use crate::support::{Folder, files_in, repository};

/// What was set when the values were recorded.
const VARIABLES: [(&str, &str); 3] = [("TOWN", "Leeds"), ("OVEN.COUNT", "3"), ("BLANK", "")];

#[test]
fn released_files_keep_their_values() {
    let mut compared = 0;
    for release in fs::read_dir(repository().join("test_data/released")).unwrap() {
        let folder = Folder::new();
        files_in(&release.unwrap().path()).iter().for_each(|(name, it)| folder.write(name, it));
        for line in folder.read("values.txt").lines() {
            let (arguments, value) = line.split_once('\t').unwrap();
            let mut eval = folder.sdcl(&format!("eval {arguments}")).into_command();
            let output = eval.envs(VARIABLES).output().unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            let on_one_line = String::from_iter(printed.lines().map(str::trim_ascii_start));
            assert_eq!(on_one_line, value, "{}", String::from_utf8_lossy(&output.stderr));
            assert!(output.status.success(), "{arguments}");
            compared += 1;
        }
    }
    assert_ne!(compared, 0);
}
