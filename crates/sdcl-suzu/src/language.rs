//! Suzu for the command line and the language server.

use sdcl_hir::{KeyPath, Report, toolkit};

use crate::{Language, Loaded, Options, Result, Source, SyntaxNode, Value, comments, grammar};

/// Suzu as a [`Language`].
#[derive(Debug, Clone, Copy, Default)]
pub struct Suzu;

impl toolkit::Sealed for Suzu {}

impl Language for Suzu {
    fn name(&self) -> &'static str {
        "suzu"
    }

    fn tree(&self, source: &Source, options: &Options) -> (String, Report) {
        let (green, report) = toolkit::parse(source, options, grammar::tree);
        (sdcl_syntax::dump(&SyntaxNode::new_root(green)), report)
    }

    fn check(&self, source: &Source, options: &Options) -> Report {
        crate::check(source, options)
    }

    fn get(&self, source: &Source, path: &KeyPath, options: &Options) -> Result<Loaded<Value>> {
        crate::get(source, path, options)
    }

    fn comments(&self, source: &Source, options: &Options) -> Vec<(KeyPath, String)> {
        let (green, _) = toolkit::parse(source, options, grammar::tree);
        comments::comments(&SyntaxNode::new_root(green))
    }
}
