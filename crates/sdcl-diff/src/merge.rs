//! The three-way merge.
//!
//! ```text
//! restyle → replay renames → weave → verify → markers
//!                              ↑________|
//! ```
//!
//! What one side did to the whole file, such as formatting it or renaming a key, is first done to
//! the other two texts as well. Then the rows are woven into one text. That is evaluated, and the
//! rows behind each doubt are woven again as conflicts.

mod arrange;
mod by_lines;
mod conflict;
mod contested;
mod inputs;
mod layout;
mod markers;
mod output;
mod renames;
mod restyle;
mod three;
mod verify;
mod weave;

use sdcl_edit::markdown::holds_sdcl;
use sdcl_hir::{Error, ErrorKind, Mode, Options, Result, Source};

use self::arrange::Choices;
use self::conflict::Reason;
pub use self::conflict::{Conflict, ConflictKind};
use self::contested::Contested;
use self::inputs::{Inputs, evaluate};
use self::markers::Markers;
use self::three::{Side, Three};
use self::weave::{Weave, weave};
use crate::evaluated::Evaluated;
use crate::item::Item;
use crate::prose::Frame;

/// A new conflict changes what the others are evaluated with, which may raise further doubts.
const MOST_PASSES: usize = 4;
const MARKER_SIZES: std::ops::RangeInclusive<usize> = 1..=1000;

/// Merges what `ours` and `theirs` have each changed in `base`.
///
/// A clean result has been evaluated, and in any doubt there is a conflict. References to other
/// files and to variables are compared as written. Faults of layout are no obstacle, whatever the
/// mode of `options`. If a text does not parse, all are merged by lines.
///
/// # Errors
///
/// [`ErrorKind::Document`] if a text, or what its references add, is past a limit of `options`.
pub fn merge(base: &Source, ours: &Source, theirs: &Source, options: &Options) -> Result<Merged> {
    Merger::new().merge(base, ours, theirs, options)
}

/// The choices of a [`merge`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Merger {
    union_lists: bool,
    marker_size: usize,
}

/// The result of a merge.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Merged {
    text: String,
    conflicts: Vec<Conflict>,
    is_by_lines: bool,
}

impl Merged {
    /// The merged text, with git's markers around each conflict.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The merged text, without the list of conflicts.
    pub fn into_text(self) -> String {
        self.text
    }

    /// Whether it has no conflict.
    pub fn is_clean(&self) -> bool {
        self.conflicts.is_empty()
    }

    /// One for each set of markers, from top to bottom.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// Whether a text did not parse, so that all were merged by lines, with no regard to references.
    pub fn is_by_lines(&self) -> bool {
        self.is_by_lines
    }
}

impl Default for Merger {
    fn default() -> Merger {
        Merger { union_lists: false, marker_size: 7 }
    }
}

impl Merger {
    /// The plain merge, which [`merge`] does.
    pub fn new() -> Merger {
        Merger::default()
    }

    /// Where both sides add items at one place of a list, takes ours and then theirs, and one that
    /// both add only once. Without it that is a conflict, as the order may matter.
    #[must_use]
    pub fn union_lists(self, union_lists: bool) -> Merger {
        Merger { union_lists, ..self }
    }

    /// Sets how many characters a conflict marker has, from 1 to 1000. The default is 7.
    #[must_use]
    pub fn marker_size(self, size: usize) -> Merger {
        Merger { marker_size: size.clamp(*MARKER_SIZES.start(), *MARKER_SIZES.end()), ..self }
    }

    /// Merges what `ours` and `theirs` have each changed in `base`.
    ///
    /// # Errors
    ///
    /// As for [`merge`].
    pub fn merge(
        &self,
        base: &Source,
        ours: &Source,
        theirs: &Source,
        options: &Options,
    ) -> Result<Merged> {
        let sources = Three { base, ours, theirs };
        sources.into_iter().try_for_each(|it| it.check_size(options))?;
        let texts = sources.map(Source::text);
        if let Some(side) = texts.winner() {
            return Ok(Merged {
                text: texts[side].into(),
                conflicts: Vec::new(),
                is_by_lines: false,
            });
        }
        let options = options.clone().mode(Mode::Lenient).deny_warnings(false);
        let documents = restyle::with_one_line_ending(sources).map(|it| evaluate(&it, &options));
        if !documents.as_ref().into_iter().all(parses) {
            return Ok(self.merge_unparsed(texts, documents));
        }
        if let Some(it) = documents.as_ref().into_iter().find(|it| !it.is_within_limits()) {
            return Err(Error::from_report(
                ErrorKind::Document,
                it.report.errors().cloned().collect(),
            ));
        }
        let inputs = renames::replay(Inputs::new(restyle::with_one_layout(documents)));
        let ends_with_line_break = texts.map(restyle::ends_with_line_break);
        let mut markers = self.merge_rows(&inputs);
        if ends_with_line_break.winner().is_some_and(|it| !ends_with_line_break[it]) {
            markers.drop_last_line_break();
        }
        Ok(markers.finish())
    }

    /// Merges texts of any kind by their lines, as git does.
    #[doc(hidden)]
    pub fn merge_lines(&self, base: &str, ours: &str, theirs: &str) -> Merged {
        let mut markers = self.markers(ours);
        by_lines::merge(Three { base, ours, theirs }, &mut markers);
        Merged { is_by_lines: true, ..markers.finish() }
    }

    /// Two sound sides must not come to an unsound result, even if their base is broken.
    fn merge_unparsed(&self, texts: Three<&str>, documents: Three<Evaluated>) -> Merged {
        let is_sound = |it: &Evaluated| parses(it) && !it.report.has_errors();
        let are_sound = Side::BOTH.into_iter().all(|it| is_sound(&documents[it]));
        let (source, options) = (documents.ours.source().clone(), documents.ours.options.clone());
        drop(documents);
        let merged = self.merge_lines(texts.base, texts.ours, texts.theirs);
        if !merged.is_clean() || !are_sound {
            return merged;
        }
        let result = evaluate(&source.with_text(merged.text()), &options);
        let error = result.report.errors().next();
        error.map_or(merged, |it| Merged {
            is_by_lines: true,
            ..self.one_conflict(texts, Reason::error(it)).finish()
        })
    }

    fn merge_rows(&self, inputs: &Inputs) -> Markers {
        let mut contested = Contested::new(inputs);
        renames::contest_unsettled(inputs, &mut contested);
        let mut passes = 0;
        let (ours, theirs) = loop {
            let with = |favoured, first| weave(inputs, &contested, self.choices(favoured, first));
            let ours = with(Side::Ours, Side::Ours);
            let theirs = (!ours.conflicts.is_empty()).then(|| with(Side::Theirs, Side::Ours));
            // Beside a merge line the order of rows has a meaning, and that must not depend on
            // which side is called ours.
            let swapped = ours.is_beside_merges.then(|| with(Side::Ours, Side::Theirs));
            let weaves = [Some(&ours), theirs.as_ref(), swapped.as_ref()].into_iter().flatten();
            let results = Vec::from_iter(weaves.map(|it| (it, inputs.evaluate(&it.text))));
            let (known, mut doubt) = (contested.len(), None);
            for (weave, result) in &results {
                doubt = doubt.or(verify::verify(inputs, &weave.assembly, result, &mut contested));
            }
            passes += 1;
            if contested.len() > known && passes < MOST_PASSES {
                continue;
            }
            if theirs.is_none()
                && let Some(reason) = doubt.or_else(|| self.order_doubt(&results))
            {
                let texts = inputs.documents.as_ref().map(|it| it.source().text());
                return self.one_conflict(texts, reason);
            }
            break (ours, theirs);
        };
        if theirs.is_some()
            && ours.conflicts.iter().all(|it| it.1.is_about_prose())
            && let Some(markers) = self.comments_by_lines(inputs, contested)
        {
            return markers;
        }
        let mut markers = self.markers(&ours.text);
        markers.add_weaves(&ours, theirs.as_ref().unwrap_or(&ours));
        by_lines::merge(
            inputs.documents.as_ref().map(|it| Frame::of(it.root()).body),
            &mut markers,
        );
        markers
    }

    /// The sides may change lines of one comment that are far apart, as in a licence or a list of
    /// options that are commented out. Git merges that, and so do we if it gives the right values.
    fn comments_by_lines<'m>(
        &self,
        inputs: &'m Inputs,
        mut contested: Contested<'m>,
    ) -> Option<Markers> {
        let texts = inputs.documents.as_ref().map(|it| it.source().text());
        let merged = Some(self.merge_lines(texts.base, texts.ours, texts.theirs))
            .filter(Merged::is_clean)?;
        let choices = Choices { settles_comments: false, ..self.choices(Side::Ours, Side::Ours) };
        let (woven, known) = (weave(inputs, &contested, choices), contested.len());
        let [expected, result] = [&woven.text, merged.text()].map(|it| inputs.evaluate(it));
        let is_right = verify::verify(inputs, &woven.assembly, &expected, &mut contested).is_none()
            && contested.len() == known
            && parses(&result)
            && result.report.errors().count() == expected.report.errors().count()
            && Item::Written(result.root()).equals(Item::Written(expected.root()))
            && have_one_value(&result, &expected);
        is_right.then(|| {
            let mut markers = self.markers(merged.text());
            markers.add(merged.text());
            markers
        })
    }

    fn choices(&self, favoured: Side, first: Side) -> Choices {
        Choices { favoured, first, union_lists: self.union_lists, settles_comments: true }
    }

    fn order_doubt(&self, results: &[(&Weave<'_>, Evaluated)]) -> Option<Reason> {
        let [(_, one), (_, other)] = results else { return None };
        (!self.union_lists && !have_one_value(one, other)).then(Reason::order_of_merges)
    }

    /// For a doubt that no row can be blamed for.
    fn one_conflict(&self, texts: Three<&str>, reason: Reason) -> Markers {
        let mut markers = self.markers(texts.ours);
        by_lines::conflict(texts.ours, texts.theirs, reason, &mut markers);
        markers
    }

    fn markers(&self, text: &str) -> Markers {
        Markers::new(self.marker_size, sdcl_edit::lines::line_ending(text, 0.into()))
    }
}

fn have_one_value(one: &Evaluated, other: &Evaluated) -> bool {
    let [one, other] = [one, other].map(|it| Item::Evaluated(it.view(it.root())));
    one.equals(other)
}

fn parses(document: &Evaluated) -> bool {
    let mut codes = document.report.errors().map(|it| it.diagnostic().code());
    holds_sdcl(document.source()) && !codes.any(|it| it.is_syntax_error())
}
