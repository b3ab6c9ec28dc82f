//! Reads YAML 1.2 from its parser's events.

mod aliases;
mod ambiguous_scalars;
mod documents;
mod old_scalar;
mod scalar;
mod tags;

use foldhash::HashSet;
use granit_parser::{Event, Parser, ScanError, Span, StructureStyle};
use sdcl_hir::{Error, Loaded, Options, Result, Source, Value};
use sdcl_syntax::TextRange;

use self::aliases::Aliases;
use self::ambiguous_scalars::AmbiguousScalars;
use self::documents::{Documents, JOINING};
use self::tags::{is_merge_key, plain_text};
use super::layout::{Layout, Mark};
use super::{Reading, Wants, range_in, syntax_error};
use crate::codes;
use crate::tree::{Id, Kind, Tree};

pub(super) fn read(source: &Source, wants: Wants, options: &Options) -> Result<Reading> {
    let (text, mut tree) = (source.text(), Tree::new(source));
    let mut reader = Reader {
        text,
        documents: Documents::new(&mut tree, wants),
        tree,
        layout: Layout::new(text),
        aliases: Aliases::new(options),
        ambiguous: AmbiguousScalars::new(source, options),
        keeps_tags: wants.tags,
        tags: HashSet::default(),
        open: Vec::new(),
        ended: Vec::new(),
        last_start: 0,
    };
    let mut parsing = granit_parser::Options::default();
    parsing.max_buffered_comment_events = usize::MAX;
    parsing.block_scalar_eof_without_line_feed = true;
    for event in Parser::new_from_str_with_options(text, parsing) {
        let (event, span) = event.map_err(|error| reader.invalid(&error))?;
        reader.event(&event, span)?;
    }
    reader.mark(text.len(), reader.documents.last_mark());

    let Reader { mut tree, layout, documents, ambiguous, .. } = reader;
    let notes = Vec::from_iter(documents.finish(&mut tree));
    layout.attach(&mut tree);
    let (tree, warnings) = Loaded::new(Some(tree), ambiguous.report)?.into_parts();
    Ok(Reading { tree, warnings, notes })
}

struct Reader<'s> {
    text: &'s str,
    tree: Tree,
    layout: Layout<'s>,
    documents: Documents,
    aliases: Aliases<'s>,
    ambiguous: AmbiguousScalars<'s>,
    keeps_tags: bool,
    /// The sections that stand for tags.
    tags: HashSet<Id>,
    open: Vec<Collection>,
    /// The blocks that end where the next thing starts.
    ended: Vec<Mark>,
    last_start: usize,
}

/// A mapping or a sequence that has not ended yet.
struct Collection {
    id: Id,
    /// The entry or item that it is the value of. That is another node if it has a tag that is kept.
    row: Id,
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
            Event::DocumentStart { explicit, version, .. } => {
                for mark in self.documents.start(&mut self.tree, *explicit) {
                    self.mark(range.start().into(), mark);
                }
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
        if self.kept_tag(event).is_some() {
            let what = "has a key with a tag, and keys must be text";
            return Err(self.tree.fault(section, codes::YAML_COMPLEX_KEY, range, what));
        }
        let (key, value) = match (event.scalar(), event.alias_id()) {
            (Some(("<<", _)), _) if is_merge_key(event) => return self.merge_key(section, range),
            // The parser spells a key that is left out as `~`.
            (Some(("~", _)), _) if self.text[range] != *"~" && plain_text(event).is_some() => {
                (String::new(), Value::Null)
            }
            (Some((text, _)), _) => (text.into(), tags::scalar(&self.tree, section, event, range)?),
            (_, anchor) => self.aliases.key(&self.tree, section, anchor, range)?,
        };
        if let Some(first) =
            self.tree.member(section, &key).filter(|&it| it < self.documents.first_node)
        {
            return Err(self.tree.duplicate(first, range, Some(JOINING)));
        }
        let entry = self.tree.add_entry(section, &key, range)?;
        self.ambiguous.check_key(&key, &value, range);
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
        let tag = self.kept_tag(event);
        let Some(row) = self.slot(event, range, tag.is_some())? else { return Ok(()) };
        // An empty value is shown at its key.
        let key = Some(self.tree[row].key_range).filter(|it| !it.is_empty());
        let place = key.filter(|_| range.is_empty() && event.scalar().is_some()).unwrap_or(range);
        let id = match &tag {
            Some(tag) => self.open_tag(row, tag, place)?,
            None => row,
        };
        let anchor = event.anchor_id().unwrap_or(0);
        let (kind, own_tag, style) = match event {
            Event::MappingStart { style, .. } => (Kind::Section, "map", style),
            Event::SequenceStart { style, .. } => (Kind::List, "seq", style),
            Event::Alias { anchor_id, .. } => {
                self.start_value(row, range);
                return self.aliases.alias(&mut self.tree, id, *anchor_id, range);
            }
            _ => {
                self.start_value(row, range);
                let kind = if id == row {
                    self.scalar(id, event, range)?
                } else {
                    tags::kept_scalar(event)
                };
                self.aliases.define(anchor, row);
                return self.tree.set(id, kind, Some(place));
            }
        };
        if id == row {
            tags::check(&self.tree, id, event, own_tag, range)?;
        }
        self.tree.set(id, kind, Some(range))?;
        let is_flow = *style == StructureStyle::Flow;
        if is_flow && !range.is_empty() {
            self.start_value(row, range);
        }
        let within_merge = self.within_merge().or(self.tree.is_merge(row).then_some(row));
        let (entry, merge) = (None, None);
        self.open.push(Collection { id, row, anchor, is_flow, column, entry, merge, within_merge });
        Ok(())
    }

    fn scalar(&mut self, id: Id, event: &Event<'_>, range: TextRange) -> Result<Kind> {
        let value = tags::scalar(&self.tree, id, event, range)?;
        if let Some(text) = plain_text(event) {
            self.ambiguous.check_plain_value(text, &value, range);
            self.ambiguous.check_blanks(text, range);
        }
        Ok(Kind::spelled(value, event.scalar().map_or("", |(text, _)| text)))
    }

    fn kept_tag(&self, event: &Event<'_>) -> Option<String> {
        tags::key_for(event.tag().filter(|_| self.keeps_tags)?)
    }

    /// Makes `row` a section with the one key `tag`, and returns that entry.
    fn open_tag(&mut self, row: Id, tag: &str, range: TextRange) -> Result<Id> {
        self.tags.insert(row);
        self.tree.set(row, Kind::Section, Some(range))?;
        self.tree.add_entry(row, tag, range)
    }

    /// The node for the value that starts with `event`. An empty document has none.
    fn slot(&mut self, event: &Event<'_>, range: TextRange, has_tag: bool) -> Result<Option<Id>> {
        let Some(collection) = self.open.last_mut() else {
            if event.tag().is_none() && event.scalar().is_some() && range.is_empty() {
                return Ok(None);
            }
            let is_mapping = matches!(event, Event::MappingStart { .. }) && !has_tag;
            return self.documents.slot(&self.tree, is_mapping, range).map(Some);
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
        let Collection { id: block, row, .. } = collection;
        if let Some(merge) = collection.merge {
            aliases::resolve_merge(&mut self.tree, merge, self.documents.first_node, &self.tags)?;
        }
        if self.keeps_tags && block == row {
            tags::check_unlike_a_tag(&self.tree, block)?;
        }
        self.aliases.define(collection.anchor, row);
        if collection.within_merge.is_some() {
            return Ok(());
        }
        if collection.is_flow && !range.is_empty() {
            self.layout.close(block, range);
            if block != row {
                self.layout.mark(range.start(), Mark::Value(row));
            }
        }
        if let Some(outer) = self.open.last().filter(|it| !it.is_flow) {
            self.ended.push(Mark::Dedent { block, outer_column: outer.column as u32 });
        }
        Ok(())
    }

    fn within_merge(&self) -> Option<Id> {
        self.open.last().and_then(|it| it.within_merge)
    }

    fn start(&mut self, id: Id, offset: usize) {
        let mark = match self.open.last() {
            Some(Collection { within_merge: Some(merge), .. }) => Mark::Start(*merge),
            Some(block) if !block.is_flow && self.tree[block.id].children.len() > 1 => {
                Mark::Next { id, column: block.column as u32 }
            }
            _ => Mark::Start(id),
        };
        self.mark(offset, mark);
    }

    /// Gives `row` the comments between its key or dash and its value, which is at `range`.
    fn start_value(&mut self, row: Id, range: TextRange) {
        let between = self.text.get(self.last_start..range.start().into());
        // A document has no key or dash to take its trailing comment.
        let is_document = self.open.is_empty();
        if !range.is_empty() && (is_document || between.is_some_and(|it| it.contains('#'))) {
            self.mark(range.start().into(), Mark::Value(self.within_merge().unwrap_or(row)));
        }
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
