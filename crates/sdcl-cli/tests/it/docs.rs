//! Keeps the README and the pages under `docs/` true.
//!
//! The `console` blocks of a page run in one folder, which starts with a copy of `test_data/`:
//!
//! - `$ sdcl …` is run, and the lines below it are its standard output and then its standard error.
//!   `NAME=value` before it sets a variable.
//! - `$ cat FILE` writes the lines below it to the file, or compares them if the file is there.
//! - `$ echo $?` is the status of the last command.

use std::collections::BTreeMap;
use std::fs;

use expect_test::expect_file;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use sdcl_hir::{Options, Report, Source};
use sdcl_syntax::Code;

use crate::support::{Folder, files_in, repository, words};

/// The codes of each crate, under the heading that `docs/reference/diagnostics.md` gives them.
const CODES: &[(&str, &[&Code])] = &[
    ("SDCL syntax", sdcl_syntax::codes::ALL),
    ("Files and references", sdcl_hir::codes::ALL),
    ("Edits", sdcl_edit::codes::ALL),
    ("Queries", sdcl_query::codes::ALL),
    ("Conversion", sdcl_convert::codes::ALL),
    ("JSON Schema", sdcl_schema::codes::ALL),
    ("SCC", sdcl_scc::codes::ALL),
    ("Suzu", sdcl_suzu::codes::ALL),
];

/// A fenced block of a page.
struct Block {
    /// The page and the line, for a failure's message.
    place: String,
    language: String,
    text: String,
}

/// The text of each page, by its path in the repository.
fn texts() -> BTreeMap<String, String> {
    let docs = files_in(&repository().join("docs")).into_keys().map(|name| format!("docs/{name}"));
    let names = docs.chain(["README.md".into()]).filter(|name| name.ends_with(".md"));
    names.map(|name| (name.clone(), fs::read_to_string(repository().join(name)).unwrap())).collect()
}

/// The blocks of each page.
fn pages() -> Vec<Vec<Block>> {
    texts().iter().map(|(name, text)| blocks(name, text)).collect()
}

fn blocks(name: &str, page: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut events = Parser::new(page).into_offset_iter();
    while let Some((event, range)) = events.next() {
        if let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) = event {
            let pieces = events.by_ref().map_while(|(event, _)| match event {
                Event::Text(text) => Some(text.into_string()),
                _ => None,
            });
            let place = format!("{name}:{}", page[..range.start].matches('\n').count() + 1);
            blocks.push(Block { place, language: language.into_string(), text: pieces.collect() });
        }
    }
    blocks
}

/// Each command of a `console` block, with the lines below it.
fn commands(block: &Block) -> Vec<(&str, String)> {
    let mut commands: Vec<(&str, String)> = Vec::new();
    for line in block.text.lines() {
        match (line.strip_prefix("$ "), commands.last_mut()) {
            (Some(command), _) => commands.push((command, String::new())),
            (None, Some((_, below))) => below.extend([line, "\n"]),
            (None, None) => panic!("{}: the block must start with `$ `", block.place),
        }
    }
    commands
}

/// What `line` prints. `status` is that of the command before it, and then its own.
fn run(folder: &Folder, line: &str, below: &str, status: &mut i32) -> String {
    let words = words(line);
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let variables: Vec<_> = words.iter().map_while(|word| word.split_once('=')).collect();
    match &words[variables.len()..] {
        ["sdcl", args @ ..] => {
            let run = folder.sdcl_args(args);
            let output = variables.iter().fold(run, |run, (name, it)| run.env(name, it)).output();
            *status = output.status;
            output.stdout + &output.stderr
        }
        ["cat", file] => {
            if !folder.path().join(file).exists() {
                folder.write(file, below.trim_end().to_owned() + "\n");
            }
            folder.read(file)
        }
        ["echo", "$?"] => status.to_string(),
        _ => "(only `sdcl`, `cat` and `echo $?` are run; use an `sh` block)".into(),
    }
}

#[test]
fn console_blocks_show_what_the_commands_print() {
    let test_data = files_in(&repository().join("test_data"));
    let mut failures = Vec::new();
    for page in pages() {
        let folder = Folder::new();
        test_data.iter().for_each(|(name, it)| folder.write(format!("test_data/{name}"), it));
        let mut status = 0;
        for block in page.iter().filter(|block| block.language == "console") {
            for (line, below) in commands(block) {
                let printed = run(&folder, line, &below, &mut status);
                // Editors strip the blanks at the ends of a page's lines.
                let trimmed = |text: &str| -> Vec<String> {
                    text.trim_end().lines().map(|line| line.trim_end().into()).collect()
                };
                if trimmed(&printed) != trimmed(&below) {
                    let place = &block.place;
                    failures
                        .push(format!("{place}: $ {line}\n{printed}\nbut the page has\n{below}"));
                }
            }
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

/// Runs the `sh` block of a page in `folder`, and then `more`. Returns the standard output.
#[cfg(unix)]
fn run_script(page: &str, folder: &Folder, more: &str) -> String {
    let block = blocks(page, &texts()[page]).into_iter().find(|it| it.language == "sh").unwrap();
    run_in_shell(&(block.text + more), folder)
}

#[cfg(unix)]
fn run_in_shell(script: &str, folder: &Folder) -> String {
    let binary = std::path::Path::new(env!("CARGO_BIN_EXE_sdcl"));
    let path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script]).env("PATH", path).current_dir(folder.path());
    let ran = shell.output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    String::from_utf8(ran.stdout).unwrap()
}

#[cfg(unix)]
#[test]
fn the_scripts_for_converting_work() {
    let folder =
        Folder::with(&[("app.yml", "a: it's $x"), ("b c/d.yaml", "a: !T x"), ("e.yaml", "a: yes")]);
    assert_eq!(run_script("docs/guides/migrating.md", &folder, ""), "not converted: ./e.yaml\n");
    assert_eq!(folder.read("b c/d.sdcl"), "a: {\n\t!T \"x\"\n}\n");
    assert_eq!(
        run_script("docs/guides/environment-files.md", &folder, "echo \"$APP_A\""),
        "it's $x\n"
    );
}

#[cfg(unix)]
#[test]
#[ignore = "needs yq"]
fn each_recipe_does_what_its_yq_spelling_does() {
    let (folder, mut printed, mut compared) = (Folder::new(), String::new(), 0);
    let value_of = |file| {
        let json = folder.sdcl_args(&["query", file, "$"]).output().stdout;
        json.parse::<serde_json::Value>().unwrap()
    };
    for block in blocks("recipes", &texts()["docs/guides/recipes.md"]) {
        if block.language == "sh" {
            assert_eq!(run_in_shell(&block.text, &folder), printed, "{}", block.place);
            assert_eq!(value_of("app.yaml"), value_of("app.sdcl"), "{}", block.place);
            compared += 1;
            continue;
        }
        folder.sdcl("convert app.sdcl -o app.yaml").output();
        commands(&block)
            .iter()
            .for_each(|(line, below)| printed = run(&folder, line, below, &mut 0));
    }
    assert_eq!(compared, 10);
}

#[test]
fn sdcl_blocks_have_no_syntax_errors() {
    for block in pages().into_iter().flatten().filter(|block| block.language == "sdcl") {
        let source = Source::named(&block.place, &block.text);
        let mut report = Report::new();
        for diagnostic in sdcl_hir::Hir::new(&source).diagnostics() {
            report.add(&source, diagnostic.clone(), &Options::new());
        }
        assert!(!report.has_errors(), "{}\n{report}", block.place);
    }
}

/// All of the page from its first table on is generated; `UPDATE_EXPECT=1` rewrites it.
#[test]
fn the_page_of_diagnostics_lists_every_code() {
    let path = repository().join("docs/reference/diagnostics.md");
    let page = fs::read_to_string(&path).unwrap();
    let mut wanted = page.split(&format!("\n## {}\n", CODES[0].0)).next().unwrap().to_owned();
    for (heading, codes) in CODES {
        wanted += &format!("\n## {heading}\n\n| code | class | meaning |\n| --- | --- | --- |\n");
        for code in *codes {
            let meaning = code.summary().replace('|', "\\|");
            wanted += &format!("| `{code}` | {} | {meaning} |\n", code.class());
        }
    }
    expect_file![path].assert_eq(&wanted);
}

#[test]
fn no_two_codes_have_one_name() {
    let mut names: Vec<_> = CODES.iter().flat_map(|(_, it)| *it).map(|it| it.name()).collect();
    names.sort_unstable();
    assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
}

/// The target of each link of a page.
fn links(page: &str) -> impl Iterator<Item = String> {
    Parser::new(page).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => Some(dest_url.into_string()),
        _ => None,
    })
}

/// The name that a link gives each heading, as GitHub spells it.
fn anchors(page: &str) -> impl Iterator<Item = String> {
    let headings = Parser::new(page).into_offset_iter().filter_map(|(event, range)| {
        matches!(event, Event::Start(Tag::Heading { .. })).then(|| page[range].to_lowercase())
    });
    headings.map(|heading| {
        let words = heading.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
        words.trim().replace(' ', "-")
    })
}

#[test]
fn links_lead_to_files_and_headings_that_exist() {
    let mut broken = Vec::new();
    for (name, page) in texts() {
        for link in links(&page).filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let own = repository().join(&name);
            let path = if file.is_empty() { own } else { own.with_file_name(file) };
            let has_anchor = |text: String| anchors(&text).any(|it| it == anchor);
            if !(anchor.is_empty() && path.exists()
                || fs::read_to_string(path).is_ok_and(has_anchor))
            {
                broken.push(format!("{name}: {link}"));
            }
        }
    }
    assert!(broken.is_empty(), "\n{}", broken.join("\n"));
}

#[test]
fn the_readme_links_to_every_page() {
    let mut pages = texts();
    for link in links(&pages.remove("README.md").unwrap()) {
        pages.remove(&link);
    }
    assert_eq!(Vec::from_iter(pages.keys()), [""; 0]);
}
