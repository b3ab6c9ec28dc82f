//! Morphs as the evaluator runs them: those of every file in one arena, with literals decoded.

use sdcl_syntax::TextRange;
use smol_str::SmolStr;

use crate::SyntaxKind;
use crate::data::Data;
use crate::ids::MorphId;

#[derive(Debug, Default)]
pub(crate) struct Morphs {
    pub(crate) all: Vec<Morph>,
    pub(crate) includes: Vec<Include>,
    /// What it costs to apply each morph once, which is free.
    pub(crate) written: u64,
}

#[derive(Debug)]
pub(crate) struct Morph {
    pub(crate) file: usize,
    pub(crate) range: TextRange,
    pub(crate) kind: Kind,
    /// The lines of the comments that describe it, each with a line break.
    pub(crate) comment: String,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Literal(Data),
    Variable(Name),
    Object(Vec<MorphId>),
    Array(Vec<MorphId>),
    /// Also a section, and a whole file.
    Group(Vec<MorphId>),
    Prefix(Operator, MorphId),
    Operation(MorphId, Vec<(Operator, MorphId)>),
    Assignment(Vec<Name>, Operator, MorphId),
    Selector(MorphId, Body),
    Loop(Name, MorphId, Body),
    Binding(Name, MorphId),
    /// An index into [`Morphs::includes`].
    Include(usize),
}

/// The name of a field or a variable.
#[derive(Debug)]
pub(crate) enum Name {
    Written(SmolStr, TextRange),
    Computed(MorphId),
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Operator {
    pub(crate) kind: SyntaxKind,
    pub(crate) range: TextRange,
}

/// The morph of a selector or a loop.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Body {
    pub(crate) morph: MorphId,
    /// Whether `:>` stands before it.
    pub(crate) is_focused: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Include {
    pub(crate) from: usize,
    pub(crate) name: SmolStr,
    pub(crate) range: TextRange,
}

impl Morphs {
    /// Whether a morph puts a value in place of its target, whatever that held.
    pub(crate) fn replaces(&self, id: MorphId) -> bool {
        match &self.all[id].kind {
            Kind::Literal(_) | Kind::Variable(_) | Kind::Prefix(..) => true,
            Kind::Operation(first, rest) => !is_sequence(rest) || self.replaces(*first),
            Kind::Group(morphs) | Kind::Object(morphs) => {
                morphs.first().is_some_and(|&it| self.replaces(it))
            }
            _ => false,
        }
    }

    /// Whether the first morph of a file to change its target is an array.
    pub(crate) fn starts_with_array(&self, id: MorphId) -> bool {
        match &self.all[id].kind {
            Kind::Array(_) => true,
            Kind::Operation(first, _) => self.starts_with_array(*first),
            Kind::Group(morphs) => {
                let changes = |&&it: &&MorphId| !matches!(self.all[it].kind, Kind::Binding(..));
                morphs.iter().find(changes).is_some_and(|&it| self.starts_with_array(it))
            }
            _ => false,
        }
    }
}

/// Whether an operation has only `:+:`, and so applies its operands to its own target.
pub(crate) fn is_sequence(operands: &[(Operator, MorphId)]) -> bool {
    operands.iter().all(|(operator, _)| operator.kind == SyntaxKind::THEN)
}
