//! Says why a path leads nowhere, and what may have been meant.

use sdcl_syntax::{Diagnostic, TextSize, excerpt, literal};
use smol_str::SmolStr;

use super::Resolver;
use super::lookup::rest_of;
use super::search::{Outcome, Sight, Walk};
use crate::{KeyPath, NodeId, NodeKind, Origin, Segment, closest, codes};

/// A help spells no longer a way to a section, since every reference in it may repeat that.
const LONGEST_WAY: TextSize = TextSize::new(256);

impl Resolver {
    #[cold]
    pub(super) fn report_unknown_key<T>(&mut self, reference: NodeId, walk: &Walk) -> Option<T> {
        let Outcome::Missing(stuck) = walk.outcome else { return None };
        let parts = self.node(reference).reference()?;
        let (path, at, origin) =
            ([Segment::bare(&parts.path())], parts.path_range(), parts.origin());
        let (is_local, file) = match origin {
            Origin::File(name) => (false, format!(" in `{}`", excerpt(name))),
            _ => (true, String::new()),
        };
        let (message, help) = self.describe_miss(&path, walk, stuck);
        let is_in_root = is_local && walk.steps.is_empty();
        let sibling = is_local.then(|| self.sibling_help(reference, &path)).flatten();
        let help = sibling.or(variable_help(&path[0]).filter(|_| is_in_root)).or(help);
        let diagnostic = Diagnostic::new(codes::UNKNOWN_KEY, at, message + &file);
        self.complain(reference, diagnostic.with_any_help(help));
        None
    }

    /// Says why `path` ends at `stuck`, and what may have been meant.
    pub(super) fn describe_miss(
        &mut self,
        path: &[Segment],
        walk: &Walk,
        stuck: NodeId,
    ) -> (String, Option<String>) {
        let whole = KeyPath::from_iter(path.iter().cloned()).to_string();
        let rest = rest_of(path, walk);
        let rest_text = rest.to_string();
        let before = whole.strip_suffix(&rest_text).unwrap_or_default();
        let owner = match before.strip_suffix('.').unwrap_or(before) {
            "" => "the root".into(),
            owner => format!("`{}`", excerpt(owner)),
        };
        let node = self.node(stuck);
        let help = match (rest.segments().first(), node.kind()) {
            (Some(Segment::Key(key) | Segment::Dotted(key)), NodeKind::Section) => {
                let typed_whole = rest.segments().len() == 1 && rest_text == *key;
                let before = if typed_whole { excerpt(before) } else { "".into() };
                self.key_help(stuck, key, &before)
            }
            (Some(Segment::Index(_)), NodeKind::List) => match node.item().payload {
                1 => Some(format!("{owner} has 1 item, and indices start at 0")),
                len => Some(format!("{owner} has {len} items, and indices start at 0")),
            },
            (Some(Segment::Index(_)), kind) => {
                Some(format!("{owner} is {}, not a list", kind.describe()))
            }
            (Some(Segment::Key(key) | Segment::Dotted(key)), NodeKind::List)
                if let Some(index) =
                    key.split('.').next().and_then(|it| it.parse::<i64>().ok()) =>
            {
                Some(format!(
                    "{owner} is a list: write `[{index}]` to select an item \
                     (references can't select items)"
                ))
            }
            (_, kind) => Some(format!("{owner} is {}, not a section", kind.describe())),
        };
        let noun =
            if matches!(rest.segments().first(), Some(Segment::Index(_))) { "item" } else { "key" };
        (format!("there is no {noun} `{}`", excerpt(&whole)), help)
    }

    /// What may have been meant by `typed` in `section`, which the text `before` leads to.
    fn key_help(&mut self, section: NodeId, typed: &str, before: &str) -> Option<String> {
        if self.comparisons_left == 0 {
            return None;
        }
        let mut all = Vec::new();
        self.each_member(section, &mut |key, _| all.push(SmolStr::from(key)));
        all.truncate(self.comparisons_left);
        self.comparisons_left -= all.len();
        let keys = || all.iter().map(SmolStr::as_str);
        let goes_on = |key: &&str| key.strip_prefix(typed).is_some_and(|it| it.starts_with('.'));
        if let Some(key) = keys().find(goes_on) {
            return Some(format!(
                "a dot in a key does not create a section: `{}` is a single key",
                excerpt(key)
            ));
        }
        // jq starts a path with a dot.
        let undotted = typed.strip_prefix('.').filter(|it| {
            let first = it.split('.').next();
            keys().any(|key| key == *it || Some(key) == first)
        });
        let similar = match undotted.or_else(|| closest(typed, keys())) {
            Some(similar) => excerpt(similar).into_owned(),
            None => {
                let (first, rest) = typed.split_once('.')?;
                format!("{}.{}", closest(first, keys())?, excerpt(rest))
            }
        };
        Some(format!("did you mean `{before}{similar}`?"))
    }

    /// The full path, if `path` is that of a key in a section around `reference`.
    fn sibling_help(&mut self, reference: NodeId, path: &[Segment]) -> Option<String> {
        let around = std::iter::successors(self.node(reference).parent(), |node| node.parent());
        let around: Vec<NodeId> = around.map(|node| node.id()).collect();
        let sight = Sight::WrittenExcept(reference);
        let nearest =
            around.iter().position(|&it| self.walk(it, path, None, sight).found().is_some())?;
        let way = around[nearest..around.len() - 1].iter().rev().map(|&it| self.node(it));
        if way.clone().map(|it| it.item().key.len()).sum::<TextSize>() > LONGEST_WAY {
            return Some("a path starts at the top level of the file".into());
        }
        let keys: Option<Vec<_>> =
            way.map(|it| it.key().filter(|key| literal::is_path(key))).collect();
        let path = KeyPath::from_iter(path.iter().cloned());
        Some(match keys {
            Some(keys) => {
                format!(
                    "a path starts at the top level of the file: write `{}.{path}`",
                    keys.join(".")
                )
            }
            None => "a path starts at the top level of the file, and can't go through a \
                 list or a quoted key"
                .into(),
        })
    }
}

/// For `(env.NAME)`, as other languages spell a variable.
fn variable_help(path: &Segment) -> Option<String> {
    let Segment::Dotted(path) = path else { return None };
    Some(format!(
        "write `.[env].({})` for an environment variable",
        excerpt(path.strip_prefix("env.")?)
    ))
}
