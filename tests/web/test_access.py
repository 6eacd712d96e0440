"""Every route of the app, walked with every role. A new route is walked without being listed here."""

import re

import pytest
from sqlmodel import select

from fieldqa.services.access import OPERATOR, ROLES, Permission
from fieldqa.services.projects import create_project
from fieldqa.services.submit import submit
from fieldqa.store.site_tables import Member
from fieldqa.store.tables import Head
from fieldqa.web.guard import rule_of
from tests import samples
from tests.web.people import account_for

# The table in docs/administrator.md.
MAY = {
    "viewer": {"VIEW"},
    "contractor": {"VIEW", "PREPARE", "RECORD", "CORRECT", "ISSUE_LOG"},
    "inspector": {"VIEW", "PREPARE", "RECORD", "CORRECT", "INSPECT", "REGISTER", "DESIGN", "ISSUE_LOG", "ISSUE_REPORT"},
    "engineer": {"VIEW", "PREPARE", "CORRECT", "REGISTER", "DESIGN", "DECIDE", "ISSUE_LOG", "ISSUE_REPORT"},
    "admin": {"VIEW", "PREPARE", "REGISTER", "DESIGN", "MANAGE"},
}
MAY["site-admin"] = MAY["admin"]
TAG = "Confidential-7"


@pytest.fixture
def ids(project, inspector):
    """Real values for the routes' variables, so that a refusal is never just a wrong address."""
    row = samples.record(inspector, TAG, hole="water-filled", cleaning="flush", piston_plug="yes")
    photo = submit(inspector, "photo", {"tag": TAG, "image": samples.picture()})
    plan = submit(inspector, "plan", {"name": "Level 2", "image": samples.picture()})
    return {
        "project_id": project.id,
        "code": row.id,
        "detail_id": row.detail_id,
        "attachment_id": photo.id,
        "plan_id": plan.subject,
    }


def routes(app, ids, api=False):
    """Each method of each route: its rule, method, address and the names of its variables."""
    with app.app_context():
        rules = {route.endpoint: rule_of(route.endpoint) for route in app.url_map.iter_rules()}
    for route in app.url_map.iter_rules():
        if route.rule.startswith("/api/") == api:
            values = {name: ids.get(name) or _any_value(converter) for name, converter in route._converters.items()}
            address = route.build(values, append_unknown=False)[1]
            for method in route.methods - {"HEAD", "OPTIONS"}:
                yield rules[route.endpoint], method, address, route.arguments


def _any_value(converter):
    return min(getattr(converter, "items", {"1"}))


def journal_lengths(workspace):
    with workspace.read() as session:
        return session.exec(select(Head.seq).order_by(Head.project_id)).all()


def assert_tells_nothing(response, project, address):
    assert response.status_code < 500, address
    assert project.name.encode() not in response.data, address
    assert TAG.encode() not in response.data, address


def every_route(app, ids):
    return [*routes(app, ids), *routes(app, ids, api=True)]


def test_every_route_has_a_rule(app):
    assert [address for rule, _, address, _ in every_route(app, {}) if rule is None] == []


def test_a_route_in_a_project_asks_for_a_permission_there(app):
    loose = [
        address
        for rule, _, address, variables in every_route(app, {})
        if "project_id" in variables and not isinstance(rule, Permission)
    ]
    assert loose == []


def test_a_view_with_no_rule_is_refused_even_to_an_administrator(app, client):
    app.add_url_rule("/forgotten", "forgotten", lambda: "its content")
    response = client("site-admin").get("/forgotten")
    assert response.status_code == 500
    assert "its content" not in response.text


@pytest.mark.parametrize("role", [*ROLES, "site-admin"])
def test_each_role_opens_its_own_pages_and_is_refused_the_rest(app, client, ids, workspace, role):
    user, before = client(role), journal_lengths(workspace)
    for rule, method, address, variables in every_route(app, ids):
        allowed = (
            rule.name in MAY[role] if isinstance(rule, Permission) else rule != "site-admin" or role == "site-admin"
        )
        if not allowed:
            assert user.open(address, method=method).status_code == 403, (method, address)
        elif method == "GET":
            # A route may need an id or a query that this walk cannot know.
            may_be_missing = not variables <= ids.keys() or variables <= {"project_id"}
            status = user.get(address).status_code
            assert status < 400 or (may_be_missing and status in (404, 422)), address
    assert journal_lengths(workspace) == before


def test_someone_signed_out_is_sent_to_sign_in(app, client, ids, project):
    nobody = client(None)
    for rule, method, address, _ in routes(app, ids):
        response = nobody.open(address, method=method)
        assert_tells_nothing(response, project, address)
        if rule != "public":
            assert response.status_code == 302, (method, address)
            assert response.location.startswith("/sign-in")


def test_to_an_outsider_a_project_does_not_exist(app, client, ids, project, workspace):
    outsider, before = client("outsider"), journal_lengths(workspace)
    for rule, method, address, variables in routes(app, ids):
        if rule == "public":
            continue
        response = outsider.open(address, method=method, query_string={"search": "confidential"})
        assert_tells_nothing(response, project, address)
        if "project_id" in variables:
            assert response.status_code == 404, (method, address)
    assert journal_lengths(workspace) == before


def test_one_projects_ids_open_nothing_from_inside_another(app, client, ids, project, workspace):
    own = create_project(workspace, OPERATOR, samples.PROJECT | {"name": "Another job"}).project
    neighbour = app.test_client()
    user = account_for(workspace, own.id, "engineer")
    with workspace.write() as session:
        session.add_all(Member(user_id=user.id, project_id=own.id, role=role) for role in ("inspector", "admin"))
    neighbour.sign_in(user.username)
    walked = 0
    for _, method, address, variables in every_route(app, ids | {"project_id": own.id}):
        if "project_id" in variables and variables & (ids.keys() - {"project_id"}):
            response = neighbour.open(address, method=method)
            assert_tells_nothing(response, project, address)
            assert response.status_code in ((404,) if method == "GET" else (400, 404, 415, 422)), (method, address)
            walked += 1
    assert walked


def test_the_api_gives_a_project_to_nobody_outside_it(app, client, ids, project):
    for user, statuses in ((client(None), {401}), (client("outsider"), {400, 404, 422})):
        for _, method, address, variables in routes(app, ids, api=True):
            response = user.open(address, method=method, json=None if method == "GET" else {})
            assert_tells_nothing(response, project, address)
            if "project_id" in variables:
                assert response.status_code in statuses, (method, address)


def test_no_change_is_taken_without_the_csrf_token(app, client, ids):
    admin = client("site-admin")
    for _, method, address, _ in every_route(app, ids):
        if method != "GET":
            refusal = 401 if address.startswith("/api/") else 400
            assert admin.open(address, method=method, csrf=False).status_code == refusal, address


def test_the_menu_offers_only_what_the_role_can_open(client, project):
    viewer, admin = (client(role).get(f"/p/{project.id}/details").text for role in ("viewer", "admin"))
    for page in ("members", "settings", "details/new"):
        assert f"/p/{project.id}/{page}" in admin
        assert f"/p/{project.id}/{page}" not in viewer


@pytest.mark.parametrize("role", ["viewer", "contractor", "site-admin"])
def test_every_link_in_the_menu_opens(client, project, role):
    user = client(role)
    menus = (
        user.get(address).text.partition("<nav")[2].partition("</nav>")[0] for address in ("/", f"/p/{project.id}")
    )
    links = set(re.findall('href="(.+?)"', "".join(menus)))
    assert len(links) > 8
    assert [link for link in links if user.get(link, follow_redirects=True).status_code != 200] == []
