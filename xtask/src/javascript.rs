//! Builds the JavaScript package and the playground, and serves the playground.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::command::{cargo, npm, npm_script, output_of, path_with, succeed};
use crate::{project_root, target_folder};

const TRIPLE: &str = "wasm32-unknown-unknown";

/// The name of each build of the WebAssembly, and its features.
const BUILDS: [(&str, &str); 3] = [("reader", ""), ("sdcl", "main"), ("ide", "ide")];

/// Returns the package's folder, in which it writes `dist`.
pub(crate) fn build_package() -> Result<PathBuf> {
    let folder = project_root().join("bindings/js");
    succeed(npm(&folder).arg("--version")).context("this needs Node.js 20.19 or later")?;
    let toolchain = toolchain(&folder)?;
    let built = target_folder().join(TRIPLE).join("wasm/sdcl_js.wasm");
    fs::create_dir_all(folder.join("generated"))?;
    for (name, features) in BUILDS {
        let mut build = cargo(&folder);
        if let Some(programs) = &toolchain {
            // That compiler has a linker of its own.
            build.env("RUSTC", programs.join("rustc")).env("PATH", path_with(programs)?);
        }
        build.args(["build", "--locked", "--profile=wasm", "--target", TRIPLE]);
        succeed(build.args(["--features", features]))?;
        let mut bindgen = cargo(&folder);
        bindgen.args(["run", "--locked", "--package=bindgen"]);
        succeed(bindgen.arg(&built).arg(Path::new("generated").join(name)))?;
    }
    npm_script(&folder, "build")?;
    Ok(folder)
}

/// Returns the playground's folder, in which it writes `dist`. The package must be built.
pub(crate) fn build_playground() -> Result<PathBuf> {
    let folder = project_root().join("playground");
    npm_script(&folder, "build")?;
    Ok(folder)
}

/// `args` go to `vite preview`.
pub(crate) fn serve_playground(args: &[String]) -> Result<()> {
    build_package()?;
    succeed(npm(&build_playground()?).args(["run", "serve", "--"]).args(args))
}

/// Gets the standard library for WebAssembly. Returns its compiler's folder, unless the usual one has it.
fn toolchain(folder: &Path) -> Result<Option<PathBuf>> {
    let mut rustc = Command::new("rustc");
    rustc.current_dir(folder).args(["--print=target-libdir", "--target", TRIPLE]);
    if Path::new(&output_of(&mut rustc)?).exists() {
        return Ok(None);
    }
    let prefix = target_folder().join("wasm-tools");
    if !prefix.join("bin/rustc").exists() {
        if succeed(Command::new("rustup").args(["target", "add", TRIPLE])).is_ok() {
            return Ok(None);
        }
        let mut create = Command::new("micromamba");
        create
            .args(["create", "--yes", "--quiet", "--channel=conda-forge", "--prefix"])
            .arg(&prefix);
        succeed(create.arg("rust=1.96").arg(format!("rust-std-{TRIPLE}=1.96"))).with_context(
            || format!("neither rustup nor micromamba could add the target {TRIPLE}"),
        )?;
    }
    Ok(Some(prefix.join("bin")))
}
