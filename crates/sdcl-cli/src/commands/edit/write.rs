//! The commands that write a VALUE: `set`, `append` and `insert`.

use sdcl_edit::Edit;
use sdcl_hir::{KeyPath, Segment};
use sdcl_syntax::excerpt;

use super::place::QueryFlags;
use super::target::{EditFlags, Scope, Target};
use super::value::ValueArgs;
use crate::output::{Failure, Outcome, Status};
use crate::usage::{self, key_path};

/// Set the value of a key or a list item
///
/// A missing key is added, along with any missing parent sections. An inherited key is overridden
/// at PATH, and the section it came from is not changed. When you set a whole section or list, only
/// the parts that differ are rewritten.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl set app.sdcl db.port 5433
  sdcl set app.sdcl ports --json '[80, 443]'
  sdcl set app.sdcl proxy.host --raw '(db.host)'")]
pub(crate) struct Set {
    #[command(flatten)]
    target: Target,
    /// The path of the key or list item, such as `db.host` or `servers[0]."app.name"`
    path: String,
    #[command(flatten)]
    value: ValueArgs,
    /// More paths and values to set. If one fails, nothing is changed
    #[arg(value_name = "PATH VALUE", allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["before", "after", "value_file"])]
    more: Vec<String>,
    #[command(flatten)]
    query: QueryFlags,
    /// Set the value only if the key or item does not exist yet
    #[arg(long)]
    if_missing: bool,
    /// Put the entry before this key of the same section
    #[arg(long, value_name = "KEY", conflicts_with = "after")]
    before: Option<String>,
    /// Put the entry after this key of the same section
    #[arg(long, value_name = "KEY")]
    after: Option<String>,
    /// Also set its comment
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, value_parser = usage::comment)]
    comment: Option<String>,
    /// Create FILE if it does not exist, or add front matter to a Markdown file that has none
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
                "the PATH `{}` has no VALUE; put quotes around a VALUE that contains spaces",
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

/// Add an item to the end of a list
#[derive(Debug, clap::Args)]
pub(crate) struct Append {
    #[command(flatten)]
    target: Target,
    /// The path of the list, which is created if it is missing
    path: String,
    #[command(flatten)]
    value: ValueArgs,
    #[command(flatten)]
    query: QueryFlags,
    /// Do nothing if the list already contains the value
    #[arg(long)]
    unique: bool,
    /// Add this comment to the item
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

/// Insert an item into a list at a given position
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  sdcl insert app.sdcl 'ports[0]' 8080")]
pub(crate) struct Insert {
    #[command(flatten)]
    target: Target,
    /// The position of the new item, such as `servers[1]`. An index equal to the list's length
    /// appends
    path: String,
    #[command(flatten)]
    value: ValueArgs,
    /// Add this comment to the item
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
                "`insert` needs the path of a list item, such as `servers[0]`; to add \
                 a key, use `set`",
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
