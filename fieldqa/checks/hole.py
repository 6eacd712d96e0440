"""The hole and the concrete around it: cleaning, bit, piston plug, direction, depth and age."""

from collections.abc import Iterator
from datetime import date

from fieldqa.catalog.product import Product
from fieldqa.checks.common import THE_DETAIL, THE_RECORD, check_day_order, missing
from fieldqa.checks.setting import PLUG_NEEDED, Setting
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_least, at_most, computed
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term

# No source here gives a limit, and every strength is for a hole square to the face: our precaution.
MOST_ANGLE = Quantity(5, "°", "5°")


def check_hole(row: Reading, setting: Setting, day: date | None) -> Iterator[Finding]:
    if row.angle and not at_most(abs(row.angle.si), MOST_ANGLE.si):
        message = Message(
            "The hole is {found} off the designed direction; more than {limit} is for the engineer.",
            found=row.angle,
            limit=MOST_ANGLE,
        )
        yield Finding("differs-from-design", message, THE_DETAIL, row.angle, MOST_ANGLE)
    if row.hole_depth:
        yield from _depth(row.hole_depth, row.embedment, setting.detail.thickness)
    product = setting.product
    if product is None:
        return
    yield from _cleaning(row, product)
    if row.bit_diameter and setting.size:
        yield from _bit(row.bit_diameter, setting, setting.size.family.setting.source)
    if not row.piston_plug and setting.needs_piston_plug(row.hole, row.bit_diameter):
        source = product.piston_plug.source
        if row.piston_plug is None:
            yield missing("piston_plug", PLUG_NEEDED, source)
        else:
            message = Message("No piston plug was used, and this hole needs one.")
            yield Finding("piston-plug", message, source, term("no"), term("yes"))
    if day and row.concrete_cast:
        yield from check_day_order("concrete_cast", row.concrete_cast, day)
        age, least = computed((day - row.concrete_cast).days * 86400, "duration"), product.concrete.age_min
        if age.si >= 0 and not at_least(age.si, least.si):
            message = Message("The concrete was {found} old; the strengths hold from {limit}.", found=age, limit=least)
            yield Finding("concrete-age", message, product.concrete.source, age, least)


def _cleaning(row: Reading, product: Product) -> Iterator[Finding]:
    rule = product.cleaning
    accepted = rule.methods(row.drilling, row.hole) if row.drilling and row.hole else ()
    if row.cleaning == "none" or (accepted and row.cleaning and row.cleaning not in accepted):
        found, limit = term(row.cleaning), either([term(method) for method in accepted])
        message = (
            Message("The cleaning was “{found}”; this hole needs {limit}.", found=found, limit=limit)
            if accepted
            else Message("The hole was not cleaned.")
        )
        yield Finding("cleaning", message, rule.source, found, limit)
    # A hollow bit cleans as it drills, so it has no steps to repeat.
    cycles = row.cleaning_cycles
    if cycles is not None and cycles < rule.cycles and row.cleaning not in ("hollow-bit", "none"):
        message = Message("Repeats of a cleaning step: {found}; each needs {limit}.", found=cycles, limit=rule.cycles)
        yield Finding("cleaning", message, rule.source, cycles, rule.cycles)


def either(choices: list[Message]) -> Message | None:
    """“A” or “B”. A list with commas would be unclear, because the names of the sequences have commas of their own."""
    if len(choices) < 2:
        return Message("“{choice}”", choice=choices[0]) if choices else None
    return Message("{first} or {second}", first=either(choices[:1]), second=either(choices[1:]))


def _bit(diameter: Quantity, setting: Setting, source: str) -> Iterator[Finding]:
    if not setting.bits:
        message = Message("The bit was {found}, but the catalog has no bit for this size.", found=diameter)
        yield Finding("no-data", message, source, diameter)
    elif not setting.fits(diameter):
        limit = setting.bit_names
        message = Message("The bit was {found}; this size takes {limit}.", found=diameter, limit=limit)
        yield Finding("bit-size", message, source, diameter, limit)


def _depth(depth: Quantity, embedment: Quantity | None, thickness: Quantity | None) -> Iterator[Finding]:
    if embedment and not at_least(depth.si, embedment.si):
        message = Message(
            "The hole is {found} deep, less than the embedment of {limit}. The strength takes the hole's depth.",
            found=depth,
            limit=embedment,
        )
        yield Finding("engineer-check", message, THE_RECORD, depth, embedment)
    if thickness and at_least(depth.si, thickness.si):
        message = Message(
            "The hole is {found} deep and goes through the member, which is {limit} thick.",
            found=depth,
            limit=thickness,
        )
        yield Finding("engineer-check", message, THE_RECORD, depth, thickness)
