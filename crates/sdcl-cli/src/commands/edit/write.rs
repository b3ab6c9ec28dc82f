//! The commands that write a VALUE: `set`, `append` and `insert`.

use sdcl_edit::Edit;
use sdcl_hir::{KeyPath, Segment};
use sdcl_syntax::excerpt;

use super::place::QueryFlags;
use super::target::{EditFlags, Scope, Target};
use super::value::ValueArgs;
use crate::output::{Failure, Outcome, Status};
use crate::usage::{self, key_path};

/// Give a key or an item a value
///
/// A missing key is added, with any sections on its way. An inherited one is overridden, and what
/// it is inherited from stays as it is. Of a section or a list only the difference is written.
#[derive(Debug, clap::Args)]
pub(crate) struct Set {
    #[command(flatten)]
    target: Target,
    /// The key or item, such as `db.host` or `servers[0]."app.name"`
    path: String,
    #[command(flatten)]
    value: ValueArgs,
    /// Further paths, each with its value. All are set, or none
    #[arg(value_name = "PATH VALUE", allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["before", "after", "value_file"])]
    more: Vec<String>,
    #[command(flatten)]
    query: QueryFlags,
    /// Change nothing where the key or the item is there
    #[arg(long)]
    if_missing: bool,
    /// Put the entry before this sibling
    #[arg(long, value_name = "KEY", conflicts_with = "after")]
    before: Option<String>,
    /// Put the entry after this sibling
    #[arg(long, value_name = "KEY")]
    after: Option<String>,
    /// Give it this comment
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, value_parser = usage::comment)]
    comment: Option<String>,
    /// Create FILE if it is missing, or the front matter of a Markdown file that has none
    #[arg(long)]
    create: bool,
    #[command(flatten)]
    flags: EditFlags,
}

impl Set {
    pub(crate) fn run(self) -> Outcome {
        let options = self.flags.options()?;
        let (pairs, odd) = self.more.as_chunks();
        if let [path] = odd {
            return Err(Failure::usage(format!(
                "the PATH `{}` has no VALUE; a VALUE with blanks in it needs quotes",
                excerpt(path)
            )));
        }
        let mut settings = vec![(self.query.place(&self.path)?, self.value.read(&options)?)];
        for [path, text] in pairs {
            settings.push((self.query.place(path)?, self.value.of_text(text, &options)?));
        }
        let edits =
            settings.iter().map(|(place, value)| self.refine(place.edit(|it| value.set(it))));
        let edits = Vec::from_iter(edits);
        let scope = if self.create { Scope::NewFile } else { Scope::File };
        let edited = self.target.edit("set", &self.flags, scope, |_| Ok(edits.clone()))?;
        for (place, value) in &settings {
            if self.if_missing || !value.warn_of_text_over(&edited.before, place) {
                value.note_other_reading();
            }
        }
        Ok(Status::Success)
    }

    fn refine(&self, edit: Edit) -> Edit {
        let mut edit = with_comment(edit, self.comment.as_deref()).if_missing(self.if_missing);
        if let Some(key) = &self.before {
            edit = edit.before(key);
        }
        if let Some(key) = &self.after {
            edit = edit.after(key);
        }
        edit
    }
}

/// Add a last item to a list
#[derive(Debug, clap::Args)]
pub(crate) struct Append {
    #[command(flatten)]
    target: Target,
    /// The list, which is created if it is missing
    path: String,
    #[command(flatten)]
    value: ValueArgs,
    #[command(flatten)]
    query: QueryFlags,
    /// Change nothing where the list has that item
    #[arg(long)]
    unique: bool,
    /// Give the item this comment
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, value_parser = usage::comment)]
    comment: Option<String>,
    #[command(flatten)]
    flags: EditFlags,
}

impl Append {
    pub(crate) fn run(self) -> Outcome {
        let place = self.query.place(&self.path)?;
        let value = self.value.read(&self.flags.options()?)?;
        let edit = with_comment(place.edit(|it| value.append(it)), self.comment.as_deref());
        self.target.make("append", &self.flags, Scope::File, edit.unique(self.unique))?;
        value.note_other_reading();
        Ok(Status::Success)
    }
}

/// Add an item before another of a list
#[derive(Debug, clap::Args)]
pub(crate) struct Insert {
    #[command(flatten)]
    target: Target,
    /// The item that is to follow it, such as `servers[1]`; the list's length adds a last one
    path: String,
    #[command(flatten)]
    value: ValueArgs,
    /// Give the item this comment
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, value_parser = usage::comment)]
    comment: Option<String>,
    #[command(flatten)]
    flags: EditFlags,
}

impl Insert {
    pub(crate) fn run(self) -> Outcome {
        let path = key_path(&self.path)?;
        let [list @ .., Segment::Index(next)] = path.segments() else {
            return Err(Failure::usage(
                "`insert` needs the path of an item, such as `servers[0]`; `set` adds a key",
            ));
        };
        // The library takes the index that the new item is to have.
        let index = if *next < 0 { next.saturating_sub(1) } else { *next };
        let value = self.value.read(&self.flags.options()?)?;
        let edit = value.insert(KeyPath::from_iter(list.iter().cloned()).index(index));
        self.target.edit("insert", &self.flags, Scope::File, |doc| {
            if *next < 0 {
                doc.resolver().find(&path)?;
            }
            Ok(vec![with_comment(edit.clone(), self.comment.as_deref())])
        })?;
        value.note_other_reading();
        Ok(Status::Success)
    }
}

fn with_comment(edit: Edit, comment: Option<&str>) -> Edit {
    if let Some(text) = comment { edit.with_comment(text) } else { edit }
}
