//! `file:` URIs, as editors and JSON Schemas spell them.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The path that a URI names, if its scheme is `file`.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let (_, rest) =
        uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    if cfg!(windows) { windows_path(rest).map(PathBuf::from) } else { unix_path(rest) }
}

/// The URI of an absolute path.
pub fn from_path(path: &Path) -> String {
    match cfg!(windows) {
        true => windows_uri(&path.to_string_lossy()),
        false => format!("file://{}", percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED)),
    }
}

/// The host, unless it is this machine, and the path of what follows `file:`.
fn split(rest: &str) -> (Option<&str>, &str) {
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) if starts_with_drive(rest) => ("", rest),
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", rest),
    };
    (Some(host).filter(|it| !it.is_empty() && !it.eq_ignore_ascii_case("localhost")), path)
}

fn unix_path(rest: &str) -> Option<PathBuf> {
    let (None, path) = split(rest) else { return None };
    let bytes: Vec<u8> = percent_decode_str(path).collect();
    #[cfg(unix)]
    let path = <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes);
    #[cfg(not(unix))]
    let path = String::from_utf8(bytes).ok()?;
    Some(PathBuf::from(path)).filter(|it| it.has_root())
}

fn windows_path(rest: &str) -> Option<String> {
    let rest = percent_decode_str(rest).decode_utf8().ok()?;
    let (host, path) = split(&rest);
    let path = match (host, path.trim_start_matches('/')) {
        (Some(host), _) => format!("//{host}{path}"),
        (None, path) if starts_with_drive(path) => path[..1].to_ascii_uppercase() + &path[1..],
        _ => path.to_owned(),
    };
    Some(path.replace('/', "\\"))
}

fn windows_uri(path: &str) -> String {
    let escape = |path: &str| percent_encode(path.as_bytes(), ESCAPED).to_string();
    let path = path.replace('\\', "/");
    let share = path.strip_prefix("//?/UNC/");
    let path = path.strip_prefix("//?/").unwrap_or(&path);
    match share.or(path.strip_prefix("//")) {
        Some(share) => format!("file://{}", escape(share)),
        None if starts_with_drive(path) => format!("file:///{}{}", &path[..2], escape(&path[2..])),
        None => format!("file://{}", escape(path)),
    }
}

fn starts_with_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':'] | [letter, b':', b'/', ..] if letter.is_ascii_alphabetic())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn unix_paths_and_uris_convert_both_ways() {
        let path = Path::new("/a b/名#%.sdcl");
        assert_eq!(from_path(path), "file:///a%20b/%E5%90%8D%23%25.sdcl");
        assert_eq!(to_path(&from_path(path)).as_deref(), Some(path));
        assert_eq!(from_path(&to_path("file:///caf%E9").unwrap()), "file:///caf%E9");
        for uri in ["file:/a b", "FILE://localhost/a%20b"] {
            assert_eq!(to_path(uri), Some("/a b".into()), "{uri}");
        }
        for uri in ["untitled:Untitled-1", "git:/a.sdcl", "file://server/a", "file:a", ""] {
            assert_eq!(to_path(uri), None, "{uri}");
        }
    }

    #[test]
    fn windows_paths_and_uris_convert_both_ways() {
        for (rest, path) in [
            ("///C:/a%20b/c.sdcl", r"C:\a b\c.sdcl"),
            ("//server/share/c.sdcl", r"\\server\share\c.sdcl"),
        ] {
            assert_eq!(windows_path(rest).as_deref(), Some(path));
            assert_eq!(windows_uri(path), format!("file:{rest}"));
        }
        for rest in ["///c%3A/x", "/c:/x", "//C:/x", "//localhost/C:/x"] {
            assert_eq!(windows_path(rest).as_deref(), Some(r"C:\x"), "{rest}");
        }
        assert_eq!(windows_uri(r"\\?\C:\x"), "file:///C:/x");
        assert_eq!(windows_uri(r"\\?\UNC\server\x"), "file://server/x");
    }
}
