"""Diffs by value, and three-way merges."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from sdcl import _native
from sdcl._inputs import Options, Text, read_data, read_text
from sdcl._results import Change, Merged

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Diff:
    """The result of `diff`. It is truthy if anything differs, and prints like `sdcl diff`."""

    def __init__(self, _diff: _native.Diff, /) -> None:
        self._diff = _diff

    @cached_property
    def changes(self) -> tuple[Change, ...]:
        """Each value that is added, removed or changed."""
        return self._diff.changes()

    def to_patch(self) -> list[dict[str, Any]]:
        """Return a JSON Patch that turns the old value into the new one."""
        return self._diff.to_patch()

    def __bool__(self) -> bool:
        return self._diff.change_count() > 0

    def __str__(self) -> str:
        return self._diff.text()

    def __repr__(self) -> str:
        return f"<Diff: {self._diff.change_count()} changed>"


def diff(
    old: object,
    new: object,
    /,
    *,
    source: str | None = None,
    match_by: str | None = None,
    **options: Unpack[Options],
) -> Diff:
    """Compare two documents by value. Environment variables are not read.

    Each is a text, a `Path`, a `Document` or a plain value. `source` is the format of the texts,
    and `match_by` is the key that pairs up the sections in a list.
    """
    sides = read_data(old, source, options), read_data(new, source, options)
    return Diff(_native.Diff(*sides, match_by))


def merge(
    base: Text,
    ours: Text,
    theirs: Text,
    /,
    *,
    union_lists: bool = False,
    marker_size: int = 7,
    **options: Unpack[Options],
) -> Merged:
    """Do a three-way merge of `ours` and `theirs`. Anything ambiguous is a conflict.

    With `union_lists`, items that both sides add at the same position in a list are all kept.
    """
    texts = read_text(base, options), read_text(ours, options), read_text(theirs, options)
    return _native.merge(*texts, union_lists, marker_size)
