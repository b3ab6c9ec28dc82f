//! SDCL and the other languages as input.

use std::fmt::Display;

use expect_test::expect;
use sdcl_convert::Format::{Json, Sdcl, Toml, Yaml};
use sdcl_convert::convert_language;
use sdcl_hir::{KeyPath, Language, Loaded, Options, Report, Result, Source, Value};

use crate::{check, converted};

#[test]
fn comments_of_references_and_overridden_keys_are_kept() {
    let text = "\
base: {
\t# said once
\ta 1
}
s: {
\t# of the merge
\t(base)
\t# of the override
\ta 2
\t# of the insertion
\t((base))
}
# of the reference
r (base)
";
    check(
        text,
        Sdcl,
        Yaml,
        expect![[r#"
            base:
              # said once
              a: 1
            s:
              # of the merge

              # of the override
              a: 2
              # of the insertion
              base:
                a: 1
            # of the reference
            r:
              a: 1
        "#]],
    );
}

#[test]
fn a_body_after_front_matter_is_noted() {
    check(
        "---\na 1\n---\nText.\n",
        Sdcl,
        Yaml,
        expect![[r#"
            a: 1
            note: converted only the front matter of input; pass `--front-matter` to keep the text after it
        "#]],
    );
}

#[test]
fn a_document_that_does_not_evaluate_does_not_convert() {
    check(
        "a (b)\n",
        Sdcl,
        Yaml,
        expect![[r#"
        1:4 error[unknown-key]: there is no key `b`
    "#]],
    );
}

/// SDCL under another name, with comments that are given by path.
#[derive(Debug)]
struct Other;

impl sdcl_hir::toolkit::Sealed for Other {}

impl Language for Other {
    fn name(&self) -> &'static str {
        "other"
    }

    fn dump(&self, source: &Source, options: &Options) -> (Box<dyn Display>, Report) {
        sdcl_hir::Sdcl.dump(source, options)
    }

    fn check(&self, source: &Source, options: &Options) -> Report {
        sdcl_hir::Sdcl.check(source, options)
    }

    fn get(&self, source: &Source, path: &KeyPath, options: &Options) -> Result<Loaded<Value>> {
        sdcl_hir::Sdcl.get(source, path, options)
    }

    fn comments(&self, _: &Source, _: &Options) -> Vec<(KeyPath, String)> {
        let a = KeyPath::root().key("a");
        vec![
            (KeyPath::root(), "top".into()),
            (a.clone(), "one\n\ntwo".into()),
            (a.index(1), "last".into()),
        ]
    }
}

#[test]
fn any_language_converts_with_its_comments() {
    let source = Source::named("input", "a: [1 null]");
    let loaded = convert_language(&source, &Other, Sdcl, &Options::new()).unwrap();
    expect![[r#"
        # top

        # one
        #
        # two
        a: [
        	1
        	# last
        	null
        ]
    "#]]
    .assert_eq(loaded.value().text());
    let error = convert_language(&source, &Other, Toml, &Options::new()).unwrap_err();
    expect![[r#"
        can't convert input: `a[1]` is null, which TOML can't represent
          = help: remove it, or give it a value"#]]
    .assert_eq(&error.to_string());
}

#[test]
fn shared_values_convert_as_they_evaluate() {
    let text = "(a)\na: {\n\tx: [1 (a.y)]\n\ty 2\n\t((l))\n}\nb: {\n\t(a)\n\ty 3\n}\nc: {\n\t(b)\n}\n\
                l: [((a.y)) (b.x)]\nd ((c))\n";
    let wanted = format!("{:#}\n", text.parse::<Value>().unwrap());
    for &format in sdcl_convert::Format::ALL.iter().filter(|it| **it != Toml) {
        assert_eq!(converted(&converted(text, Sdcl, format), format, Json), wanted, "{format}");
    }
}

#[test]
fn a_misfit_that_a_merge_brings_is_shown_where_it_is_written() {
    check(
        "b: {\n\t(a)\n}\na: {\n\tx 1\n\ty null\n}\n",
        Sdcl,
        Toml,
        expect![[r#"
        6:4 error[unrepresentable]: `b.y` is null, which TOML can't represent
        6:4 error[unrepresentable]: `a.y` is null, which TOML can't represent
    "#]],
    );
}
