"""The dialogs of a review. Each quotes what is being signed, remarked on or answered."""

import uuid
from collections.abc import Mapping, Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from operations.desk.forms import form_fields, typed_fields
from operations.pages.actions import OWN_FORMS, standard_form
from operations.rules.actions import Action
from operations.rules.context import Context
from operations.rules.refusals import Refusal
from operations.rules.review.remarks import AnswerRemark, LeaveRemark
from operations.rules.review.signing import SignRegister
from registers.books.review import REMARKS, RemarkRow
from registers.lines import lines_of
from registers.review import line_at
from registers.shelf import SHELF
from stations.gate import Right, may
from stations.models import Station
from stations.words import Text


def _number(data: QueryDict, name: str, digits: int = 15) -> int | None:
    typed = data.get(name, "")
    return int(typed) if typed.isdecimal() and len(typed) <= digits else None


def _quoted(station: Station, action: type[Action], data: QueryDict) -> dict[str, Any]:
    name, entry, n, remark = data.get("register", ""), _number(data, "entry"), _number(data, "row", 4), None
    if action is AnswerRemark:
        rows = RemarkRow.objects.filter(station=station, thread=str(_number(data, "remark")), follows=False)
        if not (row := rows.first()):
            return {}
        name, entry, n, remark = row.register, row.of_entry, row.of_row, lines_of(REMARKS, station, [row])[0]
    register = SHELF.get(name)
    line = line_at(register, station, entry, n) if register and entry else None
    written_at = next(row.entry.entered_at for row in line.rows if row.entry.seq == entry) if line else None
    return {"register": register, "line": line, "written_at": written_at, "remark": remark}


def review_form(
    request: HttpRequest,
    ctx: Context,
    action: type[Action],
    data: QueryDict,
    *,
    errors: Mapping[str, Text | str] | None = None,
    refused: Sequence[Refusal] = (),
    status: int = 200,
) -> HttpResponse:
    if "HX-Request" not in request.headers or not may(request.user, Right.READ):
        return standard_form(request, ctx, action, data, errors=errors, refused=refused, status=status)
    fields = list(form_fields(ctx, action, typed_fields(action, data), ["*"], errors or {}))
    shown = {field.name for field in fields if field.widget != "hidden"}
    context = {
        **_quoted(Station.objects.get(pk=ctx.code), action, data),
        "title": action.TITLE,
        "signing": action is SignRegister,
        "fields": fields,
        "errors": [message for name, message in (errors or {}).items() if name not in shown],
        "against": refused,
        "not_entered": status != 200,
        "once": uuid.uuid4().hex,
    }
    return render(request, "review/dialog.html", context, status=status)


OWN_FORMS.update(dict.fromkeys((SignRegister, LeaveRemark, AnswerRemark), review_form))
