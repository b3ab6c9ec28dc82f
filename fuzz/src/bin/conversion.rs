//! Converts with tags, several documents, any root, and front matter. The input is a text in any
//! format, a NUL, and the body that follows it as front matter.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use sdcl_convert::{Conversion, Format, evaluate};
use sdcl_fuzz::{check_error, options, parts, text, verdict};
use sdcl_hir::{ErrorKind, Options, Source, Value};

fuzz_target!(|input: &[u8]| -> Corpus { verdict(check(input)) });

fn check(input: &[u8]) -> Option<()> {
    let [Some(text), Some(body)] = parts(input).map(text) else { return None };
    let tags = Conversion::new().keep_tags(true);
    let outcomes = [
        check_wrapped(text, Format::Jsonc, &tags),
        check_wrapped(text, Format::Yaml, &tags),
        check_wrapped(text, Format::Yaml, &tags.clone().documents(true)),
        check_front_matter(text, body, Format::Yaml),
        check_front_matter(text, body, Format::Toml),
        check_front_matter(text, body, Format::Sdcl),
    ];
    outcomes.into_iter().flatten().next()
}

/// References count toward a limit in another way than the aliases that they stand for.
fn generous() -> Options {
    Options::new().max_added_values(1 << 20).max_added_text(1 << 24)
}

fn value(text: &str, format: Format) -> Value {
    let loaded = evaluate(&Source::new(text), format, &generous());
    loaded.unwrap_or_else(|error| panic!("{text:?}\n{error}")).into_value()
}

/// Converts the input itself, which may be wrong in any way.
fn read(how: &Conversion, text: &str, from: Format, to: Format) -> Option<String> {
    let converted = how.convert(&Source::new(text), from, to, &options());
    Some(converted.inspect_err(check_error).ok()?.into_value().into_text())
}

/// Converts our own output, which is valid.
fn rewrite(how: &Conversion, text: &str, from: Format, to: Format) -> Option<String> {
    match how.convert(&Source::new(text), from, to, &generous()) {
        Ok(converted) => Some(converted.into_value().into_text()),
        Err(error) if error.kind() == ErrorKind::Unrepresentable => None,
        Err(error) => panic!("{how:?}\n{text:?}\n{error}"),
    }
}

/// Any root goes under a key, comes back to YAML, and gives the same value again.
fn check_wrapped(text: &str, from: Format, how: &Conversion) -> Option<()> {
    let (wrap, unwrap) = (how.clone().wrap("all"), how.clone().unwrap("all"));
    let sdcl = read(&wrap, text, from, Format::Sdcl)?;
    let expected = value(&sdcl, Format::Sdcl);
    assert_eq!(sdcl_edit::format(&sdcl).unwrap(), sdcl);
    let json = read(&wrap, text, from, Format::Json).unwrap();
    assert_eq!(value(&json, Format::Json), expected, "{sdcl}");
    // What needs no flag has the same value with them. Without `documents`, several are joined.
    if let Ok(plain) = evaluate(&Source::new(text), from, &options())
        && *how == how.clone().documents(false)
    {
        let is_empty =
            expected["all"].is_null() && plain.value().as_object().is_some_and(|it| it.is_empty());
        assert!(*plain.value() == expected["all"] || is_empty, "{sdcl}");
    }
    let yaml = rewrite(&unwrap, &sdcl, Format::Sdcl, Format::Yaml)?;
    let again = rewrite(&wrap, &yaml, Format::Yaml, Format::Json).expect(&yaml);
    assert_eq!(value(&again, Format::Json), expected, "{how:?}\n{sdcl:?}\n{yaml:?}");
    Some(())
}

/// The block keeps its value in each format, and the body its bytes.
fn check_front_matter(block: &str, body: &str, from: Format) -> Option<()> {
    let (how, fence) =
        (Conversion::new().front_matter(true), if from == Format::Toml { "+++" } else { "---" });
    let ending = if block.ends_with('\r') { "\r\n" } else { "\n" };
    let page = format!("{fence}{ending}{block}\n{fence}{ending}{body}");
    let to = if from == Format::Sdcl { Format::Yaml } else { Format::Sdcl };
    let converted = read(&how, &page, from, to)?;
    assert!(converted.ends_with(&format!("{ending}{body}")), "{page:?}\n{converted:?}");
    let sdcl =
        if from == Format::Sdcl { rewrite(&how, &converted, to, from).unwrap() } else { converted };
    let expected = value(&sdcl, Format::Sdcl);
    assert_eq!(Format::from_front_matter(&Source::new(&sdcl)), Some(Format::Sdcl), "{sdcl:?}");
    // A fence inside the block ends it early, and a byte-order mark is none below the first line.
    if !["---", "+++", "...", "\u{FEFF}"].iter().any(|it| block.contains(it)) {
        let alone = evaluate(&Source::new(format!("{block}\n")), from, &options());
        assert_eq!(alone.expect(&page).value(), &expected, "{page:?}");
    }
    for to in [Format::Yaml, Format::Toml] {
        let Some(there) = rewrite(&how, &sdcl, Format::Sdcl, to) else { continue };
        let back = rewrite(&how, &there, to, Format::Sdcl).expect(&there);
        assert_eq!(value(&back, Format::Sdcl), expected, "{sdcl:?}\n{there:?}");
        assert!(back.ends_with(&format!("{ending}{body}")), "{there:?}\n{back:?}");
    }
    Some(())
}
