"""A project's records at one moment, read as the reports need them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, and_, func, or_, true
from sqlalchemy import select as core_select
from sqlmodel import Session, col, select

from fieldqa.catalog.catalog import Catalog
from fieldqa.checks.detail import DetailResult
from fieldqa.model.jack import Jack
from fieldqa.model.parse import parse_row
from fieldqa.model.person import Person
from fieldqa.services.access import Access, Permission
from fieldqa.services.designs import design_of
from fieldqa.services.merge import GROUP, IMPORT_DEVICE
from fieldqa.services.progress import Progress, population_progress
from fieldqa.services.standing import OpenItems, curing, open_items
from fieldqa.services.workspace import now
from fieldqa.store.ledger import plain, table_of
from fieldqa.store.search import sort_key
from fieldqa.store.tables import (
    Attachment,
    Blob,
    Entry,
    Head,
    Installation,
    Nonconformance,
    Plan,
    Report,
    StoredDetail,
    StoredJack,
    StoredPerson,
    StoredTest,
)

Condition = ColumnElement[bool]
RECORDED = col(Installation.state) != "planned"
_AT_A_TIME = 500


class PlacedTest(NamedTuple):
    """A test, with what a report says of its installation."""

    stored: StoredTest
    tag: str
    location: str | None
    product_id: str | None
    readings: dict[str, dict[str, str]]


class Pin(NamedTuple):
    tag: str
    state: str
    decision: str | None
    x: float
    y: float


_OF_A_PIN: list[Any] = [getattr(Installation, name) for name in ("tag", "state", "decision", "pin_x", "pin_y")]


class Evidence:
    """A `where` is a condition on installations. Long lists are read a part at a time."""

    def __init__(self, access: Access, session: Session, catalog: Catalog) -> None:
        self.access = access
        self.session = session
        self.catalog = catalog
        self.project_id = access.project.id
        self.head = session.get_one(Head, self.project_id)
        self.at = now()

    @cached_property
    def details(self) -> dict[str, StoredDetail]:
        query = select(StoredDetail).where(StoredDetail.project_id == self.project_id)
        return {row.id: row for row in sorted(self.session.exec(query), key=lambda row: sort_key(row.name))}

    def design(self, detail: StoredDetail) -> DetailResult:
        return design_of(detail, self.catalog)

    def author_role(self, detail: StoredDetail) -> str | None:
        """The role in which its latest revision was made."""
        query = select(Entry.role).where(Entry.project_id == self.project_id, Entry.seq == detail.seq)
        return self.session.exec(query).first()

    @cached_property
    def populations(self) -> list[Progress]:
        return population_progress(self.session, self.project_id, self.catalog)

    @cached_property
    def open_items(self) -> OpenItems:
        return open_items(self.access, self.session, self.at)

    def count(self, where: Condition) -> int:
        return self.session.exec(select(func.count()).select_from(Installation).where(self._own(where))).one()

    def curing(self) -> Iterator[Installation]:
        return iter(self.session.exec(curing(self.project_id, self.at).execution_options(yield_per=_AT_A_TIME)))

    def issued_reports(self) -> list[Report]:
        """The latest revision of each."""
        query = select(Report).where(Report.project_id == self.project_id).order_by(col(Report.seq))
        return list({(report.kind, report.number): report for report in self.session.exec(query)}.values())

    def installations(self, where: Condition) -> Iterator[Installation]:
        query = select(Installation).where(self._own(where)).order_by(Installation.sort_key)
        return iter(self.session.exec(query.execution_options(yield_per=_AT_A_TIME)))

    def count_by(self, where: Condition, *columns: Any) -> list[tuple[Any, ...]]:
        """The values of these columns, then how many installations and anchors have them."""
        query = core_select(*columns, func.count(), func.sum(Installation.anchors)).where(self._own(where))
        return [tuple(row) for row in self.session.connection().execute(query.group_by(*columns).order_by(*columns))]

    def tests(self, day: date | None) -> list[PlacedTest]:
        of_installation = [getattr(Installation, name) for name in ("tag", "location", "product_id", "readings")]
        query = (
            core_select(table_of(StoredTest), *of_installation)
            .join(Installation, col(Installation.id) == StoredTest.installation_id)
            .where(self._tests_on(day))
            .order_by(col(StoredTest.tested_at), Installation.sort_key, col(StoredTest.anchor), StoredTest.id)
        )
        # Whole installations, held for thousands of tests, would keep the garbage collector busier than the report.
        return [
            PlacedTest(plain(StoredTest, row._mapping), *row[-len(of_installation) :])
            for row in self.session.connection().execute(query)
        ]

    def nonconformances(self, where: Condition) -> Iterator[tuple[Nonconformance, Installation]]:
        query = (
            select(Nonconformance, Installation)
            .join(Installation, col(Installation.id) == Nonconformance.id)
            .where(Nonconformance.project_id == self.project_id, where)
            .order_by(col(Nonconformance.number))
        )
        return iter(self.session.exec(query.execution_options(yield_per=_AT_A_TIME)))

    def attachments(self, kind: str, where: Condition) -> Sequence[tuple[Attachment, str | None]]:
        """Photos or signatures, each with its installation's tag. `where` may also be about the attachment."""
        query = (
            select(Attachment, Installation.tag)
            .outerjoin(Installation, col(Installation.id) == Attachment.installation_id)
            .where(Attachment.project_id == self.project_id, Attachment.kind == kind, where)
            .order_by(Installation.sort_key, col(Attachment.seq))
        )
        return self.session.exec(query).all()

    def content(self, attachment: Attachment) -> bytes:
        return self.session.exec(select(Blob.data).where(Blob.id == attachment.blob_id)).one()

    def plans(self, where: Condition) -> Iterator[tuple[Plan, Attachment, list[Pin]]]:
        """The drawings on which any of these installations is pinned."""
        query = select(Plan, Attachment).join(Attachment, col(Attachment.id) == Plan.id)
        for plan, image in self.session.exec(query.where(Plan.project_id == self.project_id).order_by(Plan.name)).all():
            query_of_pins = select(*_OF_A_PIN).where(col(Installation.plan_id) == plan.id, where)
            if placed := [Pin(*row) for row in self.session.exec(query_of_pins.order_by(Installation.sort_key))]:
                yield plan, image, placed

    def people(self) -> list[Person]:
        query = select(StoredPerson.values).where(StoredPerson.project_id == self.project_id)
        return [parse_row(Person, values) for values in self.session.exec(query.order_by(StoredPerson.name))]

    def inspectors(self) -> set[str]:
        """Everyone who is named as the inspector of an installation."""
        name = col(Installation.readings)[GROUP]["inspector"].as_string()
        return set(self.session.exec(select(name).where(self._own(name.is_not(None))).distinct()))

    def jacks(self) -> list[Jack]:
        query = select(StoredJack.values).where(StoredJack.project_id == self.project_id)
        return [parse_row(Jack, values) for values in self.session.exec(query)]

    def tested_on(self, day: date | None, gave_way: bool = False) -> Condition:
        """Installations that were tested that day, or ever; or only those with an anchor that gave way."""
        query = select(StoredTest.installation_id).where(self._tests_on(day))
        if gave_way:
            query = query.where(col(StoredTest.values)["failure"].as_string() != "none")
        return col(Installation.id).in_(query)

    def touched_on(self, day: date | None) -> Condition:
        return or_(self.worked_on(day), self.tested_on(day))

    def of_tests_on(self, day: date | None) -> Condition:
        """Attachments of the tests of that day, or of any."""
        return col(Attachment.test_id).in_(select(StoredTest.id).where(self._tests_on(day)))

    def worked_on(self, day: date | None) -> Condition:
        """Installations that were injected that day or seen on site that day, or all that have a record."""
        if day is None:
            return RECORDED
        seen = select(Entry.subject).where(self._site_observations(), self._within(Entry.made_at, day))
        return or_(self._within(Installation.injected_at, day), col(Installation.id).in_(seen))

    def latest_day(self) -> date | None:
        """The last day on which anything was injected, seen on site or tested."""
        queries = (
            select(func.max(Installation.injected_at)).where(self._own(true())),
            select(func.max(StoredTest.tested_at)).where(self._tests_on(None)),
            select(func.max(Entry.made_at)).where(self._site_observations()),
        )
        times = [found for query in queries if (found := self.session.scalar(query))]
        return max(times).astimezone(self.access.zone).date() if times else None

    def _own(self, where: Condition) -> Condition:
        return and_(col(Installation.project_id) == self.project_id, where)

    def _site_observations(self) -> Condition:
        # What is imported, or typed at a desk with no device's clock, says nothing of when the work was seen.
        own, timed = col(Entry.project_id) == self.project_id, col(Entry.device_time).is_not(None)
        return and_(own, col(Entry.kind) == "observation", col(Entry.device) != IMPORT_DEVICE, timed)

    def _tests_on(self, day: date | None) -> Condition:
        own = col(StoredTest.project_id) == self.project_id
        return and_(own, self._within(StoredTest.tested_at, day)) if day else own

    def _within(self, column: Any, day: date) -> Condition:
        start = datetime.combine(day, time(), self.access.zone)
        return and_(column >= start, column < start + timedelta(days=1))


@contextmanager
def read_evidence(access: Access) -> Iterator[Evidence]:
    """One consistent read. It takes no lock, so recording goes on meanwhile."""
    access.require(Permission.VIEW)
    with access.workspace.read() as session:
        yield Evidence(access, session, access.workspace.catalog(session.connection()))
