"""The shipped files against a second transcription, cell by cell and in both directions."""

from itertools import product as combinations
from math import isclose

import pytest

from fieldqa.catalog.load import shipped_catalog
from fieldqa.catalog.size import Absent
from fieldqa.catalog.values import Gap
from fieldqa.model.detail import DRILLINGS, HOLES
from fieldqa.model.quantity import Quantity
from tests.catalog.second import LOST, transcription

PRODUCTS = {
    "esr-3814": ("HIT-RE 500 V3", None),
    "esr-2322": ("HIT-RE 500-SD", "ESR-2322"),
    "esr-3013": ("HIT-HY 150 MAX-SD", None),
    "eta-07-0260": ("HIT-RE 500-SD", "ETA-07/0260"),
    "hit-fp-700-r": ("HIT-FP 700 R", None),
}
# What a look-up gives where a table prints nothing.
NEUTRAL = {"kappa": 1, "short_term_factor": 1, "exponent_cracked": 0, "exponent_uncracked": 0}


def named(thing, *keys):
    return {key: getattr(thing, key) for key in keys}


def dimensions(size):
    cells = named(size, "diameter", "area", "insert_area", "torque")
    usual, deep = size.bits(Quantity.of(1, "mm"))[0], size.bits(Quantity.of(3000, "mm"))[0]
    cells |= {"bit": usual.least, "bit_max": usual.most if usual.most != usual.least else None}
    if deep != usual:
        setting = size.family.setting
        cells |= {"deep_bit": deep.least, "deep_from": setting.deep_from.value(setting.sizes.index(size.name))}
    if limits := size.limits:
        cells |= named(limits, "embedment_min", "embedment_max", "spacing_min", "edge_min", "k_cracked", "k_uncracked")
        least, most = limits.embedment_min, limits.embedment_max
        extra = size.thickness_min(most).si - most.si
        if size.element != "insert":
            cells["h_min-h_ef"] = extra
        if size.element == "insert" or not isclose(size.thickness_min(least).si, least.si + extra):
            cells["h_min"] = size.thickness_min(least)
    return cells


def bonds(size, ranges):
    cells = {}
    for drilling, hole, name, state in combinations(DRILLINGS, HOLES, ranges, ("cracked", "uncracked")):
        bond = size.bond(drilling, hole, name, cracked=state == "cracked", seismic=False)
        if isinstance(bond, Absent):
            found = {state: LOST if bond.gap is Gap.NO_DATA else None}
        else:
            found = named(bond, "phi", "kappa", "short_term_factor", "embedment_min", "embedment_max")
            found |= {state: bond.tau, f"exponent_{state}": bond.exponent}
            seismic = size.bond(drilling, hole, name, cracked=state == "cracked", seismic=True)
            found["alpha_seismic"] = getattr(seismic, "alpha_seismic", None)
        cells |= {f"{drilling} {hole} {name} {key}": value for key, value in found.items()}
    return cells


def steel_cells(product, size, steel):
    cells = named(steel, "f_y", "f_uta", "insert_f_y")
    if not isinstance(steel.strength, Absent):
        cells |= vars(steel.strength)
    if product.tr029:
        found = product.tr029.resistances(size, steel, "I", "I", cracked=False)
        cells |= {"design_tension": found.steel_tension, "design_shear": found.steel_shear}
    if product.yield_table and size.name in product.yield_table.sizes:
        cells |= {"yield_depth": product.yield_table.depth(size, steel), "yield_force": size.area.si * steel.f_y.si}
    return cells


def method_cells(product, size):
    cells = {}
    if product.tr029:
        for name, state in combinations(product.ranges, ("cracked", "uncracked")):
            found = product.tr029.resistances(size, size.steels[0], name, "I", cracked=state == "cracked")
            cells |= {f"{name} {state}": found.bond, **named(found, "embedment_typical", "gamma")}
    if product.development and size.name in product.development.sizes:
        bar, hole = product.development.bar(size), size.bits(size.diameter)[0].most
        extra = max(bar.thickness_extra.si if bar.thickness_extra else 0, (bar.thickness_extra_bits or 0) * hole.si)
        cells |= {"developed_max": bar.embedment_max, "cover_min": bar.cover_min, "developed h_min-h_ef": extra or None}
    return cells


def time_cells(product, temperature):
    minutes = {time: product.cure.minutes(time, temperature) for time in ("working", "initial", "full")}
    cells = {time: found and found * 60 for time, found in minutes.items()}
    if reduced := product.reduced_cure:
        cells |= {f"factor at {hours} h": reduced.factor(temperature, hours * 60) for hours in (48, 72)}
        cells["three quarters"] = next(step.after for step in reduced.steps(temperature) if step.factor >= 0.75)
    return cells


def product_cells(product):
    pack = product.adhesive
    cells = named(product.concrete, "strength_min", "strength_max", "strength_cap")
    cells |= {"pack_min": pack.temperature_min, "pack_max": pack.temperature_max, "open_pack_life": pack.open_pack_life}
    if product.aci:
        for n, step in enumerate(product.aci.strength_steps, 1):
            cells |= {f"step {n} above": step.above, f"step {n} factor": step.factor}
        if edge := product.aci.reduced_edge:
            cells |= named(edge, "torque_factor", "wide_torque_factor")
            cells |= {f"reduced_edge {system}": length for system, length in edge.edge_min.items()}
            cells |= {f"wide_spacing {system}": length for system, length in edge.wide_spacing.items()}
    if product.development:
        cells |= {f"strength_cap {code}": cap for code, cap in product.development.strength_cap.items()}
    if product.yield_table:
        cells["yield_strength_min"] = product.yield_table.strength_min
    return cells


def catalog_cells(product, second):
    """Everything that the look-ups give for any size, grade and condition, and at the second's temperatures."""
    groups = {("product", "all", ""): product_cells(product)}
    for size in product.sizes:
        groups[size.element, size.name, ""] = (
            dimensions(size) | bonds(size, product.ranges) | method_cells(product, size)
        )
        groups |= {(size.element, size.name, steel.grade): steel_cells(product, size, steel) for steel in size.steels}
    for kind, column, _, _ in second:
        if kind in ("°C", "°F"):
            groups[kind, column, ""] = time_cells(product, Quantity.of(float(column), kind))
        elif kind == "fire °F":
            groups[kind, column, ""] = {"bond": product.fire.bond(Quantity.of(float(column), "°F"))}
    return {
        (*where, key): getattr(value, "si", value)
        for where, cells in groups.items()
        for key, value in cells.items()
        if value is not None
    }


def both(name):
    product, second = shipped_catalog().find(*PRODUCTS[name]), {}
    for (kind, column, grade, key), cell in transcription(name).items():
        second[kind, column, grade and product.size(kind, column).steel(grade).grade, key] = cell
    return catalog_cells(product, second), second


def same(first, second):
    """A table that prints 500 MPa also prints 72,500 psi, which is 0.03 % less."""
    return first == second if LOST in (first, second) or first is None else isclose(first, second, rel_tol=3e-4)


@pytest.mark.parametrize("name", PRODUCTS)
def test_every_cell_of_the_second_transcription_is_in_the_catalog(name):
    first, second = both(name)
    assert {key: (first.get(key), *cell) for key, cell in second.items() if not same(first.get(key), cell[0])} == {}


@pytest.mark.parametrize("name", PRODUCTS)
def test_no_value_of_the_catalog_goes_uncompared(name):
    first, second = both(name)
    assert [key for key, value in first.items() if key not in second and NEUTRAL.get(key[3].split()[-1]) != value] == []
