"""A station's state: immutable, and made of one part for each family of rules."""

import dataclasses
import json
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, TypeVar, cast, dataclass_transform

from pydantic import TypeAdapter

P = TypeVar("P")
K = TypeVar("K")
V = TypeVar("V")

PARTS: dict[str, type[Any]] = {}
_NAMES: dict[type[Any], str] = {}
_EMPTY: dict[type[Any], Any] = {}


@dataclass_transform(frozen_default=True)
def part(name: str) -> Callable[[type[P]], type[P]]:
    """Declare a part of the state. Every field needs a default: a part that was never stored is empty."""

    def declare(kind: type[P]) -> type[P]:
        if name in PARTS:
            raise TypeError(f"two parts of the state are named {name}")
        kind = dataclasses.dataclass(frozen=True, slots=True)(kind)
        PARTS[name], _NAMES[kind], _EMPTY[kind] = kind, name, kind()
        return kind

    return declare


adapter = cast(Callable[[type[Any]], TypeAdapter[Any]], cache(TypeAdapter))


class State:
    """``state[Block]`` reads a part; ``state.change(Block, ...)`` returns a new state."""

    __slots__ = ("_parts",)

    def __init__(self, parts: Mapping[type[Any], Any] | None = None) -> None:
        self._parts = parts or {}

    def __getitem__(self, kind: type[P]) -> P:
        return cast(P, self._parts.get(kind) or _EMPTY[kind])

    def put(self, value: Any) -> "State":
        return State({**self._parts, type(value): value})

    def change(self, kind: type[Any], **fields: Any) -> "State":
        return self.put(dataclasses.replace(self[kind], **fields))

    def differences(self, other: "State") -> list[str]:
        """The names of the parts in which two states differ."""
        return [name for name, kind in PARTS.items() if self[kind] != other[kind]]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, State) and not self.differences(other)

    def __repr__(self) -> str:
        return f"State({', '.join(map(repr, self._parts.values()))})"

    def to_json(self) -> str:
        parts = (f'"{_NAMES[kind]}":{adapter(kind).dump_json(value).decode()}' for kind, value in self._parts.items())
        return f"{{{','.join(parts)}}}"

    @classmethod
    def from_json(cls, text: str) -> "State":
        return cls({PARTS[name]: adapter(PARTS[name]).validate_python(data) for name, data in json.loads(text).items()})


def without(mapping: Mapping[K, V], key: K) -> dict[K, V]:
    return {k: v for k, v in mapping.items() if k != key}
