"""A document that can be read, edited and saved, keeping all the text that edits don't touch."""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any

from sdcl import _native
from sdcl._editor import Editor, Target
from sdcl._errors import Error
from sdcl._inputs import FileName, HasText, Options, check_text, os_errors_of, read_data, read_text
from sdcl._places import Path
from sdcl._results import Match
from sdcl._views import SectionView

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Document(SectionView, HasText):
    """An editable SDCL document that keeps its comments, order and layout.

    It behaves as a mapping of its top-level keys, and `str()` returns its text. A path is a string
    such as "servers[0].port", or a tuple of exact keys and indices. A method that also accepts a
    `Query` edits every match. An edit that fails changes nothing.
    """

    __slots__ = ("__weakref__",)

    def __init__(self, text: str | bytes = "", /, **options: Unpack[Options]) -> None:
        """Parse a text. By default it can't read other files or environment variables."""
        check_text(text, "`Document.open`")
        options.setdefault("mode", "lenient")
        self._start(_native.Document(read_text(text, options)), options)

    @classmethod
    def open(cls, path: FileName, /, *, create: bool = False, **options: Unpack[Options]) -> Self:
        """Read a file. It can read the files and environment variables that it refers to.

        With `create`, a missing file opens as an empty document, and `save` creates it.
        """
        options.setdefault("mode", "lenient")
        with os_errors_of(path):
            if create:
                document = _native.Document.open_or_create(path, _native.Options(options))
            else:
                document = _native.Document(_native.Input.open(path, _native.Options(options)))
        return cls.__new__(cls)._start(document, options)

    def save(self) -> None:
        """Save to the file that was opened. Fails if that file has changed since it was read."""
        with self._editor.writing():
            self._editor.document.save()

    def save_as(self, path: FileName) -> None:
        """Write the text to `path`, replacing any file there. `save` keeps its original path."""
        with self._editor.writing(), os_errors_of(path):
            self._editor.document.save_as(path)

    @property
    def body(self) -> str | None:
        """The text after the front matter, if there is front matter."""
        return self._editor.document.body()

    def syntax_tree(self) -> _native.SyntaxNode:
        """Return the syntax tree of the current text. Later edits don't change that tree."""
        return self._editor.document.syntax_tree()

    def get(self, path: Path, /, default: Any = None) -> Any:
        """Return the value of a key, or else the value at that path, or else `default`."""
        with self._editor.lock:
            try:
                keys = (path,) if path in self else self._editor.document.locate(path)
            except (Error, TypeError) as error:
                if isinstance(error, Error) and error.code != "invalid-path":
                    raise
                return default
            found: Any = self if keys else default
            for key in keys or ():
                found = found[key]
            return found

    def comment(self, path: Path) -> str | None:
        """Return the comment of an entry or an item, without the `# ` of its lines."""
        return self._editor.document.comment(path)

    def query(self, query: str | _native.Query) -> list[Match]:
        """Find the values that a JSONPath query such as "$..port" matches."""
        return self._editor.document.query(
            query if isinstance(query, _native.Query) else _native.Query(query)
        )

    def modify(self) -> AbstractContextManager[dict[str, Any]]:
        """Edit the value as plain objects in a `with` block, and then write the changes back.

        If the block raises an exception, nothing is written. The value of an environment variable
        is never written: a copy of it becomes a reference to the variable.
        """
        return self._editor.modifying()

    def set(
        self,
        path: Target,
        value: object,
        *,
        comment: str | None = None,
        before: str | None = None,
        after: str | None = None,
        if_missing: bool = False,
        force: bool = False,
    ) -> None:
        """Set the value at `path`, adding any missing parent sections.

        An inherited key is overridden, and the section it came from is not changed. `before` and
        `after` name a key of the same section to put the entry next to.
        """
        choices = {"comment": comment, "before": before, "after": after, "if_missing": if_missing}
        edit = self._editor.edit_with("set", path, value, force=force, **choices)
        self._editor.replace(edit, [path])

    def insert(
        self,
        path: Path,
        value: object,
        *,
        comment: str | None = None,
        before: str | None = None,
        after: str | None = None,
        force: bool = False,
    ) -> None:
        """Add a key that is not written yet, or insert a list item at the path's last index."""
        choices = {"comment": comment, "before": before, "after": after}
        edit = self._editor.edit_with("insert", path, value, force=force, **choices)
        self._editor.insert(edit, path)

    def append(
        self,
        path: Target,
        value: object,
        *,
        comment: str | None = None,
        unique: bool = False,
        force: bool = False,
    ) -> None:
        """Add an item to the end of a list, which is created if it is missing."""
        choices = {"comment": comment, "unique": unique, "force": force}
        self._editor.apply(self._editor.edit_with("append", path, value, **choices))

    def remove(self, path: Target, *, keep_comments: bool = False, force: bool = False) -> None:
        """Remove an entry or an item, with its comments. Breaking a reference needs `force`."""
        edit = self._editor.edit("remove", path, keep_comments=keep_comments, force=force)
        self._editor.remove(edit, [path])

    def remove_merge(
        self, section: Path, source: str, *, keep_comments: bool = False, force: bool = False
    ) -> None:
        """Remove the merge line `(source)` from a section. Use "" for the top level."""
        choices = {"keep_comments": keep_comments, "force": force}
        edit = self._editor.edit("remove_merge", section, source, **choices)
        self._editor.rearrange(edit, section)

    def rename(self, path: Target, new_key: str) -> None:
        """Rename a key, and update the references to it in this document."""
        self._editor.move(self._editor.edit("rename", path, new_key), path, None, new_key)

    def move_into(self, path: Path, section: Path) -> None:
        """Move an entry into another section, and rewrite the references to it in this document."""
        self._editor.move(self._editor.edit("move_into", path, section), path, section, None)

    def sort(self, path: Target = "", *, by: str | None = None, recursive: bool = False) -> None:
        """Sort a section's keys within each group of lines, or sort a list's items.

        For a list of sections, `by` is the key to sort by.
        """
        edit = self._editor.edit("sort", path, by=by, recursive=recursive)
        self._editor.rearrange(edit, path)

    def set_comment(self, path: Target, text: str) -> None:
        """Replace the comment of an entry or an item. Empty text clears it."""
        self._editor.apply(self._editor.edit("set_comment", path, text))

    def inline(self, path: Path) -> None:
        """Replace the reference or the inherited key at `path` with a copy of its value."""
        self._editor.apply(self._editor.edit("inline", path))

    def inline_merge(self, section: Path, source: str) -> None:
        """Replace the merge line `(source)` in a section with the entries that it adds."""
        self._editor.apply(self._editor.edit("inline_merge", section, source))

    def extract(self, path: Path, new_path: Path) -> None:
        """Move a value to the new key `new_path`, and leave a reference in its place."""
        self._editor.apply(self._editor.edit("extract", path, new_path))

    def patch(
        self, patch: object, *, source: str | None = None, match_by: str | None = None
    ) -> None:
        """Apply a JSON Patch (a list) or an overlay (a mapping).

        The patch may also be a text, a `Path` or a `Document`, whose comments are copied too.
        `source` is the format of a text. `match_by` is the key that pairs the items when an
        overlay's lists are merged.
        """
        changes = _native.Patch(read_data(patch, source, self._editor.options), match_by)
        self._editor.rearrange(self._editor.edit("patch", (), changes), ())

    def __str__(self) -> str:
        return self._editor.document.text()

    def __repr__(self) -> str:
        return f"<Document {self._editor.document.name()!r}>"

    def __copy__(self) -> Self:
        copy = type(self).__new__(type(self))
        return copy._start(self._editor.document.copy(), self._editor.options)

    def _start(self, document: _native.Document, options: Options) -> Self:
        editor = Editor(document, options)
        super().__init__(editor, editor.root)
        return self

    def _input(self, options: Options) -> _native.Input:
        return self._editor.document.input(_native.Options(self._editor.options | options))
