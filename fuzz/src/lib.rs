//! What the targets share: a made-up world of files and variables, and checks of any language.

use std::ffi::OsString;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use sdcl_edit::{Document, Edit};
use sdcl_hir::{Error, KeyPath, Language, Loader, Mode, Options, Report, Source, Value};
use sdcl_syntax::{SyntaxKind, TextEdit, TextRange};

/// What every variable holds.
pub const SECRET: &str = "kq7Zx0wVb3Jm9tYp";

/// The first `N` parts of `input` between NULs, so that a plain file is a valid input too.
pub fn parts<const N: usize>(input: &[u8]) -> [&[u8]; N] {
    let mut parts = input.splitn(N, |&byte| byte == 0);
    std::array::from_fn(|_| parts.next().unwrap_or_default())
}

/// `bytes` as text, unless they are not UTF-8 or the fuzzer has guessed the secret.
pub fn text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|it| !it.contains(SECRET))
}

/// Lenient options with limits that are quickly reached.
pub fn options() -> Options {
    Options::new().mode(Mode::Lenient).max_added_values(2000).max_added_text(50_000)
}

/// The document `a`, and options under which every other file holds `other`. Nothing reaches the disk.
pub fn world(a: &str, other: &str) -> (Source, Options) {
    let loader = World { a: a.into(), other: other.into() };
    (Source::named("a", a).with_path("/a"), options().loader(loader))
}

struct World {
    a: Vec<u8>,
    other: Vec<u8>,
}

impl Loader for World {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(if path.ends_with("a") { "/a" } else { "/other" }.into())
    }

    fn read(&self, path: &Path, _limit: u64) -> io::Result<Vec<u8>> {
        Ok(if path.ends_with("a") { &self.a } else { &self.other }.clone())
    }

    fn var(&self, _name: &str) -> Option<OsString> {
        Some(SECRET.into())
    }
}

/// Checks that every place in `report` is in its text, and that it is safe to show.
pub fn check_report(report: &Report) {
    let check_range = |source: &Source, range: TextRange| {
        assert!(source.text().get(Range::<usize>::from(range)).is_some(), "{range:?} is no place");
    };
    for problem in report.problems() {
        check_range(problem.source(), problem.diagnostic().range());
        problem.labels().for_each(|(source, label)| check_range(source, label.range()));
    }
    // Rendering is slow, and whatever can be the last problem gets its turn.
    check_message(&Report::from_iter(report.problems().last().cloned()).to_string());
}

/// Like [`check_report`], with the error's own words.
pub fn check_error(error: &Error) {
    assert!(!error.message().is_empty(), "an error says nothing");
    check_report(error.report());
    if !error.is_only_report() {
        check_message(&error.to_string());
    }
}

fn check_message(message: &str) {
    assert!(!message.contains(|it: char| it.is_control() && it != '\n'), "raw: {message:?}");
    assert!(!message.contains(SECRET), "a variable leaks: {message}");
}

/// Applies `edit`, and checks what holds for any. It also returns a description of the case.
pub fn apply_checked(doc: &mut Document, edit: &Edit) -> (Result<(), Error>, String) {
    let before = doc.clone();
    let result = doc.apply(edit);
    let context = format!("{edit:?}\n{:?}\n{:?}", before.text(), doc.text());
    assert_eq!(doc.parse(), &sdcl_syntax::parse(doc.text()), "{context}");
    let edits = result.as_deref().inspect_err(|it| check_error(it)).unwrap_or_default();
    assert_eq!(TextEdit::apply_all(edits, before.text()), doc.text(), "{context}");
    assert!(!doc.text().contains(SECRET), "a variable leaks: {context}");
    (result.map(drop), context)
}

/// Whether `error` is about a limit.
pub fn is_limit(error: &Error) -> bool {
    error.report().errors().any(|it| it.diagnostic().code().name().contains("too-"))
}

/// Checks that a language's answers agree with each other, and returns the document's value and
/// whether `check` accepts it.
pub fn check_language(
    language: &dyn Language,
    source: &Source,
    options: &Options,
) -> (Option<Value>, bool) {
    let report = language.check(source, options);
    check_report(&report);
    let value = match language.get(source, &KeyPath::root(), options) {
        Ok(loaded) => loaded.into_value(),
        Err(error) => {
            assert!(error.report().has_errors(), "an error has no place: {error}");
            if !report.has_errors() {
                check_error(&error);
            }
            return (None, !report.has_errors());
        }
    };
    let (all, commented) = (places(&value), language.comments(source, options));
    for (path, expected) in all.iter().step_by(all.len().div_ceil(4)) {
        let alone = language.get(source, path, options);
        assert_eq!(alone.unwrap_or_else(|error| panic!("{error}")).value(), *expected, "{path}");
    }
    for (path, _) in commented {
        assert!(
            all.iter().any(|(it, _)| *it == path),
            "a comment is on `{path}`, which is missing"
        );
    }
    (Some(value), !report.has_errors())
}

/// Every value in `root`, with its exact path. The root is first.
pub fn places(root: &Value) -> Vec<(KeyPath, &Value)> {
    let mut all = vec![(KeyPath::root(), root)];
    let mut done = 0;
    while let Some((path, value)) = all.get(done).cloned() {
        let entries = value.as_object().into_iter().flatten();
        all.extend(entries.map(|(key, it)| (path.clone().key(key), it)));
        let items = value.as_array().into_iter().flatten().zip(0..);
        all.extend(items.map(|(it, index)| (path.clone().index(index), it)));
        done += 1;
    }
    all
}

/// The comments of SDCL text, sorted, without trailing blanks.
pub fn comments(text: &str) -> Vec<String> {
    let tokens = sdcl_syntax::parse(text).syntax().descendants_with_tokens();
    let mut comments: Vec<String> = tokens
        .filter(|it| it.kind() == SyntaxKind::COMMENT)
        .map(|it| it.to_string().trim_end_matches([' ', '\t', '\r']).to_owned())
        .collect();
    comments.sort();
    comments
}
