//! Parses and evaluates SDCL. The input is a document, a NUL, and the file that it may refer to.

#![no_main]

use sdcl_fuzz::{SECRET, check_error, check_language, options, parts, text, world};
use sdcl_hir::{Hir, Options, Resolver, Sdcl, Source, Value};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [Some(document), Some(other)] = parts(input).map(text) else {
        return check_decoding(input);
    };
    let (source, options) = world(document, other);
    let parse = sdcl_syntax::parse(document);
    assert_eq!(parse.syntax().to_string(), document);
    assert_eq!(Hir::new(&source), Hir::from_parse(&source, &parse));

    if let (Some(value), is_accepted) = check_language(&Sdcl, &source, &options) {
        assert!(is_accepted, "`check` refuses a document that has a value");
        check_backwards(&source, &options, &value);
        let written = sdcl_edit::write_document(&value).unwrap();
        assert_eq!(written.parse::<Value>().unwrap().to_string(), value.to_string());
    }
});

fn check_decoding(input: &[u8]) {
    if String::from_utf8_lossy(input).contains(SECRET) {
        return;
    }
    match Source::from_reader("a", input, &options()) {
        Ok(source) => _ = check_language(&Sdcl, &source, &options()),
        Err(error) => check_error(&error),
    }
}

/// The order in which values are asked for never shows.
fn check_backwards(source: &Source, options: &Options, value: &Value) {
    let options = options.clone().max_added_values(u64::MAX).max_added_text(u64::MAX);
    let mut resolver = Resolver::new(Hir::new(source), &options).reading_env();
    let references = resolver.node(resolver.root()).references_in_file();
    let references: Vec<_> = references.map(|it| it.id()).collect();
    references.into_iter().rev().for_each(|id| _ = resolver.evaluate(id));
    assert_eq!(resolver.evaluate(resolver.root()).as_ref(), Some(value), "{}", resolver.report());
}
