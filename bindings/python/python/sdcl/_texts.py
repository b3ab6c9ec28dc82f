"""The functions that take or return a whole text."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from sdcl import _native
from sdcl._document import Document
from sdcl._errors import Error
from sdcl._inputs import (
    FileName,
    Options,
    Readable,
    Text,
    Writable,
    check_text,
    os_errors_of,
    read_as,
    read_file,
    read_text,
)
from sdcl._results import Diagnostic
from sdcl._values import native_value

if TYPE_CHECKING:
    from typing_extensions import Unpack


def loads(
    text: str | bytes,
    /,
    *,
    source: str | None = None,
    variables: Mapping[str, Any] | None = None,
    **options: Unpack[Options],
) -> dict[str, Any]:
    """Parse a text and return its value.

    By default the text can't read other files or environment variables. `source` selects a format
    other than SDCL, and `variables` are for SCC.
    """
    check_text(text, "`load`")
    return read_as(read_text(text, options), source, variables).load()


def load(
    file: FileName | Readable,
    /,
    *,
    source: str | None = None,
    variables: Mapping[str, Any] | None = None,
    **options: Unpack[Options],
) -> dict[str, Any]:
    """Read a file and return its value.

    The format comes from `source`, or else from the file name. A file passed by path can read the
    files and environment variables that it refers to. An open file object is treated like text, and
    by default can read neither.
    """
    return read_as(read_file(file, options), source, variables).load()


def dumps(
    value: object, /, *, max_added_values: int | None = None, max_added_text: int | None = None
) -> str:
    """Return a mapping or a dataclass as formatted SDCL. For a `Document`, return its text."""
    if isinstance(value, Document):
        return str(value)
    return _writable(value, max_added_values, max_added_text).text()


def dump(
    value: object,
    file: FileName | Writable,
    /,
    *,
    max_added_values: int | None = None,
    max_added_text: int | None = None,
) -> None:
    """Write the result of `dumps` to an open file, or atomically replace the file at a path."""
    if not isinstance(file, str | os.PathLike):
        text = dumps(value, max_added_values=max_added_values, max_added_text=max_added_text)
        try:
            file.write(text)
        except TypeError:
            file.write(text.encode())
    elif isinstance(value, Document):
        value.save_as(file)
    else:
        writable = _writable(value, max_added_values, max_added_text)
        with os_errors_of(file):
            writable.write(file)


def _writable(value: object, values: int | None, text: int | None) -> _native.Value:
    limits = _native.Options({"max_added_values": values, "max_added_text": text})
    return native_value(value, limits)


def format(text: Text, /, **options: Unpack[Options]) -> str:
    """Return the text in the standard layout, with all its comments. No file is changed."""
    return read_text(text, options).format()


def fix(text: Text, /, **options: Unpack[Options]) -> str:
    """Return the text with its unambiguous mistakes fixed."""
    return read_text(text, options).fix()


def check(
    text: Text,
    /,
    *,
    schema: FileName | None = None,
    source: str | None = None,
    variables: Mapping[str, Any] | None = None,
    **options: Unpack[Options],
) -> list[Diagnostic]:
    """List a document's errors and warnings. Environment variables don't need to be set.

    `schema` is a JSON Schema file to use instead of the one in the `#:schema` comment.
    """
    try:
        decoded = read_text(text, options)
    except Error as error:
        if not error.diagnostics:
            raise
        return list(error.diagnostics)
    return read_as(decoded, source, variables).check(schema)


def convert(
    text: Text,
    /,
    *,
    source: str | None = None,
    target: str = "sdcl",
    wrap: str | None = None,
    unwrap: str | None = None,
    documents: bool = False,
    keep_tags: bool = False,
    front_matter: bool = False,
    variables: Mapping[str, Any] | None = None,
    **options: Unpack[Options],
) -> str:
    """Convert a document to another format, keeping its comments.

    Anything that can't be converted exactly causes an error or a `DocumentWarning`. The other
    keyword arguments match the flags of `sdcl convert`.
    """
    if wrap is not None and unwrap is not None:
        raise Error("pass either `wrap=` or `unwrap=`, not both")
    choices = {
        "wrap": wrap,
        "unwrap": unwrap,
        "documents": documents,
        "keep_tags": keep_tags,
        "front_matter": front_matter,
    }
    return read_as(read_text(text, options), source, variables).convert(target, choices)


def syntax_tree(text: Text, /, **options: Unpack[Options]) -> _native.SyntaxNode:
    """Return the root of the syntax tree. A text with errors has one too."""
    return _native.syntax_tree(read_text(text, options))
