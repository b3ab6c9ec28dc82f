//! Completion.

use expect_test::{Expect, expect};

use crate::fixture::{Fixture, lines, marked, with_schema};

/// Shows each item as the line that it makes, with `|` for the cursor after it.
#[track_caller]
fn check(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let file = fixture.analysis();
    let shown = file.completions(fixture.offset).items.into_iter().map(|it| {
        let old = format!("«{}»", &file.source().text()[it.range]);
        let line = marked(file.source().text(), it.range)
            .replace(&old, &format!("{}|{}", it.text, it.closer));
        let notes =
            [it.detail, it.documentation].into_iter().flatten().map(|it| format!(" -- {it}"));
        format!(
            "{:?} {}{}",
            it.kind,
            line.replace('\n', "⏎").replace('\t', "→"),
            notes.collect::<String>()
        )
    });
    expect.assert_eq(&lines(shown));
}

#[track_caller]
fn check_with_schema(text: &str, expect: Expect) {
    check(&with_schema(text, SCHEMA), expect);
}

const SCHEMA: &str = r##"{
    "required": ["name"],
    "properties": {
        "name": { "type": "string", "description": "What it is called." },
        "debug": { "type": "boolean" },
        "level": { "enum": ["low", "high", 3] },
        "db": { "anyOf": [{ "$ref": "#/$defs/db" }, { "type": "null" }] },
        "replicas": { "type": "array", "items": { "$ref": "#/$defs/db" } },
        "tags": { "type": "array", "items": { "oneOf": [{ "const": "a", "description": "First." }] } },
        "old": false
    },
    "patternProperties": { "^x-": { "default": 7 } },
    "$defs": { "db": { "type": "object", "properties": { "port": { "type": "integer" }, "my key": {} } } }
}"##;

#[test]
fn a_huge_section_is_narrowed_by_what_is_typed() {
    let keys = lines((0..1000).map(|n| format!("key{n} {n}")));
    let fixture = Fixture::new(&format!("{keys}x (key99$0"));
    let found = fixture.analysis().completions(fixture.offset);
    let labels: Vec<&str> = found.items.iter().map(|it| it.label.as_str()).collect();
    assert!(found.is_incomplete);
    assert_eq!((labels.len(), &labels[..2]), (28, &["key99", "key990"][..]));
}

#[test]
fn paths_start_at_the_root() {
    check(
        "# the door\nport 80\ndb: {\n\thost \"h\"\n}\n\"no path\" 1\nx ($0",
        expect![[r#"
        Key x (port| -- 80 -- the door
        Section x (db| -- {host}
    "#]],
    );
    check(
        "a 1\nlist: [(a) ($0)]",
        expect![[r#"
        Key list: [(a) (a|)] -- 1
        Key list: [(a) (list|)] -- [1 ?]
    "#]],
    );
}

#[test]
fn paths_see_merged_keys_and_pass_through_references() {
    check(
        "base: {\n\ta 1\n}\nweb: {\n\t(base)\n\tb: [1 2]\n}\ncopy (web)\nx (copy.$0",
        expect![[r#"
            Key x (copy.a| -- 1
            Key x (copy.b| -- [1 2]
        "#]],
    );
}

#[test]
fn only_the_part_at_the_cursor_is_replaced() {
    check(
        "db: {\n\thost \"h\"\n}\nx (d$0x.host)\n",
        expect![[r#"
        Section x (db|.host) -- {host}
    "#]],
    );
}

#[test]
fn a_dot_may_be_in_a_key() {
    check(
        "app.name \"n\"\napp: {\n\tport 1\n}\nx (app.$0)",
        expect![[r#"
        Key x (app.port|) -- 1
        Key x (app.name|) -- "n"
    "#]],
    );
}

#[test]
fn a_merge_takes_only_sections() {
    check(
        "n 1\nbase: {\n\ta 1\n}\n($0",
        expect![[r#"
        Section (base| -- {a}
    "#]],
    );
    check(
        "n 1\n(($0",
        expect![[r#"
        Key ((n| -- 1
    "#]],
    );
}

#[test]
fn files_and_their_keys() {
    check(
        "x .[$0\n//- a.sdcl\n//- notes.txt\n//- sub/b.sdcl\n//- .hidden.sdcl\n//- new.sdcl open\n",
        expect![[r#"
            Keyword x .[env| -- an environment variable
            File x .[a.sdcl|
            File x .[new.sdcl|
            Folder x .[sub/|
        "#]],
    );
    check(
        "x .[sub/$0].(k)\n//- sub/b.sdcl\n",
        expect![[r#"
        File x .[sub/b.sdcl|].(k)
    "#]],
    );
    check(
        "x .[s$0/b.sdcl].(k)\n//- sub/b.sdcl\n",
        expect![[r#"
        Keyword x .[env|/b.sdcl].(k) -- an environment variable
        Folder x .[sub/|b.sdcl].(k)
    "#]],
    );
    check(
        "x .[a.sdcl].(db.$0\n//- a.sdcl\nold 1\n//- a.sdcl open\ndb: {\n\tunsaved 1\n",
        expect![[r#"
            Key x .[a.sdcl].(db.unsaved| -- 1
        "#]],
    );
    check(
        "#:schema ./$0\n//- a.sdcl\n//- s.json\n",
        expect![[r#"
            File #:schema ./a.sdcl|
            File #:schema ./s.json|
        "#]],
    );
}

#[test]
fn variables_come_from_the_file_alone() {
    check(
        "a .[env].(TOKEN)\nb .[env].($0",
        expect![[r#"
        Variable b .[env].(TOKEN|
    "#]],
    );
    check(
        "a .[env].(PATH)\nb ($0",
        expect![[r#"
        Key b (a| -- .[env].(PATH)
    "#]],
    );
}

#[test]
fn inherited_keys_to_override() {
    check(
        "base: {\n\t# how many\n\tn 1\n\tdone 2\n\ttls: {\n\t\ton true\n\t}\n}\nweb: {\n\t(base)\n\tdone 3\n\t$0\n}\n",
        expect![[r#"
            Key n | -- overrides 1 -- how many
            Section tls: {⏎→|⏎} -- overrides {on}
        "#]],
    );
    check(
        "base: {\n\tport 1\n}\nweb: {\n\t(base)\n\tport$0 2\n}\n",
        expect![[r#"
        Key port| 2 -- overrides 1
    "#]],
    );
    check("base: {\n\tport 1\n}\nweb: {\n\t$0\n\t(base)\n}\n", expect![[""]]);
}

#[test]
fn a_block_that_is_not_closed_goes_by_indentation() {
    check(
        "base: {\n\tport 1\n}\nweb: {\n\t(base)\n\t$0",
        expect![[r#"
        Key port | -- overrides 1
    "#]],
    );
    check(
        "base: {\n\tport 1\n}\nweb: {\n\t(base)\n\tp$0\nnext 1\n",
        expect![[r#"
        Key port | -- overrides 1
    "#]],
    );
    check("base: {\n\tport 1\n}\nweb: {\n\t(base)\n$0", expect![[""]]);
}

#[test]
fn keys_from_the_schema() {
    check_with_schema(
        "debug true\n$0",
        expect![[r#"
        Key name | -- string, required -- What it is called.
        Section db: {⏎→|⏎} -- null or object
        Key level |
        Key replicas: [|] -- array
        Key tags: [|] -- array
    "#]],
    );
    check_with_schema(
        "db: {\n\tp$0\n}",
        expect![[r#"
        Key "my key" |
        Key port | -- integer
    "#]],
    );
    check_with_schema(
        "replicas: [\n\t{\n\t\tport 1\n\t\t$0\n\t}\n]",
        expect![[r#"
        Key "my key" |
    "#]],
    );
}

#[test]
fn values_from_the_schema() {
    check_with_schema(
        "level $0",
        expect![[r#"
        Value level "low"|
        Value level "high"|
        Value level 3|
    "#]],
    );
    check_with_schema(
        "level \"l$0\"",
        expect![[r#"
        Value level "low"|
        Value level "high"|
        Value level 3|
    "#]],
    );
    check_with_schema(
        "level \"l$0",
        expect![[r#"
        Value level "low"|
        Value level "high"|
        Value level 3|
    "#]],
    );
    check_with_schema(
        "debug t$0",
        expect![[r#"
        Keyword debug true|
        Keyword debug false|
    "#]],
    );
    check_with_schema(
        "tags: [$0]",
        expect![[r#"
        Value tags: ["a"|] -- First.
    "#]],
    );
    check_with_schema(
        "x-a $0",
        expect![[r#"
            Value x-a 7| -- default
        "#]],
    );
}

#[test]
fn keywords_without_a_schema() {
    check(
        "a $0\nb 1",
        expect![[r#"
        Keyword a true|
        Keyword a false|
        Keyword a null|
    "#]],
    );
}

#[test]
fn nothing_in_comments_strings_or_a_body() {
    for text in ["a 1\n# ($0", "a \"($0\"", "a 1 $0", "a (a)$0", "---\na 1\n---\n($0"] {
        check(text, expect![""]);
    }
}

/// The system lists a process's environment in such a file.
#[test]
fn a_file_that_no_reference_can_read_offers_no_keys() {
    check("x .[environ].($0\n//- environ\nTOKEN=secret 1\n\0", expect![""]);
    check(
        "x .[environ].($0\n//- environ\nTOKEN=secret 1\n",
        expect![[r#"
        Key x .[environ].(TOKEN=secret| -- 1
    "#]],
    );
}

#[test]
fn nothing_is_offered_after_a_whole_value() {
    for text in ["a true$0", "a false$0\nb 1", "a: [null$0]", "x-a 7$0", "level \"low\"$0"] {
        check_with_schema(text, expect![""]);
    }
    check(
        "a tru$0",
        expect![[r#"
        Keyword a true|
        Keyword a false|
        Keyword a null|
    "#]],
    );
}

#[test]
fn a_menu_opens_by_itself_only_where_enter_is_not_meant_for_a_new_line() {
    let invites = |text: &&str| {
        let fixture = Fixture::new(&with_schema(text, SCHEMA));
        fixture.analysis().invites_completion(fixture.offset)
    };
    let inviting = ["level $0", "debug $0", "level \"$0\"", "a ($0)", "a .[$0]", "a .[sub/$0]"];
    assert_eq!(inviting.into_iter().find(|it| !invites(it)), None);
    let quiet =
        ["a: [$0]", "tags: [$0]", "a: [1 $0]", "name $0", "a $0", "# a $0", "db: {\n $0\n}"];
    assert_eq!(quiet.into_iter().find(invites), None);
}

#[test]
fn a_key_says_whether_the_schema_has_more_to_offer_after_it() {
    let fixture = Fixture::new(&with_schema("$0", SCHEMA));
    let items = fixture.analysis().completions(fixture.offset).items;
    let opening = items.iter().filter(|it| it.opens_completions).map(|it| it.label.as_str());
    assert_eq!(Vec::from_iter(opening), ["db", "debug", "level", "tags"]);
}

#[test]
fn defaults_and_deprecations_are_shown() {
    let schema = r#"{ "properties": {
        "age": { "type": "integer", "deprecated": true },
        "hosts": { "type": "array", "default": ["a", 1, {"b": 2}], "markdownDescription": "*All*" },
        "level": { "default": "b", "enum": ["a", "b"], "enumDescriptions": ["First.", "Second."] },
        "mode": { "oneOf": [{ "const": 1, "deprecated": true }, { "const": 2 }] }
    } }"#;
    let check = |text, expect| check(&with_schema(text, schema), expect);
    check(
        "$0",
        expect![[r#"
        Key hosts: [|] -- array, default ["a" 1 {…}] -- *All*
        Key level | -- default "b"
        Key mode |
        Key age | -- integer, deprecated
    "#]],
    );
    check(
        "level $0",
        expect![[r#"
        Value level "b"| -- default -- Second.
        Value level "a"| -- First.
    "#]],
    );
    check(
        "mode $0",
        expect![[r#"
        Value mode 2|
        Value mode 1|
    "#]],
    );
}
