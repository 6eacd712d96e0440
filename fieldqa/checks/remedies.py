"""What would make a weak or unapproved anchorage pass. Each remedy offered has been computed in full."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.product import Product
from fieldqa.checks.anchors import filled_rows
from fieldqa.checks.as_built import as_built
from fieldqa.checks.depths import Goals, least_depth
from fieldqa.checks.detail import DetailResult
from fieldqa.checks.load_cases import Strength, changed, strength_of
from fieldqa.design.limits import EDGES
from fieldqa.design.result import AnchorCapacity, Capacity
from fieldqa.model.detail import FAR, Detail
from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term

Changes = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Remedy:
    """`changes` are schedule columns. Unless it `restores` the strength and depth designed, it still needs review."""

    changes: Mapping[str, Any]
    capacity: Capacity
    restores: bool

    @property
    def steps(self) -> tuple[Message, ...]:
        return tuple(
            Message("{name}: {value}", name=label(name), value=_shown(name, value))
            for name, value in self.changes.items()
        )

    @property
    def needs_engineer(self) -> bool:
        return not self.restores or "size" in self.changes or "steel" in self.changes

    @property
    def outcome(self) -> Message:
        if self.needs_engineer:
            return Message("Strong enough, but the engineer must accept it.")
        return Message("As strong and as deep as designed.")

    @property
    def sentence(self) -> Message:
        return Message("{changes}. {outcome}", changes=self.steps, outcome=self.outcome)


def remedies(cases: Sequence[Detail], product: Product, design: DetailResult | None = None) -> list[Remedy]:
    """Changes to these load cases that work, the simplest first. Empty if nothing is wrong or nothing helps.

    With the `design` that the cases were built from, a loss of strength against it counts as something wrong.
    """
    now = strength_of(cases, product)
    goals = Goals(product, now, design.strength if design else None)
    if goals.restores(now):
        return []
    found: list[Remedy] = []
    for changes in _options(now, product, design.cases[0] if design else None):
        for strength in _working(changed(cases, changes), product, goals, restore_only=goals.carries(now)):
            depth = strength.cases[0].embedment
            deeper = {} if depth.si == cases[0].embedment.si else {"embedment": depth}
            assert strength.capacity
            remedy = Remedy(changes | deeper, strength.capacity, goals.restores(strength))
            if not any(_no_worse(other, remedy) for other in found):
                found.append(remedy)
    return found


def installation_remedies(design: DetailResult, readings: Sequence[Reading], catalog: Catalog) -> list[Remedy]:
    """Remedies for the worst anchor, kept only if they work for the whole group."""
    rows = filled_rows(readings)
    built = as_built(design, rows, catalog)
    found = []
    for remedy in remedies(built.cases, built.product, design):
        changes = {**remedy.changes, "hole_depth": None} if "embedment" in remedy.changes else remedy.changes
        again = as_built(design, [replace(row, **changes) for row in rows], catalog)
        if again.capacity and all(finding.severity != "fail" for finding in again.findings):
            reduced = any(finding.code == "capacity-reduced" for finding in again.findings)
            if not (remedy.restores and reduced):
                found.append(replace(remedy, capacity=again.capacity))
    return found


def _working(cases: Sequence[Detail], product: Product, goals: Goals, *, restore_only: bool) -> Iterator[Strength]:
    """The option at its present depth if that works, else at the least that does; then the least that restores."""
    as_deep = strength_of(cases, product)
    if goals.restores(as_deep):
        yield as_deep
        return
    if not restore_only:
        enough = as_deep if goals.carries(as_deep) else least_depth(cases, product, goals.carries)
        if enough is None:
            return
        yield enough
    if restored := least_depth(cases, product, goals.restores, goals.floor):
        yield restored


def _options(now: Strength, product: Product, designed: Detail | None) -> Iterator[Changes]:
    built = now.cases[0]
    dry = {"hole": "dry"} if built.hole != "dry" else {}
    drillings = {"core": ("core-roughened", "hammer"), "hammer": ()}.get(built.drilling, ("hammer",))
    place = _designed_place(built, designed) if designed else {}
    yield {}
    if dry:
        yield dry
    for drilling in drillings:
        yield {"drilling": drilling}
    if place:
        yield place
    for drilling in drillings if dry else ():
        yield {"drilling": drilling} | dry
    if place and (dry or drillings):
        yield place | dry | ({"drilling": "hammer"} if drillings else {})
    if size := product.size(built.element, built.size):
        names = size.family.sizes
        index = names.index(size.name)
        # A smaller anchor is the answer where this one is too near an edge, a neighbour or the far face.
        for name in (*names[index + 1 : index + 2], *(names[max(index - 1, 0) : index] if not now.capacity else ())):
            yield {"size": name}
        steel = size.steel(built.steel)
        capacity = now.capacity
        if steel and isinstance(capacity, AnchorCapacity) and "steel" in capacity.tension_mode + capacity.shear_mode:
            stronger = (
                each for each in size.steels if each.f_y.si > steel.f_y.si and each.stainless == steel.stainless
            )
            if better := min(stronger, key=lambda each: each.f_y.si, default=None):
                yield {"steel": better.grade}


def _designed_place(built: Detail, designed: Detail) -> Changes:
    """The design's edges and spacings, where those built are less."""
    pairs = (
        (name, getattr(built, name), getattr(designed, name) or (FAR if name in EDGES else None))
        for name in (*EDGES, "spacing_x", "spacing_y")
    )
    return {name: limit for name, found, limit in pairs if found and limit and found.si < limit.si}


def _no_worse(known: Remedy, other: Remedy) -> bool:
    """A remedy is not worth showing if one that is known does as much with some of the same changes."""
    return known.changes.items() <= other.changes.items() and known.restores >= other.restores


def _shown(name: str, value: Value) -> Value:
    if value is FAR:
        return term("far")
    return term(value) if name in ("hole", "drilling") and isinstance(value, str) else value
