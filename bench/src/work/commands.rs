//! Whole commands on a file: ours, and `yq` on the same data as YAML.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use sdcl_convert::{Format, Options, Source};
use serde_json::Value as Json;

use super::Job;
use crate::input::Input;

/// About a fifth of the services have more.
const MOST_REPLICAS: u64 = 40;

/// A program, and a file of the nested shape for it.
pub(crate) struct Setup {
    program: PathBuf,
    is_ours: bool,
    format: Format,
    file: PathBuf,
    text: String,
}

impl Setup {
    pub(crate) fn ours(input: &Input, format: Format, folder: &Path) -> Result<Setup> {
        Setup::new(built_command()?, true, input, format, folder)
    }

    /// `None` if the `yq` on the PATH is missing, or is the wrapper of `jq` that has the same name.
    pub(crate) fn yq(input: &Input, folder: &Path) -> Result<Option<(Setup, String)>> {
        let Ok(output) = Command::new("yq").arg("--version").output() else { return Ok(None) };
        let banner = String::from_utf8(output.stdout)?;
        let version = banner.split_whitespace().last().filter(|_| banner.contains("mikefarah"));
        let setup = Setup::new("yq".into(), false, input, Format::Yaml, folder)?;
        Ok(version.map(|it| (setup, it.to_owned())))
    }

    fn new(
        program: PathBuf,
        is_ours: bool,
        input: &Input,
        format: Format,
        folder: &Path,
    ) -> Result<Setup> {
        let converted =
            sdcl_convert::convert(&Source::new(&input.text), Format::Sdcl, format, &Options::new());
        let file =
            folder.join(format!("{}.{}", if is_ours { "ours" } else { "peer" }, format.name()));
        Ok(Setup { program, is_ours, format, file, text: converted?.into_value().into_text() })
    }

    /// Writes the file anew, runs the program, and gives what that prints.
    fn run(&self, before_file: &[&str], after_file: &[&str]) -> Result<String> {
        fs::write(&self.file, &self.text)?;
        let output = Command::new(&self.program)
            .args(before_file)
            .arg(&self.file)
            .args(after_file)
            .output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Prints the images of the services with many replicas.
    pub(crate) fn query<'s>(&'s self, input: &'s Input) -> Job<'s> {
        let ours = format!("$.services[?@.replicas > {MOST_REPLICAS}].image");
        let theirs = format!(".services[] | select(.replicas > {MOST_REPLICAS}) | .image");
        Job::new(
            move || {
                if self.is_ours {
                    self.run(&["query"], &[&ours])
                } else {
                    self.run(&[&theirs], &[])
                }
            },
            move |printed| {
                let mut value = input.value().clone();
                let images =
                    large_services(&mut value)?.map(|it| it["image"].as_str().map(String::from));
                ensure!(
                    images.eq(printed.lines().map(|it| Some(it.into()))),
                    "other images are printed"
                );
                Ok(())
            },
        )
    }

    /// Gives those services fewer replicas, in place.
    pub(crate) fn edit<'s>(&'s self, input: &'s Input) -> Job<'s> {
        let ours = format!("$.services[?@.replicas > {MOST_REPLICAS}].replicas");
        let theirs = format!("(.services[] | select(.replicas > {MOST_REPLICAS}) | .replicas) = 1");
        Job::new(
            move || match self.is_ours {
                true => self.run(&["set"], &["--query", &ours, "1"]),
                false => self.run(&["-i", &theirs], &[]),
            },
            move |_| {
                let mut expected = input.value().clone();
                large_services(&mut expected)?.for_each(|it| it["replicas"] = 1.into());
                let source = Source::open(&self.file, &Options::new())?;
                let value =
                    sdcl_convert::evaluate(&source, self.format, &Options::new())?.into_value();
                ensure!(
                    serde_json::from_str::<Json>(&value.to_string())? == expected,
                    "the file has another value"
                );
                Ok(())
            },
        )
    }
}

/// Builds the command as a user would install it.
pub(crate) fn built_command() -> Result<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "-p", "sdcl-cli", "--target-dir", "target"]);
    ensure!(cargo.current_dir(&root).status()?.success(), "the command does not build");
    Ok(root.join("target/release/sdcl"))
}

fn large_services(root: &mut Json) -> Result<impl Iterator<Item = &mut Json>> {
    let services = root["services"].as_object_mut().context("there are no services")?;
    Ok(services.values_mut().filter(|it| it["replicas"].as_u64() > Some(MOST_REPLICAS)))
}
