//! Wrapping and unwrapping the root, and YAML's documents as a list.

use expect_test::expect;
use sdcl_convert::Conversion;
use sdcl_convert::Format::{Dotenv, Json, Sdcl, Shell, Toml, Yaml};
use sdcl_syntax::MAX_DEPTH;

use crate::{check_round_trips, outcome_of};

fn wrap() -> Conversion {
    Conversion::new().wrap("all")
}

fn unwrap() -> Conversion {
    Conversion::new().unwrap("all")
}

#[test]
fn any_root_goes_under_a_key_and_comes_back() {
    let texts = [
        "# of the file\n\n# of the item\n- name: a # of name\n- b\n# last\n",
        "# Copyright 2020 Example\n- a\n",
        "a: 1\n",
        "|\n  two\n  lines\n# last\n",
        "[]\n",
    ];
    check_round_trips(
        &wrap(),
        &unwrap(),
        &texts,
        expect![[r##"
        # of the file

        all: [
        	# of the item
        	{
        		# of name
        		name "a"
        	}
        	"b"
        	# last
        ]
        ====
        # Copyright 2020 Example
        all: ["a"]
        ====
        all: {
        	a 1
        }
        ====
        all "two
        lines
        "
        # last
        ====
        all: []
    "##]],
    );
    assert_eq!(outcome_of(&wrap(), "# nothing\n", Yaml, Sdcl), "all null\n# nothing\n");
}

#[test]
fn references_start_from_the_new_root() {
    assert_eq!(
        outcome_of(&wrap(), "a: &a 1\nb: *a\n", Yaml, Sdcl),
        "all: {\n\ta 1\n\tb (all.a)\n}\n"
    );
    let text = "out: &out 1\n# of all\nall:\n  a: &a 2\n  b: *a\n  c: *out\n";
    expect![[r#"
        # of all

        a 2
        b (a)
        c 1
        note: dropped `out`, because only `all` is unwrapped
    "#]]
    .assert_eq(&outcome_of(&unwrap(), text, Yaml, Sdcl));
    let merged = "base: {\n\tx 0\n\tall (list)\n}\nlist: [1]\n(base)\n";
    expect![[r#"
        - 1
        note: dropped `base` and 2 more keys, because only `all` is unwrapped
    "#]]
    .assert_eq(&outcome_of(&unwrap(), merged, Sdcl, Yaml));
}

#[test]
fn documents_are_the_items_of_a_list() {
    let texts = [
        "# of the file\n\na: 1\n# end of the first\n---\n# of b\nb: 2\n\n# of the third\n---\n- c\n",
        "a: 1\n\n# end\n\n---\nnull\n---\ntext\n",
        "a: 1\n",
        "",
    ];
    let [there, back] = [wrap(), unwrap()].map(|it| it.documents(true));
    check_round_trips(
        &there,
        &back,
        &texts,
        expect![[r##"
        # of the file

        all: [
        	{
        		a 1
        		# end of the first
        	}
        	{
        		# of b
        		b 2
        	}
        	# of the third
        	["c"]
        ]
        ====
        all: [
        	{
        		a 1

        		# end
        	}
        	null
        	"text"
        ]
        ====
        all: [
        	{
        		a 1
        	}
        ]
        ====
        all: []
    "##]],
    );
    assert_eq!(outcome_of(&there, "x # of x\n", Yaml, Sdcl), "all: [\n\t# of x\n\t\"x\"\n]\n");
    let empty = outcome_of(&there, "---\na: &a 1\nb: *a\n---\n# nothing\n---\n", Yaml, Json);
    assert_eq!(empty.replace([' ', '\n'], ""), r#"{"all":[{"a":1,"b":1},null,null]}"#);
}

#[test]
fn what_does_not_fit_is_an_error() {
    let deepest = format!("{}{}", "[".repeat(MAX_DEPTH + 1), "]".repeat(MAX_DEPTH + 1));
    let outcomes = [
        outcome_of(&unwrap(), "al 1\nb 2", Sdcl, Json),
        outcome_of(&unwrap(), "[1]", Json, Json),
        outcome_of(&unwrap(), "all: [1]", Sdcl, Toml),
        outcome_of(&unwrap().documents(true), "all 1", Sdcl, Yaml),
        outcome_of(&unwrap().documents(true), "all: [1]", Sdcl, Json),
        outcome_of(&wrap().documents(true), "a 1", Sdcl, Yaml),
        outcome_of(&Conversion::new().documents(true), "a: 1", Yaml, Sdcl),
        outcome_of(&wrap(), &deepest, Json, Sdcl),
        outcome_of(&wrap(), "a 1", Sdcl, Dotenv),
        outcome_of(&wrap(), "A='1'", Shell, Sdcl),
    ];
    expect![[r#"
        NotFound: input has no key `all` to unwrap
          = help: did you mean `al`?
        NotFound: input has no key `all` to unwrap
          = help: its top level is not an object
        1:6 error[unrepresentable]: the root is a list and not an object, which TOML can't represent
        1:5 error[unrepresentable]: the value to unwrap is not a list, so it can't be written as documents
        Usage: `--documents --unwrap` needs YAML output; to read several documents, use `--wrap`
        Usage: `--documents --wrap` needs YAML input; to write several documents, use `--unwrap`
        Usage: `--documents` needs `--wrap KEY` to read documents, or `--unwrap KEY` to write them
        1:129 error[unrepresentable]: `all[0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0…` is nested too deeply under the key that wraps it, which SDCL can't represent
        Usage: dotenv is an input format, and can't be written
          = help: `--to shell` writes `NAME='value'` lines
        Usage: shell is an output format, and can't be read
    "#]].assert_eq(&outcomes.concat());
}
