"""How what was built departs from the design, in ways that the engineer must see."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from fieldqa.catalog.product import Product
from fieldqa.checks.common import THE_DETAIL
from fieldqa.checks.detail import DetailResult
from fieldqa.checks.load_cases import Strength, changed, in_load_case, strength_of
from fieldqa.checks.setting import Setting
from fieldqa.design.limits import EDGES
from fieldqa.design.result import AnchorCapacity, BarCapacity, Capacity
from fieldqa.design.utilization import loads
from fieldqa.model.detail import FAR, Detail
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.quantity import Quantity, at_least, at_most, computed
from fieldqa.model.terms import term

# Depth and position: these may fall short by the detail's tolerance.
PLACE_COLUMNS = ("embedment", "spacing_x", "spacing_y", *EDGES, "fire_cover")
LOSS_WITHOUT_REVIEW = 0.01


def substitutions(design: DetailResult, built: Setting, typed_product: str | None) -> Iterator[Finding]:
    """Another product, element, size or steel. Another spelling of the same one is not a substitution."""
    designed, found = design.cases[0], built.detail
    if built.product is not design.product:
        name = f"{built.product.name} ({built.product.approval})" if built.product else typed_product
        yield _differs("substitution", "product", name, f"{design.product.name} ({design.product.approval})")
    if found.element != designed.element:
        yield _differs("substitution", "element", term(found.element), term(designed.element))
    size = design.product.size(designed.element, designed.size)
    if found.size != designed.size and not (size and size is design.product.size(designed.element, found.size)):
        yield _differs("substitution", "size", found.size, designed.size)
    steel = size and size.steel(designed.steel)
    if found.steel != designed.steel and not (size and steel and steel == size.steel(found.steel)):
        yield _differs("substitution", "steel", found.steel, designed.steel)


def departures(
    design: DetailResult, built: Strength, worst: Mapping[str, Any], given: Sequence[Mapping[str, Any]]
) -> Iterator[Finding]:
    """Depth or position short by more than the tolerance, another count of anchors, or another orientation."""
    designed = design.cases[0]
    tolerance = designed.tolerance.si if designed.tolerance else 0
    for name in PLACE_COLUMNS:
        found, limit = worst.get(name), getattr(designed, name)
        if found is None or (limit is None and name not in EDGES):
            continue
        limit = limit or FAR
        if math.isinf(limit.si):
            if math.isfinite(found.si) and not _out_of_reach(found, design, built):
                yield _differs("differs-from-design", name, found, term("far"))
        elif not at_least(found.si, limit.si - tolerance):
            yield _differs("differs-from-design", name, found, limit)
    for name in ("anchors_x", "anchors_y", "orientation"):
        limit = getattr(designed, name)
        for found in dict.fromkeys(values[name] for values in given if values.get(name, limit) != limit):
            shown = (term(found), term(limit)) if name == "orientation" else (found, limit)
            yield _differs("differs-from-design", name, *shown)


def _out_of_reach(edge: Quantity, design: DetailResult, built: Strength) -> bool:
    """An edge that the design calls far is far, if it is two embedments away and no strength falls."""
    before, after = design.capacity, built.capacities[design.strength.governing]
    if not at_least(edge.si, 2 * design.cases[0].embedment.si):
        return False
    if isinstance(before, AnchorCapacity) and isinstance(after, AnchorCapacity):
        return at_least(after.tension, before.tension) and at_least(after.shear, before.shear)
    return after is not None


def _within_tolerance(designed: Detail, built: Detail) -> dict[str, Quantity]:
    """The design's value for each depth or position that falls short by no more than the tolerance."""
    tolerance = designed.tolerance.si if designed.tolerance else 0
    pairs = ((name, getattr(built, name), getattr(designed, name)) for name in PLACE_COLUMNS)
    return {
        name: limit
        for name, found, limit in pairs
        if found and limit and found.si < limit.si < math.inf and at_least(found.si, limit.si - tolerance)
    }


def capacity_losses(design: Strength, built: Strength, product: Product) -> Iterator[Finding]:
    """A loss that still leaves enough. It is judged with the shortfalls within tolerance made good."""
    if design.capacity is None:
        message = Message("The detail as designed has no strength to compare this installation with.")
        yield Finding("engineer-check", message, THE_DETAIL)
        return
    nominal = built
    if forgiven := _within_tolerance(design.cases[0], built.cases[0]):
        made_good = strength_of(changed(built.cases, forgiven), product)
        nominal = made_good if made_good.capacity else built
    said = set()
    for index, case in enumerate(design.cases):
        before, judged, after = design.capacities[index], nominal.capacities[index], built.capacities[index]
        if after is None or not at_most(after.utilization or 0, 1):
            continue  # it has a worse finding
        for finding in _losses(case, before, judged, after):
            if finding not in said:
                said.add(finding)
                yield in_load_case(finding, case, index + 1) if len(design.cases) > 1 else finding


def _losses(case: Detail, before: Capacity | None, judged: Capacity | None, after: Capacity) -> Iterator[Finding]:
    if isinstance(before, BarCapacity) and isinstance(judged, BarCapacity) and isinstance(after, BarCapacity):
        if not at_most(judged.required_embedment, before.required_embedment):
            found, limit = computed(after.required_embedment, "length"), computed(before.required_embedment, "length")
            message = Message(
                "The required embedment grew from {limit} to {found}; the bar still has it.", found=found, limit=limit
            )
            yield Finding("capacity-reduced", message, THE_DETAIL, found, limit)
    elif isinstance(before, AnchorCapacity) and isinstance(judged, AnchorCapacity):
        tension, _, shear = loads(case)
        for direction, load in (("tension", tension), ("shear", shear)):
            designed, left = getattr(before, direction), getattr(after, direction)
            counts = load > 0 or not (tension or shear)
            if counts and not at_least(getattr(judged, direction), designed * (1 - LOSS_WITHOUT_REVIEW)):
                found, limit = computed(left, "force"), computed(designed, "force")
                values: dict[str, Value] = {
                    "found": found,
                    "limit": limit,
                    "percent": round(100 - 100 * left / designed, 1),
                }
                message = (
                    Message("The strength in tension is {found}, {percent} % below the design's {limit}.", **values)
                    if direction == "tension"
                    else Message("The strength in shear is {found}, {percent} % below the design's {limit}.", **values)
                )
                yield Finding("capacity-reduced", message, THE_DETAIL, found, limit)


def _differs(code: str, column: str, found: Value, designed: Value) -> Finding:
    message = Message("{name} is {found}; the design has {limit}.", name=label(column), found=found, limit=designed)
    return Finding(code, message, THE_DETAIL, found, designed)
