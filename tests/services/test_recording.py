from datetime import UTC, datetime

import pytest
from sqlmodel import select

from fieldqa.model.errors import InputError
from fieldqa.services.errors import Conflict, Forbidden, NotFound
from fieldqa.services.merge import merge
from fieldqa.services.offline import label_view
from fieldqa.services.submit import submit
from fieldqa.store.tables import Entry, Installation
from tests.samples import DETAIL, READING, WITNESSED, codes, correct, minutes_ago, record, stored


def test_an_installation_built_as_designed_passes(inspector):
    row = record(inspector, "L2-001")
    assert (row.state, row.standing, row.area, row.anchors) == ("pass", "settled", "Level 2", 4)
    assert row.load_after == datetime(2026, 3, 2, 22, 32, tzinfo=UTC)
    assert row.outcome["capacity"]["tension_kn"] == pytest.approx(85.729, rel=0.005)
    assert row.readings[""]["inspector"] == "Inspector 1"


def test_a_reading_is_kept_as_it_was_typed(inspector):
    row = record(inspector, "L2-001", embedment='8-1/4"', base_temperature="20C")
    assert row.readings[""]["embedment"] == "8-1/4 in"
    assert row.readings[""]["base_temperature"] == "20 °C"


def test_bad_values_are_each_named_and_nothing_is_stored(inspector, workspace):
    with pytest.raises(InputError) as caught:
        record(inspector, "L2-001", embedment="deep", hole="muddy")
    assert {fault.field for fault in caught.value.faults} == {"embedment", "hole"}
    with workspace.read() as session:
        assert session.exec(select(Installation.tag)).all() == ["FIRST"]


def test_stages_merge_into_one_record(inspector, access):
    hole = {name: READING[name] for name in ("base_temperature", "drilling", "hole", "cleaning", "embedment")}
    first = submit(inspector, "observation", {"tag": "T", "detail": "A1", "stage": "hole", "values": hole})
    assert first.installation.state == "incomplete"
    rest = {name: text for name, text in READING.items() if name not in hole}
    data = {"tag": "T", "stage": "injection", "values": rest, "basis": {"lot": "carried"}}
    row = submit(access("contractor"), "observation", data).installation
    assert row.state == "pass"
    merged = merge(row.observations)[""]
    assert (merged["lot"].standing.basis, merged["lot"].standing.role) == ("carried", "contractor")
    assert (merged["hole"].standing.basis, merged["hole"].standing.role) == ("measured", "inspector")


def test_values_that_disagree_are_both_kept_and_never_pass(inspector, access):
    record(inspector, "T")
    row = record(access("contractor"), "T", base_temperature="50")
    assert (row.state, codes(row)) == ("incomplete", {"conflict"})
    assert row.readings[""]["base_temperature"] == "50 °F"  # the colder, so the later load time
    assert correct(inspector, "T", base_temperature="68").state == "pass"


def test_the_same_value_in_other_units_or_a_tap_later_is_no_conflict(inspector, access):
    record(inspector, "T")
    row = record(access("contractor"), "T", base_temperature="20 C", injected_at="2026-03-02 09:00:40")
    assert row.state == "pass"


def test_two_devices_of_one_user_can_disagree(inspector):
    for device, depth in (("tablet", "8"), ("phone", "9")):
        data = {"tag": "T", "detail": "A1", "values": READING | {"embedment": depth}}
        row = submit(inspector, "observation", data, device=device).installation
    assert "conflict" in codes(row)


def test_a_contractor_cannot_correct_away_the_inspectors_value(inspector, access):
    record(inspector, "T", cleaning="none")
    row = correct(access("contractor"), "T", cleaning="air")
    assert codes(row) == {"cleaning", "conflict"}


def test_a_contractor_cannot_move_inspected_work_to_another_detail(inspector, access):
    submit(inspector, "detail", {"rows": [DETAIL | {"detail": "A2", "tension": "1000"}]})
    record(inspector, "T", embedment="4")
    data = {"tag": "T", "detail": "A2", "values": {}, "reason": "Other detail"}
    with pytest.raises(Forbidden):
        submit(access("contractor"), "correction", data)
    assert "overstressed" not in codes(submit(inspector, "correction", data).installation)


def test_a_correction_leaves_the_earlier_version_in_the_journal(inspector, workspace):
    row = record(inspector, "T", embedment="7")
    assert correct(inspector, "T", embedment="8").state == "pass"
    with workspace.read() as session:
        entries = session.exec(select(Entry).where(Entry.subject == row.id).order_by(Entry.seq)).all()
    history = [(entry.kind, entry.data["values"]["embedment"], entry.outcome["verdict"]) for entry in entries]
    assert history == [("observation", "7 in", "review"), ("correction", "8 in", "pass")]


def test_a_correction_can_clear_a_value(inspector):
    record(inspector, "T")
    assert codes(correct(inspector, "T", lot="")) == {"missing"}


def test_an_assumed_reading_goes_to_the_engineer(inspector):
    data = {"tag": "T", "detail": "A1", "values": READING, "basis": {"base_temperature": "assumed"}}
    assert codes(submit(inspector, "observation", data).installation) == {"engineer-check"}


def test_the_group_takes_its_worst_anchor(inspector):
    for anchor, depth in enumerate(("8", "8", "7 1/2", "8"), 1):
        row = record(inspector, "T", anchor=anchor, embedment=depth)
    assert row.outcome["capacity"]["tension_kn"] == pytest.approx(82.897, rel=0.005)


def test_only_an_inspector_can_witness_or_claim_continuous_inspection(access):
    with pytest.raises(Forbidden):
        record(access("contractor"), "T", witnessed=True)
    assert "inspection" not in record(access("contractor"), "T", inspection="continuous").readings[""]


def test_witnessing_needs_every_item_measured_or_confirmed(access):
    data = {"tag": "T", "detail": "A1", "values": READING | WITNESSED, "basis": {"expiry": "carried"}}
    with pytest.raises(InputError, match="Expiry"):
        submit(access("inspector"), "observation", data)


def test_each_installers_first_installation_must_be_witnessed(inspector):
    assert codes(record(inspector, "A", installer="Crew 2")) == {"inspection-required"}
    assert codes(record(inspector, "B", installer="crew 2", injected_at="2026-03-02 09:01")) == set()


def test_work_that_syncs_late_can_become_the_first(access, workspace):
    contractor = access("contractor")
    record(contractor, "LATER")
    assert codes(record(contractor, "EARLIER", injected_at="2026-03-02 08:58")) == {"inspection-required"}
    assert codes(stored(workspace, "LATER")) == set()


def test_the_first_after_a_change_of_product_must_be_witnessed(inspector):
    submit(inspector, "detail", {"rows": [DETAIL | {"detail": "H", "product": "HIT-HY 150 MAX-SD", "tension": "1000"}]})
    assert "inspection-required" in codes(record(inspector, "OTHER", "H"))
    assert "inspection-required" in codes(record(inspector, "BACK", injected_at="2026-03-02 09:01"))
    assert codes(record(inspector, "NEXT", injected_at="2026-03-02 09:02")) == set()


def test_a_certificate_on_record_answers_for_its_holder(inspector, workspace):
    overhead = DETAIL | {"detail": "UP", "orientation": "up", "sustained_tension": "1000"}
    submit(inspector, "detail", {"rows": [overhead]})
    values = {"piston_plug": "yes", "inspection": "continuous", "supported_until_cure": "yes"}
    assert codes(record(inspector, "T", "UP", **values)) == {"missing"}
    person = {"name": "CREW 1", "certificate": "AAI 1"}
    submit(inspector, "person", {"values": person | {"certified_until": "2026-03-02"}})
    assert codes(stored(workspace, "T")) == set()
    submit(inspector, "person", {"values": person | {"certified_until": "2026-03-01"}})
    assert codes(stored(workspace, "T")) == {"installer-uncertified"}


def test_a_time_in_the_future_never_gives_a_load_time(inspector):
    row = record(inspector, "T", injected_at=minutes_ago(-60), set_at=minutes_ago(-62))
    assert (codes(row), row.load_after) == ({"time-order"}, None)


def tags_under(access, typed):
    return [
        label["tag"] for label in label_view(access.workspace, access.actor, typed, "en")["labels"] if "tag" in label
    ]


def test_a_blank_label_is_bound_once(inspector):
    [code] = submit(inspector, "labels", {"count": 1}).outcome["codes"]
    assert tags_under(inspector, code) == []
    submit(inspector, "installation", {"tag": "T", "detail": "A1", "code": code})
    assert tags_under(inspector, f"https://old.example/i/{code.lower()}") == ["T"]
    with pytest.raises(Conflict):
        submit(inspector, "installation", {"tag": "U", "detail": "A1", "code": code})


def test_a_second_label_leads_to_the_same_installation(inspector):
    [code] = submit(inspector, "labels", {"count": 1}).outcome["codes"]
    submit(inspector, "installation", {"tag": "FIRST", "detail": "A1", "code": code})
    assert tags_under(inspector, code) == ["FIRST"]


def test_a_label_of_another_project_is_not_found(inspector, workspace):
    outsider = type(inspector.actor)("outsider", "Outsider")
    with pytest.raises(NotFound):
        label_view(workspace, outsider, stored(workspace, "FIRST").id, "en")
