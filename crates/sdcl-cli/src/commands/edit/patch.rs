//! `sdcl patch`

use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use sdcl_convert::{Format, read_patch};
use sdcl_edit::Edit;
use sdcl_hir::{KeyPath, Options};

use super::target::{EditFlags, Scope, Target};
use crate::output::{Failure, Outcome, Status};
use crate::{formats, input, language, output};

/// Apply JSON Patches and overlays, all or nothing
///
/// A list is a JSON Patch (RFC 6902). A section, in any format, is an overlay (RFC 7396): sections
/// merge at every depth, null removes, and all else replaces. An overlay's comments come along.
#[derive(Debug, clap::Args)]
pub(crate) struct Patch {
    #[command(flatten)]
    target: Target,
    /// The patches, in their order; `-` is standard input
    #[arg(value_name = "PATCH", required = true)]
    patches: Vec<PathBuf>,
    /// Merge an overlay's lists of sections item by item, by the value of this key
    #[arg(long, value_name = "KEY")]
    match_by: Option<String>,
    /// The format of the patches [default: by each one's name, or else SDCL or JSON]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(formats::sources()))]
    from: Option<String>,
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
        let read = |format| read_patch(&source, format, options);
        Ok(match self.from.as_deref().or(formats::name_of(file)) {
            None => output::warn(formats::read_unnamed(&source, read)?),
            Some(name) if let Some(format) = Format::from_name(name) => output::warn(read(format)?),
            Some(name) => {
                // What a variable holds is never written.
                let options = options.clone().allow_env(false);
                let value = language::named(name)?.get(&source, &KeyPath::root(), &options)?;
                sdcl_edit::Patch::from_value(&output::warn(value))?
            }
        })
    }
}
