//! Runs other programs.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

pub(crate) fn succeed(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| cant_run(command))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

pub(crate) fn output_of(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output().with_context(|| cant_run(command))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

fn cant_run(command: &Command) -> String {
    format!("can't run `{}`; is it installed?", command.get_program().display())
}

/// The PATH, with `folder` first.
pub(crate) fn path_with(folder: &Path) -> Result<OsString> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    Ok(std::env::join_paths([folder.into()].into_iter().chain(std::env::split_paths(&path)))?)
}

/// Cargo in `folder`. Every workspace of the project builds into one target folder.
pub(crate) fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", crate::target_folder());
    cargo
}

pub(crate) fn npm(folder: &Path) -> Command {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.current_dir(folder);
    npm
}

/// Installs what the lock file of `folder` names, and runs one of its scripts.
pub(crate) fn npm_script(folder: &Path, script: &str) -> Result<()> {
    succeed(npm(folder).args(["ci", "--ignore-scripts"]))?;
    succeed(npm(folder).args(["run", script]))
}

/// Copies a file, or a folder with all that is in it.
pub(crate) fn copy(from: &Path, to: &Path) -> Result<()> {
    if !from.is_dir() {
        return fs::copy(from, to)
            .map(drop)
            .with_context(|| format!("can't copy {}", from.display()));
    }
    fs::create_dir_all(to)?;
    fs::read_dir(from)?.try_for_each(|entry| {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))
    })
}
