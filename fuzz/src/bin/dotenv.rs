//! Reads dotenv files: the input as it is, and one that spells each part of it between NULs as a value.

#![no_main]

use sdcl_convert::{Format, convert, evaluate};
use sdcl_edit::Document;
use sdcl_fuzz::{SECRET, check_error, check_report, text, world};
use sdcl_hir::{Map, Value};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(text) = text(input) else { return };
    read(text);
    check_spellings(text);
});

/// The file as SDCL, which has the same value and does not hold that of a variable.
fn read(text: &str) -> Option<Document> {
    let (source, options) = world(text, "");
    let loaded = evaluate(&source, Format::Dotenv, &options).inspect_err(check_error).ok()?;
    check_report(loaded.warnings());
    assert!(loaded.value().as_object().unwrap().values().all(Value::is_string), "{text:?}");
    let sdcl =
        convert(&source, Format::Dotenv, Format::Sdcl, &options).unwrap().into_value().into_text();
    assert!(!sdcl.contains(SECRET), "a variable leaks: {text:?}");
    assert_eq!(sdcl_edit::format(&sdcl).unwrap(), sdcl, "{text:?}");
    let doc = Document::new(source.with_text(&sdcl), &options).unwrap();
    assert_eq!(doc.get("").unwrap().to_string(), loaded.value().to_string(), "{text:?}");
    Some(doc)
}

/// Each part starts with a character that chooses how its line is written.
fn check_spellings(input: &str) {
    let (mut file, mut expected, mut comments) = (String::new(), Map::new(), Vec::new());
    for (number, part) in input.split('\0').enumerate() {
        let Some((choice, text)) = part.split_at_checked(1) else { continue };
        let choice = usize::from(choice.as_bytes()[0]);
        let (name, (spelling, value)) = (format!("K{number}"), spell(text, choice % 4));
        let export = ["", "export ", "\n  ", "\t"][choice / 4 % 4];
        let (sign, ending) = (["=", " = "][choice / 16 % 2], ["\n", "\r\n"][choice / 32 % 2]);
        let comment = (choice >= 64).then(|| format!("of {name}"));
        let trailing = comment.as_ref().map(|it| format!(" # {it}")).unwrap_or_default();
        file += &format!("{export}{name}{sign}{spelling}{trailing}{ending}");
        expected.insert(&name, value.into());
        comments.push((name, comment));
    }
    let doc = read(&file).unwrap_or_else(|| panic!("{file:?} is refused"));
    assert_eq!(doc.get("").unwrap(), Value::from(expected), "{file:?}");
    for (name, comment) in comments {
        assert_eq!(doc.comment(name.as_str()).unwrap(), comment, "{file:?}");
    }
}

/// A spelling from the guide's table, and its value.
fn spell(text: &str, choice: usize) -> (String, &str) {
    let is_bare = !text.contains(['\n', '\r'])
        && !text.trim_start().starts_with(['\'', '"', '$', '#'])
        && ![" #", "\t#"].iter().any(|it| text.contains(it));
    match choice {
        0 if is_bare => (text.into(), text.trim_matches([' ', '\t'])),
        1 if !text.contains("\r\n") => (format!("'{}'", text.replace('\'', r"'\''")), text),
        2 if text.len() < 4 => (["$V", "${V}", "\"$V\"", "\"${V}\""][text.len()].into(), SECRET),
        _ => {
            let escapes =
                [("\\", r"\\"), ("\"", "\\\""), ("$", r"\$"), ("\r", r"\r"), ("\t", r"\t")];
            let escaped =
                escapes.iter().fold(text.to_owned(), |it, (from, to)| it.replace(from, to));
            (format!("\"{escaped}\""), text)
        }
    }
}
