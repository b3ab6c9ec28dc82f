//! Checks a project that is written in one text, and shows its problems.

use std::ffi::OsString;
use std::fs;

use expect_test::Expect;
use sdcl_hir::{Loader, Problem, Sdcl};
use sdcl_schema::{Checker, Options, Source};
use sdcl_syntax::TextRange;

struct NoVariables;

impl Loader for NoVariables {
    fn var(&self, name: &str) -> Option<OsString> {
        panic!("the variable {name} was read")
    }
}

#[track_caller]
pub(crate) fn check(text: &str, schema: &str, expect: Expect) {
    expect.assert_eq(&diagnostics(text, schema));
}

#[track_caller]
pub(crate) fn check_file(project: &str, expect: Expect) {
    expect.assert_eq(&problems(project));
}

pub(crate) fn diagnostics(text: &str, schema: &str) -> String {
    problems(&format!("#:schema s.json\n{text}\n//- s.json\n{schema}"))
}

/// The text starts `main.sdcl`, and a line `//- NAME` starts another file.
pub(crate) fn problems(project: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let root = NoVariables.locate(folder.path()).unwrap();
    for part in format!("main.sdcl\n{project}").split("//- ") {
        let (name, text) = part.split_once('\n').unwrap();
        let path = root.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let options = Options::new().loader(NoVariables);
    let main = Source::open(root.join("main.sdcl"), &options).unwrap();
    let report = Checker::new().check(&Sdcl, &main, &options);
    let shown: String = report.problems().iter().map(|it| show(it, &main)).collect();
    shown.replace(root.to_str().unwrap(), "$ROOT").replace("$ROOT\\", "$ROOT/")
}

fn show(problem: &Problem, main: &Source) -> String {
    let (source, diagnostic) = (problem.source(), problem.diagnostic());
    let line = match source.is_same_file(main) {
        true => marked(source, diagnostic.range()),
        false => placed(source, diagnostic.range()),
    };
    let (severity, code) = (problem.severity(), diagnostic.code());
    let mut shown = format!("{severity} {code}: {}\n  {line}\n", diagnostic.message());
    if let Some(help) = problem.help() {
        shown += &format!("  help: {help}\n");
    }
    for (source, label) in problem.labels() {
        shown += &format!("  {} ({})\n", placed(source, label.range()), label.message());
    }
    shown
}

/// The file, the line's number, and the marked line.
fn placed(source: &Source, range: TextRange) -> String {
    let name = source.path().unwrap().file_name().unwrap().display();
    format!("{name}:{}: {}", source.position(range.start()).line, marked(source, range))
}

/// The lines that `range` is in, with «» around it.
fn marked(source: &Source, range: TextRange) -> String {
    let text = source.text();
    let before = text[..range.start().into()].rsplit('\n').next().unwrap();
    let after = text[range.end().into()..].split(['\r', '\n']).next().unwrap();
    format!("{}«{}»{after}", before.trim_start(), &text[range])
}
