//! The verbs, each in a module of its own.

mod check;
mod completions;
mod convert;
mod eval;
mod explain;
mod get;
mod lsp;
mod tree;

use crate::output::Outcome;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Eval(eval::Eval),
    Get(get::Get),
    Check(check::Check),
    Explain(explain::Explain),
    Tree(tree::Tree),
    Convert(convert::Convert),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self) -> Outcome {
        match self {
            Command::Eval(it) => it.run(),
            Command::Get(it) => it.run(),
            Command::Check(it) => it.run(),
            Command::Explain(it) => it.run(),
            Command::Tree(it) => it.run(),
            Command::Convert(it) => it.run(),
            Command::Lsp(it) => it.run(),
            Command::Completions(it) => it.run(),
        }
    }
}
