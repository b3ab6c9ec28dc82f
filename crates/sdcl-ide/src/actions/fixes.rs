//! Repairs of problems.

use sdcl_edit::{markdown, with_comments_aligned};
use sdcl_hir::toolkit::vetted_diagnostics;
use sdcl_hir::{NodeId, Origin, Problem, Resolver, closest, codes};
use sdcl_syntax::{Class, Diagnostic, Fix, TextEdit, TextRange, TextSize, literal};

use super::{Action, ActionKind, MOST_FIXES};
use crate::Analysis;
use crate::analysis::node_at;
use crate::text::touches;

fn is_layout(diagnostic: &Diagnostic) -> bool {
    diagnostic.class() == Class::Layout
}

/// The parser's own fixes, each reading of a mistake that has several, and formatting for the first
/// fault of layout.
pub(super) fn of_syntax(file: &Analysis<'_>, range: TextRange) -> Vec<Action> {
    if !markdown::holds_sdcl(file.source()) {
        return Vec::new();
    }
    let options = file.workspace.options_for(file.source());
    let here =
        vetted_diagnostics(file.snapshot.hir(), &options).filter(|it| touches(it.range(), range));
    let problems = here.filter_map(|it| Problem::new(file.source(), it, &options));
    let (fixable, rest): (Vec<_>, Vec<_>) = problems.partition(|it| repairs(it).next().is_some());
    let fixes = fixable.iter().take(MOST_FIXES).flat_map(|problem| {
        repairs(problem).filter_map(move |fix| {
            let edits = with_comments_aligned(file.text(), fix.edits().to_vec());
            Action::quick_fix(fix.title(), edits, problem)
        })
    });
    let layout = rest.iter().find(|it| is_layout(it.diagnostic()));
    fixes
        .chain(
            layout.and_then(|it| Action::quick_fix("Format the file", file.format(None).ok()?, it)),
        )
        .collect()
}

fn repairs(problem: &Problem) -> impl Iterator<Item = &Fix> {
    problem.diagnostic().fix().into_iter().chain(problem.diagnostic().choices())
}

/// Every fix, and then formatting if a fault of layout is left.
pub(super) fn all(file: &Analysis<'_>) -> Option<Action> {
    file.snapshot.parse().diagnostics().iter().find(|it| it.fix().is_some() || is_layout(it))?;
    let mut text = sdcl_edit::fix(file.source(), &file.workspace.options_for(file.source()));
    if sdcl_syntax::parse(&text).diagnostics().iter().any(is_layout) {
        text = sdcl_edit::format_source(&file.source().with_text(&text)).unwrap_or(text);
    }
    let edits = Vec::from_iter(TextEdit::between(file.text(), &text));
    Action::new("Fix all unambiguous mistakes", ActionKind::FixAll, edits)
}

/// Guesses at paths that lead nowhere. Being guesses, they are no part of fix-all.
pub(super) fn of_paths(
    file: &Analysis<'_>,
    resolver: &mut Resolver,
    range: TextRange,
) -> Vec<Action> {
    let references = resolver.node(resolver.root()).references_in_file();
    let here: Vec<NodeId> =
        references.filter(|it| touches(it.range(), range)).map(|it| it.id()).collect();
    // Each is resolved, so that the report has all of their faults.
    let broken = here.into_iter().filter(|it| resolver.target(*it).is_none()).count();
    if broken == 0 {
        return Vec::new();
    }
    let report = resolver.report();
    let unknown = report.problems().iter().filter(|it| {
        it.diagnostic().code() == codes::UNKNOWN_KEY && it.source().is_same_file(file.source())
    });
    let mut actions = Vec::new();
    for problem in unknown {
        let at = problem.diagnostic().range();
        let reference = node_at(resolver, at.start());
        if touches(reference.range(), range) && actions.len() < MOST_FIXES {
            let (reference, typed) = (reference.id(), &file.text()[at]);
            let path = from_the_root(resolver, reference, typed)
                .or_else(|| respelled(resolver, reference, at));
            actions.extend(path.and_then(|it| Action::change_to(&it, file.text(), at, problem)));
        }
    }
    actions
}

/// The whole path, if `typed` is that of a key in a section around the reference.
fn from_the_root(resolver: &mut Resolver, reference: NodeId, typed: &str) -> Option<String> {
    let node = resolver.node(reference);
    node.reference().filter(|it| it.origin() == Origin::Local)?;
    let around: Vec<NodeId> =
        std::iter::successors(node.parent(), |it| it.parent()).map(|it| it.id()).collect();
    let path = typed.parse().ok()?;
    let section = around.into_iter().find(|&section| {
        let found = resolver.lookup(section, &path).filter(|it| it.rest().is_root());
        found.is_some_and(|it| it.steps().last().is_some_and(|it| it.node() != reference))
    })?;
    resolver.path_of(section).key(typed).in_reference()
}

/// The path at `at`, with the part that is not found replaced by the key that is most like it.
fn respelled(resolver: &mut Resolver, reference: NodeId, at: TextRange) -> Option<String> {
    let (section, start) = match resolver.steps(reference).last() {
        Some(step) => (step.node(), step.range()?.end() + TextSize::new(1)),
        None => (resolver.root_for(reference)?, at.start()),
    };
    let members = resolver.members(section)?;
    let keys = || {
        members
            .iter()
            .filter(|it| it.node() != reference)
            .map(|it| it.key())
            .filter(|it| literal::is_path(it))
    };
    let (found, rest) = resolver.node(reference).source().text()[at]
        .split_at_checked((start - at.start()).into())?;
    let (first, after) = rest.split_at(rest.find('.').unwrap_or(rest.len()));
    let whole = closest(rest, keys()).map(|key| format!("{found}{key}"));
    whole.or_else(|| Some(format!("{found}{}{after}", closest(first, keys())?)))
}
