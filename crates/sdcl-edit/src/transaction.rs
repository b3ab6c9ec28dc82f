//! Makes edits in steps, checks the result, and undoes them all if anything fails.

use std::sync::Arc;

use sdcl_hir::{Error, ErrorKind, Hir, NodeId, Resolver, Result, Source};
use sdcl_syntax::rowan::GreenNodeData;
use sdcl_syntax::{Parse, SyntaxKind, SyntaxNode, TextEdit, TextRange, TextSize};

use crate::changes::{Changes, Rewrite};
use crate::comments::{Roles, realign, with_comments_aligned};
use crate::edit::Action;
use crate::format::require_syntax;
use crate::lines::{apply_within, line_ending};
use crate::markdown::{self, NoSdcl};
use crate::{Document, Edit, FileEdit, ops, refusal, verify};

pub(crate) struct Transaction<'d> {
    pub(crate) doc: &'d mut Document,
    changes: Changes,
    old_parse: Parse,
    others: Vec<Other>,
    /// Something has changed that a reference may depend on.
    needs_resolving: bool,
    /// The last line had no ending, and has been lent one.
    has_lent_ending: bool,
}

/// Another file of the workspace.
struct Other {
    old: Arc<Hir>,
    new: Arc<Hir>,
    edits: Vec<TextEdit>,
}

/// One resolver for the document and the other files.
pub(crate) struct Workspace {
    pub(crate) resolver: Resolver,
    /// The document's root, then those of the other files.
    pub(crate) roots: Vec<NodeId>,
}

impl Workspace {
    fn new(doc: &Document, others: impl Iterator<Item = Arc<Hir>>) -> Workspace {
        // No variable is read, so whether one may be has no bearing on an edit.
        let mut resolver = Resolver::new(doc.hir(), &doc.options.clone().allow_env(true));
        let roots =
            [resolver.root()].into_iter().chain(others.map(|hir| resolver.add_file(hir))).collect();
        Workspace { resolver, roots }
    }
}

impl<'d> Transaction<'d> {
    /// Returns the changes to `doc`, which are made, and those to `others`, which are only planned.
    pub(crate) fn run(
        doc: &'d mut Document,
        edits: &[Edit],
        others: &[Source],
    ) -> Result<(Vec<TextEdit>, Vec<FileEdit>)> {
        if let Some(no_sdcl) = NoSdcl::of(&doc.source) {
            return Err(no_sdcl.refusal(&doc.source));
        }
        let mut seen = foldhash::HashSet::from_iter([doc.source.path()]);
        let others = others.iter().filter(|it| it.path().is_some() && seen.insert(it.path()));
        let others = others
            .filter(|it| markdown::holds_sdcl(it))
            .map(|it| Arc::new(Hir::new(it)))
            .map(|old| Other { new: old.clone(), old, edits: Vec::new() })
            .collect();
        let old_parse = doc.parse.clone();
        let mut this = Transaction {
            doc,
            changes: Changes::default(),
            old_parse,
            others,
            needs_resolving: false,
            has_lent_ending: false,
        };
        if let Err(error) = this.make_all(edits) {
            *this.doc = this.old_document();
            return Err(error);
        }
        let others = this.others.into_iter().map(|it| FileEdit::new(it.old.source(), it.edits));
        Ok((this.changes.edits(this.doc.text()), others.collect()))
    }

    fn make_all(&mut self, edits: &[Edit]) -> Result<()> {
        let has_mark = self.text().starts_with('\u{FEFF}');
        for edit in edits {
            if !matches!(edit.action, Action::Rename(_)) {
                require_syntax(&self.doc.parse, || self.doc.source.clone())?;
            }
            let made =
                ops::make(self, edit).and_then(|()| verify::syntax(&self.old_parse, self.doc));
            made.map_err(|error| self.explain(error, std::slice::from_ref(edit)))?;
            // At the very start, a key's first character would be read as a byte-order mark.
            if !has_mark && self.text().starts_with('\u{FEFF}') {
                self.step(vec![TextEdit::insert(0.into(), line_ending(self.text(), 0.into()))]);
            }
        }
        self.take_back_ending();
        let verified =
            self.verify(edits.iter().any(|it| it.is_forced)).map_err(|error| match edits {
                [Edit { action: Action::Remove | Action::RemoveMerge(_), .. }] => error
                    .with_help("change what refers to it first, or use `--force` (`Edit::force`)"),
                _ => error,
            });
        verified.map_err(|error| self.explain(error, edits))
    }

    fn verify(&mut self, is_forced: bool) -> Result<()> {
        self.doc.source.check_size(&self.doc.options)?;
        verify::syntax(&self.old_parse, self.doc)?;
        if is_forced || !self.needs_resolving || !self.may_have_references() {
            return Ok(());
        }
        let old =
            || Workspace::new(&self.old_document(), self.others.iter().map(|it| it.old.clone()));
        verify::references(self.workspace(), old)
    }

    fn explain(&self, error: Error, edits: &[Edit]) -> Error {
        if error.kind() != ErrorKind::Refused {
            return error;
        }
        let old = self.old_document().source;
        refusal::explain(&error, edits, |source, range| {
            // A place that was found before the last step comes with the text that it is in.
            let is_current = source.is_same_file(&self.doc.source) && source.text() == self.text();
            self.changes.old_range(range).filter(|_| is_current).map(|range| (old.clone(), range))
        })
    }

    fn old_document(&self) -> Document {
        let mut old = self.doc.clone();
        old.source.edit(&TextEdit::replace(
            TextRange::up_to(TextSize::of(self.text())),
            self.changes.old_text(self.text()),
        ));
        old.parse = self.old_parse.clone();
        old
    }

    pub(crate) fn text(&self) -> &str {
        self.doc.text()
    }

    pub(crate) fn root(&self) -> SyntaxNode {
        self.doc.parse.syntax()
    }

    pub(crate) fn workspace(&self) -> Workspace {
        Workspace::new(self.doc, self.others.iter().map(|it| it.new.clone()))
    }

    pub(crate) fn may_have_references(&self) -> bool {
        fn has_reference(node: &GreenNodeData) -> bool {
            node.kind() == SyntaxKind::REFERENCE.into()
                || node.children().filter_map(|it| it.into_node()).any(has_reference)
        }
        !self.others.is_empty()
            || *self.doc.may_have_references.get_or_init(|| has_reference(self.doc.parse.green()))
    }

    /// Notes that source text is being written, which may hold anything.
    pub(crate) fn expect_references(&mut self) {
        self.doc.may_have_references = true.into();
    }

    /// Makes one step. Nodes from before it are stale afterwards.
    pub(crate) fn step(&mut self, rewrite: impl Into<Rewrite>) {
        let rewrite = rewrite.into();
        self.needs_resolving |= !rewrite.edits.is_empty();
        self.harmless_step(rewrite);
    }

    /// Makes a step that no reference can notice but by its value. Like every step, it leaves each
    /// comment with its owner.
    pub(crate) fn harmless_step(&mut self, rewrite: impl Into<Rewrite>) {
        let Rewrite { edits, orphans } = rewrite.into();
        let edits = realign(self.text(), || self.root(), edits);
        let roles = Roles::around(self.text(), &self.root(), &edits, &orphans);
        self.apply(&edits);
        self.apply(&roles.separators(self.text(), &self.root(), &edits));
    }

    fn apply(&mut self, edits: &[TextEdit]) {
        let Some(cover) = edits.iter().map(TextEdit::range).reduce(TextRange::cover) else {
            return;
        };
        self.changes.record(self.doc.text(), edits);
        let edit = TextEdit::replace(cover, apply_within(self.text(), cover, edits));
        self.doc.source.edit(&edit);
        self.doc.parse = match usize::from(cover.len()) > self.text().len() / 4 {
            true => sdcl_syntax::parse(self.text()),
            false => self.doc.parse.reparse(&edit),
        };
    }

    /// Makes a step in each file: `edits` has a list for each of [`Workspace::roots`].
    pub(crate) fn step_everywhere(&mut self, mut edits: Vec<Vec<TextEdit>>) {
        for (other, edits) in
            self.others.iter_mut().zip(edits.split_off(1)).filter(|(_, it)| !it.is_empty())
        {
            let source = other.old.source();
            other.edits = with_comments_aligned(source.text(), edits);
            other.new = Arc::new(Hir::new(
                &source.with_text(TextEdit::apply_all(&other.edits, source.text())),
            ));
        }
        self.step(edits.concat());
    }

    /// Gives the last line an ending until the edits are done, so that they can deal in whole lines.
    pub(crate) fn lend_ending(&mut self) {
        let (text, end) = (self.text(), TextSize::of(self.text()));
        if !text.ends_with('\n') && !matches!(text, "" | "\u{FEFF}") && self.doc.body().is_none() {
            // With its own CR, the ending does not take a stray one along when it goes.
            let ending = if text.ends_with('\r') { "\r\n" } else { line_ending(text, end) };
            self.has_lent_ending = true;
            self.apply(&[TextEdit::insert(end, ending)]);
        }
    }

    fn take_back_ending(&mut self) {
        let text = self.text();
        if let Some(kept) =
            text.strip_suffix("\r\n").or(text.strip_suffix('\n')).filter(|_| self.has_lent_ending)
        {
            self.apply(&[TextEdit::delete(TextRange::new(TextSize::of(kept), TextSize::of(text)))]);
        }
    }
}
