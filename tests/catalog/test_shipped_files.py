"""Each ICC-ES file against itself. A misread cell breaks one of these relations."""

import math
from itertools import pairwise

import pytest

from fieldqa.catalog.layout import product_tables
from fieldqa.catalog.load import shipped_catalog
from fieldqa.catalog.size import Bond, SteelStrength
from fieldqa.model.quantity import Quantity
from tests.catalog.products import shipped

REPORTS = ["ESR-3814", "ESR-2322", "ESR-3013"]
HOLES = ["dry", "saturated", "water-filled", "submerged"]
each_report = pytest.mark.parametrize("approval", REPORTS)


def anchors(approval):
    return [size for size in shipped(approval).sizes if size.limits]


def strengths(approval):
    steels = ((size, steel) for size in anchors(approval) for steel in size.steels)
    return [(size, steel, steel.strength) for size, steel in steels if isinstance(steel.strength, SteelStrength)]


def bonds(size):
    found = {
        (drilling, hole, name, cracked): size.bond(drilling, hole, name, cracked=cracked, seismic=False)
        for drilling in ("hammer", "core", "core-roughened")
        for hole in HOLES
        for name in "ABC"
        for cracked in (True, False)
    }
    return {case: bond for case, bond in found.items() if isinstance(bond, Bond)}


def both_scales(rows, table):
    pairs = ((row.value(i), row.twin.value(i)) for row in rows if row and row.twin for i in range(len(table.sizes)))
    return [(one, two) for one, two in pairs if one and two]


@pytest.mark.parametrize(("approval", "megapascals"), [("ESR-3814", 0.16), ("ESR-2322", 0.26), ("ESR-3013", 0.1)])
def test_bond_in_psi_agrees_with_bond_in_megapascals(approval, megapascals):
    tables = [table for family in shipped(approval).family for table in family.bond]
    pairs = [pair for t in tables for pair in both_scales([*t.cracked.values(), *t.uncracked.values()], t)]
    assert len(pairs) > 150
    assert [(a, b) for a, b in pairs if a.unit != "psi" or abs(a.si - b.si) > megapascals] == []


@each_report
def test_steel_in_pounds_agrees_with_steel_in_kilonewtons(approval):
    tables = [table for family in shipped(approval).family for table in family.steel]
    pairs = [pair for t in tables for pair in both_scales([t.tension, t.shear, t.insert_tension], t)]
    assert len(pairs) > 100
    assert [(a, b) for a, b in pairs if abs(a.si - b.si) > max(260, 0.007 * a.si)] == []


@each_report
def test_steel_tension_is_area_times_tensile_strength(approval):
    for size, steel, strength in strengths(approval):
        # ACI 318 counts f_uta only up to 1.9 f_y, but the reports apply that to one grade alone.
        stress = 1.9 * steel.f_y.si if steel.grade == "A193 8(M)" else steel.f_uta.si
        ratio = strength.tension.si / (size.area.si * stress)
        # ESR-2322 Table 15 works from lower strengths than its Table 5 specifies.
        lowest = 0.77 if (approval, size.family.name) == ("ESR-2322", "Fractional insert") else 0.988
        assert lowest < ratio < 1.012, (size.name, steel.grade)


@each_report
def test_steel_shear_is_six_tenths_of_tension_or_half_in_the_smallest_rods(approval):
    for size, steel, strength in strengths(approval):
        shares = (0.5, 0.6) if size.element == "rod" and size.diameter.si <= 10 else (0.6,)
        share = strength.shear.si / strength.tension.si
        assert any(share == pytest.approx(each, abs=0.015) for each in shares), (size.name, steel.grade)


@each_report
def test_areas_and_limits_follow_from_the_diameter(approval):
    for size in anchors(approval):
        d, limits = size.diameter.si, size.limits
        assert (limits.spacing_min.si, limits.edge_min.si) == pytest.approx((5 * d, 5 * d), rel=0.016), size.name
        assert 1.05 < size.bits(limits.embedment_min)[0].least.si / d < 1.51, size.name
        if size.element != "insert":
            low, high = (0.69, 0.81) if size.element == "rod" else (0.98, 1.04)
            assert low < size.area.si / (math.pi * d**2 / 4) < high, size.name
            assert limits.embedment_max.si == pytest.approx(20 * d), size.name


@each_report
def test_bond_changes_gently_and_factors_never_rise_with_size(approval):
    for small, large in pairwise(anchors(approval)):
        if small.family is large.family:
            smaller, larger = bonds(small), bonds(large)
            for case in smaller.keys() & larger.keys():
                before, after, cracked = smaller[case], larger[case], case[3]
                assert 0.85 < after.tau.si / before.tau.si < (1.18 if cracked else 1.04), (large.name, case)
                assert after.phi <= before.phi and after.kappa <= before.kappa, (large.name, case)


@each_report
def test_bond_falls_with_heat_and_with_water(approval):
    for size in anchors(approval):
        found = bonds(size)
        for (drilling, hole, name, cracked), bond in found.items():
            if hotter := found.get((drilling, hole, chr(ord(name) + 1), cracked)):
                assert hotter.tau.si < 0.85 * bond.tau.si, (size.name, drilling, hole, name)
            dry = found[drilling, "dry", name, cracked]
            assert bond.tau.si <= dry.tau.si and bond.phi <= dry.phi, (size.name, drilling, hole, name)


@each_report
def test_sister_tables_agree_on_the_same_size(approval):
    product = shipped(approval)
    sisters = [("rod", "5/8", "M16"), ("rod", "3/8", "M10"), ("rebar", "#5", "15M"), ("rebar", "#5", "Ø16")]
    if approval != "ESR-3013":
        sisters += [("insert", *pair) for pair in (("3/8", "M10"), ("1/2", "M12"), ("5/8", "M16"), ("3/4", "M20"))]
    for element, inch, metric in sisters:
        first, second = bonds(product.size(element, inch)), bonds(product.size(element, metric))
        assert first.keys() & second.keys()
        for case in first.keys() & second.keys():
            assert second[case].tau.si == pytest.approx(first[case].tau.si, rel=0.02), (metric, case)
            assert second[case].phi == first[case].phi, (metric, case)


@each_report
def test_every_bond_case_has_an_embedment_range(approval):
    for size in anchors(approval):
        assert all(bond.embedment_min.si <= bond.embedment_max.si for bond in bonds(size).values()), size.name


@pytest.mark.parametrize("product", shipped_catalog().products, ids=lambda product: product.id)
def test_every_shipped_product_can_be_drilled_and_is_cited(product):
    assert all(size.bits(Quantity.of(200, "mm")) for size in product.sizes)
    assert sum(product.edition in table.source for table in product_tables(product)) > 5
