import io
import re
from datetime import timedelta

import pytest
from sqlmodel import select

from fieldqa.services import accounts, links, sign_in
from fieldqa.services.access import OPERATOR
from fieldqa.services.workspace import now
from fieldqa.store.site_tables import OneTimeLink, SignInAttempt
from fieldqa.web.app import create_app
from tests.web.people import PASSWORD, Client, account_for
from tests.web.reading import Page

NEW = {"password": "a new long password", "password_again": "a new long password"}
FROM_OUR_PAGE = {"Origin": "http://localhost"}


def path_of(link):
    return link[link.index("/welcome/") :]


def is_signed_in(client):
    return client.get("/account").status_code == 200


def test_the_first_start_makes_an_administrator_through_the_printed_link_only(app, workspace):
    visitor = app.test_client()
    assert "There is no administrator yet" in visitor.get("/", follow_redirects=True).text
    assert visitor.get("/welcome/guessed").status_code == 404

    link, of_an_earlier_start = path_of(links.setup_link(workspace)), path_of(links.setup_link(workspace))
    refused = visitor.post(
        link, data={"name": "Office", "username": "no spaces", "password": "x", "password_again": "x"}
    )
    assert Page(refused).marked == {"username", "password"}
    assert Page(refused).fields["name"] == "Office"

    assert visitor.post(link, data={"name": "Office", "username": "Office", **NEW}).status_code == 302
    assert visitor.get("/admin/users").status_code == 200
    assert links.setup_link(workspace) is None
    assert app.test_client().get(of_an_earlier_start).status_code == 404


def test_a_set_up_link_dies_when_a_command_makes_the_administrator(app, workspace):
    link = path_of(links.setup_link(workspace))
    accounts.add_user(workspace, OPERATOR, "office", "Office", is_admin=True)
    assert app.test_client().post(link, data={"name": "Late", "username": "late", **NEW}).status_code == 404


def test_an_invitation_sets_a_password_once(client, workspace):
    invited = client("site-admin").post("/admin/users", data={"name": "Crew 2", "username": "crew2"})
    link = path_of(re.search(r'value="(http[^"]+/welcome/[^"]+)"', invited.text)[1])
    with workspace.read() as session:
        assert link.removeprefix("/welcome/") not in str(session.exec(select(OneTimeLink)).one())

    crew = client(None)
    assert crew.sign_in("crew2", "").status_code == 422
    assert crew.get(link).status_code == 200
    assert Page(crew.post(link, data=NEW | {"password_again": "mistyped"})).marked == {"password_again"}
    assert crew.post(link, data=NEW).status_code == 302
    assert is_signed_in(crew)
    assert client(None).post(link, data=NEW).status_code == 404
    assert client(None).sign_in(" Crew2 ", NEW["password"]).status_code == 302


def test_a_link_expires_and_a_new_one_withdraws_the_old(client, workspace, project, monkeypatch):
    user = account_for(workspace, project.id, "viewer")
    old, new = (path_of(links.password_link(workspace, OPERATOR, user.id)) for _ in range(2))
    assert [client(None).get(link).status_code for link in (old, new)] == [404, 200]
    monkeypatch.setattr(links, "now", lambda: now() + timedelta(days=7, minutes=1))
    assert "has been used or has expired" in client(None).get(new).text


def test_a_new_password_signs_out_every_other_device(client):
    desk, tablet = client("engineer"), client("engineer")
    assert Page(desk.post("/account/password", data={"current_password": "wrong", **NEW})).marked == {
        "current_password"
    }
    assert is_signed_in(tablet)
    assert desk.post("/account/password", data={"current_password": PASSWORD, **NEW}).status_code == 302
    assert is_signed_in(desk)
    assert not is_signed_in(tablet)


def test_a_disabled_user_is_out_at_once_and_enabling_does_not_revive_the_session(client, workspace):
    inspector, admin = client("inspector"), client("site-admin")
    link = path_of(links.password_link(workspace, OPERATOR, "inspector1"))
    admin.post("/admin/users/inspector1/disabled", data={"disabled": "yes"})
    assert not is_signed_in(inspector)
    assert client(None).sign_in("inspector").status_code == 422
    assert client(None).get(link).status_code == 404

    admin.post("/admin/users/inspector1/disabled", data={"disabled": "no"})
    assert not is_signed_in(inspector)
    assert client(None).sign_in("inspector").status_code == 302


def test_a_wrong_password_and_an_unknown_user_read_alike(client):
    client("viewer")
    wrong, unknown = (Page(client(None).sign_in(name, "not the password")) for name in ("viewer", "no\0body"))
    assert wrong.text == unknown.text
    assert wrong.fields["username"] == "viewer"


def test_wrong_passwords_are_limited_across_servers_and_then_age_out(client, workspace, monkeypatch):
    client("viewer")
    here = client(None)
    assert [here.sign_in("viewer", "guess").status_code for _ in range(9)] == [422] * 8 + [429]

    second_server = create_app(workspace)
    second_server.test_client_class = Client
    assert second_server.test_client().sign_in("viewer").status_code == 429

    elsewhere = client(None)
    elsewhere.environ_base["REMOTE_ADDR"] = "127.0.0.2"
    assert elsewhere.sign_in("viewer").status_code == 302

    monkeypatch.setattr(sign_in, "now", lambda: now() + timedelta(minutes=16))
    assert here.sign_in("viewer").status_code == 302
    with workspace.read() as session:
        assert session.exec(select(SignInAttempt)).all() == []


def test_guesses_from_many_addresses_are_limited_too_until_a_reset(client, workspace):
    client("viewer")
    guesser, statuses = client(None), []
    for number in range(41):
        guesser.environ_base["REMOTE_ADDR"] = f"127.0.1.{number}"
        statuses.append(guesser.sign_in("viewer", "guess").status_code)
    assert statuses == [422] * 40 + [429]
    client(None).post(path_of(links.password_link(workspace, OPERATOR, "viewer1")), data=NEW)
    assert client(None).sign_in("viewer", NEW["password"]).status_code == 302


@pytest.mark.parametrize(
    ("asked", "given"),
    [
        ("/i/ABCD2345?x=1", "/i/ABCD2345?x=1"),
        *((asked, "/") for asked in ("https://example.invalid/", "//example.invalid", "/\\example.invalid", "/\t/x")),
    ],
)
def test_sign_in_leads_back_to_our_own_pages_only(client, asked, given):
    assert client(None).sign_in("site-admin", next=asked).location == given


def test_sign_out_leaves_the_tablets_storage_to_the_field_app(client):
    user = client("inspector")
    response = user.post("/sign-out")
    assert response.location == "/sign-in?signed_out=1"
    assert "Clear-Site-Data" not in response.headers
    assert "js/field/sign-out.js" in user.get(response.location).text
    assert not is_signed_in(user)


def test_a_form_outlives_its_sign_in(client, project):
    user, address = client("inspector"), f"/p/{project.id}/installations/plan"
    form = Page(user.get(address)).filled(tag='B-1\r\n"B-2" <b>')
    user.delete_cookie("fieldqa")

    asked = user.post(address, data=form, csrf=False, headers=FROM_OUR_PAGE)
    assert asked.status_code == 401
    mistyped = user.post("/sign-in", data=Page(asked).filled(username="inspector", password="wrong"), csrf=False)
    offered = user.post("/sign-in", data=Page(mistyped).filled(username="inspector", password=PASSWORD), csrf=False)
    assert f'action="{address}"' in offered.text
    assert user.post(address, data=Page(offered).fields, csrf=False).status_code == 302
    assert '"B-2" <b>' in Page(user.get(f"/p/{project.id}/installations")).text


def test_a_stale_token_keeps_the_text_and_asks_for_the_file_again(client):
    data = {"csrf_token": "stale", "name": "Testing lab", "password": "secret", "image": (io.BytesIO(b"x"), "logo.png")}
    offered = client("site-admin").post("/admin/firm", data=data, csrf=False, headers=FROM_OUR_PAGE)
    assert Page(offered).fields["name"] == "Testing lab"
    assert 'type="file"' in offered.text
    assert "secret" not in offered.text


@pytest.mark.parametrize("headers", [{"Origin": "https://example.invalid"}, {"Sec-Fetch-Site": "cross-site"}, {}])
def test_another_sites_form_is_never_offered_for_sending(client, headers):
    response = client("site-admin").post("/admin/users", data={"username": "planted"}, csrf=False, headers=headers)
    assert response.status_code == 400
    assert "planted" not in response.text


def test_sign_out_works_after_the_sign_in_has_ended(client):
    response = client(None).post("/sign-out", data={"csrf_token": "stale"}, csrf=False, headers=FROM_OUR_PAGE)
    assert response.location == "/sign-in?signed_out=1"
