//! Renaming keys and files.

use expect_test::{Expect, expect};
use sdcl_ide::{FileId, RenameTarget};

use crate::fixture::Fixture;

#[track_caller]
fn check(text: &str, new_key: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    expect.assert_eq(&fixture.show_edits(fixture.analysis().rename(fixture.offset, new_key)));
}

#[track_caller]
fn check_move(text: &str, from: &str, to: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let moves = [(fixture.root.join(from), fixture.root.join(to))];
    expect.assert_eq(&fixture.show_edits(fixture.workspace.rename_files(&moves)));
}

#[test]
fn the_target_is_the_key_without_its_quotes() {
    let fixture = Fixture::new("\"a $0b\" 1");
    let RenameTarget { range, key, .. } = fixture.analysis().rename_target(fixture.offset).unwrap();
    assert_eq!((u32::from(range.len()), key.as_str()), (5, "a b"));
    assert_eq!(fixture.analysis().rename_target(7.into()), None);
}

#[test]
fn untitled_buffers_follow() {
    let mut fixture = Fixture::new("k$0 1\n");
    fixture.workspace.open(&FileId::untitled("untitled:/a/1"), "x .[main.sdcl].(k)\n", None);
    expect![[r#"
        //- main.sdcl
        key 1
        //- untitled
        x .[main.sdcl].(key)
    "#]]
    .assert_eq(&fixture.show_edits(fixture.analysis().rename(fixture.offset, "key")));
}

#[test]
fn a_key_is_renamed_from_any_use_in_every_file() {
    check(
        "web: {\n\t.[b.sdcl].(base)\n\tport 2\n}\nx (web.p$0ort)\n//- b.sdcl\nbase: {\n\tport 1\n}\n//- sub/c.sdcl\ny .[../b.sdcl].(base.port)\n//- d.sdcl\nport 3\n",
        "door",
        expect![[r#"
            //- main.sdcl
            web: {
            	.[b.sdcl].(base)
            	door 2
            }
            x (web.door)
            //- b.sdcl
            base: {
            	door 1
            }
            //- sub/c.sdcl
            y .[../b.sdcl].(base.door)
        "#]],
    );
}

#[test]
fn a_half_typed_file_is_no_obstacle() {
    check(
        "a$0 1\nb (a)\nc: [\n//- d.sdcl\nbroken True\nx .[main.sdcl].(a)\n",
        "z",
        expect![[r#"
        //- main.sdcl
        z 1
        b (z)
        c: [
        //- d.sdcl
        broken True
        x .[main.sdcl].(z)
    "#]],
    );
}

#[test]
fn a_file_of_any_extension_follows() {
    check(
        "x .[b.conf].(k$0)\n//- b.conf\nk 1\n",
        "z",
        expect![[r#"
        //- b.conf
        z 1
        //- main.sdcl
        x .[b.conf].(z)
    "#]],
    );
}

#[test]
fn a_duplicate_is_renamed_alone() {
    check(
        "a 1\na$0 2\nb (a)\n",
        "my key",
        expect![[r#"
        //- main.sdcl
        a 1
        "my key" 2
        b (a)
    "#]],
    );
}

#[test]
fn refusals_say_why() {
    check(
        "a$0 1\nb 2\n",
        "b",
        expect![[r#"
        error: can't rename `a`: it would clash with `b`
    "#]],
    );
    check(
        "a$0 1\nb (a)\n",
        "x y",
        expect![[r#"
            error: can't rename `a`: `x y` can't be written in a reference
        "#]],
    );
    check(
        "a 1$0\n",
        "b",
        expect![[r#"
        error: there is no key here to rename
    "#]],
    );
}

#[test]
fn references_follow_a_file() {
    check_move(
        "a .[b.sdcl].(k)\nb .[./b.sdcl].(k)\nc .[c.sdcl].(k)\n//- b.sdcl\n#:schema s.json\nk .[c.sdcl].(k)\nself .[b.sdcl].(k)\n//- c.sdcl\nk 1\n",
        "b.sdcl",
        "sub/new.sdcl",
        expect![[r#"
            //- b.sdcl
            #:schema ../s.json
            k .[../c.sdcl].(k)
            self .[new.sdcl].(k)
            //- main.sdcl
            a .[sub/new.sdcl].(k)
            b .[./sub/new.sdcl].(k)
            c .[c.sdcl].(k)
        "#]],
    );
}

#[test]
fn references_follow_a_folder_or_a_schema() {
    check_move(
        "a .[x/b.sdcl].(k)\n//- x/b.sdcl\nk .[c.sdcl].(k)\nup .[../main.sdcl].(a)\n//- x/c.sdcl\nk 1\n",
        "x",
        "y/z",
        expect![[r#"
            //- main.sdcl
            a .[y/z/b.sdcl].(k)
            //- x/b.sdcl
            k .[c.sdcl].(k)
            up .[../../main.sdcl].(a)
        "#]],
    );
    check_move(
        "#:schema ./s.json\n//- s.json\n",
        "s.json",
        "t.json",
        expect![[r#"
        //- main.sdcl
        #:schema ./t.json
    "#]],
    );
}

#[test]
fn awkward_file_names() {
    check_move(
        "a .[b.sdcl].(k)\n",
        "b.sdcl",
        "env",
        expect![[r#"
        //- main.sdcl
        a .[./env].(k)
    "#]],
    );
    check_move(
        "a .[b.sdcl].(k)\n",
        "b.sdcl",
        "b[1].sdcl",
        expect![[r#"
        error: `b[1].sdcl` can't be written in a reference, because it contains a `]` or a line break
    "#]],
    );
}

#[test]
fn a_rename_keeps_quotes_and_reaches_front_matter() {
    check(
        "\"$0k\" 1\n//- page.md\n---\nx .[main.sdcl].(k)\n---\nk\n//- plain.md\nx .[main.sdcl].(k)\n",
        "n",
        expect![[r#"
            //- main.sdcl
            "n" 1
            //- page.md
            ---
            x .[main.sdcl].(n)
            ---
            k
        "#]],
    );
}
