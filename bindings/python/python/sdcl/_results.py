"""The plain data that functions return. The extension module makes these by name."""

from dataclasses import dataclass
from typing import Any, Literal


class KeyPath(str):
    """The spelling of a path, which also knows its exact keys and indices.

    Given back to a method as it is, it leads to the same place even where keys have dots in them.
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
    """A remark on a place that has to do with a diagnostic."""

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
    """A repair. Its edits are all for the text as it is, so apply them from last to first."""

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

    `old_value` is None for an addition, and `new_value` for a removal. If the change arrives
    through a reference or a merge, `cause` is where it is written, in `cause_file` if that is
    another file.
    """

    kind: Literal["add", "remove", "change"]
    path: KeyPath
    old_value: Any
    new_value: Any
    cause: KeyPath | None
    cause_file: str | None


@dataclass(frozen=True, slots=True)
class Conflict:
    """A place of a merge that a person has to decide. `line` is a line of the merged text."""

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
    """It was merged by lines, since not all three texts are sound SDCL."""

    @property
    def is_clean(self) -> bool:
        """Whether there is no conflict."""
        return not self.conflicts
