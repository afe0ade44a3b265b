import pytest
from django.test import Client
from django.urls import reverse

from stations.credentials import BadPin, check_pin
from stations.first_run import first_run_path
from stations.models import Division, Token, User

PASSWORD = "a long enough phrase"


@pytest.fixture
def line(railway):
    return railway("CMDP")


@pytest.fixture
def admin(line, signed_in):
    return signed_in(line.accounts["admin"])


@pytest.fixture
def sm(line):
    user = line.accounts["sm.cmdp"]
    user.set_password(PASSWORD)
    user.save()
    return user


def page(user):
    return reverse("admin-person", args=[user.pk])


def signs_in(username, password):
    return Client().post("/sign-in/", {"username": username, "password": password}).status_code == 302


def add(admin, **fields):
    return admin.post(reverse("admin-new-person"), {"username": "New.One", "name": "New", **fields})


def test_only_an_administrator_reaches_these_pages(line, signed_in, admin, sm):
    names = ("people", "new-person", "divisions", "stations", "new-station", "load-station", "timetables")
    urls = [*(reverse(f"admin-{name}") for name in names), page(sm), reverse("admin-station", args=["CMDP"])]
    others = [signed_in(line.accounts[name]) for name in ("sm.cmdp", "ic.cmdp", "esm.cmdp", "officer", "inspector")]
    for url in [*urls, reverse("admin-revision", args=["CMDP", 1])]:
        assert admin.get(url).status_code == 200
        assert Client().get(url).status_code == 302
        assert {send(url).status_code for client in others for send in (client.get, client.post)} == {403}


def test_an_administrator_neither_reads_nor_writes_a_register(line, admin, with_token):
    api = with_token(line.accounts["admin"])
    replies = [
        admin.get("/stations/CMDP/"),
        admin.get(reverse("register", args=["CMDP", "tsr"])),
        admin.post(reverse("act", args=["CMDP", "ask-line-clear"]), {"train": "1", "to": "BGHU"}),
        api.get("/api/v1/stations/CMDP/registers/tsr/"),
        api.post("/api/v1/stations/CMDP/actions/ask-line-clear/", {"train": "1", "to": "BGHU"}, "application/json"),
    ]
    assert {reply.status_code for reply in replies} == {403}


def test_a_new_person_signs_in_with_the_password_shown_once(admin):
    password = add(admin, role="sm", station="CMDP").context["new_password"]
    assert signs_in("new.one", password)
    assert password not in admin.get(page(User.objects.get(username="new.one"))).text
    assert "already exists" in add(admin, role="sm", station="CMDP").text


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"role": "sm"}, "Choose a station"),
        ({"role": "inspector"}, "Choose at least one division"),
        ({"role": "administrator", "first_password": "short"}, "too short"),
    ],
)
def test_an_incomplete_person_is_refused(admin, fields, cause):
    assert cause in add(admin, **fields).text
    assert not User.objects.filter(username="new.one").exists()


def test_a_data_logger_gets_a_token_and_no_password(admin):
    token = add(admin, role="device", station="CMDP").context["new_token"]
    logger = Token.owner_of(token)
    assert (logger.role, logger.has_usable_password()) == ("device", False)
    assert admin.post(page(logger), {"do": "password"}).status_code == 302
    admin.post(page(logger), {"revoke": logger.tokens.get().pk})
    assert Token.owner_of(token) is None


def test_a_new_post_drops_the_old_station(admin, sm):
    fields = {"do": "edit", "name": "Promoted", "role": "inspector", "station": "CMDP"}
    admin.post(page(sm), {**fields, "divisions": [Division.objects.get().pk]})
    sm.refresh_from_db()
    assert (sm.role, sm.station, sm.divisions.count()) == ("inspector", None, 1)


def test_deactivating_ends_sign_ins_and_tokens(admin, sm, signed_in):
    own, token = signed_in(sm), Token.issue(sm)
    admin.post(page(sm), {"do": "deactivate"})
    assert own.get("/account/").status_code == 302
    assert not signs_in("sm.cmdp", PASSWORD)
    admin.post(page(sm), {"do": "reactivate"})
    assert signs_in("sm.cmdp", PASSWORD)
    assert Token.owner_of(token) is None


def test_the_last_administrator_stays(line, admin):
    own = line.accounts["admin"]
    for fields in ({"do": "deactivate"}, {"do": "edit", "name": "A", "role": "sm", "station": "CMDP"}):
        assert "last administrator" in admin.post(page(own), fields, follow=True).text
    add(admin, role="administrator")
    assert "Another administrator must" in admin.post(page(own), fields, follow=True).text
    admin.post(page(own), {"do": "deactivate"})
    own.refresh_from_db()
    assert (own.is_active, own.role) == (False, "administrator")


def test_resets_are_shown_to_the_accounts_owner(admin, sm, signed_in):
    password = admin.post(page(sm), {"do": "password"}).context["new_password"]
    admin.post(page(sm), {"do": "pin"})
    assert (signs_in("sm.cmdp", PASSWORD), signs_in("sm.cmdp", password)) == (False, True)
    sm.refresh_from_db()
    assert sm.pin == ""
    assert "Password reset" in signed_in(sm).get("/account/").text


def test_a_lock_out_is_shown_and_lifted(admin, sm):
    assert "Lift the lock-out" not in admin.get(page(sm)).text
    for _attempt in range(5):
        signs_in("sm.cmdp", "wrong")
    assert not signs_in("sm.cmdp", PASSWORD)
    assert "Lift the lock-out" in admin.get(page(sm)).text
    admin.post(page(sm), {"do": "unlock"})
    assert signs_in("sm.cmdp", PASSWORD)


def test_own_password_and_pin_need_the_password(sm, signed_in):
    own, new = signed_in(sm), "another long phrase"
    changes = [{"do": "pin", "pin": "२४६८", "again": "2468"}, {"do": "password", "password": new, "again": new}]
    for fields in changes:
        assert "not your password" in own.post("/account/", {**fields, "current": "wrong"}).text
        assert "differ" in own.post("/account/", {**fields, "current": PASSWORD, "again": "1357"}).text
    with pytest.raises(BadPin):
        check_pin(User.objects.get(pk=sm.pk), "2468")
    for fields in changes:
        assert own.post("/account/", {**fields, "current": PASSWORD}).status_code == 302
    check_pin(User.objects.get(pk=sm.pk), "2468")
    assert own.get("/account/").status_code == 200
    assert signs_in("sm.cmdp", new)


def test_own_tokens_are_shown_once_and_revoked_only_by_their_owner(line, sm, signed_in):
    own = signed_in(sm)
    token = own.post("/account/", {"do": "token", "current": PASSWORD}).context["new_token"]
    assert token not in own.get("/account/").text
    signed_in(line.accounts["officer"]).post("/account/", {"revoke": sm.tokens.get().pk})
    assert Token.owner_of(token) == sm
    own.post("/account/", {"revoke": sm.tokens.get().pk})
    assert Token.owner_of(token) is None


def test_the_first_run_needs_the_code_and_happens_once(db, client):
    path = first_run_path()
    code = path.partition("=")[2]
    fields = {"username": "Admin", "name": "Administrator", "password": PASSWORD, "again": PASSWORD}
    assert code in client.get(path).text
    assert code not in client.get("/first-run/").text
    assert "not the code" in client.post("/first-run/", {**fields, "code": "guess"}).text
    assert "No stations yet" in client.post("/first-run/", {**fields, "code": code}, follow=True).text
    assert Client().post("/first-run/", {**fields, "username": "second", "code": code}).status_code == 404
    assert first_run_path() is None
    assert [*User.objects.values_list("username", "role")] == [("admin", "administrator")]
