//! The regular expressions of `match` and `search`: I-Regexp (RFC 9485), and what Rust's adds to it.

use regex_automata::meta::{Config, Regex};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind, Look};

/// The most bytes that a pattern may compile to.
pub(crate) const MAX_SIZE: usize = 10 << 20;

/// The most bytes that a pattern may have. Each class in it takes some thousand once it is parsed.
pub(crate) const MAX_LEN: usize = 10_000;

pub(crate) struct Pattern {
    regex: Regex,
    /// How many characters and classes it has, with its repetitions written out.
    positions: u64,
}

pub(crate) struct TooLarge;

impl Pattern {
    /// `None` if `text` is no regular expression.
    pub(crate) fn compile(text: &str, is_whole: bool) -> Result<Option<Pattern>, TooLarge> {
        if text.len() > MAX_LEN {
            return Err(TooLarge);
        }
        let Ok(mut hir) = parse(text) else { return Ok(None) };
        if is_whole {
            hir = Hir::concat(vec![Hir::look(Look::Start), hir, Hir::look(Look::End)]);
        }
        let config = Config::new().nfa_size_limit(Some(MAX_SIZE));
        let regex =
            Regex::builder().configure(config).build_from_hir(&hir).map_err(|_| TooLarge)?;
        Ok(Some(Pattern { regex, positions: positions(&hir) }))
    }

    pub(crate) fn is_match(&self, text: &str) -> bool {
        self.regex.is_match(text)
    }

    /// The steps that it takes at worst to read `text`, in which a few bytes may name a large class.
    /// To ignore case, each character of each class is looked up.
    pub(crate) fn cost_of_parsing(text: &str) -> u64 {
        let flags = |group: &str| group.split([':', ')']).next().is_some_and(|it| it.contains('i'));
        let ignores_case = text.split("(?").skip(1).any(flags);
        let classes = if ignores_case { text.matches(['[', '\\']).count() } else { 0 };
        text.len() as u64 * 64 + classes as u64 * 100_000
    }

    /// The steps that it took to compile.
    pub(crate) fn cost_of_compiling(&self) -> u64 {
        self.regex.memory_usage() as u64 / 8
    }

    /// The steps that a search takes at worst, which is when every position is live at every byte.
    pub(crate) fn cost_of_searching(&self, text: &str) -> u64 {
        self.positions.saturating_mul(text.len() as u64) / 16
    }
}

/// An error says what is wrong with `text`.
pub(crate) fn parse(text: &str) -> Result<Hir, String> {
    // With `crlf`, a dot matches neither CR nor LF.
    let mut parser = ParserBuilder::new().crlf(true).nest_limit(64).build();
    parser.parse(&without_set_operators(text)).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => error.kind().to_string(),
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    })
}

/// In a class, `&&` and `~~` are plain characters to I-Regexp.
fn without_set_operators(text: &str) -> String {
    let (mut escaped, mut follows_backslash) = (String::with_capacity(text.len()), false);
    for c in text.chars() {
        if matches!(c, '&' | '~') && !follows_backslash {
            escaped.push('\\');
        }
        escaped.push(c);
        follows_backslash = c == '\\' && !follows_backslash;
    }
    escaped
}

fn positions(hir: &Hir) -> u64 {
    let inner = hir.kind().subs().iter().map(positions).fold(0, u64::saturating_add);
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len() as u64,
        HirKind::Repetition(it) => inner.saturating_mul(it.max.unwrap_or(it.min).max(1).into()),
        _ => inner.max(1),
    }
}
