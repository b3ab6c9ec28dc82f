"""Load, write, format and edit SDCL configuration files, with every comment intact.

>>> import sdcl
>>> sdcl.loads('name "api"\\nreplicas 2\\n')
{'name': 'api', 'replicas': 2}
>>> doc = sdcl.Document("# One for each zone.\\nreplicas 2\\n")
>>> doc["replicas"] += 1
>>> print(doc, end="")
# One for each zone.
replicas 3
"""

from sdcl import _native
from sdcl._document import Document
from sdcl._errors import DocumentWarning, Error, NotFoundError, UnsupportedTypeError
from sdcl._history import Diff, diff, merge
from sdcl._inputs import Options
from sdcl._native import Query, SyntaxNode
from sdcl._results import (
    Change,
    Conflict,
    Diagnostic,
    Fix,
    KeyPath,
    Label,
    Match,
    Merged,
    Position,
    Range,
    TextEdit,
)
from sdcl._texts import check, convert, dump, dumps, fix, format, load, loads, syntax_tree
from sdcl._values import Raw
from sdcl._views import ListView, SectionView

__version__: str = _native.VERSION

__all__ = [
    "Change",
    "Conflict",
    "Diagnostic",
    "Diff",
    "Document",
    "DocumentWarning",
    "Error",
    "Fix",
    "KeyPath",
    "Label",
    "ListView",
    "Match",
    "Merged",
    "NotFoundError",
    "Options",
    "Position",
    "Query",
    "Range",
    "Raw",
    "SectionView",
    "SyntaxNode",
    "TextEdit",
    "UnsupportedTypeError",
    "check",
    "convert",
    "diff",
    "dump",
    "dumps",
    "fix",
    "format",
    "load",
    "loads",
    "merge",
    "syntax_tree",
]

# Tracebacks and pickles then name `sdcl.Error`, and no private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
