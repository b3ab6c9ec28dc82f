//! A document while it is being edited: it takes planned text edits, and can take them all back.

use std::cell::OnceCell;
use std::sync::Arc;

use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Hir, NodeId, Report, Resolver, Source};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use crate::changes::{Changes, Rewrite, in_order};
use crate::comments::{Roles, realign, with_comments_aligned};
use crate::file::FileEdit;
use crate::layout::keep_rows_apart;
use crate::lines::{apply_within, line_ending};
use crate::markdown;
use crate::revision::Revision;

pub(crate) struct Draft<'d> {
    pub(crate) doc: &'d mut Revision,
    changes: Changes,
    others: Vec<Other>,
    /// The last line had no ending, and has been lent one.
    has_lent_ending: bool,
    /// How many steps have changed the text.
    steps: usize,
    /// The text as it was, once its tree has been asked for.
    old: OnceCell<Snapshot>,
}

/// Another file of the workspace.
struct Other {
    old: Source,
    new: Arc<Hir>,
    edits: Vec<TextEdit>,
}

/// One resolver for the document and the other files.
pub(crate) struct Workspace {
    pub(crate) resolver: Resolver,
    /// The document's root, then those of the other files.
    pub(crate) roots: Vec<NodeId>,
}

impl<'d> Draft<'d> {
    pub(crate) fn new(doc: &'d mut Revision, others: &[Source]) -> Draft<'d> {
        let mut seen = foldhash::HashSet::from_iter([doc.source().path()]);
        let others = others
            .iter()
            .filter(|it| it.path().is_some() && seen.insert(it.path()) && markdown::holds_sdcl(it))
            .map(|it| Other { old: it.clone(), new: Arc::new(Hir::new(it)), edits: Vec::new() })
            .collect();
        Draft {
            doc,
            changes: Changes::default(),
            others,
            has_lent_ending: false,
            steps: 0,
            old: OnceCell::new(),
        }
    }

    /// Returns the changes to the document, which stay, and those to the others, which are only planned.
    pub(crate) fn commit(self) -> (Vec<TextEdit>, Vec<FileEdit>) {
        let others = self.others.into_iter().map(|it| FileEdit::new(&it.old, it.edits));
        (self.changes.edits(self.doc.text()), others.collect())
    }

    pub(crate) fn roll_back(self) {
        if let Some(undo) = self.undo() {
            self.doc.snapshot.edit(&undo);
        }
    }

    /// The text as it was.
    pub(crate) fn old_source(&self) -> Source {
        let mut source = self.doc.source().clone();
        if let Some(undo) = self.undo() {
            source.edit(&undo);
        }
        source
    }

    /// The text as it was, with its tree.
    pub(crate) fn old_snapshot(&self) -> &Snapshot {
        self.old.get_or_init(|| Snapshot::new(self.old_source()))
    }

    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    /// Where `range` was, unless it is new or has changed.
    pub(crate) fn old_range(&self, range: TextRange) -> Option<TextRange> {
        self.changes.old_range(range)
    }

    fn undo(&self) -> Option<TextEdit> {
        as_one(self.text(), self.changes.undo())
    }

    pub(crate) fn text(&self) -> &str {
        self.doc.text()
    }

    pub(crate) fn workspace(&self) -> Workspace {
        let resolver = self.with_others(self.doc.resolver());
        Workspace { roots: resolver.roots().collect(), resolver }
    }

    /// All that is wrong in the workspace now.
    pub(crate) fn report(&self) -> Report {
        self.doc.snapshot.report(&self.doc.edit_options(), |it| self.with_others(it))
    }

    fn with_others(&self, mut resolver: Resolver) -> Resolver {
        self.others.iter().for_each(|it| _ = resolver.add_file(it.new.clone()));
        resolver
    }

    /// Makes one step, which leaves each comment with its owner. Nodes from before it are stale
    /// afterwards.
    pub(crate) fn step(&mut self, rewrite: impl Into<Rewrite>) {
        let Rewrite { edits, orphans } = rewrite.into();
        self.steps += usize::from(!edits.is_empty());
        let edits = keep_rows_apart(self.text(), || self.doc.root(), &in_order(edits));
        let edits = realign(self.text(), || self.doc.root(), edits);
        let roles = Roles::around(self.text(), &self.doc.root(), &edits, &orphans);
        let has_mark = self.text().starts_with('\u{FEFF}');
        self.apply(&edits);
        self.apply(&roles.separators(self.text(), &self.doc.root(), &edits));
        // At the very start, a key's first character would be read as a byte-order mark.
        if !has_mark && self.text().starts_with('\u{FEFF}') {
            self.apply(&[TextEdit::insert(0.into(), line_ending(self.text(), 0.into()))]);
        }
    }

    fn apply(&mut self, edits: &[TextEdit]) {
        if let Some(edit) = as_one(self.text(), edits) {
            self.changes.record(self.doc.text(), edits);
            self.doc.snapshot.edit(&edit);
        }
    }

    /// Makes a step in each file: `edits` has a list for each of [`Workspace::roots`].
    pub(crate) fn step_everywhere(&mut self, mut edits: Vec<Vec<TextEdit>>) {
        for (Other { old, new, edits }, planned) in self.others.iter_mut().zip(edits.split_off(1)) {
            if !planned.is_empty() {
                *edits = with_comments_aligned(old.text(), planned);
                *new = Arc::new(Hir::new(&old.with_text(TextEdit::apply_all(edits, old.text()))));
            }
        }
        self.step(edits.concat());
    }

    /// Does `work` as if no variable were set, so that its outcome is the same everywhere.
    pub(crate) fn without_variables<T>(&mut self, work: impl FnOnce(&mut Draft<'d>) -> T) -> T {
        let blind = self.doc.options.clone().allow_env(false);
        let options = std::mem::replace(&mut self.doc.options, blind);
        let outcome = work(self);
        self.doc.options = options;
        outcome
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

    pub(crate) fn take_back_ending(&mut self) {
        let text = self.text();
        if let Some(kept) =
            text.strip_suffix("\r\n").or(text.strip_suffix('\n')).filter(|_| self.has_lent_ending)
        {
            self.apply(&[TextEdit::delete(TextRange::new(TextSize::of(kept), TextSize::of(text)))]);
        }
    }
}

/// One edit of `text` that does the work of all `edits`, if there are any.
fn as_one(text: &str, edits: &[TextEdit]) -> Option<TextEdit> {
    let cover = edits.iter().map(TextEdit::range).reduce(TextRange::cover)?;
    Some(TextEdit::replace(cover, apply_within(text, cover, edits)))
}
