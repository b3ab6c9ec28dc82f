//! Tells a Markdown file with SDCL front matter from one that nothing here may change.

use std::cell::LazyCell;
use std::path::Path;

use sdcl_hir::{Error, ErrorKind, Source};
use sdcl_syntax::{Class, excerpt};

use crate::lines::{BLANKS, line_ending};

/// What a Markdown file has in place of SDCL front matter.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum NoSdcl {
    /// It has no front matter.
    Nothing,
    /// It starts with `---`, but that may be a rule above prose.
    Unclear,
    /// Its front matter is in this language.
    Foreign(&'static str),
}

/// Whether `path` has one of Markdown's extensions.
pub fn is_markdown(path: &Path) -> bool {
    let is_known = |it: &std::ffi::OsStr| {
        ["md", "markdown", "mdx"].iter().any(|known| it.eq_ignore_ascii_case(known))
    };
    path.extension().is_some_and(is_known)
}

/// Whether `source` is anything but Markdown without SDCL front matter.
pub fn holds_sdcl(source: &Source) -> bool {
    NoSdcl::of(source).is_none()
}

impl NoSdcl {
    /// `None` if `source` is not Markdown, or has SDCL front matter.
    pub fn of(source: &Source) -> Option<NoSdcl> {
        if !is_markdown(source.name().as_ref()) && !source.path().is_some_and(is_markdown) {
            return None;
        }
        NoSdcl::in_markdown(source.text())
    }

    /// `None` if `text` has SDCL front matter.
    pub fn in_markdown(text: &str) -> Option<NoSdcl> {
        let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
        let mut lines = text.lines().map(|it| it.trim_end_matches(BLANKS));
        match lines.next() {
            Some("---") => {
                let parse = LazyCell::new(|| sdcl_syntax::parse(text));
                let has = |class| parse.diagnostics().iter().any(|it| it.class() == class);
                let inside = lines.clone().take_while(|it| !matches!(*it, "---" | "..."));
                if is_written_as_yaml(inside) && (has(Class::Error) || has(Class::Layout)) {
                    return Some(NoSdcl::Foreign("YAML"));
                }
                let may_be_rule = lines.clone().next() == Some("") || !lines.any(|it| it == "---");
                (may_be_rule && has(Class::Error)).then_some(NoSdcl::Unclear)
            }
            Some("+++") => Some(NoSdcl::Foreign("TOML")),
            _ => Some(NoSdcl::Nothing),
        }
    }

    /// Says what `source`, whose state this is, has.
    pub fn describe(self, source: &Source) -> String {
        let name = excerpt(source.name());
        match self {
            NoSdcl::Nothing => format!("`{name}` is Markdown with no front matter"),
            NoSdcl::Unclear => {
                format!(
                    "`{name}` is Markdown that starts with `---`, but has no valid front matter"
                )
            }
            NoSdcl::Foreign(language) => {
                format!("the front matter of `{name}` is {language}, not SDCL")
            }
        }
    }

    /// What to do about it.
    pub fn help(self) -> &'static str {
        match self {
            NoSdcl::Nothing => {
                "to add front matter, use `set --create` (`Document::open_or_create`)"
            }
            NoSdcl::Unclear => {
                "if it is meant to be front matter, run `sdcl check` to see what is wrong"
            }
            NoSdcl::Foreign(_) => "convert it to SDCL with `sdcl convert --front-matter`",
        }
    }

    /// The error for an edit of `source`.
    pub fn refusal(self, source: &Source) -> Error {
        Error::new(ErrorKind::Refused, self.describe(source)).with_help(self.help())
    }
}

/// `text` with empty front matter before it, after any byte-order mark.
pub(crate) fn with_front_matter(text: &str) -> String {
    let body = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let (mark, ending) = (&text[..text.len() - body.len()], line_ending(text, 0.into()));
    format!("{mark}---{ending}---{ending}{body}")
}

/// Whether every key has a colon. `key: {` and `key: [` at the end of a line are SDCL's own spelling,
/// so they alone tell nothing.
fn is_written_as_yaml<'t>(lines: impl Iterator<Item = &'t str>) -> bool {
    let (mut has_yaml, mut is_in_braces, mut outermost) = (false, false, usize::MAX);
    for line in lines {
        let content = line.trim_start_matches(BLANKS);
        if content.is_empty() || content.starts_with(['#', '}', ']']) {
            continue;
        }
        let indentation = line.len() - content.len();
        outermost = outermost.min(indentation);
        let is_outermost = indentation == outermost;
        match value_after_colon(content) {
            Some(value) => {
                let bracket = value.split('#').next().unwrap_or(value).trim_matches(BLANKS);
                has_yaml |= !matches!(bracket, "{" | "[");
                is_in_braces = bracket == "{" || is_in_braces && !is_outermost;
            }
            None if content == "-" || content.starts_with("- ") => has_yaml = true,
            None if is_outermost || is_in_braces => return false,
            None => {}
        }
    }
    has_yaml
}

/// The `value` of `key: value`.
fn value_after_colon(line: &str) -> Option<&str> {
    let after_key = match line.chars().next()? {
        quote @ ('"' | '\'') => line[1..].split_once(quote)?.1.trim_start().strip_prefix(':')?,
        _ => {
            let colon = line.find(": ").or(line.find(":\t")).or(line.rfind(':'))?;
            // In `title "a: b"` the colon is a part of the value.
            line[..colon].find(['"', '(', '#']).is_none().then(|| &line[colon + 1..])?
        }
    };
    (after_key.is_empty() || after_key.starts_with(BLANKS)).then_some(after_key)
}
