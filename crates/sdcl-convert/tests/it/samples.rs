//! Whole files from `test_data/convert`, in every direction.

use std::path::PathBuf;

use expect_test::expect_file;
use sdcl_convert::{Format, convert};
use sdcl_hir::{Options, Source};

use crate::converted;

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../test_data/convert")
}

fn samples() -> impl Iterator<Item = (Format, String)> {
    [Format::Sdcl, Format::Jsonc, Format::Toml, Format::Yaml].into_iter().map(|format| {
        (format, std::fs::read_to_string(folder().join(format!("app.{}", format.name()))).unwrap())
    })
}

#[test]
fn each_sample_converts_to_each_format() {
    for (from, text) in samples() {
        let sdcl = converted(&text, from, Format::Sdcl);
        assert_eq!(sdcl_edit::format(&sdcl).unwrap(), sdcl);
        let outputs =
            Format::ALL.iter().map(|&to| format!("==== {to}\n{}", converted(&text, from, to)));
        expect_file![folder().join(format!("app.{}.snap", from.name()))]
            .assert_eq(&outputs.collect::<String>());
    }
}

#[test]
fn the_way_that_a_file_was_saved_changes_nothing() {
    for (from, text) in samples() {
        let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
        let saved: [Vec<u8>; 4] = [
            marked.clone().into(),
            text.trim_end().into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ];
        let options = Options::new().mode(sdcl_hir::Mode::Lenient);
        for bytes in saved {
            let source = Source::from_reader("input", &bytes[..], &options).unwrap();
            let loaded = convert(&source, from, Format::Sdcl, &options).unwrap();
            assert_eq!(loaded.value().text(), converted(&text, from, Format::Sdcl), "{from}");
        }
    }
}

#[test]
fn a_sample_cut_anywhere_converts_or_has_an_error_with_a_place() {
    for (from, text) in samples() {
        for (end, _) in text.char_indices() {
            if let Err(error) = crate::try_convert(&text[..end], from, Format::Sdcl) {
                assert!(error.position().is_some(), "{error}");
            }
        }
    }
}

#[test]
fn lines_may_end_in_cr_where_the_format_allows_it() {
    for (from, text) in samples().filter(|(from, _)| matches!(from, Format::Jsonc | Format::Yaml)) {
        let with_crs = converted(&text.replace('\n', "\r"), from, Format::Sdcl);
        assert_eq!(with_crs, converted(&text, from, Format::Sdcl));
    }
}

#[test]
fn a_no_break_space_is_named() {
    let texts = [
        (Format::Json, "{\"a\": 1,\u{A0}b}"),
        (Format::Toml, "a\u{A0}= 1"),
        (Format::Yaml, "a: 1\nb:\u{A0}2\nc: 3"),
    ];
    for (from, text) in texts {
        let error = crate::try_convert(text, from, Format::Sdcl).unwrap_err().to_string();
        assert!(error.contains("U+00A0"), "{error}");
    }
}
