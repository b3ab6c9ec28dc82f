"""The functions that take or give a whole text."""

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
    """Give the value of a text, which reaches no file and no variable unless that is allowed.

    `source` names another format than SDCL, and `variables` are for SCC.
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
    """Give the value of a file, in the format that `source` or else its name stands for.

    By its path, a file reaches the files and variables that it refers to. An open file is text
    like any other, and reaches neither unless that is allowed.
    """
    return read_as(read_file(file, options), source, variables).load()


def dumps(
    value: object, /, *, max_added_values: int | None = None, max_added_text: int | None = None
) -> str:
    """Write a mapping or a dataclass as a formatted document. A `Document` gives its own text."""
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
    """Write what `dumps` gives to an open file, or replace the file at a path in one step."""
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
    """Give the text in the standard layout, with all its comments. No file is changed."""
    return read_text(text, options).format()


def fix(text: Text, /, **options: Unpack[Options]) -> str:
    """Give the text with those mistakes repaired that have only one reading."""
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
    """List everything that is wrong with a document. No variable needs to be set.

    `schema` is the file of a JSON Schema, in place of the one that `#:schema` names.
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
    """Write a document in another format, with its comments.

    What can't be carried over exactly is an error or a `DocumentWarning`. The other keywords are
    the flags of `sdcl convert`.
    """
    if wrap is not None and unwrap is not None:
        raise Error("give either `wrap=` or `unwrap=`")
    choices = {
        "wrap": wrap,
        "unwrap": unwrap,
        "documents": documents,
        "keep_tags": keep_tags,
        "front_matter": front_matter,
    }
    return read_as(read_text(text, options), source, variables).convert(target, choices)


def syntax_tree(text: Text, /, **options: Unpack[Options]) -> _native.SyntaxNode:
    """Give the root of the syntax tree. A text with errors has one too."""
    return _native.syntax_tree(read_text(text, options))
