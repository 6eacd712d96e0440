import json
from datetime import UTC, datetime

import pytest

from fieldqa.checks.people import witness_items
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from tests.checks.rows import (
    BAR,
    FIRE_BAR,
    HYBRID,
    OLD_EPOXY,
    SINGLE,
    WET,
    YIELD_BAR,
    built,
    case,
    codes,
    design,
    judge,
    reading,
)

NEXT_DAY = "2026-03-03 08:00"
WATCHED = {"inspection": "continuous", "installer_certified": "yes", "piston_plug": "yes"}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, ""),
        ({"expiry": "03/2026", "injected_at": "2026-03-31 23:50", "set_at": ""}, ""),  # April already, in UTC
        ({"expiry": "03/2026", "injected_at": "2026-04-01 00:00", "set_at": ""}, "adhesive-expired"),
        ({"pack_opened": "2026-02-02"}, ""),
        ({"pack_opened": "2026-02-01"}, "pack-open-too-long"),
        ({"pack_opened": "2026-03-03"}, "time-order"),
        ({"concrete_cast": "2026-02-09"}, ""),
        ({"concrete_cast": "2026-02-10"}, "concrete-age"),
        ({"concrete_cast": "2026-03-03"}, "time-order"),
        ({"adhesive_temperature": "5 C"}, ""),
        ({"adhesive_temperature": "105"}, "adhesive-temperature"),
        ({"base_temperature": "5 C"}, ""),
        ({"base_temperature": "40.9"}, "missing"),
        ({"base_temperature": "104.1"}, "base-temperature"),
        ({"cure_temperature_min": "22"}, "base-temperature"),
        ({"set_at": "2026-03-02 09:25"}, ""),
        ({"set_at": "2026-03-02 09:26"}, "working-time"),
        ({"set_at": "2026-03-02 08:59"}, "time-order"),
        ({"loaded_at": "2026-03-02 15:32"}, ""),
        ({"loaded_at": "2026-03-02 15:31"}, "loaded-early"),
        ({"loaded_at": "2026-03-02 15:31", "temporary_load_ratio": "0.1"}, "loaded-early"),
        ({"loaded_at": "2026-03-01 15:31"}, "loaded-early time-order"),
        ({"cleaning": "flush-air"}, ""),
        ({"cleaning": "flush"}, "cleaning"),
        ({"cleaning": "hollow-bit"}, "cleaning"),
        ({"drilling": "hollow-bit", "cleaning": "hollow-bit", "cleaning_cycles": "0"}, ""),
        ({"drilling": "hollow-bit", "cleaning_cycles": "1"}, "cleaning"),
        ({"drilling": "core-roughened"}, "cleaning capacity-reduced"),
        (WET | {"cleaning": "air"}, "cleaning capacity-reduced"),
        (WET | {"piston_plug": ""}, "missing capacity-reduced"),
        (WET | {"piston_plug": "no"}, "piston-plug capacity-reduced"),
        ({"bit_diameter": "19.05 mm"}, ""),
        ({"bit_diameter": "20 mm"}, "bit-size"),
        ({"torque": "60", "loaded_at": NEXT_DAY}, ""),
        ({"torque": "60.1", "loaded_at": NEXT_DAY}, "over-torque"),
        ({"torque": "60"}, "missing"),
        ({"element_clean": "no"}, "procedure"),
        ({"initial_discard": "no"}, "procedure"),
        ({"supported_until_cure": "no"}, "procedure"),
        ({"abandoned_holes": "1"}, "missing"),
        ({"abandoned_holes": "1", "abandoned_filled": "no"}, "procedure"),
        ({"abandoned_holes": "1", "abandoned_filled": "yes"}, ""),
        ({"rebar_hit": "yes"}, "rebar-hit"),
        ({"angle": "5"}, ""),
        ({"angle": "-8"}, "differs-from-design"),
        ({"hole_depth": "8.5"}, ""),
        ({"hole_depth": "12"}, "engineer-check"),
        ({"hole_depth": "7"}, "engineer-check capacity-reduced differs-from-design"),
        ({"inspection": "none"}, ""),
    ],
)
def test_each_rule_gives_its_finding_and_no_other(changes, expected):
    assert codes(built(**changes)) == set(expected.split())


@pytest.mark.parametrize(
    "column",
    ["installer", "injected_at", "base_temperature", "drilling", "hole", "embedment", "cleaning", "lot", "expiry"],
)
def test_a_needed_blank_leaves_the_record_incomplete(column):
    assert built(**{column: ""}).verdict == "incomplete"


def test_every_finding_is_listed_worst_first_with_its_source():
    result = built(lot="", rebar_hit="yes", bit_diameter="1", expiry="01/2026")
    assert [each.severity for each in result.findings[:4]] == ["fail", "fail", "incomplete", "review"]
    assert all(each.source for each in result.findings)
    assert str(result.findings[0].message).startswith("The bit was 1 in (25.4 mm); this size takes 3/4 in")
    stored = json.loads(json.dumps(result.to_json()))
    assert [Finding.from_json(each) for each in stored["findings"]] == list(result.findings)


def test_broken_instructions_void_the_strength():
    assert built().capacity_valid
    assert not built(cleaning="none").capacity_valid


def test_the_pack_can_only_lengthen_the_cure():
    assert built(design(cure_override="24 h")).cure_minutes == 24 * 60
    assert built(design(cure_override="1 h")).cure_minutes == 390


def test_a_hole_not_known_to_be_dry_takes_the_longer_cure():
    assert built(hole="").cure_minutes == 780


def test_a_set_time_before_injection_does_not_shorten_the_cure():
    assert built(set_at="2026-03-01 09:00").load_after == datetime(2026, 3, 2, 22, 55, tzinfo=UTC)


def test_working_time_is_real_time_across_a_change_of_clocks():
    assert codes(built(injected_at="2026-03-08 01:55", set_at="2026-03-08 03:05")) == set()


def test_outside_the_temperature_range_there_are_no_times():
    result = built(base_temperature="110")
    assert (result.working_minutes, result.cure_minutes, result.load_after) == (None, None, None)


def test_a_doubtful_clock_never_reads_as_cured():
    result = judge(design(), reading(), extra=[Finding("time-order", Message("The clock was wrong."))])
    assert (result.verdict, result.load_after) == ("review", None)


def test_the_assembly_time_is_shown_where_there_is_one():
    assert built(design(**FIRE_BAR)).initial_cure_minutes == 24 * 60  # the fire guide's Figure 6
    assert built().initial_cure_minutes is None


@pytest.mark.parametrize(
    ("loaded_at", "ratio", "coldest", "verdict"),
    [  # the fire guide's Tables 5 and 6, at 60 to 68 °F and at 41 to 50 °F
        ("2026-03-04 09:01", "0.1", "", "fail"),
        ("2026-03-04 09:02", "0.53", "", "pass"),
        ("2026-03-04 09:02", "0.54", "", "fail"),
        ("2026-03-04 09:02", "0.53", "45", "fail"),
        ("2026-03-09 09:02", "0.75", "", "pass"),
        ("2026-03-09 09:02", "", "", "fail"),
    ],
)
def test_a_temporary_load_takes_the_last_factor_whose_time_has_passed(loaded_at, ratio, coldest, verdict):
    result = built(design(**FIRE_BAR), loaded_at=loaded_at, temporary_load_ratio=ratio, cure_temperature_min=coldest)
    assert result.verdict == verdict


@pytest.mark.parametrize(("spacing", "most"), [("6", 18), ("16", 30), ("", 30)])
def test_the_torque_is_reduced_near_an_edge(spacing, most):
    # ESR-3814, section 4.1.9: 0.3 or 0.5 of the 5/8 rod's 60 ft-lb.
    row = {"anchors_x": "2", "spacing_x": spacing} if spacing else {}
    detail = design(**SINGLE | {"edge_front": "2", "tension": "1000"} | row)
    assert codes(built(detail, torque=str(most), loaded_at=NEXT_DAY)) == set()
    assert codes(built(detail, torque=str(most + 1), loaded_at=NEXT_DAY)) == {"over-torque"}


def test_a_torque_on_a_bar_is_for_the_engineer():
    assert codes(built(design(**BAR), torque="20", loaded_at=NEXT_DAY)) == {"engineer-check"}


def test_a_bit_may_be_anywhere_in_a_tabulated_range():
    bits = {bit: codes(built(design(**YIELD_BAR), bit_diameter=bit)) for bit in ("16 mm", "25 mm")}
    assert bits == {"16 mm": set(), "25 mm": {"bit-size"}}


def test_the_smallest_hole_needs_no_piston_plug_overhead():
    overhead = SINGLE | {"orientation": "up", "sustained_tension": "0", "tension": "1000", "embedment": "4"}
    assert codes(built(design(**overhead | {"size": "3/8"}), piston_plug="no")) == set()
    assert codes(built(design(**overhead | {"size": "1/2"}), piston_plug="no")) == {"piston-plug"}


@pytest.mark.parametrize(
    ("product", "orientation", "sustained", "expected"),
    [
        ({}, "horizontal", "", "installer-uncertified inspection-required"),
        ({}, "up", "500", "installer-uncertified inspection-required"),
        ({}, "up", "0", ""),
        ({}, "down", "500", ""),
        (HYBRID, "up", "", "inspection-required"),
        (HYBRID, "horizontal", "500", ""),
        (OLD_EPOXY, "up", "500", ""),
    ],
)
def test_sustained_tension_brings_each_reports_duties(product, orientation, sustained, expected):
    detail = design(**SINGLE | product, orientation=orientation, sustained_tension=sustained)
    unwatched = built(detail, piston_plug="yes", inspection="periodic", installer_certified="no")
    assert codes(unwatched) == set(expected.split())
    assert built(detail, **WATCHED).verdict == "pass"
    assert built(detail, piston_plug="yes").verdict == ("incomplete" if expected else "pass")


def test_duties_follow_the_orientation_as_built():
    assert codes(built(orientation="up")) == {"differs-from-design", "missing"}


def test_the_inspector_verifies_only_the_spacings_and_edges_that_the_detail_has():
    assert {"spacing_x", "edge_front", "embedment", "cleaning"} <= set(witness_items(case()))
    assert {"spacing_x", "edge_front"}.isdisjoint(witness_items(case(**SINGLE)))


def test_a_temporary_load_with_no_time_cannot_pass():
    assert codes(built(design(**FIRE_BAR), temporary_load_ratio="0.9")) == {"missing"}


def test_an_installation_by_the_yield_table_says_that_it_has_no_development_length():
    findings = built(design(**YIELD_BAR)).findings
    assert any("not a development length" in finding.message.template for finding in findings)
