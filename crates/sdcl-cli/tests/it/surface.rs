//! The command line's verbs, flags and help, which are promises. `UPDATE_EXPECT=1` rewrites their
//! listing.

use std::collections::BTreeSet;
use std::fs;

use expect_test::expect_file;

use crate::support::{Folder, repository};

/// Each command line that asks for help, and what it prints.
fn helps() -> Vec<(String, String)> {
    let folder = Folder::new();
    let help = |line: String| {
        let output = folder.sdcl(&line).output();
        assert_eq!((output.status, &*output.stderr), (0, ""), "{line}");
        (line, output.stdout)
    };
    let main = help("--help".into());
    let rows = main.1.lines().skip_while(|line| *line != "Commands:").skip(1);
    let verbs = rows.map_while(|row| row.split_whitespace().next()).filter(|verb| *verb != "help");
    let of_verbs = verbs.map(|verb| help(format!("{verb} --help")));
    [main.clone()].into_iter().chain(of_verbs).collect()
}

#[test]
fn the_listing_has_every_help() {
    let mut listing = String::new();
    for (line, help) in helps() {
        listing += &format!("$ sdcl {line}\n");
        let lines = help.lines().map(str::trim_end).filter(|line| !line.is_empty());
        listing.extend(lines.chain([""]).flat_map(|line| [line, "\n"]));
    }
    expect_file![repository().join("api/sdcl-cli.txt")].assert_eq(&listing);
}

fn flags(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| !c.is_ascii_lowercase() && c != '-');
    words.filter(|word| word.starts_with("--") && !word.ends_with('-')).collect()
}

#[test]
fn the_manual_names_every_command_and_flag_and_no_other() {
    let page = fs::read_to_string(repository().join("docs/reference/cli.md")).unwrap();
    let (lines, helps): (Vec<String>, String) = helps().into_iter().unzip();
    assert_eq!(flags(&page), flags(&helps));
    for verb in lines.iter().filter_map(|line| line.strip_suffix(" --help")) {
        assert!(page.contains(&format!("\n| `{verb}")), "{verb}");
    }
}
