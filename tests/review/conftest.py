import pytest


@pytest.fixture
def run_train():
    def run(line, train, rear, advance, minutes=14):
        if {rear, advance} == {"BGHU", "KVLS"}:
            line.do("BGHU", "advise-gateman", gate="KK-20", train=train, pn=31)
        line.do(rear, "ask-line-clear", train=train, to=advance)
        line.do(advance, "grant-line-clear", train=train)
        line.do(rear, "train-left", train=train)
        if minutes:
            line.wait(minutes * 60)
            line.do(advance, "train-arrived", train=train)
            line.do(advance, "close-section", train=train)

    return run


@pytest.fixture
def line(railway):
    return railway("CMDP", "BGHU", "KVLS")


@pytest.fixture
def officer(line, signed_in):
    return signed_in(line.accounts["officer"])
