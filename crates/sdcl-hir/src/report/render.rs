//! Displays problems with their source lines marked.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use annotate_snippets::{
    Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet,
};
use sdcl_syntax::{MAX_DIAGNOSTICS, TextRange};

use super::{Problem, Report, Severity};
use crate::Source;

/// How many bytes of a long line are shown before a mark, in it, and after it.
const CLIP: usize = 60;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for (shown, more) in self.shown() {
            for problem in &shown {
                f.write_str(std::mem::replace(&mut separator, "\n\n"))?;
                problem.fmt(f)?;
            }
            if let (Some(problem), 1..) = (shown.first(), more) {
                let at_least = if shown.len() + more < MAX_DIAGNOSTICS { "" } else { "at least " };
                write!(
                    f,
                    "\n\n... and {at_least}{more} more in {}",
                    printable(problem.source.name())
                )?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let title = level
            .primary_title(printable(self.diagnostic.message()))
            .id(self.diagnostic.code().name());
        // A remark on the fault's own place is written at its mark.
        let at = self.diagnostic.range();
        let (own, others): (Vec<_>, Vec<_>) = (self.labels())
            .partition(|(source, label)| label.range() == at && source.is_same_file(&self.source));
        let remark = own.first().map(|(_, label)| label.message());
        let mut excerpts = vec![Excerpt::new(&self.source, at, AnnotationKind::Primary, remark)];
        for (source, label) in others {
            let excerpt =
                Excerpt::new(source, label.range(), AnnotationKind::Context, Some(label.message()));
            if let Err(excerpt) = excerpts[0].absorb(excerpt) {
                excerpts.push(*excerpt);
            }
        }
        let group = Group::with_title(title)
            .elements(excerpts.into_iter().flat_map(Excerpt::into_elements))
            .elements(self.help().map(|help| Level::HELP.message(printable(help))));
        let renderer = if f.alternate() { Renderer::styled() } else { Renderer::plain() };
        // Lines are clipped already, so the renderer need not.
        let rendered = renderer.term_width(CLIP * 20).render(&[group]);
        // A clipped line is named apart, with its true column, so its own header names nothing.
        let is_empty_header = |line: &str| {
            line.trim_end_matches('\n').trim_end_matches("\u{1B}[0m").ends_with("::: ")
                && !line.contains(['|', '=', '`'])
        };
        let mut lines = rendered.split_inclusive('\n');
        lines.try_for_each(|line| f.write_str(if is_empty_header(line) { "" } else { line }))
    }
}

/// A short piece of a file, with marks on it.
struct Excerpt<'p> {
    source: &'p Source,
    /// The place that it is named by.
    at: TextRange,
    shown: Range<usize>,
    clipped: (bool, bool),
    marks: Vec<(Range<usize>, AnnotationKind, Option<&'p str>)>,
}

impl<'p> Excerpt<'p> {
    /// The line on which `at` starts, clipped around it.
    fn new(
        source: &'p Source,
        at: TextRange,
        kind: AnnotationKind,
        label: Option<&'p str>,
    ) -> Self {
        let text = source.text();
        let first = if text.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
        let start = text.floor_char_boundary(at.start().into()).max(first);
        let line_start = source.line_at(start).1.max(first);
        let window = &text[start..text.ceil_char_boundary(start + 3 * CLIP)];
        let line_len =
            window.find('\n').map(|len| window[..len].strip_suffix('\r').map_or(len, str::len));
        let line_end = line_len.map_or(text.len(), |len| start + len);
        let end = text
            .ceil_char_boundary(usize::from(at.end()).min(start + 2 * CLIP))
            .clamp(start, line_end);
        let shown = match line_end - line_start <= 3 * CLIP {
            true => line_start..line_end,
            false => {
                let from = text.floor_char_boundary(start.saturating_sub(CLIP)).max(line_start);
                from..text.ceil_char_boundary(end + CLIP).min(line_end).min(start + window.len())
            }
        };
        let clipped = (shown.start > line_start, shown.end < line_end);
        Excerpt { source, at, shown, clipped, marks: vec![(start..end, kind, label)] }
    }

    /// Takes in another excerpt's mark, if the two are near each other in one file.
    fn absorb(&mut self, other: Excerpt<'p>) -> Result<(), Box<Excerpt<'p>>> {
        let both = self.shown.start.min(other.shown.start)..self.shown.end.max(other.shown.end);
        let is_near = self.source.is_same_version(other.source)
            && (self.clipped, other.clipped) == Default::default()
            && both.len() <= 100 * CLIP
            && self
                .source
                .text()
                .get(both.clone())
                .is_some_and(|it| it.lines().all(|it| it.len() <= 3 * CLIP));
        if !is_near {
            return Err(Box::new(other));
        }
        self.shown = both;
        self.marks.extend(other.marks);
        Ok(())
    }

    fn into_elements(self) -> Vec<Element<'p>> {
        let position = self.source.position(self.at.start());
        let name = printable(self.source.name());
        if self.source.text().is_empty() {
            return vec![Origin::path(name).into()];
        }
        let ellipsis = |clipped| if clipped { "..." } else { "" };
        let visible = |end: usize| {
            let lines = self.source.text()[self.shown.start..end].replace("\r\n", "\n");
            ellipsis(self.clipped.0).to_owned()
                + &replace_controls(&lines, |c| c == '\n' || c == '\t')
        };
        let marks: Vec<Annotation<'_>> = (self.marks.iter())
            .map(|(range, kind, label)| {
                kind.span(visible(range.start).len()..visible(range.end).len())
                    .label(label.map(printable))
            })
            .collect();
        let snippet = Snippet::source(visible(self.shown.end) + ellipsis(self.clipped.1) + "\n")
            .line_start(self.source.line_at(self.shown.start).0 + 1)
            .annotations(marks);
        match self.clipped.0 {
            false => vec![snippet.path(name).into()],
            true => vec![
                Origin::path(name).line(position.line).char_column(position.column).into(),
                snippet.into(),
            ],
        }
    }
}

/// `text` with a visible sign in the place of each character that could steer a terminal.
#[doc(hidden)]
pub fn printable(text: &str) -> Cow<'_, str> {
    replace_controls(text, |_| false)
}

fn replace_controls(text: &str, keep: fn(char) -> bool) -> Cow<'_, str> {
    let steers = |c: char| {
        !keep(c)
            && (c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}'))
    };
    if !text.contains(steers) {
        return Cow::Borrowed(text);
    }
    let sign =
        |c: char| char::from_u32(0x2400 + u32::from(c)).filter(|_| c < ' ').unwrap_or('\u{FFFD}');
    text.chars().map(|c| if steers(c) { sign(c) } else { c }).collect()
}
