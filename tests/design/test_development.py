from math import sqrt

import pytest

from tests.design.bars import NO_6, design, printed, problems

FP = {"product": "HIT-FP 700 R"}
CSA = {"method": "development-csa", "size": "20M", "steel": "G30.18 Gr 400", "concrete_strength": "30 MPa"}
L_D = 3 / 40 * 60_000 / sqrt(4000) * 0.8 / 2.5 * 0.75
L_CSA = 1.15 * 0.8 * 400 / sqrt(30) * 298.6 / (2.5 * 19.5)


def inches(**changes):
    return design(NO_6, changes).capacity.required_embedment / 25.4


def test_the_printed_lengths_are_met_within_their_rounding():
    rows, missed = printed("development-lengths.csv"), []
    for row in rows:
        table, (length, unit) = row.pop("table"), row.pop("length").split()
        found = inches(**row) * (1 if unit == "in" else 25.4)
        # The guide rounds to the inch or, from rounder bar sizes, to 10 mm; the report to 0.1 in.
        allowed = {"in": 0.501, "mm": 6.5} if "guide" in table else {"in": 0.051, "mm": 1.4}
        if abs(found - float(length)) > allowed[unit]:
            missed.append((table, row["size"], length, found > float(length)))
    assert len(rows) == 188
    assert missed == [
        ("Fire guide Table 11", "20M", "490", True),  # a misprint of 590
        ("ESR-3814 Table 31", "#10", "45.0", True),  # worked with 1.25 in, not 1.27 in
        ("ESR-3814 Table 31", "#10", "35.6", True),
    ]


def test_the_column_starter_bar_of_esr_3814_figure_8_needs_25_inches():
    assert inches(size="#7") == pytest.approx(25, abs=0.15)


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({"edge_left": "1.75 in"}, 2.5 * 0.75 / 1.75),
        ({"anchors_y": 3, "spacing_y": "2.5 in", "edge_front": "4 in"}, 2.5 * 0.75 / 1.25),
        ({"anchors_x": 2, "spacing_x": "2.5 in", "ktr": "0.25 in"}, 2.5 * 0.75 / 1.5),
        ({"ktr": "2 in"}, 1),
        ({"spacing_x": "2.5 in"}, 1),
        ({"coating": "epoxy"}, 1.5),
        ({"coating": "galvanized"}, 1),
        ({"fy_factor": 1.25}, 1.25),
        ({"splice": "yes"}, 1.3),
        ({"concrete_strength": "8500 psi"}, sqrt(4000 / 8000)),
        (FP, sqrt(4000 / 2500)),
    ],
)
def test_each_column_changes_the_aci_length_by_its_factor(changes, factor):
    assert inches(**changes) == pytest.approx(L_D * factor)


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({"edge_right": 53}, 1),
        ({"anchors_x": 2, "spacing_x": 66}, 48.75 / 44),
        ({"anchors_x": 2, "spacing_x": 66, "ktr": 2}, 48.75 / 46),
        ({"coating": "epoxy"}, 1.5),
        (FP, sqrt(30 / 20)),
    ],
)
def test_each_column_changes_the_csa_length_by_its_factor(changes, factor):
    assert inches(**CSA, **changes) * 25.4 == pytest.approx(L_CSA * factor)


def test_the_minimum_comes_after_the_splice_factor():
    assert inches(size="#3", embedment="20 in", splice="yes") == pytest.approx(12)


def test_a_short_bar_fails_and_is_told_a_depth_that_passes():
    result = design(NO_6, {"embedment": "17 in"})
    assert problems(result) == ["short-embedment"]
    assert result.capacity.utilization == pytest.approx(L_D / 17)
    assert problems(design(NO_6, {"embedment": result.findings[0].limit})) == []


@pytest.mark.parametrize("embedment", ["21.6 in", "548.64 mm"])
def test_a_bar_of_exactly_its_length_passes(embedment):
    assert problems(design(NO_6, FP | {"embedment": embedment})) == []


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        (FP | {"seismic": "yes", "fy_factor": 1.25}, "not-approved"),
        (FP | {"drilling": "core"}, "not-approved"),
        (FP | {"hole": "water-filled"}, "not-approved"),
        (FP | {"hole": "submerged"}, "not-approved"),
        (FP | {"size": "Ø16", "steel": "BSt 500"}, "not-approved"),
        (FP | {"method": "anchor", "thickness": "50 in"}, "not-approved"),
        (FP | {"thickness": "41.9 in"}, "thickness"),
        ({"drilling": "hollow-bit", "hole": "water-filled"}, "not-approved"),
        ({"element": "rod", "size": "3/4"}, "not-approved"),
        ({"size": "D13", "steel": "SD420"}, "not-approved"),
        ({"steel": "BSt 500"}, "not-approved"),
        ({"concrete_type": "lightweight"}, "not-approved"),
        ({"concrete_strength": "2400 psi"}, "concrete-strength"),
        ({"concrete_strength": "8600 psi"}, "concrete-strength"),
        ({"edge_front": "1.68 in"}, "edge-distance"),
        ({"size": "#7", "edge_front": "2.1 in"}, "edge-distance"),
        ({"anchors_x": 2, "spacing_x": "2.18 in"}, "spacing"),
        ({"embedment": "15 in", "edge_front": "0.4 in", "ktr": "2 in"}, "edge-distance"),
    ],
)
def test_outside_the_approval_there_is_no_length(changes, code):
    result = design(NO_6, changes)
    assert (result.capacity, problems(result)) == (None, [code])


@pytest.mark.parametrize(
    "changes",
    [
        {"edge_front": "1-11/16 in"},
        {"anchors_x": 2, "spacing_x": "2-3/16 in"},
        {"embedment": "15 in", "concrete_strength": "8000 psi", "edge_front": "1.6 in"},
        {"embedment": "45 in", "thickness": "45.1 in"},
        {"seismic": "yes", "fy_factor": 1.25},
        {"drilling": "core"},
        {"hole": "submerged"},
        {"size": "Ø22", "steel": "BSt 500"},
        {"tension": "26.4 kip"},
        FP | {"drilling": "core-roughened", "hole": "saturated", "thickness": "42 in"},
    ],
)
def test_within_the_approval_nothing_is_found(changes):
    assert problems(design(NO_6, changes)) == []


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"embedment": "45.1 in"}, "engineer-check"),
        ({"seismic": "yes"}, "engineer-check"),
        ({"thickness": "12 in"}, "engineer-check"),
        ({"tension": "26.5 kip"}, "overstressed"),
    ],
)
def test_a_long_enough_bar_can_still_need_an_answer(changes, code):
    result = design(NO_6, changes)
    assert problems(result) == [code]
    assert result.capacity.required_embedment == pytest.approx(L_D * 25.4)
