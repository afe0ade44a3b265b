"""The dialogs of a review. Each quotes what is being signed, remarked on or answered."""

from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict

from operations.pages.actions import OWN_FORMS, standard_form
from operations.rules.actions import Action
from operations.rules.context import Context
from operations.rules.review.remarks import AnswerRemark, LeaveRemark
from operations.rules.review.signing import SignRegister
from registers.books.review import REMARKS, RemarkRow
from registers.lines import lines_of
from registers.review import line_at
from registers.shelf import SHELF
from stations.gate import Right, may
from stations.models import Station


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


def review_form(request: HttpRequest, ctx: Context, action: type[Action], data: QueryDict, **how: Any) -> HttpResponse:
    if may(request.user, Right.READ):
        quoted = _quoted(Station.objects.get(pk=ctx.code), action, data)
        how |= {"dialog": "review/dialog.html", "more": {**quoted, "signing": action is SignRegister}}
    return standard_form(request, ctx, action, data, **how)


OWN_FORMS.update(dict.fromkeys((SignRegister, LeaveRemark, AnswerRemark), review_form))
