"""What the people of a demo job do, as the entries that their devices would send."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

from fieldqa.checks.people import witness_items
from fieldqa.model.detail import Detail
from fieldqa.model.parse import parse_row
from fieldqa.services.access import Access
from fieldqa.services.demo import pictures
from fieldqa.services.installations import Filter, matching
from fieldqa.services.proof_work import Due, list_due, list_populations
from fieldqa.services.submit import submit, submit_all
from fieldqa.services.workspace import now
from fieldqa.store.tables import Installation

Row = dict[str, str]


class Work(NamedTuple):
    """One installation. `found` is what the crew records beyond its detail's usual values."""

    tag: str
    detail: str
    location: str
    installer: str
    injected_at: datetime
    found: Mapping[str, str] = {}
    witnessed: bool = False


@dataclass
class Site:
    contractor: Access
    inspector: Access
    engineer: Access
    usual: dict[str, Row] = field(default_factory=dict)  # by detail: what a crew records when all goes well
    designs: dict[str, Row] = field(default_factory=dict)

    def day(self, days_ago: int) -> date:
        return now().astimezone(self.inspector.zone).date() - timedelta(days=days_ago)

    def time(self, days_ago: int, hour: float) -> datetime:
        return datetime.combine(self.day(days_ago), time(), self.inspector.zone) + timedelta(hours=hour)

    def design(self, row: Row, usual: Row) -> None:
        submit(self.engineer, "detail", {"rows": [row]})
        self.designs[row["detail"]] = row
        as_drawn = {"drilling": "hammer", "hole": "dry", "cleaning": "air", "embedment": row["embedment"]}
        self.usual[row["detail"]] = as_drawn | {"expiry": f"{self.day(-300):%m/%Y}"} | usual

    def revise(self, detail: str, reason: str, **changes: str) -> None:
        submit(self.engineer, "detail", {"rows": [self.designs[detail] | changes], "reason": reason})

    def register(self, kind: str, *rows: Row) -> None:
        send(self.inspector, kind, ({"values": row} for row in rows))

    def install(self, works: Iterable[Work]) -> None:
        """The crew records each one, and the inspector signs those that they watched."""
        recorded, signed = [], []
        for work in works:
            values = self.usual[work.detail] | {
                "location": work.location,
                "installer": work.installer,
                "injected_at": work.injected_at.isoformat(timespec="minutes"),
                "set_at": (work.injected_at + timedelta(minutes=2)).isoformat(timespec="minutes"),
                **work.found,
            }
            carried = dict.fromkeys(("lot", "expiry", "installer"), "carried")
            recorded.append({"tag": work.tag, "detail": work.detail, "values": values, "basis": carried})
            if work.witnessed:
                signed.append(self._signing(work, values))
        # The signing goes first, or each crew's first installation would be queued as unwitnessed.
        send(self.inspector, "observation", signed)
        send(self.contractor, "observation", recorded)

    def _signing(self, work: Work, recorded: Row) -> dict[str, Any]:
        design = self.designs[work.detail]
        known = {"concrete_type": "normal"} | design | recorded
        seen = {name: known[name] for name in witness_items(parse_row(Detail, design, self.inspector.context))}
        inspection = "continuous" if "sustained_tension" in design else "periodic"
        values = seen | {"witnessed": "yes", "inspection": inspection}
        basis = dict.fromkeys(seen.keys() - {"embedment"}, "confirmed")
        return {"tag": work.tag, "detail": work.detail, "values": values, "basis": basis}

    def draw(self) -> list[Due]:
        """Draw the sample, and say what of it is cured."""
        submit(self.inspector, "draw", {})
        with self.inspector.workspace.read() as session:
            populations = list_populations(self.inspector, session)
            return list_due(self.inspector, session, populations, now(), cured=True).rows

    def test(self, tag: str, anchor: int, at: datetime, values: Row) -> str:
        """The id of the test."""
        row = {"tag": tag, "anchor": str(anchor), "tested_at": at.isoformat(), "failure": "none", **values}
        return submit(self.inspector, "test", {"values": row}).id

    def photograph(self, tag: str, scene: pictures.Scene, caption: str, test: str | None = None) -> None:
        image = pictures.photo(scene, tag)
        submit(self.inspector, "photo", {"tag": tag, "test": test, "caption": caption, "image": image})

    def sign(self, access: Access, capacity: str, name: str | None = None, **subject: str) -> None:
        name = name or access.actor.name
        submit(access, "signature", {"name": name, "capacity": capacity, "image": pictures.signature(name), **subject})

    def decide(self, tag: str, decision: str, reason: str) -> None:
        with self.engineer.workspace.read() as session:
            row = session.exec(matching(self.engineer, session, Filter()).where(Installation.tag == tag)).one()
        data = {"tag": tag, "decision": decision, "reason": reason, "fingerprint": row.fingerprint}
        submit(self.engineer, "decision", data)

    def pin(self, name: str, places: Mapping[str, tuple[float, float]]) -> None:
        """A new plan, with these tags at so many bays across and down from its first column."""
        plan = submit(self.inspector, "plan", {"name": name, "image": pictures.plan()}).subject
        pins = ({"tag": tag, "plan": plan, **pictures.on_plan(*place)} for tag, place in places.items())
        send(self.inspector, "pin", pins)


def send(access: Access, kind: str, entries: Iterable[Mapping[str, Any]]) -> None:
    submit_all(access, [{"kind": kind, "data": data} for data in entries])
