//! The checks that an edit must pass before it counts.

use foldhash::HashMap;
use sdcl_hir::{
    Error, ErrorKind, Map, NodeId, NodeKind, Problem, Report, Resolver, Result, Severity, Value,
    codes,
};
use sdcl_syntax::{Class, Parse};

use crate::Document;
use crate::refusal::refusal;
use crate::transaction::Workspace;

/// Refuses an edit that adds a syntax error, or the first fault of a class that fails the document.
pub(crate) fn syntax(old: &Parse, new: &Document) -> Result<()> {
    let count =
        |parse: &Parse, class| parse.diagnostics().iter().filter(|it| it.class() == class).count();
    let is_worse = |&class: &Class| match class {
        Class::Error => count(new.parse(), class) > count(old, class),
        // Lenient mode reads a fault of layout, but the file's other readers may not.
        _ if class != Class::Layout && new.options.severity(class) != Some(Severity::Error) => {
            false
        }
        _ => count(old, class) == 0 && count(new.parse(), class) > 0,
    };
    let Some(class) =
        [Class::Error, Class::Layout, Class::Addition, Class::Warning].into_iter().find(is_worse)
    else {
        return Ok(());
    };
    let faults = new.parse().diagnostics().iter().filter(|it| it.class() == class);
    Err(would_break(faults.map(|it| Problem::error(new.source(), it.clone())).collect()))
}

/// Refuses an edit after which there are more errors of some code than before.
pub(crate) fn references(new: Workspace, old: impl FnOnce() -> Workspace) -> Result<()> {
    let after = errors(new);
    if after.is_empty() {
        return Ok(());
    }
    let before = errors(old());
    let mut surplus = HashMap::default();
    for (problems, weight) in [(&after, 1), (&before, -1)] {
        problems
            .iter()
            .for_each(|it| *surplus.entry(it.diagnostic().code()).or_insert(0) += weight);
    }
    let known: foldhash::HashSet<&str> =
        before.iter().map(|it| it.diagnostic().message()).collect();
    let (old, new): (Report, Report) =
        (after.iter().filter(|it| surplus[it.diagnostic().code()] > 0).cloned())
            .partition(|it| known.contains(it.diagnostic().message()));
    match (new.is_empty(), old.is_empty()) {
        (true, true) => Ok(()),
        (true, false) => Err(would_break(old)),
        (false, _) => Err(would_break(new)),
    }
}

fn errors(Workspace { mut resolver, roots }: Workspace) -> Vec<Problem> {
    roots.iter().for_each(|&root| _ = resolver.check(root));
    // Text that may reach no file can still be given a reference to one.
    let has_path = resolver.node(resolver.root()).source().path().is_some();
    let counts = |it: &&Problem| has_path || it.diagnostic().code() != codes::FILE_DENIED;
    resolver.report().errors().filter(counts).cloned().collect()
}

fn would_break(report: Report) -> Error {
    refusal("that would cause the errors below").with_report(report)
}

/// The value of each file of the workspace, with null for whatever has an error.
pub(crate) fn values(Workspace { resolver, roots }: &mut Workspace) -> Result<Vec<Value>> {
    roots.iter().for_each(|&root| _ = resolver.check(root));
    let too_large = |it: &Problem| it.diagnostic().code() == codes::EXPANSION_TOO_LARGE;
    let report: Report = resolver.report().into_iter().filter(too_large).collect();
    match report.is_empty() {
        true => Ok(roots.iter().map(|&root| best_value(resolver, root)).collect()),
        false => Err(Error::from_report(ErrorKind::Document, report)),
    }
}

fn best_value(resolver: &mut Resolver, id: NodeId) -> Value {
    resolver.evaluate(id).unwrap_or_else(|| match resolver.node(id).kind() {
        NodeKind::List => {
            let items: Vec<NodeId> = resolver.node(id).children().map(|it| it.id()).collect();
            items.into_iter().map(|item| best_value(resolver, item)).collect()
        }
        NodeKind::Section => {
            let members = resolver.members(id).unwrap_or_default();
            let value = |member: &sdcl_hir::Member| match member.merge() {
                Some(_) => {
                    (member.key().to_owned(), resolver.evaluate(member.node()).unwrap_or_default())
                }
                None => (member.key().to_owned(), best_value(resolver, member.node())),
            };
            members.iter().map(value).collect::<Map>().into()
        }
        _ => Value::Null,
    })
}
