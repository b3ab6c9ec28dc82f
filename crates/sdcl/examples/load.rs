//! Loads a file into a struct, and shows its warnings: `cargo run --example load [FILE]`.
#![expect(clippy::print_stdout, clippy::print_stderr, reason = "it is a program")]

use sdcl::{Options, Source};
use serde::Deserialize;

#[derive(Deserialize)]
struct Config {
    servers: Vec<Server>,
}

#[derive(Deserialize)]
struct Server {
    name: String,
    port: u16,
}

fn main() -> sdcl::Result<()> {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/app.sdcl");
    let path = std::env::args_os().nth(1).unwrap_or(sample.into());

    let options = Options::new();
    let loaded = sdcl::load::<Config>(&Source::open(path, &options)?, &options)?;
    for warning in loaded.warnings().problems() {
        eprintln!("{warning}");
    }
    for Server { name, port } in &loaded.value().servers {
        println!("{name} listens on {port}");
    }
    Ok(())
}
