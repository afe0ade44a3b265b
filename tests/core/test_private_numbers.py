from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from operations.drills.script import START
from operations.rules.context import Context, Setting
from operations.rules.private_numbers import SHEET_LENGTH, PrivateNumbers, give_pn
from operations.rules.state import State
from stations.files.reader import shipped
from stations.words import _, in_words


def drawn(secret, count, code="CMDP"):
    ctx = Context(shipped(code), State(), START, Setting(secret=secret))
    return ctx, [give_pn(ctx, _("Line clear")) for _number in range(count)]


@settings(max_examples=20)
@given(st.binary(min_size=8, max_size=32))
def test_numbers_have_two_digits_are_used_in_order_and_never_repeat_the_last(secret):
    ctx, numbers = drawn(secret, 250)
    events = [each.event for each in ctx.recorded]
    assert all(10 <= number <= 99 for number in numbers)
    assert all(a != b for a, b in pairwise(numbers))
    assert [(e.sheet - 1) * SHEET_LENGTH + e.position for e in events] == list(range(1, len(events) + 1))
    assert [e.number for e in events if not e.cancelled] == numbers


def test_a_number_equal_to_the_last_is_cancelled_and_the_next_given():
    first, second = drawn(b"secret", 2)[1]
    ctx = Context(shipped("CMDP"), State().put(PrivateNumbers(last_given=first)), START, Setting(secret=b"secret"))
    assert give_pn(ctx, _("Line clear")) == second
    assert [each.event.cancelled for each in ctx.recorded] == [True, False]


def test_sheets_differ_by_installation_and_by_station():
    assert len({tuple(drawn(*each)[1]) for each in [(b"a", 20), (b"b", 20), (b"a", 20, "KVLS")]}) == 3


def test_the_state_holds_no_number_that_is_still_to_come():
    ctx, numbers = drawn(b"secret", 3)
    assert ctx.state[PrivateNumbers] == PrivateNumbers(sheet=1, used=3, last_given=numbers[-1])


def test_numbers_in_words():
    assert [in_words(n) for n in (0, 13, 40, 47, 105)] == [
        "zero",
        "thirteen",
        "forty",
        "forty-seven",
        "one hundred and five",
    ]
