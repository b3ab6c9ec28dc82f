//! The libraries' advice names flags and Rust methods. A package's users get its own options.

use sdcl_hir::{Error, ErrorKind};

/// Whose words advice is put in.
#[derive(Debug, Clone, Copy)]
pub enum Wording {
    /// Keyword arguments.
    Python,
    /// Properties of an object of options.
    JavaScript,
}

/// Each phrase of the libraries, with Python's and JavaScript's. A phrase stands before any that is
/// a part of it.
const PHRASES: &[[&str; 3]] = &[
    ["`--max-file-size` or `Options::max_file_size`", "`max_file_size=`", "`maxFileSize`"],
    [
        "`--max-added-values` or `Options::max_added_values`",
        "`max_added_values=`",
        "`maxAddedValues`",
    ],
    ["`--max-added-text` or `Options::max_added_text`", "`max_added_text=`", "`maxAddedText`"],
    [
        "`--max-steps` or `Query::max_steps`",
        "`Query(text, max_steps=)`",
        "`new Query(text, { maxSteps })`",
    ],
    ["`--root` or `Options::root`", "`root=`", "`root`"],
    ["`--lenient` (`Mode::Lenient`)", "`mode=\"lenient\"`", "`mode: \"lenient\"`"],
    [
        "leave out `--no-env`, or allow it with `Options::allow_env(true)`",
        "allow it with `allow_env=True`",
        "pass a `loader` that has `var`, and don't set `allowEnv: false`",
    ],
    [
        "open it by path, or allow it with `Options::allow_files(true)`",
        "open it by path, or allow it with `allow_files=True`",
        "pass a `loader` that has `read`, and don't set `allowFiles: false`",
    ],
    [
        "`set --create` (`Document::open_or_create`)",
        "`Document.open(path, create=True)`",
        "the command `sdcl set --create`",
    ],
    ["`Document::set`", "`Document.set`", "`Document.set`"],
    [
        "include that file with `--workspace DIR` or `Document::plan_in_workspace`",
        "the command `sdcl rename --workspace DIR` changes that file too",
        "`Workspace.rename` of `sdcl/ide` changes that file too",
    ],
    ["`--force` (`Edit::force`)", "`force=True`", "`force: true`"],
    ["`--by KEY` (`Edit::by`)", "`by=KEY`", "`by: KEY`"],
    ["`--by` (`Edit::by`)", "`by=`", "`by`"],
    ["`--recursive`", "`recursive=True`", "`recursive: true`"],
    [" (`Conversion::documents`)", "", ""],
    [" (`Conversion::keep_tags`)", "", ""],
    [" (`Conversion::wrap`)", "", ""],
    ["`--documents --wrap KEY`", "`documents=True, wrap=KEY`", "`documents: true, wrap: KEY`"],
    ["`--documents --wrap`", "`documents=True, wrap=KEY`", "`documents: true, wrap: KEY`"],
    ["`--documents --unwrap`", "`documents=True, unwrap=KEY`", "`documents: true, unwrap: KEY`"],
    ["`--documents`", "`documents=True`", "`documents: true`"],
    ["`--keep-tags`", "`keep_tags=True`", "`keepTags: true`"],
    ["`--front-matter`", "`front_matter=True`", "`frontMatter: true`"],
    ["`--wrap KEY`", "`wrap=KEY`", "`wrap: KEY`"],
    ["`--wrap`", "`wrap=`", "`wrap`"],
    ["`--unwrap KEY`", "`unwrap=KEY`", "`unwrap: KEY`"],
    ["`--unwrap`", "`unwrap=`", "`unwrap`"],
    ["`--to shell`", "`target=\"shell\"`", "`to: \"shell\"`"],
    ["`--union-lists`", "`union_lists=True`", "`unionLists: true`"],
    ["`--var`", "`variables=`", "the command's `--var`"],
    ["`--schema`", "`schema=`", "`schemas`"],
];

/// Python's package has the command, and JavaScript's has not.
const COMMANDS: &[[&str; 2]] = &[
    ["`sdcl fmt`", "`format`"],
    ["`sdcl check`", "`check`"],
    ["`sdcl convert`", "`convert`"],
    ["`sdcl convert --front-matter`", "`convert` with `frontMatter: true`"],
    ["`sdcl set --query`", "`Document.set` with a `Query`"],
];

impl Wording {
    /// `advice` in these words. It must quote none of the user's text.
    pub fn advice(self, advice: &str) -> String {
        let (column, commands) = match self {
            Wording::Python => (1, &[][..]),
            Wording::JavaScript => (2, COMMANDS),
        };
        let phrases = PHRASES.iter().map(|row| [row[0], row[column]]);
        phrases.chain(commands.iter().copied()).fold(advice.to_owned(), |text, [theirs, ours]| {
            if text.contains(theirs) { text.replace(theirs, ours) } else { text }
        })
    }

    /// The other lines of a rendered message quote the user's text, which stays as it is.
    pub fn in_help_lines(self, rendered: &str) -> String {
        let line = |line: &str| match line.trim_start().starts_with("= help: ") {
            true => self.advice(line),
            false => line.to_owned(),
        };
        rendered.split_inclusive('\n').map(line).collect()
    }

    /// The cause of `error` in one line, and all of it as it is printed.
    pub fn error(self, error: &Error) -> (String, String) {
        match error.kind() {
            ErrorKind::Usage => (self.advice(error.message()), self.advice(&error.to_string())),
            _ => (error.message().into(), self.in_help_lines(&error.to_string())),
        }
    }

    /// What to do about `error`.
    pub fn help(self, error: &Error) -> Option<String> {
        error.help().or_else(|| error.report().errors().next()?.help()).map(|it| self.advice(it))
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;

    fn code_in(path: &Path) -> String {
        match fs::read_dir(path) {
            Ok(entries) => entries.map(|it| code_in(&it.unwrap().path())).collect(),
            Err(_) => {
                let text = fs::read_to_string(path).unwrap();
                text.lines().filter(|it| !it.trim_start().starts_with("//")).collect()
            }
        }
    }

    /// Else a message that is reworded would keep its flag in silence.
    #[test]
    fn the_libraries_say_every_phrase() {
        let crates = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../crates"));
        let libraries = crates.unwrap().map(|it| it.unwrap().path().join("src"));
        let code: String =
            libraries.filter(|it| !it.join("main.rs").exists()).map(|it| code_in(&it)).collect();
        let phrases = PHRASES.iter().map(|it| it[0]).chain(COMMANDS.iter().map(|it| it[0]));
        assert_eq!(Vec::from_iter(phrases.filter(|it| !code.contains(it))), [""; 0]);
    }
}
