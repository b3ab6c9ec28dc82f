//! `sdcl explain`

use std::fmt::Write;
use std::path::PathBuf;

use sdcl_hir::toolkit::Json;
use sdcl_hir::{Hir, Hop, HopKind, Loaded, Resolver, printable};
use sdcl_syntax::excerpt;
use unicode_width::UnicodeWidthStr;

use crate::flags::ReadFlags;
use crate::output::{Outcome, Status};
use crate::{input, language, output, usage};

/// Show a value and where it came from
///
/// Lists each reference, merge line and override that leads to the value. Environment variables are
/// shown by name, and are never read.
#[derive(Debug, clap::Args)]
pub(crate) struct Explain {
    /// The file, or `-` for standard input
    file: PathBuf,
    /// The value's path, such as `db.host` or `servers[0]."app.name"`
    path: String,
    #[command(flatten)]
    read: ReadFlags,
}

impl Explain {
    pub(crate) fn run(self) -> Outcome {
        language::require_sdcl(&self.file, "explain")?;
        let (path, options) = (usage::key_path(&self.path)?, self.read.options()?);
        let mut resolver = Resolver::new(Hir::new(&input::read(&self.file, &options)?), &options);
        let node = resolver.find(&path)?;
        output::warn(Loaded::new(resolver.check(node).then_some(()), resolver.report())?);
        let hops = resolver.explain(&path)?;
        let path = printable(&path.to_string()).into_owned();
        let mut text = String::new();
        let rows: Vec<_> = hops.iter().map(|&hop| row(&resolver, hop)).collect();
        let width = rows.iter().map(|(place, ..)| place.width()).max().unwrap_or(0);
        for (place, what, written) in rows {
            let padding = " ".repeat(width - place.width());
            _ = writeln!(text, "  {place}{padding}  {what:10}  {written}");
        }
        match hops.last() {
            Some(hop) if hop.kind() == HopKind::Variable => {
                output::print(format_args!("{path} comes from the environment\n{text}"))?
            }
            _ => {
                output::print(format_args!("{path} = {:#}\n{text}", Json::checked(resolver, node)))?
            }
        }
        Ok(Status::Success)
    }
}

/// Where a hop is, what it does, and its text.
fn row(resolver: &Resolver, hop: Hop) -> (String, &'static str, String) {
    let node = resolver.node(hop.node());
    let (source, range) = (node.source(), node.range());
    let position = source.position(range.start());
    let what = match hop.kind() {
        HopKind::Reference => "reference",
        HopKind::Merge => "merge",
        HopKind::Insertion => "insertion",
        HopKind::Overridden => "overridden",
        HopKind::Variable => "variable",
        _ => "written",
    };
    let place = format!("{}:{}:{}", printable(source.name()), position.line, position.column);
    (place, what, printable(&excerpt(&source.text()[range]).replace('\t', " ")).into_owned())
}
