//! Hover and inlay hints.

use expect_test::{Expect, expect};
use sdcl_syntax::{TextRange, TextSize};

use crate::fixture::{Fixture, annotated, lines, marked};

#[track_caller]
fn check(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let file = fixture.analysis();
    let Some(hover) = file.hover(fixture.offset) else { return expect.assert_eq("nothing") };
    let hops = hover.hops.iter().map(|(kind, at)| format!("{kind:?} {}", fixture.show(at)));
    let comment = hover.comment.iter().map(|it| format!("comment: {it:?}"));
    let description = hover.description.iter().map(|it| format!("schema: {it}"));
    let head = [marked(file.source().text(), hover.range)].into_iter().chain(hover.value.clone());
    expect.assert_eq(&lines(head.chain(hops).chain(comment).chain(description)));
}

/// Shows the hints from the cursor on.
#[track_caller]
fn check_hints(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let file = fixture.analysis();
    let hints = file.inlay_hints(TextRange::new(fixture.offset, TextSize::new(u32::MAX)));
    let shown = annotated(file.source().text(), hints.into_iter().map(|it| (it.offset, it.label)));
    expect.assert_eq(&shown[fixture.offset.into()..]);
}

#[test]
fn a_value_that_doubles_forty_times_is_cut_short() {
    let doubling = lines((1..=40).map(|n| format!("a{n}: [(a{0}) (a{0})]", n - 1)));
    let fixture = Fixture::new(&format!("a0 1\n{doubling}x$0 (a40)"));
    let value = fixture.analysis().hover(fixture.offset).unwrap().value.unwrap();
    assert!(value.contains('…') && value.lines().count() < 100, "{value}");
}

#[test]
fn a_key_shows_its_final_value_and_comment() {
    check(
        "#:schema none\n# the base\n#   indented\nwe$0b: {\n\t(base)\n\tports: [1 (base.n)]\n\tbad (nope)\n}\nbase: {\n\tn 1.50\n}\n",
        expect![[r#"
            «web»: {
            web: {
            	n 1.50
            	ports: [1 1.50]
            	bad ?
            }
            comment: "the base\n  indented"
        "#]],
    );
}

#[test]
fn each_part_of_a_path_shows_its_own_value() {
    check(
        "db: {\n\t# the door\n\tport 80\n}\nx (d$0b.port)",
        expect![[r#"
        x («db».port)
        db: {
        	port 80
        }
        Written main.sdcl:1: «db»: {
    "#]],
    );
    check(
        "db: {\n\t# the door\n\tport 80\n}\nx (db.p$0ort)",
        expect![[r#"
        x (db.«port»)
        port 80
        Written main.sdcl:3: «port» 80
        comment: "the door"
    "#]],
    );
}

#[test]
fn a_value_is_traced_through_merges_and_files() {
    check(
        "web: {\n\t.[b.sdcl].(base)\n}\nx$0 (web.port)\n//- b.sdcl\nbase: {\n\tport (door)\n}\ndoor 80 # plain\n",
        expect![[r#"
            «x» (web.port)
            x 80
            Merge main.sdcl:2: «.[b.sdcl].(base)»
            Reference b.sdcl:2: «port» (door)
            Written b.sdcl:4: «door» 80 # plain
            comment: "plain"
        "#]],
    );
}

#[test]
fn an_override_names_what_it_overrides() {
    check(
        "base: {\n\t# the door\n\tport 80\n}\nweb: {\n\t(base)\n\tp$0ort 81\n}\n",
        expect![[r#"
        «port» 81
        port 81
        Overridden main.sdcl:3: «port» 80
        comment: "the door"
    "#]],
    );
    check(
        "base: {\n\tport 80\n}\nweb: {\n\tp$0ort 81\n\t(base)\n}\n",
        expect![[r#"
        «port» 81
        port 80
        Merge main.sdcl:6: «(base)»
        Written main.sdcl:2: «port» 80
    "#]],
    );
}

#[test]
fn a_variable_is_shown_by_name() {
    check(
        "a .[env].(PATH)\nb$0 (a)",
        expect![[r#"
        «b» (a)
        b .[env].(PATH)
        Variable main.sdcl:1: «a» .[env].(PATH)
    "#]],
    );
    check(
        "a .[env].(PA$0TH)",
        expect![[r#"
        a «.[env].(PATH)»
        a .[env].(PATH)
        Variable main.sdcl:1: «a» .[env].(PATH)
    "#]],
    );
}

#[test]
fn the_schema_describes_keys_and_values() {
    check(
        "#:schema s.json\nport 8$00\n//- s.json\n{\"properties\": {\"port\": {\"$ref\": \"port.json\"}}}\n//- port.json\n{\"description\": \"Where it listens.\"}",
        expect![[r#"
            port «80»
            port 80
            schema: Where it listens.
        "#]],
    );
}

#[test]
fn the_end_of_a_string_is_no_comment() {
    check(
        "a \"x\n# y\"\nb$0 1",
        expect![[r#"
        «b» 1
        b 1
    "#]],
    );
}

#[test]
fn blank_space_and_broken_values_have_none() {
    check("a: {\n\t$0\n}", expect!["nothing"]);
    check("a$0 (a)", expect!["nothing"]);
}

#[test]
fn hints_show_values_and_overrides() {
    check_hints(
        "base: {\n\tport 80\n\tl: [1 2 3 4 5]\n\ttls: {\n\t\ton true\n\t}\n}\nskipped (base.port)\n$0web: {\n\t(base)\n\tport (base.l)\n\ttls: {\n\t\ton false\n\t}\n\town 1\n}\nsecret .[env].(PATH)\ncopy (secret)\nbad (nope)\n",
        expect![[r#"
            web: {
            	(base)‹= {port, l, tls}›
            	port (base.l)‹= [1 2 3 4 …]›‹overrides 80›
            	tls: {‹overrides {on}›
            		on false
            	}
            	own 1
            }
            secret .[env].(PATH)
            copy (secret)‹= .[env].(PATH)›
            bad (nope)
        "#]],
    );
}

#[test]
fn the_comment_is_the_one_that_edits_take_for_the_keys() {
    let comment = |text: &str| {
        let fixture = Fixture::new(text);
        fixture.analysis().hover(fixture.offset).unwrap().comment
    };
    assert_eq!(comment("$0a 1 # one\n    # two\nb 2\n").as_deref(), Some("one\ntwo"));
    assert_eq!(comment("a 1 # one\n    # two\n$0b 2\n"), None);
    assert_eq!(comment("# Copyright 2001\n$0a 1\n"), None);
    assert_eq!(comment("$0a: { # why\n}\n").as_deref(), Some("why"));
    assert_eq!(comment("a 1,\n# half typed\n$0b 2\n").as_deref(), Some("half typed"));
}
