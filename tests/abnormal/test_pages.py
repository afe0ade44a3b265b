"""The guide, an episode's record and the identification sheets, as people meet them."""

import re
from pathlib import Path

import pytest

from operations.rules.abnormal.identification import ROWS, number_at
from operations.rules.refusals import Malformed, Refused
from registers.books.abnormal import EpisodeRow, IdentificationRow
from registers.books.tsr import TSR
from registers.lines import read_all
from registers.models import Entry

ROOT = Path(__file__).parents[2]


def interrupted_and_restored(railway):
    line = railway("GTLM")
    line.do("GTLM", "communication-failed", neighbour="GRBL")
    line.do("GTLM", "issue-form", form="T/C 602", train="58504", to="GRBL")
    line.do("GTLM", "train-left", train="58504")
    line.wait(1800)
    line.do("GTLM", "communication-restored", neighbour="GRBL")
    line.do("GTLM", "propose-normal-working", neighbour="GRBL")
    line.do("GTLM", "accept-normal-working", neighbour="GRBL", heard_from="GRBL", pn=41)
    return line


def test_an_episode_has_its_timeline_messages_and_forms_and_nothing_later(railway, signed_in):
    line = interrupted_and_restored(railway)
    line.do("GTLM", "ask-line-clear", train="77777", to="GRBL")
    page = signed_in(line.user("inspector")).get("/stations/GTLM/episodes/1/").text
    for words in ("Total interruption", "58504", "Cancel the present method", "T/C 602", "Normal working resumed"):
        assert words in page
    assert "77777" not in page


def test_the_report_is_due_seven_days_after_the_end(railway):
    interrupted_and_restored(railway)
    end = EpisodeRow.objects.get(ended_at__isnull=False)
    assert (end.report_due - end.ended_at.date()).days == 7


def test_every_line_of_an_interruption_is_in_red_and_the_next_train_is_not(railway):
    line = interrupted_and_restored(railway)
    line.do("GTLM", "ask-line-clear", train="77777", to="GRBL")
    *during, after = [each for each in read_all(TSR, line.station("GTLM")) if each.first.section]
    assert len(during) > 4
    assert all(each.red for each in during)
    assert not after.red


def test_the_guide_offers_only_the_form_that_fits(railway, signed_in):
    line = railway("BGHU")
    client = signed_in(line.user("sm.bghu"))
    assert "being worked normally" in client.get("/stations/BGHU/sections/CMDP/").text
    line.do("BGHU", "communication-failed", neighbour="CMDP")
    buttons = " ".join(re.findall(r"<button.*?</button>", client.get("/stations/BGHU/sections/CMDP/").text, re.S))
    assert set(re.findall(r"T/\w 602", buttons)) == {"T/B 602"}


def test_what_was_typed_stays_text(railway, signed_in):
    line = railway("BGHU")
    line.do("BGHU", "report-occurrence", kind="accident", neighbour="CMDP", km="<i>", particulars="<script>{x}")
    page = signed_in(line.user("sm.bghu")).get("/stations/BGHU/sections/CMDP/").text
    assert "&lt;script&gt;{x}" in page
    assert "<i>" not in page


@pytest.mark.parametrize(
    ("user", "path", "status"),
    [
        ("sm.bghu", "episodes/9/", 404),
        ("sm.bghu", f"episodes/{10**30}/", 404),
        ("sm.bghu", "sections/GRBL/", 404),
        ("esm.bghu", "sections/CMDP/", 403),
        ("sm.bghu", "sections/CMDP/identification/", 403),
        ("inspector", "sections/CMDP/identification/", 403),
        ("officer", "registers/identification-numbers/", 200),
        ("sm.bghu", "registers/episodes/", 200),
    ],
)
def test_who_may_see_what(railway, signed_in, user, path, status):
    line = railway("BGHU")
    line.do("BGHU", "communication-failed", neighbour="CMDP")
    assert signed_in(line.user(user)).get(f"/stations/BGHU/{path}").status_code == status


def test_the_half_printed_for_a_neighbour_on_paper_is_the_one_checked(railway, signed_in):
    line = railway("CMDP")
    page = signed_in(line.user("officer")).get("/stations/CMDP/sections/BGHU/identification/").text
    (theirs, ours), (second, _ours) = re.findall(r"<td>([A-Z]\d+)</td><td>([A-Z]\d+)</td>", page)[:2]
    line.do("CMDP", "communication-failed", neighbour="BGHU", means=["block-instrument"])
    wrong = second if second != theirs else "O0"
    with pytest.raises(Refused, match="not the number in row 1"):
        line.do("CMDP", "ask-line-clear", train="1", heard_from="BGHU", identification=wrong)
    line.do("CMDP", "ask-line-clear", train="1", heard_from="BGHU", identification=theirs.lower())
    line.do("CMDP", "grant-line-clear", train="1")
    assert list(IdentificationRow.objects.exclude(number="").order_by("pk").values_list("number", flat=True)) == [
        theirs,
        ours,
    ]


def test_halves_match_and_are_neither_stored_nor_shown_unused(railway, signed_in):
    line = railway("BGHU", "CMDP")
    here, there = line.probe("BGHU").ctx, line.probe("CMDP").ctx
    numbers = [number_at(here, "CMDP", 1, row, "BGHU") for row in range(1, ROWS + 1)]
    assert numbers == [number_at(there, "BGHU", 1, row, "BGHU") for row in range(1, ROWS + 1)]
    assert not any(f'"{number}"' in entry.events for entry in Entry.objects.all() for number in numbers)
    assert "<td>" not in signed_in(line.user("officer")).get("/stations/BGHU/sections/CMDP/identification/").text


def test_an_exhausted_sheet_is_returned_and_the_next_opened(railway):
    line = railway("CMDP")
    line.do("CMDP", "communication-failed", neighbour="BGHU", means=["block-instrument"])
    for train in map(str, range(ROWS + 1)):
        line.do("CMDP", "ask-line-clear", train=train, to="BGHU")
        line.do("CMDP", "refuse-line-clear", train=train, heard_from="BGHU", reason="Shunting")
    last = IdentificationRow.objects.order_by("-pk").values_list("cover", "step", "row")[:4]
    assert list(last)[::-1] == [(1, "enquiry", ROWS), (1, "returned", None), (2, "opened", None), (2, "enquiry", 1)]


def test_an_unknown_means_is_named_as_the_fault(railway):
    with pytest.raises(Malformed, match=r"means: .*block-instrument"):
        railway("CMDP").do("CMDP", "communication-failed", neighbour="BGHU", means=["pigeon"])


def test_the_manual_and_the_drills_name_each_other():
    named = set(re.findall(r"`([\w-]+\.yaml)`", (ROOT / "docs/abnormal-working.md").read_text()))
    scripts = ROOT / "operations/drills/scripts"
    assert named <= {path.name for path in scripts.rglob("*.yaml")}
    assert {path.name for path in (scripts / "abnormal").iterdir()} <= named
