"""Answering a request for an export, from a page or from the API."""

from collections.abc import AsyncIterator, Iterator
from dataclasses import replace
from datetime import datetime
from itertools import chain

from asgiref.sync import sync_to_async
from django.core.handlers.asgi import ASGIRequest
from django.db.models import Q
from django.http import HttpRequest, StreamingHttpResponse
from django.utils.http import content_disposition_header

from registers.books.tsr import TSR
from registers.export.extract import Extract, log_export
from registers.export.formats import FORMATS
from registers.lines import Selection
from registers.shelf import Register
from stations.gate import signed_in
from stations.models import Installation, Station
from stations.words import _


class NoExport(Exception):
    """The export is refused, and nothing is logged."""


class TooLong(NoExport):
    """More lines are selected than the format takes."""


def export(
    request: HttpRequest, station: Station, register: Register, selection: Selection, now: datetime
) -> StreamingHttpResponse:
    """The lines selected, in the request's ``format``. The caller has checked that they may be read."""
    if not (kind := FORMATS.get(request.GET.get("format", "").lower())):
        raise NoExport(_("Choose from: {known}.", known=", ".join(FORMATS)))
    section = request.GET.get("section", "").upper() if register is TSR else ""
    if section and section not in station.file.sections:
        raise NoExport(_("{station} has no such section.", station=station.name))
    if section:
        selection = replace(selection, where=Q(section__in=["", section]))
    by = signed_in(request).person
    extract = Extract(register, station, selection, by, now, Installation.is_demo(), section)
    if not kind.fits(extract):
        message = _(
            "A {format} file takes {limit} lines at most. Choose a shorter period, or CSV, which has no limit.",
            format=kind.name.upper(),
            limit=kind.most_lines,
        )
        raise TooLong(message)
    pieces = kind.write(extract)
    # The first piece is made now, so that a failure is an error page and not a broken file.
    first = next(pieces)
    log_export(station, by, now, register.name, kind.name, selection, section)
    return download(request, chain([first], pieces), f"{extract.file_stem}.{kind.name}", kind.media_type)


def download(request: HttpRequest, pieces: Iterator[bytes], name: str, media_type: str) -> StreamingHttpResponse:
    """Send a file piece by piece. Under ASGI, Django would first read a plain iterator whole."""
    content = _one_at_a_time(pieces) if isinstance(request, ASGIRequest) else pieces
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return StreamingHttpResponse(content, content_type=media_type, headers=headers)


async def _one_at_a_time(pieces: Iterator[bytes]) -> AsyncIterator[bytes]:
    take = sync_to_async(lambda: next(pieces, None))
    while (piece := await take()) is not None:
        yield piece
