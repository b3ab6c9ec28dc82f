"""The exceptions and the warning."""

import sys
import warnings

from sdcl._results import Diagnostic


class Error(ValueError):
    """A fault in a document, or an edit that is refused. It prints with the source line marked."""

    code: str
    """What went wrong, for a program to match on, such as "unknown-key"."""
    message: str
    """The cause in one line, with no place."""
    help: str | None
    """What to do about it."""
    file: str | None
    line: int | None
    """Counted from 1."""
    column: int | None
    """Counted from 1, in characters."""
    path: str | None
    """The path of the value that it is about."""
    diagnostics: tuple[Diagnostic, ...]
    """The problems that its text shows, warnings too."""

    def __init__(
        self,
        text: str,
        /,
        *,
        code: str = "usage",
        message: str | None = None,
        help: str | None = None,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        path: str | None = None,
        diagnostics: tuple[Diagnostic, ...] = (),
    ) -> None:
        super().__init__(text)
        self.code = code
        self.message = text if message is None else message
        self.help = help
        self.file = file
        self.line = line
        self.column = column
        self.path = path
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        # `KeyError` would put the text in quotes.
        return str(self.args[0])


class NotFoundError(Error, KeyError):
    """A path leads to no value."""


class UnsupportedTypeError(Error, TypeError):
    """A key is no string, or a value has a type that SDCL has no value for."""


class DocumentWarning(UserWarning):
    """Something was done, but perhaps not as the caller meant it."""


def refusal(message: str, help: str, path: str | None = None) -> Error:
    text = f"{message}\n  = help: {help}"
    return Error(text, code="edit-refused", message=message, help=help, path=path)


def warn(text: str) -> None:
    """Issue a warning in the name of the nearest caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, DocumentWarning, stacklevel=level)
