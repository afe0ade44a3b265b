"""Kilometres as railway people write them: ``74/27``, ``448/8-9`` and ``454.327``."""

import re
from dataclasses import dataclass
from functools import lru_cache

from stations.words import plain_digits

#: Masts are not evenly spaced, so a mast's place within its kilometre is an estimate, for sorting and drawing only.
_METRES_A_MAST = 25
_WRITTEN = re.compile(r"(\d{1,4})(?:/(\d{1,3})([A-Z]?)(?:-(?:(\d{1,4})/)?(\d{1,3})([A-Z]?))?|\.(\d{1,3}))?", re.ASCII)


@dataclass(frozen=True, order=True, slots=True)
class Km:
    """A place on the line, or the span between two masts. Places sort in the order in which they lie."""

    #: The nearer and the farther end, in kilometres. They are the same for a single place.
    low: float
    high: float
    text: str

    def __str__(self) -> str:
        return self.text

    @property
    def by_mast(self) -> bool:
        return "/" in self.text

    def within(self, one_end: float, other_end: float) -> bool:
        """Whether it may lie between two chainages. A mast may be anywhere in its kilometre."""
        low, high = (int(self.low), int(self.high) + 0.999) if self.by_mast else (self.low, self.high)
        return high >= min(one_end, other_end) and low <= max(one_end, other_end)


def _mast(km: str, mast: str) -> float:
    metres = int(mast) * _METRES_A_MAST
    return int(km) + min(metres, 975 + metres / 1100) / 1000


@lru_cache(maxsize=4096)
def read_km(typed: str) -> Km:
    """Raises ValueError for anything but a kilometre. Mast 9 comes before mast 27: a mast is not a decimal."""
    text = re.sub(r"\s*([/.-])\s*", r"\1", plain_digits(typed[:40]).upper().replace("–", "-").strip())
    text = re.sub(r"^KMS?[.:]?\s*|\s*KMS?$", "", text)
    if len(typed) > 40 or not (match := _WRITTEN.fullmatch(text)):
        raise ValueError("Write a kilometre as 74/27, 448/8-9 or 454.327.")
    km, mast, _letter, next_km, next_mast, _next_letter, _decimals = match.groups()
    if mast is None:
        return Km(float(text), float(text), text)
    ends = (_mast(km, mast), _mast(next_km or km, next_mast or mast))
    return Km(min(ends), max(ends), text)
