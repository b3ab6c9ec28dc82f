//! YAML's tags as sections with one key.

use expect_test::expect;
use sdcl_convert::Conversion;
use sdcl_convert::Format::{Json, Sdcl, Yaml};

use crate::{check_round_trips, outcome, outcome_of};

fn keeping() -> Conversion {
    Conversion::new().keep_tags(true)
}

#[test]
fn a_tag_comes_back_on_any_value() {
    let texts = [
        "a: !Ref x\nb: !GetAZs \"\"\nc: !Sub |\n  x\n  y\n",
        "# of a\na: !If\n  # of the item\n  - !Not\n    - !Ref x\n  - !Empty {}\n",
        "a: !Cidr 8\nb: !Cidr \"8\"\nc: !V 3.10\n",
        "a: !!binary aGk=\nb: !<tag:example.com,2000:x> text\nc: !a%21 text\n",
        "!Root\na: !Outer\n  \"!Inner\": 1\n",
    ];
    check_round_trips(
        &keeping(),
        &keeping(),
        &texts,
        expect![[r#"
        a: {
        	!Ref "x"
        }
        b: {
        	!GetAZs ""
        }
        c: {
        	!Sub "x
        y
        "
        }
        ====
        # of a
        a: {
        	!If: [
        		# of the item
        		{
        			!Not: [
        				{
        					!Ref "x"
        				}
        			]
        		}
        		{
        			!Empty: {
        			}
        		}
        	]
        }
        ====
        a: {
        	!Cidr 8
        }
        b: {
        	!Cidr "8"
        }
        c: {
        	!V 3.10
        }
        ====
        a: {
        	!!binary "aGk="
        }
        b: {
        	"!<tag:example.com,2000:x>" "text"
        }
        c: {
        	!a%21 "text"
        }
        ====
        !Root: {
        	a: {
        		!Outer: {
        			!Inner 1
        		}
        	}
        }
    "#]],
    );
}

#[test]
fn a_tagged_scalar_keeps_its_text() {
    let text = "a: [!T 0755, !T True, !T ~, !T 1e3, !T .inf, !T , !!str 1]\nb: &b !T x\nc: *b\n";
    let json = outcome_of(&keeping(), text, Yaml, Json).replace([' ', '\n'], "");
    expect![[r#"{"a":[{"!T":"0755"},{"!T":"True"},{"!T":"~"},{"!T":"1e3"},{"!T":".inf"},{"!T":""},"1"],"b":{"!T":"x"},"c":{"!T":"x"}}"#]].assert_eq(&json);
}

#[test]
fn comments_and_handles_of_tags() {
    let text =
        "%TAG !e! tag:example.com,2000:\n---\na: !e!x [1] # of a\nb: !T x\n  # below b\nc: 1\n";
    expect![[r##"
        # of a
        a: {
        	"!<tag:example.com,2000:x>": [1]
        }
        b: {
        	!T "x"
        }
        # below b

        c 1
    "##]]
    .assert_eq(&outcome_of(&keeping(), text, Yaml, Sdcl));
    let sdcl = "a: {\n\t# why\n\t!T \"x\"\n\t# also\n}\n";
    assert_eq!(outcome_of(&keeping(), sdcl, Sdcl, Yaml), "# why\n# also\na: !T x\n");
}

#[test]
fn a_key_that_spells_no_tag_stays_a_key() {
    for key in ["!", "!a b", "!!str", "!a,b", "!é", "!%41", "!<>", "!e!x", "!x\\n"] {
        let json = format!(r#"{{"a": {{"{key}": 1}}}}"#);
        assert_eq!(outcome_of(&keeping(), &json, Json, Yaml), outcome(&json, Json, Yaml));
    }
    assert_eq!(outcome("a: {\n\t!T 1\n}\n", Sdcl, Yaml), "a:\n  \"!T\": 1\n");
}

#[test]
fn what_could_not_come_back_is_refused() {
    let texts = [
        "a: {'!T': 1}",
        "!T a: 1",
        "a: &a !T {x: 1}\nb: {<<: *a}",
        "!A {a: 1}\n--- !B {b: 1}",
        "a: !!int x",
    ];
    let outcomes = texts.map(|text| outcome_of(&keeping(), text, Yaml, Sdcl));
    expect![[r#"
        1:5 error[yaml-tag]: `a` has only this key, so with `--keep-tags` it would be mistaken for a tag
        1:4 error[yaml-complex-key]: the root has a key with a tag, and keys must be text
        2:9 error[not-a-section]: `b.<<` must be a mapping, or a sequence of mappings
        2:8 error[yaml-documents]: several documents can be joined only if each is a mapping
        1:10 error[yaml-tag]: `a` does not match its tag `!!int`
    "#]].assert_eq(&outcomes.concat());
}
