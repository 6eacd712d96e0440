import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fieldqa.catalog.layout import product_tables
from fieldqa.catalog.load import load_product
from fieldqa.catalog.product import Product
from fieldqa.model.errors import InputError
from tests.catalog.products import INVENTED, edited

STEEL, BOND, LIMITS = "family[1].steel[1]", "family[1].bond[1]", "family[1].limits"


def faults(text):
    with pytest.raises(InputError) as raised:
        load_product(text)
    return {fault.field: str(fault.message) for fault in raised.value.faults}


@pytest.mark.parametrize(
    ("old", "new", "key", "words"),
    [
        ("format = 1", "format = 2", "format", "Choose one of: 1"),
        ("format = 1", "format = 1\ncolour = 3", "colour", "not known"),
        ('approval = "EX-100"', "", "approval", "missing"),
        ('name = "Example Bond 100"', 'name = "--"', "name", "missing"),
        ("2025-03-01", '"March"', "issued", "date"),
        ('source = "EX-100, March 2025, Table 2"', "", f"{STEEL}.source", "missing"),
        ('"ACI 318-14"', '"ACI 318-99"', "aci.code", "ACI 318-08"),
        ("phi.dry", "phi.damp", f"{BOND}.phi.damp", "saturated"),
        ("cycles = 4", "cycles = 2.5", "cleaning.cycles", "whole number"),
        ("interacts_with_shear = false", 'interacts_with_shear = "no"', "aci.sustained.interacts_with_shear", "true"),
        ("[17735, 28250, 41810]", "[17735, 28250]", f"{STEEL}.tension.lb", "2 cells for 3 sizes"),
        ("[0.8, 0.8, 0.9]", "[0.8]", f"{BOND}.alpha_seismic", "1 cells for 3 sizes"),
        ("tension.lb", "tension.psi", f"{STEEL}.tension.psi", "kN"),
        ("tension.lb", "tension.kip", f"{STEEL}.tension.kip[5/8]", "not plausible"),
        ("torque.ft-lb = [25, 50, 90]", "torque = 25", "family[1].setting.torque", "ft-lb"),
        ('"3000 psi"', '"3000"', "concrete.strength_min", "psi"),
        ('"3000 psi"', '"3000 MPa"', "concrete.strength_min", "not plausible"),
        ('"3000 psi"', '"8000 psi"', "concrete.strength_min", "above strength_max"),
        ("[1500, 1400", "[nan, 1400", f"{BOND}.uncracked.A.psi[1/2]", "number"),
        ("[1500, 1400", "[1500, inf", f"{BOND}.uncracked.A.psi[5/8]", "number"),
        ("[1500, 1400", "[1500, true", f"{BOND}.uncracked.A.psi[5/8]", "number"),
        ("[1500, 1400", "[1500, -1400", f"{BOND}.uncracked.A.psi[5/8]", "not plausible"),
        ("[1500, 1400", "[1500, 1900", f"{BOND}.uncracked.A[5/8]", "is not 9.7 MPa"),
        ("phi.dry = 0.65", "phi.dry = 6.5", f"{BOND}.phi.dry", "not plausible"),
        ("k_cracked = 17", "k_cracked = 7.1", f"{LIMITS}.k_cracked", "not plausible"),
        ("k_cracked = 17", "", f"{LIMITS}.k_cracked", "missing"),
        ("[8, 10, 12]", "[8, 3, 12]", f"{LIMITS}.embedment_min[5/8]", "above embedment_max"),
        ("[8, 10, 12]", '[8, "?", 12]', f"{LIMITS}.embedment_max[5/8]", "number"),
        ("thickness_extra_bits = 2", "", f"{LIMITS}.thickness_extra[1/2]", "missing"),
        ("[25, 50, 90]", '[25, "?", 90]', "family[1].setting.torque[5/8]", "number"),
        ("k_cracked = 17", 'k_cracked = "-"', f"{LIMITS}.k_cracked[1/2]", "number"),
        ("28250", "82250", f"{STEEL}.tension[5/8]", "above area · f_uta"),
        ("phi_shear = 0.65", "", f"{STEEL}.phi_shear", "missing"),
        ("0.2260", "2.260", "family[1].area[5/8]", "above"),
        ('"11/16"', '"9/16"', "family[1].diameter[5/8]", "above setting.bit"),
        ("phi.dry", "kappa.submerged = 1\nphi.dry", f"{BOND}.kappa.submerged", "phi.submerged"),
        ('name = "A"', 'name = "B"', f"{BOND}.uncracked.A", "not declared"),
        ('accepted.hammer.dry = ["air"]', "", "cleaning.accepted.hammer.dry", "missing"),
        ('key = "alpha_seismic"', 'key = "alpha"', f"{BOND}.assumed[1].key", "not declared"),
        ('sizes = ["1/2"], reason', 'sizes = ["7/8"], reason', f"{BOND}.assumed[1].sizes", "not declared"),
        ('"5/8", "3/4"]\ndiam', '"5/8", "0.625"]\ndiam', "family[1].sizes", "twice"),
        ("fahrenheit = 70", "fahrenheit = 30", "cure.rows[2].fahrenheit", "cold to warm"),
        ("fahrenheit = 70", "fahrenheit = 70, celsius = 30", "cure.rows[2].fahrenheit", "disagree"),
        ('"9 h"', '"90 h"', "cure.rows[2].full", "above rows[1].full"),
        ('"14 min"', '"14 h"', "cure.rows[2].working", "above full"),
    ],
)
def test_a_fault_is_named_by_its_key(old, new, key, words):
    assert words in faults(edited((old, new)))[key]


def test_cracked_bond_cannot_exceed_uncracked():
    text = edited(("[700, 650", "[700, 1650"), ("[4.8, 4.5", "[4.8, 11.4"))
    assert list(faults(text)) == [f"{BOND}.cracked.A[5/8]"]


def test_two_bond_tables_cannot_cover_one_case():
    assert "twice" in faults(INVENTED + INVENTED[INVENTED.index("[[family.bond]]") :])["family[1].bond"]


def test_faults_in_different_tables_are_all_named_at_once():
    text = edited(("cycles", "cylces"), ("[25, 50, 90]", "[25, 50]"), ("10640", "nan"), ('"9 h"', '"90 h"'))
    assert set(faults(text)) == {
        "cleaning.cycles",
        "cleaning.cylces",
        "family[1].setting.torque.ft-lb",
        f"{STEEL}.shear.lb[1/2]",
        "cure.rows[2].full",
    }


@pytest.mark.parametrize("text", ["name = ", "a = " + "[" * 5000, "a = " + "9" * 5000])
def test_text_that_is_not_toml_is_refused(text):
    assert "not valid TOML" in faults(text)[None]


def test_a_file_saved_with_a_byte_order_mark_loads():
    assert load_product("\N{BYTE ORDER MARK}" + INVENTED).approval == "EX-100"


ASSIGNMENTS = [line for line in INVENTED.splitlines() if re.match(r"\S+ = .*[^\[]$", line)]
JUNK = ["0", "-1", "nan", "1e400", "true", '""', '"-"', '"?"', '"1/0 in"', "[]", "[[]]", "{}", "{a = 1}", "[{}]", None]


@given(st.sampled_from(ASSIGNMENTS), st.sampled_from(JUNK))
def test_any_wrong_value_is_refused_or_gives_a_usable_product(line, junk):
    try:
        product = load_product(edited((line, f"{line.split(' = ')[0]} = {junk}" if junk else "")))
    except InputError as error:
        assert all(fault.field for fault in error.faults)
        return
    assert product_tables(product)
    for size in product.sizes:
        assert size.steels
        assert size.bond("hammer", "dry", "A", cracked=True, seismic=True).source
        assert size.thickness_min(size.limits.embedment_min).si > 0


def test_every_key_of_the_format_is_documented():
    docs = Path(__file__).parents[2] / "docs"
    manual = (docs / "product-files.md").read_text(encoding="utf-8")
    documented = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", manual))))

    def keys(annotation):
        for name, field in getattr(annotation, "model_fields", {}).items():
            yield name
            yield from keys(field.annotation)
        for inner in getattr(annotation, "__args__", ()):
            yield from keys(inner)

    assert set(keys(Product)) - documented == set()
