//! What an editor asks of the language server. Every question follows a change, so no answer is cached.

use anyhow::{Context, Result, ensure};
use sdcl_hir::Options;
use sdcl_ide::{Analysis, FileId, Workspace};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use super::Job;
use crate::input::{Input, spread};

/// A word that every host name has. Changes overwrite it, so no offset moves.
const WORD: &str = "example";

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
    fn new(input: &Input) -> Typing {
        let mut text = format!("{}copy ({})", input.text, input.paths_to_set(1)[0].join("."));
        let before_closer = |text: &str| TextSize::of(text) - TextSize::of(')');
        let sound = before_closer(&text);
        text += "\ndraft (services.b)";
        let half_typed = before_closer(&text);
        let words: Vec<_> = text.match_indices(WORD).map(|it| TextSize::new(it.0 as u32)).collect();
        let (mut workspace, file) = (Workspace::new(&Options::new()), FileId::untitled("bench"));
        workspace.open(&file, text + "\n", None);
        workspace.diagnostics(&file);
        Typing { workspace, file, words: spread(&words, 100), changes: 0, sound, half_typed }
    }

    /// Writes text that the buffer never held, each time in another place.
    fn change(&mut self) {
        self.changes += 1;
        let word = TextRange::at(self.words[self.changes % self.words.len()], TextSize::of(WORD));
        self.workspace.edit(&self.file, &TextEdit::replace(word, format!("{:07}", self.changes)));
    }

    fn analysis(&self) -> Result<Analysis<'_>> {
        self.workspace.analysis(&self.file).context("the buffer is not open")
    }
}

pub(super) fn diagnose(input: &Input) -> Job<'_> {
    let mut typing = Typing::new(input);
    let fault = typing.half_typed;
    Job::new(
        move || {
            typing.change();
            Ok(typing.workspace.diagnostics(&typing.file))
        },
        move |found| {
            ensure!(found.len() == 1 && found[0].range.contains_inclusive(fault), "{found:?}");
            Ok(())
        },
    )
}

pub(super) fn complete(input: &Input) -> Job<'_> {
    let mut typing = Typing::new(input);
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
    let mut typing = Typing::new(input);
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
