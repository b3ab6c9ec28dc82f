//! Builds all that a user installs into `target/dist`.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::command::{cargo, copy, npm, npm_script, output_of, path_with, succeed};
use crate::{javascript, project_root, target_folder};

const PARTS: [&str; 5] = ["command", "wheel", "npm", "extension", "playground"];
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// With no names of parts, it empties the folder and builds them all.
pub(crate) fn run(names: &[String]) -> Result<()> {
    if let Some(name) = names.iter().find(|it| !PARTS.contains(&it.as_str())) {
        bail!("there is no part `{name}`; the parts are {}", PARTS.join(", "));
    }
    let is_wanted = |part: &str| names.is_empty() || names.iter().any(|it| it == part);
    let dist = target_folder().join("dist");
    if names.is_empty() {
        remove(&dist)?;
    }
    fs::create_dir_all(&dist)?;

    if is_wanted("command") {
        command(&dist)?;
    }
    if is_wanted("wheel") {
        wheel(&dist)?;
    }
    if is_wanted("extension") {
        extension(&dist)?;
    }
    if is_wanted("npm") || is_wanted("playground") {
        let package = javascript::build_package()?;
        if is_wanted("npm") {
            succeed(npm(&package).args(["pack", "--silent", "--pack-destination"]).arg(&dist))?;
        }
    }
    if is_wanted("playground") {
        let page = javascript::build_playground()?.join("dist");
        remove(&dist.join("playground"))?;
        copy(&page, &dist.join("playground"))?;
    }
    list(&dist)
}

/// Builds the command, and returns its path.
fn build_command() -> Result<PathBuf> {
    succeed(cargo(&project_root()).args(["build", "--release", "--locked", "--package=sdcl-cli"]))?;
    Ok(target_folder().join(format!("release/sdcl{EXE_SUFFIX}")))
}

fn command(dist: &Path) -> Result<()> {
    let root = project_root();
    let host = output_of(Command::new("rustc").arg("--print=host-tuple"))?;
    let (name, binary) = (format!("sdcl-{VERSION}-{host}"), format!("sdcl{EXE_SUFFIX}"));
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path().join(&name);
    fs::create_dir(&folder)?;
    copy(&build_command()?, &folder.join(&binary))?;
    for file in ["CHANGELOG.md", "LICENSE", "README.md", "docs"] {
        copy(&root.join(file), &folder.join(file))?;
    }
    let archive = dist.join(format!("{name}.{}", if cfg!(windows) { "zip" } else { "tar.gz" }));
    succeed(Command::new("tar").current_dir(&scratch).arg("-caf").arg(archive).arg(name))
}

/// The extension holds the command, so it is packed for this platform alone.
fn extension(dist: &Path) -> Result<()> {
    let (folder, platform) = (project_root().join("editors/vscode"), extension_platform()?);
    let server = folder.join("server");
    remove(&server)?;
    fs::create_dir(&server)?;
    copy(&build_command()?, &server.join(format!("sdcl{EXE_SUFFIX}")))?;
    npm_script(&folder, "build")?;
    let packed = dist.join(format!("sdcl-{VERSION}-{platform}.vsix"));
    succeed(npm(&folder).args(["run", "package", "--", "--target", &platform, "--out"]).arg(packed))
}

/// VS Code's name for this platform.
fn extension_platform() -> Result<String> {
    let system = match OS {
        "linux" if cfg!(target_env = "musl") => "alpine",
        "linux" => "linux",
        "macos" => "darwin",
        "windows" => "win32",
        _ => bail!("VS Code has no extensions for the system `{OS}`"),
    };
    let processor = match ARCH {
        "x86_64" => "x64",
        "aarch64" => "arm64",
        "arm" => "armhf",
        _ => bail!("VS Code has no extensions for the processor `{ARCH}`"),
    };
    Ok(format!("{system}-{processor}"))
}

fn wheel(dist: &Path) -> Result<()> {
    let folder = project_root().join("bindings/python");
    let venv = target_folder().join("python-tools/venv");
    let programs = venv.join(if cfg!(windows) { "Scripts" } else { "bin" });
    if !programs.join(format!("pip{EXE_SUFFIX}")).exists() {
        let usual = if cfg!(windows) { "python" } else { "python3" };
        let python = std::env::var_os("PYTHON").unwrap_or(usual.into());
        succeed(Command::new(python).args(["-m", "venv"]).arg(&venv))?;
    }
    let mut pip = Command::new(programs.join("pip"));
    pip.current_dir(&folder).args(["install", "--quiet", "--disable-pip-version-check"]);
    succeed(pip.args(["--constraint=requirements-dev.txt", "maturin"]))?;

    let mut maturin = Command::new(programs.join("maturin"));
    maturin
        .current_dir(folder)
        .env("PATH", path_with(&programs)?)
        .env("CARGO_TARGET_DIR", target_folder());
    succeed(maturin.args(["build", "--release", "--locked", "--out"]).arg(dist))
}

fn remove(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("can't remove {}", folder.display()))?;
    }
    Ok(())
}

#[expect(clippy::print_stdout, reason = "it is the task's result")]
fn list(dist: &Path) -> Result<()> {
    let mut paths = fs::read_dir(dist)?.map(|it| Ok(it?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    paths.iter().for_each(|it| println!("{}", it.display()));
    Ok(())
}
