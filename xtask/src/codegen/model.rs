//! Reads a grammar file into the tokens, nodes and enums that code is generated from.
//!
//! Beside the rules, the file declares every token in a comment, `//token KIND 'spelling' Its
//! documentation.`, and the comment lines directly above a rule document its node.

use anyhow::{Context, Result, bail};
use heck::{ToShoutySnakeCase, ToSnakeCase};
use ungrammar::{Grammar, Rule};

pub(super) struct Model {
    pub(super) tokens: Vec<Token>,
    pub(super) nodes: Vec<Node>,
    pub(super) enums: Vec<Enum>,
}

pub(super) struct Token {
    pub(super) kind: String,
    pub(super) doc: String,
    spelling: String,
}

pub(super) struct Node {
    pub(super) name: String,
    pub(super) doc: String,
    pub(super) fields: Vec<Field>,
}

/// A rule that is only a choice between other rules.
pub(super) struct Enum {
    pub(super) name: String,
    pub(super) doc: String,
    pub(super) variants: Vec<String>,
}

pub(super) struct Field {
    pub(super) name: String,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    /// The first token of one of these kinds.
    Token(Vec<String>),
    /// The child that has `nth` others of its type before it.
    Node {
        ty: String,
        nth: usize,
    },
    Nodes {
        ty: String,
    },
}

impl Node {
    pub(super) fn kind(&self) -> String {
        self.name.to_shouty_snake_case()
    }
}

impl Model {
    pub(super) fn read(text: &str) -> Result<Model> {
        let grammar: Grammar = text.replace("\r\n", "\n").parse()?;
        let tokens = text.lines().filter_map(|line| line.strip_prefix("//token ")).map(token);
        let mut model =
            Model { tokens: tokens.collect::<Result<_>>()?, nodes: Vec::new(), enums: Vec::new() };
        for data in grammar.iter().map(|node| &grammar[node]) {
            let name = data.name.clone();
            let doc = rule_doc(text, &name)?;
            if let Some(variants) = variants(&grammar, &data.rule) {
                model.enums.push(Enum { name, doc, variants });
            } else {
                let mut fields = Vec::new();
                model.collect_fields(&grammar, &data.rule, None, &mut fields)?;
                model.nodes.push(Node { name, doc, fields });
            }
        }
        Ok(model)
    }

    fn collect_fields(
        &self,
        grammar: &Grammar,
        rule: &Rule,
        label: Option<&str>,
        fields: &mut Vec<Field>,
    ) -> Result<()> {
        let name = |fallback: String| label.map_or(fallback, str::to_owned);
        let field = match rule {
            Rule::Labeled { label, rule } => {
                return self.collect_fields(grammar, rule, Some(label), fields);
            }
            Rule::Opt(rule) => return self.collect_fields(grammar, rule, label, fields),
            Rule::Node(node) => {
                let ty = grammar[*node].name.clone();
                let same_type =
                    |it: &&Field| matches!(&it.shape, Shape::Node { ty: t, .. } if *t == ty);
                let nth = fields.iter().filter(same_type).count();
                Field { name: name(ty.to_snake_case()), shape: Shape::Node { ty, nth } }
            }
            Rule::Rep(inner) => match repeated_node(inner) {
                Some(node) => {
                    let ty = grammar[node].name.clone();
                    Field { name: name(ty.to_snake_case() + "s"), shape: Shape::Nodes { ty } }
                }
                None => return Ok(()),
            },
            Rule::Token(token) => {
                let kind = self.kind_of(grammar, *token)?;
                Field {
                    name: name(kind.to_lowercase()) + "_token",
                    shape: Shape::Token(vec![kind]),
                }
            }
            Rule::Alt(rules) if label.is_some() && rules.iter().all(is_token) => {
                let kinds = rules.iter().filter_map(|rule| match rule {
                    Rule::Token(token) => Some(self.kind_of(grammar, *token)),
                    _ => None,
                });
                let shape = Shape::Token(kinds.collect::<Result<_>>()?);
                Field { name: name(String::new()) + "_token", shape }
            }
            Rule::Seq(rules) | Rule::Alt(rules) => {
                return rules
                    .iter()
                    .try_for_each(|rule| self.collect_fields(grammar, rule, None, fields));
            }
        };
        if fields.iter().all(|it| it.name != field.name) {
            fields.push(field);
        }
        Ok(())
    }

    fn kind_of(&self, grammar: &Grammar, token: ungrammar::Token) -> Result<String> {
        let spelling = &grammar[token].name;
        match self.tokens.iter().find(|it| it.spelling == *spelling) {
            Some(token) => Ok(token.kind.clone()),
            None => bail!("no `//token` line declares '{spelling}'"),
        }
    }
}

fn token(declaration: &str) -> Result<Token> {
    let parts = declaration.split_once(" '").and_then(|(kind, rest)| {
        let (spelling, doc) = rest.split_once("' ")?;
        Some(Token { kind: kind.trim().into(), spelling: spelling.into(), doc: doc.trim().into() })
    });
    parts.with_context(|| format!("expected `KIND 'spelling' doc`, found `{declaration}`"))
}

fn rule_doc(text: &str, name: &str) -> Result<String> {
    let head = format!("{name} =");
    let above: Vec<&str> = text.lines().take_while(|line| !line.starts_with(&head)).collect();
    let mut lines: Vec<&str> = above.iter().rev().map_while(|it| it.strip_prefix("// ")).collect();
    if lines.is_empty() {
        bail!("the rule `{name}` needs a comment above it");
    }
    lines.reverse();
    Ok(lines.join("\n/// "))
}

fn variants(grammar: &Grammar, rule: &Rule) -> Option<Vec<String>> {
    let Rule::Alt(rules) = rule else { return None };
    let name = |rule: &Rule| match rule {
        Rule::Node(node) => Some(grammar[*node].name.clone()),
        _ => None,
    };
    rules.iter().map(name).collect()
}

/// The node in `Node*`, also where separators or other tokens repeat with it.
fn repeated_node(rule: &Rule) -> Option<ungrammar::Node> {
    match rule {
        Rule::Node(node) => Some(*node),
        Rule::Seq(rules) | Rule::Alt(rules) => rules.iter().find_map(repeated_node),
        _ => None,
    }
}

fn is_token(rule: &Rule) -> bool {
    matches!(rule, Rule::Token(_))
}
