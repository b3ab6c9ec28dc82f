//! Says why a path leads nowhere, and what may have been meant.

use sdcl_syntax::{Diagnostic, TextSize, excerpt, literal};

use super::Resolver;
use super::lookup::rest_of;
use super::walk::{Outcome, Sight, Walk};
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
        let sibling = is_local.then(|| self.sibling_help(reference, &path)).flatten();
        let diagnostic = Diagnostic::new(codes::UNKNOWN_KEY, at, message + &file);
        self.complain(
            reference,
            sibling.or(help).into_iter().fold(diagnostic, Diagnostic::with_help),
        );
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
                self.similar_key(stuck, key).map(|similar| match typed_whole {
                    true => format!("did you mean `{}{similar}`?", excerpt(before)),
                    false => format!("did you mean `{similar}`?"),
                })
            }
            (Some(Segment::Index(_)), NodeKind::List) => match node.item().payload {
                1 => Some(format!("{owner} has 1 item, and indices start at 0")),
                len => Some(format!("{owner} has {len} items, and indices start at 0")),
            },
            (Some(Segment::Index(_)), kind) => {
                Some(format!("{owner} is {}, not a list", kind.describe()))
            }
            (Some(Segment::Dotted(key)), NodeKind::List)
                if let Some(index) =
                    key.split('.').next().and_then(|it| it.parse::<i64>().ok()) =>
            {
                Some(format!(
                    "{owner} is a list: write `[{index}]` for an item, though not in a reference"
                ))
            }
            (_, kind) => Some(format!("{owner} is {}, not a section", kind.describe())),
        };
        let noun =
            if matches!(rest.segments().first(), Some(Segment::Index(_))) { "item" } else { "key" };
        (format!("there is no {noun} `{}`", excerpt(&whole)), help)
    }

    /// `typed`, with its first part or all of it replaced by a key of `section` that is like it.
    fn similar_key(&mut self, section: NodeId, typed: &str) -> Option<String> {
        let members = self.tables.get(section)?.members();
        let members = &members[..members.len().min(self.comparisons_left)];
        self.comparisons_left -= members.len();
        let keys = || members.iter().map(|(key, _)| key.as_str());
        closest(typed, keys()).map(str::to_owned).or_else(|| {
            let (first, rest) = typed.split_once('.')?;
            Some(format!("{}.{}", closest(first, keys())?, excerpt(rest)))
        })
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
            return Some("a path starts at the root of its file".into());
        }
        let keys: Option<Vec<_>> =
            way.map(|it| it.key().filter(|key| literal::is_path(key))).collect();
        let path = KeyPath::from_iter(path.iter().cloned());
        Some(match keys {
            Some(keys) => {
                format!("a path starts at the root of its file: write `{}.{path}`", keys.join("."))
            }
            None => {
                "a path starts at the root of its file, and can't lead into a list or a quoted key"
                    .into()
            }
        })
    }
}
