"""Compiles the catalogues of translations at start-up, so that nothing needs GNU gettext."""

import hashlib
import os
from pathlib import Path

import polib


def compiled(sources: Path, cache: Path) -> list[Path]:
    """The folders for ``LOCALE_PATHS``. Each is named after its catalogue's content, so none can be stale."""
    folders = []
    for source in sorted(sources.glob("*/LC_MESSAGES/django.po")):
        text = source.read_text(encoding="utf-8")
        folder = cache / hashlib.sha256(text.encode()).hexdigest()[:16]
        target = folder / source.relative_to(sources).with_suffix(".mo")
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            # Several processes may start at once, and none may read half a file.
            partial = target.with_suffix(f".{os.getpid()}")
            with partial.open("wb") as file:
                file.write(polib.pofile(text).to_binary())
                file.flush()
                os.fsync(file.fileno())
            partial.replace(target)
        folders.append(folder)
    return folders
