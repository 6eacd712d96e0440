"""What an import does with one row, and the journal entries that follow from that."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal
from uuid import NAMESPACE_OID, uuid5

from fieldqa.checks.doubts import ASSUMED, CLOCK
from fieldqa.model.columns import columns
from fieldqa.model.finding import Finding
from fieldqa.model.parse import parse_value, to_text
from fieldqa.model.quantity import Quantity, at_least, at_most
from fieldqa.model.reading import Reading
from fieldqa.services.merge import IMPORT_DEVICE
from fieldqa.sheets.doubts import disputed_values, without_doubts
from fieldqa.store.tables import Installation, Json

Action = Literal["new", "changed", "same"]
_IDENTITY = ("tag", "detail", "anchor")


@dataclass(slots=True)
class Step:
    """Its entries are made only as they are stored: a long file's would not fit in memory beside its rows."""

    row: Any  # of a detail, its first load case
    kind: str  # of entry
    action: Action = "new"
    data: Json | None = None  # where it does not simply follow from the row
    version: int = 0  # of what it changes, so that changing a value back is a new entry
    ahead: bool = False  # it only makes way for a later step of the same row
    verdict: str = ""
    findings: tuple[Finding, ...] = ()

    def entries(self, project_id: str) -> Iterator[Json]:
        if self.action == "same":
            return
        texts = to_text(self.row)
        data = self.data or {"values": without_doubts(texts)}
        if self.kind in ("observation", "correction"):
            identity = {"tag": self.row.tag, "detail": self.row.detail, "anchor": self.row.anchor}
            if self.data is None and (disputed := disputed_values(texts)):
                yield self._entry(project_id, identity | _imported(disputed, ""), f"{IMPORT_DEVICE}, disputed")
            values = {name: text for name, text in data["values"].items() if name not in _IDENTITY}
            data = data | identity | _imported(values, texts.get(ASSUMED, ""))
        yield self._entry(project_id, data, IMPORT_DEVICE) | {"clock_doubtful": CLOCK in texts}

    def judged_as(self, row: Installation) -> None:
        findings = (each for each in row.outcome.get("findings", ()) if each["severity"] != "note")
        self.verdict, self.findings = row.state, tuple(map(Finding.from_json, findings))

    def _entry(self, project_id: str, data: Json, device: str) -> Json:
        # Named by its content, so that two people who confirm the same file at once store it once.
        content = json.dumps([project_id, self.kind, self.version, device, data], sort_keys=True)
        return {"id": str(uuid5(NAMESPACE_OID, content)), "kind": self.kind, "device": device, "data": data}


def _imported(values: dict[str, str], assumed: str) -> Json:
    basis = dict.fromkeys(values, "imported") | {name: "assumed" for name in assumed.split() if name in values}
    return {"values": values, "basis": basis}


def observed_values(reading: Reading) -> dict[str, str]:
    return {name: text for name, text in without_doubts(to_text(reading)).items() if name not in _IDENTITY}


def same_value(row_type: type, name: str, one: str | None, other: str | None) -> bool:
    """5-1/2 in and 5.5 in are one value. A temperature's scale counts: the cure tables are read in it."""
    column = columns(row_type).get(name)
    if one == other or not (one and other and column):
        return one == other
    a, b = parse_value(column, one), parse_value(column, other)
    if isinstance(a, Quantity) and column.dimension != "temperature":
        return a.si == b.si or (at_least(a.si, b.si) and at_most(a.si, b.si))
    if column.kind == "time":
        return bool(abs((a - b).total_seconds()) < 1)  # a spreadsheet keeps whole seconds
    return bool((a.value, a.unit) == (b.value, b.unit) if isinstance(a, Quantity) else a == b)


def same_row(row_type: type, one: Mapping[str, str], other: Mapping[str, str]) -> bool:
    return all(same_value(row_type, name, one.get(name), other.get(name)) for name in one.keys() | other.keys())
