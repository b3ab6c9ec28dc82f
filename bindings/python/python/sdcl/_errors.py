"""The exceptions and the warning."""

import sys
import warnings

from sdcl._results import Diagnostic


class Error(ValueError):
    """An invalid document or a refused edit. Printing it shows the source line."""

    code: str
    """What went wrong, for a program to match on, such as "unknown-key"."""
    message: str
    """The cause in one line, without the location."""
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
    """The diagnostics behind this error, including warnings."""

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
    """A path does not exist."""


class UnsupportedTypeError(Error, TypeError):
    """A key is not a string, or a value has a type that SDCL can't represent."""


class DocumentWarning(UserWarning):
    """The operation succeeded, but the result may not be what the caller intended."""


def refusal(message: str, help: str, path: str | None = None, code: str = "edit-refused") -> Error:
    text = f"{message}\n  = help: {help}"
    return Error(text, code=code, message=message, help=help, path=path)


def warn(text: str) -> None:
    """Issue a warning in the name of the nearest caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, DocumentWarning, stacklevel=level)
