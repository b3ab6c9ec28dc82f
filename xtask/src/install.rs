//! Installs and uses the crates outside the checkout, as a new user would.
//!
//! The install from git takes the last commit; the packages take the files as they are. All builds
//! are debug builds with the checkout's lock file and target folder, so they reuse its dependencies.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::command::{self, copy, succeed};

pub(crate) fn run() -> Result<()> {
    let root = crate::project_root();
    let scratch = tempfile::tempdir()?;
    let user = User {
        readme: fs::read_to_string(root.join("README.md")).context("can't read README.md")?,
        home: scratch.path().into(),
        root,
    };
    user.install_from_git()?;
    user.unpack_packages()?;
    user.install_from_packages()?;
    user.depend_on_the_library()
}

struct User {
    root: PathBuf,
    readme: String,
    /// A folder outside the checkout.
    home: PathBuf,
}

impl User {
    fn cargo(&self, folder: &Path, args: &[&str]) -> Command {
        let mut cargo = command::cargo(folder);
        cargo.args(args).env("CARGO_PROFILE_DEV_DEBUG", "false");
        cargo.env("CARGO_INCREMENTAL", "0");
        cargo
    }

    fn install_from_git(&self) -> Result<()> {
        let url = format!("file://{}", self.root.display());
        let args = ["install", "--debug", "--locked", "--root", "from-git", "--git", &url];
        succeed(self.cargo(&self.home, &args).arg("sdcl-cli"))?;
        self.try_readme(&self.home.join("from-git"))
    }

    /// Makes the unpacked packages stand in for the registry's, in all of `home`.
    fn unpack_packages(&self) -> Result<()> {
        let archives = self.home.join("archives");
        // What follows builds every package from its archive, so Cargo need not.
        let mut cargo = self.cargo(&self.root, &["package", "--allow-dirty", "--no-verify"]);
        cargo.args([
            "--workspace",
            "--exclude=xtask",
            "--exclude=sdcl-bindings",
            "--exclude=sdcl-python",
        ]);
        succeed(cargo.arg("--target-dir").arg(&archives))?;

        let mut config = String::from("[patch.crates-io]\n");
        for archive in fs::read_dir(archives.join("package"))? {
            let archive = archive?.path();
            let file = archive.file_name().unwrap_or_default().to_string_lossy();
            let Some((name, _)) = file.strip_suffix(".crate").and_then(|it| it.rsplit_once('-'))
            else {
                continue;
            };
            let folder = self.home.join(name);
            fs::create_dir(&folder)?;
            let mut tar = Command::new("tar");
            succeed(
                tar.current_dir(&folder).arg("-xzf").arg(&archive).arg("--strip-components=1"),
            )?;
            for file in ["LICENSE", "README.md"] {
                let packaged = fs::read(folder.join(file)).ok();
                ensure!(packaged == Some(fs::read(self.root.join(file))?), "{name} lacks {file}");
            }
            writeln!(config, "{name}.path = \"{name}\"")?;
        }
        fs::create_dir(self.home.join(".cargo"))?;
        Ok(fs::write(self.home.join(".cargo/config.toml"), config)?)
    }

    fn install_from_packages(&self) -> Result<()> {
        // This turns its lock file to the unpacked packages, and keeps every other version.
        succeed(&mut self.cargo(&self.home.join("sdcl-cli"), &["update", "--workspace"]))?;
        let args = ["install", "--debug", "--locked", "--root", "from-packages", "--path"];
        succeed(self.cargo(&self.home, &args).arg("sdcl-cli"))?;
        self.try_readme(&self.home.join("from-packages"))
    }

    /// Makes a new crate whose doctests are the README's Rust blocks.
    fn depend_on_the_library(&self) -> Result<()> {
        ensure!(self.readme.contains("```rust"), "README.md has no Rust example");
        let folder = self.home.join("newcomer");
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("README.md"), &self.readme)?;
        fs::write(folder.join("src/lib.rs"), "#![doc = include_str!(\"../README.md\")]\n")?;
        let manifest = "[package]\nname = \"newcomer\"\nedition = \"2024\"\n\n[dependencies]\n\
                        sdcl = \"*\"\nserde = { version = \"1\", features = [\"derive\"] }\n";
        fs::write(folder.join("Cargo.toml"), manifest)?;
        copy(&self.root.join("Cargo.lock"), &folder.join("Cargo.lock"))?;
        succeed(&mut self.cargo(&folder, &["test", "--doc"]))?;
        let features =
            "sdcl/config,sdcl/convert,sdcl/diff,sdcl/figment,sdcl/query,sdcl/scc,sdcl/suzu";
        succeed(&mut self.cargo(&folder, &["build", "--features", features]))
    }

    /// Runs the README's console blocks with the `sdcl` that is installed under `prefix`.
    fn try_readme(&self, prefix: &Path) -> Result<()> {
        copy(&self.root.join("test_data"), &prefix.join("test_data"))?;
        let blocks =
            self.readme.split("```console").skip(1).filter_map(|it| it.split("```").next());
        let mut has_run = false;
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let printed = match shlex::split(line).unwrap_or_default().as_slice() {
                [cat, file] if cat == "cat" => {
                    if !prefix.join(file).exists() {
                        fs::write(prefix.join(file), format!("{}\n", shown.trim_end()))?;
                    }
                    fs::read(prefix.join(file))?
                }
                [sdcl, args @ ..] if sdcl == "sdcl" => {
                    has_run = true;
                    let mut sdcl = Command::new(prefix.join("bin/sdcl"));
                    let output = sdcl.current_dir(prefix).args(args).output()?;
                    [output.stdout, output.stderr].concat()
                }
                _ => bail!("README.md has `{line}`, which is neither `sdcl` nor `cat`"),
            };
            let printed = String::from_utf8_lossy(&printed);
            ensure!(printed.trim_end() == shown.trim_end(), "`{line}` printed:\n{printed}");
        }
        ensure!(has_run, "README.md has no console block that runs `sdcl`");
        Ok(())
    }
}
