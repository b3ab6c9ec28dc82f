//! Parses the arguments, and tells of wrong ones.

use std::ffi::OsString;
use std::sync::OnceLock;

use clap::Parser;
use clap::error::{ContextKind, ContextValue};
use sdcl_hir::{Error, ErrorKind, KeyPath, printable};

use crate::Cli;
use crate::output::Status;

/// Those after the program's name. Under Python, the process has others.
static ARGUMENTS: OnceLock<Vec<OsString>> = OnceLock::new();

/// What other tools call our commands, where the spelling would suggest another or none.
const OTHER_NAMES: [(&str, &str); 7] = [
    ("format", "fmt"),
    ("lint", "check"),
    ("validate", "check"),
    ("add", "set"),
    ("del", "remove"),
    ("delete", "remove"),
    ("unset", "remove"),
];

/// If the arguments are wrong, or ask for help, it prints the answer and fails with the status.
pub(crate) fn parse(given: Vec<OsString>) -> Result<Cli, Status> {
    let name = OsString::from("sdcl");
    Cli::try_parse_from([&name].into_iter().chain(ARGUMENTS.get_or_init(|| given))).map_err(
        |error| {
            let error = without_controls(with_our_name(error));
            // If this fails there is nowhere left to say so.
            _ = error.print();
            if error.use_stderr() { Status::Trouble } else { Status::Success }
        },
    )
}

fn arguments() -> impl Iterator<Item = &'static OsString> {
    ARGUMENTS.get().into_iter().flatten()
}

fn with_our_name(mut error: clap::Error) -> clap::Error {
    let typed = error.get(ContextKind::InvalidSubcommand).map(ToString::to_string);
    if let Some((_, ours)) = OTHER_NAMES.iter().find(|(name, _)| Some(*name) == typed.as_deref()) {
        error.insert(ContextKind::SuggestedSubcommand, ContextValue::String((*ours).into()));
    }
    error
}

/// An argument may be a file's name, which someone else chose.
fn without_controls(mut error: clap::Error) -> clap::Error {
    for kind in [ContextKind::InvalidSubcommand, ContextKind::InvalidArg, ContextKind::InvalidValue]
    {
        if let Some(ContextValue::String(typed)) = error.get(kind)
            && printable(typed) != *typed
        {
            error.insert(kind, ContextValue::String(printable(typed).into_owned()));
            // A tip repeats the argument.
            error.remove(ContextKind::Suggested);
        }
    }
    error
}

/// The command that is running with `flags` added, as one types it in this system's shell.
pub(crate) fn command_with(flags: &[&str]) -> String {
    let mut words = Vec::from_iter(arguments().map(|it| quoted(&it.to_string_lossy())));
    let end = words.iter().position(|it| it == "--").unwrap_or(words.len());
    words.splice(end..end, flags.iter().map(|it| quoted(it)));
    format!("sdcl {}", words.join(" "))
}

fn quoted(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "-_./=:+".contains(c) || cfg!(windows) && c == '\\';
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else if cfg!(windows) {
        format!("\"{}\"", word.replace('"', "\"\""))
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// An empty PATH is more often a shell variable that is not set than a wish for the whole file.
pub(crate) fn key_path(text: &str) -> sdcl_hir::Result<KeyPath> {
    if text.is_empty() {
        let error = Error::new(ErrorKind::InvalidPath, "the path is empty");
        return Err(error.with_help(r#"write `.` for the top level, or `""` for the empty key"#));
    }
    text.parse()
}

/// Text may start with a hyphen, but a misspelled flag must not end up in a file.
pub(crate) fn text(text: &str) -> Result<String, String> {
    if looks_like_flag(text) && !is_argument("--") {
        return Err("there is no such flag; to use it as text, put `--` before it".into());
    }
    Ok(text.into())
}

/// The same for the text of `--comment`, which must not swallow the next flag.
pub(crate) fn comment(text: &str) -> Result<String, String> {
    if looks_like_flag(text) && !is_argument(&format!("--comment={text}")) {
        return Err("this looks like a flag; to use it as text, write `--comment=TEXT`".into());
    }
    Ok(text.into())
}

fn looks_like_flag(text: &str) -> bool {
    text.strip_prefix("--").is_some_and(|name| {
        name.starts_with(|c: char| c.is_ascii_alphabetic()) && !name.contains(char::is_whitespace)
    })
}

/// Whether this was typed. The parser does not tell how a value was set apart from the flags.
fn is_argument(text: &str) -> bool {
    arguments().any(|argument| argument == text)
}
