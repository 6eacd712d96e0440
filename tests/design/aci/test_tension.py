"""Expected values are worked by hand from the reports' tables, for a 1/2 in B7 rod 6 in deep at 2,500 psi."""

from math import pi, sqrt

import pytest

from fieldqa.design.worksheet import Worksheet
from tests.design.anchors import ESR_2322, ESR_3013, EXAMPLE, REPORTS, close, design, pounds

SURFACE = pi * 0.5 * 6
PAIR = {"anchors_x": 2, "spacing_x": 6}


def test_a_lone_anchor_takes_the_tabulated_values():
    found = pounds()
    assert found["steel_tension"] == close(0.75 * 17_735)
    assert found["breakout_tension"] == close(0.65 * 17 * 50 * 6**1.5)
    assert found["bond"] == close(0.65 * 1270 * SURFACE)
    assert found["sustained"] == close(0.55 * 0.65 * 1270 * SURFACE)


def test_a_metric_rod_takes_psi_for_bond_and_kilonewtons_for_steel():
    rod = {"size": "M16", "steel": "8.8", "embedment": "150 mm"}
    assert pounds(**rod)["bond"] == close(0.65 * 1260 * pi * 16 * 150 / 25.4**2)
    assert design(**rod).capacity.modes["steel_tension"] == close(0.65 * 125_500)


@pytest.mark.parametrize(
    ("report", "size", "embedment", "weaker"),
    [("ESR-3814", "3/8", "4-3/8", 9_690), ("ESR-3814", "3/4", "8-1/8", 29_145), ("ESR-2322", "1/2", "5", 16_195)],
)
def test_an_insert_takes_the_lesser_of_bolt_and_insert_as_brittle_steel(report, size, embedment, weaker):
    found = pounds(**REPORTS[report], element="insert", size=size, embedment=embedment)
    assert found["steel_tension"] == close(0.65 * weaker)


def test_steel_and_sustained_load_are_judged_on_the_most_loaded_anchor():
    found = pounds(anchors_x=3, spacing_x=6, anchors_y=2, spacing_y=8, eccentricity_x=-1, eccentricity_y=2)
    share = 1 / 6 + 1 * 6 / (4 * 36) + 2 * 4 / (6 * 16)
    assert found["steel_tension"] == close(0.75 * 17_735 / share)
    assert found["sustained"] == close(0.55 * 0.65 * 1270 * SURFACE / share)


def test_eccentricity_lowers_breakout_and_bond_but_not_pryout():
    centred, eccentric = pounds(**PAIR), pounds(**PAIR, eccentricity_x=2)
    assert eccentric["breakout_tension"] == close(centred["breakout_tension"] / (1 + 2 / 9))
    assert eccentric["bond"] == close(centred["bond"] / (1 + 2 / (5 * sqrt(2300 / 1100))))
    assert eccentric["pryout"] == close(centred["pryout"])


def test_three_near_edges_reduce_the_embedment_everywhere_but_in_the_splitting_factor():
    found = pounds(**ESR_3013, cracked="no", thickness=7.5, edge_left=3, edge_right=6, edge_front=4)
    # h'_ef = 6 / 1.5 = 4, and c_ac = 2.5 h_ef.
    projection = (3 + 6) * (4 + 6) / 12**2 * (0.7 + 0.3 * 3 / 6)
    assert found["breakout_tension"] == close(0.65 * projection * (9 / 15) * 24 * 50 * 4**1.5)


def test_wide_spacing_in_a_narrow_member_never_deepens_the_anchor():
    found = pounds(anchors_x=2, spacing_x=30, edge_left=3, edge_front=3, edge_back=3)
    assert found["breakout_tension"] == close(0.65 * (3 + 18 + 9) * 6 / 18**2 * 0.8 * 17 * 50 * 6**1.5)


@pytest.mark.parametrize(
    ("report", "columns", "c_ac"),
    [
        ("ESR-3814", {"embedment": 10, "thickness": 20}, 10 * (2300 / 1160) ** 0.4 * 1.7),
        ("ESR-3814", {"embedment": 3}, 3 * (24 * sqrt(3 * 2500) / (pi * 0.5) / 1160) ** 0.4 * (3.1 - 0.7 * 2.4)),
        ("ESR-2322", {"thickness": 7.25}, 3 * 36 / 16 + 1.63 * 6),
        ("ESR-2322", {"thickness": 12}, 15),
        ("ESR-2322", {"thickness": 20}, 36 / 24 + 1.33 * 6),
        ("ESR-2322", {"thickness": 20, "embedment": 4}, 6),
        ("ESR-3013", {"thickness": 7.5}, 15),
        ("ESR-3013", {"thickness": 9.9}, 12),
        ("ESR-3013", {"thickness": 30}, 9),
    ],
)
def test_each_report_has_its_own_critical_edge_distance(report, columns, c_ac):
    sheet = Worksheet()
    design(sheet, **REPORTS[report], **columns, cracked="no", edge_left=3)
    assert [step.value for _, steps in sheet.sections for step in steps if step.symbol == "c_ac"] == [close(c_ac)]


def test_concrete_strength_counts_up_to_8000_psi():
    assert pounds(concrete_strength=8500)["bond"] == close(0.65 * 1270 * 3.2**0.15 * SURFACE)
    assert pounds(concrete_strength=8500)["breakout_tension"] == close(0.65 * 17 * sqrt(8000) * 6**1.5)


@pytest.mark.parametrize(("strength", "factor"), [(4500, 1), ("4.5 ksi", 1), (4501, 1.06), (6500, 1.06), (6501, 1.1)])
def test_the_older_reports_raise_bond_in_steps(strength, factor):
    assert pounds(**ESR_3013, concrete_strength=strength)["bond"] == close(0.65 * 763 * factor * SURFACE)


def test_a_wet_hole_takes_its_own_factors():
    assert pounds(hole="water-filled")["bond"] == close(0.45 * 940 * SURFACE)
    assert pounds(**ESR_2322, hole="submerged", cracked="no")["bond"] == close(0.45 * 0.94 * 2235 * SURFACE)


@pytest.mark.parametrize(
    ("columns", "tau"),
    [({**ESR_2322, "temperature_range": "B"}, 1.4 * 430), (ESR_2322, 1075), ({"temperature_range": "B"}, 870)],
)
def test_short_term_loads_raise_bond_only_in_range_b_of_esr_2322(columns, tau):
    assert pounds(**columns, short_term_only="yes")["bond"] == close(0.65 * tau * SURFACE)


def test_anchors_too_far_apart_to_act_as_a_group_are_as_strong_as_each_alone():
    assert pounds(**ESR_3013, anchors_x=2, spacing_x=40)["bond"] == close(2 * 0.65 * 763 * SURFACE)


@pytest.mark.parametrize("seismic", ["no", "yes"])
def test_the_older_reports_have_their_own_sustained_checks_without_a_seismic_factor(seismic):
    pair = {**PAIR, "seismic": seismic}
    assert pounds(**ESR_3013, **pair)["sustained"] == close(2 * 0.75 * 0.65 * 763 * SURFACE)
    assert pounds(**ESR_2322, **pair, orientation="up")["sustained"] == close(0.75 * pounds(**ESR_2322, **PAIR)["bond"])
    assert "sustained" not in pounds(**ESR_2322, **pair, orientation="horizontal")


@pytest.mark.parametrize(
    ("report", "steel", "concrete_shear", "alpha_n", "alpha_v"),
    [("ESR-3814", 1, 1, 0.93, 1), ("ESR-3013", 1, 0.75, 1, 0.7), ("ESR-2322", 0.75, 0.75, 0.65, 0.7)],
)
def test_each_edition_reduces_its_own_modes_for_earthquake_load(report, steel, concrete_shear, alpha_n, alpha_v):
    columns = {**REPORTS[report], "edge_front": 20, "temperature_range": "B"}  # so that bond decides pryout
    static, seismic = pounds(**columns), pounds(**columns, seismic="yes")
    assert {mode: seismic[mode] / static[mode] for mode in static if mode != "sustained"} == close(
        {
            "steel_tension": steel,
            "breakout_tension": 0.75,
            "bond": 0.75 * alpha_n,
            "steel_shear": steel * alpha_v,
            "breakout_shear": concrete_shear,
            "pryout": concrete_shear * alpha_n,
        }
    )


def test_supplementary_reinforcement_raises_breakout_and_nothing_else():
    plain = pounds(**EXAMPLE)
    raised = {"breakout_tension": 0.75 / 0.65, "breakout_shear": 0.75 / 0.70}
    expected = {mode: strength * raised.get(mode, 1) for mode, strength in plain.items()}
    assert pounds(**EXAMPLE, supplementary_reinforcement="yes") == close(expected)


@pytest.mark.parametrize(("report", "gain"), [("ESR-3814", 26.875 / 7.6675), ("ESR-2322", 1), ("ESR-3013", 1)])
def test_splitting_reinforcement_helps_bond_only_under_esr_3814(report, gain):
    columns = EXAMPLE | REPORTS[report]
    found = pounds(**columns, splitting_reinforcement="yes")
    assert found["breakout_tension"] == close(0.65 * 496 / 729 * (0.7 + 0.3 * 2.5 / 13.5) * 40_983)
    assert found["bond"] == close(gain * pounds(**columns)["bond"])
