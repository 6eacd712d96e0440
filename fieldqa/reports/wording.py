"""How records read in every report."""

from collections.abc import Iterable
from typing import Any

from fieldqa.model.citation import cite
from fieldqa.model.columns import columns
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message, Value
from fieldqa.model.quantity import Quantity, computed
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term
from fieldqa.model.values import Month
from fieldqa.services.access import OPERATOR
from fieldqa.store.tables import Installation, Json, Nonconformance


def shown(name: str, value: Any) -> Value:
    """A value of one of the log's columns."""
    if isinstance(value, bool):
        return term("yes" if value else "no")
    if isinstance(value, Month):
        return str(value)
    if isinstance(value, Quantity) and value.text == "far":
        return term("far")
    return term(value) if value and columns(Reading)[name].choices else value


def author(name: str) -> Value:
    """A person's name is their own, but the command line's is a word of ours."""
    return term("operator") if name == OPERATOR.name else name


def force(kilonewtons: float | None) -> Quantity | None:
    return None if kilonewtons is None else computed(kilonewtons * 1000, "force")


def faults_in(stored: Iterable[Json]) -> list[Finding]:
    """The findings that bear on a verdict: all but the notes."""
    return [Finding.from_json(item) for item in stored if item["severity"] != "note"]


def sentence(finding: Finding) -> Message:
    """A finding with its source, and its anchor if it is not the whole group's."""
    text = finding.message
    if finding.anchor and "anchor" not in text.values:
        text = Message("Anchor {anchor}: {finding}", anchor=finding.anchor, finding=text)
    return Message("{finding} ({source})", finding=text, source=cite(finding.source)) if finding.source else text


def nonconformance_number(number: int | None) -> str:
    return f"NC-{number}" if number else ""


def disposition(case: Nonconformance, installation: Installation) -> Message:
    """Where a nonconformance stands now."""
    if case.queued or not installation.decision:
        return Message("Waiting for the engineer")
    if installation.replaced_by:
        return Message("Replaced by {tag}", tag=installation.replaced_by)
    return term(installation.decision)
