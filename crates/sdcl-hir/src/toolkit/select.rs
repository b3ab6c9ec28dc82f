//! Takes the part that a path names out of a finished value.

use sdcl_syntax::excerpt;

use crate::{Error, ErrorKind, KeyPath, Result, Segment, Source, Value, closest};

/// The part of `source`'s value at `path`, all of which but `rest` leads to `value`.
pub fn select(
    mut value: Value,
    rest: &[Segment],
    path: &KeyPath,
    source: &Source,
) -> Result<Value> {
    let mut help = (0, None);
    find(&mut value, "", rest, 0, &mut help).ok_or_else(|| {
        let is_item = matches!(path.segments().last(), Some(Segment::Index(_)));
        let noun = if is_item { "item" } else { "key" };
        let message =
            format!("there is no {noun} `{}` in `{}`", excerpt(&path.to_string()), source.name());
        let error = Error::new(ErrorKind::NotFound, message).with_path(path.clone());
        error.with_any_help(help.1)
    })
}

/// Follows `dotted`, which is what is left of a segment, and then `rest`. `help` explains the miss
/// that got furthest.
fn find(
    value: &mut Value,
    dotted: &str,
    rest: &[Segment],
    depth: usize,
    help: &mut (usize, Option<String>),
) -> Option<Value> {
    let (segment, rest) = match (dotted, rest) {
        ("", []) => return Some(value.take()),
        ("", [first, rest @ ..]) => (first.clone(), rest),
        _ => (Segment::bare(dotted), rest),
    };
    let why = match (&segment, value) {
        (Segment::Index(index), Value::Array(items)) => {
            let position = if *index < 0 { index + items.len() as i64 } else { *index };
            match usize::try_from(position).ok().and_then(|it| items.get_mut(it)) {
                Some(item) => return find(item, "", rest, depth + 1, help),
                None => Some(format!("the list's length is {}; indices start at 0", items.len())),
            }
        }
        (Segment::Key(text) | Segment::Dotted(text), Value::Object(map)) => {
            let dots = text.rmatch_indices('.').filter(|_| matches!(segment, Segment::Dotted(_)));
            let splits = dots.map(|(dot, _)| (&text[..dot], &text[dot + 1..]));
            let mut key = "";
            for (head, tail) in [(text.as_str(), "")].into_iter().chain(splits) {
                key = head;
                let found = map.get_mut(head).and_then(|it| find(it, tail, rest, depth + 1, help));
                if found.is_some() {
                    return found;
                }
            }
            let similar = closest(key, map.keys()).filter(|&it| it != key);
            similar.map(|it| format!("did you mean `{it}`?"))
        }
        (Segment::Index(_), other) => {
            Some(format!("the path goes into {}, not a list", other.describe()))
        }
        (_, other) => Some(format!("the path goes into {}, not a section", other.describe())),
    };
    if depth >= help.0 {
        *help = (depth, why);
    }
    None
}
