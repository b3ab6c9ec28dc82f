//! The wording of the resolver's diagnostics. Each `report_` function gives `None`, for its caller
//! to fail with.

use sdcl_syntax::{Diagnostic, Label, MAX_DEPTH, excerpt};
use smol_str::SmolStr;

use super::search::Sight;
use super::{MAX_CHAIN, Resolver};
use crate::hir::duplicate_key;
use crate::source::describe_size;
use crate::{NodeId, Problem, codes};

/// How many places one diagnostic marks.
const MOST_LABELS: usize = 8;

impl Resolver {
    fn text_of(&self, id: NodeId) -> String {
        excerpt(self.node(id).value_text()).into_owned()
    }

    /// Reports `diagnostic`, with remarks on nodes of any file.
    fn complain_with(
        &mut self,
        at: NodeId,
        diagnostic: Diagnostic,
        labels: &[(NodeId, &'static str)],
    ) {
        let problem = Problem::new(self.node(at).source(), diagnostic, &self.options);
        let with_label = |problem: Problem, &(id, message): &(NodeId, &'static str)| {
            let node = self.node(id);
            problem.with_label(
                node.source(),
                Label::new(node.key_range().unwrap_or(node.range()), message),
            )
        };
        if let Some(problem) = problem {
            self.keep(labels.iter().take(MOST_LABELS).fold(problem, with_label));
        }
    }

    pub(super) fn warn_if_ambiguous(&mut self, reference: NodeId, target: NodeId) {
        let first = self
            .walk_reference(reference, Sight::WrittenExcept(reference))
            .and_then(|it| it.found());
        let other =
            self.walk_reference(reference, Sight::WrittenExcept(target)).and_then(|it| it.found());
        let (Some(other), Some(parts)) =
            (other.filter(|_| first == Some(target)), self.node(reference).reference())
        else {
            return;
        };
        let message = format!("the path `{}` matches two keys", excerpt(&parts.path()));
        let diagnostic = Diagnostic::new(codes::AMBIGUOUS_PATH, parts.path_range(), message)
            .with_help("the match with the longest first key is used; rename one of the keys");
        self.complain_with(
            reference,
            diagnostic,
            &[(target, "this one is used"), (other, "not this one")],
        );
    }

    pub(super) fn warn_of_replaced(&mut self, merge: NodeId, replaced: &[(SmolStr, NodeId)]) {
        let message = match replaced {
            [] => return,
            [(key, _)] => {
                format!("this merge line replaces `{}`, which is written above it", excerpt(key))
            }
            _ => format!(
                "this merge line replaces {} keys that are written above it",
                replaced.len()
            ),
        };
        let diagnostic =
            Diagnostic::new(codes::MERGE_REPLACES_KEY, self.node(merge).range(), message)
                .with_help(
                    "the last line that sets a key wins: to override a merged key, \
                     write it below the merge line",
                );
        let labels: Vec<_> =
            replaced.iter().map(|&(_, entry)| (entry, "this has no effect")).collect();
        self.complain_with(merge, diagnostic, &labels);
    }

    #[cold]
    pub(super) fn report_duplicate(&mut self, key: &str, one: NodeId, other: NodeId) {
        let place = |id| self.node(id).key_range().unwrap_or(self.node(id).range());
        self.complain(one, duplicate_key(key, place(one.min(other)), place(one.max(other))));
    }

    #[cold]
    pub(super) fn report_not_a_section<T>(&mut self, merge: NodeId, end: NodeId) -> Option<T> {
        let (text, kind) = (self.text_of(merge), self.node(end).kind().describe());
        let message = format!("only a section can be merged, but `{text}` is {kind}");
        let diagnostic = Diagnostic::new(codes::NOT_A_SECTION, self.node(merge).range(), message)
            .with_help(
                "put a key before it, or use double parentheses to insert it under its own key",
            );
        let labels = [(end, "it is written here")];
        self.complain_with(merge, diagnostic, if end == merge { &[] } else { &labels });
        None
    }

    /// Reports that the task on top needs `task`, which is waiting for it.
    #[cold]
    pub(super) fn report_cycle_from<T>(&mut self, task: NodeId) -> Option<T> {
        let start = self.tasks.iter().rposition(|it| it.node == task).unwrap_or(0);
        let nodes: Vec<NodeId> = self.tasks[start..].iter().map(|it| it.node).collect();
        self.report_cycle(&nodes, "this value depends on itself")
    }

    /// Reports that `trail` leads into `container` a second time.
    #[cold]
    pub(super) fn report_containment<T>(
        &mut self,
        trail: &[NodeId],
        container: NodeId,
    ) -> Option<T> {
        let entered = trail[..trail.len() - 1]
            .iter()
            .rposition(|&it| self.end_of(it) == Some(container) && !self.is_merge(it));
        self.report_cycle(
            &trail[entered.map_or(0, |it| it + 1)..],
            "this value would contain itself",
        )
    }

    fn report_cycle<T>(&mut self, nodes: &[NodeId], why: &str) -> Option<T> {
        let chain: Vec<NodeId> =
            nodes.iter().copied().filter(|&it| self.node(it).reference().is_some()).collect();
        let first = *chain.first().or(nodes.first())?;
        let mut listed: Vec<String> =
            chain.iter().take(MOST_LABELS).map(|&it| self.text_of(it)).collect();
        listed.extend(
            (chain.len() > MOST_LABELS).then(|| format!("{} more", chain.len() - MOST_LABELS)),
        );
        let message =
            format!("reference cycle: {} -> {}", listed.join(" -> "), self.text_of(first));
        let diagnostic = Diagnostic::new(codes::CYCLE, self.node(first).value_range(), message)
            .with_help(format!(
                "{why}; replace one of these references with a value, or refer to a key inside it"
            ));
        let labels: Vec<_> =
            chain.iter().skip(1).map(|&it| (it, "the cycle continues here")).collect();
        self.complain_with(first, diagnostic, &labels);
        None
    }

    #[cold]
    pub(super) fn report_shifted<T>(&mut self, reference: NodeId, section: NodeId) -> Option<T> {
        let text = self.text_of(reference);
        let unnamed = if section == section.root() { "the root" } else { "its section" };
        let owner =
            self.node(section).key().map_or(unnamed.into(), |key| format!("`{}`", excerpt(&key)));
        let message = format!(
            "reference cycle: the merge lines of {owner} depend on `{text}`, but also \
             change what it points to"
        );
        let diagnostic = Diagnostic::new(codes::CYCLE, self.node(reference).value_range(), message)
            .with_help(
                "merge lines are resolved from top to bottom: move up the one that \
                 provides the key, or use the path where the key is written",
            );
        self.complain(reference, diagnostic);
        None
    }

    #[cold]
    pub(super) fn report_long_chain<T>(&mut self, reference: NodeId) -> Option<T> {
        let message = format!("a chain of references is longer than the limit of {MAX_CHAIN}");
        let diagnostic =
            Diagnostic::new(codes::CHAIN_TOO_LONG, self.node(reference).value_range(), message);
        self.report_limit(reference, diagnostic.with_help("refer to the end of the chain directly"))
    }

    #[cold]
    pub(super) fn report_too_deep<T>(&mut self, trail: &[NodeId]) -> Option<T> {
        let last =
            *trail.iter().rev().find(|&&it| self.node(it).reference().is_some()).or(trail.last())?;
        let message = format!(
            "through this reference, values nest deeper than the limit of {MAX_DEPTH} levels"
        );
        self.report_limit(
            last,
            Diagnostic::new(sdcl_syntax::codes::TOO_DEEP, self.node(last).value_range(), message),
        )
    }

    #[cold]
    pub(super) fn report_expansion<T>(&mut self, statement: NodeId, of_text: bool) -> Option<T> {
        let (limit, option) = match of_text {
            true => (describe_size(self.options.added_text_limit()) + " of text", "text"),
            false => (format!("{} values", self.options.added_values_limit()), "values"),
        };
        let node = self.node(statement);
        let message = format!("references add more than the limit of {limit}");
        let diagnostic = Diagnostic::new(codes::EXPANSION_TOO_LARGE, node.range(), message)
            .with_help(format!(
                "raise the limit with `--max-added-{option}` or `Options::max_added_{option}`"
            ));
        self.report_limit(statement, diagnostic)
    }

    /// A limit is reported once, however many values run into it.
    fn report_limit<T>(&mut self, at: NodeId, diagnostic: Diagnostic) -> Option<T> {
        if !self.limits_reported.contains(&diagnostic.code()) {
            self.limits_reported.push(diagnostic.code());
            self.complain(at, diagnostic);
        }
        None
    }
}
