"""The findings and the train graph read a corrected time alike."""

from datetime import datetime

import pytest

from registers.corrected_times import corrected_time
from stations.words import IST


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("23:40", "07 23:40"),
        ("११:४० PM", "07 23:40"),
        ("0005", "08 00:05"),
        ("00:05 (08-01)", "08 00:05"),
        ("about 23.40", "07 23:40"),
        ("09-01-2026 10:00", "09 10:00"),
        ("not known", None),
        ("01-01-9999 10:00", None),
    ],
)
def test_a_corrected_time(typed, read):
    moment = corrected_time(typed, datetime(2026, 1, 7, 23, 50, tzinfo=IST))
    assert (moment and f"{moment:%d %H:%M}") == read
