"""A detail's field card as JSON: what a device with no signal needs to guide the work and judge it for now."""

import math
from itertools import pairwise
from typing import Any, Literal

from fieldqa.catalog.cure import Cure
from fieldqa.checks.card_rules import KNOWN_COLUMNS, card_rules, designed_values
from fieldqa.checks.detail import DetailResult, instruction_notes, product_json
from fieldqa.checks.holes import hole_options
from fieldqa.checks.installation import NEEDED
from fieldqa.checks.people import witness_items
from fieldqa.checks.rounding import target
from fieldqa.checks.setting import setting_of
from fieldqa.model.columns import columns
from fieldqa.model.display import Display
from fieldqa.model.parse import value_to_text
from fieldqa.model.quantity import Quantity
from fieldqa.model.reading import Reading


def field_card(design: DetailResult, display: Display) -> dict[str, Any]:
    """Text is in the reader's language and units; numbers are SI. docs/findings.md describes the shape."""
    detail, product = design.cases[0], design.product
    setting = setting_of(design.cases, product)
    values = designed_values(design)
    bit = {"bit_diameter": setting.bits[0].least} if setting.bits else {}
    duties = {
        "piston_plug": setting.needs_piston_plug("dry"),
        "installer_certified": setting.needs_certified_installer,
        "inspection": setting.needs_continuous_inspection,
    }
    return {
        "format": 1,
        "detail": detail.detail,
        "verdict": design.verdict,
        "anchors": detail.anchors,
        "product": product_json(product),
        "design": {name: _designed(name, value) for name, value in (values | bit).items()},
        "bit": display.text(setting.bit_names) or None,
        "torque": display.text(setting.torque) or None,
        "required": [*NEEDED, *(name for name, needed in duties.items() if needed)],
        "witness": list(witness_items(detail)),
        "holes": [
            {
                "drilling": option.drilling,
                "hole": option.hole,
                "cleaning": list(option.cleaning),
                "steps": [display.text(step) for step in option.steps],
                "piston_plug": option.piston_plug,
                "least": _figure(option.least),
                "clear": _figure(option.clear),
            }
            for option in hole_options(design)
        ],
        "times": {"C": _bands(product.cure, "°C"), "F": _bands(product.cure, "°F")},
        "cure": {
            "wet_factor": product.cure.wet_factor,
            "at_least": detail.cure_override.to("min") if detail.cure_override else 0,
        },
        "notes": [display.text(note.message) for note in instruction_notes(detail, product)],
        "proof": _proof(design, display),
        "known": [*KNOWN_COLUMNS, *values],
        "rules": [rule.to_json(display) for rule in card_rules(design, setting)],
    }


def _designed(name: str, value: Any) -> dict[str, Any]:
    si = value.si if isinstance(value, Quantity) and math.isfinite(value.si) else None
    return {"text": value_to_text(columns(Reading)[name], value), "si": si}


def _figure(quantity: Quantity | None) -> dict[str, Any] | None:
    return {"text": str(quantity), "si": quantity.si} if quantity else None


def _proof(design: DetailResult, display: Display) -> dict[str, Any] | None:
    plan = design.proof
    if plan is None:
        return None
    load = _figure(target(plan.load, display.units)) if plan.load else None
    return {"rule": plan.rule, "load": load, "hold_seconds": plan.hold.si if plan.hold else None, "photo": plan.photo}


def _bands(cure: Cure, unit: str) -> list[dict[str, Any]]:
    """Each printed temperature, then each gap between two; the first that holds a reading is the one to use."""
    marks = [row.temperature(Quantity(0, unit)) for row in cure.rows]

    def band(low: Quantity, high: Quantity) -> dict[str, Any]:
        middle = Quantity((low.value + high.value) / 2, low.unit)

        def ends(time: Literal["working", "initial"]) -> list[float | None] | None:
            pair = [cure.minutes(time, at) for at in ((low, high) if time in cure.interpolate else (middle, middle))]
            return None if None in pair else pair

        return {
            "from": round(low.to(unit), 6),
            "to": round(high.to(unit), 6),
            "working": ends("working"),
            "initial": ends("initial"),
            "cure": cure.minutes("full", low),
        }

    return [band(mark, mark) for mark in marks] + [band(low, high) for low, high in pairwise(marks)]
