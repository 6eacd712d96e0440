"""A product that exists only as a file goes through the design core and the checks."""

import math
from datetime import UTC

import pytest

from fieldqa.catalog.catalog import Catalog
from fieldqa.checks.detail import check_detail
from fieldqa.checks.installation import check_installation
from fieldqa.model.detail import Detail
from fieldqa.model.parse import Context, parse_row
from fieldqa.model.reading import Reading
from tests.catalog.products import invented

CATALOG = Catalog([invented()])
CONTEXT = Context("us", UTC)
KN_PER_POUND = 0.00444822
DETAIL = {
    "detail": "X1",
    "product": "example bond 100",
    "element": "rod",
    "size": "5/8",
    "steel": "B7",
    "embedment": "6",
    "concrete_strength": "4000",
    "thickness": "12",
    "tension": "3000",
}
READING = {
    "tag": "X-001",
    "detail": "X1",
    "installer": "Crew 1",
    "injected_at": "2026-03-02 09:00",
    "set_at": "2026-03-02 09:05",
    "base_temperature": "60",
    "drilling": "hammer",
    "hole": "dry",
    "embedment": "6",
    "cleaning": "air",
    "lot": "1",
    "expiry": "06/2027",
}


def design(**changes):
    return check_detail([parse_row(Detail, DETAIL | changes, CONTEXT)], CATALOG)


def install(**changes):
    return check_installation(design(), [parse_row(Reading, READING | changes, CONTEXT)], CATALOG, zone=UTC)


def codes(result):
    return {finding.code for finding in result.findings}


def test_its_strengths_come_from_its_own_tables():
    result = design()
    bond = 0.65 * 650 * math.pi * 0.625 * 6
    pounds = {"bond": bond, "sustained": 0.5 * bond, "steel_tension": 0.75 * 28250}
    modes = result.capacity.to_json()["modes_kn"]
    assert result.verdict == "pass"
    assert {mode: modes[mode] / KN_PER_POUND for mode in pounds} == pytest.approx(pounds, rel=1e-3)


def test_its_own_cap_on_concrete_strength_holds():
    breakout = design(concrete_strength="7000").capacity.to_json()["modes_kn"]["breakout_tension"]
    assert breakout / KN_PER_POUND == pytest.approx(0.65 * 17 * math.sqrt(6000) * 6**1.5, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"size": "3/4"}, "no-data"),
        ({"size": "3/4", "hole": "saturated"}, "not-approved"),
        ({"size": "1"}, "not-approved"),
        ({"drilling": "hollow-bit"}, "not-approved"),
        ({"method": "development-aci", "element": "rebar", "size": "#5"}, "not-approved"),
        ({"embedment": "10.5"}, "embedment-range"),
        ({"edge_left": "3.5"}, "edge-distance"),
        ({"thickness": "7.3"}, "thickness"),
        ({"concrete_strength": "2500"}, "concrete-strength"),
    ],
)
def test_outside_its_tables_there_is_no_capacity(changes, code):
    result = design(**changes)
    assert code in codes(result)
    assert result.capacity is None


def test_its_assumed_value_is_reported():
    assert any("that of 5/8" in str(finding.message) for finding in design(size="1/2", seismic="yes").findings)


def test_its_cure_table_times_an_installation():
    result = install()
    assert (result.verdict, result.working_minutes, result.cure_minutes) == ("pass", 14, 20 * 60)


def test_a_wet_hole_takes_its_own_cure_factor_and_lowers_the_strength():
    result = install(hole="saturated", cleaning="flush-air")
    assert (result.verdict, result.cure_minutes) == ("review", 3 * 20 * 60)
    assert result.capacity.to_json()["tension_kn"] / KN_PER_POUND == pytest.approx(4211.7, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"base_temperature": "96"}, "base-temperature"),
        ({"adhesive_temperature": "45"}, "adhesive-temperature"),
        ({"set_at": "2026-03-02 09:15"}, "working-time"),
        ({"cleaning_cycles": "3"}, "cleaning"),
        ({"hole": "saturated"}, "cleaning"),
        ({"bit_diameter": "3/4"}, "bit-size"),
        ({"torque": "55"}, "over-torque"),
        ({"pack_opened": "2026-02-10"}, "pack-open-too-long"),
        ({"concrete_cast": "2026-02-05"}, "concrete-age"),
        ({"orientation": "horizontal", "piston_plug": "no"}, "piston-plug"),
    ],
)
def test_its_own_instructions_are_enforced(changes, code):
    assert code in codes(install(**changes))
