//! `file:` URIs, as editors and JSON Schemas spell them.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The path that a URI names, if its scheme is `file`.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    decode(uri, cfg!(windows)).map(PathBuf::from)
}

/// The URI of an absolute path.
pub fn from_path(path: &Path) -> String {
    encode(&path.to_string_lossy(), cfg!(windows))
}

fn decode(uri: &str, windows: bool) -> Option<String> {
    let (_, rest) =
        uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let rest = percent_decode_str(rest).decode_utf8().ok()?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) if starts_with_drive(rest) => ("", rest),
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", &*rest),
    };
    let is_local = host.is_empty() || host.eq_ignore_ascii_case("localhost");
    if !windows {
        return (is_local && path.starts_with('/')).then(|| path.to_owned());
    }
    let path = match path.trim_start_matches('/') {
        _ if !is_local => format!("//{host}{path}"),
        path if starts_with_drive(path) => path[..1].to_ascii_uppercase() + &path[1..],
        _ => path.to_owned(),
    };
    Some(path.replace('/', "\\"))
}

fn encode(path: &str, windows: bool) -> String {
    let escape = |path: &str| utf8_percent_encode(path, ESCAPED).to_string();
    if !windows {
        return format!("file://{}", escape(path));
    }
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
    use super::{decode, encode};

    #[test]
    fn paths_and_uris_convert_both_ways() {
        for (uri, path, windows) in [
            ("file:///a%20b/%E5%90%8D%23%25.sdcl", "/a b/名#%.sdcl", false),
            ("file:///C:/a%20b/c.sdcl", r"C:\a b\c.sdcl", true),
            ("file://server/share/c.sdcl", r"\\server\share\c.sdcl", true),
        ] {
            assert_eq!(decode(uri, windows).as_deref(), Some(path));
            assert_eq!(encode(path, windows), uri);
        }
    }

    #[test]
    fn other_spellings_name_the_same_file() {
        for uri in ["file:///c%3A/x", "file:/c:/x", "file://C:/x", "FILE://localhost/C:/x"] {
            assert_eq!(decode(uri, true).as_deref(), Some(r"C:\x"), "{uri}");
        }
        assert_eq!(decode("file:/a b", false).as_deref(), Some("/a b"));
        assert_eq!(encode(r"\\?\C:\x", true), "file:///C:/x");
        assert_eq!(encode(r"\\?\UNC\server\x", true), "file://server/x");
    }

    #[test]
    fn other_uris_have_no_path() {
        for uri in ["untitled:Untitled-1", "git:/a.sdcl", "file://server/a", "file:///%FF", ""] {
            assert_eq!(decode(uri, false), None, "{uri}");
        }
    }
}
