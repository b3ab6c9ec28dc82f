//! Finds the values that a format can't hold.

use sdcl_hir::{Error, ErrorKind, KeyPath, Problem, Report, Result, Segment, Value};
use sdcl_syntax::{Diagnostic, MAX_DEPTH, TextRange};

use crate::tree::{Kind, Tree, View};
use crate::{Format, codes};

pub(super) struct Misfit {
    pub(super) path: KeyPath,
    pub(super) range: Option<TextRange>,
    pub(super) message: String,
    pub(super) help: &'static str,
}

impl Misfit {
    /// Its message is the name of the value at `path`, and then `what`.
    pub(super) fn new(
        path: &[Segment],
        range: Option<TextRange>,
        what: &str,
        help: &'static str,
    ) -> Misfit {
        let path = KeyPath::from_iter(path.iter().cloned());
        Misfit { message: format!("{} {what}", path.describe()), path, range, help }
    }
}

/// An error that lists `misfits`, if there are any.
pub(super) fn refuse(tree: &Tree, misfits: &[Misfit]) -> Result<()> {
    let Some(first) = misfits.first() else { return Ok(()) };
    let error = match first.range {
        None => {
            let message = format!("can't convert {}: {}", tree.source.name(), first.message);
            Error::new(ErrorKind::Unrepresentable, message).with_help(first.help)
        }
        Some(_) => {
            let problems = misfits.iter().map(|Misfit { range, message, help, .. }| {
                let range = range.unwrap_or_default();
                let diagnostic = Diagnostic::new(codes::UNREPRESENTABLE, range, message.clone());
                Problem::error(&tree.source, diagnostic.with_help(*help))
            });
            Error::from_report(ErrorKind::Unrepresentable, problems.collect())
        }
    };
    Err(error.with_path(first.path.clone()))
}

/// Takes a value, its path and its place, and returns whether to go on.
type Visitor<'v, 't> = dyn FnMut(View<'t>, &[Segment], Option<TextRange>) -> bool + 'v;

/// Calls `visit` with each value, outer ones first.
pub(super) fn walk<'t>(tree: &'t Tree, visit: &mut Visitor<'_, 't>) {
    /// A value that a reference brings has no range, and is shown at the `outer` one.
    fn descend<'t>(
        view: View<'t>,
        path: &mut Vec<Segment>,
        outer: Option<TextRange>,
        visit: &mut Visitor<'_, 't>,
    ) -> bool {
        let range = view.node().range.or(outer);
        visit(view, path, range)
            && (0..).zip(view.members()).all(|(index, member)| {
                path.push(member.node().key.clone().map_or(Segment::Index(index), Segment::Key));
                let goes_on = descend(member, path, range, visit);
                path.pop();
                goes_on
            })
    }
    descend(tree.root(), &mut Vec::new(), None, visit);
}

/// An error that lists the values that `format` can't hold.
pub(super) fn check(tree: &Tree, format: Format) -> Result<()> {
    let mut misfits = Vec::new();
    walk(tree, &mut |view, path, range| {
        if let Some((what, help)) = misfit(view, path.len(), format) {
            let what = format!("is {what}, which {format} can't represent");
            misfits.push(Misfit::new(path, range, &what, help));
        }
        misfits.len() < Report::MAX_SHOWN
    });
    refuse(tree, &misfits)
}

/// What this value is and what to do about it, if the format can't hold it.
fn misfit(view: View<'_>, depth: usize, format: Format) -> Option<(&'static str, &'static str)> {
    const UNDER_A_KEY: &str = "use `--wrap KEY` (`Conversion::wrap`) to put it under a key";
    const AS_TEXT: &str = "write it as a string";
    let needs_object = depth == 0 && matches!(format, Format::Sdcl | Format::Toml);
    let value = match view.kind() {
        Kind::List | Kind::Section if depth > MAX_DEPTH => {
            return Some(("nested too deeply under the key that wraps it", "remove `--wrap`"));
        }
        Kind::Section => return None,
        Kind::List if needs_object => return Some(("a list and not an object", UNDER_A_KEY)),
        _ if needs_object => return Some(("a scalar and not an object", UNDER_A_KEY)),
        Kind::Scalar(value) => value,
        Kind::Number(number) => &number.value,
        _ => return None,
    };
    match (value, format) {
        (Value::Null, Format::Toml) => Some(("null", "remove it, or give it a value")),
        (Value::Integer(it), Format::Toml) if i64::try_from(*it).is_err() => {
            Some(("an integer of more than 64 bits", AS_TEXT))
        }
        (Value::String(it), Format::Shell) if it.contains('\0') => Some((
            "a string with a NUL character",
            "remove the NUL, or encode the string, for example as Base64",
        )),
        (_, Format::Toml | Format::Yaml | Format::Shell) => None,
        (Value::Float(it), _) if it.is_nan() => Some(("NaN", AS_TEXT)),
        (Value::Float(it), _) if it.is_infinite() => Some(("infinite", AS_TEXT)),
        _ => None,
    }
}
