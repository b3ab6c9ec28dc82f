//! `sdcl merge`

use std::path::PathBuf;

use sdcl_diff::{Merged, Merger};
use sdcl_edit::{Encoding, write_bytes};
use sdcl_hir::{Error, ErrorKind, Language, Options, Result, Sdcl, Source};

use crate::flags::LimitFlags;
use crate::output::{Failure, Outcome, Status};
use crate::{formats, input, output};

/// Merge two changed copies of a file, with regard to its references
///
/// A clean result has been evaluated, and in any doubt there is a conflict. The status is 0 if it is
/// clean, 1 with conflicts, and 2 for any trouble.
///
/// As git's merge driver: sdcl merge --git %O %A %B --marker-size %L --name %P
#[derive(Debug, clap::Args)]
pub(crate) struct Merge {
    /// The file that both sides started from
    base: PathBuf,
    /// Our copy
    ours: PathBuf,
    /// Their copy
    theirs: PathBuf,
    /// Write the result to OURS, and not to standard output
    #[arg(long)]
    git: bool,
    /// Where both sides add items at one place of a list, take both
    #[arg(long)]
    union_lists: bool,
    /// How many characters a conflict marker has
    #[arg(long, value_name = "N", default_value_t = 7, value_parser = clap::value_parser!(u16).range(1..=1000))]
    marker_size: u16,
    /// The file's real name, for messages and to tell its kind [default: OURS]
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
                "`{}` is merged by lines, since not all three versions are sound SDCL",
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
