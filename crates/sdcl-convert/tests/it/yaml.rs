//! YAML as input and as output.

use expect_test::expect;
use sdcl_convert::Format::{Json, Sdcl, Yaml};
use sdcl_hir::{Options, Source, Value};

use crate::{check, check_each, converted};

#[test]
fn scalars_follow_the_core_schema() {
    let texts = [
        "# why\ncountry: NO\n",
        "a: [~, Null, TRUE, 0o17, 0x1F, +1, 1e3, .5, 1.]",
        "a: [1_0, 1:30, 2025-06-20, 0b1, inf, ., '1']",
        "a: [! 1, !!str 1, !!float 1, !!int '1', !!seq []]",
        "a: >-\n  one\n  two\nb:",
    ];
    check_each(
        Yaml,
        &texts,
        expect![[r##"
            # why
            country "NO"
            a: [null null true 15 31 1 1e3 0.5 1.0]
            1:20 warning[yaml-version]: `0o17` is read as 15, but YAML 1.1 reads "0o17"
            1:36 warning[yaml-version]: `1e3` is read as 1000.0, but YAML 1.1 reads "1e3"
            a: ["1_0" "1:30" "2025-06-20" "0b1" "inf" "." "1"]
            1:5 warning[yaml-version]: `1_0` is read as "1_0", but YAML 1.1 reads 10
            1:10 warning[yaml-version]: `1:30` is read as "1:30", but YAML 1.1 reads 90
            1:28 warning[yaml-version]: `0b1` is read as "0b1", but YAML 1.1 reads 1
            a: ["1" "1" 1.0 1 []]
            a "one two"
            b null
        "##]],
    );
}

#[test]
fn each_doubtful_reading_is_warned_of() {
    let text = "%YAML 1.1\n---\n200: yes\ntrue: off\nmode: 0644\nsame: 007\n";
    check(
        text,
        Yaml,
        Sdcl,
        expect![[r#"
            200 "yes"
            "true" "off"
            mode 644
            same 7
            2:1 warning[yaml-version]: this document declares an older YAML version, but is read as YAML 1.2
            3:1 warning[yaml-key-type]: the key `200` is an integer, and is converted to a string
            3:6 warning[yaml-version]: `yes` is read as "yes", but YAML 1.1 reads true
            4:1 warning[yaml-key-type]: the key `true` is a boolean, and is converted to a string
            4:7 warning[yaml-version]: `off` is read as "off", but YAML 1.1 reads false
            5:7 warning[yaml-version]: `0644` is read as 644, but YAML 1.1 reads 420
        "#]],
    );
    let strict = Options::new().deny_warnings(true);
    assert!(sdcl_convert::convert(&Source::new("1: a"), Yaml, Sdcl, &strict).is_err());
}

#[test]
fn faults_have_a_place() {
    let texts = [
        "s:\n  a: 1\n  a: 2",
        "1: a\n'1': b",
        "a: !Ref x",
        "a: !!int x",
        "a: !!set {x}",
        "s: {[a]: 1}",
        "a: &a [*a]",
        "a: *b",
        "a: {<<: 1}",
        "a: {<<: {}, <<: {}}",
        "a: \"\\ud800\"",
        "a: .inf",
        "a: 0x100000000000000000000000000000000",
        "a:\n\tb: 1",
    ];
    check_each(
        Yaml,
        &texts,
        expect![[r#"
        3:3 error[duplicate-key]: duplicate key `s.a`
        2:1 error[duplicate-key]: duplicate key `1`
        1:9 error[yaml-tag]: `a` has the tag `!Ref`, whose meaning would be lost
        1:10 error[yaml-tag]: `a` does not match its tag `!!int`
        1:10 error[yaml-tag]: `a` has the tag `!!set`, whose meaning would be lost
        1:5 error[yaml-complex-key]: `s` has a mapping or a sequence as a key, and keys must be text
        1:8 error[cycle]: `a[0]` is an alias of a value that contains it
        1:4 error[invalid-yaml]: invalid YAML: while parsing node, found unknown anchor
        1:9 error[not-a-section]: `a.<<` must be a mapping, or a sequence of mappings
        1:13 error[duplicate-key]: duplicate key `a.<<`
        1:4 error[invalid-yaml]: invalid YAML: while parsing a quoted scalar, found high surrogate without following low surrogate
        1:4 error[unrepresentable]: `a` is infinite, which SDCL can't represent
        1:4 error[number-out-of-range]: `a` is an integer that does not fit in 128 bits
        2:2 error[invalid-yaml]: invalid YAML: tabs disallowed within this context (block indentation)
    "#]],
    );
}

#[test]
fn documents_join_if_their_keys_differ() {
    let texts = [
        "---\na: 1\n--- # second\nb: 2\n---\n",
        "# nothing else\n",
        "a: 1\n---\na: 2",
        "a: 1\n---\n<<: {a: 2}",
        "<<: {a: 1}\n---\na: 2",
        "a: 1\n---\n- 1",
    ];
    check_each(
        Yaml,
        &texts,
        expect![[r#"
            a 1

            # second
            b 2
            note: joined the 2 documents of input into one; `--documents --wrap KEY` keeps them apart
            # nothing else
            3:1 error[duplicate-key]: duplicate key `a`
            3:1 error[duplicate-key]: duplicate key `a`
            3:1 error[duplicate-key]: duplicate key `<<.a`
            3:1 error[yaml-documents]: several documents can be joined only if each is a mapping
        "#]],
    );
}

#[test]
fn merges_are_ordered_so_that_the_same_keys_win() {
    let text =
        "a: &a {x: 1, y: 1}\nb: &b {x: 2, z: 2}\nc:\n  w: 0\n  y: 0\n  <<: [*a, *b] # both\n";
    check(
        text,
        Yaml,
        Sdcl,
        expect![[r#"
        a: {
        	x 1
        	y 1
        }
        b: {
        	x 2
        	z 2
        }
        c: {
        	w 0
        	# both
        	(b)
        	(a)
        	y 0
        }
    "#]],
    );
    let value: Value = converted(text, Yaml, Sdcl).parse().unwrap();
    assert_eq!(value["c"].to_string(), r#"{"w":0,"x":1,"z":2,"y":0}"#);
}

#[test]
fn an_anchor_that_no_path_names_is_expanded() {
    let text = "\
list: [&item 1]
two words: &spaced {k: 1, l: 2} # said once
a: {b: &shadowed 1}
a.b: 2
&key named: &named 3
uses: [*item, *shadowed, *key, *named]
merges:
  l: 3
  <<: *spaced
inline:
  <<:
    m: 1 # inside
";
    check(
        text,
        Yaml,
        Sdcl,
        expect![[r#"
        list: [1]
        # said once
        "two words": {
        	k 1
        	l 2
        }
        a: {
        	b 1
        }
        a.b 2
        named 3
        uses: [
        	1
        	1
        	"named"
        	(named)
        ]
        merges: {
        	k 1
        	l 3
        }
        inline: {
        	# inside
        	m 1
        }
    "#]],
    );
}

#[test]
fn a_chain_too_long_for_references_is_expanded() {
    let links = (1..300).map(|n| format!("a{n}: &a{n} {{<<: *a{}}}\n", n - 1));
    let text = format!("a0: &a0 {{k: 1}}\n{}", links.collect::<String>());
    let value: Value = converted(&text, Yaml, Sdcl).parse().unwrap();
    assert_eq!(value["a299"]["k"], 1);
}

#[test]
fn indentation_says_which_block_a_last_comment_is_in() {
    let text =
        "a:\n  b:\n    c: 1\n    # in b\n\n  # in a\n# of d\nd:\n- 1 # of 1\n# of 2\n- 2\n# last\n";
    check(
        text,
        Yaml,
        Sdcl,
        expect![[r#"
        a: {
        	b: {
        		c 1
        		# in b
        	}

        	# in a
        }
        # of d
        d: [
        	# of 1
        	1
        	# of 2
        	2
        ]
        # last
    "#]],
    );
}

#[test]
fn output_means_the_same_to_version_1_1() {
    let text = r#"{"no": ["no", "Y", "1e3", "2025-06-20", "1:30", "0755", "=", "", "~", "a: b",
        "a #b", "\u2028", "plain text", "http://a/b", 1e21, 1e-7, Infinity, NaN], "<<": " a\nb"}"#;
    check(
        text,
        Json,
        Yaml,
        expect![[r#"
            "no":
              - "no"
              - "Y"
              - "1e3"
              - "2025-06-20"
              - "1:30"
              - "0755"
              - "="
              - ""
              - "~"
              - "a: b"
              - "a #b"
              - "\u2028"
              - plain text
              - http://a/b
              - 1.0e+21
              - 1.0e-7
              - .inf
              - .nan
            "<<": |2-
               a
              b
        "#]],
    );
}

#[test]
fn a_long_key_is_written_as_an_explicit_one() {
    let json = format!(r#"[{{"{}": {{"a": 1}}, "b": 2}}]"#, "k".repeat(2000));
    let yaml = converted(&json, Json, Yaml);
    assert!(yaml.starts_with("- ? k"));
    assert_eq!(converted(&yaml, Yaml, Json), converted(&json, Json, Json));
}

#[test]
fn text_that_was_meant_otherwise_is_warned_of() {
    let texts = ["a:\n\u{A0}\u{A0}b: 1", "a:\n  b:\u{A0}1", "a: x\u{A0}y", "a: 1_000", ": 1"];
    check_each(
        Yaml,
        &texts,
        expect![[r#"
            a null
            "  b" 1
            2:1 warning[yaml-blank]: this has U+00A0, which only looks like a space, and is read as text
            a "b: 1"
            2:3 warning[yaml-blank]: this has U+00A0, which only looks like a space, and is read as text
            a "x y"
            a "1_000"
            1:4 warning[yaml-version]: `1_000` is read as "1_000", but YAML 1.1 reads 1000
            "" 1
            1:1 warning[yaml-key-type]: the key `` is null, and is converted to a string
        "#]],
    );
    let error = crate::try_convert("a:\u{A0}1\nb: 2", Yaml, Sdcl).unwrap_err().to_string();
    assert!(error.contains("the line above has U+00A0"), "{error}");
}

#[test]
fn text_with_line_breaks_is_a_block_where_that_can_hold_it() {
    let json = r#"{"one": "make\n", "blank": "a \nb", "indented": [" a\nb\n", "\ta\nb"],
        "kept": "a\n\n", "after": 1, "cr": "a\r\nb", "only": "\n"}"#;
    let yaml = converted(json, Json, Yaml);
    expect![[r#"
        one: |
          make
        blank: |-
          a·
          b
        indented:
          - |2
             a
            b
          - |2-
            	a
            b
        kept: |+
          a

        after: 1
        cr: "a\r\nb"
        only: "\n"
    "#]]
    .assert_eq(&yaml.replace(" \n", "·\n"));
    assert_eq!(converted(&yaml, Yaml, Json), converted(json, Json, Json));
    assert_eq!(
        converted("a \"x\n\n\"\n\n# of b\nb 1\n", Sdcl, Yaml),
        "a: |+\n  x\n\n# of b\nb: 1\n"
    );
    assert_eq!(converted("a: |\n  x", Yaml, Sdcl), "a \"x\"\n");
}

#[test]
fn text_has_quotes_only_where_a_reader_may_need_them() {
    let json = r#"["30s", "25%", "128Mi", "--flag=1", "./run", "${{ a }}", "1e3", "0x1", "1.2.3", "---", "-a"]"#;
    expect![[r#"- 30s - 25% - 128Mi - --flag=1 - ./run - ${{ a }} - "1e3" - "0x1" - "1.2.3" - "---" - "-a" "#]].assert_eq(&converted(json, Json, Yaml).replace('\n', " "));
}
