//! The file that an edit is for, and the way from reading it to delivering the result.

use std::io::ErrorKind::NotFound;
use std::path::{Path, PathBuf};

use sdcl_edit::markdown::{self, NoSdcl};
use sdcl_edit::{Document, Edit, FileEdit};
use sdcl_hir::{ErrorKind, Mode, Options, Source};
use sdcl_ide::folders::may_hold_sdcl;

use crate::flags::ReachFlags;
use crate::output::{Failure, diff};
use crate::{input, language, output, rewrite};

#[derive(Debug, clap::Args)]
pub(super) struct Target {
    /// The file to edit in place, or `-` to read standard input and print the result
    file: PathBuf,
}

#[derive(Debug, clap::Args)]
pub(super) struct EditFlags {
    /// Print the change as a diff instead of writing it
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    reach: ReachFlags,
}

impl EditFlags {
    pub(super) fn options(&self) -> Result<Options, Failure> {
        // An edit leaves faults of layout be, so it has no need to tell of them.
        Ok(self.reach.options()?.mode(Mode::Lenient))
    }
}

#[derive(Debug, clap::Args)]
pub(super) struct WorkspaceFlag {
    /// Also look for references in the .sdcl files and Markdown front matter under DIR [default:
    /// only in FILE]
    #[arg(long, value_name = "DIR")]
    workspace: Option<PathBuf>,
}

impl WorkspaceFlag {
    pub(super) fn scope(&self) -> Scope<'_> {
        self.workspace.as_deref().map_or(Scope::File, Scope::Workspace)
    }
}

/// Which files an edit may write besides changing FILE.
#[derive(Clone, Copy)]
pub(super) enum Scope<'s> {
    File,
    /// FILE, or its front matter, is created if it is missing.
    NewFile,
    Workspace(&'s Path),
}

impl Target {
    /// For a command that changes nothing.
    pub(super) fn read(&self, verb: &str, flags: &EditFlags) -> Result<Document, Failure> {
        let options = self.options(verb, flags)?;
        Ok(Document::new(input::read(&self.file, &options)?, &options)?)
    }

    fn options(&self, verb: &str, flags: &EditFlags) -> Result<Options, Failure> {
        language::require_sdcl(&self.file, verb)?;
        flags.options()
    }

    pub(super) fn make(
        &self,
        verb: &str,
        flags: &EditFlags,
        scope: Scope<'_>,
        edit: Edit,
    ) -> Result<Edited, Failure> {
        self.edit(verb, flags, scope, |_| Ok(vec![edit.clone()]))
    }

    /// Makes the edits that `edit` chooses for the document.
    pub(super) fn edit(
        &self,
        verb: &str,
        flags: &EditFlags,
        scope: Scope<'_>,
        edit: impl Fn(&Document) -> Result<Vec<Edit>, Failure>,
    ) -> Result<Edited, Failure> {
        let (options, is_filter) = (self.options(verb, flags)?, input::is_stream(&self.file));
        let scope = match scope {
            Scope::Workspace(_) if is_filter => {
                return Err(Failure::usage(
                    "`--workspace` needs FILE to be a file on disk, so that other \
                     files can refer to it",
                ));
            }
            Scope::NewFile if is_filter => Scope::File,
            scope => scope,
        };
        let plan = || {
            let (edits, before) = self.plan(&options, scope, &edit).map_err(|failure| {
                let may_create = verb == "set" && matches!(scope, Scope::File);
                if may_create { suggest_creating(failure) } else { failure }
            })?;
            let has_changed = !edits.iter().all(FileEdit::is_empty);
            Ok((edits, Edited { before, has_changed }))
        };
        if !flags.diff && !is_filter {
            return rewrite::in_place(plan);
        }
        let (edits, edited) = plan()?;
        match flags.diff {
            true => diff::print(&edits.iter().map(diff::unified).collect::<String>())?,
            false => output::print(
                edits.first().map_or_else(|| edited.before.to_string(), FileEdit::new_text),
            )?,
        }
        Ok(edited)
    }

    fn plan(
        &self,
        options: &Options,
        scope: Scope<'_>,
        edit: impl Fn(&Document) -> Result<Vec<Edit>, Failure>,
    ) -> Result<(Vec<FileEdit>, Document), Failure> {
        if let Scope::NewFile = scope {
            let before = Document::open_or_create(&self.file, options)?;
            let mut after = before.clone();
            after.apply_all(&edit(&before)?)?;
            return Ok((vec![after.unsaved()?], before));
        }
        let source = input::read(&self.file, options)?;
        // Prose has syntax errors in every line, and they would hide the cause.
        if let Some(no_sdcl) = NoSdcl::of(&source) {
            return Err(no_sdcl.refusal(&source).into());
        }
        let doc = Document::new(source, options)?;
        let others = match scope {
            Scope::Workspace(folder) => read_workspace(folder, options)?,
            _ => Vec::new(),
        };
        let edits = doc.plan_all_in_workspace(&edit(&doc)?, &others)?;
        // A syntax error may hide a reference, so no file that has one is rewritten by halves.
        for other in edits.iter().map(FileEdit::source).filter(|it| !it.is_same_file(doc.source()))
        {
            Document::new(other.clone(), options)?;
        }
        Ok((edits, doc))
    }
}

/// What came of an edit.
pub(super) struct Edited {
    pub(super) before: Document,
    pub(super) has_changed: bool,
}

fn suggest_creating(failure: Failure) -> Failure {
    match failure {
        Failure::Library(error) if error.io_error().is_some_and(|it| it.kind() == NotFound) => {
            error.with_help("to create the file, add `--create`").into()
        }
        other => other,
    }
}

fn read_workspace(folder: &Path, options: &Options) -> Result<Vec<Source>, Failure> {
    if !folder.is_dir() {
        return Err(Failure::usage(format!(
            "the workspace `{}` is not a folder",
            folder.display()
        )));
    }
    let mut sources = Vec::new();
    for file in input::expand(&[folder.into()], may_hold_sdcl) {
        let file = file?;
        match Source::open(&file, options) {
            Ok(source) => sources.extend(Some(source).filter(markdown::holds_sdcl)),
            // Most Markdown has no SDCL in it, so one in an old encoding must not stop every rename.
            Err(error) if error.kind() == ErrorKind::Document && markdown::is_markdown(&file) => {
                output::note(&format!("skipped `{}`: {}", file.display(), error.message()));
            }
            Err(error) => return Err(error.into()),
        }
    }
    Ok(sources)
}
