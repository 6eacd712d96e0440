"""The table of installations as they were recorded, for the daily report and the contractor's log."""

from collections.abc import Iterator
from typing import Any

from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.parse import parse_values
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term
from fieldqa.reports.kit.tables import Cell, Row
from fieldqa.reports.wording import faults_in, nonconformance_number, sentence, shown
from fieldqa.reports.writer import Column, Writer
from fieldqa.services.evidence import Condition, Evidence
from fieldqa.services.merge import GROUP, IMPORT_DEVICE, merge
from fieldqa.store.tables import Installation

# Each column stacks two of the log's, so that a record fits one row of a page.
_STACKS = (
    (("installer", "inspector"), 1.25),
    (("injected_at", "set_at"), 1.5),
    (("drilling", "hole"), 1.3),
    (("cleaning", "base_temperature"), 1.9),
    (("embedment", "hole_depth"), 1.15),
    (("lot", "expiry"), 1.05),
)
_HAS_A_PLACE = {name for names, _ in _STACKS for name in names} | {
    "tag",
    "detail",
    "anchor",
    "location",
    "witnessed",
    "extra",
}


def installation_table(writer: Writer, evidence: Evidence, where: Condition) -> set[str]:
    """Print the table, and return the inspectors that it names."""
    inspectors: set[str] = set()

    def rows() -> Iterator[Row]:
        for installation in writer.counted(evidence.installations(where)):
            inspectors.update(values["inspector"] for values in installation.readings.values() if "inspector" in values)
            yield from _rows(writer, evidence, installation)

    columns: tuple[Column, ...] = (
        (writer.stacked(label("tag"), label("detail")), 1.1),
        (label("location"), 1.4),
        *((writer.stacked(*map(label, names)), share) for names, share in _STACKS),
        (writer.stacked(Message("Full cure"), label("witnessed")), 1.5),
        (Message("Verdict"), 1.1),
    )
    writer.table(Message("Installations"), columns, rows(), size=7)
    return inspectors


def _rows(writer: Writer, evidence: Evidence, installation: Installation) -> Iterator[Row]:
    """The group's row, then a row of what was recorded for each anchor alone."""
    records = {anchor: parse_values(Reading, texts) for anchor, texts in installation.readings.items()}
    group = records.pop(GROUP, {})
    outcome: list[Value] = [*map(sentence, faults_in(installation.outcome.get("findings", ())))]
    if installation.decision:
        outcome.append(writer.named(Message("Engineer's decision"), term(installation.decision)))
    if installation.replaced_by:
        outcome.append(Message("Replaced by {tag}", tag=installation.replaced_by))
    yield writer.row(
        Cell(writer.stacked(installation.tag, evidence.details[installation.detail_id].name), bold=True),
        installation.location,
        *_stacks(writer, group),
        writer.stacked(installation.load_after, term("yes" if installation.witnessed else "no")),
        writer.state(installation.state, nonconformance_number(installation.nonconformance)),
        notes=[writer.joined(_others(writer, group), _unmeasured(writer, installation)), *outcome],
    )
    for anchor in sorted(records, key=int):
        name = Message("Anchor {anchor}", anchor=anchor)
        yield writer.row(
            writer.lines(installation.tag, name),
            records[anchor].get("location"),
            *_stacks(writer, group | records[anchor]),
            None,
            None,
            notes=[_others(writer, records[anchor])],
        )


def _stacks(writer: Writer, values: dict[str, Any]) -> list[str]:
    return [writer.stacked(*(shown(name, values.get(name)) for name in names)) for names, _ in _STACKS]


def _others(writer: Writer, values: dict[str, Any]) -> str:
    """Whatever else was recorded, so that the page leaves nothing out."""
    named = [
        writer.named(label(name), writer.text(shown(name, values[name]))) for name in values if name not in _HAS_A_PLACE
    ]
    return writer.joined(*named, *(writer.named(name, text) for name, text in values.get("extra", ())))


def _unmeasured(writer: Writer, installation: Installation) -> str:
    """The values that nobody measured or confirmed at this hole."""
    by_basis: dict[str, dict[Message, None]] = {"carried": {}, "assumed": {}}
    for found in merge(installation.observations).values():
        for name, merged in found.items():
            if merged.standing.basis in by_basis:
                by_basis[merged.standing.basis][label(name)] = None
    imported = any(observation["device"] == IMPORT_DEVICE for observation in installation.observations)
    named = (writer.named(term(basis), tuple(names)) for basis, names in by_basis.items())
    return writer.joined(*named, term("imported") if imported else None)
