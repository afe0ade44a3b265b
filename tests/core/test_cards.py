"""What a section's card offers, and what it fills in."""

from operations.desk.cards import cards
from operations.snapshots import look


def card_for(line, code, neighbour):
    ctx, _head = look(line.station(code), line.user(f"sm.{code}"))
    return next(card for card in cards(ctx, set())["right"] if card.neighbour.code == neighbour)


def rows(card):
    return {str(caption): [name for _button, name in row] for caption, row in card.rows.items()}


def large(card):
    return [str(button.label) for button, _key in card.next]


def approach(line, code, neighbour, train):
    line.do(code, "ask-line-clear", train=train, heard_from=neighbour)
    line.do(code, "grant-line-clear", train=train)
    line.do(code, "train-left", train=train, heard_from=neighbour)
    line.wait(1200)


def test_every_line_of_a_large_yard_is_offered(railway):
    line = railway("DMNJ")
    approach(line, "DMNJ", "BGUA", "58501")
    card = card_for(line, "DMNJ", "BGUA")
    assert large(card) == ["58501 arrived, line 2"]
    assert rows(card) == {"Take off S1 for line": list("123456789"), "58501 arrived on line": list("13456789")}


def test_a_chip_has_its_whole_label_for_a_screen_reader(railway, signed_in):
    line = railway("BGHU")
    approach(line, "BGHU", "CMDP", "58501")
    desk = signed_in(line.user("sm.bghu")).get("/stations/BGHU/").text
    assert 'aria-label="Take off S1 for line 3">3</button>' in desk
    assert "Take off S1 for line" not in signed_in(line.user("officer")).get("/stations/BGHU/").text


def test_no_route_is_offered_once_the_train_has_passed_the_signal(railway):
    line = railway("BGHU")
    approach(line, "BGHU", "CMDP", "58501")
    line.do("BGHU", "set-route", signal="S1", line="1")
    tracks = ["1T1", "31T", "22AT", "33AT", "35BT", "10T", "L1T1"]
    for rear, front in zip([None, *tracks], tracks, strict=False):
        line.do("BGHU", "track-changed", track=front, occupied=True)
        if rear:
            line.do("BGHU", "track-changed", track=rear, occupied=False)
    assert list(rows(card_for(line, "BGHU", "CMDP"))) == ["58501 arrived on line"]


def test_a_piloted_train_is_expected_on_the_line_of_its_authority(railway):
    line = railway("BGHU")
    approach(line, "BGHU", "CMDP", "58501")
    line.do("BGHU", "report-failure", gear="S1", reason="Blank")
    line.do("BGHU", "issue-form", form="T/369(3b)", train="58501", signal="S1", line="3")
    assert large(card_for(line, "BGHU", "CMDP")) == ["58501 arrived, line 3"]


def test_two_trains_for_one_line_of_a_double_line_have_one_large_button(railway):
    line = railway("STLI")
    for train, on in (("12615", "DN main"), ("12617", "DN loop")):
        line.do("STLI", "train-arrived", train=train, line=on, **{"from": "SLV"})
        line.do("STLI", "close-section", train=train)
    assert large(card_for(line, "STLI", "GWL")) == ["Ask line clear for 12615"]


def test_a_failed_point_is_the_reason_for_taking_its_crank_handle(railway, signed_in):
    line = railway("BGHU")
    client = signed_in(line.user("sm.bghu"))
    assert "No+detection" not in client.get("/stations/BGHU/gear/").text
    line.do("BGHU", "report-failure", gear="34", reason="No detection")
    assert "handle=CH4&amp;reason=Point+34%3A+No+detection" in client.get("/stations/BGHU/gear/").text


def test_in_a_crossing_a_train_is_not_expected_on_the_line_signalled_for_the_other(railway):
    line = railway("DMNJ")
    approach(line, "DMNJ", "BGUA", "58601")
    approach(line, "DMNJ", "DMRT", "58602")
    assert large(card_for(line, "DMNJ", "DMRT")) == ["58602 arrived, line 2"]
    line.do("DMNJ", "set-route", signal="S1", line="2")
    assert large(card_for(line, "DMNJ", "DMRT")) == ["58602 arrived, line 1"]


def test_a_card_says_when_no_route_is_free(railway):
    line = railway("DMNJ")
    approach(line, "DMNJ", "DMRT", "58602")
    assert card_for(line, "DMNJ", "DMRT").notes == []
    line.do("DMNJ", "set-route", signal="S1", line="2")
    assert [str(note) for note in card_for(line, "DMNJ", "DMRT").notes] == ["No route is free: click S2"]
    assert card_for(line, "DMNJ", "BGUA").notes == []
