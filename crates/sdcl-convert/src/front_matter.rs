//! Finds the block at the start of a Markdown file, and puts another in its place.

use std::ops::Range;

use sdcl_edit::markdown::NoSdcl;
use sdcl_hir::{Options, Problem, Result, Source};
use sdcl_syntax::{Class, Diagnostic};

use crate::read::{self, Wants};
use crate::{Format, codes};

const FENCE_LEN: usize = 3;

/// Where the two fences of a file start.
pub(crate) struct FrontMatter<'s> {
    source: &'s Source,
    format: Format,
    opening: usize,
    closing: usize,
}

impl Format {
    /// The format of the front matter that `source` starts with: TOML between `+++` lines, and SDCL
    /// or YAML between `---` lines. What is sound in both of those counts as SDCL.
    ///
    /// ```
    /// use sdcl_convert::{Format, Source};
    ///
    /// let page = Source::new("---\ntitle: Hello\n---\n# Hello\n");
    /// assert_eq!(Format::from_front_matter(&page), Some(Format::Yaml));
    /// ```
    pub fn from_front_matter(source: &Source) -> Option<Format> {
        let is_yaml_mapping = || {
            let block = FrontMatter::find(source, Format::Yaml).map(|it| it.block());
            let wants = Wants { tags: true, ..Wants::default() };
            let reading =
                block.and_then(|it| read::format(&it, Format::Yaml, wants, &Options::new()));
            reading.is_ok_and(|it| it.tree.root().is_section())
        };
        let has_errors = || {
            let parse = sdcl_syntax::parse(source.text());
            parse.diagnostics().iter().any(|it| it.class() == Class::Error)
        };
        match NoSdcl::in_markdown(source.text()) {
            Some(NoSdcl::Nothing) => None,
            Some(NoSdcl::Foreign(name)) => Format::from_name(name),
            _ if has_errors() && is_yaml_mapping() => Some(Format::Yaml),
            _ => Some(Format::Sdcl),
        }
    }
}

impl<'s> FrontMatter<'s> {
    pub(crate) fn find(source: &'s Source, format: Format) -> Result<FrontMatter<'s>> {
        let (text, fence) = (source.text(), fence(format));
        let mut lines = lines(text);
        let first = lines.next().unwrap_or_default();
        let fault = |message: String| {
            let range = read::range_in(text, first.clone());
            Problem::error(source, Diagnostic::new(codes::NO_FRONT_MATTER, range, message))
        };
        if text[first.clone()] != *fence {
            let message = "there is no front matter: the first line must be `---` for SDCL or YAML, \
                           or `+++` for TOML";
            return Err(fault(message.into()).into());
        }
        // In SDCL, a line of a string may look like a fence.
        let body = (format == Format::Sdcl).then(|| read::body_start(&sdcl_syntax::parse(text)));
        let closes = |line: &Range<usize>| match (&text[line.clone()], body) {
            (content, Some(body)) => content == fence && next_line(text, line.end) >= body,
            (content, None) => content == fence || format == Format::Yaml && content == "...",
        };
        let Some(last) = lines.find(closes) else {
            return Err(fault(format!("this front matter has no closing `{fence}` line")).into());
        };
        Ok(FrontMatter { source, format, opening: first.start, closing: last.start })
    }

    /// The block as a text of its format, with everything in the place that it has in the file.
    pub(crate) fn block(&self) -> Source {
        let mut text = match self.format {
            Format::Sdcl => return self.source.clone(),
            _ => self.source.text()[..self.closing].to_owned(),
        };
        // To YAML the fence is the start of a document.
        if self.format == Format::Toml {
            text.replace_range(self.opening..self.opening + FENCE_LEN, "   ");
        }
        self.source.with_text(text)
    }

    /// The file with `block`, whose lines end in LF, between the fences of `format`.
    pub(crate) fn with_block(&self, block: &str, format: Format) -> String {
        let (text, fence) = (self.source.text(), fence(format));
        let after_opening = &text[self.opening + FENCE_LEN..next_line(text, self.opening)];
        let block =
            block.replace('\n', if after_opening.ends_with("\r\n") { "\r\n" } else { "\n" });
        let rest = &text[self.closing + FENCE_LEN..];
        [&text[..self.opening], fence, after_opening, &block, fence, rest].concat()
    }
}

fn fence(format: Format) -> &'static str {
    if format == Format::Toml { "+++" } else { "---" }
}

/// Each line, without a byte-order mark before it or blanks after it.
fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    let content = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    content.split_inclusive('\n').scan(text.len() - content.len(), |next, line| {
        let start = std::mem::replace(next, *next + line.len());
        Some(start..start + line.trim_end_matches([' ', '\t', '\r', '\n']).len())
    })
}

fn next_line(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |at| offset + at + 1)
}
