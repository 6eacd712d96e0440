from uuid import uuid4

import pytest

from fieldqa.services.access import OPERATOR
from fieldqa.services.projects import create_project
from fieldqa.store.site_tables import User
from fieldqa.web.api import answers
from tests.samples import DETAIL, PROJECT, READING, TEST, picture, proof_test, record


def observation(tag, **values):
    return {"tag": tag, "detail": "A1", "values": READING | values}


def test_a_call_without_a_valid_token_is_signed_out(api, root):
    client = api("inspector")
    for header in ("", "Bearer fqa_wrong", "Basic abc"):
        response = client.get(root, headers={"Authorization": header})
        assert (response.status_code, response.json["error"]["code"]) == (401, "signed-out")


def test_a_project_of_others_is_not_found(api, workspace):
    other = create_project(workspace, OPERATOR, PROJECT | {"name": "Other"}).project
    client = api("inspector")
    assert client.get(f"/api/v1/projects/{other.id}/installations").status_code == 404
    assert [item["values"]["name"] for item in client.get("/api/v1/projects").json["items"]] == ["Parking garage"]


def test_an_observation_is_answered_with_its_verdict(api, root, inspector):
    response = api("contractor").post(
        f"{root}/observations", json=observation("A", hole="water-filled", cleaning="flush", piston_plug="yes")
    )
    assert response.status_code == 201
    found = answers.Receipt.model_validate(response.json).installation
    assert (found.verdict, found.findings[0].code, found.nonconformance) == ("review", "capacity-reduced", 1)
    assert found.capacity["tension_kn"] == pytest.approx(58.701, rel=0.005)


def test_a_write_under_the_same_key_is_stored_once(api, root, inspector):
    client, key = api("inspector"), {"Idempotency-Key": str(uuid4())}
    bodies = [observation("A"), observation("A"), observation("B")]
    assert [client.post(f"{root}/observations", json=body, headers=key).status_code for body in bodies] == [
        201,
        200,
        409,
    ]


def test_an_error_names_its_fields(api, root):
    response = api("inspector").post(f"{root}/observations", json=observation("A", embedment="deep", expiry="soon"))
    assert response.status_code == 422
    assert {fault.field for fault in answers.Refusal.model_validate(response.json).error.faults} == {
        "embedment",
        "expiry",
    }


@pytest.mark.parametrize("body", ["", "{", "[]", '{"tag": NaN}', "[" * 100_000, '{"tag": "\\ud800", "values": {}}'])
def test_a_body_that_makes_no_sense_is_refused_in_the_same_form(api, root, body):
    response = api("inspector").post(f"{root}/observations", data=body)
    assert (response.status_code, response.json["error"]["code"]) == (422, "invalid")


def test_a_batch_gives_each_entry_its_receipt(api, root, inspector):
    data = [("observation", observation("A")), ("decision", {}), ("photo", {"tag": "A", "image": picture()})]
    entries = [{"id": str(uuid4()), "format": 1, "kind": kind, "data": each} for kind, each in data]
    client = api("contractor")
    receipts = answers.Receipts.model_validate(client.post(f"{root}/entries", json={"entries": entries}).json).receipts
    assert [receipt.status for receipt in receipts] == ["stored", "rejected", "stored"]
    assert receipts[1].error.code == "forbidden"
    assert client.get(f"{root}/attachments/{entries[2]['id']}").mimetype == "image/jpeg"


def test_an_entry_without_an_id_is_never_stored(api, root):
    entries = [{"kind": "observation", "data": observation("A")}]
    assert api("inspector").post(f"{root}/entries", json={"entries": entries}).status_code == 422


@pytest.mark.parametrize(
    ("collection", "model", "count"),
    [
        ("installations", answers.Installation, 5),
        ("tests", answers.Test, 4),
        ("observations", answers.Entry, 5),
        ("details", answers.Detail, 1),
    ],
)
def test_pages_hold_every_item_once(api, root, inspector, collection, model, count):
    for number in range(4):
        record(inspector, f"A-{number}")
        proof_test(inspector, f"A-{number}")
    client, seen, query = api("viewer"), [], {"limit": 2}
    while query.get("after", "") is not None:
        page = answers.Page[model].model_validate(client.get(f"{root}/{collection}", query_string=query).json)
        seen += [item.model_dump_json() for item in page.items]
        query["after"] = page.next
    assert len(seen) == len(set(seen)) == count


def test_the_feed_gives_what_came_after_a_cursor(api, root, inspector):
    client = api("viewer")
    first = answers.Changes.model_validate(client.get(f"{root}/changes").json)
    assert [entry.kind for entry in first.items] == ["project", "detail", "observation"]
    row = record(inspector, "A", cleaning="none")
    later = answers.Changes.model_validate(client.get(f"{root}/changes?after={first.cursor}").json)
    assert [(entry.subject, entry.verdict) for entry in later.items] == [(row.id, "fail")]
    assert (later.items[0].previous, later.more) == (first.items[-1].hash, False)


def test_the_engineer_decides_on_the_findings_that_were_read(api, root, inspector):
    row, client = record(inspector, "A", embedment="7"), api("engineer")
    fingerprint = client.get(f"{root}/installations/{row.id}").json["fingerprint"]
    decision = {"tag": "A", "decision": "accepted", "reason": "Enough reserve", "fingerprint": fingerprint}
    assert api("contractor").post(f"{root}/decisions", json=decision).status_code == 403
    assert client.post(f"{root}/decisions", json=decision | {"fingerprint": "old"}).status_code == 409
    assert client.post(f"{root}/decisions", json=decision).json["installation"]["standing"] == "settled"
    assert client.get(f"{root}/decisions?code={row.id}").json["items"][0]["data"]["reason"] == "Enough reserve"


def test_a_report_is_issued_once_and_downloaded(api, root, inspector):
    client, key = api("inspector"), {"Idempotency-Key": str(uuid4())}
    assert client.post(f"{root}/tests", json={"values": TEST | {"tag": "FIRST"}}).status_code == 201
    assert [client.post(f"{root}/reports", json={"kind": "proof"}, headers=key).status_code for _ in "12"] == [201, 200]
    [report] = answers.Page[answers.Report].model_validate(client.get(f"{root}/reports").json).items
    assert client.get(f"{root}/reports/{report.id}/pdf").data.startswith(b"%PDF")
    assert api("contractor").post(f"{root}/reports", json={"kind": "proof"}).status_code == 403


def test_only_a_site_administrator_creates_a_project(api, workspace):
    client, key = api("admin"), {"Idempotency-Key": str(uuid4())}
    body = {"values": PROJECT | {"name": "Tunnel"}, "roles": ["engineer"]}
    assert client.post("/api/v1/projects", json=body).status_code == 403
    with workspace.write() as session:
        session.get(User, "admin1").is_admin = True
    made, again = (client.post("/api/v1/projects", json=body, headers=key) for _ in "12")
    assert (made.status_code, again.status_code, again.json) == (201, 200, made.json)
    assert client.post("/api/v1/projects", json=body).json["error"]["faults"][0]["field"] == "name"
    assert client.post(f"/api/v1/projects/{made.json['id']}/details", json={"rows": [DETAIL]}).status_code == 201


def test_a_check_stores_nothing(api, root):
    job = {"schedule": [DETAIL], "log": [READING | {"tag": "A", "detail": "A1"}], "tests": [TEST | {"tag": "A"}]}
    client = api("viewer")
    result = answers.Check.model_validate(
        client.post("/api/v1/check", json=job | {"units": "us", "timezone": "UTC"}).json
    )
    assert result.installations[0].capacity["tension_kn"] == pytest.approx(85.729, rel=0.005)
    assert (result.details[0].proof_load_kn, result.tests[0].result) == (pytest.approx(65.945, rel=0.005), "pass")
    assert client.get(f"{root}/installations").json["items"] == []
    unitless = client.post("/api/v1/check", json=job).json["error"]["faults"]
    assert ("schedule.embedment", 1) in [(fault["field"], fault["row"]) for fault in unitless]


def test_the_docs_page_loads_nothing_from_elsewhere(api):
    client = api("viewer")
    page = client.get("/api/v1/docs").text
    assert "//" not in page
    assert client.get(page.split('<script src="')[1].split('"')[0]).status_code == 200
