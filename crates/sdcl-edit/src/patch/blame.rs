//! Finds the place in a patch that causes a refusal, and shows the refusal there.

use sdcl_hir::{Error, KeyPath, Node, Problem, Segment, Source};
use sdcl_syntax::{Diagnostic, Label, TextRange};

use super::{Changes, Form, Part, Patch, Verb};
use crate::codes::EDIT_REFUSED;
use crate::draft::Draft;
use crate::refusal::{refusal, refusal_showing};

/// How many of the errors that a patch would cause are marked in the document.
const MOST_CONSEQUENCES: usize = 5;

impl Patch {
    /// `cause` as the reason not to do `what`, at `range` of the patch. Its own places become labels.
    pub(crate) fn refusal(&self, what: &str, range: Option<TextRange>, cause: &Error) -> Error {
        let message = format!("can't {what}: {}", cause.message());
        let help = cause.help().or_else(|| cause.report().errors().find_map(Problem::help));
        let error = match &self.source {
            None if cause.is_only_report() => refusal(message).with_any_help(help),
            None => refusal(message).with_any_help(help).with_report(cause.report().clone()),
            Some(source) => {
                let diagnostic = Diagnostic::new(EDIT_REFUSED, range.unwrap_or_default(), message);
                let diagnostic = diagnostic.with_any_help(help.map(String::from));
                let problem = Problem::error(&apart_from(source, cause), diagnostic);
                refusal_showing(with_labels(problem, cause))
            }
        };
        if let Some(path) = cause.path() { error.with_path(path.clone()) } else { error }
    }

    /// The part of the patch that changes the value at `path`, or something around it.
    pub(crate) fn place_of(&self, path: &KeyPath) -> Option<TextRange> {
        let tokens = tokens(path);
        match self.changes() {
            Changes::Overlay(root) => deepest(root, &tokens).range,
            Changes::Operations(operations) => {
                let changing =
                    operations.iter().rev().filter(|it| !matches!(it.verb, Verb::Test(_)));
                let mut pointers = changing.flat_map(|it| match &it.verb {
                    Verb::Move { from } => [Some(from), Some(&it.path)],
                    _ => [None, Some(&it.path)],
                });
                pointers.find_map(|it| it.filter(|it| tokens.starts_with(&it.tokens))?.range)
            }
        }
    }

    /// The part that breaks a reference which is spelled `text`, and led to `target`.
    fn breaker_of(&self, text: &str, target: &[KeyPath]) -> Option<TextRange> {
        let Changes::Overlay(root) = self.changes() else {
            return target.iter().find_map(|it| self.place_of(it));
        };
        let replaced = target.iter().find_map(|path| {
            let part = deepest(root, &tokens(path));
            part.range.filter(|_| !matches!(part.form, Form::Section(_)))
        });
        replaced.or_else(|| find_reference(root, text)?.range)
    }
}

/// Shows `error`, which lists what would be wrong after `patches`, in the one that is to blame.
pub(crate) fn blame(draft: &Draft<'_>, patches: &[&Patch], error: Error) -> Error {
    let Some(&last) = patches.last() else { return error };
    let is_own = |it: &&Problem| it.source().is_same_file(draft.doc.source());
    let found = error.report().errors().find(is_own).and_then(|problem| {
        let resolver = draft.doc.resolver();
        let node =
            resolver.node(resolver.root()).innermost_at(problem.diagnostic().range().start());
        let target = old_way(draft, node);
        patches.iter().rev().find_map(|&it| Some((it, it.breaker_of(node.value_text(), &target)?)))
    });
    found.map_or(last, |it| it.0).refusal("apply the patch", found.map(|it| it.1), &error)
}

/// Where the keys were written that `reference` passed through before the edits.
fn old_way(draft: &Draft<'_>, reference: Node<'_>) -> Vec<KeyPath> {
    let Some(range) = draft.old_range(reference.value_range()) else { return Vec::new() };
    let mut resolver = draft.old_snapshot().resolver(&draft.doc.edit_options());
    let old = resolver.node(resolver.root()).innermost_at(range.start()).id();
    resolver.steps(old).iter().rev().map(|it| resolver.path_of(it.node())).collect()
}

/// A patch may be another version of the very file that `cause` is about. Without its path, the places
/// in the two texts are not taken for places in one.
fn apart_from(patch: &Source, cause: &Error) -> Source {
    match cause.report().errors().any(|it| it.source().is_same_file(patch)) {
        true => Source::named(patch.name(), patch.text()),
        false => patch.clone(),
    }
}

fn with_labels(mut problem: Problem, cause: &Error) -> Problem {
    for inner in cause.report().errors().take(MOST_CONSEQUENCES) {
        let own = Label::new(inner.diagnostic().range(), inner.diagnostic().message().to_owned());
        if inner.diagnostic().code() != EDIT_REFUSED {
            problem = problem.with_label(inner.source(), own);
            continue;
        }
        for (source, label) in inner.labels() {
            problem = problem.with_label(source, label.clone());
        }
    }
    problem
}

/// The keys and indices of `path`, as a pointer has them.
fn tokens(path: &KeyPath) -> Vec<String> {
    let token = |segment: &Segment| match segment {
        Segment::Key(key) | Segment::Dotted(key) => key.to_string(),
        Segment::Index(index) => index.to_string(),
        _ => String::new(),
    };
    path.segments().iter().map(token).collect()
}

/// The last part of an overlay on the way along `keys`. It ends at a list, whose items may be others.
fn deepest<'p>(part: &'p Part, keys: &[String]) -> &'p Part {
    match keys.split_first() {
        Some((key, rest)) if let Some(child) = part.get(key) => deepest(child, rest),
        _ => part,
    }
}

fn find_reference<'p>(part: &'p Part, text: &str) -> Option<&'p Part> {
    match part.reference() {
        Some(spelled) => (spelled == text).then_some(part),
        None => part.children().iter().find_map(|it| find_reference(it, text)),
    }
}
