"""Finds the strings that are marked for translation, and keeps the Hindi catalogue in step with them."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import polib
from django.conf import settings
from django.utils.translation.template import templatize

CATALOGUE: Path = settings.ASSETS / "locale/hi/LC_MESSAGES/django.po"
_CODE = Path(__file__).resolve().parent.parent
_PACKAGES = ("lineclear", "stations", "registers", "operations")
#: The functions that mark a string, and what their leading arguments are.
_MARKERS = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop"), ("english",)),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), ("english", "plural")),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ("context", "english")),
}
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL = re.compile(rf"\b(?:_|[np]?gettext)\({_STRING}(?:, {_STRING})?")
_PLACEHOLDER = re.compile(r"\{[^{}]*\}|%\(\w+\)[sd]|%[sd%]|</?\w+[^<>]*>")


class Message(NamedTuple):
    english: str
    plural: str = ""
    context: str = ""

    @classmethod
    def of(cls, entry: polib.POEntry) -> "Message":
        return cls(entry.msgid, entry.msgid_plural, entry.msgctxt or "")


def in_python(source: str) -> Iterator[Message]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call):
            parts = _MARKERS.get(getattr(node.func, "id", None) or getattr(node.func, "attr", ""), ())
            literals = [str(arg.value) for arg in node.args[: len(parts)] if isinstance(arg, ast.Constant)]
            if parts and len(literals) == len(parts):
                yield Message(**dict(zip(parts, literals, strict=True)))


def in_template(source: str) -> Iterator[Message]:
    for call in _CALL.findall(templatize(source)):
        yield from in_python(f"{call})")


def marked() -> dict[Message, Path]:
    """Every marked string, with the first file that has it."""
    found: dict[Message, Path] = {}
    python = [path for package in _PACKAGES for path in sorted((_CODE / package).rglob("*.py"))]
    for path in [*python, *sorted((settings.ASSETS / "templates").rglob("*.*"))]:
        for message in (in_python if path.suffix == ".py" else in_template)(path.read_text(encoding="utf-8")):
            if message.english:
                found.setdefault(message, path)
    return found


def placeholders(text: str) -> set[str]:
    """What a translation must carry over: the names of values, and markup."""
    return set(_PLACEHOLDER.findall(text))


def read() -> polib.POFile:
    return polib.pofile(str(CATALOGUE), wrapwidth=0)


def update(catalogue: polib.POFile, messages: dict[Message, Path]) -> None:
    """Give the catalogue an entry for each of these messages and for no other, in an order that merges well."""
    known = {Message.of(entry): entry for entry in catalogue}
    catalogue[:] = [known.get(message) or _blank(message) for message in sorted(messages)]


def _blank(message: Message) -> polib.POEntry:
    forms = {0: "", 1: ""} if message.plural else {}
    return polib.POEntry(
        msgid=message.english, msgid_plural=message.plural, msgctxt=message.context or None, msgstr_plural=forms
    )


def translate(entry: polib.POEntry, hindi: str) -> None:
    """Fill in an entry. One with a plural takes ``one || many``. Raises ValueError if a placeholder differs."""
    originals = [entry.msgid, entry.msgid_plural] if entry.msgid_plural else [entry.msgid]
    forms = [form.strip() for form in hindi.split("||")]
    if len(forms) != len(originals) or list(map(placeholders, forms)) != list(map(placeholders, originals)):
        raise ValueError(f"“{hindi}” must have the same forms and placeholders as “{' || '.join(originals)}”.")
    if entry.msgid_plural:
        entry.msgstr_plural = dict(enumerate(forms))
    else:
        entry.msgstr = forms[0]
