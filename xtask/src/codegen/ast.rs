//! Writes the typed AST: a struct for each node and an enum for each choice of nodes.

use super::model::{Enum, Field, Model, Node, Shape};

pub(super) fn generate(model: &Model, syntax_crate: &str) -> String {
    let nodes = model.nodes.iter().map(node);
    let items: String = nodes.chain(model.enums.iter().map(choice)).collect();
    format!(
        "use rowan::ast::{{AstChildren, AstNode, support}};

        use {syntax_crate}::{{SyntaxKind, SyntaxLanguage, SyntaxNode, SyntaxToken}};

        fn token(parent: &SyntaxNode, kinds: &[SyntaxKind]) -> Option<SyntaxToken> {{
            let mut tokens = parent.children_with_tokens().filter_map(|it| it.into_token());
            tokens.find(|it| kinds.contains(&it.kind()))
        }}
        {items}"
    )
}

fn node(node: &Node) -> String {
    let (name, doc, kind) = (&node.name, &node.doc, node.kind());
    let methods: Vec<String> = node.fields.iter().map(method).collect();
    let methods = methods.join("\n\n");
    format!(
        "
        /// {doc}
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub struct {name}(SyntaxNode);

        impl {name} {{ {methods} }}

        impl AstNode for {name} {{
            type Language = SyntaxLanguage;
            fn can_cast(kind: SyntaxKind) -> bool {{ kind == SyntaxKind::{kind} }}
            fn cast(node: SyntaxNode) -> Option<Self> {{
                Self::can_cast(node.kind()).then_some(Self(node))
            }}
            fn syntax(&self) -> &SyntaxNode {{ &self.0 }}
        }}
        "
    )
}

fn method(Field { name, shape }: &Field) -> String {
    let (doc, ty, body) = match shape {
        Shape::Token(kinds) => {
            let list: Vec<String> = kinds.iter().map(|it| format!("SyntaxKind::{it}")).collect();
            let doc = format!("Its `{}` token.", kinds.join("` or `"));
            (doc, "Option<SyntaxToken>".into(), format!("token(&self.0, &[{}])", list.join(",")))
        }
        Shape::Node { ty, nth } => {
            let body = match nth {
                0 => "support::child(&self.0)".into(),
                _ => format!("support::children(&self.0).nth({nth})"),
            };
            (format!("The [`{ty}`] that is its `{name}`."), format!("Option<{ty}>"), body)
        }
        Shape::Nodes { ty } => {
            let doc = format!("Each [`{ty}`] in it, in source order.");
            (doc, format!("AstChildren<{ty}>"), "support::children(&self.0)".into())
        }
    };
    format!("/// {doc}\npub fn {name}(&self) -> {ty} {{ {body} }}")
}

fn choice(Enum { name, doc, variants }: &Enum) -> String {
    let each = |write: fn(&str) -> String, separator| {
        variants.iter().map(|it| write(it)).collect::<Vec<_>>().join(separator)
    };
    let declared = each(|it| format!("/// See [`{it}`].\n{it}({it}),"), "\n");
    let can_cast = each(|it| format!("{it}::can_cast(kind)"), "||");
    let cast =
        each(|it| format!("kind if {it}::can_cast(kind) => {it}::cast(node).map(Self::{it}),"), "");
    let syntax = each(|it| format!("Self::{it}(it) => it.syntax(),"), "");
    format!(
        "
        /// {doc}
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum {name} {{ {declared} }}

        impl AstNode for {name} {{
            type Language = SyntaxLanguage;
            fn can_cast(kind: SyntaxKind) -> bool {{ {can_cast} }}
            fn cast(node: SyntaxNode) -> Option<Self> {{ match node.kind() {{ {cast} _ => None }} }}
            fn syntax(&self) -> &SyntaxNode {{ match self {{ {syntax} }} }}
        }}
        "
    )
}
