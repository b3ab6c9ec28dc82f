"""Sections and lists of a document, as Python's mappings and sequences."""

import operator
from collections.abc import Callable, Iterable, Iterator, MutableMapping, MutableSequence
from contextlib import contextmanager, suppress
from typing import Any, ClassVar, SupportsIndex, TypeVar, cast, overload

from sdcl import _native
from sdcl._editor import Editor, kind_at
from sdcl._errors import Error, UnsupportedTypeError, refusal
from sdcl._places import Key, Keys, Place
from sdcl._results import KeyPath
from sdcl._values import Live

_MISSING: Any = object()
_T = TypeVar("_T")


class _View(Live):
    __slots__ = ("_editor", "_place")
    _KIND: ClassVar[type]

    def __init__(self, _editor: Editor, _place: Place, /) -> None:
        self._editor = _editor
        self._place = _place

    @property
    def key_path(self) -> KeyPath:
        """Where the value is in its document."""
        return self._ask(lambda _, keys: _native.key_path(keys))

    def __eq__(self, other: object) -> bool:
        return bool(self._plain() == (other._plain() if isinstance(other, _View) else other))

    def __repr__(self) -> str:
        with suppress(Error):
            return f"{type(self).__name__}({self._ask(_native.Document.written_value)[0]!r})"
        return f"<{type(self).__name__} of {self.key_path}>"

    def __copy__(self) -> Any:
        return self._plain()

    def __deepcopy__(self, memo: dict[int, Any]) -> Any:
        return self.__copy__()

    def __reduce__(self) -> Any:
        raise TypeError(f"can't pickle a {type(self).__name__}; pickle its `unwrap()` or its text")

    def _ask(self, question: Callable[[_native.Document, Keys], _T], *inside: Key) -> _T:
        with self._editor.lock:
            document, keys = self._place.locate()
            return question(document, keys + inside)

    def _plain(self, *inside: Key) -> Any:
        return self._ask(_native.Document.value, *inside)

    def _value_to_copy(self) -> Any:
        value, has_variable = self._ask(_native.Document.written_value)
        if has_variable:
            raise refusal(
                f"can't copy `{self.key_path}`: it contains an environment variable",
                "`Document.modify` keeps a variable as a reference; `unwrap()` returns its text",
                str(self.key_path),
            )
        return value

    def _get(self, key: Key) -> Any:
        with self._editor.lock:
            found = self._ask(_native.Document.peek, key)
            if found is dict or found is list:
                view = SectionView if found is dict else ListView
                return view(self._editor, self._place.child(key))
            return found

    @contextmanager
    def _writing(self) -> Iterator[Keys]:
        with self._editor.writing():
            document, keys = self._place.locate()
            if document is not self._editor.document or kind_at(document, keys) is not self._KIND:
                raise refusal(
                    f"can't change this value: it is no longer at `{self.key_path}`",
                    "an edit has replaced, removed or moved it; take a new view from the document",
                    str(self.key_path),
                )
            yield keys

    def _set(self, key: Key, value: object) -> None:
        with self._writing() as keys:
            if not self._has_at(key, value):
                path = (*keys, key)
                self._editor.replace(self._editor.edit_with("set", path, value), [path])

    def _has_at(self, key: Key, value: object) -> bool:
        """Whether `value` is just what has been read there, as at the end of `+=` on a list."""
        if isinstance(value, _View):
            return value._place is self._place.children.get(key)
        # An edit reads no variable, and would replace one with its own text.
        with suppress(Error, KeyError):
            return type(value) is str and self._ask(_native.Document.peek, key) == value
        return False

    def _remove(self, key: Key) -> None:
        with self._writing() as keys:
            path = (*keys, key)
            self._editor.remove(self._editor.edit("remove", path), [path])

    def _become(self, value: object) -> None:
        with self._writing() as keys:
            self._editor.rearrange(self._editor.edit_with("set", keys, value), keys)


class SectionView(_View, MutableMapping[str, Any]):
    """A live view of a section of a `Document`. Changing the view edits the document.

    A key is always one exact key, even if it contains dots.
    """

    __slots__ = ()
    _KIND = dict

    def unwrap(self) -> dict[str, Any]:
        """Return a copy of the value as a plain `dict`."""
        return cast("dict[str, Any]", self._plain())

    def __getitem__(self, key: str) -> Any:
        if isinstance(key, str):
            with suppress(KeyError):
                return self._get(key)
        self._require_section()
        raise KeyError(key)

    def __setitem__(self, key: str, value: object) -> None:
        if not isinstance(key, str):
            message = f"a key must be a `str`, not `{type(key).__name__}`"
            raise UnsupportedTypeError(message, code="unrepresentable")
        self._set(key, value)

    def __delitem__(self, key: str) -> None:
        with self._writing():
            if key not in self:
                raise KeyError(key)
            self._remove(key)

    def __contains__(self, key: object) -> bool:
        if isinstance(key, str) and self._ask(_native.Document.locate, key) is not None:
            return True
        self._require_section()
        return False

    def __iter__(self) -> Iterator[str]:
        return iter(self._ask(_native.Document.keys))

    def __len__(self) -> int:
        return len(self._ask(_native.Document.keys))

    def update(self, other: Any = (), /, **more: object) -> None:
        """Set several keys. If one fails, nothing is changed."""
        if isinstance(other, _View):
            other = other._value_to_copy()
        values = dict(other, **more)
        with self._writing() as keys:
            edit = self._editor.edit_with("set_all", keys, values)
            self._editor.replace(edit, [(*keys, key) for key in values if isinstance(key, str)])

    def setdefault(self, key: str, default: Any = None) -> Any:
        """Set `key` if it is missing, and return `self[key]`."""
        with self._writing():
            if key not in self:
                self[key] = default
            return self[key]

    def pop(self, key: str, default: Any = _MISSING) -> Any:
        """Remove `key`, and return its plain value."""
        with self._writing():
            if key not in self:
                if default is _MISSING:
                    raise KeyError(key)
                return default
            value = self._plain(key)
            self._remove(key)
            return value

    def popitem(self) -> tuple[str, Any]:
        """Remove the last key, and return it with its plain value."""
        with self._writing():
            keys = list(self)
            if not keys:
                raise KeyError("the section is empty")
            return keys[-1], self.pop(keys[-1])

    def clear(self) -> None:
        """Remove all its keys and merge lines. If that fails, nothing is changed."""
        self._become({})

    def _require_section(self) -> None:
        """An edit of its source may have taken it away. It must not pass for an empty one."""
        if self._ask(kind_at) is not dict:
            message = f"there is no longer a section at `{self.key_path}`"
            raise Error(message, code="wrong-value", path=str(self.key_path))


class ListView(_View, MutableSequence[Any]):
    """A live view of a list of a `Document`. Changing the view edits the document."""

    __slots__ = ()
    _KIND = list

    def unwrap(self) -> list[Any]:
        """Return a copy of the value as a plain `list`."""
        return cast("list[Any]", self._plain())

    def __len__(self) -> int:
        return self._ask(_native.Document.item_count)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Any: ...
    @overload
    def __getitem__(self, index: slice) -> list[Any]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        with self._editor.lock:
            if isinstance(index, slice):
                return [self._get(it) for it in range(len(self))[index]]
            return self._get(self._from_start(index))

    def __setitem__(self, index: SupportsIndex | slice, value: Any) -> None:
        with self._writing():
            if isinstance(index, slice):
                items = self._value_to_copy()
                items[index] = value._value_to_copy() if isinstance(value, _View) else value
                self._become(items)
            else:
                self._set(self._from_start(index), value)

    def __delitem__(self, index: SupportsIndex | slice) -> None:
        with self._writing() as keys:
            if not isinstance(index, slice):
                self._remove(self._from_start(index))
            elif indices := sorted(range(len(self))[index]):
                edit = self._editor.edit("remove_all", keys, indices)
                self._editor.remove(edit, [(*keys, it) for it in indices])

    def __add__(self, other: "list[Any] | ListView") -> list[Any]:
        return [*self, *other] if isinstance(other, list | ListView) else NotImplemented

    def __radd__(self, other: list[Any]) -> list[Any]:
        return [*other, *self] if isinstance(other, list) else NotImplemented

    def insert(self, index: SupportsIndex, value: object) -> None:
        """Add an item before `index`, as a `list` does."""
        with self._writing() as keys:
            path = (*keys, slice(index).indices(len(self))[1])
            self._editor.insert(self._editor.edit_with("insert", path, value), path)

    def append(self, value: object) -> None:
        """Add an item at the end."""
        with self._writing() as keys:
            self._editor.apply(self._editor.edit_with("append", keys, value))

    def extend(self, values: Iterable[object]) -> None:
        """Add items at the end. If one fails, nothing is changed."""
        values = values._value_to_copy() if isinstance(values, ListView) else list(values)
        with self._writing() as keys:
            self._editor.apply(self._editor.edit_with("append_all", keys, values))

    def pop(self, index: SupportsIndex = -1) -> Any:
        """Remove an item, and return its plain value."""
        with self._writing():
            position = self._from_start(index)
            value = self._plain(position)
            self._remove(position)
            return value

    def remove(self, value: object) -> None:
        """Remove the item of which `value` is a view, or else the first that equals it."""
        with self._writing():
            place = value._place if isinstance(value, _View) else None
            own = [index for index, it in self._place.children.items() if it is place]
            equal = (index for index, item in enumerate(self) if item is value or item == value)
            position = own[0] if own else next(equal, None)
            if position is None:
                raise ValueError(f"`{self.key_path}` has no such item")
            self._remove(position)

    def clear(self) -> None:
        """Remove all items."""
        self._become([])

    def reverse(self) -> None:
        """Reverse the order of the items, which keep their comments."""
        with self._writing():
            self._editor.reorder(self._place, list(reversed(range(len(self)))))

    def sort(self, *, key: Callable[[Any], Any] | None = None, reverse: bool = False) -> None:
        """Sort the items as a `list` does. They keep their comments."""
        with self._writing():
            ranks = [key(it) if key else it for it in self.unwrap()]
            order = sorted(range(len(ranks)), key=ranks.__getitem__, reverse=reverse)
            self._editor.reorder(self._place, order)

    def _from_start(self, index: SupportsIndex) -> int:
        position, count = operator.index(index), len(self)
        if not -count <= position < count:
            raise IndexError(f"`{self.key_path}` has no item {position}; it has {count}")
        return position % count
