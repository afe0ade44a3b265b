"""The one reader of CSV and xlsx, as people save them.

    table = Table(file, "cautions.xlsx", {"speed": ("kmph",), "reason": ()}, required=["speed"])
    for row in table:
        row["speed"], row.number

Every cell is text. ``stations.cells`` reads times and dates from it. Anything that makes the whole file unusable raises
BadFile, which may happen part-way through, so read inside a transaction.
"""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
import zlib
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import chain, islice
from typing import IO, Any

from stations.files.text import BadFile, Fault, marked_encoding
from stations.words import Text, _

MAX_FILE_BYTES = 50_000_000
MAX_EXPANDED_BYTES = 200_000_000
#: A workbook's strings and styles are held in memory. Only its sheets are streamed.
MAX_HELD_BYTES = 20_000_000
#: One row of a sheet is held in memory whole.
MAX_SHEET_ROW_BYTES = 2_000_000
MAX_MEMBERS = 1_000
MAX_ROWS = 1_000_000
MAX_COLUMNS = 100
MAX_CELL = 2_000
MAX_LINE = 50_000
#: The header is looked for among this many rows at the top.
HEADER_WITHIN = 50

#: What a damaged, encrypted or oddly compressed archive raises.
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError)

_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\ufeff]")
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f\udc80-\udcff]")
_ROW_START = re.compile(rb"[<:]row[\s/>]")
_Cells = Iterator[tuple[int, Sequence[str]]]


def bad_file(name: str, cause: Text, line: int | None = None) -> BadFile:
    return BadFile(name, [Fault(line, str(cause))])


def check_size(file: IO[bytes], name: str, limit: int = MAX_FILE_BYTES) -> int:
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    if size > limit:
        raise bad_file(name, _("the file is larger than {size} MB", size=limit // 1_000_000))
    return size


def open_zip(file: IO[bytes], name: str) -> zipfile.ZipFile:
    """An archive within the limits. ``zipfile`` never expands a member past the size that it declares."""
    check_size(file, name)
    try:
        archive = zipfile.ZipFile(file)
    except (*ZIP_ERRORS, ValueError, OSError):
        raise bad_file(name, _("the file is damaged or incomplete")) from None
    members = archive.infolist()
    if len(members) > MAX_MEMBERS:
        raise bad_file(name, _("it holds more than {count} files", count=MAX_MEMBERS))
    if sum(member.file_size for member in members) > MAX_EXPANDED_BYTES:
        raise bad_file(name, _("it expands to more than {size} MB", size=MAX_EXPANDED_BYTES // 1_000_000))
    if any(m.flag_bits & 1 or m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise bad_file(name, _("it has a password or an unusual compression; save it again without"))
    return archive


def _has_huge_row(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    rowless = 0
    with archive.open(member) as sheet:
        while rowless <= MAX_SHEET_ROW_BYTES and (chunk := sheet.read(1 << 16)):
            rowless = 0 if _ROW_START.search(chunk) else rowless + len(chunk)
    return rowless > MAX_SHEET_ROW_BYTES


def heading(text: str) -> str:
    """The form in which headings are compared: ``Train No.`` is ``trainno``."""
    return "".join(c for c in unicodedata.normalize("NFKC", text).casefold() if unicodedata.category(c)[0] in "LMN")


@dataclass(frozen=True, slots=True)
class Row:
    #: The line of a CSV file, or the row as a spreadsheet numbers it.
    number: int
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        """Empty if the file has no such column."""
        return self.cells.get(column, "")


class Table:
    """The rows under a header. ``columns`` maps each name to the other headings that mean it, best first.

    Title rows, blank rows and repeated headers are passed over. Every visible sheet that has the header is read.
    """

    def __init__(
        self,
        file: IO[bytes],
        name: str,
        columns: Mapping[str, Sequence[str]],
        required: Collection[str],
        *,
        size: int | None = None,
        max_rows: int = MAX_ROWS,
    ) -> None:
        """``size`` is for a member of an archive that has already been checked."""
        self.file, self.name, self.required, self.max_rows = file, name, required, max_rows
        self.size = check_size(file, name) if size is None else size
        self._spellings = {column: [heading(h) for h in (column, *others)] for column, others in columns.items()}
        #: The columns found, once the first row has been read.
        self.found: set[str] = set()
        #: What had to be assumed. Show these to the person.
        self.notes: list[Text] = []
        self._missing = list(required)

    @property
    def progress(self) -> float:
        """Roughly how much of the file has been read, from 0 to 1."""
        return min(self.file.tell() / (self.size or 1), 1)

    def __iter__(self) -> Iterator[Row]:
        try:
            start = self.file.read(4096)
            self.file.seek(0)
            if not start.strip():
                raise bad_file(self.name, _("the file is empty"))
            if start.startswith(b"\xd0\xcf\x11\xe0"):
                raise bad_file(self.name, _("this is an old or protected Excel file; save it as xlsx or CSV"))
            for sheet in self._sheets() if start.startswith(b"PK\x03\x04") else [self._lines(start)]:
                yield from self._rows(sheet)
        except ZIP_ERRORS:
            raise bad_file(self.name, _("the file is damaged or incomplete")) from None
        if not self.found:
            raise bad_file(self.name, _("no row of headings has: {columns}", columns=", ".join(self._missing)))

    def _places(self, cells: Sequence[str]) -> dict[str, int] | None:
        """Where each column is, if this row is the header."""
        headings = [heading(cell[:100]) for cell in cells[:MAX_COLUMNS]]
        places = {}
        for column, spellings in self._spellings.items():
            if spelling := next((s for s in spellings if s in headings), None):
                places[column] = headings.index(spelling)
        missing = [column for column in self.required if column not in places]
        self._missing = min(self._missing, missing, key=len)
        return None if missing or not places else places

    def _rows(self, sheet: _Cells) -> Iterator[Row]:
        for _number, header in islice(sheet, HEADER_WITHIN):
            if places := self._places(header):
                break
        else:
            return
        self.found |= places.keys()
        repeated = {column: _clean(header[place]) for column, place in places.items()}
        for number, cells in sheet:
            if number > self.max_rows:
                raise bad_file(self.name, _("it has more than {count} rows", count=f"{self.max_rows:,}"))
            row = {column: _clean(cells[place]) for column, place in places.items() if place < len(cells)}
            if any(row.values()) and row != repeated:
                if max(map(len, row.values())) > MAX_CELL:
                    raise bad_file(self.name, _("a cell is longer than {count} characters", count=MAX_CELL), number)
                yield Row(number, row)

    def _encoding(self, start: bytes) -> str:
        if marked := marked_encoding(start):
            return marked
        if start.count(0) > len(start) // 4:
            return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
        if start.rstrip(b"\0").count(0) > 2 or start.startswith(b"%PDF"):
            raise bad_file(self.name, _("this is neither CSV nor xlsx"))
        decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
        lines, stray_on, some_utf8 = 1, 0, False
        while chunk := decoder.decode(self.file.read(1 << 20)):
            if not stray_on and (stray := _STRAY_BYTE.search(chunk)):
                stray_on = lines + chunk.count("\n", 0, stray.start())
            some_utf8 = some_utf8 or bool(_BEYOND_ASCII.search(chunk))
            lines += chunk.count("\n")
        self.file.seek(0)
        if not stray_on:
            return "utf-8-sig"
        if some_utf8:
            raise bad_file(self.name, _("its text cannot be read; save it as CSV UTF-8"), stray_on)
        self.notes.append(_("The file is not UTF-8, so it was read as Windows-1252. Check any accented names."))
        return "cp1252"

    def _text(self, start: bytes) -> Iterator[str]:
        text = io.TextIOWrapper(self.file, self._encoding(start), newline=None)
        try:
            for number, line in enumerate(iter(lambda: text.readline(MAX_LINE + 1), ""), 1):
                if len(line) > MAX_LINE:
                    raise bad_file(self.name, _("the line is longer than {count} characters", count=MAX_LINE), number)
                yield line
        except UnicodeError:
            raise bad_file(self.name, _("its text cannot be read; save it as CSV UTF-8")) from None
        finally:
            if not text.closed:
                text.detach()

    def _lines(self, start: bytes) -> _Cells:
        lines = self._text(start)
        top = list(islice(lines, HEADER_WITHIN))
        # The delimiter is whichever one makes a header of the most columns.
        delimiter = max(",;\t|", key=lambda d: max((len(self._places(line.split(d)) or ()) for line in top), default=0))
        reader = csv.reader(chain(top, lines, ["\n", "\x1a"]), delimiter=delimiter, skipinitialspace=delimiter != "\t")
        number = 1
        unclosed = _("a quotation mark is opened and never closed")
        try:
            for cells in reader:
                if cells and cells[-1].endswith("\n\x1a"):
                    raise bad_file(self.name, unclosed, number)
                yield number, cells
                number = reader.line_num + 1
        except csv.Error:
            raise bad_file(self.name, unclosed, number) from None

    def _sheets(self) -> Iterator[_Cells]:
        import openpyxl  # It is slow to import, and most commands never need it.

        archive = open_zip(self.file, self.name)
        members = archive.infolist()
        if (
            sum(m.file_size for m in members if "worksheets/" not in m.filename and ".xml" in m.filename)
            > MAX_HELD_BYTES
        ):
            raise bad_file(self.name, _("the workbook holds too much text; save the sheet as CSV"))
        large = [m for m in members if "worksheets/" in m.filename and m.file_size > MAX_SHEET_ROW_BYTES]
        if any(_has_huge_row(archive, member) for member in large if member.filename.endswith(".xml")):
            raise bad_file(self.name, _("a row is larger than {size} MB", size=MAX_SHEET_ROW_BYTES // 1_000_000))
        try:
            with warnings.catch_warnings(action="ignore"):
                # With defusedxml installed, openpyxl refuses XML entities.
                book = openpyxl.load_workbook(self.file, read_only=True, data_only=True, keep_links=False)
        except Exception:  # A damaged workbook can raise nearly anything.
            raise bad_file(self.name, _("this is not a readable xlsx workbook")) from None
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                yield self._sheet(sheet)

    def _sheet(self, sheet: Any) -> _Cells:
        sheet.reset_dimensions()  # Programs often state them wrongly.
        try:
            for number, cells in enumerate(sheet.iter_rows(), 1):
                yield number, [_shown(cell) for cell in cells[:MAX_COLUMNS]]
        except Exception:
            raise bad_file(self.name, _("this is not a readable xlsx workbook")) from None


def _clean(cell: str) -> str:
    cell = cell.strip()
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub("", cell).split()))
    # ="08551" and '08551 are how people make Excel keep a leading zero.
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and cell[1:].isdigit() else cell


def _shown(cell: Any) -> str:
    """A spreadsheet's value as text: dates as ISO, times as H:MM:SS, and the zeros of a format such as 00000."""
    value = cell.value
    if isinstance(value, datetime) and value.year <= 1900:
        value = value - datetime(1899, 12, 31)  # noqa: DTZ001  A time past 24:00, in a cell formatted h:mm.
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) or (isinstance(value, float) and value.is_integer()):
        zeros = cell.number_format or ""
        return str(int(value)).zfill(0 if zeros.strip("0") else len(zeros))
    return "" if value is None else str(value)
