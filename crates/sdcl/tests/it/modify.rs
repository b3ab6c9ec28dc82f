//! `Document::modify` and `update`, as whole texts before and after.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use proptest::collection::vec;
use proptest::prelude::*;
use sdcl::{Document, ErrorKind, Source, Value};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::model::{Everything, everything};
use crate::{One, seeded, with_variables};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Server {
    #[serde(alias = "hostname")]
    host: String,
    port: u16,
    password: String,
    tags: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
}

type Servers = BTreeMap<String, Server>;

const URL: &str = "postgres://me:letmein@db1.example.com/orders";

fn open(text: &str) -> Document {
    let options = with_variables(&[("PW", "hunter2!"), ("PORT", "80"), ("URL", URL)]);
    Document::new(Source::new(text), &options.mode(sdcl::Mode::Lenient)).unwrap()
}

#[track_caller]
fn check<T: Serialize + DeserializeOwned>(before: &str, change: impl FnOnce(&mut T), after: &str) {
    let mut doc = open(before);
    doc.modify(change).unwrap();
    assert_eq!(doc.text(), after);
}

#[track_caller]
fn refused<T: Serialize + DeserializeOwned>(text: &str, change: impl FnOnce(&mut T)) -> String {
    let mut doc = open(text);
    let error = doc.modify(change).unwrap_err();
    assert_eq!((error.kind(), doc.text()), (ErrorKind::Refused, text));
    error.to_string()
}

fn server<'s>(servers: &'s mut Servers, name: &str) -> &'s mut Server {
    servers.get_mut(name).unwrap()
}

#[test]
fn only_what_changed_is_written() {
    check(
        "# the door\nport   1 # why\nunknown 1.50\npassword .[env].(PW)\nhost (name)\nname \"a\"",
        |it: &mut Server| it.port = 2,
        "# the door\nport   2 # why\nunknown 1.50\npassword .[env].(PW)\nhost (name)\nname \"a\"",
    );
}

#[test]
fn keys_come_and_go() {
    check("port 1\n", |it: &mut Server| it.note = Some("x".into()), "port 1\nnote \"x\"\n");
    check("port 1\nnote \"x\"\n", |it: &mut Server| it.note = None, "port 1\n");
    check("it 1\n", |it: &mut One<Option<u8>>| it.it = None, "it null\n");
    check(
        "it: {\n\tOk 1\n}\n",
        |it: &mut One<Result<u8, u8>>| it.it = Err(1),
        "it: {\n\tErr 1\n}\n",
    );
}

#[test]
fn a_key_is_changed_under_its_alias() {
    check("hostname \"a\"\n", |it: &mut Server| it.host = "b".into(), "hostname \"b\"\n");
}

#[test]
fn a_default_section_is_spelled_only_as_far_as_needed() {
    #[derive(Serialize, Deserialize)]
    struct Config {
        #[serde(default)]
        server: Server,
        #[serde(default = "limits")]
        limits: BTreeMap<String, u8>,
        #[serde(default)]
        size: Size,
    }
    #[derive(Default, Serialize, Deserialize)]
    struct Size {
        x: u8,
        y: u8,
    }
    fn limits() -> BTreeMap<String, u8> {
        [("a".into(), 1)].into()
    }
    check("", |it: &mut Config| it.server.port = 1, "server: {\n\tport 1\n}\n");
    check("", |it: &mut Config| it.size.x = 1, "size: {\n\tx 1\n\ty 0\n}\n");
    check(
        "",
        |it: &mut Config| _ = it.limits.insert("b".into(), 2),
        "limits: {\n\ta 1\n\tb 2\n}\n",
    );
    check("", |it: &mut Config| it.limits.clear(), "limits: {\n}\n");
}

const MERGED: &str = "a: {\n\tport 1\n\tnote \"x\"\n\ttags: [.[env].(PW)]\n}\nb: {\n\t(a)\n}\n";

#[test]
fn an_inherited_value_is_overridden() {
    let with = |lines: &str| MERGED.replace("(a)\n", &format!("(a)\n\t{lines}\n"));
    check(MERGED, |it| server(it, "b").port = 2, &with("port 2"));
    check(MERGED, |it| server(it, "b").note = None, &with("note null"));
    check(&with("note \"y\""), |it| server(it, "b").note = None, &with("note null"));
    check(MERGED, |it| server(it, "b").tags.push("t".into()), &with("tags: [.[env].(PW) \"t\"]"));
    check("a: {\n}\nb (a)\n", |it| server(it, "b").port = 2, "a: {\n}\nb: {\n\t(a)\n\tport 2\n}\n");
}

#[test]
fn dropping_a_key_from_a_merged_section_uncovers_the_entry_that_it_replaced() {
    let mut doc = open("a: {\n\tn 1\n}\nb: {\n\tn 2\n\t(a)\n}\n");
    let drop_it =
        |it: &mut BTreeMap<String, BTreeMap<String, u8>>| it.get_mut("a").unwrap().clear();
    doc.modify(drop_it).unwrap();
    assert_eq!(doc.text(), "a: {\n}\nb: {\n\tn 2\n\t(a)\n}\n");
    assert_eq!(doc.get("b.n").unwrap(), Value::from(2));
}

#[test]
fn a_reference_that_gives_the_new_value_stays() {
    let after = MERGED.replace("port 1", "port 2");
    check(MERGED, |it| server(it, "a").port = 2, &after);
    check(MERGED, |it: &mut Servers| it.values_mut().for_each(|it| it.port = 2), &after);
}

#[test]
fn a_renamed_section_keeps_all_that_it_has() {
    let rename = |it: &mut Servers| {
        let server = it.remove("a").unwrap();
        it.insert("c".into(), server);
    };
    check(MERGED, rename, &MERGED.replace("a:", "c:").replace("(a)", "(c)"));
}

#[test]
fn a_change_that_would_break_the_document_changes_nothing() {
    let message = refused(MERGED, |it: &mut Servers| {
        server(it, "b").port = 2;
        it.remove("a");
    });
    assert!(message.contains("`a`"), "{message}");
    refused("a: {\n\tx 1\n}\nb (a)", |it: &mut BTreeMap<String, BTreeMap<String, u8>>| {
        it.get_mut("b").unwrap().clear();
    });
    assert!(open("it 1.0").modify(|it: &mut One<f64>| it.it = f64::NAN).is_err());
}

#[test]
fn items_keep_their_comments_when_they_move_or_change() {
    let item = |name: &str, more: &str| {
        format!("\t# {name}\n\t{{\n\t\thost \"{name}\"\n\t\town .[env].(PW)\n{more}\t}}\n")
    };
    let list = |items: &[String]| format!("it: [\n{}]\n", items.concat());
    let change = |it: &mut One<Vec<Server>>| {
        it.it.remove(1);
        it.it.reverse();
        it.it[0].port = 1;
    };
    let before = list(&[item("a", ""), item("b", ""), item("c", "")]);
    check(&before, change, &list(&[item("c", "\t\tport 1\n"), item("a", "")]));
}

#[test]
fn a_variable_moves_as_a_reference() {
    let sort = |it: &mut One<Vec<u16>>| it.it.sort_unstable();
    check("x 2\nit: [.[env].(PORT) (x) 1]\n", sort, "x 2\nit: [1 (x) .[env].(PORT)]\n");
}

#[test]
fn a_set_keeps_the_order_of_the_file() {
    let (before, after) = ("it: [3 .[env].(PORT) 1 2]\n", "it: [3 .[env].(PORT) 2 0]\n");
    check(before, |it: &mut One<BTreeSet<u8>>| it.it = [0, 2, 3, 80].into(), after);
    let mut doc = open(before);
    doc.modify(|it: &mut One<HashSet<u8>>| _ = it.it.remove(&1)).unwrap();
    assert_eq!(doc.text(), "it: [3 .[env].(PORT) 2]\n");
}

#[test]
fn a_set_loses_every_copy_of_a_member_and_no_other() {
    let remove = |it: &mut One<BTreeSet<u64>>| _ = it.it.remove(&(u64::MAX - 1));
    let before = "it: [18446744073709551614 18446744073709551615 1 18446744073709551614]\n";
    check(before, remove, "it: [18446744073709551615 1]\n");
}

#[test]
fn a_set_that_respells_its_items_loses_the_right_one() {
    let remove = |it: &mut One<BTreeSet<std::net::IpAddr>>| _ = it.it.pop_first();
    check("it: [\"0::2\" \"0::1\"]\n", remove, "it: [\"::2\"]\n");
}

#[test]
fn a_copy_of_a_variable_is_written_as_a_reference() {
    let before = "it: [\n\t{\n\t\tport .[env].(PORT)\n\t\tpassword .[env].(PW)\n\t}\n]\n";
    let copy = "\t{\n\t\thost \"\"\n\t\tport .[env].(PORT)\n\t\tpassword .[env].(PW)\n\t\ttags: []\n\t}\n]";
    let change = |it: &mut One<Vec<Server>>| it.it.push(it.it[0].clone());
    check(before, change, &before.replace("\n]", &format!("\n{copy}")));

    let swap = |it: &mut Server| std::mem::swap(&mut it.host, &mut it.password);
    check("host \"a\"\npassword .[env].(PW)\n", swap, "host .[env].(PW)\npassword \"a\"\n");
}

#[test]
fn a_text_that_quotes_a_variable_is_refused() {
    let text = "it: {\n\tpassword .[env].(PW)\n}\n";
    let in_value = |it: &mut Servers| server(it, "it").host = "me:hunter2!@db".into();
    let in_key = |it: &mut Servers| _ = it.insert("hunter2!".into(), Server::default());
    for message in [refused(text, in_value), refused(text, in_key)] {
        assert!(message.contains("`PW`") && !message.contains("hunter"), "{message}");
    }
}

#[test]
fn a_text_that_is_made_from_a_variable_is_refused() {
    let text = "host .[env].(URL)\n";
    let changes: [fn(&mut Server); 5] = [
        |it| it.host = it.host.replace("db1", "db2"),
        |it| it.host = "postgres://db1.example".into(),
        |it| it.password = "letmein".into(),
        |it| it.password = it.host.to_uppercase(),
        |it| it.tags.push(it.host[20..].into()),
    ];
    for change in changes {
        let message = refused(text, change);
        assert!(message.contains("`URL`") && !message.contains("letmein"), "{message}");
    }
    let other = "postgres://localhost";
    check(text, |it: &mut Server| it.host = other.into(), &format!("host \"{other}\"\n"));
    let kept = format!("{text}password \"www.example.com\"\n");
    check(text, |it: &mut Server| it.password = "www.example.com".into(), &kept);
}

#[test]
fn an_inherited_key_that_the_type_leaves_out_when_empty_is_emptied() {
    #[derive(Default, Serialize, Deserialize)]
    #[serde(default)]
    struct Terse {
        #[serde(skip_serializing_if = "Vec::is_empty")]
        tags: Vec<u8>,
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        debug: bool,
    }
    let text = "d: {\n\ttags: [1]\n\tdebug true\n}\n(d)\n";
    let reset = |it: &mut Terse| *it = Terse::default();
    check(text, reset, &format!("{text}tags: []\ndebug false\n"));
    check("x 1\n# of tags\ntags: [1]\n# of debug\ndebug true\n", reset, "x 1\n");

    let remove = |it: &mut One<BTreeMap<String, u8>>| it.it.clear();
    let message = refused("a: {\n\tx 1\n}\nit (a)", remove);
    assert_eq!(message, "can't remove `it.x`: a merge line or a default would restore it");
}

#[test]
fn a_scalar_gives_way_to_any_other() {
    let change = |it: &mut Value| {
        *it = "a 1\nb \"x\ny\"\nc: [\"\\u{22} 1\" null]\nd \"\\\\\"".parse().unwrap();
    };
    let after = "a 1\r\nb \"x\r\ny\"\r\nc: [\"\\u{22} 1\" null]\r\nd \"\\\\\" # why\r\n";
    check("a\"1\"\r\nb \"\"\r\nc: [\"\" 2]\r\nd \"\" # why\r\n", change, after);
}

#[test]
fn update_needs_no_variable_and_keeps_other_changes() {
    let mut doc: Document =
        "password .[env].(UNSET)\nhost \"newer\"\ntags: [\"a\" \"b\"]\n".parse().unwrap();
    let old =
        Server { password: "from elsewhere".into(), tags: vec!["a".into()], ..Server::default() };
    let new = Server { note: Some(old.password.clone()), tags: vec!["c".into()], ..old.clone() };
    doc.update(&old, &new).unwrap();
    let after =
        "password .[env].(UNSET)\nhost \"newer\"\ntags: [\"b\" \"c\"]\nnote .[env].(UNSET)\n";
    assert_eq!(doc.text(), after);
}

#[test]
fn a_long_list_is_changed_at_once() {
    let text = |items| sdcl::to_string(&One { it: Vec::from_iter(items) }).unwrap();
    check(
        &text(0..2000),
        |it: &mut One<Vec<u16>>| it.it = (1000..3000).collect(),
        &text(1000..3000),
    );
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn no_change_changes_no_byte(all in everything()) {
        let text = format!("# top\nunknown   1.50 # why\n{}", sdcl::to_string(&all)?);
        let mut doc = open(&text);
        doc.modify(|it: &mut Everything| *it = all)?;
        doc.modify(|_: &mut Value| {})?;
        prop_assert_eq!(doc.text(), text);
    }

    #[test]
    fn any_change_loads_back(old in everything(), new in everything()) {
        let mut doc = open(&format!("unknown 1.50\n{}", sdcl::to_string(&old)?));
        doc.modify(|it: &mut Everything| *it = new.clone())?;
        prop_assert!(doc.text().starts_with("unknown 1.50\n"));
        prop_assert_eq!(sdcl::from_str::<Everything>(doc.text())?, new);
    }

    #[test]
    fn items_that_remain_keep_their_comments(new in vec(0..12u8, 0..10)) {
        let lines = |item| format!("\t# about {item}\n\t{item}\n");
        let mut doc = open(&format!("it: [\n{}]\n", String::from_iter((0..8).map(lines))));
        doc.modify(|it: &mut One<Vec<u8>>| it.it.clone_from(&new))?;
        for &item in new.iter().filter(|&&it| it < 8) {
            prop_assert!(doc.text().contains(&lines(item)), "{}", doc);
        }
        prop_assert_eq!(sdcl::from_str::<One<Vec<u8>>>(doc.text())?.it, new);
    }
}

/// Sections, lists and scalars that lean on each other in every way.
const TANGLED: &str = "base: {\n\tn 1\n\tlist: [1 (base.n) .[env].(PW)]\n\tsub: {\n\t\tx (base.n)\n\t}\n}\nmerged: {\n\t(base)\n\tn 2\n\t((items))\n}\nalias (merged)\nitems: [\n\t# one\n\t{\n\t\t(base.sub)\n\t}\n\t(base.sub)\n\t(base.list)\n]\n";

fn pointers(value: &Value, pointer: String, all: &mut Vec<String>) {
    for (index, item) in value.as_array().into_iter().flatten().enumerate() {
        pointers(item, format!("{pointer}/{index}"), all);
    }
    for (key, entry) in value.as_object().into_iter().flatten() {
        pointers(entry, format!("{pointer}/{key}"), all);
    }
    all.push(pointer);
}

#[test]
fn a_change_lands_wherever_the_value_comes_from() {
    let mut all = Vec::new();
    pointers(&open(TANGLED).get("").unwrap(), String::new(), &mut all);
    for pointer in all {
        let (mut doc, mut wanted) = (open(TANGLED), Value::Null);
        let change = |root: &mut Value| {
            match root.pointer_mut(&pointer).unwrap() {
                Value::Array(items) => {
                    items.reverse();
                    items.insert(1, 7.into());
                }
                Value::Object(map) => _ = map.insert("new", 7.into()),
                scalar => *scalar = 7.into(),
            }
            wanted = root.pointer(&pointer).unwrap().clone();
        };
        doc.modify(change).unwrap_or_else(|error| panic!("{pointer}: {error}"));
        assert_eq!(doc.get("").unwrap().pointer(&pointer), Some(&wanted), "{pointer}\n{doc}");
        assert!(!doc.text().contains("hunter") && doc.text().contains("# one"), "{pointer}\n{doc}");
    }
}

#[test]
fn threads_can_share_a_document_that_is_not_resolved_yet() {
    let mut doc: sdcl::Document = "a 1\nb (a)\n".parse().unwrap();
    std::thread::scope(|scope| _ = scope.spawn(|| doc.set("a", 2).unwrap()));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(doc.get("b").unwrap(), 2));
        }
    });
}
