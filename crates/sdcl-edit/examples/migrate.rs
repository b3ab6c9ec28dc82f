//! A small refactoring tool. Every `timeout_seconds 30` becomes `timeout_ms 30000`, with the
//! references to it and every comment kept. It prints the new text.
//!
//! ```sh
//! cargo run -p sdcl-edit --example migrate -- test_data/timeouts.sdcl
//! ```

use std::error::Error;
use std::io::Write;

use sdcl_edit::{Document, Edit};
use sdcl_hir::ast::{AstNode, Entry};

const OLD_KEY: &str = "timeout_seconds";
const NEW_KEY: &str = "timeout_ms";

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args_os().nth(1).ok_or("usage: migrate FILE")?;
    let mut doc = Document::open(file)?;
    migrate(&mut doc)?;
    Ok(write!(std::io::stdout(), "{doc}")?)
}

fn migrate(doc: &mut Document) -> sdcl_hir::Result<()> {
    // The tree tells what is written, and the resolver at which path.
    let mut resolver = doc.resolver();
    let mut paths = Vec::new();
    let mut conversions = Vec::new();
    for entry in doc.parse().syntax().descendants().filter_map(Entry::cast) {
        if entry.key().as_deref() != Some(OLD_KEY) {
            continue;
        }
        let node = resolver.node(resolver.root()).innermost_at(entry.syntax().text_range().start());
        let (id, seconds) = (node.id(), node.scalar().and_then(|it| it.as_i64()));
        let path = resolver.path_of(id);
        // A reference has no number of its own, and follows its target.
        conversions.extend(seconds.map(|it| Edit::set(path.clone(), i128::from(it) * 1000)));
        paths.push(path);
    }
    doc.apply_all(&conversions)?;
    for path in paths {
        // Renaming a key also renames those that override it.
        if doc.resolver().find(&path).is_ok() {
            doc.rename(path, NEW_KEY)?;
        }
    }
    Ok(())
}

#[test]
fn converts_and_renames_every_timeout() {
    let mut doc: Document = include_str!("../../../test_data/timeouts.sdcl").parse().unwrap();
    migrate(&mut doc).unwrap();
    expect_test::expect![[r#"
        defaults: {
        	# Long enough for a cold start.
        	timeout_ms 30000
        }

        reports: {
        	(defaults)
        	timeout_ms 120000
        }

        proxy: {
        	timeout_ms (reports.timeout_ms)
        }
    "#]]
    .assert_eq(doc.text());
}
