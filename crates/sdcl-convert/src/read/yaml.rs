//! Reads YAML 1.2 from its parser's events, and joins its documents.

mod aliases;
mod ambiguous_scalars;
mod scalar;
mod tags;

use granit_parser::{Event, Parser, ScanError, Span, StructureStyle};
use sdcl_hir::{Error, Loaded, Options, Result, Source, Value};
use sdcl_syntax::{Diagnostic, TextRange};

use self::aliases::Aliases;
use self::ambiguous_scalars::AmbiguousScalars;
use self::tags::{is_merge_key, plain_text};
use super::layout::{Layout, Mark};
use super::{Reading, number, range_in, syntax_error};
use crate::codes;
use crate::tree::{Id, Kind, ROOT, Tree};

const JOINING: &str = "documents join into one only if their top-level keys differ";

pub(super) fn read(source: &Source, options: &Options) -> Result<Reading> {
    let text = source.text();
    let mut reader = Reader {
        text,
        tree: Tree::new(source),
        layout: Layout::new(text),
        aliases: Aliases::new(options),
        open: Vec::new(),
        ended: Vec::new(),
        last_start: 0,
        documents: 0,
        document_start: ROOT,
        ambiguous: AmbiguousScalars::default(),
    };
    let mut parsing = granit_parser::Options::default();
    parsing.max_buffered_comment_events = usize::MAX;
    for event in Parser::new_from_str_with_options(text, parsing) {
        let (event, span) = event.map_err(|error| reader.invalid(&error))?;
        reader.event(&event, span)?;
    }
    reader.mark(text.len(), Mark::Document);

    let Reader { mut tree, layout, documents, ambiguous, .. } = reader;
    layout.attach(&mut tree);
    let report = ambiguous.into_report(&tree, options);
    let (tree, warnings) = Loaded::new(Some(tree), report)?.into_parts();
    let joined = format!("joined the {documents} documents of {} into one", source.name());
    Ok(Reading { tree, warnings, notes: Vec::from_iter((documents > 1).then_some(joined)) })
}

struct Reader<'s> {
    text: &'s str,
    tree: Tree,
    layout: Layout<'s>,
    aliases: Aliases<'s>,
    open: Vec<Collection>,
    /// The indented blocks that end where the next thing starts.
    ended: Vec<Mark>,
    last_start: usize,
    /// How many documents have had a value.
    documents: usize,
    /// The first node of this document.
    document_start: Id,
    ambiguous: AmbiguousScalars,
}

/// A mapping or a sequence that has not ended yet.
struct Collection {
    id: Id,
    anchor: usize,
    is_flow: bool,
    column: usize,
    /// The entry whose key has been read, and not its value.
    entry: Option<Id>,
    merge: Option<Id>,
    /// The `<<` that it is written in, which takes all of its comments.
    within_merge: Option<Id>,
}

impl Reader<'_> {
    fn event(&mut self, event: &Event<'_>, span: Span) -> Result<()> {
        let range = range_in(self.text, span.byte_range().unwrap_or_default());
        match event {
            Event::Comment { value, .. } => self.layout.comment(range.start().into(), value),
            Event::DocumentStart { version, .. } => {
                self.document_start = self.tree.len();
                self.mark(range.start().into(), Mark::Document);
                if version.is_some_and(|it| (it.major, it.minor) < (1, 2)) {
                    self.ambiguous.note_old_version(range);
                }
            }
            Event::MappingEnd { .. } | Event::SequenceEnd { .. } => self.end(range)?,
            _ if !event.is_node() => {}
            _ => match self.open.last() {
                Some(it) if it.entry.is_none() && self.tree[it.id].kind == Kind::Section => {
                    self.key(it.id, event, range)?;
                }
                _ => self.value(event, range, span.start.col())?,
            },
        }
        Ok(())
    }

    fn key(&mut self, section: Id, event: &Event<'_>, range: TextRange) -> Result<()> {
        let (key, value) = match (event.scalar(), event.alias_id()) {
            (Some(("<<", _)), _) if is_merge_key(event) => return self.merge_key(section, range),
            // The parser spells a key that is left out as `~`.
            (Some(("~", _)), _) if self.text[range] != *"~" && plain_text(event).is_some() => {
                (String::new(), Value::Null)
            }
            (Some((text, _)), _) => (text.into(), tags::scalar(&self.tree, section, event, range)?),
            (_, anchor) => self.aliases.key(&self.tree, section, anchor, range)?,
        };
        if let Some(first) = self.tree.member(section, &key).filter(|&it| it < self.document_start)
        {
            return Err(self.tree.duplicate(first, range, Some(JOINING)));
        }
        let entry = self.tree.add_entry(section, &key, range)?;
        self.ambiguous.check_key(&self.tree, entry, &value);
        if let Some(text) = plain_text(event) {
            self.ambiguous.check_blanks(text, range);
        }
        if let Some(anchor) = event.anchor_id() {
            let id = self.tree.add_detached(Kind::Scalar(value));
            self.aliases.define(anchor, id);
        }
        self.start_entry(entry, range);
        Ok(())
    }

    fn merge_key(&mut self, section: Id, range: TextRange) -> Result<()> {
        let merge = self.tree.add_item(section);
        self.tree[merge].key_range = range;
        if let Some(first) = self.open.last_mut().and_then(|it| it.merge.replace(merge)) {
            let help = "merge several mappings with `<<: [*a, *b]`";
            return Err(self.tree.duplicate(first, range, Some(help)));
        }
        self.start_entry(merge, range);
        Ok(())
    }

    fn start_entry(&mut self, entry: Id, key: TextRange) {
        self.start(entry, key.start().into());
        if let Some(open) = self.open.last_mut() {
            open.entry = Some(entry);
        }
    }

    fn value(&mut self, event: &Event<'_>, range: TextRange, column: usize) -> Result<()> {
        let Some(id) = self.slot(event, range)? else { return Ok(()) };
        let anchor = event.anchor_id().unwrap_or(0);
        let (kind, tag, style) = match event {
            Event::MappingStart { style, .. } => (Kind::Section, "map", style),
            Event::SequenceStart { style, .. } => (Kind::List, "seq", style),
            Event::Alias { anchor_id, .. } => {
                return self.aliases.alias(&mut self.tree, id, *anchor_id, range);
            }
            _ => {
                let value = tags::scalar(&self.tree, id, event, range)?;
                if let Some(text) = plain_text(event) {
                    self.ambiguous.check_plain_value(&self.tree, id, text, range);
                    self.ambiguous.check_blanks(text, range);
                }
                self.aliases.define(anchor, id);
                // An empty value is shown at its key.
                let key = Some(self.tree[id].key_range).filter(|it| !it.is_empty());
                let range = key.filter(|_| range.is_empty()).unwrap_or(range);
                let text = event.scalar().map_or("", |(text, _)| text);
                return self.tree.set(id, number::exact(value, text), Some(range));
            }
        };
        tags::check(&self.tree, id, event, tag, range)?;
        self.tree.set(id, kind, Some(range))?;
        let within_merge = self.within_merge().or(self.tree.is_merge(id).then_some(id));
        let is_flow = *style == StructureStyle::Flow;
        let (entry, merge) = (None, None);
        self.open.push(Collection { id, anchor, is_flow, column, entry, merge, within_merge });
        Ok(())
    }

    /// The node for the value that starts with `event`. An empty document has none.
    fn slot(&mut self, event: &Event<'_>, range: TextRange) -> Result<Option<Id>> {
        let Some(collection) = self.open.last_mut() else {
            if event.tag().is_none() && event.scalar().is_some() && range.is_empty() {
                return Ok(None);
            }
            self.documents += 1;
            let joins = matches!(event, Event::MappingStart { .. })
                && self.tree[ROOT].kind == Kind::Section;
            if self.documents > 1 && !joins {
                let message = "several documents join into one only if each is a mapping";
                return Err(self.tree.error(Diagnostic::new(
                    codes::YAML_DOCUMENTS,
                    range,
                    message,
                )));
            }
            return Ok(Some(ROOT));
        };
        if let Some(entry) = collection.entry.take() {
            return Ok(Some(entry));
        }
        let (item, start) = (self.tree.add_item(collection.id), range.start().into());
        let dash = if collection.is_flow { None } else { self.dash_before(start) };
        self.start(item, dash.unwrap_or(start));
        Ok(Some(item))
    }

    /// Where the `-` is of the item whose value is at `start`.
    fn dash_before(&self, mut start: usize) -> Option<usize> {
        for line in self.text.get(self.last_start..start)?.rsplit(['\n', '\r']) {
            let content = line.trim_start_matches([' ', '\u{FEFF}']);
            if content.starts_with('-') {
                return Some(start - content.len());
            }
            start = start.saturating_sub(line.len() + 1);
        }
        None
    }

    fn end(&mut self, range: TextRange) -> Result<()> {
        let Some(collection) = self.open.pop() else { return Ok(()) };
        let block = collection.id;
        if let Some(merge) = collection.merge {
            aliases::resolve_merge(&mut self.tree, merge, self.document_start)?;
        }
        self.aliases.define(collection.anchor, block);
        match self.open.last() {
            _ if collection.within_merge.is_some() => {}
            _ if collection.is_flow && !range.is_empty() => {
                self.layout.close(block, self.tree[block].range.unwrap_or(range).cover(range));
            }
            Some(outer) if !collection.is_flow => {
                self.ended.push(Mark::Dedent { block, outer_column: outer.column });
            }
            _ => {}
        }
        Ok(())
    }

    fn within_merge(&self) -> Option<Id> {
        self.open.last().and_then(|it| it.within_merge)
    }

    fn start(&mut self, id: Id, offset: usize) {
        self.mark(offset, Mark::Start(self.within_merge().unwrap_or(id)));
    }

    fn mark(&mut self, offset: usize, mark: Mark) {
        self.last_start = offset;
        self.ended.drain(..).chain([mark]).for_each(|mark| self.layout.mark(offset, mark));
    }

    fn invalid(&self, error: &ScanError) -> Error {
        let start = error.marker().byte_offset().unwrap_or_default();
        let range = range_in(self.text, start..start + 1);
        if matches!(error.kind(), granit_parser::ErrorKind::RecursionLimitExceeded) {
            return self.tree.too_deep(range);
        }
        let message = format!("invalid YAML: {}", error.info());
        syntax_error(&self.tree, codes::INVALID_YAML, range, message)
    }
}
