//! Puts a [`Fault`] into SDCL's words, with no variable's text among them.

use sdcl_syntax::{Code, excerpt};

use super::fault::{Cause, Parts};
use super::wording::{
    BOOLEAN, INTEGER, NUMBER, describe, did_you_mean, one_of, quoted, translate, variable,
};
use super::{Fault, Shape, Tree, Variable};
use crate::secrets::{Scrutiny, SecretDetector};
use crate::{KeyPath, Segment, closest, codes};

pub(super) struct Message {
    pub(super) code: &'static Code,
    pub(super) text: String,
    pub(super) help: Option<String>,
    pub(super) path: KeyPath,
    pub(super) is_about_key: bool,
    /// If `path` only leads to a section or list around the culprit: what in there it may be.
    pub(super) candidates: Vec<KeyPath>,
}

impl Message {
    /// `start` is the path of `root` in its document.
    pub(super) fn new<'t>(fault: Fault, root: impl Tree<'t>, start: &[Segment]) -> Message {
        let mut path = fault.path();
        let Parts { cause, mut is_about_key, .. } = fault.into_parts();
        let mut candidates = match is_about_key {
            true => vec![path.clone()],
            false => candidates(&cause, root.at(&path), &path),
        };
        let is_exact = candidates.len() == 1;
        if is_exact {
            path = candidates.remove(0);
            is_about_key |= matches!(cause, Cause::UnknownField { .. });
        }
        let tree = root.at(&path);
        let variables = if is_about_key { Vec::new() } else { tree.variables() };
        let whole = |path| start.iter().cloned().chain(path).collect();
        let path: KeyPath = whole(path);
        let subject =
            Subject { path: &path, shape: tree.shape(), variables, is_about_key, is_exact };
        let code = match cause {
            Cause::MissingField(_) => codes::MISSING_KEY,
            Cause::UnknownField { .. } | Cause::DuplicateField(_) => codes::UNEXPECTED_KEY,
            _ => codes::WRONG_VALUE,
        };
        let (text, help) = subject.tell(&cause, &tree.children());
        let candidates = candidates.into_iter().map(whole).collect();
        Message { code, text, help, path, is_about_key, candidates }
    }
}

/// The first few things that a fault at `path` may be about. Behind `flatten` and in most enums,
/// serde reads from a copy, and a fault only knows the path of the section that was copied.
fn candidates<'t>(cause: &Cause, tree: impl Tree<'t>, path: &[Segment]) -> Vec<Vec<Segment>> {
    const MOST: usize = 4;
    let is_meant = |at: &[Segment], shape: &Shape<'_>| match cause {
        Cause::Type { found: Some(found), .. } | Cause::Value { found: Some(found), .. } => {
            shape.may_be(found)
        }
        Cause::UnknownVariant { found, .. } => shape.may_be(&Shape::String(found.into())),
        Cause::UnknownField { found, .. } => {
            matches!(&at[path.len()..], [.., Segment::Key(last)] if last == found)
        }
        _ => true,
    };
    let has_keys_or_items = matches!(tree.shape(), Shape::List(_) | Shape::Section);
    let is_about_a_key = matches!(cause, Cause::UnknownField { .. });
    if is_meant(path, &tree.shape()) || !has_keys_or_items && !is_about_a_key {
        return vec![path.to_vec()];
    }
    let mut meant = Vec::new();
    tree.walk(&mut path.to_vec(), &mut |at, shape| {
        if meant.len() < MOST && is_meant(at, &shape) {
            meant.push(at.to_vec());
        }
    });
    meant
}

/// What a fault is about.
struct Subject<'s> {
    path: &'s KeyPath,
    shape: Shape<'s>,
    /// Those that the type may have seen.
    variables: Vec<Variable<'s>>,
    is_about_key: bool,
    /// If not, the culprit is somewhere in it.
    is_exact: bool,
}

impl Subject<'_> {
    /// The message and the help.
    fn tell<T>(&self, cause: &Cause, children: &[(Segment, T)]) -> (String, Option<String>) {
        let name = self.name();
        match cause {
            Cause::Type { found, expected } | Cause::Value { found, expected } => {
                let found = found.as_ref().or(Some(&self.shape).filter(|_| self.is_exact));
                let expected = self.expectation(expected);
                (self.mismatch(&expected, found), self.hint(&expected))
            }
            Cause::Length { found, expected } => {
                let expected = self.expectation(expected);
                match self.shape {
                    Shape::List(_) => (format!("{name}: expected {expected}, found {found}"), None),
                    _ => (self.mismatch(&expected, None), None),
                }
            }
            Cause::UnknownVariant { found, known } => {
                let text = self.mismatch(&one_of(known), Some(&Shape::String(found.into())));
                (text, did_you_mean(found, known).filter(|_| self.variables.is_empty()))
            }
            Cause::UnknownField { found, known } => {
                let text = match self.is_exact {
                    true => format!("unknown key {}", quoted(self.path)),
                    false if self.may_reveal(found) => format!("{name} has an unknown key"),
                    false => format!("{name} has the unknown key `{}`", excerpt(found)),
                };
                let all = (!known.is_empty()).then(|| format!("expected {}", one_of(known)));
                (text, did_you_mean(found, known).or(all))
            }
            Cause::MissingField(field) => {
                let keys = children.iter().filter_map(|(segment, _)| match segment {
                    Segment::Key(key) if key != field => Some(key.as_str()),
                    _ => None,
                });
                let help =
                    closest(field, keys).map(|it| format!("is `{it}` a typo for `{field}`?"));
                (format!("{name} is missing the key `{field}`"), help)
            }
            Cause::DuplicateField(field) => {
                (format!("{name} sets `{field}` twice, under different names"), None)
            }
            Cause::Custom(text) if cause.is_no_variant() || !self.may_reveal(text) => {
                (format!("{name}: {text}"), None)
            }
            Cause::Custom(_) => {
                let text = match &self.shape {
                    Shape::Variable(it) => format!("{name}: {} is not valid here", variable(it)),
                    _ => format!("{name} is not valid"),
                };
                (
                    text,
                    Some(
                        "the reason is hidden, because it may contain the value of an \
                     environment variable"
                            .into(),
                    ),
                )
            }
        }
    }

    fn name(&self) -> String {
        match self.is_about_key {
            true => format!("the key {}", quoted(self.path)),
            false if self.path.is_root() => "the document".into(),
            false => quoted(self.path),
        }
    }

    fn reveals(&self, text: &str, scrutiny: Scrutiny) -> bool {
        let mut detector = SecretDetector::new(scrutiny);
        self.variables.iter().for_each(|it| detector.add(it.name, it.text));
        detector.find(text).is_some()
    }

    fn may_reveal(&self, message: &str) -> bool {
        self.reveals(message, Scrutiny::Message)
    }

    fn expectation(&self, expected: &str) -> String {
        translate(expected).unwrap_or_else(|| {
            if self.reveals(expected, Scrutiny::Expectation) { "something else" } else { expected }
                .into()
        })
    }

    fn mismatch(&self, expected: &str, found: Option<&Shape<'_>>) -> String {
        let name = if self.is_exact { self.name() } else { format!("in {}", self.name()) };
        let found = match &self.shape {
            _ if self.is_about_key => None,
            Shape::Variable(it) => {
                return format!(
                    "{name}: expected {expected}, but {} contains something else",
                    variable(it)
                );
            }
            _ => found.map(|it| describe(it, self.variables.is_empty())),
        };
        let found = found.map_or(String::new(), |it| format!(", found {it}"));
        format!("{name}: expected {expected}{found}")
    }

    fn hint(&self, expected: &str) -> Option<String> {
        let fits = |spelled| match spelled {
            Shape::Bool(_) => expected == BOOLEAN,
            Shape::Integer(_) => expected == NUMBER || expected.starts_with(INTEGER),
            _ => expected == NUMBER,
        };
        let hint = match &self.shape {
            _ if self.is_about_key => {
                let Some(Segment::Key(key)) = self.path.segments().last() else { return None };
                let plain = key.parse::<i128>().ok()?.to_string();
                return (plain != *key).then(|| format!("write it as `{plain}`"));
            }
            Shape::Variable(it) if it.text.is_empty() => "it is set, but empty",
            Shape::Variable(it) if it.text.trim() != it.text => "it starts or ends with whitespace",
            Shape::String(text) if Shape::spelled_by(text).is_some_and(fits) => "remove the quotes",
            Shape::Bool(_) | Shape::Integer(_) | Shape::Float(_) if expected == "a string" => {
                "put it in double quotes"
            }
            _ => return None,
        };
        Some(hint.into())
    }
}
