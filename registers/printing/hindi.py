"""Printed headings, which are in both languages whoever reads the screen."""

from django.utils import translation

from stations.words import Text, english


def in_one_line(heading: Text | str) -> str:
    return " / ".join(filter(None, both(heading).values()))


def both(heading: Text | str) -> dict[str, str]:
    """A heading for ``bilingual`` in ``base.typ``. Its Hindi is empty if there is none."""
    with translation.override("hi"):
        hindi = str(heading) if isinstance(heading, Text) else translation.gettext(heading)
    return {"en": english(heading), "hi": "" if hindi == english(heading) else hindi}
