//! Writes `NAME.wasm` and its glue, `NAME.js`, for a module that Cargo has built.

use std::fs;

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [built, name] = &args[..] else { bail!("usage: bindgen BUILT.wasm NAME") };
    let mut output = Bindgen::new()
        .input_path(built)
        .no_modules(true)?
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate_output()?;
    // The glue holds one instance for good. In a function, it makes as many as are needed. The
    // parameter hides the page from it, in which it would look for its own script.
    let glue = format!(
        "export function createGlue(document) {{\n{}\nreturn wasm_bindgen;\n}}\n",
        output.js()
    );
    fs::write(format!("{name}.js"), glue)?;
    Ok(fs::write(format!("{name}.wasm"), output.wasm_mut().emit_wasm())?)
}
