"""Reads what a function is given: a text, bytes, a path, a file or a document."""

import errno
import os
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Literal, Protocol, TypeAlias, TypedDict

from sdcl import _native
from sdcl._values import native_value

_CHUNK_SIZE = 1 << 20


class Options(TypedDict, total=False):
    """The keyword arguments that say how a document is read."""

    mode: Literal["strict", "standard", "lenient"]
    """Which problems are errors. The default is "standard", and "lenient" for a `Document`."""
    deny_warnings: bool
    allow_env: bool
    """Whether environment variables can be read. By default, only for a file opened by path."""
    allow_files: bool
    """Whether other files can be read. By default, only for a file opened by path."""
    root: str | os.PathLike[str] | None
    """The folder that references to files must stay in."""
    max_file_size: int
    max_added_values: int
    max_added_text: int


class HasText(ABC):
    """An object that stands for a text, with options of its own."""

    __slots__ = ()

    @abstractmethod
    def _input(self, options: Options) -> _native.Input: ...


class Readable(Protocol):
    def read(self, size: int, /) -> str | bytes: ...


class Writable(Protocol):
    def write(self, data: Any, /) -> object: ...


FileName: TypeAlias = str | os.PathLike[str]
Text: TypeAlias = str | bytes | os.PathLike[str] | HasText
"""A `str` is always the text itself. A file is named by a `pathlib.Path`."""


@contextmanager
def os_errors_of(path: FileName) -> Iterator[None]:
    """Return an `OSError` the number and the file's name that Python's own functions would."""
    try:
        yield
    except OSError as error:
        number = error.errno or (errno.EISDIR if os.path.isdir(path) else None)
        if number is None:
            raise
        raise OSError(number, error.strerror or str(error), os.fspath(path)) from None


def read_text(text: Text, options: Options, name: str = "<string>") -> _native.Input:
    if isinstance(text, str):
        return _native.Input.of_text(name, text, _native.Options(options))
    if isinstance(text, bytes):
        return _native.Input.of_bytes(name, text, _native.Options(options))
    if isinstance(text, os.PathLike):
        return read_file(text, options)
    if isinstance(text, HasText):
        return text._input(options)
    raise TypeError(f"expected str, bytes, a Path or a Document, not {type(text).__name__}")


def read_file(file: FileName | Readable, options: Options) -> _native.Input:
    native_options = _native.Options(options)
    if isinstance(file, str | os.PathLike):
        with os_errors_of(file):
            return _native.Input.open(file, native_options)
    if not hasattr(file, "read"):
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
    # A stream may never end.
    chunks: list[Any] = [file.read(_CHUNK_SIZE)]
    size = len(chunks[0])
    while chunks[-1] and size <= native_options.max_file_size:
        chunks.append(file.read(_CHUNK_SIZE))
        size += len(chunks[-1])
    name = getattr(file, "name", None)
    name = name.encode(errors="replace").decode() if isinstance(name, str) else "<file>"
    return read_text(chunks[0][:0].join(chunks), options, name)


def read_as(
    text: _native.Input, source: str | None, variables: Mapping[str, Any] | None = None
) -> _native.Input:
    if source is None and variables is None:
        return text
    values = None if variables is None else native_value(variables, _native.Options({}))
    return text.read_as(source, values)


def read_data(data: object, source: str | None, options: Options) -> _native.Input | _native.Value:
    """Read a patch or a side of a diff, which may be a text or a plain value."""
    if isinstance(data, HasText):
        return data._input(options)
    if isinstance(data, str | bytes | os.PathLike):
        return read_as(read_text(data, options), source)
    return native_value(data, _native.Options(options))


def check_text(text: object, instead: str) -> None:
    if not isinstance(text, str | bytes):
        raise TypeError(f"expected str or bytes, not {type(text).__name__}; {instead} reads a file")
