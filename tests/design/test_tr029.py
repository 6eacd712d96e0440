from math import pi, sqrt

import pytest

from fieldqa.design.worksheet import Worksheet
from tests.design.bars import ETA_ROD, design, printed, problems

MISPRINTS = {("M16", "HCR", "41.9"), ("M20", "HCR", "71.2")}
# ETA-07/0260 for an M16 rod at 125 mm in cracked C20/25, as characteristic values in newtons.
BOND, CONE = 20_900 * 2.1, 7.2 * 5 * 125**1.5


def modes(**changes):
    return design(ETA_ROD, changes).capacity.modes


def over_printed(row):
    anchors = 2 if row["spacing"] else 1
    changes = {name: row[name] for name in ("element", "size", "steel", "embedment", "thickness", "cracked")}
    changes |= {"edge_front": row["edge"], "spacing_x": row["spacing"], "anchors_x": anchors, "shear_toward": "front"}
    return getattr(design(ETA_ROD, changes).capacity, row["load"]) / 1000 / anchors / float(row["kn_per_anchor"])


def is_cracked_bar_at_an_edge(row):
    return (row["element"], row["cracked"], row["load"]) == ("rebar", "yes", "tension") and bool(row["edge"])


def test_the_precalculated_values_are_met_within_two_percent():
    rows = [row for row in printed("eta-07-0260.csv") if not is_cracked_bar_at_an_edge(row)]
    missed = {(r["size"], r["steel"], r["kn_per_anchor"]) for r in rows if abs(over_printed(r) - 1) > 0.02}
    assert (len(rows), missed) == (691, MISPRINTS)


def test_a_bar_at_an_edge_in_cracked_concrete_is_never_much_above_its_precalculated_value():
    ratios = [over_printed(row) for row in printed("eta-07-0260.csv") if is_cracked_bar_at_an_edge(row)]
    assert len(ratios) == 18
    assert min(ratios) > 0.85 and max(ratios) < 1.03


@pytest.mark.parametrize(("name", "kilonewtons"), [("I", 20.9), ("II", 18.0), ("III", 10.5), ("", 20.9)])
def test_bond_follows_the_temperature_range(name, kilonewtons):
    assert modes(temperature_range=name)["bond"] == pytest.approx(kilonewtons * 1000)


@pytest.mark.parametrize(
    ("strength", "f_B", "f_Bp"),
    [("C25/30", 1.1, 1.02), ("C30/37", 1.22, 1.04), ("C40/50", 1.41, 1.07), ("C50/60", 1.55, 1.09)],
)
def test_stronger_concrete_gives_the_printed_factors(strength, f_B, f_Bp):
    found = modes(concrete_strength=strength)
    assert found["breakout_tension"] / (CONE / 2.1) == pytest.approx(f_B, abs=0.005)
    assert found["bond"] / 20_900 == pytest.approx(f_Bp, abs=0.005)


@pytest.mark.parametrize(("given", "taken"), [("4000 psi", "C25/30"), ("29.9 MPa", "C25/30"), ("54 MPa", "C50/60")])
def test_a_cylinder_strength_takes_the_class_at_or_below_it(given, taken):
    assert modes(concrete_strength=given) == modes(concrete_strength=taken)


def test_dense_reinforcement_lowers_every_concrete_mode_of_a_shallow_anchor():
    plain, dense = modes(embedment=80), modes(embedment=80, dense_reinforcement="yes")
    for mode in ("bond", "breakout_tension", "splitting", "pryout"):
        assert dense[mode] == pytest.approx(0.9 * plain[mode])
    assert modes(dense_reinforcement="yes") == modes()


def test_an_eccentric_pair_in_a_corner_matches_a_separate_calculation():
    found = modes(anchors_x=2, spacing_x=150, edge_left=100, edge_front=120, eccentricity_x=30, shear_toward="front")

    def group(reach):
        area = (100 + 150 + reach) * (120 + reach) / (4 * reach**2)
        return area * (0.7 + 0.3 * 100 / reach)

    # τ_ucr is 15 MPa, so 3·h_ef sets the bond's critical spacing. h/h_ef = 1.6 gives c_cr,sp = 215.
    tau = BOND / (pi * 16 * 125)
    psi_0 = sqrt(2) - (sqrt(2) - 1) * (16 * tau / (2.3 * sqrt(125 * 25))) ** 1.5
    psi_g = psi_0 - sqrt(150 / 375) * (psi_0 - 1)
    edge = 1.7 * 16 ** (0.1 * sqrt(125 / 120)) * 125 ** (0.1 * (16 / 120) ** 0.2) * 5 * 120**1.5 / 1.5
    assert found == pytest.approx(
        {
            "steel_tension": 84_000 / (0.5 + 30 / 150),
            "bond": BOND * group(187.5) * psi_g / (1 + 30 / 187.5) / 2.1,
            "breakout_tension": CONE * group(187.5) / (1 + 30 / 187.5) / 2.1,
            "splitting": CONE * group(215) / (1 + 30 / 215) / 2.1,
            "steel_shear": 2 * 50_400,
            "pryout": 2 * BOND * group(187.5) / (1 + 30 / 187.5) / 1.5,
            "breakout_shear": edge * (100 + 150 + 180) / 360 * (0.7 + 0.3 * 100 / 180),
        }
    )


def test_shear_along_an_edge_is_two_and_a_half_times_as_strong_and_no_direction_takes_the_worst():
    toward = modes(edge_front=100, shear_toward="front")["breakout_shear"]
    assert modes(edge_front=100, shear_toward="left")["breakout_shear"] == pytest.approx(2.5 * toward)
    assert modes(edge_front=100)["breakout_shear"] == toward
    assert "breakout_shear" not in modes(edge_front=100, shear_toward="back")


def test_tension_and_shear_interact():
    result = design(ETA_ROD, {"tension": 0.7 * 20.9, "shear": 0.7 * 50.4})
    assert result.capacity.utilization == pytest.approx(1.4 / 1.2)
    assert problems(result) == ["overstressed"]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"drilling": "core"}, "not-approved"),
        ({"drilling": "hollow-bit"}, "not-approved"),
        ({"hole": "water-filled"}, "not-approved"),
        ({"seismic": "yes"}, "not-approved"),
        ({"concrete_type": "lightweight"}, "not-approved"),
        ({"temperature_range": "A"}, "not-approved"),
        ({"size": "5/8"}, "not-approved"),
        ({"steel": "A193 B7"}, "not-approved"),
        ({"coating": "zinc-plated", "exposure": "exterior"}, "not-approved"),
        ({"method": "development-aci"}, "not-approved"),
        ({"concrete_strength": "2900 psi"}, "concrete-strength"),
        ({"concrete_strength": "1 MPa"}, "concrete-strength"),
        ({"concrete_strength": "C55/67"}, "concrete-strength"),
        ({"embedment": 63}, "embedment-range"),
        ({"embedment": 321, "thickness": 400}, "embedment-range"),
        ({"element": "insert", "size": "M12", "embedment": 130}, "embedment-range"),
        ({"thickness": 160}, "thickness"),
        ({"size": "M8", "embedment": 48, "thickness": 99}, "thickness"),
        ({"edge_back": 79}, "edge-distance"),
        ({"anchors_y": 2, "spacing_y": 79}, "spacing"),
        ({"eccentricity_x": 10}, "no-data"),
    ],
)
def test_outside_the_approval_there_is_no_capacity(changes, code):
    result = design(ETA_ROD, changes)
    assert (result.capacity, problems(result)) == (None, [code])


@pytest.mark.parametrize("changes", [{"standoff": "grout"}, {"standoff": "open"}, {"coating": "epoxy"}])
def test_what_is_not_computed_goes_to_the_engineer(changes):
    assert problems(design(ETA_ROD, changes)) == ["engineer-check"]


def test_the_worksheet_holds_the_strengths_that_give_the_verdict():
    sheet = Worksheet()
    found = design(ETA_ROD, {"anchors_x": 2, "spacing_x": 100, "edge_front": 90}, sheet=sheet).capacity.modes
    written = {step.symbol: step.value for section in sheet.sections for step in section.steps}
    symbols = ("N_Rd,s,g", "N_Rd,c", "N_Rd,p", "N_Rd,sp", "V_Rd,s,g", "V_Rd,cp", "V_Rd,c")
    assert [written[symbol] for symbol in symbols] == list(found.values())


def test_shear_along_an_edge_takes_two_and_a_half_times_the_head_on_strength_in_a_corner_too():
    corner = {"edge_left": 100, "edge_back": 90}
    head_on = modes(**corner, shear_toward="left")["breakout_shear"]
    assert modes(**corner, shear_toward="front")["breakout_shear"] == pytest.approx(2.5 * head_on)
