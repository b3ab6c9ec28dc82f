//! Which parts an edit leaves standing. That they are right is a property test's job.

use sdcl_syntax::TextEdit;

use super::{Snapshot, lock};
use crate::{Options, Resolver, Source};

const TEXT: &str = "\
base: {
	host \"a\"
}
db: {
	user \"u\"
	port 1
}
web: {
	(base)
	name \"w\"
	db_port (db.port)
}
other: {
	size 1
}
";

/// Whether the HIR, and whether the outcome of the references, is there unasked after the edit.
fn kept(old: &str, new: &str) -> (bool, bool) {
    let mut snapshot = Snapshot::new(Source::new(TEXT));
    snapshot.parse();
    snapshot.report(&Options::new(), |resolver| resolver);
    snapshot.edit(&TextEdit::between(TEXT, &TEXT.replacen(old, new, 1)).unwrap());
    let parts = snapshot.parts();
    let Some(hir) = parts.hir.get() else { return (false, false) };
    let resolution = lock(&parts.resolution).clone();
    (
        true,
        resolution.is_some_and(|it| it.restore(&mut Resolver::new(hir.clone(), &Options::new()))),
    )
}

#[test]
fn references_are_not_resolved_again_after_an_edit_that_they_cannot_see() {
    for (old, new) in [
        ("\"a\"", "\"a longer host\""),
        ("port 1", "port 12"),
        ("\"w\"", "\"x\" # why"),
        ("\tuser \"u\"\n", ""),
        ("size 1", "size 1\n\thalf_typ"),
        ("other", "another"),
        ("name \"w\"", "name \"w\"\n\tweight 1"),
    ] {
        assert_eq!(kept(old, new), (true, true), "{old:?} to {new:?}");
    }
}

#[test]
fn references_are_resolved_again_after_an_edit_that_they_can_see() {
    for (old, new) in [
        ("port 1", "pork 1"),
        ("host \"a\"", "host \"a\"\n\tname 1"),
        ("name \"w\"", "host \"w\""),
        ("size 1", "size (db.user)"),
    ] {
        assert_eq!(kept(old, new), (true, false), "{old:?} to {new:?}");
    }
}

#[test]
fn an_edit_that_changes_how_brackets_pair_up_keeps_nothing() {
    assert_eq!(kept("size 1", "size: {"), (false, false));
}
