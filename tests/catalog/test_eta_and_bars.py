"""The ETA and bar tables against themselves, and the faults that their sections are checked for."""

from itertools import pairwise
from math import pi

import pytest

from fieldqa.catalog.load import load_product
from fieldqa.model.errors import InputError
from fieldqa.model.quantity import Quantity
from tests.catalog.products import edited, shipped, text_of

ETA, FP, V3 = shipped("ETA-07/0260"), shipped("Hilti's fire guide"), shipped("ESR-3814")


def resistances(size, name="I", cracked=False, steel=None):
    return ETA.tr029.resistances(size, steel or size.steels[0], name, "I", cracked=cracked)


def bond_stress(size, name, cracked):
    found = resistances(size, name, cracked)
    return found.bond.si * found.gamma / (pi * size.diameter.si * found.embedment_typical.si)


def test_rod_and_bar_bond_works_back_to_the_half_megapascals_of_an_approval():
    sizes = [size for size in ETA.sizes if size.element != "insert"]
    stresses = [bond_stress(size, name, cracked) for size in sizes for name in ETA.ranges for cracked in (True, False)]
    assert len(stresses) == 102
    assert [tau for tau in stresses if abs(tau - round(2 * tau) / 2) > 0.05] == []


def test_insert_bond_works_back_to_whole_kilonewtons():
    for size in (size for size in ETA.sizes if size.element == "insert"):
        for found in (resistances(size, name, cracked) for name in ETA.ranges for cracked in (True, False)):
            characteristic = found.bond.to("kN") * found.gamma
            assert characteristic == pytest.approx(round(characteristic), abs=0.11), size.name


def test_bond_falls_with_heat_and_never_rises_with_size():
    for cracked in (True, False):
        for size in ETA.sizes:
            assert (
                bond_stress(size, "I", cracked) > bond_stress(size, "II", cracked) > bond_stress(size, "III", cracked)
            )
        for small, large in pairwise(size for size in ETA.sizes if size.element != "insert"):
            if small.family is large.family:
                assert bond_stress(large, "I", cracked) < bond_stress(small, "I", cracked) + 0.1, large.name


def test_rod_and_bar_steel_is_area_times_strength_over_its_partial_factor():
    for size in (size for size in ETA.sizes if size.element != "insert"):
        for steel in size.steels:
            found, ultimate = resistances(size, steel=steel), size.area.si * steel.f_uta.si
            # The partial factors of HCR follow from its 640 MPa, where the file keeps the lower 600.
            ratio = steel.f_uta.si / (640 if steel.f_y.si == 600 else steel.f_y.si)
            assert found.steel_tension.si == pytest.approx(ultimate / max(1.4, 1.2 * ratio), rel=0.025), size.name
            gamma_shear = ratio if ratio >= 1.25 else 1.5
            assert found.steel_shear.si == pytest.approx(ultimate / 2 / gamma_shear, rel=0.04), size.name


def test_insert_steel_is_no_stronger_than_its_bolt_as_a_rod():
    for size in (size for size in ETA.sizes if size.element == "insert"):
        rod = ETA.size("rod", size.name)
        for steel in size.steels:
            insert, bolt = resistances(size, steel=steel), resistances(rod, steel=rod.steel(steel.grade))
            assert 0.5 * bolt.steel_tension.si < insert.steel_tension.si <= bolt.steel_tension.si
            assert 0.4 * bolt.steel_shear.si < insert.steel_shear.si <= bolt.steel_shear.si


def test_eta_limits_follow_from_the_diameter():
    for size in (size for size in ETA.sizes if size.element != "insert"):
        d, limits = size.diameter.si, size.limits
        assert (limits.edge_min.si, limits.spacing_min.si, limits.embedment_max.si) == (5 * d, 5 * d, 20 * d)


@pytest.mark.parametrize("product", [FP, V3], ids=repr)
def test_developed_bars_end_at_sixty_diameters_and_have_their_nominal_area(product):
    for size in (product.size("rebar", name) for name in product.development.sizes):
        bar = product.development.bar(size)
        assert 58.5 < bar.embedment_max.si / bar.diameter.si < 60.001, size.name
        assert size.area.si == pytest.approx(pi * bar.diameter.si**2 / 4, rel=0.02), size.name


def test_both_adhesives_agree_on_the_bars_that_they_share():
    for size in FP.sizes:
        other = V3.size("rebar", size.name)
        assert size.area.si == pytest.approx(other.area.si)
        for depth in (Quantity(10, "in"), Quantity(30, "in")):
            assert size.bits(depth)[0].least.si == other.bits(depth)[0].least.si
        for steel in size.steels:
            assert steel.f_y.si == pytest.approx(other.steel(steel.grade).f_y.si, rel=0.001)


def test_taiwanese_bars_yield_at_the_printed_force():
    printed = {"SD280": [1988, 3556, 5572], "SD420": [2982, 5334, 8358, 12054, 16254, 21294, 27174, 34188]}
    sizes = [V3.size("rebar", name) for name in V3.yield_table.sizes]
    for grade, forces in printed.items():
        found = [size.area.to("cm²") * size.steel(grade).f_y.value for size in sizes if size.steel(grade)]
        assert found == pytest.approx(forces)


@pytest.mark.parametrize(("fahrenheit", "psi"), [(725, 690), (620, 711), (513, 732), (340, 767), (220, 791), (938, 0)])
def test_the_fire_curve_gives_the_stresses_of_the_guides_example(fahrenheit, psi):
    assert Quantity(FP.fire.bond(Quantity(fahrenheit, "°F")), "MPa").to("psi") == pytest.approx(psi, abs=0.5)


@pytest.mark.parametrize(
    ("temperature", "unit", "hours", "factor"),
    [
        (5, "°C", 47.9, 0),
        (5, "°C", 48, 0.35),
        (10.9, "°C", 72, 0.39),
        (10, "°C", 14 * 24, 0.75),
        (51, "°F", 72, 0.54),
        (60, "°F", 73, 0.6),
        (30, "°C", 119, 0.69),
        (103, "°F", 48, 0.64),
        (40, "°C", 72, 0.87),
        (4, "°C", 500, 0),
        (41, "°C", 500, 0),
    ],
)
def test_a_temporary_load_takes_the_last_factor_whose_time_has_passed(temperature, unit, hours, factor):
    assert FP.reduced_cure.factor(Quantity(temperature, unit), hours * 60) == factor


@pytest.mark.parametrize(
    ("approval", "old", "new", "key"),
    [
        (
            "ETA-07/0260",
            "design_cracked.I.kN = [8.9,",
            "design_cracked.I.kN = [18.9,",
            "tr029.bond[1].design_cracked.I[M8]",
        ),
        (
            "ETA-07/0260",
            "design_tension.kN = [12.0,",
            "design_tension.kN = [21.0,",
            "tr029.steel[1].design_tension[M8]",
        ),
        ("ETA-07/0260", 'element = "rod"\ngrade = "5.8"', 'element = "rod"\ngrade = "4.6"', "tr029.steel[1].grade"),
        ("ETA-07/0260", 'element = "rod"\ngrade = "5.8"', 'element = "rod"\ngrade = "8.8"', "tr029.steel"),
        ("ETA-07/0260", 'name = "III"', 'name = "C"', "tr029.bond[1].design_uncracked.III"),
        ("ETA-07/0260", "holes.hammer", "holes.core", "cleaning.accepted.core.dry"),
        (FP.approval, 'sizes = ["#3",', 'sizes = ["#2",', "development.bars[1].sizes"),
        (FP.approval, "cover_min.mm = [30,", 'cover_min.mm = ["?",', "development.bars[2].cover_min[10M]"),
        (FP.approval, '"647.937 psi"', '"900 psi"', "fire.points[2].bond"),
        (FP.approval, '"937 °F"', '"0 °F"', "fire.points[2].temperature"),
        (FP.approval, "factor = 0.35", "factor = 0.53", "reduced_cure.rows[1].steps[1].factor"),
        ("ESR-3814", "embedment.SD280", "embedment.SD490", "yield_table.embedment.SD490[D10]"),
    ],
)
def test_a_fault_is_named_by_its_key(approval, old, new, key):
    text = edited((old, new), text=text_of(approval))
    with pytest.raises(InputError) as refused:
        load_product(text)
    assert refused.value.faults[0].field == key
