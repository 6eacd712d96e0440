from math import pi

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fieldqa.catalog.load import load_product
from tests.catalog.products import text_of
from tests.design.bars import NO_6, design, problems

GUIDE = "50 mm: 725 F; 60 mm: 620 F; 70 mm: 513 F; 80 mm: 433 F; 90 mm: 380 F; 100 mm: 340 F; 160 mm: 220 F"
HOT = "20 mm: 1200 F; 40 mm: 950 F; 50 mm: 725 F; 100 mm: 340 F"
FP = NO_6 | {"product": "HIT-FP 700 R"}
L_D = 21.6 * 25.4


def in_fire(profile, cover, direction="along", base=FP, under=None):
    return design(base, {"fire_profile": profile, "fire_cover": cover, "fire_direction": direction}, under=under)


@pytest.fixture(scope="module")
def epoxy():
    """HIT-RE 500 V3 with an invented curve, as a user's own file would supply one."""
    text = text_of("ESR-3814")
    points = '{ temperature = "100 °F", bond = "1000 psi" }, { temperature = "500 °F", bond = "200 psi" }'
    return load_product(f'{text}\n[fire]\nsource = "Invented"\npoints = [{points}]\n')


@pytest.mark.parametrize("direction", ["along", "away"])
def test_the_ambient_length_governs_both_examples_of_the_guide(direction):
    assert in_fire(GUIDE, "2 in", direction).capacity.required_embedment == pytest.approx(L_D)


def test_segments_above_the_greatest_temperature_hold_nothing():
    # Those from 20, 30 and 40 mm are lost, and 548.64 mm takes 55 more.
    assert in_fire(HOT, 20, "away").capacity.required_embedment == pytest.approx(580)


@pytest.mark.parametrize(
    ("profile", "cover", "direction", "expected"),
    [
        (HOT, 45, "along", ["not-approved"]),
        (HOT, 50, "along", []),
        (HOT, 500, "along", []),
        ("100 mm: 340 F; 50 mm: 725 F; 40 mm: 950 F", 49, "along", ["not-approved"]),
        ("40 mm: 700 F; 60 mm: 950 F", 45, "along", ["not-approved"]),
        ("50 mm: 937 F", 50, "along", []),
        ("50 mm: 938 F", 50, "along", ["not-approved"]),
        ("0 mm: 700 F; 300 mm: 700 F; 310 mm: 938 F", 0, "away", ["not-approved"]),
        (HOT, 19, "along", ["no-data"]),
        (HOT, 19, "away", ["no-data"]),
    ],
)
def test_the_profile_is_read_on_the_hot_side_and_never_before_its_start(profile, cover, direction, expected):
    result = in_fire(profile, cover, direction)
    assert (problems(result), result.capacity is None) == (expected, bool(expected))


def test_a_product_without_a_curve_has_no_data():
    result = in_fire(GUIDE, "2 in", base=NO_6)
    assert (result.capacity, problems(result)) == (None, ["no-data"])


def test_a_weakened_bond_lengthens_the_bar_until_it_holds_the_yield_force(epoxy):
    result = in_fire("50 mm: 400 F", 50, base=NO_6, under=epoxy)
    assert result.capacity.required_embedment / 25.4 == pytest.approx(26_400 / (pi * 0.75 * 400))


@given(
    st.dictionaries(st.integers(1, 400), st.integers(60, 700), max_size=6),
    st.integers(60, 700),
    st.integers(0, 120),
)
def test_a_varying_fire_matches_a_sum_made_one_segment_at_a_time(epoxy, inner, at_face, cover):
    profile = {0: at_face, **inner, 401: 90}
    l_d = 3 / 40 * 60_000 / 4000**0.5 * 0.8 / 2.5 * 0.75
    tau_equiv = 26_400 / (pi * 0.75 * l_d)
    stresses = []
    while sum(stresses) * pi * 0.75 * 10 / 25.4 < 26_400:
        depth = min(401, cover + 10 * len(stresses))
        theta = max(profile[max(d for d in profile if d <= depth)], profile[min(d for d in profile if d >= depth)])
        stresses.append(0 if theta > 500 else min(tau_equiv, 1000 - 2 * max(0, theta - 100)))
    text = "; ".join(f"{depth} mm: {theta} F" for depth, theta in profile.items())
    expected = 10 * len(stresses) if min(stresses) < tau_equiv else l_d * 25.4
    assert in_fire(text, cover, "away", NO_6, epoxy).capacity.required_embedment == pytest.approx(expected)
