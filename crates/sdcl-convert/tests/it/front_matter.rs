//! The block at the start of a Markdown file.

use expect_test::expect;
use sdcl_convert::Format::{Json, Sdcl, Toml, Yaml};
use sdcl_convert::{Conversion, Format, Source};

use crate::outcome_of;

fn convert(text: &str, to: Format) -> String {
    let from = Format::from_front_matter(&Source::new(text)).unwrap_or(Sdcl);
    outcome_of(&Conversion::new().front_matter(true), text, from, to)
}

#[test]
fn only_the_block_changes() {
    let bodies = ["", "\n", "\n# Title\r\n\n---\na: 1 \n+++\n\u{0}"];
    for (mark, ending) in [("", "\n"), ("\u{FEFF}", "\r\n")] {
        for body in bodies {
            let page = |fence: &str, block: &str| {
                format!("{mark}{fence} \n# why\n{block}\n{fence}").replace('\n', ending) + body
            };
            let pages = [
                (Yaml, page("---", "a: |\n  x\n  y")),
                (Toml, page("+++", "a = \"\"\"\nx\ny\n\"\"\"")),
                (Sdcl, page("---", "a \"x\ny\n\"")),
            ];
            for (from, text) in &pages {
                for (to, expected) in pages.iter().filter(|(to, _)| to != from) {
                    assert_eq!(convert(text, *to), *expected, "{from} to {to}");
                }
            }
        }
    }
}

#[test]
fn a_string_never_ends_the_block() {
    let yaml = "---\na: |\n  ---\n  +++\n---\nbody\n";
    expect![[r#"
        ---
        a "---\u{A}+++\u{A}"
        ---
        body
        +++
        a = "---\n+++\n"
        +++
        body
    "#]]
    .assert_eq(&(convert(yaml, Sdcl) + &convert(yaml, Toml)));
    assert_eq!(
        convert("---\na \"---\n---\n+++\n\"\n---\nbody\n", Yaml),
        yaml.replace("  ---", "  ---\n  ---")
    );
}

#[test]
fn unusual_blocks() {
    assert_eq!(convert("---\n---\nbody", Yaml), "---\n---\nbody");
    assert_eq!(convert("+++\n+++\nbody", Sdcl), "---\n---\nbody");
    assert_eq!(convert("---\na: x\n...\nbody", Sdcl), "---\na \"x\"\n---\nbody");
    assert_eq!(convert("---\na: [\n  x, y\n]\n---\n", Sdcl), "---\na: [\"x\" \"y\"]\n---\n");
    let again = convert("---\na 1\nb (a)\n---\n", Sdcl);
    assert_eq!(again, "---\na 1\nb (a)\n---\nnote: the front matter of input is already SDCL\n");
}

#[test]
fn faults_have_their_place_in_the_file() {
    let texts = [
        "# Title\n",
        "---\na: 1\n",
        "---\na 1\n",
        "+++\na = 1\nb = \n+++\n",
        "---\na: x\nb: !T y\n---\n",
        "---\na True\n---\n",
    ];
    let outcomes =
        texts.map(|text| convert(text, Toml)).concat() + &convert("---\na: 1\n---\n", Json);
    expect![[r#"
        1:1 error[no-front-matter]: there is no front matter: the first line must be `---` for SDCL or YAML, or `+++` for TOML
        1:1 error[no-front-matter]: this front matter has no closing `---` line
        1:1 error[no-front-matter]: this front matter has no closing `---` line
        3:5 error[invalid-toml]: invalid TOML: a value is missing
        3:7 error[yaml-tag]: `b` has the tag `!T`, whose meaning would be lost
        2:3 error[misspelled-keyword]: `True` is not a value
        Usage: `--front-matter` converts between SDCL, YAML and TOML
    "#]].assert_eq(&outcomes);
}
