"""Makes the edits of one document, and has its views follow their values."""

from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from threading import RLock
from typing import Any, TypeAlias

from sdcl import _native
from sdcl._errors import Error, refusal, warn
from sdcl._inputs import Options
from sdcl._places import Key, Keys, Path, Place
from sdcl._values import Raw, native_value

Target: TypeAlias = Path | _native.Query


class Editor:
    """What a document and its views share."""

    def __init__(self, document: _native.Document, options: Options) -> None:
        self.document = document
        self.options = options
        self.root = Place((document, ()))
        # Held for a moment, while places are read or moved.
        self.lock = RLock()
        # Held for all of a `modify` block, during which other threads may still read.
        self._writer = RLock()
        self._is_in_modify = False

    @contextmanager
    def writing(self) -> Iterator[None]:
        with self._writer:
            if self._is_in_modify:
                raise refusal(
                    "can't change or save a document inside its `modify` block",
                    "change the value that `modify` yields, or do this after the block",
                )
            with self.lock:
                yield

    @contextmanager
    def modifying(self) -> Iterator[dict[str, Any]]:
        with self._writer:
            with self.writing():
                old, config = self.document.start_update()
            self._is_in_modify = True
            try:
                yield config
            finally:
                self._is_in_modify = False
            new = self._value(config)
            self._change((), lambda: self.document.update(old, new))

    def edit(self, verb: str, path: Target, operand: object = None, **choices: Any) -> _native.Edit:
        if type(path) is str and path.startswith(("$.", "$[")):
            warn("`$` is treated as a key; use `sdcl.Query(text)` for a JSONPath query")
        return _native.Edit(verb, path, operand, choices)

    def edit_with(self, verb: str, path: Target, value: object, **choices: Any) -> _native.Edit:
        """Plan an edit that writes `value`."""
        if isinstance(value, Raw):
            return self.edit(f"{verb}_raw", path, value.source, **choices)
        start = () if isinstance(path, _native.Query) or verb.startswith("append") else path
        return self.edit(verb, path, self._value(value, start), **choices)

    def apply(self, edit: _native.Edit) -> None:
        """Make an edit that leaves every value where it is."""
        with self.writing():
            self.document.apply(edit)

    def replace(self, edit: _native.Edit, paths: Sequence[Target]) -> None:
        """Make an edit that puts new values at `paths`."""
        with self.writing():
            places = [self._place_at(path) for path in self._matches(paths)]
            if self.root in places:
                self.rearrange(edit, ())
            else:
                self._apply_and_detach(edit, places)

    def remove(self, edit: _native.Edit, paths: Sequence[Target]) -> None:
        """Make an edit that takes out the values at `paths`, which are from first to last."""
        with self.writing():
            if any(isinstance(path, _native.Query) for path in paths):
                self.rearrange(edit, ())
                return
            gaps = [self._locate(path) for path in paths]
            self._apply_and_detach(edit, [self.root.find(keys) for keys in gaps if keys])
            indices = [keys[-1] for keys in gaps if keys and isinstance(keys[-1], int)]
            if items := self._list_of(gaps[0]):
                items.shift(lambda index: index - bisect(indices, index))

    def insert(self, edit: _native.Edit, path: Path) -> None:
        with self.writing():
            before = self._locate(path)
            # A new key may override an inherited one.
            is_key = before and isinstance(before[-1], str)
            self._apply_and_detach(edit, [self._place_at(path)] if is_key else [])
            keys = self._locate(path)
            if keys and isinstance(new := keys[-1], int) and (items := self._list_of(keys)):
                items.shift(lambda index: index + (index >= new))

    def move(self, edit: _native.Edit, path: Target, section: Path | None, key: str | None) -> None:
        """Make an edit that takes an entry to another `section`, or gives it another `key`."""
        with self.writing():
            place = self._place_at(path)
            if place is None or place is self.root:
                self._change(path, lambda: self.document.apply(edit), keeps_order=True)
                return
            *around, old_key = place.locate()[1]
            self.document.apply(edit)
            parent = self.root
            for step in around if section is None else self._locate(section) or ():
                parent = parent.child(step)
            place.move(parent, old_key if key is None else key)

    def reorder(self, place: Place, order: list[int]) -> None:
        """Put a list's items in a new order, which names each by its index."""
        with self.writing():
            self.document.apply(self.edit("reorder", place.locate()[1], order))
            place.shift({old: new for new, old in enumerate(order)}.__getitem__)

    def rearrange(self, edit: _native.Edit, path: Target) -> None:
        """Make an edit that may do anything inside the value at `path`."""
        self._change(path, lambda: self.document.apply(edit))

    def _change(
        self, path: Target, change: Callable[[], object], keeps_order: bool = False
    ) -> None:
        """Run `change`, and find the values inside the one at `path` again."""
        with self.writing():
            place = self._place_at(path)
            if place is None or not place.children:
                change()
                return
            former, keys = self.document.copy(), place.locate()[1]
            change()
            self._follow(place, former, keys, keys, keeps_order)

    def _value(self, value: object, start: Path = ()) -> _native.Value:
        return native_value(value, _native.Options(self.options), self.document.text_size(), start)

    def _matches(self, paths: Sequence[Target]) -> Sequence[Target]:
        """Give the paths that a query stands for, if there are views to ask for."""
        match paths:
            case [_native.Query() as query] if self.root.children:
                return self.document.targets(query)
        return paths

    def _locate(self, path: Target) -> Keys | None:
        if isinstance(path, _native.Query):
            return ()
        try:
            return self.document.locate(path) if self.root.children else None
        except Error:
            # The edit itself tells of that, or mends it.
            return None

    def _place_at(self, path: Target) -> Place | None:
        keys = self._locate(path)
        return None if keys is None else self.root.find(keys)

    def _apply_and_detach(self, edit: _native.Edit, places: list[Place | None]) -> None:
        leaving = [(place, place.locate()[1]) for place in places if place]
        former = self.document.copy() if leaving else self.document
        if self.document.apply(edit):
            for place, keys in leaving:
                place.detach(former, keys)

    def _list_of(self, item: Keys | None) -> Place | None:
        return self.root.find(item[:-1]) if item and isinstance(item[-1], int) else None

    def _follow(
        self, place: Place, former: _native.Document, old: Keys, new: Keys, keeps_order: bool
    ) -> None:
        """Find where the values below `place` are now. It was at `old`, and is at `new`."""
        children = dict(place.children)
        now_at: dict[Key, Key] = {key: key for key in children}
        if (
            children
            and not keeps_order
            and kind_at(former, old) is kind_at(self.document, new) is list
        ):
            indices = enumerate(self.document.follow_items(former, old, new))
            now_at = {index: now for index, now in indices if now is not None}
        for key, child in children.items():
            was_at, kind = (*old, key), kind_at(former, (*old, key))
            if key in now_at and kind is kind_at(self.document, (*new, now_at[key])):
                child.move(place, now_at[key])
                self._follow(child, former, was_at, (*new, now_at[key]), keeps_order)
            else:
                child.detach(former, was_at)


def kind_at(document: _native.Document, keys: Keys) -> type | None:
    try:
        found = document.peek(keys)
    except (Error, KeyError):
        return None
    return found if isinstance(found, type) else None
