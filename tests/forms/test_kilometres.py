import pytest
from hypothesis import given
from hypothesis import strategies as st

from operations.rules.forms.kinds import FORMS, form_named
from registers.printing.hindi import both
from stations.kilometres import read_km


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("74/27", "74/27"),
        ("Km. 448 / 8 – 9", "448/8-9"),
        ("454.327", "454.327"),
        ("७४/२७", "74/27"),
        ("74/30-75/2", "74/30-75/2"),
    ],
)
def test_a_kilometre_is_read_as_people_write_it(typed, text):
    assert read_km(typed).text == text


@pytest.mark.parametrize("typed", ["", "km", "74/", "74,5", "1e3", "-3", "74/27/1", "9" * 50, "nan"])
def test_anything_else_is_refused(typed):
    with pytest.raises(ValueError, match="74/27"):
        read_km(typed)


@given(st.lists(st.tuples(st.integers(0, 2000), st.integers(0, 999)), unique=True))
def test_masts_sort_as_whole_numbers(places):
    read = sorted(read_km(f"{km}/{mast}") for km, mast in places)
    assert [each.text for each in read] == [f"{km}/{mast}" for km, mast in sorted(places)]


def test_a_mast_may_be_anywhere_in_its_kilometre_but_a_decimal_is_exact():
    assert read_km("72/1").within(84.123, 72.867)
    assert not read_km("72.1").within(84.123, 72.867)
    assert not read_km("85/1").within(84.123, 72.867)


def test_a_form_answers_to_any_spelling_of_its_name():
    import operations.rules.engine  # noqa: F401

    assert [form_named(name) for name in ("T-369 3b", "t/a 409", "T.806", "409", "T/999")] == [
        "T/369(3b)",
        "T/A 409",
        "T/806",
        "T/409",
        None,
    ]
    assert all(both(form.TITLE.english)["hi"] for form in FORMS.values())
