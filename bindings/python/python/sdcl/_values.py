"""Prepares Python's objects for being written."""

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Mapping, MutableSequence
from enum import Enum
from typing import Any

from sdcl import _native
from sdcl._errors import refusal
from sdcl._places import Path


@dataclasses.dataclass(frozen=True, slots=True)
class Raw:
    """The SDCL source of one value, such as a reference, which an edit writes verbatim."""

    source: str


class Live(ABC):
    """An object whose value is in a document."""

    __slots__ = ()

    @abstractmethod
    def _value_to_copy(self) -> Any: ...


def native_value(
    value: object, options: _native.Options, text_size: int = 0, start: Path = ()
) -> _native.Value:
    return _native.Value(value, _simplify, options, text_size, start)


def _simplify(value: object) -> object:
    """Give built-in types for `value`, or else `value` itself."""
    if isinstance(value, Live):
        return value._value_to_copy()
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, Raw):
        raise refusal(
            "`Raw` is only for the whole value of an edit",
            "write the rest first, or write all of it as one `Raw`",
            code="unrepresentable",
        )
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, Mapping):
        return dict(value.items())
    if isinstance(value, tuple | MutableSequence) and not isinstance(value, bytearray):
        return list(value)
    return value
