"""A detail's verdict, so that a design outside the approval is caught before anyone drills."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.product import Product
from fieldqa.checks.common import worst_first
from fieldqa.checks.cure import pack_note
from fieldqa.checks.load_cases import Strength, strength_of
from fieldqa.checks.proof_plan import ProofPlan, plan_tests
from fieldqa.design.result import Capacity
from fieldqa.model.detail import Detail, require_one_design
from fieldqa.model.errors import InputError
from fieldqa.model.finding import Finding, Verdict, verdict_of
from fieldqa.model.messages import Message


@dataclass(frozen=True, slots=True, eq=False)
class DetailResult:
    """A detail as designed. Results compare by identity, which makes them cheap keys for a cache."""

    verdict: Verdict
    findings: tuple[Finding, ...]
    product: Product
    strength: Strength
    proof: ProofPlan | None

    @property
    def cases(self) -> tuple[Detail, ...]:
        return self.strength.cases

    @property
    def governing(self) -> Detail:
        """The load case that `capacity` belongs to."""
        return self.cases[self.strength.governing]

    @property
    def capacity(self) -> Capacity | None:
        return self.strength.capacity

    def to_json(self) -> dict[str, Any]:
        proof = self.proof.to_json() if self.proof else None
        return {
            "detail": self.cases[0].detail,
            "verdict": self.verdict,
            "findings": [finding.to_json() for finding in self.findings],
            "product": product_json(self.product),
            "anchors": self.cases[0].anchors,
            "load_case": self.governing.load_case,
            "capacity": self.capacity.to_json() if self.capacity else None,
            "proof_load_kn": proof["load_kn"] if proof else None,
            "proof": proof,
        }


def check_detail(cases: Sequence[Detail], catalog: Catalog) -> DetailResult:
    """Judge one detail, given as its load cases. Raises InputError for a product that is not in the catalog."""
    if not cases:
        raise InputError.at("detail", Message("This value is required."))
    return _check(tuple(cases), catalog.find(cases[0].product, cases[0].approval))


@lru_cache(maxsize=1024)
def _check(cases: tuple[Detail, ...], product: Product) -> DetailResult:
    if len(cases) > 1:
        require_one_design(cases)
    strength = strength_of(cases, product)
    proof = plan_tests(strength, product)
    findings = (*strength.findings, *(proof.findings if proof else ()), *instruction_notes(cases[0], product))
    findings = worst_first(dict.fromkeys(findings))
    return DetailResult(verdict_of(findings), findings, product, strength, proof)


def instruction_notes(detail: Detail, product: Product) -> Iterator[Finding]:
    """Which of the instructions that installations are held to are not printed in the product's sources."""
    for subject, table in (
        (Message("Working and cure time"), product.cure),
        (Message("Hole cleaning"), product.cleaning),
        (Message("Adhesive"), product.adhesive),
        (Message("Piston plug"), product.piston_plug),
    ):
        for reason in table.reasons():
            yield Finding("assumed", Message("{name}: {value}", name=subject, value=Message(reason)), table.source)
    yield from pack_note(detail, product)


def product_json(product: Product) -> dict[str, str]:
    return {"id": product.id, "name": product.name, "approval": product.approval, "edition": product.edition}
