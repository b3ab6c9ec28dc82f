//! Reads the operations of a JSON Patch.

use std::fmt;

use sdcl_hir::toolkit::pointer_parts;
use sdcl_hir::{Value, closest};
use sdcl_syntax::{TextRange, excerpt};

use super::{Flaw, Form, Part};

const VERBS: [&str; 6] = ["add", "remove", "replace", "move", "copy", "test"];

#[derive(Debug, PartialEq)]
pub(crate) struct Operation {
    pub(crate) verb: Verb,
    pub(crate) path: Pointer,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Verb {
    Add(Part),
    Remove,
    Replace(Part),
    Move { from: Pointer },
    Copy { from: Pointer },
    Test(Part),
}

/// A JSON Pointer. It displays as messages name it.
#[derive(Debug, PartialEq)]
pub(crate) struct Pointer {
    text: String,
    /// Its keys and indices.
    pub(crate) tokens: Vec<String>,
    pub(crate) range: Option<TextRange>,
}

impl Operation {
    pub(super) fn new(item: Part) -> Result<Operation, Flaw> {
        if !matches!(item.form, Form::Section(_)) {
            let help =
                r#"an operation looks like `{"op": "replace", "path": "/db/port", "value": 5433}`"#;
            return Err(Flaw::at(
                &item,
                "a list is read as a JSON Patch, but this item is not an operation",
            )
            .with_help(help));
        }
        let value = || member(&item, "value").cloned();
        let from = || Pointer::new(member(&item, "from")?);
        let op = member(&item, "op")?;
        let verb = match text_of(op)? {
            "add" => Verb::Add(value()?),
            "remove" => Verb::Remove,
            "replace" => Verb::Replace(value()?),
            "move" => Verb::Move { from: from()? },
            "copy" => Verb::Copy { from: from()? },
            "test" => Verb::Test(value()?),
            other => return Err(unknown_verb(op, other)),
        };
        Ok(Operation { verb, path: Pointer::new(member(&item, "path")?)? })
    }

    /// What is refused if it fails, such as "remove `/a/b`".
    pub(crate) fn describe(&self) -> String {
        let path = &self.path;
        match &self.verb {
            Verb::Add(_) => format!("add {path}"),
            Verb::Remove => format!("remove {path}"),
            Verb::Replace(_) => format!("replace {path}"),
            Verb::Move { from } => format!("move {from} to {path}"),
            Verb::Copy { from } => format!("copy {from} to {path}"),
            Verb::Test(_) => format!("pass the test of {path}"),
        }
    }
}

impl Pointer {
    fn new(part: &Part) -> Result<Pointer, Flaw> {
        let text = text_of(part)?;
        let has_bad_escape = text.split('~').skip(1).any(|it| !it.starts_with(['0', '1']));
        let Some(tokens) = pointer_parts(text).filter(|_| !has_bad_escape) else {
            let help = "a pointer looks like `/servers/0/port`; in a key, write `~1` for `/` \
                 and `~0` for `~`";
            return Err(Flaw::at(part, format!("`{}` is not a JSON Pointer", excerpt(text)))
                .with_help(help));
        };
        Ok(Pointer { text: text.into(), tokens: tokens.collect(), range: part.range })
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// The pointer of what it leads into; that of the root for the root.
    pub(crate) fn parent(&self) -> &str {
        self.text.rsplit_once('/').map_or("", |(parent, _)| parent)
    }
}

impl fmt::Display for Pointer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.tokens.is_empty() {
            true => f.write_str("the root"),
            false => write!(f, "`{}`", excerpt(&self.text)),
        }
    }
}

fn member<'p>(operation: &'p Part, key: &str) -> Result<&'p Part, Flaw> {
    operation.get(key).ok_or_else(|| Flaw::at(operation, format!("this operation has no `{key}`")))
}

fn text_of(member: &Part) -> Result<&str, Flaw> {
    match &member.form {
        Form::Scalar(Value::String(text)) => Ok(text),
        _ => Err(Flaw::at(
            member,
            format!("`{}` must be a string", member.key.as_deref().unwrap_or_default()),
        )),
    }
}

fn unknown_verb(op: &Part, verb: &str) -> Flaw {
    let help = match closest(verb, VERBS) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => format!("the operations are `{}`", VERBS.join("`, `")),
    };
    Flaw::at(op, format!("there is no operation `{}`", excerpt(verb))).with_help(help)
}
