//! The keys that stand for YAML's tags, such as `!Ref`, `!!binary` and `!<tag:example.com,2000:x>`.

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

pub(crate) const STANDARD_PREFIX: &str = "tag:yaml.org,2002:";

/// The standard tags that reading applies, so that they leave no key.
const APPLIED: [&str; 9] =
    ["str", "int", "float", "bool", "null", "seq", "map", "timestamp", "merge"];

/// What must be escaped between `!<` and `>`. The last is one that YAML 1.1's readers refuse.
const NOT_IN_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'%')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}')
    .add(b'#');
const NOT_IN_SHORTHAND: &AsciiSet = &NOT_IN_URI.add(b'!').add(b',').add(b'[').add(b']');

/// The key for the tag whose full name is `name`, unless reading applies that tag.
pub(crate) fn key_for(name: &str) -> Option<String> {
    let shorthand = |suffix| utf8_percent_encode(suffix, NOT_IN_SHORTHAND);
    match (name.strip_prefix(STANDARD_PREFIX), name.strip_prefix('!')) {
        (Some(suffix), _) if APPLIED.contains(&suffix) => None,
        _ if matches!(name, "" | "!") => None,
        (Some(suffix), _) if !suffix.is_empty() => Some(format!("!!{}", shorthand(suffix))),
        (_, Some(suffix)) => Some(format!("!{}", shorthand(suffix))),
        _ => Some(format!("!<{}>", utf8_percent_encode(name, NOT_IN_URI))),
    }
}

/// Whether `key` can be written as a tag that is read as `key` again.
pub(crate) fn is_tag(key: &str) -> bool {
    let Some(rest) = key.strip_prefix('!') else { return false };
    let verbatim = rest.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
    let name = match rest.strip_prefix('!') {
        Some(suffix) => format!("{STANDARD_PREFIX}{suffix}"),
        None => verbatim.unwrap_or(key).to_owned(),
    };
    let name = percent_decode_str(&name).decode_utf8();
    name.is_ok_and(|name| key_for(&name).is_some_and(|it| it == key))
}
