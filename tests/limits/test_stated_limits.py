"""The figures in docs/limits.md are the code's."""

import re
from pathlib import Path

from django.conf import settings
from pydantic import TypeAdapter

from lineclear import limits
from operations import service
from operations.cautions import reading
from operations.drills import script
from operations.logger import live
from operations.logger import reading as logger_reading
from operations.rules import fields
from operations.rules.cautions import listing
from operations.rules.inspection.reports import MAX_WRITING
from registers.export.formats import FORMATS
from registers.proof import bundle, bundle_check, signed
from stations import tables
from stations.files import text
from stations.files.schema import StationFile
from stations.timetable import draft, working
from stations.yard import check
from stations.yard.schema import RoadFile, YardFile


def most(model, field):
    return next(mark.max_length for mark in model.model_fields[field].metadata if hasattr(mark, "max_length"))


def test_the_stated_limits_are_the_codes():
    page = (Path(__file__).parents[2] / "docs" / "limits.md").read_text()
    stated = {name: int(figure.replace(",", "")) for name, figure in re.findall(r"(?m)^\| (.+?) \| ([\d,]+) \|", page)}
    assert stated == {
        "Request body, bytes": limits.MAX_REQUEST_BYTES,
        "Request with an upload, bytes": limits.MAX_UPLOAD_BYTES,
        "Files in a request": settings.DATA_UPLOAD_MAX_NUMBER_FILES,
        "Fields in a form": settings.DATA_UPLOAD_MAX_NUMBER_FIELDS,
        "Requests a second": limits.REQUESTS_A_SECOND,
        "Requests in a burst": limits.BURST,
        "A reason, note or message, characters": fields.MAX_TEXT,
        "A part of an inspection report, characters": MAX_WRITING,
        "A name, characters": fields.MAX_NAME,
        "A train number, characters": TypeAdapter(fields.Train).json_schema()["maxLength"],
        "An idempotency key, characters": service.MAX_KEY,
        "YAML file, bytes": text.MAX_BYTES,
        "YAML nesting": text.MAX_NESTING,
        "YAML values": text.MAX_VALUES,
        "Steps in a drill": script.MAX_STEPS,
        "Stations in a drill": most(script.Heading, "stations"),
        "Neighbours of a station": most(StationFile, "neighbours"),
        "Roads in a yard": most(YardFile, "roads"),
        "Items on a road": most(RoadFile, "run"),
        "Lines in a yard": most(YardFile, "lines"),
        "Gates in a yard": most(YardFile, "gates"),
        "Routes in a yard, counting each overlap": check.MAX_ROUTES,
        "Timetable as uploaded, bytes": tables.MAX_FILE_BYTES,
        "Zip or xlsx when expanded, bytes": tables.MAX_EXPANDED_BYTES,
        "Members of a zip or xlsx": tables.MAX_MEMBERS,
        "A workbook's strings and styles, bytes": tables.MAX_HELD_BYTES,
        "One row of a workbook, bytes": tables.MAX_SHEET_ROW_BYTES,
        "Rows in a timetable": working.MAX_ROWS,
        "Stop times in a GTFS feed": draft.MAX_CALLS,
        "Trips in a GTFS feed": draft.MAX_RUNS,
        "Columns read": tables.MAX_COLUMNS,
        "A cell, characters": tables.MAX_CELL,
        "A line of CSV, characters": tables.MAX_LINE,
        "Caution list, bytes": reading.MAX_BYTES,
        "Rows in a caution list": reading.MAX_ROWS,
        "Cautions in force": listing.MAX_IN_FORCE,
        "Events in a batch": live.MAX_BATCH,
        "Logger file, bytes": logger_reading.MAX_BYTES,
        "Rows in a logger file": logger_reading.MAX_ROWS,
        "Lines in a PDF": FORMATS["pdf"].most_lines,
        "Lines in an xlsx": FORMATS["xlsx"].most_lines,
        "Days in an evidence bundle": bundle.MAX_DAYS,
        "A bundle to be checked, expanded, GiB": bundle_check.MAX_EXPANDED / 2**30,
        "A seal file, bytes": signed.MAX_BYTES,
    }
