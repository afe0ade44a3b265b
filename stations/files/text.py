"""Reading a file as people save it: its encoding, and YAML whose every value stays text."""

import codecs
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import yaml
from pydantic import ValidationError

from stations.files.base import Path

MAX_BYTES = 1_000_000
MAX_NESTING = 20
MAX_VALUES = 50_000
#: A file with more faults than this is not of the kind expected, and listing them would take much memory.
_MOST_FAULTS = 1000

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(frozen=True)
class Fault:
    line: int | None
    cause: str


class BadFile(ValueError):
    """A file that cannot be used, with the line and cause of each fault."""

    def __init__(self, name: str, faults: Iterable[Fault]) -> None:
        self.faults = sorted(faults, key=lambda fault: fault.line or 0)
        lines = (f"{name}, line {f.line}: {f.cause}" if f.line else f"{name}: {f.cause}" for f in self.faults)
        super().__init__("\n".join(lines))


def marked_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if a file begins with the byte-order mark of one."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    return "utf-16" if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else None


def decode(raw: bytes, name: str) -> str:
    """Text from UTF-8, or from UTF-16 or UTF-32 with a byte-order mark. Other code pages are not guessed."""
    try:
        return raw.decode(marked_encoding(raw) or "utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise BadFile(name, [Fault(line, "this is not UTF-8 text; save the file as UTF-8")]) from None


@dataclass
class Document:
    """A YAML file as dicts, lists and strings, and the line of each value.

    Nothing is converted here, so ``on``, ``no`` and ``08551`` reach the schema as they were typed.
    """

    name: str
    data: Any = None
    lines: dict[Path, int] = field(default_factory=dict)

    def line(self, path: Path) -> int:
        """The line of a value, or of the nearest thing that holds it."""
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path, 1)

    def faults(self, error: ValidationError, under: Path = ()) -> list[Fault]:
        if error.error_count() > _MOST_FAULTS:
            return [Fault(self.line(under), f"there are more than {_MOST_FAULTS:,} faults; is this the right file?")]
        return [Fault(self.line((*under, *e["loc"])), explain(e)) for e in error.errors()]


def explain(error: Any) -> str:
    """One of pydantic's errors as a sentence that names the key and the value."""
    key = next((part for part in reversed(error["loc"]) if isinstance(part, str)), "")
    if error["type"] == "missing":
        return f"{key} is missing"
    if error["type"] == "extra_forbidden":
        return f"{key} is not a known key here"
    message: str = error["msg"].removeprefix("Value error, ")
    if error["type"] == "string_pattern_mismatch":
        message = "this is not written in a form that it can take"
    found = f" (found {error['input'][:60]!r})" if isinstance(error["input"], str) else ""
    return f"{key}: {message}{found}" if key else f"{message}{found}"


def read_yaml(raw: bytes | str, name: str) -> Document:
    if len(raw) > MAX_BYTES:
        raise BadFile(name, [Fault(None, f"the file is larger than {MAX_BYTES:,} bytes")])
    text = decode(raw, name) if isinstance(raw, bytes) else raw
    document = Document(name)
    try:
        events = iter(yaml.parse(text.replace("\xa0", " ").rstrip("\x1a"), Loader=_Loader))
        for event in events:
            if isinstance(event, yaml.NodeEvent):
                value = _build(document, event, events, ())
                if value is not None and document.data is not None:
                    raise _fault(document, event, "a file holds one document, and this is a second")
                document.data = document.data if value is None else value
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        cause = f"not valid YAML: {error.problem}"
        if "\t" in "".join(text.splitlines()[line : line + 1]):
            cause += "; indent with spaces, not tabs"
        raise BadFile(name, [Fault(line + 1, cause)]) from None
    except (yaml.YAMLError, UnicodeError):
        raise BadFile(name, [Fault(None, "it holds a control character, so it is not a YAML text file")]) from None
    if not isinstance(document.data, dict):
        raise BadFile(name, [Fault(1, "expected keys and values, such as 'name: ...'")])
    return document


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _fault(document: Document, event: Any, cause: str) -> BadFile:
    return BadFile(document.name, [Fault(_line(event), cause)])


def _build(document: Document, event: Any, events: Any, path: Path) -> Any:
    document.lines.setdefault(path, _line(event))
    if len(path) > MAX_NESTING:
        raise _fault(document, event, f"nested more than {MAX_NESTING} deep")
    if len(document.lines) > MAX_VALUES:
        raise _fault(document, event, f"the file holds more than {MAX_VALUES:,} values")
    if isinstance(event, yaml.AliasEvent):
        raise _fault(document, event, "aliases (*name) are not supported; write the value out")
    if isinstance(event, yaml.ScalarEvent):
        return None if not event.style and event.value in ("", "~", "null") else event.value
    if isinstance(event, yaml.SequenceStartEvent):
        items: list[Any] = []
        while not isinstance(item := next(events), yaml.SequenceEndEvent):
            items.append(_build(document, item, events, (*path, len(items))))
        return items
    mapping: dict[str, Any] = {}
    while not isinstance(key := next(events), yaml.MappingEndEvent):
        if not isinstance(key, yaml.ScalarEvent):
            raise _fault(document, key, "a key must be plain text")
        if key.value in mapping:
            raise _fault(document, key, f"{key.value} is given twice")
        document.lines[(*path, key.value)] = _line(key)
        mapping[key.value] = _build(document, next(events), events, (*path, key.value))
    return {key: value for key, value in mapping.items() if value is not None}
