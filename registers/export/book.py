"""A register as the pages of its book. ``registers/printing/book.typ`` rules them."""

from collections.abc import Iterator
from typing import Any

from registers.books.tsr import TSR
from registers.export.extract import Extract
from registers.lines import Cell, Line, Struck
from registers.printing import pdf
from registers.printing.hindi import both
from registers.review import Marks, last_entry_of, marks_on
from stations.words import Text, _, book_datetime, book_time, day_of

Data = dict[str, Any]

#: Books of more lines than this are laid out one at a time.
_LONG = 100
_TSR_STEPS = ("asked_at", "given_at", "pn", "left_at", "arrived_at", "line", "out_at", "out_pn")


def write_pdf(extract: Extract) -> Iterator[bytes]:
    register, lines = extract.register, list(extract.lines())
    section = extract.station.file.sections.get(extract.section)
    form = ("T/15" if section.double else "T/14") if section else ""
    data = {
        "title": both(register.title),
        "rule": " · ".join(filter(None, [form, register.rule])),
        "station": str(extract.station),
        "scope": extract.scope,
        "provenance": extract.provenance,
        "page": str(_("Page {page} of {pages}", page="{page}", pages="{pages}")),
        "end": " ".join(map(str, _closing_words(extract, lines))),
        **(_facing_pages if register is TSR else _one_page)(extract, lines, marks_on(register, extract.station, lines)),
    }
    yield pdf.render("book.typ", data, long=len(lines) > _LONG)


def _closing_words(extract: Extract, lines: list[Line]) -> Iterator[Text]:
    if not lines:
        yield _("No entries here.")
        return
    yield _("End of the extract. Lines: {count}.", count=len(lines))
    yield from extract.signed_beyond(last_entry_of(lines))


def _one_page(extract: Extract, lines: list[Line], marks: dict[int, Marks]) -> Data:
    """Each column gets room for its longest word, and a share of what is left by the length of its texts."""
    headings = [both(column.title) for column in extract.columns]
    words, shares = [], []
    for index, heading in enumerate(headings):
        texts = [heading["en"], *(line.cells[index].text for line in lines)]
        words.append(max((word[:14] for text in texts for word in text.split()), key=len, default=""))
        shares.append(min(max(map(len, texts)), 120) - len(words[-1]) + 1)
    rows = [_row(line, marks, [_cell(cell) for cell in line.cells]) for line in lines]
    return {"sides": [], "words": words, "shares": shares, "headings": headings, "rows": rows}


def _facing_pages(extract: Extract, lines: list[Line], marks: dict[int, Marks]) -> Data:
    """Up trains on the left and Down trains on the right, with notes across both and a heading for each day."""
    titles = {column.key: column.title for column in extract.columns}
    headings = [titles["train"], *(titles[key] for key in _TSR_STEPS), _("Remarks and initials")]
    width, rows, day = len(headings), [], None
    for line in lines:
        if day != (day := day_of(line.first.at)):
            rows.append({"cells": [{"text": f"{day:%d-%m-%Y}", "span": 2 * width}], "heading": True})
        c = line.cell
        section = "" if extract.section else c["section"].text
        remarks = {**_cell(c["remarks"]), "by": c["by"].text}
        if line.first.thread:
            own = [{**_cell(c["train"]), "under": section}, *(_cell(c[key]) for key in _TSR_STEPS), remarks]
            blank = [{"text": "", "span": width}]
            cells = own + blank if getattr(line.first, "direction", "") == "up" else blank + own
            unshown = ["at", "section", "direction"]
        else:
            pn = c["pn"].text and str(_("PN {number}", number=c["pn"].text))
            lead = " · ".join(filter(None, [book_time(line.first.at), section, c["train"].text, pn]))
            cells = [{**remarks, "lead": lead, "span": 2 * width}]
            unshown = [key for key in c if key != "remarks"]
        rows.append(_row(line, marks, cells, [c[key] for key in unshown]))
    return {
        "sides": [both(_("Up trains")), both(_("Down trains"))],
        "words": [""] * 2 * width,
        "shares": [1.25, 1, 1, 0.7, 1.1, 1, 0.7, 1, 1, 2.6] * 2,
        "headings": [both(heading) for heading in headings] * 2,
        "rows": rows,
    }


def _cell(cell: Cell) -> Data:
    data: Data = {"text": cell.text}
    if cell.struck:
        data["was"] = [[struck.text or "—", struck.by.person.initials] for struck in cell.struck]
    if signature := cell.signature:
        when = book_datetime(signature.at)
        data.update(text=signature.person.name, signed=True, under=f"{signature.person.post} · {when}")
    return data


def _row(line: Line, marks: dict[int, Marks], cells: list[Data], unshown: list[Cell] | None = None) -> Data:
    """Paper has no tooltip, so the reason for each correction and the time of a late entry go under the line."""
    notes = [_corrected(cell, struck) for cell in line.cells for struck in cell.struck]
    notes += [_("{column} now reads “{value}”", column=c.column.title, value=c.text) for c in unshown or () if c.struck]
    if line.struck:
        notes.append(_("Line struck out by {by}: {reason}", by=line.struck.by, reason=line.struck.reason))
    for entry in line.late_entries:
        notes.append(_("Late entry, written at {time}", time=book_datetime(entry.entered_at)))
    notes += marks.get(line.first.pk, Marks()).sentences()
    return {
        "cells": cells,
        "red": line.red,
        "struck": bool(line.struck),
        "ruled": getattr(line.first, "ruled", False),
        "notes": "; ".join(map(str, notes)),
    }


def _corrected(cell: Cell, struck: Struck) -> Text:
    return _("{column} corrected by {by}: {reason}", column=cell.column.title, by=struck.by, reason=struck.reason)
