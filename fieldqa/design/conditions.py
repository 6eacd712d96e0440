"""Conditions that a product file approves by listing them, as findings."""

from collections.abc import Mapping

from fieldqa.catalog.values import Drilling, Hole
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.terms import term


def gap_finding(code: str, what: Message | tuple[Message, ...], source: str) -> Finding:
    """`not-approved` where the approval has no value, `no-data` where the catalog lacks it."""
    if code == "no-data":
        message = Message("The catalog lacks this value; see the approval itself: {what}.", what=what)
    else:
        message = Message("The approval publishes no value for this combination: {what}.", what=what)
    return Finding(code, message, source, what)


def hole_findings(detail: Detail, approved: Mapping[Drilling, tuple[Hole, ...]], source: str) -> list[Finding]:
    if any(drilling == detail.drilling and detail.hole in holes for drilling, holes in approved.items()):
        return []
    return [gap_finding("not-approved", (term(detail.drilling), term(detail.hole)), source)]


def seismic_findings(detail: Detail, source: str) -> list[Finding]:
    """For a method or product that has no values under earthquake load."""
    return [gap_finding("not-approved", Message("earthquake load"), source)] if detail.seismic else []
