//! The commands that edit a file, from `set` to `patch`.

mod patch;
mod place;
mod target;
mod value;
mod write;

use sdcl_edit::{Document, Edit};
use sdcl_hir::KeyPath;

pub(crate) use self::patch::Patch;
use self::place::{Place, QueryFlags};
use self::target::{EditFlags, Scope, Target, WorkspaceFlag};
pub(crate) use self::write::{Append, Insert, Set};
use crate::output::{self, Failure, Outcome, Status};
use crate::usage::{self, key_path};

/// Remove an entry, a list item or a merge line, with its comments
///
/// The edit is refused if it would break a reference. References in other files are checked only
/// with `--workspace`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl remove app.sdcl db.port
  sdcl remove app.sdcl production --merge defaults")]
pub(crate) struct Remove {
    #[command(flatten)]
    target: Target,
    /// The path of the key or list item, such as `db.host` or `servers[0]`
    path: String,
    #[command(flatten)]
    query: QueryFlags,
    /// Remove the merge line `(SOURCE)` from the section at PATH, instead of the section itself
    #[arg(long, value_name = "SOURCE", conflicts_with = "query")]
    merge: Option<String>,
    /// Keep the comments of what is removed
    #[arg(long)]
    keep_comments: bool,
    /// Remove it even if that breaks a reference
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    workspace: WorkspaceFlag,
    #[command(flatten)]
    flags: EditFlags,
}

impl Remove {
    pub(crate) fn run(self) -> Outcome {
        let edit = self.query.place(&self.path)?.edit(|path| match self.merge {
            Some(source) => Edit::remove_merge(path, source),
            None => Edit::remove(path),
        });
        let edit = edit.keep_comments(self.keep_comments).force(self.force);
        self.target.make("remove", &self.flags, self.workspace.scope(), edit)?;
        Ok(Status::Success)
    }
}

/// Rename a key and update the references to it
///
/// Keys that override it, or that it overrides, are renamed too. References in other files are
/// updated only with `--workspace`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl rename app.sdcl db.host hostname
  sdcl rename app.sdcl db database --workspace .")]
pub(crate) struct Rename {
    #[command(flatten)]
    target: Target,
    /// The path of the key, such as `db.host`
    path: String,
    /// The new name: a single key, not a path
    new_key: String,
    #[command(flatten)]
    query: QueryFlags,
    #[command(flatten)]
    workspace: WorkspaceFlag,
    #[command(flatten)]
    flags: EditFlags,
}

impl Rename {
    pub(crate) fn run(self) -> Outcome {
        let place = self.query.place(&self.path)?;
        self.target.edit("rename", &self.flags, self.workspace.scope(), |doc| {
            match self.key_in_new_path(doc, &place) {
                Some(key) => Err(Failure::usage(format!(
                    "NEW_KEY is one key, not a path: write `{key}` instead of `{}`",
                    self.new_key
                ))),
                None => Ok(vec![place.edit(|path| Edit::rename(path, &self.new_key))]),
            }
        })?;
        Ok(Status::Success)
    }

    /// `server`, if the command is `rename FILE db.host db.server`.
    fn key_in_new_path(&self, doc: &Document, place: &Place) -> Option<&str> {
        let Place::Path(path) = place else { return None };
        let mut resolver = doc.resolver();
        let lookup = resolver.lookup(resolver.root(), path).filter(|it| it.rest().is_root())?;
        let section = self.path.strip_suffix(lookup.steps().last()?.key()?)?;
        self.new_key.strip_prefix(section).filter(|_| section.ends_with('.'))
    }
}

/// Move an entry into another section and update the references to it
///
/// An entry can also move into a section that its own section merges, such as shared defaults, or
/// the other way round. References in other files are updated only with `--workspace`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  sdcl move app.sdcl timeout db")]
pub(crate) struct Move {
    #[command(flatten)]
    target: Target,
    /// The path of the key, such as `db.host`
    path: String,
    /// The destination section, which is created if it is missing. Use `.` for the top level
    section: String,
    #[command(flatten)]
    workspace: WorkspaceFlag,
    #[command(flatten)]
    flags: EditFlags,
}

impl Move {
    pub(crate) fn run(self) -> Outcome {
        let edit = Edit::move_into(key_path(&self.path)?, key_path(&self.section)?);
        self.target.make("move", &self.flags, self.workspace.scope(), edit)?;
        Ok(Status::Success)
    }
}

/// Sort a section's keys or a list's items
///
/// Keys are sorted by Unicode code point, and never move across a blank line or a merge line. List
/// items are sorted by value: numbers numerically, and strings by code point. Comments move with
/// their entries and items.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl sort app.sdcl --recursive
  sdcl sort app.sdcl servers --by name")]
pub(crate) struct Sort {
    #[command(flatten)]
    target: Target,
    /// The path of the section or list. Use `.` for the top level
    #[arg(default_value = ".")]
    path: String,
    #[command(flatten)]
    query: QueryFlags,
    /// Sort a list of sections by the value of this key
    #[arg(long, value_name = "KEY")]
    by: Option<String>,
    /// Also sort the keys of all nested sections. Lists keep their order
    #[arg(long)]
    recursive: bool,
    #[command(flatten)]
    flags: EditFlags,
}

impl Sort {
    pub(crate) fn run(self) -> Outcome {
        let place = self.query.place(&self.path)?;
        let mut edit = place.edit(Edit::sort).recursive(self.recursive);
        if let Some(key) = &self.by {
            edit = edit.by(key);
        }
        let edited = self.target.make("sort", &self.flags, Scope::File, edit)?;
        if let Place::Path(path) = &place
            && !edited.has_changed
            && self.has_keys_out_of_order(&edited.before, path)
        {
            output::note(
                "nothing changed: blank lines divide the keys into groups, and each \
                 group is already sorted; remove the blank lines to sort across \
                 groups",
            );
        }
        Ok(Status::Success)
    }

    /// Whether an entry stands right before one with a smaller key.
    fn has_keys_out_of_order(&self, doc: &Document, path: &KeyPath) -> bool {
        let mut resolver = doc.resolver();
        let Ok(section) = resolver.find(path) else { return false };
        let blocks =
            resolver.node(section).descendants().take(if self.recursive { usize::MAX } else { 1 });
        let mut pairs = blocks.flat_map(|it| it.children().zip(it.children().skip(1)));
        pairs.any(|(a, b)| a.key().zip(b.key()).is_some_and(|(a, b)| a > b))
    }
}

/// Print, set or remove the comment of an entry or a list item
#[derive(Debug, clap::Args)]
pub(crate) struct Comment {
    #[command(flatten)]
    target: Target,
    /// The path of the key or list item, such as `db.host` or `servers[0]`
    path: String,
    /// The new comment, or '' to remove the comment. Omit it to print the current comment
    #[arg(allow_hyphen_values = true, value_parser = usage::text)]
    text: Option<String>,
    #[command(flatten)]
    query: QueryFlags,
    #[command(flatten)]
    flags: EditFlags,
}

impl Comment {
    pub(crate) fn run(self) -> Outcome {
        let place = self.query.place(&self.path)?;
        if let Some(text) = &self.text {
            let edit = place.edit(|path| Edit::set_comment(path, text));
            self.target.make("comment", &self.flags, Scope::File, edit)?;
            return Ok(Status::Success);
        }
        let Place::Path(path) = place else {
            return Err(Failure::usage(
                "`comment --query` needs TEXT; `sdcl query --paths` lists the matches",
            ));
        };
        let comment = self.target.read("comment", &self.flags)?.comment(path)?;
        output::print(comment.map_or(String::new(), |text| text + "\n"))?;
        Ok(Status::Success)
    }
}

/// Replace a reference, an inherited key or a merge line with a copy of its value
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl inline app.sdcl proxy.timeout
  sdcl inline app.sdcl production --merge defaults")]
pub(crate) struct Inline {
    #[command(flatten)]
    target: Target,
    /// The path of the key or list item, such as `db.host` or `servers[0]`
    path: String,
    /// Replace the merge line `(SOURCE)` in the section at PATH with the entries that it adds
    #[arg(long, value_name = "SOURCE")]
    merge: Option<String>,
    #[command(flatten)]
    flags: EditFlags,
}

impl Inline {
    pub(crate) fn run(self) -> Outcome {
        let edit = match (key_path(&self.path)?, self.merge) {
            (section, Some(source)) => Edit::inline_merge(section, source),
            (path, None) => Edit::inline(path),
        };
        self.target.make("inline", &self.flags, Scope::File, edit)?;
        Ok(Status::Success)
    }
}
