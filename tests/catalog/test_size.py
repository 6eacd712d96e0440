import pytest

from fieldqa.catalog.values import Gap
from fieldqa.model.quantity import Quantity
from tests.catalog.products import shipped

V3, SD, HY = "ESR-3814", "ESR-2322", "ESR-3013"


def bond(approval, element, size, drilling="hammer", hole="dry", name="A", cracked=False, seismic=False):
    return shipped(approval).size(element, size).bond(drilling, hole, name, cracked=cracked, seismic=seismic)


@pytest.mark.parametrize(
    ("element", "name", "spellings"),
    [
        ("rod", "5/8", ['5/8"', "0.625", ".625 in", "⅝″", "5/8 inch", "5/8-in.", 'Ø5/8"']),
        ("rod", "1", ['1"', "1.0", "1 in"]),
        ("rod", "1-1/4", ["1 1/4", '1¼"', "1.25", "1–1/4 in"]),
        ("rod", "M16", ["m16", "M 16", "M-16", "16", "16 mm", "Ｍ１６"]),
        ("rebar", "#5", ["# 5", "No. 5", "no 5", "5"]),
        ("rebar", "Ø16", ["ø16", "16", "16 mm", "Ø 16 mm", "φ16", "Φ16", "⌀16"]),
        ("rebar", "15M", ["15 M", "15m"]),
    ],
)
def test_a_size_is_found_under_its_usual_spellings(element, name, spellings):
    assert {shipped(V3).size(element, text).name for text in spellings} == {name}


@pytest.mark.parametrize(
    ("element", "text"),
    [("rebar", "10"), ("rebar", "5/8"), ("rod", "#5"), ("rod", "16 in"), ("rod", "11/4"), ("rod", "5/0"), ("rod", "")],
)
def test_an_unknown_or_ambiguous_size_is_not_guessed(element, text):
    assert shipped(V3).size(element, text) is None


@pytest.mark.parametrize(
    ("element", "size", "grade", "spellings"),
    [
        ("rod", "5/8", "A193 B7", ["B7", "ASTM A193 Grade B7", "a 193 gr. b7", "A193-B7"]),
        ("rod", "5/8", "F1554 Gr 36", ["ASTM F1554, Grade 36", "F1554-36", "F1554 Gr.36", "f1554gr36"]),
        ("rod", "5/8", "F593", ["ASTM F 593 CW Stainless", "F593 CW1"]),
        ("rod", "M16", "8.8", ["ISO 898-1 Class 8.8", "Grade 8.8", "8,8"]),
        ("rod", "M16", "A4", ["A4-70", "ISO 3506-1 Class A4 SS"]),
        ("rebar", "#5", "A615 Gr 60", ["ASTM A615 Grade 60", "Grade 60", "A615-60"]),
        ("rebar", "Ø16", "BSt 500", ["DIN 488 BSt 500", "bst500"]),
        ("rebar", "15M", "G30.18 Gr 400", ["CAN/CSA-G30.18 Gr. 400", "CSA G30"]),
    ],
)
def test_a_steel_is_found_under_its_usual_spellings(element, size, grade, spellings):
    assert {shipped(V3).size(element, size).steel(text).grade for text in spellings} == {grade}


@pytest.mark.parametrize(
    ("size", "grade"), [("3/8", "F1554 Gr 36"), ("1-1/4", "F593"), ("M30", "A4-70"), ("5/8", "F1554"), ("5/8", "")]
)
def test_a_grade_that_the_size_does_not_come_in_is_not_found(size, grade):
    assert shipped(V3).size("rod", size).steel(grade) is None


@pytest.mark.parametrize(
    ("element", "size", "grade", "tension", "phi"),
    [
        ("rod", "3/8", "F593", "7750 lb", 0.65),
        ("rod", "1/2", "F1554 Gr 55", "10645 lb", 0.75),
        ("rebar", "#3", "A615 Gr 60", "9900 lb", 0.65),
        ("rebar", "#3", "A706 Gr 60", "8800 lb", 0.75),
        ("rod", "M8", "5.8", "18.3 kN", 0.65),
    ],
)
def test_steel_comes_from_the_right_block_in_the_sizes_own_unit(element, size, grade, tension, phi):
    strength = shipped(V3).size(element, size).steel(grade).strength
    assert (str(strength.tension), strength.phi_tension) == (tension, phi)


def test_a_permitted_bolt_without_tabulated_strengths_has_no_data():
    assert shipped(V3).size("insert", "1/2").steel("A325").strength.gap is Gap.NO_DATA


@pytest.mark.parametrize(
    ("asked", "psi", "phi", "kappa"),
    [
        ((V3, "rod", "1", "hammer", "water-filled"), 1500, 0.45, 1),
        ((V3, "rod", "M12", "core", "saturated", "B"), 1070, 0.55, 1),
        ((V3, "rod", "M16", "hollow-bit", "dry", "A", True), 1260, 0.65, 1),
        ((V3, "rebar", "#9", "core-roughened", "dry", "B", True), 670, 0.65, 1),
        ((SD, "rod", "3/4", "hammer", "water-filled"), 2065, 0.45, 0.91),
        ((SD, "rebar", "#3", "core", "saturated"), 1740, 0.55, 1),
        ((HY, "rebar", "25M", "hammer", "saturated", "C", True), 412, 0.65, 1),
    ],
)
def test_bond_comes_from_the_row_for_the_drilling_hole_and_range(asked, psi, phi, kappa):
    found = bond(*asked)
    assert (found.tau.to("psi"), found.phi, found.kappa) == (psi, phi, kappa)


@pytest.mark.parametrize(
    ("asked", "gap"),
    [
        ((V3, "rod", "1-1/4", "hammer", "water-filled"), Gap.NO_DATA),
        ((V3, "rebar", "Ø16"), Gap.NO_DATA),
        ((V3, "rebar", "Ø16", "hollow-bit", "submerged"), Gap.NOT_APPROVED),
        ((V3, "rod", "5/8", "core", "dry", "A", True), Gap.NOT_APPROVED),
        ((V3, "rod", "5/8", "core", "dry", "A", False, True), Gap.NOT_APPROVED),
        ((V3, "rod", "1/2", "core-roughened"), Gap.NOT_APPROVED),
        ((V3, "rod", "5/8", "hammer", "dry", "C"), Gap.NOT_APPROVED),
        ((V3, "rebar", "#11"), Gap.NOT_APPROVED),
        ((SD, "rod", "5/8", "hammer", "water-filled", "A", True), Gap.NOT_APPROVED),
        ((SD, "insert", "M12", "core", "dry", "A", False, True), Gap.NOT_APPROVED),
        ((HY, "rod", "5/8", "core"), Gap.NOT_APPROVED),
    ],
)
def test_what_is_lost_differs_from_what_is_not_approved(asked, gap):
    assert bond(*asked).gap is gap


def test_a_bond_table_can_narrow_the_embedment_range():
    assert str(bond(V3, "rod", "3/4", "core-roughened").embedment_max) == "11-1/4 in"
    assert str(bond(SD, "rod", "5/8", name="B").embedment_min) == "2.61 in"
    assert str(bond(SD, "rebar", "Ø28", "core").embedment_min) == "112 mm"


def test_an_assumed_value_is_reported_only_where_it_is_used():
    assert bond(V3, "rod", "M8", seismic=True).assumed
    assert not bond(V3, "rod", "M8").assumed
    assert not bond(V3, "rod", "M10", seismic=True).assumed


@pytest.mark.parametrize(
    ("size", "depth", "bits"),
    [("#6", 14, ["7/8 in"]), ("#6", 15, ["7/8 in", "1 in"]), ("#6", 18, ["1 in"]), ("25M", 9, ["1-1/4 in", "32 mm"])],
)
def test_the_bit_follows_the_depth(size, depth, bits):
    assert [str(bit.least) for bit in shipped(V3).size("rebar", size).bits(Quantity.of(depth, "in"))] == bits


@pytest.mark.parametrize(
    ("element", "size", "millimetres"),
    [("rod", "M8", 130), ("rod", "3/8", 131.75), ("rod", "M16", 136), ("insert", "M8", 120)],
)
def test_the_least_thickness_is_in_the_sizes_own_system(element, size, millimetres):
    assert shipped(V3).size(element, size).thickness_min(Quantity.of(100, "mm")).si == pytest.approx(millimetres)
