//! A document's text as it is now, and the options under which it is read.

use sdcl_hir::ast::{AstNode, Block};
use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Error, ErrorKind, Options, Resolver, Result, Source};
use sdcl_syntax::{Parse, SyntaxKind};

use crate::markdown::NoSdcl;
use crate::syntax_errors::require_syntax;

#[derive(Debug, Clone)]
pub(crate) struct Revision {
    pub(crate) snapshot: Snapshot,
    pub(crate) options: Options,
}

impl Revision {
    /// Refuses a text that has a syntax error, or is too large.
    pub(crate) fn parse(source: Source, options: &Options) -> Result<Revision> {
        source.check_size(options)?;
        let snapshot = Snapshot::new(source);
        let (source, hir) = (snapshot.source(), snapshot.hir());
        require_syntax(hir.diagnostics(), || hir.clone()).map_err(|error| {
            match NoSdcl::of(source) {
                Some(no_sdcl) => Error::new(ErrorKind::Document, no_sdcl.describe(source))
                    .with_help(no_sdcl.help())
                    .with_report(error.report().clone()),
                None => error,
            }
        })?;
        Ok(Revision { snapshot, options: options.clone() })
    }

    pub(crate) fn source(&self) -> &Source {
        self.snapshot.source()
    }

    pub(crate) fn text(&self) -> &str {
        self.source().text()
    }

    pub(crate) fn root(&self) -> Block {
        root_of(self.snapshot.parse())
    }

    /// The text after the front matter, if there is front matter.
    pub(crate) fn body(&self) -> Option<&str> {
        let mut children = self.snapshot.parse().green().children();
        children.clone().take(2).find(|it| it.kind() == SyntaxKind::DASHES.into())?;
        let body =
            children.next_back()?.into_token().filter(|it| it.kind() == SyntaxKind::BODY.into());
        Some(body.map_or("", |token| token.text()))
    }

    /// The options for an edit. It reads no variable, so whether one may be read has no bearing.
    pub(crate) fn edit_options(&self) -> Options {
        self.options.clone().allow_env(true)
    }

    /// While it lives, the next edit has to copy the text and the HIR.
    pub(crate) fn resolver(&self) -> Resolver {
        self.snapshot.resolver(&self.edit_options())
    }

    /// What a variable holds, if it is set and may be read.
    pub(crate) fn variable(&self, name: &str) -> Option<String> {
        let may_read = self.options.allows_env(self.source());
        may_read.then(|| self.options.current_loader().var(name))??.into_string().ok()
    }
}

pub(crate) fn root_of(parse: &Parse) -> Block {
    Block::cast(parse.syntax()).expect("the root of a tree is a file")
}
