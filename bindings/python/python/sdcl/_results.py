"""The plain data that functions return. The extension module makes these by name."""

from dataclasses import dataclass
from typing import Any, Literal


class KeyPath(str):
    """A path as a string that also remembers its exact keys and indices.

    If you pass it back to a method unchanged, it selects the same value even if keys contain dots.
    """

    segments: tuple[str | int, ...]

    def __new__(cls, spelling: str, segments: tuple[str | int, ...]) -> "KeyPath":
        path = super().__new__(cls, spelling)
        path.segments = segments
        return path

    def __reduce__(self) -> tuple[type["KeyPath"], tuple[str, tuple[str | int, ...]]]:
        return type(self), (str(self), self.segments)


@dataclass(frozen=True, slots=True)
class Position:
    """A place in a text. The line and the column count from 1, and the offset indexes the `str`."""

    line: int
    column: int
    offset: int


@dataclass(frozen=True, slots=True)
class Range:
    """The part of a text that is `text[start.offset : end.offset]`."""

    start: Position
    end: Position


@dataclass(frozen=True, slots=True)
class Label:
    """A note on another location that is related to a diagnostic."""

    file: str
    range: Range
    message: str


@dataclass(frozen=True, slots=True)
class TextEdit:
    """The replacement of a part of a text."""

    range: Range
    new_text: str


@dataclass(frozen=True, slots=True)
class Fix:
    """A suggested fix. Its edits refer to the original text, so apply them from last to first."""

    title: str
    edits: tuple[TextEdit, ...]


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """One problem of a document. It prints as a line that starts with `file:line:column`."""

    file: str
    range: Range
    severity: Literal["error", "warning"]
    code: str
    message: str
    help: str | None
    labels: tuple[Label, ...]
    fix: Fix | None

    @property
    def line(self) -> int:
        """The line on which it starts."""
        return self.range.start.line

    @property
    def column(self) -> int:
        """The column at which it starts."""
        return self.range.start.column

    def __str__(self) -> str:
        line = f"{self.file}:{self.line}:{self.column}: {self.severity}[{self.code}]: "
        # A file's control characters must not reach a terminal.
        return "".join(it if it.isprintable() else ascii(it)[1:-1] for it in line + self.message)


@dataclass(frozen=True, slots=True)
class Match:
    """A value that a query has found. It has a range if it is written in the document itself."""

    path: KeyPath
    value: Any
    range: Range | None


@dataclass(frozen=True, slots=True)
class Change:
    """One difference between two documents.

    `old_value` is None for an addition, and `new_value` is None for a removal. If the change comes
    through a reference or a merge line, `cause` is the path where it is written, and `cause_file`
    is set if that is in another file.
    """

    kind: Literal["add", "remove", "change"]
    path: KeyPath
    old_value: Any
    new_value: Any
    cause: KeyPath | None
    cause_file: str | None


@dataclass(frozen=True, slots=True)
class Conflict:
    """A merge conflict that a person must resolve. `line` is a line of the merged text."""

    kind: str
    path: KeyPath | None
    line: int
    message: str


@dataclass(frozen=True, slots=True)
class Merged:
    """The result of a merge. The text has git's markers around each conflict."""

    text: str
    conflicts: tuple[Conflict, ...]
    is_by_lines: bool
    """Whether it was merged line by line, because one of the texts is not valid SDCL."""

    @property
    def is_clean(self) -> bool:
        """Whether there is no conflict."""
        return not self.conflicts
