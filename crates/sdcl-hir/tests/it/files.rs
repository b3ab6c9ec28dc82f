//! Other files and the environment: what a document reaches, and through what.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{fs, io};

use expect_test::expect;
use sdcl_hir::{ErrorKind, Loader, Mode, Options, Source, Value, check, evaluate};
use tempfile::TempDir;

use crate::support::{brief, codes};

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn eval(folder: &TempDir, name: &str, options: &Options) -> String {
    brief(Source::open(folder.path().join(name), options).and_then(|it| evaluate(&it, options)))
}

/// Serves one text as every file and every variable, and notes what it is asked for.
#[derive(Clone, Default)]
struct Spy(Arc<Mutex<Vec<String>>>);

impl Loader for Spy {
    fn read(&self, path: &Path, _: u64) -> io::Result<Vec<u8>> {
        self.0.lock().unwrap().push(path.display().to_string());
        Ok(b"x 1".into())
    }

    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.file_name().unwrap_or_default().into())
    }

    fn var(&self, name: &str) -> Option<OsString> {
        self.0.lock().unwrap().push(name.into());
        Some("2".into())
    }
}

const REACHING: &str = "a .[f].(x)\nb .[./f].(x)\nc .[env].(V)\nd .[env].(V)\n";

#[test]
fn text_reaches_nothing_unless_it_is_allowed() {
    let spy = Spy::default();
    let source = Source::new("a .[f].(x)\nb .[env].(V)\n");
    let error = evaluate(&source, &Options::new().loader(spy.clone())).unwrap_err();
    expect![[r#"
        error[file-denied]: can't read `f`: this document is not allowed to read other files
         --> <string>:1:5
          |
        1 | a .[f].(x)
          |     ^
          |
          = help: open it by path, or allow it with `Options::allow_files(true)`

        error[env-denied]: can't read `V`: this document is not allowed to read environment variables
         --> <string>:2:3
          |
        2 | b .[env].(V)
          |   ^^^^^^^^^^
          |
          = help: leave out `--no-env`, or allow it with `Options::allow_env(true)`"#]]
    .assert_eq(&error.to_string());
    assert!(spy.0.lock().unwrap().is_empty());
}

#[test]
fn each_file_and_variable_is_read_once() {
    let spy = Spy::default();
    let options = Options::new().loader(spy.clone()).allow_files(true).allow_env(true);
    assert_eq!(
        brief(evaluate(&Source::new(REACHING), &options)),
        r#"{"a":1,"b":1,"c":"2","d":"2"}"#
    );
    assert_eq!(*spy.0.lock().unwrap(), ["f", "V"]);
}

#[test]
fn a_document_with_a_path_reaches_both_unless_it_is_forbidden() {
    let (source, spy) = (Source::new(REACHING).with_path("main"), Spy::default());
    let options = || Options::new().loader(spy.clone());
    assert_eq!(codes(&check(&source, &options())), "");
    assert_eq!(*spy.0.lock().unwrap(), ["f"], "`check` reads no variable");
    assert_eq!(brief(evaluate(&source, &options().allow_env(false))), "env-denied@3 env-denied@4");
    assert_eq!(
        brief(evaluate(&source, &options().allow_files(false))),
        "file-denied@1 file-denied@2"
    );
}

#[test]
fn a_file_named_env_is_written_with_its_folder() {
    let folder = folder(&[("a", "a .[./env].(x)"), ("env", "x 1")]);
    assert_eq!(eval(&folder, "a", &Options::new()), r#"{"a":1}"#);
}

#[test]
fn a_cycle_through_files_is_one_error() {
    let folder = folder(&[("a", "x .[b].(y)"), ("b", "y .[a].(x)")]);
    assert_eq!(eval(&folder, "a", &Options::new()), "cycle@1");
}

#[test]
fn a_root_hides_even_whether_a_file_is_there() {
    let text =
        "a .[../out].(x)\nb .[../gone].(x)\nc .[gone].(x)\nd .[../in/f].(x)\ne .[../inner/f].(x)";
    let folder = folder(&[("in/a", text), ("in/f", "x 1"), ("inner/f", "x 1"), ("out", "x 1")]);
    assert_eq!(
        eval(&folder, "in/a", &Options::new().root(folder.path().join("in"))),
        "file-denied@1 file-denied@2 unreadable-file@3 file-denied@5"
    );
}

#[cfg(unix)]
#[test]
fn symlinks_are_followed() {
    let folder = folder(&[
        ("real/a", "a .[b].(x)"),
        ("real/b", "x 1"),
        ("in/b", "x 2"),
        ("in/c", "c .[link].(a)"),
    ]);
    std::os::unix::fs::symlink("../real/a", folder.path().join("in/link")).unwrap();
    assert_eq!(eval(&folder, "in/link", &Options::new()), r#"{"a":1}"#);
    assert_eq!(eval(&folder, "in/c", &Options::new()), r#"{"c":1}"#);
    assert_eq!(
        eval(&folder, "in/c", &Options::new().root(folder.path().join("in"))),
        "file-denied@1"
    );
}

#[cfg(unix)]
#[test]
fn a_named_file_may_be_outside_the_root_but_not_by_a_link_in_it() {
    let folder = folder(&[("out/a", "a 1"), ("in/b", "b 2")]);
    std::os::unix::fs::symlink("../out/a", folder.path().join("in/file")).unwrap();
    std::os::unix::fs::symlink("../out", folder.path().join("in/folder")).unwrap();
    std::os::unix::fs::symlink("b", folder.path().join("in/near")).unwrap();
    let options = Options::new().root(folder.path().join("in"));
    assert_eq!(eval(&folder, "in/file", &options), "file-denied@1");
    assert_eq!(eval(&folder, "in/folder/a", &options), "file-denied@1");
    assert_eq!(eval(&folder, "in/near", &options), r#"{"b":2}"#);
    assert_eq!(eval(&folder, "out/a", &options), r#"{"a":1}"#);
    assert_eq!(eval(&folder, "in/../out/a", &options), r#"{"a":1}"#);
}

#[test]
fn a_list_of_variables_is_not_quoted_as_a_document() {
    let folder = folder(&[("environ", "TOKEN=hunter2\0")]);
    let error = Source::open(folder.path().join("environ"), &Options::new()).unwrap_err();
    assert!(error.to_string().ends_with("it is not a text file"), "{error}");
}

#[test]
fn a_resolver_does_not_show_the_variables_that_it_read() {
    let hir = sdcl_hir::Hir::new(&Source::new("a .[env].(CARGO_PKG_NAME)"));
    let mut resolver = sdcl_hir::Resolver::new(hir, &Options::new().allow_env(true)).reading_env();
    assert_eq!(resolver.evaluate(resolver.root()).unwrap()["a"], "sdcl-hir");
    assert_eq!(format!("{resolver:?}"), r#"Resolver { files: ["<string>"], .. }"#);
}

#[cfg(unix)]
#[test]
fn a_pipe_is_not_opened() {
    let folder = folder(&[("a", "a .[pipe].(x)")]);
    let made = std::process::Command::new("mkfifo").arg(folder.path().join("pipe")).status();
    assert!(made.unwrap().success());
    assert_eq!(eval(&folder, "a", &Options::new()), "unreadable-file@1");
}

#[test]
fn a_missing_document_is_an_io_error() {
    let error = Source::open(folder(&[]).path().join("gone"), &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert_eq!(error.io_error().unwrap().kind(), io::ErrorKind::NotFound);
}

#[test]
fn utf16_is_read_only_with_a_byte_order_mark() {
    let options = Options::new().mode(Mode::Lenient);
    let read = |bytes: &[u8]| {
        brief(Source::from_reader("r", bytes, &options).and_then(|it| evaluate(&it, &options)))
    };
    assert_eq!(read(b"\xFF\xFEa\0 \x001\0"), r#"{"a":1} utf16@1"#);
    assert_eq!(read(b"\xFE\xFF\0a\0 \x001"), r#"{"a":1} utf16@1"#);
    for bytes in [&b"a\0 \x001\0"[..], b"\xFF\xFEa", b"\xFF\xFE\0\xD8a\0", b"\xFF\xFE\0\0a\0\0\0"] {
        assert_eq!(read(bytes), "not-utf8@1");
    }
    assert_eq!("\u{FEFF}a 1".parse::<Value>().unwrap()["a"], 1);
}
