//! The flags that say how a document is read.

use std::path::PathBuf;

use sdcl_edit::Query;
use sdcl_hir::{Mode, Options};

use crate::output::Failure;

/// Which diagnostics are errors.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadFlags {
    /// Accept only what the SDCL specification allows
    #[arg(long, conflicts_with = "lenient")]
    strict: bool,
    /// Report layout errors, such as wrong indentation, as warnings
    #[arg(long)]
    lenient: bool,
    /// Treat warnings as errors
    #[arg(long)]
    deny_warnings: bool,
    /// Forbid references to environment variables
    #[arg(long)]
    no_env: bool,
    #[command(flatten)]
    reach: ReachFlags,
}

/// What a document may reach, and how large it may get.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReachFlags {
    /// Forbid references to files outside DIR
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    #[command(flatten)]
    limits: LimitFlags,
}

/// How large a document may get.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct LimitFlags {
    #[command(flatten)]
    size: SizeFlag,
    /// The maximum number of values that evaluation may add, for example by expanding references
    /// [default: 10000000]
    #[arg(long, value_name = "N", hide_short_help = true)]
    max_added_values: Option<u64>,
    /// The maximum amount of text that evaluation may add, for example by expanding references
    /// [default: 256M]
    #[arg(long, value_name = "BYTES", value_parser = bytes, hide_short_help = true)]
    max_added_text: Option<u64>,
}

#[derive(Debug, clap::Args)]
pub(crate) struct SizeFlag {
    /// The maximum size of a file to read, such as 500K, 200M or 1G [default: 128M]
    #[arg(long, value_name = "BYTES", value_parser = bytes, hide_short_help = true)]
    max_file_size: Option<u64>,
}

#[derive(Debug, clap::Args)]
pub(crate) struct StepsFlag {
    /// The maximum number of steps that a query may take [default: 20000000]
    #[arg(long, value_name = "N", hide_short_help = true)]
    max_steps: Option<u64>,
}

impl ReadFlags {
    pub(crate) fn options(&self) -> Result<Options, Failure> {
        let mode = match (self.strict, self.lenient) {
            (true, _) => Mode::Strict,
            (_, true) => Mode::Lenient,
            _ => Mode::Standard,
        };
        Ok(self
            .reach
            .options()?
            .mode(mode)
            .deny_warnings(self.deny_warnings)
            .allow_env(!self.no_env))
    }

    /// The same, but faults of layout are errors only if `--strict` asks for that.
    pub(crate) fn lenient_options(&self) -> Result<Options, Failure> {
        Ok(self.options()?.mode(if self.strict { Mode::Strict } else { Mode::Lenient }))
    }
}

impl ReachFlags {
    pub(crate) fn options(&self) -> Result<Options, Failure> {
        let mut options = self.limits.options().allow_files(true).allow_env(true);
        if let Some(root) = &self.root {
            if !root.is_dir() {
                return Err(Failure::usage(format!(
                    "the root `{}` is not a folder",
                    root.display()
                )));
            }
            options = options.root(root);
        }
        Ok(options)
    }
}

impl LimitFlags {
    pub(crate) fn options(&self) -> Options {
        let mut options = self.size.options();
        if let Some(most) = self.max_added_values {
            options = options.max_added_values(most);
        }
        if let Some(most) = self.max_added_text {
            options = options.max_added_text(most);
        }
        options
    }
}

impl SizeFlag {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::new();
        if let Some(most) = self.max_file_size {
            options = options.max_file_size(most);
        }
        options
    }
}

impl StepsFlag {
    pub(crate) fn query(&self, text: &str) -> sdcl_hir::Result<Query> {
        let query: Query = text.parse()?;
        Ok(if let Some(most) = self.max_steps { query.max_steps(most) } else { query })
    }
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let units = [(['K', 'k'], 1 << 10), (['M', 'm'], 1 << 20), (['G', 'g'], 1 << 30)];
    let with_unit =
        units.iter().find_map(|&(suffix, unit)| Some((text.strip_suffix(suffix)?, unit)));
    let (digits, unit) = with_unit.unwrap_or((text, 1));
    let count = digits.parse::<u64>().ok().and_then(|count| count.checked_mul(unit));
    count.ok_or("expected a number of bytes, optionally followed by K, M or G (KiB, MiB or GiB)")
}
