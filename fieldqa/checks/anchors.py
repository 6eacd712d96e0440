"""An installation's rows, one for the group and perhaps one an anchor, made into the rows to judge."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldqa.checks.common import THE_DETAIL, THE_RECORD
from fieldqa.model.columns import columns
from fieldqa.model.errors import InputError
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.reading import Reading

_MOST_NAMED = 12


def filled_rows(readings: Sequence[Reading]) -> Sequence[Reading]:
    """The group's row, if any, and then each anchor's in order, with its blanks filled from the group's."""
    if len(readings) == 1:
        return readings
    if not readings or len({row.anchor for row in readings}) < len(readings):
        raise InputError.at("anchor", Message("An installation takes one row for the group, or one for each anchor."))
    rows = sorted(readings, key=lambda row: row.anchor or 0)
    group = rows[0]
    if group.anchor is not None:
        return rows
    shared = {name: value for name in columns(Reading) if (value := getattr(group, name)) is not None}
    return [group] + [
        replace(row, **{name: value for name, value in shared.items() if getattr(row, name) is None})
        for row in rows[1:]
    ]


def unrecorded(rows: Sequence[Reading], anchors: int) -> list[int]:
    """The anchors that have no row of their own."""
    recorded = {row.anchor for row in rows}
    return [number for number in range(1, anchors + 1) if number not in recorded]


def check_numbers(rows: Sequence[Reading], anchors: int) -> Iterator[Finding]:
    """Recorded anchor by anchor, every anchor of the group needs a row, and no other may have one."""
    if rows[0].anchor is not None and (absent := unrecorded(rows, anchors)):
        named = tuple(map(str, absent[:_MOST_NAMED])) + (("…",) if len(absent) > _MOST_NAMED else ())
        message = Message(
            "Of the group's {limit} anchors, these have no record: {numbers}.", limit=anchors, numbers=named
        )
        yield Finding("missing", message, THE_RECORD, anchors - len(absent), anchors)
    if (last := rows[-1].anchor or 0) > anchors:
        message = Message("There is no anchor {found}: the group has {limit}.", found=last, limit=anchors)
        yield Finding("differs-from-design", message, THE_DETAIL, last, anchors)


def merge_findings(by_row: Sequence[tuple[Reading, Sequence[Finding]]]) -> list[Finding]:
    """A finding that every anchor shares is the group's, and is listed once; any other names its anchor."""
    anchors: dict[Finding, list[int | None]] = {}
    for row, findings in by_row:
        for finding in findings:
            anchors.setdefault(finding, []).append(row.anchor)
    numbered = sum(row.anchor is not None for row, _ in by_row)
    merged = []
    for finding, numbers in anchors.items():
        if None in numbers or len(numbers) == numbered:
            merged.append(finding)
        else:
            merged += [replace(finding, anchor=number) for number in numbers]
    return merged
