"""A correction is free text. Where it replaces a time, this is the time that it is taken for."""

import re
from contextlib import suppress
from datetime import datetime, timedelta

from registers.lines import day_start
from stations.cells import BadCell, read_moment, read_time
from stations.words import day_of, plain_digits

_AMONG_WORDS = re.compile(r"\b([01]?[0-9]|2[0-3])[:.]?[0-5][0-9](?![0-9-])")


def _nearest(seconds: int, near: datetime) -> datetime:
    moment = day_start(day_of(near)) + timedelta(seconds=seconds)
    return min((moment + timedelta(days=days) for days in (-1, 0, 1)), key=lambda each: abs(each - near))


def corrected_time(text: str, near: datetime) -> datetime | None:
    """A time with no date is on whichever day brings it nearest to the one that it replaces."""
    with suppress(BadCell):
        return _nearest(read_time(text), near)
    with suppress(BadCell):
        return moment if 2000 <= (moment := read_moment(text)).year <= 2200 else None
    found = _AMONG_WORDS.search(plain_digits(text))
    return _nearest(read_time(found[0]), near) if found else None
