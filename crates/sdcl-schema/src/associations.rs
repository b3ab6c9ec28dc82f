//! Gives files a schema by their names.

use std::path::{Component, Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};
use sdcl_hir::{Error, ErrorKind, Options, Result, Source};
use sdcl_syntax::excerpt;

#[derive(Debug, Default)]
pub(crate) struct Associations(Vec<Association>);

#[derive(Debug)]
struct Association {
    /// Where the pattern starts from.
    folder: PathBuf,
    pattern: GlobMatcher,
    length: usize,
    schema: PathBuf,
}

impl Associations {
    /// A `pattern` with no `/` is for a file's name, in any folder.
    pub(crate) fn add(&mut self, folder: &Path, pattern: &str, schema: PathBuf) -> Result<()> {
        let length = pattern.len();
        let mut rest = if cfg!(windows) { pattern.replace('\\', "/") } else { pattern.into() };
        if !rest.contains('/') {
            rest.insert_str(0, "**/");
        }
        // `..`, `.` and a root are no part of the paths that it is compared with.
        let (mut folder, mut parts) = (folder.to_owned(), Path::new(&rest).components().peekable());
        while let Some(part) = parts.next_if(|it| !matches!(it, Component::Normal(_))) {
            match part {
                Component::CurDir => {}
                Component::ParentDir => _ = folder.pop(),
                root => folder.push(root),
            }
        }
        let rest = Vec::from_iter(parts.map(|it| it.as_os_str().to_string_lossy())).join("/");
        let glob = GlobBuilder::new(&rest).literal_separator(true).build().map_err(|error| {
            let message =
                format!("`{}` is not a valid glob pattern: {}", excerpt(pattern), error.kind());
            Error::new(ErrorKind::Usage, message)
        })?;
        self.0.push(Association { folder, pattern: glob.compile_matcher(), length, schema });
        Ok(())
    }

    /// The schema of the longest pattern that matches, where the file really is or as it is named.
    pub(crate) fn schema_for(&self, source: &Source, options: &Options) -> Option<&Path> {
        let real = source.path().filter(|_| !self.0.is_empty())?;
        let here = options.current_loader().locate(Path::new(".")).unwrap_or_default();
        let paths = [real, &PathBuf::from_iter(here.join(source.name()).components())];
        let rank = |it: &Association| {
            let matches =
                |path: &&Path| it.pattern.is_match(path.strip_prefix(&it.folder).unwrap_or(path));
            let depth = real.starts_with(&it.folder).then(|| it.folder.components().count());
            paths.iter().any(matches).then_some((depth.is_some(), it.length, depth))
        };
        let matching = self.0.iter().filter_map(|it| Some((rank(it)?, &*it.schema)));
        matching.max_by_key(|&(rank, _)| rank).map(|(_, schema)| schema)
    }
}
