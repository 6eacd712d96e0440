"""The load cases of one anchorage, computed together: the worst governs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from fieldqa.catalog.product import Product
from fieldqa.design.compute import compute
from fieldqa.design.result import AnchorCapacity, Capacity
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message


@dataclass(frozen=True, slots=True)
class Strength:
    """`capacities` go with `cases`; `governing` is the index of the worst."""

    cases: tuple[Detail, ...]
    capacities: tuple[Capacity | None, ...]
    governing: int
    findings: tuple[Finding, ...]

    @property
    def capacity(self) -> Capacity | None:
        return self.capacities[self.governing]


def strength_of(cases: Sequence[Detail], product: Product) -> Strength:
    designs = [compute(case, product) for case in cases]
    if len(designs) == 1:
        return Strength(tuple(cases), (designs[0].capacity,), 0, designs[0].findings)
    findings: dict[Finding, None] = {}
    for number, (case, design) in enumerate(zip(cases, designs, strict=True), 1):
        for finding in design.findings:
            shared = finding.severity == "note" or all(finding in other.findings for other in designs)
            findings[finding if shared else in_load_case(finding, case, number)] = None
    capacities = tuple(design.capacity for design in designs)
    governing = max(range(len(cases)), key=lambda index: badness(capacities[index]))
    return Strength(tuple(cases), capacities, governing, tuple(findings))


def changed(cases: Sequence[Detail], changes: Mapping[str, Any]) -> tuple[Detail, ...]:
    """The same load cases with other values in some columns."""
    changes = {name: value for name, value in changes.items() if value != getattr(cases[0], name)}
    return tuple(replace(case, **changes) for case in cases) if changes else tuple(cases)


def badness(capacity: Capacity | None) -> tuple[float, ...]:
    """Orders capacities: none at all is worst, then the most used, then the weakest."""
    if capacity is None:
        return (math.inf,)
    if isinstance(capacity, AnchorCapacity):
        return (capacity.utilization or 0, -capacity.tension, -capacity.shear)
    return (capacity.utilization,)


def in_load_case(finding: Finding, case: Detail, number: int) -> Finding:
    message = Message("Load case {name}: {finding}", name=case.load_case or str(number), finding=finding.message)
    return replace(finding, message=message)
