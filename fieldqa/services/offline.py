"""What a device keeps of a project: one label, a few, or the whole pack, page by page and then only what changed.

Each answer is a view: `labels`, the `details` and `crews` that go with them, and at times the `project`.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import TypeVar

from sqlalchemy import func, literal, tuple_
from sqlmodel import Session, col, select

from fieldqa.catalog.catalog import Catalog
from fieldqa.model.errors import InputError
from fieldqa.model.jack import Jack
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_row
from fieldqa.model.quantity import SYSTEM_UNITS
from fieldqa.services.access import Access, Actor, Permission, enter
from fieldqa.services.designs import design_of
from fieldqa.services.entries.crews import crew_id
from fieldqa.services.errors import NotFound
from fieldqa.services.offline_views import blank_view, detail_view, installation_view
from fieldqa.services.progress import population_progress
from fieldqa.services.workspace import Workspace
from fieldqa.store.ids import read_code
from fieldqa.store.ledger import rows_with
from fieldqa.store.prepared import select_in
from fieldqa.store.tables import (
    Attachment,
    BlankLabel,
    Crew,
    Installation,
    Json,
    Plan,
    StoredDetail,
    StoredJack,
    StoredPerson,
    StoredTest,
)

PAGE = 500
_FOLLOWING = 30
_CREWS_ON_SITE = 12
# How far the device has read the installations, then the blank labels: a journal position and a code each.
_CURSOR = re.compile(r"([0-9]{1,9})\.([0-9A-Z]*)\.([0-9]{1,9})\.([0-9A-Z]*)")
_OWNER_AND_KIND = col(Attachment.installation_id), col(Attachment.kind)
_ATTACHMENTS = select(*_OWNER_AND_KIND, func.count().label("count")).group_by(*_OWNER_AND_KIND)
_Label = TypeVar("_Label", Installation, BlankLabel)


def label_view(workspace: Workspace, actor: Actor, typed: str, language: str) -> Json:
    """All that the recording screen needs for one label, found by its code alone."""
    code = read_code(typed)
    with workspace.read() as session:
        rows = rows_with(session.connection(), Installation, "id", [code])
        found = rows[0] if rows else session.get(BlankLabel, code)
        if found is None:
            raise NotFound
        reader = _Reader(enter(workspace, actor, found.project_id), session, language)
        view = reader.labels(rows) if rows else reader.by_code([code])
        return view | {"code": code, "project": reader.project()}


def labels_view(access: Access, codes: Sequence[str], language: str) -> Json:
    with access.workspace.read() as session:
        return _Reader(access, session, language).by_code([read_code(code) for code in codes[:PAGE]])


def following_view(access: Access, code: str, language: str) -> Json:
    """The installations whose tags come next, since a row of holes is usually worked in order."""
    with access.workspace.read() as session:
        own = col(Installation.project_id) == access.project.id
        start = session.exec(select(Installation.sort_key).where(own, Installation.id == read_code(code))).first()
        if start is None:
            raise NotFound
        query = select(Installation).where(own, Installation.sort_key > start).order_by(Installation.sort_key)
        return _Reader(access, session, language).labels(session.exec(query.limit(_FOLLOWING)).all())


def project_view(access: Access, language: str) -> Json:
    """The project with its plans and every detail, which a blank label may be bound to."""
    with access.workspace.read() as session:
        reader = _Reader(access, session, language)
        plans = session.exec(select(Plan).where(Plan.project_id == access.project.id).order_by(Plan.name))
        project = reader.project() | {"plans": [{"id": plan.id, "name": plan.name} for plan in plans]}
        details = session.exec(select(StoredDetail).where(StoredDetail.project_id == access.project.id)).all()
        return {"project": project, "details": reader.details(details), "sampling": reader.sampling(details)}


def pack_page(access: Access, cursor: str, language: str) -> Json:
    """The labels that changed after `cursor`, which is empty at first. `more` says whether to ask again now."""
    place = _CURSOR.fullmatch(cursor or "0..0.")
    if place is None:
        raise InputError.at("after", Message("This is not a cursor that the server gave."))
    with access.workspace.read() as session:
        reader = _Reader(access, session, language)
        rows, read_to = reader.changed_after(Installation, int(place[1]), place[2])
        blanks, blanks_read_to = reader.changed_after(BlankLabel, int(place[3]), place[4])
        view = reader.labels(rows, blanks, in_full=False)
    return view | {"cursor": f"{read_to}.{blanks_read_to}", "more": PAGE in (len(rows), len(blanks))}


class _Reader:
    """Builds views with a fixed number of queries, however many labels there are."""

    def __init__(self, access: Access, session: Session, language: str) -> None:
        access.require(Permission.VIEW)
        self.access, self.session, self.display = access, session, access.display(language)
        self.project_id = access.project.id
        self.connection = session.connection()
        self.jacks = [jack.values for jack in rows_with(self.connection, StoredJack, "project_id", [self.project_id])]

    def project(self) -> Json:
        access = self.access
        people = rows_with(self.connection, StoredPerson, "project_id", [self.project_id])
        signs_as = {"inspector": Permission.INSPECT, "engineer": Permission.DECIDE}
        capacities = [name for name, needed in signs_as.items() if access.can(needed)]
        return {
            "id": self.project_id,
            "name": access.project.name,
            "zone": access.project.timezone,
            "units": SYSTEM_UNITS[self.display.units],
            "can": [permission.value for permission in Permission if access.can(permission)],
            "capacities": [*capacities, "witness", "contractor"] if capacities else ["contractor", "witness"],
            "people": [person.values for person in people],
            "jacks": self.jacks,
        }

    @cached_property
    def catalog(self) -> Catalog:
        return self.access.workspace.catalog(self.connection)

    def sampling(self, details: Sequence[StoredDetail]) -> Json:
        """These details' populations that are short of tests: of `every` anchor, or of those drawn."""
        found = population_progress(self.session, self.project_id, self.catalog, details)
        short = [
            {"detail": each.detail, "installer": each.installer, "every": each.every_anchor}
            for each in found
            if each.outstanding
        ]
        return {"project": self.project_id, "details": [detail.name for detail in details], "populations": short}

    def details(self, details: Sequence[StoredDetail]) -> list[Json]:
        jacks = [parse_row(Jack, values) for values in self.jacks]
        return [detail_view(detail, design_of(detail, self.catalog), jacks, self.display) for detail in details]

    def by_code(self, codes: Sequence[str]) -> Json:
        blanks = self._own(BlankLabel, codes)
        aliases = [blank.installation_id for blank in blanks if blank.installation_id]
        return self.labels(self._own(Installation, [*codes, *aliases]), blanks)

    def changed_after(self, table: type[_Label], seq: int, code: str) -> tuple[Sequence[_Label], str]:
        place = tuple_(col(table.seq), col(table.id))
        query = select(table).where(table.project_id == self.project_id, place > tuple_(literal(seq), literal(code)))
        rows = self.session.exec(query.order_by(col(table.seq), col(table.id)).limit(PAGE)).all()
        return rows, f"{rows[-1].seq}.{rows[-1].id}" if rows else f"{seq}.{code}"

    def labels(self, rows: Sequence[Installation], blanks: Sequence[BlankLabel] = (), in_full: bool = True) -> Json:
        """Not `in_full`, it leaves out what comes with the project, and the findings that are notes."""
        ids = {row.detail_id for row in rows}
        details = {detail.id: detail for detail in rows_with(self.connection, StoredDetail, "id", ids)}
        tests, counts = self._tests(rows), self._attachment_counts(rows)
        reader = self.access.actor.id
        installations = [
            installation_view(row, details[row.detail_id], tests[row.id], reader, self.display, notes=in_full)
            | {"counts": counts[row.id]}
            for row in rows
        ]
        in_population = any(row.testing != "outside" for row in rows)
        return {
            "labels": [*installations, *(blank_view(blank) for blank in blanks if blank.installation_id != blank.id)],
            "details": self.details(list(details.values())) if in_full else [],
            "crews": self._crews(rows),
            "sampling": self.sampling(list(details.values())) if in_full and in_population else None,
        }

    def _own(self, table: type[_Label], codes: Sequence[str]) -> list[_Label]:
        found = self.session.exec(select(table).where(col(table.id).in_(codes)))
        return [row for row in found if row.project_id == self.project_id]

    def _tests(self, rows: Sequence[Installation]) -> dict[str, list[StoredTest]]:
        tests: dict[str, list[StoredTest]] = defaultdict(list)
        if tested := [row.id for row in rows if row.tests]:
            query = select(StoredTest).where(col(StoredTest.installation_id).in_(tested))
            for test in self.session.exec(query.order_by(col(StoredTest.tested_at))):
                tests[test.installation_id].append(test)
        return tests

    def _attachment_counts(self, rows: Sequence[Installation]) -> dict[str | None, dict[str, int]]:
        counts: dict[str | None, dict[str, int]] = defaultdict(dict)
        for found in select_in(self.connection, _ATTACHMENTS, "installation_id", [row.id for row in rows]):
            counts[found["installation_id"]][found["kind"]] = found["count"]
        return counts

    def _crews(self, rows: Sequence[Installation]) -> list[Json]:
        """When each of these installers first injected each product and size: a first must be witnessed."""
        crews: Sequence[Crew]
        if ids := {crew_id(self.project_id, row.installer) for row in rows if row.installer}:
            crews = rows_with(self.connection, Crew, "id", ids)
        else:  # nobody has worked here yet, so it will be one of those now on site
            latest = select(Crew).where(Crew.project_id == self.project_id).order_by(col(Crew.seq).desc())
            crews = self.session.exec(latest.limit(_CREWS_ON_SITE)).all()
        return [{"project": self.project_id, "installer": crew.name, "firsts": crew.firsts} for crew in crews]
