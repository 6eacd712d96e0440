"""The anchorage as it was built: the design with the worst of what was found put in, computed again."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter
from typing import Any

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.product import Product
from fieldqa.checks.common import THE_DETAIL, missing
from fieldqa.checks.detail import DetailResult
from fieldqa.checks.deviations import (
    PLACE_COLUMNS,
    capacity_losses,
    departures,
    substitutions,
)
from fieldqa.checks.load_cases import Strength, badness, changed, strength_of
from fieldqa.checks.setting import Setting, setting_of
from fieldqa.design.result import AnchorCapacity, Capacity
from fieldqa.design.yield_table import PULL_TEST
from fieldqa.model.detail import Detail
from fieldqa.model.errors import InputError
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.reading import AS_BUILT_COLUMNS, Reading

_COLUMNS = ("embedment", "hole_depth", "drilling", "hole", *AS_BUILT_COLUMNS)
_values_of = attrgetter(*_COLUMNS)
# Anchors of one group may differ in these. Each kind found is computed as if the whole group were like it.
_KIND = ("product", "approval", "element", "size", "steel", "drilling", "hole", "orientation", "concrete_type")
_LEAST_GOVERNS = (*PLACE_COLUMNS, "thickness", "concrete_strength")
_si = attrgetter("si")

Values = dict[str, Any]


@dataclass(frozen=True, slots=True)
class AsBuilt:
    """`cases` are those of the worst anchor. `settings` go with the rows given."""

    cases: tuple[Detail, ...]
    governing: int
    product: Product
    capacity: Capacity | None
    anchors: int
    findings: tuple[Finding, ...]
    settings: tuple[Setting, ...]


def as_built(design: DetailResult, rows: Sequence[Reading], catalog: Catalog) -> AsBuilt:
    """Most installations of a detail are built alike, so the result is cached by the values that it rests on."""
    return _as_built(design, catalog, tuple(map(_values_of, rows)))


@lru_cache(maxsize=4096)
def _as_built(design: DetailResult, catalog: Catalog, rows: tuple[tuple[Any, ...], ...]) -> AsBuilt:
    distinct = {row: _given(row) for row in rows}
    given = list(distinct.values())
    designed = design.cases[0]
    worst, faults = _worst(designed, given)
    anchors = worst.get("anchors_x", designed.anchors_x) * worst.get("anchors_y", designed.anchors_y)
    if faults:
        worst = {name: value for name, value in worst.items() if name not in ("anchors_x", "anchors_y")}

    findings = [*faults]
    settings = {}
    trials: dict[tuple[Product, tuple[tuple[str, Any], ...]], None] = {}
    for row, values in distinct.items():
        product, doubts = _product(design, values, catalog)
        kind = {name: values[name] for name in _KIND if name in values}
        if product is design.product:
            kind |= {"product": designed.product, "approval": designed.approval}
        else:
            kind |= {"product": product.name, "approval": product.approval} if product else {"approval": None}
        own = worst | kind | ({"embedment": values["embedment"]} if "embedment" in values else {})
        settings[row] = setting_of(changed(design.cases, own), product)
        faults += doubts
        findings += (*doubts, *substitutions(design, settings[row], values.get("product")))
        for changes in _variants(designed, worst | kind, given):
            trials[product or design.product, tuple(changes.items())] = None

    results = [(strength_of(changed(design.cases, dict(changes)), product), product) for product, changes in trials]
    results.sort(key=lambda result: badness(result[0].capacity), reverse=True)
    strength, product = results[0]
    if not faults:
        findings += _strength_findings(design, results)
    findings += departures(design, strength, worst, given)
    findings += _notes(designed, given)
    capacity = None if faults else _weakest([each.capacities[strength.governing] for each, _ in results])
    unique = tuple(dict.fromkeys(findings))
    return AsBuilt(
        strength.cases, strength.governing, product, capacity, anchors, unique, tuple(settings[row] for row in rows)
    )


def _given(row: tuple[Any, ...]) -> Values:
    values = {name: value for name, value in zip(_COLUMNS, row, strict=True) if value is not None}
    if "hole_depth" in values and "embedment" in values:
        # Nothing goes deeper than its hole, whatever the record says.
        values["embedment"] = min(values["embedment"], values["hole_depth"], key=_si)
    return values


def _worst(designed: Detail, given: Sequence[Values]) -> tuple[Values, list[Finding]]:
    """The group's worst values, and the blanks that keep them from being computed."""
    worst: Values = {}
    for name in (*_LEAST_GOVERNS, "anchors_x", "anchors_y"):
        if found := [values[name] for values in given if name in values]:
            worst[name] = min(found, key=_si) if name in _LEAST_GOVERNS else min(found)
    # Better concrete than designed counts only through a revision of the detail.
    if "concrete_strength" in worst and worst["concrete_strength"].si >= designed.concrete_strength.si:
        del worst["concrete_strength"]
    if not designed.cracked and any(values.get("cracked") for values in given):
        worst["cracked"] = True
    faults = [
        missing(spacing, Message("A row of {count} anchors needs its spacing.", count=worst[count]))
        for count, spacing in (("anchors_x", "spacing_x"), ("anchors_y", "spacing_y"))
        if worst.get(count, 1) > 1 and not (spacing in worst or getattr(designed, spacing))
    ]
    return worst, faults


def _product(design: DetailResult, values: Values, catalog: Catalog) -> tuple[Product | None, list[Finding]]:
    """The adhesive that went in. The design's own keeps its approval and edition unless another approval is named."""
    designed = design.product
    name, approval = values.get("product", designed.name), values.get("approval")
    try:
        if catalog.find(name, approval or designed.approval) is catalog.find(designed.name, designed.approval):
            return designed, []
    except InputError:
        pass  # another adhesive, which the design's approval does not cover
    try:
        return catalog.find(name, approval), []
    except InputError as error:
        fault = error.faults[0]
        if fault.field == "approval" and not approval:
            return None, [missing("approval", fault.message)]
        return None, [Finding("no-data", fault.message, Message("The product catalog"), approval or name)]


def _variants(designed: Detail, worst: Values, given: Sequence[Values]) -> Iterator[Values]:
    """The worst values, and the others that might be worse still."""
    yield worst
    depths = [values["embedment"] for values in given if "embedment" in values]
    if depths and (deepest := max(depths, key=_si)) != worst["embedment"]:
        yield worst | {"embedment": deepest}  # it may be past the greatest depth, or too near the far face
    if "cracked" in worst or "concrete_strength" in worst:
        # Cracking drops the splitting factor, and so can raise a computed strength. What is found may only lower it.
        yield worst | {"cracked": designed.cracked, "concrete_strength": designed.concrete_strength}


def _strength_findings(design: DetailResult, results: Sequence[tuple[Strength, Product]]) -> Iterator[Finding]:
    """All that the worst variant finds, and what only the others do.

    The detail's own notes stay on the detail, but no yield-table result may be read as a development length.
    """
    said: set[str] = set()
    notes = {each for each in design.findings if each.severity == "note" and each.message != PULL_TEST}
    for strength, product in results:
        findings = [each for each in strength.findings if each not in notes]
        if results[0][0].capacity is not None:
            findings += capacity_losses(design.strength, strength, product)
        yield from (finding for finding in findings if finding.code not in said)
        said |= {finding.code for finding in findings}


def _weakest(capacities: Sequence[Capacity | None]) -> Capacity | None:
    """The worst variant's capacity, which comes first, lowered in any direction in which another is weaker."""
    worst = capacities[0]
    if not isinstance(worst, AnchorCapacity):
        return worst
    for other in capacities[1:]:
        if isinstance(other, AnchorCapacity) and other.tension < worst.tension:
            modes = {**worst.modes, other.tension_mode: other.tension}
            worst = worst._replace(tension=other.tension, tension_mode=other.tension_mode, modes=modes)
        if isinstance(other, AnchorCapacity) and other.shear < worst.shear:
            modes = {**worst.modes, other.shear_mode: other.shear}
            worst = worst._replace(shear=other.shear, shear_mode=other.shear_mode, modes=modes)
    return worst


def _notes(designed: Detail, given: Sequence[Values]) -> Iterator[Finding]:
    recorded = {name for values in given for name in values}
    unsaid = {"approval", *(f"anchors_{axis}" for axis in "xy" if getattr(designed, f"anchors_{axis}") == 1)}
    blank = tuple(
        label(name)
        for name in AS_BUILT_COLUMNS
        if name not in recorded | unsaid and getattr(designed, name) is not None
    )
    if blank:
        yield Finding("assumed", Message("Not recorded, so taken as designed: {columns}.", columns=blank), THE_DETAIL)
    stronger = any(
        "concrete_strength" in values and values["concrete_strength"].si > designed.concrete_strength.si * 1.001
        for values in given
    )
    if stronger or (designed.cracked and any(values.get("cracked") is False for values in given)):
        message = Message(
            "Concrete that is stronger than designed, or uncracked, counts only once the detail is revised."
        )
        yield Finding("assumed", message, THE_DETAIL)
