"""The formats that a register is exported in, and the most that each will take."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from registers.export.book import write_pdf
from registers.export.extract import Extract
from registers.export.sheets import write_csv, write_xlsx


@dataclass(frozen=True)
class Format:
    name: str
    media_type: str
    write: Callable[[Extract], Iterator[bytes]]
    #: A format with a limit is built whole before it is sent. One with none is sent as it is read.
    most_lines: int | None = None

    def fits(self, extract: Extract) -> bool:
        return self.most_lines is None or extract.count(self.most_lines + 1) <= self.most_lines


FORMATS = {
    each.name: each
    for each in (
        Format("csv", "text/csv; charset=utf-8", write_csv),
        Format("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", write_xlsx, 100_000),
        Format("pdf", "application/pdf", write_pdf, 2_000),
    )
}
