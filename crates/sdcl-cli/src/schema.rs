//! The flag that names JSON Schemas, for `check`.

use std::path::PathBuf;

use sdcl_hir::Options;
pub(crate) use sdcl_schema::Checker;

use crate::output::Failure;

#[derive(Debug, clap::Args)]
pub(crate) struct SchemaFlag {
    /// Validate against this JSON Schema, instead of the one in a file's `#:schema` comment
    ///
    /// With `GLOB=`, the schema applies only to files that match GLOB and name no local schema
    /// themselves. That form can be repeated.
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
                let message = "`--schema` needs a local file, because sdcl never uses the \
                     network; download the schema first";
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
                    "only one `--schema` can apply to all files; write the others as \
                     `--schema 'GLOB=FILE'`",
                ));
            }
        };
        by_name
            .into_iter()
            .try_for_each(|(pattern, path)| checker.associate(pattern, path, options))?;
        Ok(checker)
    }
}
