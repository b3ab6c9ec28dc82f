//! Reads the input in every format, and writes and reads back what it gives in every format.

#![no_main]

use std::collections::BTreeMap;

use sdcl_convert::{Format, convert, evaluate};
use sdcl_fuzz::{at, check_error, check_report, options, places, text};
use sdcl_hir::{ErrorKind, KeyPath, Mode, Segment, Source, Value};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(source) = text(input).map(Source::new) else { return };
    for from in [Format::Sdcl, Format::Jsonc, Format::Toml, Format::Yaml, Format::Dotenv] {
        match evaluate(&source, from, &options()) {
            Ok(loaded) => {
                check_report(loaded.warnings());
                for &to in Format::ALL {
                    check_round_trip(&source, from, to, loaded.value());
                }
                check_shell(&source, from, loaded.value());
            }
            Err(error) => check_error(&error),
        }
    }
});

fn check_round_trip(source: &Source, from: Format, to: Format, value: &Value) {
    let text = match convert(source, from, to, &options()) {
        Ok(converted) => converted.into_value().into_text(),
        Err(error) => {
            check_error(&error);
            assert_eq!(error.kind(), ErrorKind::Unrepresentable, "{from} to {to}: {error}");
            return;
        }
    };
    let context = format!("{from} to {to}:\n{text}");
    // References count toward the limit in another way than the aliases that they stand for.
    let options = options().mode(Mode::default()).max_added_values(1 << 20).max_added_text(1 << 24);
    let back = evaluate(&Source::new(&text), to, &options);
    let back = back.unwrap_or_else(|error| panic!("{context}\n{error}")).into_value();
    let is_same = |(path, old): &(KeyPath, &Value)| match (old, at(&back, path.segments())) {
        (Value::Float(old), Some(Value::Float(new))) if old.is_nan() => new.is_nan(),
        // TOML is written as version 1.0, in which a time must have seconds.
        (Value::String(old), Some(Value::String(new))) if [from, to] == [Format::Toml; 2] => {
            old.replace(":00", "") == new.replace(":00", "")
        }
        (Value::Object(old), Some(Value::Object(new))) => old.len() == new.len(),
        (Value::Array(old), Some(Value::Array(new))) => old.len() == new.len(),
        (old, new) => Some(*old) == new,
    };
    assert!(
        back == *value || places(value).iter().all(is_same),
        "{back} is not {value}; {context}"
    );
    match to {
        Format::Sdcl => assert_eq!(sdcl_edit::format(&text).unwrap(), text, "{context}"),
        Format::Toml => check_with_another_parser(&text),
        _ => {}
    }
}

fn check_with_another_parser(toml: &str) {
    if let Err(error) = toml.parse::<toml_edit::DocumentMut>() {
        // It stops at a lesser depth than SDCL does.
        assert!(error.message().contains("recurs"), "{error}");
    }
}

/// The output has an assignment for each scalar, and nothing else that a shell would read.
fn check_shell(source: &Source, from: Format, value: &Value) {
    let text = match convert(source, from, Format::Shell, &options()) {
        Ok(converted) => converted.into_value().into_text(),
        Err(error) => return assert_eq!(error.kind(), ErrorKind::Unrepresentable, "{error}"),
    };
    let found = assignments(&text).unwrap_or_else(|| panic!("{text:?}"));
    let mut scalars = places(value);
    scalars.retain(|(_, it)| !it.is_object() && !it.is_array());
    assert_eq!(found.len(), scalars.len(), "{text:?}");
    for (path, value) in scalars {
        let parts = path.segments().iter().map(|it| match it {
            Segment::Key(key) => key.replace(|c: char| !c.is_ascii_alphanumeric(), "_"),
            Segment::Index(index) => index.to_string(),
            other => panic!("{other:?} is not exact"),
        });
        let name = Vec::from_iter(parts).join("_").to_uppercase();
        let prefix = if name.starts_with(|c: char| !c.is_numeric()) { "" } else { "_" };
        let written = &found[format!("{prefix}{name}").as_str()];
        let is_right = match value {
            Value::Null => written.is_empty(),
            Value::String(it) => written == it,
            Value::Float(it) => !it.is_finite() || written.parse() == Ok(*it),
            Value::Integer(it) => written.parse() == Ok(*it),
            _ => written.parse().ok() == value.as_bool(),
        };
        assert!(is_right, "{path} is {value}\n{text:?}");
    }
}

/// `None` if `text` has anything but lines of `NAME='text'`, with `'\''` for a quote.
fn assignments(mut text: &str) -> Option<BTreeMap<&str, String>> {
    let mut all = BTreeMap::new();
    while !text.is_empty() {
        let (name, mut rest) = text.split_once("='")?;
        let is_name = name.bytes().all(|it| matches!(it, b'A'..=b'Z' | b'0'..=b'9' | b'_'));
        let mut value = String::new();
        text = loop {
            let (quoted, after) = rest.split_once('\'')?;
            value += quoted;
            let Some(more) = after.strip_prefix(r"\''") else { break after.strip_prefix('\n')? };
            value.push('\'');
            rest = more;
        };
        (is_name && !value.contains('\0') && all.insert(name, value).is_none()).then_some(())?;
    }
    Some(all)
}
