import csv
from pathlib import Path

import pytest
from pytest import approx

from fieldqa.design.worksheet import Worksheet
from tests.design.anchors import ESR_3013, EXAMPLE, POUND, REPORTS, design, pounds

CASES = Path(__file__).parents[2] / "cases"


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize(
    ("report", "printed", "within"),
    [
        ("ESR-3814", {"steel_tension": 26_603, "breakout_tension": 6_887, "bond": 4_610}, 0.02),  # Figure 7
        ("ESR-2322", {"steel_tension": 26_606, "breakout_tension": 8_265, "bond": 4_637}, 0.02),  # Figure 4
        ("ESR-3013", {"steel_tension": 26_610, "breakout_tension": 8_372, "bond": 4_120}, 0.001),  # Figure 4
    ],
)
def test_each_report_s_design_example_is_met_within_its_own_rounding(report, printed, within):
    found = pounds(**EXAMPLE, **REPORTS[report])
    assert {mode: found[mode] for mode in printed} == approx(printed, rel=within)
    assert design(**EXAMPLE, **REPORTS[report]).capacity.tension_mode == "bond"


@pytest.mark.parametrize(
    ("report", "printed"),
    [
        ("ESR-3814", {"A_N": 496, "A_N0": 729, "c_ac": 26.9, "N_b": 40_983, "c_cr,Na": 7.67, "N_ba": 36_570}),
        ("ESR-2322", {"c_ac": 22.5, "A_Na": 143.0, "A_Na0": 154.2, "τ_max": 2_899, "ψ_g,Na": 1.06, "N_ba": 31_610}),
        ("ESR-3013", {"N_b": 40_983, "c_cr,Na": 5.85, "ψ_g0": 1.18, "ψ_g,Na": 1.075}),
    ],
)
def test_the_worksheet_passes_through_the_example_s_printed_steps(report, printed):
    sheet = Worksheet()
    design(sheet, **EXAMPLE, **REPORTS[report])
    steps = {step.symbol: step.value for section in sheet.sections for step in section.steps}
    assert {symbol: steps[symbol] for symbol in printed} == approx(printed, rel=0.003)


@pytest.mark.parametrize(
    ("size", "embedment", "allowable"),
    [
        ("3/8", "2-3/8", 1928),
        ("1/2", "2-3/4", 2403),
        ("5/8", "3-1/8", 2911),
        ("3/4", "3-1/2", 3450),
        ("7/8", "3-1/2", 3882),
        ("1", "4", 4743),
    ],
)
def test_allowable_loads_match_esr_3013_table_1b(size, embedment, allowable):
    capacity = design(**ESR_3013, size=size, embedment=embedment, cracked="no", asd_factor=1.48).capacity
    assert capacity.to_json()["allowable_tension_kn"] * 1000 / POUND == approx(allowable, rel=0.001)
    assert capacity.allowable_shear == approx(capacity.shear / 1.48)


@pytest.mark.parametrize("folder", ["groups-esr-3814", "groups-ac308"])
def test_groups_match_a_separate_calculation(folder):
    found = {row["detail"]: design(**row).capacity.to_json() for row in rows(CASES / folder / "schedule.csv")}
    expected = rows(CASES / folder / "expected.csv")
    assert len(expected) == 80
    for row in expected:
        assert found[row["id"]][row["field"].removeprefix("capacity.")] == approx(float(row["value"]), rel=0.001), row
