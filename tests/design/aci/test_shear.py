"""Expected values are worked by hand from the reports' tables, for a 1/2 in B7 rod 6 in deep at 2,500 psi."""

from math import pi, sqrt

import pytest

from tests.design.anchors import ESR_2322, ESR_3013, close, pounds


def basic(c_1):
    return 7 * 8**0.2 * sqrt(0.5) * 50 * c_1**1.5


def breakout(**columns):
    return pounds(**columns).get("breakout_shear")


def test_a_grout_pad_takes_a_fifth_off_steel_shear():
    assert pounds(anchors_x=2, spacing_x=6)["steel_shear"] == close(2 * 0.65 * 10_640)
    assert pounds(standoff="grout")["steel_shear"] == close(0.8 * 0.65 * 10_640)


def test_an_insert_s_bolt_is_brittle_in_shear():
    assert pounds(**ESR_2322, element="insert", embedment=5)["steel_shear"] == close(0.60 * 10_210)


@pytest.mark.parametrize(("toward", "factor"), [("front", 1), ("", 1), ("left", 2), ("right", 2)])
def test_an_edge_is_twice_as_strong_along_it_and_a_blank_direction_takes_the_worst(toward, factor):
    assert breakout(edge_front=4, shear_toward=toward) == close(0.7 * factor * basic(4))


def test_shear_away_from_the_only_edge_breaks_no_edge():
    assert breakout(edge_front=4, shear_toward="back") is None
    assert breakout() is None


def test_only_the_nearest_row_counts_and_a_corner_cuts_it():
    found = breakout(
        anchors_x=3, spacing_x=5, anchors_y=2, spacing_y=5, edge_front=4, edge_left=5, shear_toward="front"
    )
    assert found == close(0.7 * (5 + 10 + 6) * 6 / 72 * (0.7 + 0.3 * 5 / 6) * basic(4))


def test_a_side_edge_can_govern_and_takes_no_corner_factor():
    found = breakout(thickness=40, edge_front=20, edge_left=2.5, edge_back=3, shear_toward="front")
    assert found == close(0.7 * 2 * (3.75 + 3) * 3.75 / (4.5 * 2.5**2) * basic(2.5))


@pytest.mark.parametrize(
    ("columns", "factor"),
    [({"edge_reinforcement": "bar"}, 1.2), ({"edge_reinforcement": "bar-and-stirrups"}, 1.4), ({"cracked": "no"}, 1.4)],
)
def test_an_edge_is_stronger_uncracked_or_reinforced(columns, factor):
    assert breakout(edge_front=4, **columns) == close(0.7 * factor * basic(4))


def test_aci_318_05_lacks_the_thickness_factor():
    thin = 0.7 * 12 / 18 * basic(12)
    assert breakout(**ESR_2322, edge_front=12) == close(thin)
    assert breakout(**ESR_3013, edge_front=12) == close(thin * sqrt(18 / 12))


def test_only_aci_318_14_caps_the_basic_strength():
    rod = {"size": "1", "embedment": 8, "edge_front": 6}
    assert breakout(**rod) == close(0.7 * 9 * 50 * 6**1.5)
    assert breakout(**rod, **ESR_3013) == close(0.7 * 7 * 8**0.2 * 50 * 6**1.5)


def test_a_narrow_thin_member_limits_the_edge_distance():
    found = breakout(edge_front=30, edge_left=9, edge_right=6, shear_toward="front")
    assert found == close(0.7 * 15 * 12 / (4.5 * 64) * (0.7 + 0.3 * 6 / 12) * basic(8))  # c_1 = 12 / 1.5


@pytest.mark.parametrize(("embedment", "k_cp"), [(2.4, 1), (2.5, 2)])
def test_pryout_doubles_from_two_and_a_half_inches(embedment, k_cp):
    assert pounds(size="3/8", embedment=embedment)["pryout"] == close(0.7 * k_cp * 17 * 50 * embedment**1.5)


def test_pryout_takes_bond_where_that_is_weaker_and_not_the_hole_s_phi():
    assert pounds(hole="water-filled")["pryout"] == close(0.7 * 2 * 940 * pi * 0.5 * 6)
