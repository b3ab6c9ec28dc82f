//! Changes a struct, and prints the file with only that changed: `cargo run --example modify`.
#![expect(clippy::print_stdout, reason = "it is a program")]

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Config {
    replicas: u32,
    servers: Vec<Server>,
}

/// The file's `port` keys are unknown here, and stay.
#[derive(Serialize, Deserialize)]
struct Server {
    name: String,
}

fn main() -> sdcl::Result<()> {
    let mut doc: sdcl::Document = include_str!("app.sdcl").parse()?;
    doc.modify(|config: &mut Config| {
        config.replicas += 1;
        config.servers.reverse();
        config.servers.push(Server { name: "spare".into() });
    })?;
    print!("{doc}");
    Ok(())
}
