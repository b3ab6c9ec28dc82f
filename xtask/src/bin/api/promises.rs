//! Checks that the listings in `api/` still offer all that those in `api/released/` promised.

mod command;
mod library;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

/// The text of each listing, by the name of its package.
type Listings = BTreeMap<String, String>;

pub(crate) fn check(api: &Path) -> Result<()> {
    let (released, current) = (read(&api.join("released"))?, read(api)?);
    let mut broken = String::new();
    for name in released.keys() {
        let changes = match (&**name, current.get(name)) {
            (_, None) => vec!["the whole package is gone".into()],
            ("sdcl-cli", Some(help)) => command::breaking_changes(&released[name], help),
            _ => library::breaking_changes(name, &released, &current),
        };
        broken.extend(changes.iter().map(|change| format!("{name}: {change}\n")));
    }
    ensure!(broken.is_empty(), "this breaks programs that use a release:\n\n{broken}");
    Ok(())
}

fn read(folder: &Path) -> Result<Listings> {
    let mut listings = Listings::new();
    for file in fs::read_dir(folder)? {
        let file = file?;
        if let Some(name) = file.file_name().to_string_lossy().strip_suffix(".txt") {
            listings.insert(name.into(), fs::read_to_string(file.path())?);
        }
    }
    ensure!(!listings.is_empty(), "there is no listing in {}", folder.display());
    Ok(listings)
}
