//! Compares two listings of a library, item by item.

use std::collections::{BTreeMap, BTreeSet};

use super::Listings;
use crate::entry::{PROVIDED, path_in, traits_in};

/// The members of each declaration. Each trait is a member of its own, such as `impl Clone`.
type Items = BTreeMap<String, BTreeSet<String>>;

pub(super) fn breaking_changes(name: &str, released: &Listings, current: &Listings) -> Vec<String> {
    let (released, current) = (offered(name, released), offered(name, current));
    let mut changes = Vec::new();
    for (declaration, old) in &released {
        let Some(new) = current.get(declaration) else {
            changes.push(format!("`{declaration}` is gone or has changed"));
            continue;
        };
        let is_kept =
            |it: &str| it.starts_with("impl !") || new.contains(&format!("{it}{PROVIDED}"));
        let lost = old.difference(new).filter(|it| !is_kept(it));
        changes.extend(lost.map(|it| format!("`{declaration}` has lost `{it}`")));
        let harmful = new.difference(old).filter(|it| breaks_when_added(declaration, it));
        changes.extend(harmful.map(|it| format!("`{declaration}` has gained `{it}`")));
    }
    changes
}

/// Whether code that matches on the item, builds it, implements it or sends it stops compiling.
fn breaks_when_added(declaration: &str, member: &str) -> bool {
    if let Some(name) = member.strip_prefix("impl") {
        return name.starts_with(" !");
    }
    let is_variant_or_field = !member.contains("fn ") && !member.starts_with("const ");
    match declaration.split(' ').take(2).collect::<Vec<_>>()[..] {
        ["pub", "enum" | "struct"] => is_variant_or_field,
        ["pub", "trait"] => !declaration.contains("Sealed") && !member.ends_with(PROVIDED),
        _ => false,
    }
}

/// A library's own items, and those that it re-exports from the others.
fn offered(name: &str, listings: &Listings) -> Items {
    let mut items = parse(&listings[name]);
    let reexports = items.keys().filter_map(|it| it.strip_prefix("pub use ")?.split_once(" from "));
    let mut reached = Items::new();
    for (path, origin) in reexports {
        reached.insert(format!("pub use {path}"), BTreeSet::new());
        let mut theirs = listings.get(origin).map(|it| parse(it)).unwrap_or_default();
        theirs.retain(|declaration, _| path_in(declaration).split("::").next() == Some(path));
        reached.extend(theirs);
    }
    // Where an item is defined is no promise.
    items.retain(|it, _| !(it.starts_with("pub use ") && it.contains(" from ")));
    items.extend(reached);
    items
}

fn parse(listing: &str) -> Items {
    let (mut items, mut declaration) = (Items::new(), "");
    for line in listing.lines().filter(|it| !it.is_empty() && !it.starts_with("//")) {
        let Some(member) = line.strip_prefix("    ") else {
            declaration = line;
            items.entry(line.into()).or_default();
            continue;
        };
        let members = items.entry(declaration.into()).or_default();
        match member.strip_prefix("impl ") {
            Some(traits) => members.extend(traits_in(traits).map(|it| format!("impl {it}"))),
            None => _ = members.insert(member.into()),
        }
    }
    items
}

#[cfg(test)]
mod tests {
    use super::*;

    fn changes(released: &str, current: &str) -> Vec<String> {
        let other =
            "pub struct Moved\n    fn new() -> Moved\npub mod codes\npub const codes::A: u8";
        let listings =
            |it: &str| [("a", it), ("b", other)].map(|(k, v)| (k.into(), v.into())).into();
        breaking_changes("a", &listings(released), &listings(current))
    }

    #[test]
    fn additions_and_moves_behind_a_reexport_break_nothing() {
        for (released, current) in [
            (
                "pub struct A\n    impl Eq, !Send",
                "pub struct A\n    impl Clone\n    impl Eq\n    fn a()",
            ),
            ("#[non_exhaustive] pub enum A", "#[non_exhaustive] pub enum A\n    B"),
            ("pub trait A\n    fn a()", "pub trait A\n    fn a() { .. }\n    fn b() { .. }"),
            ("pub trait A: Sealed", "pub trait A: Sealed\n    fn a()"),
            ("pub struct Moved\n    fn new() -> Moved", "pub use Moved from b"),
            ("pub mod codes\npub const codes::A: u8", "pub use codes from b"),
            ("pub use Moved", "pub use Moved from b"),
        ] {
            assert_eq!(changes(released, current), [""; 0], "{released}");
        }
    }

    #[test]
    fn each_kind_of_break_is_named() {
        for (released, current, change) in [
            ("pub fn a(u8)", "pub fn a(u16)", "`pub fn a(u8)` is gone or has changed"),
            ("pub struct A\n    fn a()", "pub struct A", "has lost `fn a()`"),
            (
                "pub struct A\n    impl B<C, D>, Eq",
                "pub struct A\n    impl Eq",
                "lost `impl B<C, D>`",
            ),
            ("pub struct A", "pub struct A\n    impl !Send", "has gained `impl !Send`"),
            ("pub struct A\n    a: u8", "pub struct A\n    a: u8\n    b: u8", "has gained `b: u8`"),
            ("pub enum A", "pub enum A\n    B", "has gained `B`"),
            ("pub trait A", "pub trait A\n    fn a()", "has gained `fn a()`"),
            ("pub trait A\n    fn a() { .. }", "pub trait A\n    fn a()", "lost `fn a() { .. }`"),
            ("pub struct Moved\n    fn a()", "pub use Moved from b", "has lost `fn a()`"),
        ] {
            let changes = changes(released, current);
            assert!(changes.iter().any(|it| it.ends_with(change)), "{released}: {changes:?}");
        }
    }
}
