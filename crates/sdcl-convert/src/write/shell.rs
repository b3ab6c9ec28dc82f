//! Writes an assignment for each scalar, which a POSIX shell reads without running anything.

use std::hash::BuildHasher;

use foldhash::HashSet;
use sdcl_hir::{KeyPath, Options, Report, Result, Segment, Value};

use super::misfits::{Misfit, refuse, walk};
use crate::Format;
use crate::tree::{Kind, Tree, View};

/// Variables whose values bash, ksh or zsh take as arithmetic, where a subscript may hold a command.
const ARITHMETIC: &[&str] = &[
    "BASHPID",
    "BASH_SUBSHELL",
    "COLUMNS",
    "EGID",
    "ERRNO",
    "EUID",
    "FUNCNEST",
    "GID",
    "HISTCMD",
    "HISTSIZE",
    "JOBMAX",
    "KEYTIMEOUT",
    "LINENO",
    "LINES",
    "LISTMAX",
    "MAILCHECK",
    "OPTIND",
    "PPID",
    "RANDOM",
    "SAVEHIST",
    "SECONDS",
    "SHLVL",
    "SRANDOM",
    "TMOUT",
    "TRY_BLOCK_ERROR",
    "TRY_BLOCK_INTERRUPT",
    "UID",
];

/// Variables whose values a shell expands when it prompts, traces or starts.
const PROMPTS: &[&str] = &["PS0", "PS1", "PS2", "PS3", "PS4", "MAILPATH", "BASH_ENV"];

pub(super) fn write(tree: &Tree, options: &Options) -> Result<String> {
    let (mut text, mut hashes, mut misfits) = (String::new(), HashSet::default(), Vec::new());
    // Each name repeats the keys above it, so they can add up to far more than the input.
    let mut room = Some(options.added_text_limit());
    let mut taken = None;
    walk(tree, &mut |view, path, range| {
        if view.kind().is_block() {
            return true;
        }
        let (name, value) = (name(path), value(view));
        room = room.and_then(|it| it.checked_sub(name.len() as u64));
        let mut add_misfit = |what: &str, help| misfits.push(Misfit::new(path, range, what, help));
        if room.is_none() {
            let help = "raise the limit with `--max-added-text` or `Options::max_added_text`";
            add_misfit("makes the variable names exceed the limit on added text", help);
        } else if may_run(&name, &value) {
            let help = "rename the key, or give all names a prefix with `--wrap KEY`";
            add_misfit(&format!("would set `{name}` to text that a shell may run"), help);
        }
        text.extend([&name, "='", &value.replace('\'', r"'\''"), "'\n"]);
        // Only the hashes are kept, so one that is seen again may be that of another name.
        if !hashes.insert(hashes.hasher().hash_one(&name)) {
            let path = KeyPath::from_iter(path.iter().cloned());
            taken = (first_with_name(tree, &name) != path).then_some((name, path, range));
        }
        taken.is_none() && room.is_some() && misfits.len() < Report::MAX_SHOWN
    });
    if let Some((name, path, range)) = taken {
        let [first, second] = [&first_with_name(tree, &name), &path].map(KeyPath::describe);
        let message = format!(
            "{first} and {second} would both become the variable `{}`",
            sdcl_syntax::excerpt(&name)
        );
        misfits.push(Misfit { path, range, message, help: "rename one of them" });
    }
    refuse(tree, &misfits).map(|()| text)
}

fn name(path: &[Segment]) -> String {
    let capital = |c: char| if c.is_ascii_alphanumeric() { c.to_ascii_uppercase() } else { '_' };
    let parts = path.iter().map(|segment| match segment {
        Segment::Key(key) => key.chars().map(capital).collect(),
        Segment::Index(index) => index.to_string(),
        _ => String::new(),
    });
    let name = Vec::from_iter(parts).join("_");
    if name.starts_with(|c: char| !c.is_ascii_digit()) { name } else { format!("_{name}") }
}

fn value(view: View<'_>) -> String {
    match view.kind() {
        Kind::Scalar(Value::Null) => String::new(),
        _ => view.text().map_or_else(|| view.spell(Format::Shell), str::to_owned),
    }
}

/// Quotes don't help where the shell itself evaluates a variable.
fn may_run(name: &str, value: &str) -> bool {
    // Arithmetic also evaluates the variables that it names, which may be others of this output.
    let names_variable = || {
        let mut words = value.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        words.any(|it| {
            it.starts_with(|c: char| c == '_' || c.is_ascii_uppercase())
                && *it == it.to_ascii_uppercase()
        })
    };
    match name {
        "PROMPT_COMMAND" => !value.is_empty(),
        _ if PROMPTS.contains(&name) => value.contains(['$', '`', '\\']),
        _ => ARITHMETIC.contains(&name) && (value.contains(['$', '`', '[']) || names_variable()),
    }
}

fn first_with_name(tree: &Tree, wanted: &str) -> KeyPath {
    let mut found = None;
    walk(tree, &mut |view, path, _| {
        let is_it = !view.kind().is_block() && name(path) == wanted;
        found = is_it.then(|| KeyPath::from_iter(path.iter().cloned()));
        !is_it
    });
    found.unwrap_or_else(KeyPath::root)
}
