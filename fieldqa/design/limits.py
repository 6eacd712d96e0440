"""The limits that every method has, as findings. Each function gives an empty list where its limit is kept."""

from functools import lru_cache

from fieldqa.design.geometry import Group, eccentric_share
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_least, at_most
from fieldqa.model.terms import term

EDGES = ("edge_left", "edge_right", "edge_front", "edge_back")


def minimum_findings(code: str, column: str, found: Quantity | None, least: Quantity, source: str) -> list[Finding]:
    if found is None or at_least(found.si, least.si):
        return []
    message = Message("{name} is {found}; the least approved is {limit}.", name=label(column), found=found, limit=least)
    return [Finding(code, message, source, found, least)]


def range_findings(
    code: str, column: str, found: Quantity, least: Quantity, most: Quantity, source: str
) -> list[Finding]:
    if at_most(found.si, most.si):
        return minimum_findings(code, column, found, least, source)
    message = Message("{name} is {found}; the most approved is {limit}.", name=label(column), found=found, limit=most)
    return [Finding(code, message, source, found, most)]


def edge_findings(detail: Detail, c_min: Quantity, source: str) -> list[Finding]:
    findings = []
    for column in EDGES:
        if edge := getattr(detail, column):
            findings += minimum_findings("edge-distance", column, edge, c_min, source)
    return findings


def spacing_findings(detail: Detail, s_min: Quantity, source: str) -> list[Finding]:
    findings = []
    if detail.anchors_x > 1:
        findings += minimum_findings("spacing", "spacing_x", detail.spacing_x, s_min, source)
    if detail.anchors_y > 1:
        findings += minimum_findings("spacing", "spacing_y", detail.spacing_y, s_min, source)
    return findings


def concrete_type_findings(detail: Detail, source: str) -> list[Finding]:
    if detail.concrete_type == "normal":
        return []
    found = term(detail.concrete_type)
    message = Message("Only normal-weight concrete is approved; the base material here is: {found}.", found=found)
    return [Finding("not-approved", message, source, found, term("normal"))]


def exposure_findings(detail: Detail, source: str) -> list[Finding]:
    if detail.coating != "zinc-plated" or detail.exposure != "exterior":
        return []
    message = Message("Zinc-plated steel is approved only in dry interior conditions.")
    return [Finding("not-approved", message, source, term("exterior"), term("dry-interior"))]


def eccentricity_findings(detail: Detail, group: Group, source: str, *, half_spacing: bool = False) -> list[Finding]:
    """`no-data` where ψ_ec does not hold. With `half_spacing`, it holds only up to e = s/2."""
    if not (group.e_x or group.e_y):
        return []
    findings = []
    for column, e, s in (("eccentricity_x", group.e_x, group.s_x), ("eccentricity_y", group.e_y, group.s_y)):
        name, found = label(column), getattr(detail, column)
        if e and not s:
            message = Message(
                "{name} is {found}, but one anchor along that axis cannot take the moment.", name=name, found=found
            )
            findings.append(Finding("no-data", message, source, found, 0))
        elif half_spacing and not at_most(e, s / 2):
            limit = Quantity(s / 2, group.unit)
            message = Message(
                "{name} is {found}; the method holds only up to half the spacing, {limit}.",
                name=name,
                found=found,
                limit=limit,
            )
            findings.append(Finding("no-data", message, source, found, limit))
    if not findings and not at_most(eccentric_share(group) * group.n, 1):
        message = Message("The tension is so eccentric that an anchor would be in compression, which is not computed.")
        findings.append(Finding("no-data", message, source))
    return findings


def uncomputed_findings(detail: Detail, source: str) -> list[Finding]:
    """What an anchor's detail may describe but no anchor method here computes."""
    messages = []
    if detail.standoff == "open":
        messages.append(Message("An open standoff bends the anchor, which is not computed."))
    if detail.fire_profile:
        messages.append(Message("Fire is computed only for developed bars, not for anchors."))
    if detail.coating == "epoxy":
        messages.append(Message("The bond strengths are not for epoxy-coated steel."))
    return [Finding("engineer-check", message, source) for message in messages]


def blank_edge_findings(detail: Detail) -> tuple[Finding, ...]:
    """The `assumed` note for edges that were left blank."""
    return _blank_edges(not detail.edge_left, not detail.edge_right, not detail.edge_front, not detail.edge_back)


@lru_cache
def _blank_edges(*blank: bool) -> tuple[Finding, ...]:
    names = tuple(label(column) for column, is_blank in zip(EDGES, blank, strict=True) if is_blank)
    return (Finding("assumed", Message("Not given, so taken as far: {edges}.", edges=names)),) if names else ()
