//! What the targets share: a made-up world of files and variables, and checks of any language.

pub mod owners;
pub mod script;

use std::ffi::OsString;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use libfuzzer_sys::Corpus;
use sdcl_edit::{Document, Edit};
use sdcl_hir::{Error, KeyPath, Language, Loader, Mode, Options, Report, Segment, Source, Value};
use sdcl_syntax::{SyntaxKind, TextEdit, TextRange};

/// What every variable holds.
pub const SECRET: &str = "kq7Zx0wVb3Jm9tYp";
const MOST_ADDED_VALUES: u64 = 2000;

/// The first `N` parts of `input` between NULs, so that a plain file is a valid input too.
pub fn parts<const N: usize>(input: &[u8]) -> [&[u8]; N] {
    let mut parts = input.splitn(N, |&byte| byte == 0);
    std::array::from_fn(|_| parts.next().unwrap_or_default())
}

/// `bytes` as text, unless they are not UTF-8 or the fuzzer has guessed the secret.
pub fn text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|it| !it.contains(SECRET))
}

/// Keeps only inputs that got as far as the checks, so that most mutations of them do too.
pub fn verdict(checked: Option<()>) -> Corpus {
    if checked.is_some() { Corpus::Keep } else { Corpus::Reject }
}

/// Lenient options with limits that are quickly reached.
pub fn options() -> Options {
    Options::new().mode(Mode::Lenient).max_added_values(MOST_ADDED_VALUES).max_added_text(50_000)
}

/// The document `a`, and options under which every other file holds `other`. Nothing reaches the disk.
pub fn world(a: &str, other: &str) -> (Source, Options) {
    let loader = World { a: a.into(), other: other.into() };
    (Source::named("a", a).with_path("/a"), options().loader(loader))
}

/// `text` as a document of that world, unless it has a syntax error.
pub fn open(text: &str) -> Option<Document> {
    let (source, options) = world(text, "a 1\nb: {\n\tc: [2]\n}\n");
    Document::new(source, &options).ok()
}

/// Whether `doc` has no reference, so that a change to one value reaches no other.
pub fn is_plain(doc: &Document) -> bool {
    let resolver = doc.resolver();
    resolver.node(resolver.root()).references_in_file().next().is_none()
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

/// Like [`apply_checked`], on a copy, which must keep its body and still evaluate. Returns the copy,
/// unless the edit is refused.
pub fn edited(before: &Document, edit: &Edit) -> (Result<Document, Error>, String) {
    let mut doc = before.clone();
    let (result, context) = apply_checked(&mut doc, edit);
    assert_eq!(doc.body(), before.body(), "{context}");
    // An edit does not count what variables add.
    let still_evaluates = doc.get("").err().is_none_or(|it| is_limit(&it));
    assert!(still_evaluates || before.get("").is_err(), "{context}");
    (result.map(|()| doc), context)
}

/// Whether `error` is about a limit.
pub fn is_limit(error: &Error) -> bool {
    error.report().errors().any(|it| it.diagnostic().code().name().contains("too-"))
}

/// Whether `error` refuses to move a multi-line string off the line of its `[`. Only there may an
/// item follow it.
pub fn would_break_string(error: &Error) -> bool {
    error.to_string().contains("unterminated-string")
}

/// Whether `doc` has a CR that ends no line. It can't lose its last LF then, as a file with only CRs
/// is an error.
pub fn has_stray_cr(doc: &Document) -> bool {
    doc.text().replace("\r\n", "").contains('\r')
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

/// The value at an exact path, if there is one.
pub fn at<'v>(root: &'v Value, path: &[Segment]) -> Option<&'v Value> {
    path.iter().try_fold(root, |value, segment| match segment {
        Segment::Key(key) => value.get(key.as_str()),
        Segment::Index(index) => value.get(*index as usize),
        other => panic!("{other:?} is not exact"),
    })
}

/// The value at an exact path, which must be there.
pub fn at_mut<'v>(root: &'v mut Value, path: &[Segment]) -> &'v mut Value {
    path.iter().fold(root, |value, segment| match segment {
        Segment::Key(key) => value.get_mut(key.as_str()).unwrap(),
        Segment::Index(index) => value.get_mut(*index as usize).unwrap(),
        other => panic!("{other:?} is not exact"),
    })
}

/// The JSON Pointer of an exact path.
pub fn pointer(path: &KeyPath) -> String {
    let token = |segment: &Segment| match segment {
        Segment::Key(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
        Segment::Index(index) => format!("/{index}"),
        other => panic!("{other:?} is not exact"),
    };
    path.segments().iter().map(token).collect()
}

/// `value` for the crates that serve as models.
pub fn json(value: &Value) -> Option<serde_json::Value> {
    let fits = |it: &Value| !matches!(it, Value::Integer(it) if i64::try_from(*it).is_err());
    places(value).iter().all(|(_, it)| fits(it)).then(|| serde_json::to_value(value).unwrap())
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
