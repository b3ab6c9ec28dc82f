//! Definitions, references, highlights and links.

use expect_test::{Expect, expect};
use sdcl_ide::Occurrence;

use crate::fixture::{Fixture, lines, marked};

#[track_caller]
fn check(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let found = fixture.analysis().definition(fixture.offset);
    expect.assert_eq(&found.map_or("nothing".into(), |it| fixture.show(&it.target)));
}

#[track_caller]
fn check_uses(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let file = fixture.analysis();
    let show = |all: Vec<Occurrence>| {
        lines(all.iter().map(|it| {
            fixture.show(&it.location) + if it.is_definition { " (definition)" } else { "" }
        }))
    };
    let (references, highlights) =
        (file.references(fixture.offset), file.highlights(fixture.offset));
    expect.assert_eq(&format!("{}-- highlights\n{}", show(references), show(highlights)));
}

#[track_caller]
fn check_links(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let file = fixture.analysis();
    let show = |it: &sdcl_ide::Link| {
        format!("{} -> {}", marked(file.source().text(), it.range), fixture.name(&it.target))
    };
    expect.assert_eq(&lines(file.links().iter().map(show)));
}

#[test]
fn each_part_of_a_path_leads_to_its_entry() {
    check("db: {\n\tport 1\n}\nx (d$0b.port)", expect!["main.sdcl:1: «db»: {"]);
    check("db: {\n\tport 1\n}\nx (db.port$0)", expect!["main.sdcl:2: «port» 1"]);
    check("db: {\n\tport 1\n}\nx (d$0b.nope)", expect!["main.sdcl:1: «db»: {"]);
    check("db: {\n\tport 1\n}\nx (db.no$0pe)", expect!["nothing"]);
    check("a.b: {\n\tc 1\n}\nx (a$0.b.c)", expect!["main.sdcl:1: «a.b»: {"]);
}

#[test]
fn merged_and_inserted_keys_lead_to_where_they_are_written() {
    check(
        "base: {\n\tport 1\n}\nweb: {\n\t(base)\n}\nx (web.p$0ort)",
        expect!["main.sdcl:2: «port» 1"],
    );
    check("port 1\nweb: {\n\t((port))\n}\nx (web.p$0ort)", expect!["main.sdcl:1: «port» 1"]);
    check(
        "base: {\n\tport 1\n}\nweb: {\n\t(base)\n\tp$0ort 2\n}",
        expect!["main.sdcl:2: «port» 1"],
    );
}

#[test]
fn other_files_are_read_from_buffers_first() {
    check(
        "x .[b.sdcl].(k$0)\n//- b.sdcl\nk 1\n//- b.sdcl open\nbroken [\n]\nk 2\n",
        expect!["b.sdcl:3: «k» 2"],
    );
    check("x .[sub/b$0.sdcl].(k)\n//- sub/b.sdcl\nk 1\n", expect!["sub/b.sdcl:1: «»k 1"]);
    check("#:schema s$0.json\n//- s.json\n{}", expect!["s.json:1: «»{}"]);
}

#[test]
fn references_are_found_in_the_whole_workspace() {
    check_uses(
        "base: {\n\tpo$0rt 1\n}\nweb: {\n\t(base)\n}\na (web.port)\nport 2\nb (port)\n//- sub/user.sdcl\nc .[../main.sdcl].(base.port)\n//- .gitignore\nignored.sdcl\n//- ignored.sdcl\nc .[main.sdcl].(base.port)\n",
        expect![[r#"
            main.sdcl:2: «port» 1 (definition)
            main.sdcl:7: a (web.«port»)
            sub/user.sdcl:1: c .[../main.sdcl].(base.«port»)
            -- highlights
            main.sdcl:2: «port» 1 (definition)
            main.sdcl:7: a (web.«port»)
        "#]],
    );
    check_uses(
        "a .[b.sdcl].(d$0b.port)\n//- b.sdcl\ndb: {\n\tport 1\n}\ns: {\n\t((db))\n}\nx (s.db)\n",
        expect![[r#"
            b.sdcl:1: «db»: { (definition)
            main.sdcl:1: a .[b.sdcl].(«db».port)
            b.sdcl:5: ((«db»))
            b.sdcl:7: x (s.«db»)
            -- highlights
            main.sdcl:1: a .[b.sdcl].(«db».port)
        "#]],
    );
}

#[test]
fn links_lead_to_files_that_exist() {
    check_links(
        "#:schema s.json\na .[sub\\b.sdcl].(k)\nb .[gone.sdcl].(k)\nc .[env].(X)\n//- sub/b.sdcl\n//- s.json\n",
        expect![[r#"
            #:schema «s.json» -> s.json
            a .[«sub\b.sdcl»].(k) -> sub/b.sdcl
        "#]],
    );
}
