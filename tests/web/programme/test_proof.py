from datetime import date, timedelta
from uuid import uuid4

import pytest

from fieldqa.services import proof_work
from fieldqa.services.entries.register import jack_id
from fieldqa.services.submit import submit, submit_all, sync
from fieldqa.services.workspace import now
from tests import samples
from tests.web.programme.pages import next_page, words


@pytest.fixture
def proof(project):
    return f"/p/{project.id}/proof"


def add_jack(access, serial, days_old=10, **values):
    jack = {"serial": serial, "capacity": "20000", "ram_area": "2 in2", **values}
    submit(access, "jack", {"values": jack | {"calibrated_on": str(date.today() - timedelta(days=days_old))}})
    return jack_id(access.project.id, serial)


def due(access, cured=True):
    with access.workspace.read() as session:
        page = proof_work.list_due(access, session, proof_work.list_populations(access, session), now(), cured=cured)
    return [(each.row.tag, anchor) for each in page.rows for anchor in each.anchors]


@pytest.mark.parametrize("few", [0, 2000])
def test_where_all_are_tested_every_untested_anchor_is_due_with_no_draw(inspector, monkeypatch, few):
    monkeypatch.setattr(proof_work, "_FEW", few)
    samples.proof_test(inspector, "FIRST", 2)
    samples.proof_test(inspector, "FIRST", 3, hold="5 s")  # too short to count
    assert due(inspector) == [("FIRST", 1), ("FIRST", 3), ("FIRST", 4)]


def test_what_is_not_known_to_be_cured_is_kept_off_the_work_list(inspector):
    samples.record(inspector, "FRESH", injected_at=samples.minutes_ago(10), set_at=samples.minutes_ago(9))
    samples.record(inspector, "UNKNOWN", base_temperature="")
    entry = {"kind": "observation", "data": {"tag": "CLOCK", "detail": "A1", "values": samples.READING}}
    sync(inspector, [entry], sent_at=now() - timedelta(days=400))
    assert {tag for tag, _ in due(inspector)} == {"FIRST"}
    assert {tag for tag, _ in due(inspector, cured=False)} == {"FRESH", "UNKNOWN", "CLOCK"}


def test_the_sample_is_drawn_and_grows_after_a_failure(client, proof, inspector):
    submit(inspector, "detail", {"rows": [samples.DETAIL | {"proof_rule": "bs-8539"}]})
    for tag in "ab":
        samples.record(inspector, tag)
    assert due(inspector) == []
    assert client("contractor").post(f"{proof}/draw").status_code == 403
    assert "Anchors drawn at random: 3" in words(client("inspector").post(f"{proof}/draw", follow_redirects=True))
    first, *others = due(inspector)
    samples.proof_test(inspector, *first, load="1000", failure="bond")
    assert len(due(inspector)) == 6
    assert set(others) < set(due(inspector))
    for page in (proof, f"{proof}/plans"):
        assert "0 / 6 Up from 3 after a failure" in words(client("viewer").get(page))


def test_the_gauge_reading_is_for_the_chosen_jack_and_rounded_up(client, proof, inspector):
    submit(inspector, "detail", {"rows": [samples.DETAIL | {"proof_load": "10001"}]})
    page = client("inspector")
    add_jack(inspector, "J-1")
    assert "10,001 lb Hold for 15 s 5001 psi J-1 Record the test" in words(page.get(proof))
    larger = add_jack(inspector, "J-2", ram_area="4 in2")
    assert "psi" not in words(page.get(proof))
    assert "2501 psi J-2" in words(page.get(f"{proof}?jack={larger}"))


@pytest.mark.parametrize(
    ("jack", "said"), [({"capacity": "9000"}, "Beyond this jack"), ({"days_old": 400}, "would not count")]
)
def test_an_unfit_jack_gets_no_gauge_reading(client, proof, inspector, jack, said):
    page = words(client("inspector").get(f"{proof}?jack={add_jack(inspector, 'J-1', **jack)}"))
    assert said in page
    assert "psi" not in page


def test_tests_made_at_one_moment_are_each_on_one_page(client, proof, inspector):
    test = {"kind": "test", "data": {"values": samples.TEST | {"tag": "FIRST"}}}
    submit_all(inspector, [test] * 52)
    samples.proof_test(inspector, "FIRST", 2, load="100", tested_at="2026-03-04 08:00")
    viewer = client("viewer")
    first = viewer.get(f"{proof}/tests")
    assert "Jack FIRST Anchor 2 · A1 Invalid Load too low" in words(first)
    assert [words(page).count("Anchor 1 ·") for page in (first, viewer.get(next_page(first)))] == [49, 3]
    assert "Anchor 1 ·" not in words(viewer.get(f"{proof}/tests?result=invalid"))


def test_a_preconstruction_test_is_typed_in_once_and_listed_apart(client, proof):
    page = client("inspector")
    form = samples.TEST | {"tag": "TRIAL", "purpose": "preconstruction", "detail": "A1", "form_id": str(uuid4())}
    refused = page.post(f"{proof}/record", data=form | {"load": "heavy"})
    assert (refused.status_code, 'value="heavy"' in refused.text) == (422, True)
    assert [page.post(f"{proof}/record", data=form).status_code for _ in range(2)] == [302, 302]
    assert words(page.get(f"{proof}/preconstruction")).count("TRIAL Anchor 1 · A1 Pass") == 1
    assert "No tests yet" in words(page.get(f"{proof}/tests"))
    assert "Nothing to test yet" in words(page.get(proof))
