//! Generates each language's syntax kinds and typed AST from its grammar file.

mod ast;
mod kinds;
mod model;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use self::model::Model;
use crate::project_root;

/// Where a language's grammar is, and where its generated code goes.
struct Language {
    grammar: &'static str,
    kinds: &'static str,
    ast: &'static str,
    /// The crate from which the typed AST imports the kinds and the tree types.
    syntax_crate: &'static str,
}

const LANGUAGES: &[Language] = &[
    Language {
        grammar: "crates/sdcl-syntax/sdcl.ungram",
        kinds: "crates/sdcl-syntax/src/kind/generated.rs",
        ast: "crates/sdcl-hir/src/ast/generated.rs",
        syntax_crate: "sdcl_syntax",
    },
    Language {
        grammar: "crates/sdcl-scc/scc.ungram",
        kinds: "crates/sdcl-scc/src/kind/generated.rs",
        ast: "crates/sdcl-scc/src/ast/generated.rs",
        syntax_crate: "crate",
    },
    Language {
        grammar: "crates/sdcl-suzu/suzu.ungram",
        kinds: "crates/sdcl-suzu/src/kind/generated.rs",
        ast: "crates/sdcl-suzu/src/ast/generated.rs",
        syntax_crate: "crate",
    },
];

pub(crate) fn run() -> Result<()> {
    for (path, code) in generate()? {
        fs::write(&path, code).with_context(|| format!("can't write {}", path.display()))?;
    }
    Ok(())
}

fn generate() -> Result<Vec<(PathBuf, String)>> {
    let mut files = Vec::new();
    for language in LANGUAGES {
        let grammar = fs::read_to_string(project_root().join(language.grammar))?;
        let model = Model::read(&grammar).context(language.grammar)?;
        let header = format!(
            "//! Generated from `{}` by `cargo xtask codegen`. Do not edit.\n\n",
            language.grammar
        );
        for (path, code) in [
            (language.kinds, kinds::generate(&model)),
            (language.ast, ast::generate(&model, language.syntax_crate)),
        ] {
            files.push((project_root().join(path), rustfmt(&(header.clone() + &code))?));
        }
    }
    Ok(files)
}

fn rustfmt(code: &str) -> Result<String> {
    let mut child = Command::new("rustfmt")
        .args(["--edition", "2024"])
        .current_dir(project_root())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .context("can't run rustfmt; `rustup component add rustfmt` installs it")?;
    child.stdin.take().context("rustfmt has no input")?.write_all(code.as_bytes())?;
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "rustfmt rejected the generated code");
    Ok(String::from_utf8(output.stdout)?)
}

#[test]
fn generated_code_is_fresh() {
    for (path, code) in generate().unwrap() {
        let committed = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert!(committed == code, "{} is stale: run `cargo xtask codegen`", path.display());
    }
}
