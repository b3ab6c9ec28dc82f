//! The commands that edit a file, from `set` to `inline`.

mod target;
mod value;

use sdcl_edit::{Document, Edit};
use sdcl_hir::KeyPath;

use self::target::{EditFlags, Scope, Target, WorkspaceFlag};
use self::value::ValueArgs;
use crate::output::{self, Failure, Outcome, Status};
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
        let path = key_path(&self.path)?;
        let scope = if self.create { Scope::NewFile } else { Scope::File };
        let edited = self.target.edit("set", &self.flags, scope, |doc| {
            let mut edit = self.value.edit(doc, &path, &path, Edit::set, Edit::set_raw)?;
            if let Some(key) = &self.before {
                edit = edit.before(key);
            }
            if let Some(key) = &self.after {
                edit = edit.after(key);
            }
            if let Some(comment) = &self.comment {
                edit = edit.with_comment(comment);
            }
            Ok(edit)
        })?;
        if !self.value.warn_of_text_over(&edited.before, &path) {
            self.value.note_other_reading();
        }
        Ok(Status::Success)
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
    /// Give the item this comment
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, value_parser = usage::comment)]
    comment: Option<String>,
    #[command(flatten)]
    flags: EditFlags,
}

impl Append {
    pub(crate) fn run(self) -> Outcome {
        let path = key_path(&self.path)?;
        self.target.edit("append", &self.flags, Scope::File, |doc| {
            let last = path.clone().index(-1);
            let mut edit = self.value.edit(doc, &path, &last, Edit::append, Edit::append_raw)?;
            if let Some(comment) = &self.comment {
                edit = edit.with_comment(comment);
            }
            Ok(edit)
        })?;
        self.value.note_other_reading();
        Ok(Status::Success)
    }
}

/// Remove an entry, an item or a merge, with its own comments
///
/// It is refused if a reference needs the key. References in other files count only with
/// `--workspace`.
#[derive(Debug, clap::Args)]
pub(crate) struct Remove {
    #[command(flatten)]
    target: Target,
    /// The key or item, such as `db.host` or `servers[0]`
    path: String,
    /// Remove the merge of SOURCE, such as `defaults`, from the section at PATH
    #[arg(long, value_name = "SOURCE")]
    merge: Option<String>,
    /// Leave its comments
    #[arg(long)]
    keep_comments: bool,
    /// Remove it even if a reference needs it
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    workspace: WorkspaceFlag,
    #[command(flatten)]
    flags: EditFlags,
}

impl Remove {
    pub(crate) fn run(self) -> Outcome {
        let edit = match (key_path(&self.path)?, self.merge) {
            (section, Some(source)) => Edit::remove_merge(section, source),
            (path, None) => Edit::remove(path),
        };
        let edit = edit.keep_comments(self.keep_comments).force(self.force);
        self.target.edit("remove", &self.flags, self.workspace.scope(), |_| Ok(edit.clone()))?;
        Ok(Status::Success)
    }
}

/// Rename a key, and rewrite the references to it
///
/// Keys that override it, or that it overrides, are renamed with it. References in other files are
/// rewritten only with `--workspace`.
#[derive(Debug, clap::Args)]
pub(crate) struct Rename {
    #[command(flatten)]
    target: Target,
    /// The key, such as `db.host`
    path: String,
    /// Its new name: one key, not a path
    new_key: String,
    #[command(flatten)]
    workspace: WorkspaceFlag,
    #[command(flatten)]
    flags: EditFlags,
}

impl Rename {
    pub(crate) fn run(self) -> Outcome {
        let path = key_path(&self.path)?;
        self.target.edit("rename", &self.flags, self.workspace.scope(), |doc| {
            match self.key_in_new_path(doc, &path) {
                Some(key) => Err(Failure::usage(format!(
                    "NEW_KEY is one key, not a path: write `{key}` instead of `{}`",
                    self.new_key
                ))),
                None => Ok(Edit::rename(path.clone(), &self.new_key)),
            }
        })?;
        Ok(Status::Success)
    }

    /// `server`, if the command is `rename FILE db.host db.server`.
    fn key_in_new_path(&self, doc: &Document, path: &KeyPath) -> Option<&str> {
        let mut resolver = doc.resolver();
        let lookup = resolver.lookup(resolver.root(), path).filter(|it| it.rest().is_root())?;
        let section = self.path.strip_suffix(lookup.steps().last()?.key()?)?;
        self.new_key.strip_prefix(section).filter(|_| section.ends_with('.'))
    }
}

/// Move an entry into another section, and rewrite the references to it
///
/// It may go up into a section that its own merges, or down the other way. References in other files
/// are rewritten only with `--workspace`.
#[derive(Debug, clap::Args)]
pub(crate) struct Move {
    #[command(flatten)]
    target: Target,
    /// The key, such as `db.host`
    path: String,
    /// The section to move it into, which is created if it is missing; `.` is the root
    section: String,
    #[command(flatten)]
    workspace: WorkspaceFlag,
    #[command(flatten)]
    flags: EditFlags,
}

impl Move {
    pub(crate) fn run(self) -> Outcome {
        let edit = Edit::move_into(key_path(&self.path)?, key_path(&self.section)?);
        self.target.edit("move", &self.flags, self.workspace.scope(), |_| Ok(edit.clone()))?;
        Ok(Status::Success)
    }
}

/// Order a section's keys
///
/// Keys are ordered by code point, within each group of lines and never across a merge.
#[derive(Debug, clap::Args)]
pub(crate) struct Sort {
    #[command(flatten)]
    target: Target,
    /// The section; `.` is the root
    #[arg(default_value = ".")]
    path: String,
    /// Also sort every section inside it
    #[arg(long)]
    recursive: bool,
    #[command(flatten)]
    flags: EditFlags,
}

impl Sort {
    pub(crate) fn run(self) -> Outcome {
        let path = key_path(&self.path)?;
        let edit = Edit::sort(path.clone()).recursive(self.recursive);
        let edited = self.target.edit("sort", &self.flags, Scope::File, |_| Ok(edit.clone()))?;
        if !edited.has_changed && self.has_keys_out_of_order(&edited.before, &path) {
            output::note(
                "nothing changed: blank lines divide the keys into groups, and each group is in \
                 order; remove the blank lines to sort across them",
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

/// Print, set or clear the comment of an entry or an item
#[derive(Debug, clap::Args)]
pub(crate) struct Comment {
    #[command(flatten)]
    target: Target,
    /// The key or item, such as `db.host` or `servers[0]`
    path: String,
    /// The new comment, or '' to clear it [default: print it]
    #[arg(allow_hyphen_values = true, value_parser = usage::text)]
    text: Option<String>,
    #[command(flatten)]
    flags: EditFlags,
}

impl Comment {
    pub(crate) fn run(self) -> Outcome {
        let path = key_path(&self.path)?;
        if let Some(text) = &self.text {
            let edit = Edit::set_comment(path, text);
            self.target.edit("comment", &self.flags, Scope::File, |_| Ok(edit.clone()))?;
            return Ok(Status::Success);
        }
        let comment = self.target.read("comment", &self.flags)?.comment(path)?;
        output::print(comment.map_or(String::new(), |text| text + "\n"))?;
        Ok(Status::Success)
    }
}

/// Replace a reference, an inherited key or a merge with a copy of what it gives
#[derive(Debug, clap::Args)]
pub(crate) struct Inline {
    #[command(flatten)]
    target: Target,
    /// The key or item, such as `db.host` or `servers[0]`
    path: String,
    /// Write out the merge of SOURCE, such as `defaults`, in the section at PATH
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
        self.target.edit("inline", &self.flags, Scope::File, |_| Ok(edit.clone()))?;
        Ok(Status::Success)
    }
}
