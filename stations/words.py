"""Words for people, usable from code that must not import Django.

``_("Train {train} is in the section.", train=number)`` makes a :class:`Text`. It is translated when it is
shown, so one decision can be read in either language, and ``.english`` is what goes on record.
"""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, timedelta, timezone
from typing import Any

IST = timezone(timedelta(hours=5, minutes=30), "IST")

_translate: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str]) -> None:
    """Name the function that puts an English template into the reader's language."""
    global _translate
    _translate = translate


@dataclass(frozen=True, slots=True)
class Text:
    """An English template and its values. A value may itself be a Text."""

    template: str
    values: tuple[tuple[str, Any], ...] = ()

    def __str__(self) -> str:
        return _translate(self.template).format(**dict(self.values))

    @property
    def english(self) -> str:
        return self.template.format(**{name: english(value) for name, value in self.values})


def _(template: str, /, **values: Any) -> Text:
    return Text(template, tuple(values.items()))


def english(value: Any) -> Any:
    """The English of a Text. Anything else is returned as it is."""
    return value.english if isinstance(value, Text) else value


def plain_digits(text: str) -> str:
    """Digits of any script, Devanagari included, as 0 to 9."""
    return text if text.isascii() else "".join(str(unicodedata.decimal(c, c)) for c in text)


def fold(name: str) -> str:
    """The form in which names are compared: ``s-2``, ``S 2`` and ``S2`` are the same signal."""
    return re.sub(r"[\s_\-–]+", "", plain_digits(name)).upper()


def book_minute(moment: datetime) -> datetime:
    """A time as the registers show it: IST, with any fraction of a minute counted as a whole one (GR 14.07)."""
    local = moment.astimezone(IST)
    whole = local.replace(second=0, microsecond=0)
    return whole if whole == local else whole + timedelta(minutes=1)


def book_time(moment: datetime) -> str:
    return f"{book_minute(moment):%H:%M}"


def book_datetime(moment: datetime) -> str:
    return f"{book_minute(moment):%d-%m-%Y %H:%M}"


def day_of(moment: datetime) -> date:
    """The day in IST."""
    return moment.astimezone(IST).date()


_UNITS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"


def in_words(number: int) -> str:
    """A private number (0 to 999) as it is written out on a form."""
    if number >= 100:
        hundreds = f"{in_words(number // 100)} hundred"
        return f"{hundreds} and {in_words(number % 100)}" if number % 100 else hundreds
    if number < 20:
        return _UNITS.split()[number]
    tens = _TENS.split()[number // 10 - 2]
    return f"{tens}-{in_words(number % 10)}" if number % 10 else tens
