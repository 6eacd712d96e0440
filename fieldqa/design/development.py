"""Development and splice length of post-installed bars, by ACI 318 chapter 25 or CSA A23.3 clause 12."""

from fieldqa.catalog.bars import Bar, Development
from fieldqa.catalog.product import Product
from fieldqa.catalog.size import Size
from fieldqa.design import limits
from fieldqa.design.bars import bar_capacity, find_bar, unknown_method, use_findings
from fieldqa.design.conditions import hole_findings, seismic_findings
from fieldqa.design.development_length import ambient_length
from fieldqa.design.fire import fire_length
from fieldqa.design.lookup import assumption_findings, condition_findings
from fieldqa.design.result import Design
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.quantity import UNITS, at_most, computed

_CAST_IN = Message(
    "The bar is developed as if cast in. The member's strength, and the code's other rules on cover and spacing, "
    "are left to the engineer."
)
_SEISMIC = Message("The seismic detailing rules of the code are left to the engineer.")
_NO_FY_FACTOR = Message("A bar under earthquake load may need a longer length. Give the factor on yield strength.")
_UNCRACKED = Message(
    "The manufacturer allows this drilling method only in uncracked concrete; the approval does not say."
)


def compute(detail: Detail, product: Product, sheet: Worksheet | None = None) -> Design:
    rules = product.development
    if rules is None:
        return Design(None, (unknown_method(detail, product),))
    broken = _condition_findings(detail, product, rules)
    found = find_bar(detail, product, rules.sizes, rules.source)
    if isinstance(found, Finding):
        return Design(None, (found, *broken))
    size, steel = found
    bar = rules.bar(size)
    broken += _geometry_findings(detail, size, bar)
    findings = [*use_findings(detail, size, steel), *_engineer_findings(detail, rules, bar)]
    findings += limits.blank_edge_findings(detail)
    if broken:
        return Design(None, (*broken, *findings))

    ambient = ambient_length(detail, product, size, steel, bar, sheet)
    length, source = ambient.length, ambient.code.clause
    if detail.fire_profile:
        in_fire = fire_length(detail, product, ambient, sheet)
        if isinstance(in_fire, Finding):
            return Design(None, (in_fire, *findings))
        if in_fire > length and product.fire:
            length, source = in_fire, product.fire.source
    unit = ambient.code.length
    if sheet:
        sheet.step("l_req", "max({l_d}, {l_d,fire})" if detail.fire_profile else "{l_d}", length, unit)
    capacity, short = bar_capacity(detail, length * UNITS[unit][1], unit, source, sheet)
    notes = [*assumption_findings(bar.assumed, bar.source), Finding("condition-of-use", _CAST_IN, rules.source)]
    return Design(capacity, (*short, *findings, *notes, *condition_findings(product)))


def _condition_findings(detail: Detail, product: Product, rules: Development) -> list[Finding]:
    concrete = product.concrete
    least, most = concrete.strength_min, concrete.strength_max
    return [
        *limits.concrete_type_findings(detail, concrete.source),
        *limits.range_findings(
            "concrete-strength", "concrete_strength", detail.concrete_strength, least, most, concrete.source
        ),
        *hole_findings(detail, rules.holes, rules.source),
        *limits.exposure_findings(detail, product.conditions.get("zinc-indoors", product.citation)),
        *([] if rules.seismic else seismic_findings(detail, rules.source)),
    ]


def _geometry_findings(detail: Detail, size: Size, bar: Bar) -> list[Finding]:
    """Past 20 diameters a hole keeps its cover from an edge and from the next hole; a shallower one must only fit."""
    depth, hole = detail.embedment.si, size.bits(detail.embedment)[0].most.si
    cover = 0 if at_most(depth, 20 * bar.diameter.si) else bar.cover_min.si
    findings = limits.edge_findings(detail, computed(hole / 2 + cover, "length"), bar.source)
    findings += limits.spacing_findings(detail, computed(hole + cover, "length"), bar.source)
    if bar.thickness_extra or bar.thickness_extra_bits:
        extra = max(bar.thickness_extra.si if bar.thickness_extra else 0, (bar.thickness_extra_bits or 0) * hole)
        least = computed(depth + extra, "length")
        findings += limits.minimum_findings("thickness", "thickness", detail.thickness, least, bar.source)
    return findings


def _engineer_findings(detail: Detail, rules: Development, bar: Bar) -> list[Finding]:
    findings = []
    if not at_most(detail.embedment.si, bar.embedment_max.si):
        found, limit = detail.embedment, bar.embedment_max
        message = Message(
            "The embedment is {found}; the tables end at {limit}, or 60 diameters.", found=found, limit=limit
        )
        findings.append(Finding("engineer-check", message, bar.source, found, limit))
    if detail.seismic and rules.seismic:
        code, message = ("condition-of-use", _SEISMIC) if detail.fy_factor else ("engineer-check", _NO_FY_FACTOR)
        findings.append(Finding(code, message, rules.source))
    for drilling, source in rules.uncracked_advised.items():
        if detail.cracked and drilling == detail.drilling:
            findings.append(Finding("condition-of-use", _UNCRACKED, source))
    return findings
