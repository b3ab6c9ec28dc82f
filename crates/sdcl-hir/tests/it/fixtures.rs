//! Runs each file in `test_data/ok` and `test_data/err` against the `.snap` file beside it.
//! `UPDATE_EXPECT=1` rewrites those.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use expect_test::expect_file;
use sdcl_hir::{
    Loaded, Loader, Mode, Options, Report, Result, Source, SystemLoader, Value, evaluate,
};
use sdcl_syntax::{dump, parse};

use crate::properties::read_every_way;
use crate::support::codes;

/// Has a few variables, and a fixture's folder as its current directory.
struct Folder(PathBuf);

impl Loader for Folder {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        SystemLoader.locate(&self.0.join(path))
    }

    fn var(&self, name: &str) -> Option<OsString> {
        let variables = [("TOWN", "Leeds"), ("OVEN.COUNT", "3"), ("BLANK", "")];
        variables.iter().find(|(it, _)| *it == name).map(|(_, text)| text.into())
    }
}

fn fixtures(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data").join(folder);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|it| it.extension().is_some_and(|it| it == "sdcl")).collect();
    assert!(!paths.is_empty());
    paths
}

fn open(path: &Path) -> (Result<Source>, Options) {
    let options = Options::new().loader(Folder(path.parent().unwrap().into()));
    (Source::open(path.file_name().unwrap(), &options), options)
}

fn load(path: &Path, mode: Mode) -> (Option<Value>, Report) {
    let (source, options) = open(path);
    match source.and_then(|source| evaluate(&source, &options.mode(mode))).map(Loaded::into_parts) {
        Ok((value, warnings)) => (Some(value), warnings),
        Err(error) => (None, error.report().clone()),
    }
}

fn check(path: &Path, is_ok: bool) {
    let [strict, (value, report), lenient] =
        [Mode::Strict, Mode::Standard, Mode::Lenient].map(|mode| load(path, mode));
    assert_eq!(value.is_some(), is_ok, "{}\n{report}", path.display());
    let strict_differs = is_ok && codes(&strict.1) != codes(&report);
    let parts = [
        ("value", value.map(|it| format!("{it:#}"))),
        ("messages", (!report.is_empty()).then(|| report.to_string().replace("parts\\", "parts/"))),
        ("messages when strict", strict_differs.then(|| strict.1.to_string())),
        ("value when lenient", lenient.0.filter(|_| !is_ok).map(|it| format!("{it:#}"))),
        ("tree", open(path).0.ok().map(|it| dump(&parse(it.text()).syntax()))),
    ];
    let parts = parts.map(|(name, text)| Some(format!("=== {name}\n{}\n", text?.trim_end())));
    expect_file![path.with_extension("snap")]
        .assert_eq(&String::from_iter(parts.into_iter().flatten()));
}

#[test]
fn ok() {
    fixtures("ok").iter().for_each(|path| check(path, true));
}

#[test]
fn err() {
    fixtures("err").iter().for_each(|path| check(path, false));
}

#[test]
fn every_code_has_a_fixture() {
    let mut unseen: BTreeSet<_> = [sdcl_syntax::codes::ALL, sdcl_hir::codes::ALL]
        .concat()
        .iter()
        .map(|it| it.name())
        .collect();
    for path in [fixtures("ok"), fixtures("err")].concat() {
        for problem in load(&path, Mode::Strict).1 {
            unseen.remove(problem.diagnostic().code().name());
        }
    }
    // These need options, a large text or a Rust type, so other tests have their messages.
    let elsewhere = [
        "chain-too-long",
        "env-denied",
        "file-denied",
        "missing-key",
        "too-deep",
        "too-large",
        "unexpected-key",
        "wrong-value",
    ];
    assert_eq!(Vec::from_iter(unseen), elsewhere);
}

#[test]
fn every_prefix_of_a_fixture_is_read_and_rendered() {
    for path in [fixtures("ok"), fixtures("err")].concat() {
        let Ok(source) = open(&path).0 else { continue };
        let text = source.text();
        text.char_indices().for_each(|(end, _)| read_every_way(&text[..end]));
    }
}
