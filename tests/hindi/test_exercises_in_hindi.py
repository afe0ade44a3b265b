import pytest

from tests.training.conftest import Trainee


@pytest.mark.parametrize("exercise", ["relief", "instrument-failure"])
def test_written_authorities_are_confirmed_and_issued_from_a_hindi_desk(railway, signed_in, exercise):
    client = signed_in(railway("BGHU").user("sm2.bghu"))
    client.post("/language/", {"language": "hi"})
    trainee = Trainee(client, "BGHU", exercise)
    trainee.play_out()
    assert trainee.run.ended_at
    assert trainee.faults == []
