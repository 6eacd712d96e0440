"""Sources and findings that several rules share."""

from collections.abc import Iterable
from datetime import date

from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_least, at_most

THE_DETAIL = Message("The detail as designed")
THE_RECORD = Message("The installation record")
THE_PACK = Message("The instructions on the pack")
_RANK = {"fail": 0, "incomplete": 1, "review": 2, "invalid": 3, "note": 4}


def missing(column: str, why: Message | None = None, source: str | Message = THE_RECORD) -> Finding:
    """A blank that the record, or a rule, needs."""
    if why is None:
        return Finding("missing", Message("Not recorded: {column}.", column=label(column)), source, limit=label(column))
    message = Message("Not recorded: {column}. {why}", column=label(column), why=why)
    return Finding("missing", message, source, limit=label(column))


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: _RANK[finding.severity]))


def check_range(code: str, column: str, found: Quantity, least: Quantity, most: Quantity, source: str) -> list[Finding]:
    if at_least(found.si, least.si) and at_most(found.si, most.si):
        return []
    message = Message(
        "{name} is {found}; it must be from {least} to {most}.", name=label(column), found=found, least=least, most=most
    )
    return [Finding(code, message, source, found, least if found.si < least.si else most)]


def check_day_order(column: str, found: date, injected: date) -> list[Finding]:
    """Something that must have happened by the day of injection."""
    if found <= injected:
        return []
    message = Message(
        "{name} is {found}, after the adhesive went in on {limit}.", name=label(column), found=found, limit=injected
    )
    return [Finding("time-order", message, THE_RECORD, found, injected)]
