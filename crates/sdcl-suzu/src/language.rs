//! Suzu for the command line and the language server.

use std::fmt;

use sdcl_hir::{KeyPath, Report, toolkit};
use sdcl_syntax::toolkit::Dump;

use crate::{Language, Loaded, Options, Result, Source, SyntaxNode, Value, comments, grammar};

/// Suzu as a [`Language`].
#[derive(Debug, Clone, Copy, Default)]
pub struct Suzu;

impl toolkit::Sealed for Suzu {}

impl Language for Suzu {
    fn name(&self) -> &'static str {
        "suzu"
    }

    fn dump(&self, source: &Source, options: &Options) -> (Box<dyn fmt::Display>, Report) {
        let (green, report) = toolkit::parse(source, options, grammar::tree);
        (Box::new(Dump(SyntaxNode::new_root(green))), report)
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
