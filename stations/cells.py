"""Times, dates and train numbers, as they are typed in a table's cells."""

import re
from datetime import date, datetime, timedelta

from stations.words import IST, Text, _, plain_digits

_MONTHS = "january february march april may june july august september october november december"
_CLOCK = re.compile(r"(\d{1,3})[:.h] ?(\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?|hrs?\.?)?")
_MOMENT = re.compile(r"(.+?)(?:,? |t)(\d{1,2}:\d\d.*?) ?(z|utc|ist|[+-]\d\d:?\d\d)?")
_EXCEL_EPOCH = date(1899, 12, 30)


class BadCell(ValueError):
    def __init__(self, cause: Text) -> None:
        super().__init__(cause)
        self.cause = cause


class MonthFirst(BadCell):
    """A date such as 12/31/2025. It shows that the file's other dates cannot be trusted either."""


def _plain(cell: str) -> str:
    return " ".join(plain_digits(cell).lower().split())


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or holds what people write for nothing."""
    return cell.strip("-–—.: ").lower() in ("", "na", "n/a", "#n/a", "nil", "null", "none", "nan")


def read_time(cell: str) -> int:
    """Seconds after midnight, which may pass 24:00: ``7:05``, ``07.05``, ``0705``, ``7:05 PM``, Excel's ``0.295``."""
    text = re.sub(r"^(?:1899-12-3[01]|1900-01-00|1970-01-01)[ t]", "", _plain(cell))
    if re.fullmatch(r"0[.,]\d{3,}|[1-9][.,]\d{4,}", text):
        return round(float(text.replace(",", ".")) * 86400)
    if match := _CLOCK.fullmatch(text) or re.fullmatch(r"(\d{1,2})(\d\d)()(?: ?hrs?\.?)?()", text):
        hours, minutes, seconds = (int(part or 0) for part in match.groups()[:3])
        if minutes < 60 and seconds < 60 and not (match[4] and hours > 12):
            hours = hours % 12 + 12 * (match[4] == "p") if match[4] else hours
            return hours * 3600 + minutes * 60 + seconds
    raise BadCell(_("“{value}” is not a time such as 07:05", value=cell[:40]))


def read_date(cell: str) -> date:
    """``2025-12-31``, ``20251231``, ``31-Dec-2025``, Excel's day number, or day first: ``31/12/25``."""
    text = _plain(cell)
    if moment := _MOMENT.fullmatch(text):
        text = moment[1]
    if re.fullmatch(r"[2-7]\d{4}(\.0+)?", text):
        return _EXCEL_EPOCH + timedelta(days=float(text))
    parts = re.findall(r"\d+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))
    if re.fullmatch(r"\d{8}", text):
        parts = [text[:4], text[4:6], text[6:]]
    try:
        day, month, year = parts
        if day.isalpha():
            day, month = month, day
        elif len(day) == 4:
            day, year = year, day
        elif month.isdigit() and int(day) <= 12 < int(month) <= 31:
            raise MonthFirst(_("“{value}” has the month first; write dates as 31-12-2025", value=cell[:40]))
        if month.isalpha():
            month = str([len(month) > 2 and name.startswith(month) for name in _MONTHS.split()].index(True) + 1)
        if len(year) in (2, 4):
            return date(int(year) + 2000 * (len(year) == 2), int(month), int(day))
    except MonthFirst:
        raise
    except (ValueError, OverflowError):
        pass
    raise BadCell(_("“{value}” is not a date such as 31-12-2025", value=cell[:40]))


def read_moment(cell: str) -> datetime:
    """A date with a time. It is IST unless it says otherwise, and midnight if it has no time."""
    text = _plain(cell)
    if re.fullmatch(r"[2-7]\d{4}\.\d+", text):
        day, seconds, zone = read_date(text[:5]), round(float(text[5:]) * 86400), None
    elif match := _MOMENT.fullmatch(text):
        day, seconds, zone = read_date(match[1]), read_time(match[2]), match[3]
    else:
        day, seconds, zone = read_date(cell), 0, None
    try:
        offset = {None: "+05:30", "ist": "+05:30", "z": "+00:00", "utc": "+00:00"}.get(zone, zone)
        return (datetime.fromisoformat(f"{day}T00:00{offset}") + timedelta(seconds=seconds)).astimezone(IST)
    except (ValueError, OverflowError):
        raise BadCell(_("“{value}” is not a date and time such as 31-12-2025 07:05", value=cell[:40])) from None


def read_train(cell: str) -> str:
    """A train's number. Coaching trains have five digits, so zeros that a spreadsheet dropped are put back."""
    text = " ".join(plain_digits(cell).upper().split())
    if match := re.fullmatch(r"(\d{1,5}|\d\d?[, .']\d{3})(?:[.,]00?)?", text):
        return re.sub(r"\D", "", match[1]).zfill(5)
    return text
