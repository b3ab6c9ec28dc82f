"""Where the values of live views are, kept up to date as edits move them."""

from collections.abc import Callable, Sequence
from typing import TypeAlias
from weakref import WeakValueDictionary

from sdcl import _native

Key: TypeAlias = str | int
Keys: TypeAlias = tuple[Key, ...]
Path: TypeAlias = str | Sequence[Key]
"""A string such as "servers[0].port", or exact keys and indices."""


class Place:
    """A section or a list that a view shows, or that holds one. It lives as long as such a view."""

    __slots__ = ("__weakref__", "_origin", "children")

    def __init__(self, origin: "tuple[Place, Key] | tuple[_native.Document, Keys]") -> None:
        # Only the root, and a place that has left its document, start from a document.
        self._origin = origin
        self.children: WeakValueDictionary[Key, Place] = WeakValueDictionary()

    def locate(self) -> tuple[_native.Document, Keys]:
        """Return the document that has the value, and its path there."""
        match self._origin:
            case Place() as parent, key:
                document, keys = parent.locate()
                return document, (*keys, key)
            case document, keys:
                return document, keys

    def child(self, key: Key) -> "Place":
        return self.children.get(key) or self.children.setdefault(key, Place((self, key)))

    def find(self, keys: Keys) -> "Place | None":
        """Return the place at `keys` below this one, if a view needs it."""
        if not keys:
            return self
        child = self.children.get(keys[0])
        return child and child.find(keys[1:])

    def move(self, parent: "Place", key: Key) -> None:
        self._leave()
        self._origin = (parent, key)
        parent.children[key] = self

    def detach(self, former: _native.Document, keys: Keys) -> None:
        """Take it out of its document. Its views show what `former` has at `keys` from now on."""
        self._leave()
        self._origin = (former, keys)

    def shift(self, new_index: Callable[[int], int]) -> None:
        """Renumber the items of a list."""
        for index, child in list(self.children.items()):
            if isinstance(index, int) and new_index(index) != index:
                child.move(self, new_index(index))

    def _leave(self) -> None:
        match self._origin:
            # Another place may have moved in already.
            case Place() as parent, key if parent.children.get(key) is self:
                del parent.children[key]
