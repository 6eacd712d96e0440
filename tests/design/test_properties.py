"""What must hold for every method and any input."""

import json
import math
import re
from dataclasses import replace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fieldqa.catalog.load import shipped_catalog
from fieldqa.design.comparison import compare, designed
from fieldqa.design.compute import compute
from fieldqa.design.sketch import sketch
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.columns import columns
from fieldqa.model.detail import Detail
from fieldqa.model.display import Display
from fieldqa.model.errors import InputError
from fieldqa.model.parse import parse_row, to_text
from fieldqa.model.quantity import Quantity, computed
from tests.design.random_details import METHODS, details_for, in_units, product_named

every_method = pytest.mark.parametrize(("name", "method"), METHODS)
OUTSIDE = {"not-approved", "no-data", "embedment-range", "edge-distance", "spacing", "thickness", "concrete-strength"}


def answer(detail, product):
    """The capacity's figures and the findings' codes. Which of two equal modes governs is no part of it."""
    capacity, findings = compute(detail, product)
    figures = capacity.to_json() if capacity else {}
    figures |= figures.pop("modes_kn", {})
    numbers = {key: value for key, value in figures.items() if isinstance(value, int | float)}
    return numbers, sorted(finding.code for finding in findings)


def assert_same_answer(one, other, product):
    (figures, codes), (other_figures, other_codes) = answer(one, product), answer(other, product)
    assert (other_figures, other_codes) == (pytest.approx(figures, rel=1e-9), codes), one


def swapped(detail, *pairs):
    turned = {a.removeprefix("edge_"): b.removeprefix("edge_") for pair in pairs for a, b in (pair, pair[::-1])}
    changes = {a: getattr(detail, b) for pair in pairs for a, b in (pair, pair[::-1])}
    return replace(detail, **changes, shear_toward=turned.get(detail.shear_toward, detail.shear_toward))


def mirrored(detail, axis, edges):
    offset = getattr(detail, f"eccentricity_{axis}")
    return replace(swapped(detail, edges), **{f"eccentricity_{axis}": offset and Quantity(-offset.value, offset.unit)})


@every_method
def test_the_samples_reach_the_equations_and_have_a_capacity_only_within_the_approval(name, method):
    designs = [compute(detail, product_named(name)) for detail in details_for(name, method)]
    assert sum(design.capacity is not None for design in designs) >= 20
    for capacity, findings in designs:
        assert (capacity is None) == any(finding.code in OUTSIDE for finding in findings), findings


@every_method
def test_the_answer_is_the_same_in_any_units(name, method):
    for detail in details_for(name, method):
        for units in (
            {"length": "in", "force": "lb", "stress": "psi", "temperature": "°F"},
            {"length": "cm", "force": "kgf", "stress": "kgf/cm²", "temperature": "°C"},
        ):
            assert_same_answer(detail, in_units(detail, units), product_named(name))


@every_method
def test_mirrored_geometry_gives_the_mirrored_result(name, method):
    axes = [(f"{column}_x", f"{column}_y") for column in ("anchors", "spacing", "eccentricity")]
    for detail in details_for(name, method):
        for image in (
            mirrored(detail, "x", ("edge_left", "edge_right")),
            mirrored(detail, "y", ("edge_front", "edge_back")),
            swapped(detail, ("edge_left", "edge_front"), ("edge_right", "edge_back"), *axes),
        ):
            assert_same_answer(detail, image, product_named(name))


@pytest.mark.parametrize("name", [name for name, method in METHODS if method == "anchor"])
def test_a_blank_direction_of_shear_is_the_worst_of_the_four(name):
    for detail in details_for(name, "anchor"):
        if blank := compute(replace(detail, shear_toward=None), product_named(name)).capacity:
            turned = (replace(detail, shear_toward=side) for side in ("left", "right", "front", "back"))
            assert blank.shear == min(compute(each, product_named(name)).capacity.shear for each in turned)


@every_method
def test_a_worksheet_changes_no_answer_and_each_of_its_lines_works_out_as_printed(name, method):
    spelling = {"·": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi", "∞": "inf"}
    names = {"sqrt": math.sqrt, "pi": math.pi, "inf": math.inf}
    for detail in details_for(name, method):
        sheet = Worksheet()
        design = compute(detail, product_named(name), sheet)
        assert design == compute(detail, product_named(name))
        assert sheet.sections or not design.capacity
        assert len({title for title, _ in sheet.sections}) == len(sheet.sections)
        for _, steps in sheet.sections:
            assert len({step.symbol for step in steps}) == len(steps), steps
            for step in filter(lambda step: step.numbers, steps):
                worked = eval(re.sub("[·−^√π∞]", lambda match: spelling[match[0]], step.numbers), names)
                assert worked == pytest.approx(step.value, rel=0.003), step


def any_value(column):
    """Anything up to and past what the column accepts, the absurdly small included."""
    if column.choices:
        return st.sampled_from(column.choices)
    if column.kind == "flag":
        return st.booleans()
    if column.kind == "count":
        return st.sampled_from([1, 2, 3, 11, 100])
    if column.kind == "text":
        return st.sampled_from(["1/2", "M16", "#5", "20M", "D16", "Ø16", "8.8", "A615 Gr 60", "SD420", "{x}"])
    most = column.most or 1000
    number = st.sampled_from([0, 1e-10, 1e-3, 1, most]) | st.floats(-most if column.sign == "any" else 0, most)
    if column.kind == "pairs":
        pair = st.tuples(number.map(lambda n: computed(n, "length")), number.map(lambda n: computed(n, "temperature")))
        return st.lists(pair, min_size=1, max_size=3).map(lambda pairs: tuple(sorted(pairs, key=lambda p: p[0].si)))
    return number.map(lambda value: computed(value, column.dimension) if column.dimension else value)


CHANGES = st.lists(
    st.one_of([st.tuples(st.just(name), any_value(column)) for name, column in columns(Detail).items()]), max_size=5
)


@every_method
@given(index=st.integers(0, 149), changes=CHANGES)
def test_no_input_raises_or_gives_a_number_that_is_not_finite(name, method, index, changes):
    try:
        detail = parse_row(Detail, to_text(replace(details_for(name, method)[index], **dict(changes))))
    except InputError:
        assume(False)
    sketch(detail, Display())
    for product in shipped_catalog().products:
        capacity, findings = compute(detail, product)
        assert capacity or any(finding.severity != "note" for finding in findings)
        json.dumps(
            [capacity and capacity.to_json(), [finding.shown(Display()) for finding in findings]], allow_nan=False
        )
        compare(designed(detail, product))
