//! Conversions from and to the other formats.

use anyhow::{Result, ensure};
use sdcl_convert::{Conversion, Format};
use sdcl_hir::{Options, Source, Value};
use serde_json::Value as Json;

use super::Job;
use crate::input::Input;

const MANIFEST: &str = "\
---
# Serves the orders.
name: !Sub ${Stage}-orders
enabled: yes
version: 3.10 # of the runtime
limits: {}
  # cpu: 1
ports: !If [IsLive, [443], [8443, 8080]]
";

pub(super) fn between(input: &Input, from: Format, to: Format) -> Job<'_> {
    let text = match from {
        Format::Sdcl => input.text.clone(),
        _ => convert(&input.text, Format::Sdcl, from).expect("every format holds the data"),
    };
    Job::new(
        move || convert(&text, from, to),
        move |it| input.expect(serde_json::from_str(&convert(it, to, Format::Json)?)?),
    )
}

fn convert(text: &str, from: Format, to: Format) -> Result<String> {
    let converted = sdcl_convert::convert(&Source::new(text), from, to, &Options::new())?;
    Ok(converted.into_value().into_text())
}

pub(super) fn to_shell(input: &Input) -> Job<'_> {
    Job::new(
        move || convert(&input.text, Format::Sdcl, Format::Shell),
        move |it| expect_all_scalars(input, &convert(it, Format::Dotenv, Format::Sdcl)?),
    )
}

pub(super) fn from_dotenv(input: &Input) -> Job<'_> {
    let text = convert(&input.text, Format::Sdcl, Format::Shell).expect("a shell holds the data");
    Job::new(
        move || convert(&text, Format::Dotenv, Format::Sdcl),
        |it| expect_all_scalars(input, it),
    )
}

fn expect_all_scalars(input: &Input, flat: &str) -> Result<()> {
    fn scalars(json: &Json) -> usize {
        match json {
            Json::Array(items) => items.iter().map(scalars).sum(),
            Json::Object(map) => map.values().map(scalars).sum(),
            _ => 1,
        }
    }
    let count = flat.parse::<Value>()?.as_object().map(|it| it.len());
    ensure!(count == Some(scalars(input.value())), "values are missing");
    Ok(())
}

pub(super) fn from_manifests(input: &Input) -> Job<'_> {
    let count = input.size.div_ceil(MANIFEST.len());
    let source = Source::new(MANIFEST.repeat(count));
    let conversion = Conversion::new().keep_tags(true).documents(true).wrap("items");
    Job::new(
        move || Ok(conversion.convert(&source, Format::Yaml, Format::Sdcl, &Options::new())?),
        move |loaded| {
            let value: Value = loaded.value().text().parse()?;
            ensure!(
                value["items"].as_array().map(|it| it.len()) == Some(count),
                "documents are missing"
            );
            ensure!(loaded.warnings().len() == count, "warnings are missing");
            Ok(())
        },
    )
}
