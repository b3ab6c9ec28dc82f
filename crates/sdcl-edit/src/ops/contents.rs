//! Turns the value of an edit into what is written at each of its places.

use sdcl_hir::{KeyPath, NodeKind, Resolver, Result, Segment};

use crate::content::Content;
use crate::edit::Input;
use crate::inferred::{kind_at, scalar_source};
use crate::locate::node_at;
use crate::writer::check_writable;

pub(super) struct Contents<'v> {
    input: &'v Input,
    /// The last source that was parsed, which most places share.
    parsed: Option<(String, Content<'static>)>,
    /// The length of the longest path at which the value is known to fit.
    fits_at: Option<usize>,
}

impl<'v> Contents<'v> {
    pub(super) fn new(input: &'v Input) -> Contents<'v> {
        Contents { input, parsed: None, fits_at: None }
    }

    /// What is written at `path`. The value that is there has a say in an inferred type.
    pub(super) fn at(&mut self, resolver: &mut Resolver, path: &KeyPath) -> Result<Content<'v>> {
        let value = match self.input {
            Input::Raw(source) => return self.parse(source),
            Input::Inferred(value) => {
                match scalar_source(value.as_str().unwrap_or_default(), || kind_at(resolver, path))
                {
                    Some(source) => return self.parse(&source),
                    None => value,
                }
            }
            Input::Value(value) => value,
        };
        if self.fits_at < Some(path.segments().len()) {
            check_writable(path, value)?;
            self.fits_at = Some(path.segments().len());
        }
        Ok(Content::Value(value))
    }

    /// Like [`at`](Contents::at). Past the end of a list, it is the last item that has a say.
    pub(super) fn at_new_place(
        &mut self,
        resolver: &mut Resolver,
        path: &KeyPath,
    ) -> Result<Content<'v>> {
        match path.segments() {
            [list @ .., Segment::Index(_)]
                if matches!(self.input, Input::Inferred(_))
                    && node_at(resolver, path).is_none() =>
            {
                self.at(resolver, &KeyPath::from_iter(list.iter().cloned()).index(-1))
            }
            _ => self.at(resolver, path),
        }
    }

    /// All that the value may stand for, wherever it is written.
    pub(super) fn readings(&mut self) -> Result<Vec<Content<'v>>> {
        Ok(match self.input {
            Input::Raw(source) => vec![self.parse(source)?],
            Input::Value(value) => vec![Content::Value(value)],
            Input::Inferred(text) => {
                let scalar =
                    scalar_source(text.as_str().unwrap_or_default(), || Some(NodeKind::Float));
                let scalar = scalar.and_then(|it| self.parse(&it).ok());
                [Content::Value(text)].into_iter().chain(scalar).collect()
            }
        })
    }

    fn parse(&mut self, source: &str) -> Result<Content<'static>> {
        if let Some((_, content)) = self.parsed.as_ref().filter(|(known, _)| known == source) {
            return Ok(content.clone());
        }
        let content = Content::parse(source)?;
        self.parsed = Some((source.into(), content.clone()));
        Ok(content)
    }
}
