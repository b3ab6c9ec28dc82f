//! `sdcl diff --git`, which git runs for each file that has changed.

use std::path::Path;

use sdcl_diff::{Version, unified_diff};
use sdcl_hir::{Map, Options, Source, printable};

use super::Diff;
use crate::input;
use crate::output::{self, Failure, Outcome, Status};

/// One side of a change.
struct Blob<'a> {
    name: &'a Path,
    label: String,
    /// `None` before a file is added and after it is deleted.
    mode: Option<&'a Path>,
    bytes: Vec<u8>,
}

impl Diff {
    pub(super) fn run_for_git(&self) -> Outcome {
        let options = self.read.lenient_options()?;
        let (old, new) = match self.arguments()[..] {
            [name] => {
                output::print(format_args!(
                    "* Unmerged path {}\n",
                    printable(&name.to_string_lossy())
                ))?;
                return Ok(Status::Success);
            }
            [name, old, _, old_mode, new, _, new_mode, ref renamed @ ..] if renamed.len() <= 2 => {
                let new_name = renamed.first().unwrap_or(&name);
                (Blob::read("a", name, old, old_mode)?, Blob::read("b", new_name, new, new_mode)?)
            }
            _ => {
                return Err(Failure::usage(
                    "`--git` takes the 1, 7 or 9 arguments that git gives an external diff command",
                ));
            }
        };
        let mut head = format!("diff --sdcl a/{} b/{}\n", old.shown_name(), new.shown_name());
        match (old.mode, new.mode) {
            (None, _) => head += "new file\n",
            (_, None) => head += "deleted file\n",
            (Some(old), Some(new)) if old != new => {
                head += &format!("old mode {}\nnew mode {}\n", old.display(), new.display())
            }
            _ => {}
        }
        output::diff::print(&head)?;
        match [&old, &new].map(|it| self.version_of(it, &options)) {
            _ if old.bytes == new.bytes => {}
            [Some(one), Some(other)] => self.by_values([&old, &new], [one, other], &options)?,
            [None, _] => by_lines(&old, &new, &format!("{} has an error", old.label), &options)?,
            [_, None] => by_lines(&old, &new, &format!("{} has an error", new.label), &options)?,
        }
        Ok(Status::Success)
    }

    fn version_of(&self, blob: &Blob<'_>, options: &Options) -> Option<Version> {
        if blob.mode.is_none() {
            return Some(Version::from_value(Map::new().into()));
        }
        self.version(
            blob.name,
            &Source::from_reader(blob.shown_name(), &blob.bytes[..], options).ok()?,
            options,
        )
        .ok()
    }

    fn by_values(
        &self,
        [old, new]: [&Blob<'_>; 2],
        [one, other]: [Version; 2],
        options: &Options,
    ) -> Result<(), Failure> {
        let diff = self.differ().diff(&one, &other);
        if diff.is_empty() {
            return by_lines(old, new, "no value differs", options);
        }
        match output::diff::has_colours() {
            true => output::print(format_args!("{diff:#}"))?,
            false => output::print(&diff)?,
        }
        if one.differs_beyond_values(&other) {
            output::print("Comments or references differ too; `--no-ext-diff` shows them.\n")?;
        }
        if one.body() != other.body() {
            output::print("The text after the front matter, by lines:\n")?;
            output::diff::print(&unified_diff([&old.label, &new.label], one.body(), other.body()))?;
        }
        output::print("\n")
    }
}

fn by_lines(old: &Blob<'_>, new: &Blob<'_>, why: &str, options: &Options) -> Result<(), Failure> {
    let [one, other] = [old, new].map(|it| it.text(options));
    let diff = match one.contains('\0') || other.contains('\0') || one == other {
        true => "The bytes differ, and can't be shown as text.\n".into(),
        false => unified_diff([&old.label, &new.label], &one, &other),
    };
    output::diff::print(&format!("By lines, since {}:\n{diff}", printable(why)))
}

impl<'a> Blob<'a> {
    fn read(
        prefix: &str,
        name: &'a Path,
        file: &Path,
        mode: &'a Path,
    ) -> Result<Blob<'a>, Failure> {
        if mode == Path::new(".") || file == Path::new("/dev/null") {
            return Ok(Blob { name, label: "/dev/null".into(), mode: None, bytes: Vec::new() });
        }
        // To git a file called `-` is a file.
        let bytes = input::read_bytes(&Path::new(".").join(file), u64::MAX)?;
        Ok(Blob { name, label: format!("{prefix}/{}", name.display()), mode: Some(mode), bytes })
    }

    fn shown_name(&self) -> String {
        printable(&self.name.to_string_lossy()).into_owned()
    }

    fn text(&self, options: &Options) -> String {
        match Source::from_reader("", &self.bytes[..], options) {
            Ok(source) => source.text().to_owned(),
            Err(_) => self
                .bytes
                .utf8_chunks()
                .map(|it| format!("{}{}", it.valid(), it.invalid().escape_ascii()))
                .collect(),
        }
    }
}
