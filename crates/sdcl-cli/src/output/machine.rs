//! Problems in the forms that programs read: JSON, and GitHub's workflow commands.

use std::fmt::{self, Display, Write};
use std::path::MAIN_SEPARATOR;

use sdcl_hir::{Loader, Map, Problem, Report, Source, SystemLoader, Value, printable};
use sdcl_ide::folders::repository_root;
use sdcl_syntax::{Fix, TextRange, TextSize};

/// An array of all problems, one a line. There may be millions, so only one is built at a time.
pub(crate) fn json(report: &Report) -> impl Display {
    fmt::from_fn(|f| {
        let mut before = "[\n";
        for it in report.problems() {
            write!(f, "{}  {}", std::mem::replace(&mut before, ",\n"), problem(it))?;
        }
        f.write_str(if report.is_empty() { "[]\n" } else { "\n]\n" })
    })
}

fn object<const N: usize>(entries: [(&str, Value); N]) -> Value {
    Map::from_iter(entries).into()
}

fn problem(problem: &Problem) -> Value {
    let (diagnostic, source) = (problem.diagnostic(), problem.source());
    let labels = problem.labels().map(|(source, label)| {
        object([
            ("file", source.name().into()),
            ("range", range(source, label.range())),
            ("message", label.message().into()),
        ])
    });
    object([
        ("file", source.name().into()),
        ("range", range(source, diagnostic.range())),
        ("severity", problem.severity().to_string().into()),
        ("class", diagnostic.class().to_string().into()),
        ("code", diagnostic.code().name().into()),
        ("message", diagnostic.message().into()),
        ("help", problem.help().into()),
        ("labels", labels.collect()),
        ("fix", diagnostic.fix().map(|it| fix(source, it)).into()),
    ])
}

fn fix(source: &Source, fix: &Fix) -> Value {
    let edits = fix.edits().iter().map(|edit| {
        object([("range", range(source, edit.range())), ("new_text", edit.new_text().into())])
    });
    object([("title", fix.title().into()), ("edits", edits.collect())])
}

fn range(source: &Source, range: TextRange) -> Value {
    let place = |offset: TextSize| {
        let at = source.position(offset);
        object([
            ("line", at.line.into()),
            ("column", at.column.into()),
            ("offset", u32::from(offset).into()),
        ])
    };
    object([("start", place(range.start())), ("end", place(range.end()))])
}

/// A workflow command for each problem that is shown.
pub(crate) fn github(report: &Report) -> String {
    let data = |text: &str| printable(text).replace('%', "%25");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let mut out = String::new();
    for (shown, more) in report.shown() {
        let Some(first) = shown.first() else { continue };
        let file = property(&name_in_repository(first.source()));
        for problem in &shown {
            let (diagnostic, source) = (problem.diagnostic(), problem.source());
            let (start, end) = (problem.position(), source.position(diagnostic.range().end()));
            let severity = problem.severity();
            _ = write!(out, "::{severity} file={file},line={},endLine={}", start.line, end.line);
            // GitHub takes columns only within one line.
            if start.line == end.line {
                _ = write!(out, ",col={},endColumn={}", start.column, end.column);
            }
            let help =
                problem.help().map_or(String::new(), |help| format!("%0Ahelp: {}", data(help)));
            _ = writeln!(out, ",title={}::{}{help}", diagnostic.code(), data(diagnostic.message()));
        }
        if more > 0 {
            _ = writeln!(out, "::notice file={file}::and {more} more");
        }
    }
    out
}

/// GitHub finds a file by its path from the root of the repository. That is the one around the
/// current folder if the file is in it, so that a submodule's files are named from the outer root.
fn name_in_repository(source: &Source) -> String {
    let in_repository = || {
        let file = SystemLoader.locate(source.path().unwrap_or(source.name().as_ref())).ok()?;
        let here = SystemLoader.locate(".".as_ref()).ok()?;
        let mut roots =
            [&here, &file].into_iter().filter_map(|it| repository_root(&SystemLoader, it));
        roots.find_map(|root| Some(file.strip_prefix(root).ok()?.to_string_lossy().into_owned()))
    };
    in_repository().unwrap_or_else(|| source.name().into()).replace(MAIN_SEPARATOR, "/")
}
