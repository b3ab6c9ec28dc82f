//! The text of a hover or of a completion's documentation, as Markdown or plain.

mod prose;

use gen_lsp_types::{MarkupContent, MarkupKind};
use sdcl_ide::Annotations;

pub(crate) struct Markup {
    is_markdown: bool,
    paragraphs: Vec<String>,
}

impl Markup {
    pub(crate) fn new(is_markdown: bool) -> Markup {
        Markup { is_markdown, paragraphs: Vec::new() }
    }

    /// Adds SDCL, in a block that no run of backticks in it can end.
    pub(crate) fn code(&mut self, code: &str) {
        let fence = "`".repeat(prose::most_backticks(code).max(2) + 1);
        self.add(code, || format!("{fence}sdcl\n{code}\n{fence}"));
    }

    /// Adds text that is shown as it is, so that a comment can't load an image or hide a link.
    pub(crate) fn text(&mut self, text: &str) {
        self.add(text, || prose::as_markdown(text));
    }

    pub(crate) fn type_and_default(&mut self, Annotations { types, default, .. }: &Annotations) {
        let lines = |text: fn(&str) -> String, code: fn(&str) -> String| {
            let types = (!types.is_empty()).then(|| format!("Type: {}", text(&types.join(" or "))));
            let default = default.as_ref().map(|it| format!("Default: {}", code(it)));
            Vec::from_iter(types.into_iter().chain(default))
        };
        let plain = lines(str::to_owned, str::to_owned).join("\n");
        if !plain.is_empty() {
            self.add(&plain, || lines(prose::as_markdown, prose::code).join("  \n"));
        }
    }

    pub(crate) fn deprecation(&mut self, annotations: &Annotations) {
        match &annotations.deprecation_message {
            Some(message) => self.text(&format!("Deprecated: {message}")),
            None if annotations.is_deprecated => self.text("Deprecated."),
            None => {}
        }
    }

    /// Adds a schema's description. Its own Markdown may leave a block open, so nothing can follow.
    pub(crate) fn finish_with_description(
        mut self,
        description: Option<&str>,
        annotations: &Annotations,
    ) -> Option<MarkupContent> {
        match (&annotations.markdown_description, description) {
            (Some(markdown), _) if self.is_markdown => {
                self.paragraphs.push(without_images(markdown))
            }
            (_, Some(description)) => self.text(description),
            _ => {}
        }
        let kind = if self.is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        let value = self.paragraphs.join("\n\n");
        (!value.is_empty()).then_some(MarkupContent { kind, value })
    }

    fn add(&mut self, plain: &str, markdown: impl FnOnce() -> String) {
        self.paragraphs.push(if self.is_markdown { markdown() } else { plain.into() });
    }
}

/// Each image becomes a link, which fetches nothing until it is clicked. Code such as `vec![1]` stays.
fn without_images(markdown: &str) -> String {
    let has_definitions = markdown.contains("]:");
    let may_be_image = |after: &str| {
        let label_end = after.trim_start_matches(|c| !"[]`<\\".contains(c));
        has_definitions || !label_end.starts_with(']') || label_end.starts_with("](")
    };
    let mut parts = markdown.split("![");
    let mut written = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        written += if may_be_image(part) { "!\u{A0}[" } else { "![" };
        written += part;
    }
    written
}
