//! The syntax tree, read-only. It stands on green nodes, since rowan's cursors can't change threads.

use std::hash::{DefaultHasher, Hash, Hasher};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use sdcl_hir::Source;
use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::rowan::{GreenNode, GreenToken, NodeOrToken};
use sdcl_syntax::{Parse, TextRange, TextSize, literal};

use crate::input::Input;
use crate::results::Results;
use crate::work::attempt;

/// A node or a token of the syntax tree, which holds every character of its text.
#[pyclass(frozen, module = "sdcl")]
pub(crate) struct SyntaxNode {
    source: Source,
    green: NodeOrToken<GreenNode, GreenToken>,
    start: TextSize,
    /// The node that holds it, or None for the root.
    #[pyo3(get)]
    parent: Option<Py<SyntaxNode>>,
}

#[pyfunction]
pub(crate) fn syntax_tree(py: Python<'_>, input: &Input) -> PyResult<SyntaxNode> {
    attempt(py, || {
        input.source.check_size(&input.options)?;
        Ok(SyntaxNode::root(&input.source, &sdcl_syntax::parse(input.source.text())))
    })
}

impl SyntaxNode {
    pub(crate) fn root(source: &Source, parse: &Parse) -> SyntaxNode {
        let green = NodeOrToken::Node(parse.green().clone());
        SyntaxNode { source: source.clone(), green, start: 0.into(), parent: None }
    }

    fn syntax_kind(&self) -> SyntaxKind {
        SyntaxKind::from_raw(self.green.kind())
    }

    fn text_range(&self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    fn children_of(this: &Bound<'_, SyntaxNode>) -> Vec<SyntaxNode> {
        let SyntaxNode { source, green, start, .. } = this.get();
        let mut end = *start;
        let children = green.as_node().into_iter().flat_map(|it| it.children()).map(|child| {
            let start = end;
            end += child.text_len();
            let parent = Some(this.clone().unbind());
            SyntaxNode { source: source.clone(), green: child.to_owned(), start, parent }
        });
        children.collect()
    }
}

#[pymethods]
impl SyntaxNode {
    /// Its kind, such as "ENTRY" or "COMMENT".
    #[getter]
    fn kind(&self) -> String {
        format!("{:?}", self.syntax_kind())
    }

    /// Whether it is a leaf.
    #[getter]
    fn is_token(&self) -> bool {
        self.green.as_token().is_some()
    }

    /// Its text, exactly as written.
    #[getter]
    fn text(&self) -> &str {
        &self.source.text()[self.text_range()]
    }

    /// Where it is in the text.
    #[getter]
    fn range<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Results::new(py)?.range(&self.source, self.text_range())
    }

    /// What a key or a scalar spells, without quotes or escapes. It is None for any other kind.
    #[getter]
    fn value<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let text = self.text();
        match self.syntax_kind() {
            BARE_KEY | QUOTED_KEY => literal::decode_key(text).into_bound_py_any(py),
            STRING => literal::decode_string(text).into_bound_py_any(py),
            INTEGER => literal::decode_integer(text).into_bound_py_any(py),
            FLOAT => literal::decode_float(text).into_bound_py_any(py),
            kind @ (TRUE_KW | FALSE_KW) => (kind == TRUE_KW).into_bound_py_any(py),
            _ => Ok(py.None().into_bound(py)),
        }
    }

    /// The nodes and tokens directly in it.
    #[getter]
    fn children<'py>(this: &Bound<'py, SyntaxNode>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(this.py(), SyntaxNode::children_of(this))
    }

    /// Goes through itself and everything in it, in the order of the text.
    fn descendants(this: Py<SyntaxNode>) -> Descendants {
        Descendants(vec![this])
    }

    fn __eq__(&self, other: &SyntaxNode) -> bool {
        self.source.is_same_file(&other.source)
            && (self.start, &self.green) == (other.start, &other.green)
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.syntax_kind(), self.text_range()).hash(&mut hasher);
        hasher.finish()
    }

    fn __repr__(&self) -> String {
        format!("<SyntaxNode {} at {}>", self.kind(), self.source.position(self.start))
    }
}

/// What is still to come, last first.
#[pyclass(module = "sdcl._native")]
struct Descendants(Vec<Py<SyntaxNode>>);

#[pymethods]
impl Descendants {
    fn __iter__(this: Py<Descendants>) -> Py<Descendants> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Py<SyntaxNode>>> {
        let Some(next) = self.0.pop() else { return Ok(None) };
        for child in SyntaxNode::children_of(next.bind(py)).into_iter().rev() {
            self.0.push(Py::new(py, child)?);
        }
        Ok(Some(next))
    }
}
