import pytest
from sqlmodel import select

from fieldqa.model.errors import InputError
from fieldqa.services.errors import Conflict, Forbidden
from fieldqa.services.progress import population_progress
from fieldqa.services.submit import submit, submit_all
from fieldqa.store.tables import Installation, StoredTest
from tests.samples import DETAIL, READING, TEST, codes, correct, decide, proof_test, record

JACK = {"serial": "J-2", "capacity": "40 kip", "calibrated_on": "2026-01-05", "ram_area": "5 in2"}


@pytest.fixture
def sampled(inspector):
    """160 anchors under BS 8539: 4 tests, 8 after one failure, all after two. The proof load is 3,214 lb."""
    submit(inspector, "detail", {"rows": [DETAIL | {"proof_rule": "bs-8539"}]})
    grow(inspector, 39)
    return inspector


def grow(access, count, prefix="B"):
    data = [{"tag": f"{prefix}-{number}", "detail": "A1", "values": READING} for number in range(count)]
    submit_all(access, [{"kind": "observation", "data": each} for each in data])


def progress(access):
    with access.workspace.read() as session:
        [only] = population_progress(session, access.project.id, access.workspace.catalog())
    return only


def drawn(access):
    with access.workspace.read() as session:
        return {(row.tag, anchor) for row in session.exec(select(Installation)) for anchor in row.drawn}


def stored_test(access):
    with access.workspace.read() as session:
        return session.exec(select(StoredTest)).one()


def test_only_an_inspector_records_a_test(inspector, access):
    with pytest.raises(Forbidden):
        proof_test(access("contractor"), "FIRST")


def test_a_later_pass_does_not_hide_a_failure(inspector):
    failed = proof_test(inspector, "FIRST", load="9000", failure="bond")
    row = proof_test(inspector, "FIRST", tested_at="2026-03-04 08:00").installation
    assert (codes(row), row.standing) == ({"proof-failed"}, "queued")
    with pytest.raises(Conflict):
        submit(inspector, "test", {"values": TEST | {"tag": "FIRST"}, "corrects": failed.id})


def test_a_mistyped_test_can_be_corrected(inspector):
    short = proof_test(inspector, "FIRST", load="1500")
    assert stored_test(inspector).result == "invalid"
    submit(inspector, "test", {"values": TEST | {"tag": "FIRST"}, "corrects": short.id})
    assert (stored_test(inspector).result, progress(inspector).passed) == ("pass", 1)


def test_a_test_stops_counting_when_the_cure_turns_out_longer(inspector):
    proof_test(inspector, "FIRST")
    correct(inspector, "FIRST", cure_temperature_min="35")
    assert (stored_test(inspector).result, progress(inspector).passed) == ("invalid", 0)


def test_an_anchor_that_the_group_lacks_is_refused(inspector):
    with pytest.raises(InputError, match="anchor"):
        proof_test(inspector, "FIRST", 5)


def test_a_registered_jack_gives_the_load_and_the_calibration(inspector):
    submit(inspector, "jack", {"values": JACK})
    proof_test(inspector, "FIRST", jack="j-2", load="", pressure="3000", calibrated_on="")
    values = stored_test(inspector).values
    assert (values["load"], values["calibrated_on"], values["jack"]) == ("15000 lb", "2026-01-05", "J-2")


def test_a_jacks_table_wins_and_is_never_extrapolated(inspector):
    submit(inspector, "jack", {"values": JACK | {"calibration_table": "1000: 4000; 4000: 19000"}})
    gauge = {"jack": "J-2", "load": "", "calibrated_on": ""}
    with pytest.raises(InputError, match="pressure"):
        proof_test(inspector, "FIRST", pressure="4001", **gauge)
    proof_test(inspector, "FIRST", pressure="3000", **gauge)
    assert (stored_test(inspector).values["load"], stored_test(inspector).result) == ("14000 lb", "invalid")


def test_a_trial_anchor_is_outside_the_population(inspector):
    values = TEST | {"tag": "TRIAL", "purpose": "preconstruction"}
    row = submit(inspector, "test", {"values": values, "detail": "A1"}).installation
    assert (row.testing, row.standing) == ("outside", "settled")
    assert (progress(inspector).anchors, progress(inspector).passed) == (4, 0)


def test_a_drawn_anchor_stays_drawn_as_the_population_grows(sampled):
    assert (progress(sampled).required, progress(sampled).to_draw) == (4, 4)
    submit(sampled, "draw", {})
    first = drawn(sampled)
    submit(sampled, "draw", {})
    assert len(first) == 4
    assert drawn(sampled) == first
    grow(sampled, 20, "C")
    submit(sampled, "draw", {})
    assert len(drawn(sampled)) == 6
    assert first < drawn(sampled)


def test_a_failure_draws_the_larger_sample_at_once(sampled):
    submit(sampled, "draw", {})
    tag, anchor = min(drawn(sampled))
    proof_test(sampled, tag, anchor, load="2000", failure="bond")
    now = progress(sampled)
    assert (now.required, now.due, now.to_draw) == (8, 8, 0)
    proof_test(sampled, "B-1" if tag != "B-1" else "B-2", load="2000", failure="bond")
    assert (progress(sampled).every_anchor, progress(sampled).outstanding) == (True, 158)


def test_abandoned_work_leaves_the_population_but_its_failure_stays(sampled, access):
    proof_test(sampled, "B-1", 2)
    row = proof_test(sampled, "B-1", 1, load="2000", failure="bond").installation
    decide(access("engineer"), row, "abandoned")
    now = progress(sampled)
    assert (now.anchors, now.passed, now.tally.failed, now.required) == (156, 0, 1, 8)


def test_one_installer_spelled_two_ways_is_one_population(inspector):
    record(inspector, "B", installer="crew  1")
    assert (progress(inspector).installer, progress(inspector).anchors) == ("Crew 1", 8)
