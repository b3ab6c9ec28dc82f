//! The flag that names JSON Schemas, for `check`.

use std::path::PathBuf;

use sdcl_hir::Options;
pub(crate) use sdcl_schema::Checker;

use crate::output::Failure;

#[derive(Debug, clap::Args)]
pub(crate) struct SchemaFlag {
    /// Check values against this JSON Schema, in place of the one that `#:schema` names; with GLOB,
    /// which may be given many times, check just the files that match and name no local schema
    #[arg(long, value_name = "[GLOB=]FILE")]
    schema: Vec<PathBuf>,
}

impl SchemaFlag {
    pub(crate) fn checker(&self, options: &Options) -> Result<Checker, Failure> {
        let (mut for_all, mut by_name) = (Vec::new(), Vec::new());
        for argument in &self.schema {
            if argument.is_file() {
                for_all.push(argument);
                continue;
            }
            if argument.to_string_lossy().contains("://") {
                let message =
                    "`--schema` takes a local file, since the network is never used; save a copy";
                return Err(Failure::usage(message));
            }
            match argument.to_str().and_then(|it| it.split_once('=')) {
                Some(("", _) | (_, "")) => {
                    let argument = argument.display();
                    return Err(Failure::usage(format!(
                        "`--schema {argument}` is neither FILE nor GLOB=FILE"
                    )));
                }
                Some(parts) => by_name.push(parts),
                None => for_all.push(argument),
            }
        }
        let mut checker = match for_all[..] {
            [] => Checker::new(),
            [path] => Checker::with_schema(path, options)?,
            _ => {
                return Err(Failure::usage(
                    "only one `--schema` can be for all files; write `--schema 'GLOB=FILE'`",
                ));
            }
        };
        by_name
            .into_iter()
            .try_for_each(|(pattern, path)| checker.associate(pattern, path, options))?;
        Ok(checker)
    }
}
