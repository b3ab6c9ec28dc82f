//! `sdcl merge`

use std::path::PathBuf;

use sdcl_diff::{Merged, Merger};
use sdcl_edit::{Encoding, write_bytes};
use sdcl_hir::{Error, ErrorKind, Language, Options, Result, Sdcl, Source};

use crate::flags::LimitFlags;
use crate::output::{Failure, Outcome, Status};
use crate::{formats, input, output};

/// Do a three-way merge of two changed versions of a file
///
/// The merge takes references into account. The result is evaluated before it is accepted, and
/// anything ambiguous is reported as a conflict.
///
/// Exit status: 0 for a clean merge, 1 if there are conflicts, 2 on any error.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl merge base.sdcl ours.sdcl theirs.sdcl
  sdcl merge --git %O %A %B --marker-size %L --name %P    (as git's merge driver)")]
pub(crate) struct Merge {
    /// The common ancestor of the two versions
    base: PathBuf,
    /// Our version
    ours: PathBuf,
    /// Their version
    theirs: PathBuf,
    /// Write the result to OURS instead of standard output, for use as a git merge driver
    #[arg(long)]
    git: bool,
    /// If both sides add items at the same position in a list, keep both instead of reporting a
    /// conflict
    #[arg(long)]
    union_lists: bool,
    /// The length of conflict markers
    #[arg(long, value_name = "N", default_value_t = 7, value_parser = clap::value_parser!(u16).range(1..=1000))]
    marker_size: u16,
    /// The file's real name, used in messages and to detect its type [default: OURS]
    #[arg(long, allow_hyphen_values = true)]
    name: Option<PathBuf>,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Merge {
    pub(crate) fn run(self) -> Outcome {
        Ok(self.merge().unwrap_or_else(Failure::report_as_trouble))
    }

    fn merge(&self) -> Outcome {
        if self.git && input::is_stream(&self.ours) {
            return Err(Failure::usage("`--git` writes to OURS, which must be a file"));
        }
        let options = self.limits.options();
        let read = |path| input::read_bytes(path, options.file_size_limit());
        let [base, ours, theirs] = [read(&self.base)?, read(&self.ours)?, read(&self.theirs)?];
        let (bytes, merged) = match () {
            _ if base == theirs || ours == theirs => (ours, None),
            _ if base == ours => (theirs, None),
            _ => self
                .merge_changed([&base, &ours, &theirs], &options)
                .map(|(bytes, it)| (bytes, Some(it)))?,
        };
        match self.git {
            true => write_bytes(&self.ours, &bytes)?,
            false => output::print_bytes(&bytes)?,
        }
        let Some(merged) = merged else { return Ok(Status::Success) };
        if merged.is_by_lines() {
            output::note(&format!(
                "`{}` was merged line by line, because at least one of the three \
                 versions is not valid SDCL",
                self.name()
            ));
        }
        for conflict in merged.conflicts() {
            output::conflict(&format!(
                "{}:{}: {}",
                self.name(),
                conflict.line(),
                conflict.message()
            ));
        }
        Ok(if merged.is_clean() { Status::Success } else { Status::Fault })
    }

    fn name(&self) -> String {
        self.name.as_ref().unwrap_or(&self.ours).display().to_string()
    }

    fn merge_changed(&self, files: [&[u8]; 3], options: &Options) -> Result<(Vec<u8>, Merged)> {
        let merger =
            Merger::new().union_lists(self.union_lists).marker_size(self.marker_size.into());
        let sources = files.map(|it| Source::from_reader(self.name(), it, options));
        let [Ok(base), Ok(ours), Ok(theirs)] = &sources else {
            if files.iter().any(|it| it.contains(&0)) {
                return Err(Error::new(
                    ErrorKind::Io,
                    format!("can't merge `{}`: it is not a text file", self.name()),
                ));
            }
            // A file in a legacy code page keeps its bytes, each as one character.
            let [base, ours, theirs] =
                files.map(|it| String::from_iter(it.iter().copied().map(char::from)));
            let merged = merger.merge_lines(&base, &ours, &theirs);
            return Ok((merged.text().chars().map(|it| it as u8).collect(), merged));
        };
        let merged = match formats::name_of(self.name().as_ref()) {
            Some(format) if format != Sdcl.name() => {
                merger.merge_lines(base.text(), ours.text(), theirs.text())
            }
            _ => merger.merge(base, ours, theirs, options)?,
        };
        let [old, of_ours, of_theirs] = files.map(Encoding::of);
        let encoding = if of_ours == old { of_theirs } else { of_ours };
        Ok((encoding.encode(merged.text()), merged))
    }
}
