"""Every page makes a known number of queries, and no more when the project has grown."""

from flask import url_for
from sqlalchemy import event

from fieldqa.services.access import ROLES
from fieldqa.services.members import set_roles
from fieldqa.services.submit import submit
from fieldqa.store import prepared
from tests import samples

# The most that each may make. A page that is not listed may make FEW.
FEW = 6
MOST = {
    "details.index": 8,
    "details.show": 10,
    "exports.download": 14,
    "field.label": 13,
    "field.label_data": 13,
    "field.project": 10,
    "field.pack": 9,
    "field.labels": 7,
    "field.following": 13,
    "installations.show": 11,
    "labels.index": 7,
    "overview.show": 17,
    "proof.index": 9,
    "proof.plans": 8,
    "queue.show": 13,
    "worksheet.detail": 7,
    "worksheet.detail_pdf": 9,
    "worksheet.installation_pdf": 7,
    "installations.index, searching": 7,
}
_ONE_TIME = {"reports.printed"}
_PLACES = {"project_id", "code", "detail_id", "plan_id"}


def grow(inspector, engineer, number):
    """One more of everything that a page lists."""
    name, crew = f"D{number}", f"Crew {number}"
    detail_id = submit(engineer, "detail", {"rows": [samples.DETAIL | {"detail": name}]}).subject
    submit(inspector, "person", {"values": {"name": crew, "role": "installer"}})
    jack = {"serial": f"J-{number}", "capacity": "24000", "calibrated_on": "2025-11-04", "ram_area": "2 in2"}
    submit(inspector, "jack", {"values": jack})
    submit(inspector, "labels", {"count": 2})
    submit(inspector, "installation", {"tag": f"{name}-planned", "detail": name})
    own = {"installer": crew, "lot": f"77{number}", "location": f"Level {number}, grid C4"}
    samples.record(inspector, f"{name}-pass", name, witnessed=True, **own)
    samples.decide(engineer, samples.record(inspector, f"{name}-decided", name, cleaning="none", **own), "repair")
    row = samples.record(inspector, f"{name}-queued", name, embedment="7", **own)
    plan_id = submit(inspector, "plan", {"name": name, "image": samples.picture()}).subject
    for tag in dict.fromkeys(("D1-queued", row.tag)):
        samples.proof_test(inspector, tag, anchor=number, jack=jack["serial"])
        submit(inspector, "photo", {"tag": tag, "image": samples.picture()})
        submit(inspector, "pin", {"tag": tag, "plan": plan_id, "x": 0.5, "y": 0.5})
    submit(inspector, "draw", {})
    return {"project_id": inspector.project.id, "code": row.id, "detail_id": detail_id, "plan_id": plan_id}


def addresses(app, places):
    with app.test_request_context():
        found = {
            rule.endpoint: url_for(rule.endpoint, **{name: places[name] for name in rule.arguments})
            for rule in app.url_map.iter_rules()
            if "GET" in rule.methods and rule.arguments <= _PLACES and rule.endpoint not in _ONE_TIME
        }
    found["installations.index, searching"] = found["installations.index"] + "?search=level+1"
    return {name: url + ("?by=lot&name=771" if name.startswith("recall") else "") for name, url in found.items()}


def test_no_page_makes_more_queries_than_it_did_or_more_as_the_project_grows(
    app, client, access, workspace, monkeypatch
):
    inspector, engineer = access("inspector"), access("engineer")
    browser = client("site-admin")
    set_roles(access("operator"), "siteadmin1", ROLES)
    pages = addresses(app, grow(inspector, engineer, 1))
    grow(inspector, engineer, 2)
    queries = []
    event.listen(workspace.database.engine, "before_cursor_execute", lambda *call: queries.append(call[2]))
    execute = prepared._execute
    monkeypatch.setattr(prepared, "_execute", lambda *call, many: queries.append(call[1]) or execute(*call, many))

    def count(address):
        queries.clear()
        assert browser.get(address).status_code < 400, address
        return sum(query != "BEGIN" for query in queries)

    small = {name: count(address) for name, address in pages.items()}
    for number in (3, 4):
        grow(inspector, engineer, number)
    large = {name: count(address) for name, address in pages.items()}
    assert {name: (small[name], made) for name, made in large.items() if made > small[name]} == {}
    assert {name: made for name, made in small.items() if made > MOST.get(name, FEW)} == {}
