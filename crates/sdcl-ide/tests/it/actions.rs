//! Formatting, fixes and refactorings.

use expect_test::{Expect, expect};
use sdcl_ide::ActionKind::{self, Extract, FixAll, Inline, QuickFix, Rewrite};
use sdcl_syntax::{TextEdit, TextRange};

use crate::fixture::Fixture;

#[track_caller]
fn check(kind: ActionKind, text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let file = fixture.analysis();
    let actions = file.actions(TextRange::empty(fixture.offset), |it| it == kind);
    let shown = actions.iter().map(|it| {
        format!("== {}\n{}", it.title, TextEdit::apply_all(&it.edits, file.source().text()))
    });
    expect.assert_eq(&shown.collect::<String>().replace('\r', "␍"));
}

#[test]
fn a_file_or_a_range_is_formatted() {
    let fixture = Fixture::new("a   1\nb $0  2\n");
    let file = fixture.analysis();
    let format = |range| TextEdit::apply_all(&file.format(range).unwrap(), file.source().text());
    assert_eq!(format(None), "a 1\nb 2\n");
    assert_eq!(format(Some(TextRange::empty(fixture.offset))), "a   1\nb 2\n");
    assert!(Fixture::new("a   True").analysis().format(None).is_err());
}

#[test]
fn a_quick_fix_repairs_the_problem_at_the_cursor() {
    check(
        QuickFix,
        "a Tr$0ue\nb False\n",
        expect![[r#"
        == Write `true`
        a true
        b False
    "#]],
    );
    check(
        QuickFix,
        "a 1 # no$0te\n",
        expect![[r#"
        == Format the file
        # note
        a 1
    "#]],
    );
}

#[test]
fn a_path_that_leads_nowhere_gets_a_guess() {
    check(
        QuickFix,
        "server: {\n\tport 1\n}\nx (sevrer.p$0ort)\n",
        expect![[r#"
        == Change to `server.port`
        server: {
        	port 1
        }
        x (server.port)
    "#]],
    );
    check(
        QuickFix,
        "db: {\n\thost 1\n\turl ($0host)\n}\n",
        expect![[r#"
        == Change to `db.host`
        db: {
        	host 1
        	url (db.host)
        }
    "#]],
    );
    check(
        QuickFix,
        "x .[b.sdcl].(db.prot$0)\n//- b.sdcl\ndb: {\n\tport 1\n}\n",
        expect![[r#"
        == Change to `db.port`
        x .[b.sdcl].(db.port)
    "#]],
    );
}

#[test]
fn fix_all_repairs_everything_with_one_reading() {
    check(
        FixAll,
        "a = True\nb: [1, 2] # two\nc (nope)\n",
        expect![[r#"
        == Fix all unambiguous mistakes
        a true
        # two
        b: [1 2]
        c (nope)
    "#]],
    );
    check(FixAll, "a   1\n", expect![[""]]);
}

#[test]
fn inline() {
    check(
        Inline,
        "a: [1 2]\nb ($0a)\n",
        expect![[r#"
        == Inline the reference
        a: [1 2]
        b: [1 2]
    "#]],
    );
    check(
        Inline,
        "a 1\nb: [0 ($0a)]\n",
        expect![[r#"
        == Inline the reference
        a 1
        b: [0 1]
    "#]],
    );
    check(
        Inline,
        "a 1\nb (($0a))\n",
        expect![[r#"
        == Inline the reference
        a 1
        b: {
        	a 1
        }
    "#]],
    );
    check(
        Inline,
        "a 1\ns: {\n\t(($0a))\n}\n",
        expect![[r#"
        == Inline the reference
        a 1
        s: {
        	a 1
        }
    "#]],
    );
    check(Inline, "a .[env].(X)\nb ($0a)\n", expect![[""]]);
}

#[test]
fn a_huge_value_is_not_inlined() {
    let doubling: String = (1..=20).map(|n| format!("a{n}: [(a{0}) (a{0})]\n", n - 1)).collect();
    check(Inline, &format!("a0 1\n{doubling}x ($0a20)\n"), expect![""]);
}

#[test]
fn extract() {
    check(
        Extract,
        "db: {\n\tport 8$00\n}\n",
        expect![[r#"
        == Extract to `db_port`
        db_port 80
        db: {
        	port (db_port)
        }
    "#]],
    );
    check(
        Extract,
        "p$0ort 80\n",
        expect![[r#"
        == Extract to `port_2`
        port_2 80
        port (port_2)
    "#]],
    );
}

#[test]
fn sort() {
    check(
        Rewrite,
        "z 1\ndb: {\n\t# last\n\tb$0 1\n\ta 2\n}\n",
        expect![[r#"
        == Sort the keys of `db`
        z 1
        db: {
        	a 2
        	# last
        	b 1
        }
    "#]],
    );
    check(Rewrite, "a$0 1\nb 2\n", expect![[""]]);
}

#[test]
fn override_an_inherited_key() {
    check(
        Rewrite,
        "web: {\r\n\t.[b.sdcl].(ba$0se)\r\n\tdone 2\r\n}\r\n//- b.sdcl\nbase: {\n\tdone 1\n\tn 1.50\n\tkey .[env].(PATH)\n\ttls: {\n\t\ton true\n\t}\n}\n",
        expect![[r#"
            == Override `n`
            web: {␍
            	.[b.sdcl].(base)␍
            	n 1.50␍
            	done 2␍
            }␍
            == Override `key`
            web: {␍
            	.[b.sdcl].(base)␍
            	key .[b.sdcl].(base.key)␍
            	done 2␍
            }␍
            == Override `tls`
            web: {␍
            	.[b.sdcl].(base)␍
            	tls: {␍
            		.[b.sdcl].(base.tls)␍
            	}␍
            	done 2␍
            }␍
        "#]],
    );
}

#[test]
fn each_reading_of_a_doubtful_word_is_a_choice_and_no_part_of_fix_all() {
    check(
        QuickFix,
        "a fla$0se\n",
        expect![[r#"
        == Write `false`
        a false
        == Write `"flase"`
        a "flase"
    "#]],
    );
    check(
        QuickFix,
        "k 1\na $0k\n",
        expect![[r#"
        == Write `(k)`
        k 1
        a (k)
        == Write `"k"`
        k 1
        a "k"
    "#]],
    );
    check(FixAll, "k 1\na k\nb flase\n", expect![[""]]);
}

#[test]
fn a_merge_is_inlined_or_overridden_below_its_whole_comment() {
    let text = "b: {\n\tt 1\n}\n($0b) # one\n    # two\n";
    check(
        Inline,
        text,
        expect![[r#"
        == Inline the merge
        b: {
        	t 1
        }
        # one
        # two

        t 1
    "#]],
    );
    check(
        Rewrite,
        text,
        expect![[r#"
        == Override `t`
        b: {
        	t 1
        }
        (b) # one
            # two
        t 1
    "#]],
    );
}

#[test]
fn markdown_without_front_matter_gets_no_action() {
    let fixture = Fixture::new("//- a.md open\nb  = 1\na $0words\n");
    assert_eq!(fixture.analysis().actions(TextRange::up_to(20.into()), |_| true).len(), 0);
    assert_eq!(fixture.analysis().format(None).unwrap(), []);
}
