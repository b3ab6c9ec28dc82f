//! The two ways in which files differ on Windows. Elsewhere these functions change nothing.

use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// A virus scanner or a search index lets go of a file well within this time.
const PATIENCE: Duration = Duration::from_secs(2);

/// Repeats `attempt` for a short time while another program holds its file.
pub fn retry_while_busy<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    let mut first_failure = None;
    loop {
        match attempt() {
            Err(error)
                if may_be_busy(&error)
                    && first_failure.get_or_insert_with(Instant::now).elapsed() < PATIENCE =>
            {
                std::thread::sleep(Duration::from_millis(5));
            }
            outcome => return outcome,
        }
    }
}

/// Whether this is what Windows says of a file that is open in another program.
pub fn may_be_busy(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows)
        && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION))
}

/// `path` without the `\\?\` of a canonical path, unless it would then name another file. Long paths
/// and shares lose it too, so that a file's path always starts with that of its folder.
pub(super) fn without_verbatim_prefix(path: PathBuf) -> PathBuf {
    let plain = path.to_str().filter(|_| cfg!(windows)).and_then(plain_spelling).map(PathBuf::from);
    plain.filter(|it| std::path::absolute(it).is_ok_and(|read| read == *it)).unwrap_or(path)
}

fn plain_spelling(path: &str) -> Option<String> {
    let rest = path.strip_prefix(r"\\?\")?;
    match rest.strip_prefix(r"UNC\") {
        Some(share) => Some(format!(r"\\{share}")),
        None => (rest.as_bytes().get(1) == Some(&b':')).then(|| rest.to_owned()),
    }
}

#[test]
fn drives_and_shares_have_a_plain_spelling() {
    assert_eq!(plain_spelling(r"\\?\C:\a\b").as_deref(), Some(r"C:\a\b"));
    assert_eq!(plain_spelling(r"\\?\UNC\server\share\a").as_deref(), Some(r"\\server\share\a"));
    assert_eq!(plain_spelling(r"\\?\Volume{1}\a"), None);
}
