"""A detail's proof-test plan: a preset, the engineer's own values, or a preset with some of them overridden."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from fieldqa.catalog.product import Product
from fieldqa.checks.common import THE_DETAIL
from fieldqa.checks.load_cases import Strength
from fieldqa.design.compute import compute
from fieldqa.design.geometry import group_of, load_share
from fieldqa.design.result import AnchorCapacity
from fieldqa.design.utilization import loads
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_most, computed
from fieldqa.model.terms import term


class _Preset(NamedTuple):
    rate: float
    least: int
    hold: Quantity | None
    after_failure: Message


_ENGINEER_DECIDES = Message("After a failure the engineer decides on further tests.")
_PRESETS = {
    "taiwan-qc": _Preset(1 / 100, 3, None, _ENGINEER_DECIDES),
    "cbc-1910a": _Preset(
        1, 0, Quantity.of(15, "s"), Message("After a failure every untested anchor is tested until 20 in a row pass.")
    ),
    "bs-8539": _Preset(
        1 / 40,
        3,
        Quantity.of(10, "s"),
        Message("After one failure 1 in 20 are tested, and at least 6; after more than one, all."),
    ),
    None: _Preset(1, 0, None, _ENGINEER_DECIDES),
}

# A load in newtons, or None, and the sentences that lead to it.
_Working = tuple[float | None, list[Message]]


@dataclass(frozen=True, slots=True)
class ProofPlan:
    """`rule` is None for the engineer's own plan. `load` is for one anchor, and None if it cannot be worked out.

    `rate` of a population are tested, and at least `least`. `derivation` says how the load follows from the rule.
    """

    rule: str | None
    load: Quantity | None
    hold: Quantity | None
    rate: float
    least: int
    derivation: tuple[Message, ...]
    findings: tuple[Finding, ...] = ()

    @property
    def source(self) -> Message:
        return term(self.rule) if self.rule else Message("The engineer's own plan")

    @property
    def photo(self) -> bool:
        """Whether each test needs a photo."""
        return self.rule == "taiwan-qc"

    @property
    def after_failure(self) -> Message:
        return _PRESETS[self.rule].after_failure

    @property
    def sample(self) -> Message:
        if self.rate >= 1:
            return Message("Every anchor is tested.")
        if self.least:
            return Message(
                "{percent} % of each installer's anchors are tested, and at least {least}.",
                percent=self.rate * 100,
                least=self.least,
            )
        return Message("{percent} % of each installer's anchors are tested.", percent=self.rate * 100)

    def to_json(self) -> dict[str, Any]:
        return {
            "rule": self.rule,
            "load_kn": self.load.to("kN") if self.load else None,
            "hold_seconds": self.hold.si if self.hold else None,
            "rate": self.rate,
            "least": self.least,
            "photo": self.photo,
        }


def plan_tests(design: Strength, product: Product) -> ProofPlan | None:
    """The plan comes from the design, never from what was built. None where the detail asks for no tests."""
    detail = design.cases[design.governing]
    if not (detail.proof_rule or detail.proof_load or detail.proof_rate or detail.proof_hold):
        return None
    steel = yield_force(detail, product)
    if detail.proof_load:
        load: Quantity | None = detail.proof_load
        steps = [Message("The engineer set the proof load at {load}.", load=load)]
    else:
        newtons, steps = _by_rule(design, product, steel)
        load = computed(newtons, "force") if newtons else None
    preset = _PRESETS[detail.proof_rule]
    hold = detail.proof_hold or preset.hold
    plan = ProofPlan(detail.proof_rule, load, hold, detail.proof_rate or preset.rate, preset.least, tuple(steps))
    return replace(plan, findings=tuple(_findings(plan, detail, steel)))


def yield_force(detail: Detail, product: Product) -> float | None:
    """A_se·f_ya of one anchor, in newtons. An insert takes the lesser of its bolt and itself."""
    size = product.size(detail.element, detail.size)
    steel = size and size.steel(detail.steel)
    if not (size and steel):
        return None
    force = size.area.si * steel.f_y.si
    if size.insert_area and steel.insert_f_y:
        return min(force, size.insert_area.si * steel.insert_f_y.si)
    return force


def _by_rule(design: Strength, product: Product, steel: float | None) -> _Working:
    detail = design.cases[design.governing]
    match detail.proof_rule:
        case "taiwan-qc":
            return _taiwan(detail, product, steel)
        case "cbc-1910a":
            return _california(detail, product, steel)
        case "bs-8539":
            return _british(design)
    return None, [Message("The detail gives neither a proof rule nor a proof load.")]


def _taiwan(detail: Detail, product: Product, steel: float | None) -> _Working:
    if detail.element == "rebar":
        return steel, [_yield_step(steel), Message("The proof load of a bar is 1.0 × its yield force.")]
    strength, step = _design_strength(detail, product)
    return strength, [step, Message("The proof load of an anchor is 1.0 × its design strength.")]


def _california(detail: Detail, product: Product, steel: float | None) -> _Working:
    if steel is None:
        return None, [_yield_step(steel)]
    cap = 0.8 * steel
    if detail.method != "anchor":
        step = Message("A developed bar takes 0.8 × its yield force: {load}.", load=computed(cap, "force"))
        return cap, [_yield_step(steel), step]
    strength, strength_step = _design_strength(detail, product)
    if strength is None:
        return None, [strength_step]
    step = Message(
        "The proof load is the lesser of 1.25 × the design strength, {load}, and 0.8 × the yield force, {cap}.",
        load=computed(1.25 * strength, "force"),
        cap=computed(cap, "force"),
    )
    return min(1.25 * strength, cap), [strength_step, _yield_step(steel), step]


def _british(design: Strength) -> _Working:
    def action(case: Detail) -> float:
        return case.service_tension.si if case.service_tension else loads(case)[0] / 1.4

    case = max(design.cases, key=lambda each: action(each) * load_share(group_of(each)))
    if not action(case):
        return None, [Message("This rule needs the tension or the service tension.")]
    share, characteristic = load_share(group_of(case)), computed(action(case), "force")
    load = 1.5 * share * action(case)
    first = (
        Message("The characteristic action is the service tension, {action}.", action=case.service_tension)
        if case.service_tension
        else Message("The characteristic action is the tension over 1.4: {action}.", action=characteristic)
    )
    second = Message(
        "The proof load is 1.5 × the most loaded anchor's {percent} % of it: {load}.",
        percent=round(share * 100, 1),
        load=computed(load, "force"),
    )
    return load, [first, second]


def _design_strength(detail: Detail, product: Product) -> tuple[float | None, Message]:
    """The tension strength of one anchor standing alone, with the detail's edges and no eccentricity."""
    alone = replace(
        detail, anchors_x=1, anchors_y=1, spacing_x=None, spacing_y=None, eccentricity_x=None, eccentricity_y=None
    )
    capacity = compute(alone, product).capacity
    if not isinstance(capacity, AnchorCapacity):
        return None, Message("One anchor of this detail has no design strength.")
    strength = computed(capacity.tension, "force")
    return capacity.tension, Message("The design strength of one anchor standing alone is {load}.", load=strength)


def _yield_step(steel: float | None) -> Message:
    if steel is None:
        return Message("The catalog has no yield force for this size and steel.")
    return Message("The yield force of the steel is {load}.", load=computed(steel, "force"))


def _findings(plan: ProofPlan, detail: Detail, steel: float | None) -> Iterator[Finding]:
    if plan.load is None:
        message = Message("The proof load cannot be worked out. {why}", why=plan.derivation[0])
        yield Finding("missing", message, plan.source)
    elif steel is not None and not at_most(plan.load.si, steel):
        limit = computed(steel, "force")
        message = Message(
            "The proof load of {found} is above the steel's yield force of {limit}, and would damage a sound anchor.",
            found=plan.load,
            limit=limit,
        )
        yield Finding("engineer-check", message, plan.source, plan.load, limit)
    if plan.rule:
        message = Message("The proof rule is a preset. Confirm it against the project's specification.")
        yield Finding("condition-of-use", message, plan.source)
    elif detail.proof_rate is None:
        yield Finding("assumed", Message("No share to test is given, so every anchor is tested."), THE_DETAIL)
