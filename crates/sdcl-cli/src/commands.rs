//! The verbs, each in a module of its own.

mod check;
mod completions;
mod convert;
mod diff;
mod edit;
mod eval;
mod explain;
mod fmt;
mod get;
mod lsp;
mod merge;
mod query;
mod tree;

use crate::output::Outcome;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Eval(eval::Eval),
    Get(get::Get),
    Query(query::Query),
    Check(check::Check),
    Explain(explain::Explain),
    Tree(tree::Tree),
    Fmt(fmt::Fmt),
    Set(edit::Set),
    Append(edit::Append),
    Insert(edit::Insert),
    Remove(edit::Remove),
    Rename(edit::Rename),
    Move(edit::Move),
    Sort(edit::Sort),
    Comment(edit::Comment),
    Inline(edit::Inline),
    Patch(edit::Patch),
    Diff(diff::Diff),
    Merge(merge::Merge),
    Convert(convert::Convert),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self) -> Outcome {
        match self {
            Command::Eval(it) => it.run(),
            Command::Get(it) => it.run(),
            Command::Query(it) => it.run(),
            Command::Check(it) => it.run(),
            Command::Explain(it) => it.run(),
            Command::Tree(it) => it.run(),
            Command::Fmt(it) => it.run(),
            Command::Set(it) => it.run(),
            Command::Append(it) => it.run(),
            Command::Insert(it) => it.run(),
            Command::Remove(it) => it.run(),
            Command::Rename(it) => it.run(),
            Command::Move(it) => it.run(),
            Command::Sort(it) => it.run(),
            Command::Comment(it) => it.run(),
            Command::Inline(it) => it.run(),
            Command::Patch(it) => it.run(),
            Command::Diff(it) => it.run(),
            Command::Merge(it) => it.run(),
            Command::Convert(it) => it.run(),
            Command::Lsp(it) => it.run(),
            Command::Completions(it) => it.run(),
        }
    }
}
