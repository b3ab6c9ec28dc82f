//! A query that has been parsed. Only a well-typed one can be put together from these.

use sdcl_hir::Value;
use sdcl_syntax::TextRange;

/// `$` or `@`, and the segments after it.
#[derive(Debug)]
pub(crate) struct Path {
    pub(crate) is_absolute: bool,
    pub(crate) segments: Vec<Segment>,
    pub(crate) range: TextRange,
}

#[derive(Debug)]
pub(crate) struct Segment {
    /// It starts with `..`.
    pub(crate) is_descendant: bool,
    pub(crate) selectors: Vec<Selector>,
    pub(crate) range: TextRange,
}

#[derive(Debug)]
pub(crate) enum Selector {
    Name(String),
    Wildcard,
    Index(i64),
    Slice(Slice),
    Filter(Test),
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Slice {
    pub(crate) start: Option<i64>,
    pub(crate) end: Option<i64>,
    pub(crate) step: i64,
}

/// An expression that is true or false.
#[derive(Debug)]
pub(crate) enum Test {
    Any(Vec<Test>),
    All(Vec<Test>),
    Not(Box<Test>),
    Exists(Path),
    Compare(Operand, Comparison, Operand),
    /// `match` if it `is_whole`, or else `search`.
    Regex {
        text: Operand,
        pattern: Operand,
        is_whole: bool,
    },
}

/// An expression that gives a value, or nothing.
#[derive(Debug)]
pub(crate) enum Operand {
    Literal(Value),
    /// The value of the path's match, if it has just one.
    Value(Path),
    Length(Box<Operand>),
    Count(Path),
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Path {
    /// Whether it can have no more than one match.
    pub(crate) fn is_singular(&self) -> bool {
        self.segments.iter().all(|it| {
            !it.is_descendant
                && matches!(it.selectors[..], [Selector::Name(_) | Selector::Index(_)])
        })
    }
}

impl Slice {
    /// The slice of just that item.
    pub(crate) fn of_index(index: i64) -> Slice {
        Slice { start: Some(index), end: Some(index + 1).filter(|&it| it != 0), step: 1 }
    }

    /// The indices that it selects in a list of `len` items, in their order.
    pub(crate) fn indices(self, len: usize) -> impl Iterator<Item = usize> {
        let (len, step) = (len as i64, self.step);
        let (low, high) = if step < 0 { (-1, len - 1) } else { (0, len) };
        let within = |it: i64| if it < 0 { it + len } else { it }.clamp(low, high);
        let (first, last) = if step < 0 { (high, low) } else { (low, high) };
        let (start, end) = (self.start.map_or(first, within), self.end.map_or(last, within));
        std::iter::successors(Some(start), move |it| Some(it + step))
            .take_while(move |it| (end - it) * step.signum() > 0)
            .map(|it| it as usize)
    }
}
