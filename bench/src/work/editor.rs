//! What an editor asks of the language server. Every question follows a change, so no answer is cached.

use anyhow::{Context, Result, ensure};
use sdcl_hir::Options;
use sdcl_ide::{Analysis, FileId, Workspace};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use super::Job;
use crate::data::spread;
use crate::input::Input;

/// A word that every host name has. Changes overwrite it.
const WORD: &str = "example";
const KEYSTROKES: usize = 100;

/// An open buffer: the input, then a sound reference and a half-typed one.
struct Typing {
    workspace: Workspace,
    file: FileId,
    words: Vec<TextSize>,
    changes: usize,
    /// Just before the `)` of each reference.
    sound: TextSize,
    half_typed: TextSize,
}

impl Typing {
    fn new(input: &Input, text: &str) -> Typing {
        let mut text = format!("{text}copy ({})", input.paths_to_set(1)[0].join("."));
        let before_closer = |text: &str| TextSize::of(text) - TextSize::of(')');
        let sound = before_closer(&text);
        text += "\ndraft (services.b)";
        let half_typed = before_closer(&text);
        let words: Vec<_> = text.match_indices(WORD).map(|it| TextSize::new(it.0 as u32)).collect();
        let (mut workspace, file) = (Workspace::new(&Options::new()), FileId::untitled("bench"));
        workspace.open(&file, text + "\n", None);
        workspace.diagnostics(&file);
        Typing {
            workspace,
            file,
            words: spread(&words, KEYSTROKES / 2),
            changes: 0,
            sound,
            half_typed,
        }
    }

    /// Writes text that the buffer never held, twice in each place: a byte longer and then a byte
    /// shorter, so that all that follows moves.
    fn change(&mut self) {
        let (place, extra) = (self.changes / 2 % self.words.len(), self.changes % 2);
        let old = TextRange::at(self.words[place], TextSize::new((WORD.len() + extra) as u32));
        let new = format!("{:01$}", self.changes, WORD.len() + 1 - extra);
        for offset in [&mut self.sound, &mut self.half_typed] {
            *offset = *offset + TextSize::of(&new) - old.len();
        }
        self.workspace.edit(&self.file, &TextEdit::replace(old, new));
        self.changes += 1;
    }

    fn analysis(&self) -> Result<Analysis<'_>> {
        self.workspace.analysis(&self.file).context("the buffer is not open")
    }
}

pub(super) fn diagnose(input: &Input) -> Job<'_> {
    diagnose_expecting(Typing::new(input, &input.text), &["unknown-key"])
}

/// The service in the middle has a section that is never closed.
pub(super) fn diagnose_unclosed(input: &Input) -> Job<'_> {
    let opener = format!("\n\t{}: {{\n", input.paths_to_set(1)[0][1]);
    let (before, after) = input.text.rsplit_once(&opener).expect("every service is written");
    let text = format!("{before}{opener}\t\tdraft: {{\n{after}");
    diagnose_expecting(Typing::new(input, &text), &["unbalanced-bracket", "unknown-key"])
}

fn diagnose_expecting(mut typing: Typing, codes: &'static [&'static str]) -> Job<'static> {
    Job::new(
        move || {
            // Their times differ by where they are, so one run has a change in every place.
            let mut found = Vec::new();
            for _ in 0..KEYSTROKES {
                typing.change();
                found = typing.workspace.diagnostics(&typing.file);
            }
            Ok((found, typing.half_typed))
        },
        move |(found, half_typed)| {
            ensure!(found.iter().map(|it| it.code.name()).eq(codes.iter().copied()), "{found:?}");
            ensure!(found[found.len() - 1].range.contains_inclusive(*half_typed), "{found:?}");
            Ok(())
        },
    )
    .of_operations(KEYSTROKES)
}

pub(super) fn complete(input: &Input) -> Job<'_> {
    let mut typing = Typing::new(input, &input.text);
    Job::new(
        move || {
            typing.change();
            Ok(typing.analysis()?.completions(typing.half_typed))
        },
        move |found| {
            let services = &input.value()["services"];
            ensure!(found.items.iter().any(|it| services.get(&it.label).is_some()), "{found:?}");
            Ok(())
        },
    )
}

pub(super) fn hover(input: &Input) -> Job<'_> {
    let mut typing = Typing::new(input, &input.text);
    Job::new(
        move || {
            typing.change();
            let hover = typing.analysis()?.hover(typing.sound - TextSize::new(1));
            hover.and_then(|it| it.value).context("the hover shows no value")
        },
        move |shown| {
            let value = input.paths_to_set(1)[0].iter().fold(input.value(), |it, key| &it[key]);
            ensure!(shown.ends_with(&format!(" {value}")), "the hover shows {shown}");
            Ok(())
        },
    )
}
