//! Writes the `SyntaxKind` enum.

use super::model::Model;

pub(super) fn generate(model: &Model) -> String {
    let tokens = model.tokens.iter().map(|token| (token.kind.clone(), &token.doc));
    let nodes = model.nodes.iter().map(|node| (node.kind(), &node.doc));
    let kinds: Vec<(String, &String)> = tokens.chain(nodes).collect();
    let variants: String =
        kinds.iter().map(|(kind, doc)| format!("/// {doc}\n{kind},\n")).collect();
    let all: String = kinds.iter().map(|(kind, _)| format!("Self::{kind},")).collect();
    format!(
        "/// The kind of a token or a node.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        #[non_exhaustive]
        #[repr(u16)]
        pub enum SyntaxKind {{ {variants} }}

        impl SyntaxKind {{
            const ALL: &[Self] = &[{all}];

            /// The kind that a green node or token has; `ERROR` for a number that is no kind.
            #[inline]
            pub fn from_raw(raw: rowan::SyntaxKind) -> Self {{
                Self::ALL.get(usize::from(raw.0)).copied().unwrap_or(Self::ERROR)
            }}
        }}

        impl From<SyntaxKind> for rowan::SyntaxKind {{
            #[inline]
            fn from(kind: SyntaxKind) -> Self {{ Self(kind as u16) }}
        }}"
    )
}
