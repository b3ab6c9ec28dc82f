//! Diagnostics as data. The outer layers give them a severity and render them.

use std::borrow::Cow;
use std::fmt;

use text_size::TextRange;

use crate::{MAX_DIAGNOSTICS, TextEdit, codes};

/// What kind of fault a diagnostic is. The mode in which a file is read maps it to a severity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// The meaning is unknown.
    Error,
    /// The specification forbids it, but the meaning is plain.
    Layout,
    /// It goes beyond the specification, so that any JSON object can be written.
    Addition,
    /// It conforms, but is probably a slip.
    Warning,
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Class::Error => "error",
            Class::Layout => "layout",
            Class::Addition => "addition",
            Class::Warning => "warning",
        })
    }
}

/// The stable identity of a kind of diagnostic. Each crate lists its own in a `codes` module.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Code {
    name: &'static str,
    class: Class,
    summary: &'static str,
}

impl Code {
    /// Defines a code.
    pub const fn new(name: &'static str, class: Class, summary: &'static str) -> Code {
        Code { name, class, summary }
    }

    /// The name that messages show, such as `duplicate-key`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The class of every diagnostic with this code.
    pub fn class(&self) -> Class {
        self.class
    }

    /// What the code means, in one sentence.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Whether it is an error of this crate's own, which no other file or value has a part in.
    #[doc(hidden)]
    pub fn is_syntax_error(&self) -> bool {
        self.class == Class::Error && codes::ALL.contains(&self)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

/// Defines a crate's diagnostic codes, and `ALL`, the list of them.
#[doc(hidden)]
#[macro_export]
macro_rules! define_codes {
    ($($id:ident = $name:literal, $class:ident, $summary:literal;)*) => {
        $(
            #[doc = $summary]
            pub const $id: &$crate::Code = &$crate::Code::new($name, $crate::Class::$class, $summary);
        )*
        /// Every code of this crate.
        pub const ALL: &[&$crate::Code] = &[$($id),*];
    };
}

/// Something to tell about a range of a text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    code: &'static Code,
    range: TextRange,
    message: Cow<'static, str>,
    help: Option<Cow<'static, str>>,
    labels: Vec<Label>,
    repairs: Option<Box<Repairs>>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct Repairs {
    fix: Option<Fix>,
    choices: Vec<Fix>,
}

impl Diagnostic {
    /// A diagnostic that says what is wrong at `range`.
    pub fn new(
        code: &'static Code,
        range: TextRange,
        message: impl Into<Cow<'static, str>>,
    ) -> Diagnostic {
        Diagnostic {
            code,
            range,
            message: message.into(),
            help: None,
            labels: vec![],
            repairs: None,
        }
    }

    /// Adds what to write instead.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<Cow<'static, str>>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    /// Adds what to write instead, if that is known.
    #[doc(hidden)]
    #[must_use]
    pub fn with_any_help(self, help: Option<impl Into<Cow<'static, str>>>) -> Diagnostic {
        if let Some(help) = help { self.with_help(help) } else { self }
    }

    /// Adds a remark on another range of the same text.
    #[must_use]
    pub fn with_label(mut self, range: TextRange, message: impl Into<Cow<'static, str>>) -> Self {
        self.labels.push(Label::new(range, message));
        self
    }

    /// Adds a repair. Give one only where the text has a single reading.
    #[must_use]
    pub fn with_fix(mut self, title: impl Into<Cow<'static, str>>, edit: TextEdit) -> Diagnostic {
        self.repairs.get_or_insert_default().fix = Some(Fix::new(title, edit));
        self
    }

    /// Adds one of several readings, for a person to choose from.
    #[doc(hidden)]
    #[must_use]
    pub fn with_choice(mut self, title: impl Into<Cow<'static, str>>, edit: TextEdit) -> Self {
        self.repairs.get_or_insert_default().choices.push(Fix::new(title, edit));
        self
    }

    /// Makes its fix a mere choice, since the text has turned out to have another reading.
    #[doc(hidden)]
    #[must_use]
    pub fn with_fix_as_choice(mut self) -> Diagnostic {
        if let Some(repairs) = &mut self.repairs {
            repairs.choices.extend(repairs.fix.take());
        }
        self
    }

    /// Which kind of diagnostic this is.
    pub fn code(&self) -> &'static Code {
        self.code
    }

    /// The class of its code.
    pub fn class(&self) -> Class {
        self.code.class
    }

    /// Where the fault is.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What is wrong. The wording may change between releases; the code does not.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to write instead.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Other places in the same text that explain it.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// A repair that is safe to apply unseen. The parser judges that by one line; a check of the
    /// document takes it back where other lines give the text a second reading.
    pub fn fix(&self) -> Option<&Fix> {
        self.repairs.as_ref()?.fix.as_ref()
    }

    /// The repairs of which only a person can know the right one.
    #[doc(hidden)]
    pub fn choices(&self) -> &[Fix] {
        self.repairs.as_ref().map_or(&[], |it| &it.choices)
    }

    pub(crate) fn extend_fix(&mut self, edit: Option<TextEdit>) {
        match (self.repairs.as_mut().and_then(|it| it.fix.as_mut()), edit) {
            (Some(fix), Some(edit)) if fix.edits.len() < MAX_DIAGNOSTICS => fix.edits.push(edit),
            _ => self.repairs = None,
        }
    }

    /// Puts each of its ranges where `moved` says that an edit has taken it.
    #[doc(hidden)]
    pub fn move_ranges(&mut self, moved: impl Fn(TextRange) -> TextRange) {
        let labels = self.labels.iter_mut().map(|label| &mut label.range);
        let fixes = self.repairs.iter_mut().flat_map(|it| it.fix.iter_mut().chain(&mut it.choices));
        let edits = fixes.flat_map(|fix| &mut fix.edits).map(TextEdit::range_mut);
        for range in labels.chain(edits).chain([&mut self.range]) {
            *range = moved(*range);
        }
    }
}

/// A remark on a range.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Label {
    range: TextRange,
    message: Cow<'static, str>,
}

impl Label {
    /// A remark on `range`.
    pub fn new(range: TextRange, message: impl Into<Cow<'static, str>>) -> Label {
        Label { range, message: message.into() }
    }

    /// What the remark is about.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// The remark.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// The repair of a diagnostic.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fix {
    title: Cow<'static, str>,
    edits: Vec<TextEdit>,
}

impl Fix {
    fn new(title: impl Into<Cow<'static, str>>, edit: TextEdit) -> Fix {
        Fix { title: title.into(), edits: vec![edit] }
    }

    /// What it does, for a menu.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The changes that make it.
    pub fn edits(&self) -> &[TextEdit] {
        &self.edits
    }
}

/// A user's text cut to a length that suits a message.
#[doc(hidden)]
pub fn excerpt(text: &str) -> Cow<'_, str> {
    const LONGEST: usize = 80;
    match text
        .char_indices()
        .take(LONGEST + 1)
        .enumerate()
        .find(|(n, (_, c))| *n == LONGEST || *c == '\n')
    {
        Some((_, (end, _))) => Cow::Owned(format!("{}…", text[..end].trim_end_matches('\r'))),
        None => Cow::Borrowed(text),
    }
}
