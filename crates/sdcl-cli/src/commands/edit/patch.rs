//! `sdcl patch`

use std::path::{Path, PathBuf};

use sdcl_edit::Edit;
use sdcl_hir::Options;

use super::target::{EditFlags, Scope, Target};
use crate::data::DataFlags;
use crate::output::{Failure, Outcome, Status};
use crate::{input, language};

/// Apply JSON Patches or overlays to a file
///
/// A patch that is a list is a JSON Patch (RFC 6902). A patch that is a section, in any format, is
/// an overlay (RFC 7396): sections are merged recursively, null removes a key, and any other value
/// replaces the old one. An overlay's comments are copied too.
///
/// If any patch fails, the file is not changed. `--from`, `--keep-tags`, `--documents` and `--wrap`
/// apply to the patches, not to FILE.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl patch app.sdcl production.yaml
  sdcl patch app.sdcl changes.json --diff")]
pub(crate) struct Patch {
    #[command(flatten)]
    target: Target,
    /// The patch files, applied in order, or `-` for standard input
    #[arg(value_name = "PATCH", required = true)]
    patches: Vec<PathBuf>,
    /// Merge an overlay's lists of sections item by item, pairing items by the value of this key
    #[arg(long, value_name = "KEY")]
    match_by: Option<String>,
    #[command(flatten)]
    data: DataFlags,
    #[command(flatten)]
    flags: EditFlags,
}

impl Patch {
    pub(crate) fn run(self) -> Outcome {
        let (options, mut edits) = (self.flags.options()?, Vec::new());
        for file in &self.patches {
            let mut patch = self.read(file, &options)?;
            if let Some(key) = &self.match_by {
                patch = patch.match_by(key);
            }
            edits.push(Edit::patch(patch));
        }
        self.target.edit("patch", &self.flags, Scope::File, |_| Ok(edits.clone()))?;
        Ok(Status::Success)
    }

    fn read(&self, file: &Path, options: &Options) -> Result<sdcl_edit::Patch, Failure> {
        let source = input::read(file, options)?;
        let Some(name) = self.data.other_language(file) else {
            return Ok(self
                .data
                .read(file, &source, |it, format| it.read_patch(&source, format, options))?);
        };
        // What a variable holds is never written.
        let value = self.data.evaluate(
            &*language::named(name)?,
            &source,
            &options.clone().allow_env(false),
        )?;
        Ok(sdcl_edit::Patch::from_value(&value)?)
    }
}
