from math import pi

import pytest

from tests.design.anchors import ESR_2322, ESR_3013, close, design, faults

# A lone 1/2 in B7 rod 6 in deep in cracked 2,500 psi concrete, by ESR-3814.
BOND = 0.65 * 1270 * pi * 0.5 * 6
STEEL_SHEAR = 0.65 * 10_640


def utilization(**columns):
    return design(**columns).capacity.utilization


def test_there_is_no_utilization_without_loads():
    assert utilization() is None
    assert utilization(tension=0) == 0


@pytest.mark.parametrize(("tension", "shear", "expected"), [(0.9, 0.1, 0.9), (0.1, 0.8, 0.8), (0.7, 0.8, 1.25)])
def test_utilization_is_the_largest_of_each_ratio_and_their_interaction(tension, shear, expected):
    assert utilization(tension=tension * BOND, shear=shear * STEEL_SHEAR) == close(expected)


def test_a_load_equal_to_the_strength_is_carried_and_a_slight_excess_does_not_read_as_100_percent():
    assert faults(shear=STEEL_SHEAR) == []
    finding = design(shear=STEEL_SHEAR + 0.1).findings[0]
    assert finding.code == "overstressed"
    assert str(finding.message) == "The loads take 100.1 % of the design strength."


def test_sustained_tension_alone_is_still_tension():
    narrow = {"edge_left": 2, "edge_right": 2, "edge_front": 2}
    assert faults(**narrow, sustained_tension=0.5 * BOND) == ["overstressed"]


def test_the_sustained_ratio_interacts_with_shear_only_under_the_older_reports():
    def loads(tau, factor):
        lasting = 0.9 * factor * 0.65 * tau * pi * 0.5 * 6
        return {"tension": lasting, "sustained_tension": lasting, "shear": 0.4 * STEEL_SHEAR, "orientation": "up"}

    assert utilization(**loads(1270, 0.55)) == close(0.9)
    assert utilization(**ESR_2322, **loads(1075, 0.75)) == close(1.3 / 1.2)
    assert utilization(**ESR_3013, **loads(763, 0.75)) == pytest.approx(1.3 / 1.2, rel=1e-3)
