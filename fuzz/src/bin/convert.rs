//! Reads the input in every format, and writes and reads back what it gives in every format.

#![no_main]

use sdcl_convert::{Format, convert, evaluate};
use sdcl_fuzz::{check_error, check_report, options, places, text};
use sdcl_hir::{ErrorKind, Mode, Source, Value};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(source) = text(input).map(Source::new) else { return };
    for from in [Format::Sdcl, Format::Jsonc, Format::Toml, Format::Yaml, Format::Dotenv] {
        match evaluate(&source, from, &options()) {
            Ok(loaded) => {
                check_report(loaded.warnings());
                for &to in Format::ALL {
                    check_round_trip(&source, from, to, loaded.value());
                }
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
    let has_nan = || places(value).iter().any(|(_, it)| it.as_f64().is_some_and(f64::is_nan));
    assert!(back == *value || has_nan(), "{back} is not {value}; {context}");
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
