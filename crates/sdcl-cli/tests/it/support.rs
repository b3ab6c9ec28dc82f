//! A temporary folder in which to run the binary, and snapshots of what it did.

use std::collections::BTreeMap;
use std::fmt::{self, Write as _};
use std::fs;
use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use expect_test::Expect;
use sdcl_hir::{Loader, SystemLoader};
use tempfile::TempDir;

/// The root of the repository.
pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().into()
}

/// Runs a command line in a folder of just `files`, and compares its [`Output`].
#[track_caller]
pub(crate) fn check(files: &[(&str, &str)], line: &str, expect: Expect) {
    Folder::with(files).sdcl(line).check(expect);
}

/// A folder that is removed when it is dropped.
pub(crate) struct Folder {
    path: PathBuf,
    _guard: TempDir,
}

impl Folder {
    pub(crate) fn new() -> Folder {
        let guard = tempfile::tempdir().unwrap();
        Folder { path: SystemLoader.locate(guard.path()).unwrap(), _guard: guard }
    }

    pub(crate) fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder::new();
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Writes a file, and makes the folders that it needs.
    pub(crate) fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub(crate) fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path.join(name)).unwrap()
    }

    /// A run with the arguments that a shell would make of `line`.
    pub(crate) fn sdcl(&self, line: &str) -> Run<'_> {
        self.sdcl_args(&words(line))
    }

    pub(crate) fn sdcl_args(&self, args: &[impl AsRef<str>]) -> Run<'_> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sdcl"));
        command.args(args.iter().map(AsRef::as_ref)).current_dir(&self.path).env_clear();
        // Keeps the developer's global ignore file out of the tests.
        command.env("HOME", &self.path).env("USERPROFILE", &self.path);
        // Windows starts no program without this one.
        command.envs(std::env::var_os("SystemRoot").map(|it| ("SystemRoot", it)));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        Run { folder: self, command, stdin: Vec::new() }
    }
}

/// A run of the binary that has not started. It inherits no variables.
pub(crate) struct Run<'f> {
    folder: &'f Folder,
    command: Command,
    stdin: Vec<u8>,
}

impl Run<'_> {
    pub(crate) fn env(mut self, name: &str, value: &str) -> Self {
        self.command.env(name, value);
        self
    }

    pub(crate) fn stdin(mut self, input: impl AsRef<[u8]>) -> Self {
        self.stdin = input.as_ref().into();
        self
    }

    /// The command with its three streams piped, for a test that drives the process itself.
    pub(crate) fn into_command(self) -> Command {
        self.command
    }

    pub(crate) fn output(mut self) -> Output {
        let before = files_in(&self.folder.path);
        let mut child = self.command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let done = std::thread::scope(|scope| {
            // A command that reads no input closes the pipe.
            scope.spawn(move || _ = stdin.write_all(&self.stdin));
            child.wait_with_output().unwrap()
        });
        let after = files_in(&self.folder.path);
        let folder = self.folder.path.to_str().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace(folder, "$FOLDER");
        let message = |bytes: &[u8]| {
            let mut text = text(bytes).replace("$FOLDER\\", "$FOLDER/");
            assert!(!text.contains(r"\\?\"), "{text}");
            for name in after.keys().filter(|_| cfg!(windows)) {
                text = text.replace(&name.replace('/', "\\"), name);
            }
            text
        };
        let changed = (before.keys().chain(after.keys()))
            .filter(|name| before.get(*name) != after.get(*name))
            .map(|name| (name.clone(), after.get(name).map(|bytes| text(bytes))));
        Output {
            status: done.status.code().expect("ended by a signal"),
            stdout: text(&done.stdout),
            stderr: message(&done.stderr),
            changed: changed.collect(),
        }
    }

    #[track_caller]
    pub(crate) fn check(self, expect: Expect) {
        expect.assert_eq(&self.output().to_string());
    }
}

/// What a run did. The folder's own path reads `$FOLDER`, and messages name files with `/`.
#[derive(Debug)]
pub(crate) struct Output {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
    /// The files that are new or differ, and as `None` those that are gone.
    pub(crate) changed: BTreeMap<String, Option<String>>,
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "status {}", self.status)?;
        let streams = [("stdout", self.stdout.as_str()), ("stderr", self.stderr.trim_end())];
        let files = (self.changed.iter())
            .map(|(name, text)| (name.as_str(), text.as_deref().unwrap_or("(removed)\n")));
        for (name, text) in streams.into_iter().filter(|(_, text)| !text.is_empty()).chain(files) {
            write!(f, "--- {name}\n{}", text.replace('\r', "␍"))?;
            match name {
                _ if text.ends_with('\n') => {}
                "stderr" => f.write_char('\n')?,
                _ => f.write_str("\n(no final newline)\n")?,
            }
        }
        Ok(())
    }
}

/// The regular files at any depth of `root`, by their paths from there.
pub(crate) fn files_in(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries = ignore::WalkBuilder::new(root).standard_filters(false).build().flatten();
    let read = |path: &Path| {
        let name = path.strip_prefix(root).ok()?.to_string_lossy().replace('\\', "/");
        Some((name, fs::read(path).ok()?))
    };
    entries.filter(|it| it.path().is_file()).filter_map(|it| read(it.path())).collect()
}

/// Splits a command line as a POSIX shell does, with its quotes but none of its expansions.
pub(crate) fn words(line: &str) -> Vec<String> {
    shlex::split(line).unwrap_or_else(|| panic!("a quote is never closed in `{line}`"))
}
