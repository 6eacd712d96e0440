"""Projects, members, users, tokens and the firm."""

import base64
import io
import re

from PIL import Image
from sqlmodel import select

from fieldqa.services.access import Permission, enter
from fieldqa.services.accounts import actor_of, find_user
from fieldqa.services.projects import find_project
from fieldqa.services.tokens import actor_for_token
from fieldqa.store.site_tables import Token
from tests import samples
from tests.web.reading import Page


def roles_of(workspace, username, project):
    return enter(workspace, actor_of(find_user(workspace, username)), project.id).roles


def test_a_new_project_keeps_its_settings_and_its_creators_roles(client, workspace):
    admin = client("site-admin")
    form = Page(admin.get("/projects/new")).filled(
        name="捷運 <b>", units="kgf", timezone="Asia/Taipei", paper="a4", dates="dmy", permit="115-001"
    )
    form.setlist("roles", ["inspector", "engineer"])
    page = Page(admin.post("/projects/new", data=form, follow_redirects=True))
    assert "捷運 <b>" in page.text
    assert "Enter the details" in page.text

    project = find_project(workspace, "捷運 <b>")
    assert (project.units, project.timezone, project.paper, project.dates) == ("kgf", "Asia/Taipei", "a4", "dmy")
    assert roles_of(workspace, "site-admin", project) == {"admin", "inspector", "engineer"}


def test_a_refused_project_marks_its_field_and_keeps_the_rest(client):
    admin = client("site-admin")
    typed = samples.PROJECT | {"client": "The city", "roles": "engineer"}
    for change, field in (({}, "name"), ({"timezone": "Mars/Olympus"}, "timezone"), ({"units": ""}, "units")):
        page = Page(admin.post("/projects/new", data=typed | change))
        assert page.marked == {field}
        assert {name: page.fields[name] for name in typed} == typed | change


def test_changing_the_units_converts_what_is_shown_and_no_record(client, project):
    admin, address = client("admin"), f"/p/{project.id}/settings"
    assert admin.post(address, data=Page(admin.get(address)).filled(units="si")).status_code == 302
    assert "8 in (203.2 mm)" in Page(admin.get(f"/p/{project.id}/details")).text


def test_the_project_list_counts_what_waits_for_the_engineer(client, inspector):
    samples.record(inspector, "A-2", cleaning="none")
    assert "Parking garage 2 1" in Page(client("viewer").get("/")).text
    assert "Ask an administrator" in client("outsider").get("/").text


def test_a_member_is_added_changed_and_removed(client, workspace, project):
    admin, newcomer, address = client("admin"), client("outsider"), f"/p/{project.id}/members"
    assert "at least one role" in admin.post(address, data={"user_id": "outsider1"}).text
    assert admin.post(address, data={"user_id": "outsider1", "roles": "operator"}).status_code == 422
    admin.post(address, data={"user_id": "outsider1", "roles": "viewer"})
    assert newcomer.get(f"/p/{project.id}/details").status_code == 200

    admin.post(f"{address}/outsider1", data={"roles": ["inspector", "engineer"]})
    assert roles_of(workspace, "outsider", project) == {"inspector", "engineer"}
    admin.post(f"{address}/outsider1", data={"roles": "inspector", "remove": "yes"})
    assert newcomer.get(f"/p/{project.id}/details").status_code == 404


def test_only_the_servers_administrator_invites_from_the_members_page(client, workspace, project):
    address, data = f"/p/{project.id}/members", {"username": "crew2", "name": "Crew 2", "roles": "contractor"}
    assert client("admin").post(address, data=data).status_code == 403
    assert "/welcome/" in client("site-admin").post(address, data=data).text
    assert roles_of(workspace, "crew2", project) == {"contractor"}
    assert Page(client("site-admin").post(address, data=data | {"username": "CREW2"})).marked == {"username"}


def test_no_administrator_can_lock_themselves_out(client, workspace, project):
    assert client("admin").post(f"/p/{project.id}/members/admin1", data={"remove": "yes"}).status_code == 422
    assert enter(workspace, actor_of(find_user(workspace, "admin")), project.id).can(Permission.MANAGE)
    site_admin = client("site-admin")
    assert site_admin.post("/admin/users/siteadmin1", data={"name": "Office"}).status_code == 422
    assert site_admin.post("/admin/users/siteadmin1/disabled", data={"disabled": "yes"}).status_code == 422
    assert site_admin.get("/admin/users").status_code == 200


def test_a_renamed_users_records_keep_the_old_name(client, inspector, workspace, project):
    admin = client("site-admin")
    admin.post("/admin/users/inspector1", data={"name": "Inspector 9"})
    assert "Inspector 9" in admin.get("/admin/users").text
    page = admin.get(f"/p/{project.id}/installations/{samples.stored(workspace, 'FIRST').id}").text
    assert "Inspector 1" in page
    assert "Inspector 9" not in page


def test_a_token_is_shown_once_stored_hashed_and_revoked_by_its_owner_only(client, workspace):
    engineer = client("engineer")
    token = re.search(r"fqa_[\w-]+", engineer.post("/account/tokens", data={"name": "Export"}).text)[0]
    assert actor_for_token(workspace, token).name == "Engineer 1"
    assert actor_for_token(workspace, token[:-1]) is None
    assert token not in engineer.get("/account").text
    with workspace.read() as session:
        stored = session.exec(select(Token)).one()
    assert token.removeprefix("fqa_") not in str(stored)

    assert client("viewer").post(f"/account/tokens/{stored.id}/revoke").status_code == 404
    assert actor_for_token(workspace, token)
    engineer.post(f"/account/tokens/{stored.id}/revoke")
    assert actor_for_token(workspace, token) is None


def test_the_logo_is_checked_by_content_kept_and_removed(client, workspace):
    admin = client("site-admin")
    refused = Page(admin.post("/admin/firm", data={"name": "Testing lab", "image": (io.BytesIO(b"<svg/>"), "a.png")}))
    assert (refused.marked, refused.fields["name"]) == ({"image"}, "Testing lab")
    assert workspace.setting("firm") is None

    logo = io.BytesIO(base64.b64decode(samples.picture()))
    admin.post("/admin/firm", data={"name": "Testing lab", "image": (logo, "logo.jpg")})
    admin.post("/admin/firm", data={"name": "Testing lab 2", "image": (io.BytesIO(), "")})
    assert workspace.setting("firm") == "Testing lab 2"
    assert Image.open(io.BytesIO(base64.b64decode(workspace.setting("logo")))).format == "PNG"
    admin.post("/admin/firm", data={"name": "Testing lab", "remove_logo": "yes"})
    assert not workspace.setting("logo")
