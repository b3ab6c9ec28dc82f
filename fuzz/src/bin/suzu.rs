//! Parses and evaluates Suzu.

#![no_main]

use sdcl_fuzz::{check_language, options, text};
use sdcl_hir::Source;
use sdcl_suzu::Suzu;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(text) = text(input) else { return };
    assert_eq!(sdcl_suzu::parse(text).syntax().to_string(), text);

    let (value, is_accepted) = check_language(&Suzu, &Source::new(text), &options());
    assert_eq!(value.is_some(), is_accepted);
});
