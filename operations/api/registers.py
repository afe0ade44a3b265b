"""A register's lines."""

from datetime import UTC, date, datetime
from typing import Any

from django.http import HttpResponseBase
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from operations import clock
from operations.api.schema import problems
from operations.api.stations import StationView
from operations.rules.refusals import Malformed
from registers.export.formats import FORMATS
from registers.export.responses import NoExport, export
from registers.lines import Line, Struck, read_page
from registers.selection import SelectionForm, register_for
from registers.shelf import SHELF
from stations.gate import Right, signed_in


class RegisterLine(serializers.Serializer[Any]):
    entry = serializers.IntegerField(help_text="With `row`, what `correct-entry` takes to name this line.")
    row = serializers.IntegerField()
    at = serializers.DateTimeField()
    entered_at = serializers.DateTimeField()
    late = serializers.BooleanField()
    red = serializers.BooleanField()
    by = serializers.CharField(allow_blank=True)
    columns = serializers.DictField()
    corrections = serializers.ListField(child=serializers.DictField())


class RegisterPage(serializers.Serializer[Any]):
    next = serializers.CharField(allow_null=True)
    results = RegisterLine(many=True)


def _correction(column: str | None, struck: Struck) -> dict[str, Any]:
    by = struck.by
    return {"column": column, "was": struck.text, "reason": struck.reason, "by": by.person.username, "at": by.at}


def _line(line: Line) -> dict[str, Any]:
    entry = line.first.entry
    corrections = [_correction(cell.column.key, struck) for cell in line.cells for struck in cell.struck]
    return {
        "entry": entry.seq,
        "row": line.first.n,
        "at": entry.at,
        "entered_at": entry.entered_at,
        "late": bool(line.late_entries),
        "red": line.red,
        "by": entry.actor_username,
        "columns": {
            c.column.key: c.value.astimezone(UTC) if isinstance(c.value, datetime) else c.value for c in line.cells
        },
        "corrections": [*corrections, _correction(None, line.struck)] if line.struck else corrections,
    }


class Lines(StationView):
    right = Right.VIEW

    @extend_schema(
        operation_id="register",
        tags=["registers"],
        parameters=[
            OpenApiParameter("register", str, "path", enum=sorted(SHELF)),
            *(OpenApiParameter(name, date) for name in ("date", "since", "until")),
            *(OpenApiParameter(name, str) for name in ("train", "search", "cursor")),
            OpenApiParameter("format", str, enum=["json", *FORMATS], description="All but `json` give one whole file."),
            OpenApiParameter("section", str, description="In a file of the TSR, the code of the one neighbour wanted."),
        ],
        responses={
            (200, "application/json"): RegisterPage,
            **{(200, kind.media_type.partition(";")[0]): OpenApiTypes.BINARY for kind in FORMATS.values()},
            **problems(400),
        },
    )
    def get(self, request: Request, code: str, register: str) -> HttpResponseBase:
        """The lines of a register, oldest first. A line that was filled in over time is one result."""
        book = register_for(signed_in(request), register)
        form = SelectionForm(request.query_params)
        if not form.is_valid():
            field, messages = next(iter(form.errors.items()))
            raise Malformed(field, str(messages[0]))
        if request.query_params.get("format", "").lower() not in ("", "json"):
            try:
                return export(request._request, self.station, book, form.selection(), clock.now())
            except NoExport as error:
                raise Malformed("format", str(error)) from None
        lines, cursor = read_page(book, self.station, form.selection(), form.cleaned_data["cursor"])
        following = replace_query_param(request.build_absolute_uri(), "cursor", cursor) if cursor else None
        return Response({"next": following, "results": [_line(line) for line in lines]})


urlpatterns = [path("api/v1/stations/<str:code>/registers/<str:register>/", Lines.as_view(), name="api-register")]
