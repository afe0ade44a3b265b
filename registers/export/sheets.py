"""A register as CSV and as a workbook. Both have a row of headings and then a row for each line."""

import csv
import io
import re
import tempfile
from collections.abc import Iterator
from itertools import chain

from registers.export.extract import DEMO, Extract, annotations
from registers.lines import Line
from stations.words import Text, _

CHUNK = 64 * 1024

_ADDED = (_("Opened in entry"), _("Red ink"), _("Late entry"), _("Corrections"), _("Signatures and remarks"))
_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_WIDTHS = {"notes": 45, "text": 22, "signature": 40, "countersignature": 40, "datetime": 17, "pn": 30}


def _headings(extract: Extract) -> list[str]:
    return [str(title) for title in (*(c.title for c in extract.columns), *_ADDED, *[_("Demo")] * extract.demo)]


def _texts(extract: Extract, line: Line, review: list[Text]) -> list[str]:
    corrections, late = annotations(line)
    return [
        *(cell.text for cell in line.cells),
        str(line.first.entry.seq),
        str(_("Yes")) if line.red else "",
        "; ".join(map(str, late)),
        "; ".join(map(str, corrections)),
        "; ".join(map(str, review)),
        *[str(DEMO)] * extract.demo,
    ]


def write_csv(extract: Extract) -> Iterator[bytes]:
    buffer = io.StringIO()
    buffer.write("\ufeff")  # Without the mark, Excel does not read Hindi as UTF-8.
    writer = csv.writer(buffer, quoting=csv.QUOTE_ALL)
    for texts in chain([_headings(extract)], (_texts(extract, *each) for each in extract.reviewed_lines())):
        writer.writerow(f"'{text}" if _FORMULA.match(text) else text for text in texts)
        if buffer.tell() > CHUNK:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()


def write_xlsx(extract: Extract) -> Iterator[bytes]:
    # It takes 7 MB, and most stations never ask for a workbook.
    from openpyxl import Workbook
    from openpyxl.cell import Cell, WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    book.properties.creator, book.properties.title = "Line Clear", f"{extract.register.title}, {extract.station}"
    sheet = book.create_sheet(extract.register.name[:31])
    headings = _headings(extract)
    widths = [*(_WIDTHS.get(column.kind, 12) for column in extract.columns), 9, 8, 27, 50, 50, 34]
    for index, width in enumerate(widths[: len(headings)], 1):
        sheet.column_dimensions[get_column_letter(index)].width = width
    sheet.freeze_panes = "A2"
    fonts = {(red, out): Font(color="B3160F" if red else None, strike=out) for red in (0, 1) for out in (False, True)}
    wrapped = Alignment(vertical="top", wrap_text=True)

    def cell(text: str, font: Font | None = None) -> Cell:
        made = WriteOnlyCell(sheet, _NOT_XML.sub("\ufffd", text))
        # Typed and formatted as text, so that 08551 and =1+1 stay as they are, even when the cell is edited.
        made.data_type, made.number_format, made.alignment = "s", "@", wrapped
        if font:
            made.font = font
        return made

    top = [cell(heading, Font(bold=True)) for heading in headings]
    for each in top:
        each.fill = PatternFill("solid", fgColor="E8ECF1")
    sheet.append(top)
    own = len(extract.columns)
    for line, review in extract.reviewed_lines():
        font = fonts[line.red, bool(line.struck)] if line.red or line.struck else None
        texts = _texts(extract, line, review)
        sheet.append([cell(text, font if i < own else None) if text else None for i, text in enumerate(texts)])
    sheet = book.create_sheet("about")
    sheet.column_dimensions["A"].width = 70
    for text in (*[DEMO] * extract.demo, extract.register.title, extract.station, extract.scope, extract.provenance):
        sheet.append([cell(str(text))])
    with tempfile.TemporaryFile() as file:
        book.save(file)
        file.seek(0)
        yield from iter(lambda: file.read(CHUNK), b"")
