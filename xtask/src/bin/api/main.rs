//! Lists the public API of each library in `api/`, or with `--check` compares it with the listings.
//! Either way it fails if something that was released is gone or has changed.
//!
//! It is a program of its own so that the other tasks build without its dependencies.

mod entry;
mod listing;
mod paths;
mod promises;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use similar::TextDiff;

/// rustdoc's JSON is unstable, and so are the paths in it, so one release makes the listings.
const RUST: &str = env!("CARGO_PKG_RUST_VERSION");

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let check = args == ["--check"];
    ensure!(check || args.is_empty(), "usage: cargo xtask api [--check]");

    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    // `RUSTC_BOOTSTRAP` would outdate much of an ordinary build.
    let target = root.join("target/api");
    write_json(&root, &target)?;

    let mut diffs = String::new();
    for folder in fs::read_dir(root.join("crates"))? {
        let folder = folder?;
        // The command's listing is that of its `--help`, which its tests write.
        if folder.path().join("src/main.rs").exists() {
            continue;
        }
        let name = folder.file_name().to_string_lossy().into_owned();
        let krate = name.replace('-', "_");
        let new = listing::of(&krate, &target.join(format!("doc/{krate}.json")))?;
        let file = format!("api/{name}.txt");
        if check {
            let old = fs::read_to_string(root.join(&file)).unwrap_or_default();
            let diff = TextDiff::from_lines(&old, &new);
            diffs += &diff.unified_diff().context_radius(0).header(&file, &file).to_string();
        } else {
            fs::write(root.join(file), new)?;
        }
    }
    ensure!(
        diffs.is_empty(),
        "the public API has changed; if you mean that, run `cargo xtask api`\n\n{diffs}"
    );
    promises::check(&root.join("api"))
}

fn write_json(root: &Path, target: &Path) -> Result<()> {
    let mut cargo = cargo()?;
    cargo.args(["doc", "--quiet", "--workspace", "--lib", "--all-features", "--no-deps"]);
    cargo.current_dir(root).arg("--target-dir").arg(target);
    cargo
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTDOCFLAGS", "-Zunstable-options --output-format=json");
    let status = cargo.status().with_context(|| format!("this needs Rust {RUST}, or rustup"))?;
    ensure!(status.success(), "{cargo:?} failed");
    Ok(())
}

fn cargo() -> Result<Command> {
    let version = Command::new(env!("CARGO")).arg("--version").output()?.stdout;
    if version.starts_with(format!("cargo {RUST}.").as_bytes()) {
        return Ok(Command::new(env!("CARGO")));
    }
    let mut rustup = Command::new("rustup");
    rustup.args(["run", "--install", &format!("{RUST}.0"), "cargo"]);
    Ok(rustup)
}
