//! The file that an edit is for, and the way from reading it to delivering the result.

use std::path::{Path, PathBuf};

use sdcl_edit::{Document, Edit, FileEdit};
use sdcl_hir::{Mode, Options, Source};

use crate::flags::ReachFlags;
use crate::output::{Failure, Outcome, Status, diff};
use crate::{input, language, output, rewrite};

#[derive(Debug, clap::Args)]
pub(super) struct Target {
    /// The file to edit in place, or `-` to filter standard input
    file: PathBuf,
}

#[derive(Debug, clap::Args)]
pub(super) struct EditFlags {
    /// Write nothing; show the change
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    reach: ReachFlags,
}

#[derive(Debug, clap::Args)]
pub(super) struct WorkspaceFlag {
    /// Find references in all the .sdcl files of DIR [default: only in FILE]
    #[arg(long, value_name = "DIR")]
    workspace: Option<PathBuf>,
}

impl WorkspaceFlag {
    pub(super) fn folder(&self) -> Option<&Path> {
        self.workspace.as_deref()
    }
}

impl Target {
    pub(super) fn open(&self, verb: &str, flags: &EditFlags) -> Result<Document, Failure> {
        language::require_sdcl(&self.file, verb)?;
        // An edit leaves faults of layout be, so it has no need to tell of them.
        let options = flags.reach.options()?.mode(Mode::Lenient);
        Ok(Document::new(input::read(&self.file, &options)?, &options)?)
    }

    pub(super) fn edit(
        &self,
        verb: &str,
        flags: &EditFlags,
        workspace: Option<&Path>,
        edit: impl Fn(&Document) -> Result<Edit, Failure>,
    ) -> Outcome {
        let is_filter = input::is_stream(&self.file);
        if is_filter && workspace.is_some() {
            return Err(Failure::usage("`--workspace` needs a FILE that other files can refer to"));
        }
        let plan = || -> Result<(Vec<FileEdit>, Document), Failure> {
            let doc = self.open(verb, flags)?;
            let others =
                workspace.map_or(Ok(Vec::new()), |folder| read_workspace(folder, doc.options()))?;
            let edits = doc.plan_in_workspace(&edit(&doc)?, &others)?;
            // A syntax error may hide a reference, so no file that has one is rewritten by halves.
            for other in
                edits.iter().map(FileEdit::source).filter(|it| !it.is_same_file(doc.source()))
            {
                Document::new(other.clone(), doc.options())?;
            }
            Ok((edits, doc))
        };
        if flags.diff {
            diff::print(&plan()?.0.iter().map(diff::unified).collect::<String>())?;
        } else if is_filter {
            let (edits, doc) = plan()?;
            output::print(edits.first().map_or_else(|| doc.to_string(), FileEdit::new_text))?;
        } else {
            rewrite::in_place(plan)?;
        }
        Ok(Status::Success)
    }
}

fn read_workspace(folder: &Path, options: &Options) -> Result<Vec<Source>, Failure> {
    if !folder.is_dir() {
        return Err(Failure::usage(format!(
            "the workspace `{}` is not a folder",
            folder.display()
        )));
    }
    let files = input::expand(&[folder.into()], language::is_sdcl);
    Ok(files.into_iter().map(|file| Source::open(file?, options)).collect::<Result<_, _>>()?)
}
