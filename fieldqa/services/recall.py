"""From an adhesive lot, an installer or a jack to every anchor that it touched."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sqlalchemy import func
from sqlmodel import Session, col, select
from sqlmodel.sql.expression import SelectOfScalar

from fieldqa.catalog.names import name_key
from fieldqa.services.access import Access, Permission
from fieldqa.services.paging import Page, in_project, page_by_tag, storable
from fieldqa.store.search import ever_with, sort_key
from fieldqa.store.tables import Installation, StoredTest
from fieldqa.store.tallies import Tally

SUBJECTS = ("lot", "installer", "jack")
_MOST_SUGGESTED = 500
_AT_A_TIME = 500


class Touched(NamedTuple):
    """`instead` is what the record says now, where the lot or installer was later corrected or is disputed."""

    row: Installation
    anchors: list[int]
    instead: list[str] | None = None


class Recall:
    """A value counts if anyone ever recorded it: the correction may be the mistake."""

    def __init__(self, access: Access, session: Session, subject: str, name: str) -> None:
        access.require(Permission.VIEW)
        self.access, self.session, self.subject, self.name = access, session, subject, storable(name)
        spellings = _jacks_used(access, session) if subject == "jack" else ()
        self._serials = [serial for serial in spellings if name_key(serial) == name_key(self.name)]

    def count(self) -> int:
        """Of installations."""
        return self.session.exec(select(func.count()).select_from(self._ids().distinct().subquery())).one()

    def page(self, after: str = "", size: int = 100) -> Page[Touched]:
        query = select(Installation).where(in_project(self.access, by_tag=False), col(Installation.id).in_(self._ids()))
        page = page_by_tag(self.session, query, after, size)
        touched = self._tested(page.rows) if self.subject == "jack" else [self._recorded(row) for row in page.rows]
        return Page(touched, page.after)

    def __iter__(self) -> Iterator[Touched]:
        after: str | None = ""
        while after is not None:
            page = self.page(after, _AT_A_TIME)
            yield from page.rows
            after = page.after

    def _ids(self) -> SelectOfScalar[str]:
        if self.subject == "jack":
            return select(StoredTest.installation_id).where(
                StoredTest.project_id == self.access.project.id, col(StoredTest.jack).in_(self._serials)
            )
        return ever_with(self.access.project.id, self.subject, self.name)

    def _tested(self, rows: Sequence[Installation]) -> list[Touched]:
        query = select(StoredTest.installation_id, StoredTest.anchor, StoredTest.jack).where(
            col(StoredTest.installation_id).in_([row.id for row in rows])
        )
        anchors = defaultdict(set)
        for code, anchor, jack in self.session.exec(query):
            if jack in self._serials:
                anchors[code].add(anchor)
        return [Touched(row, sorted(anchors[row.id])) for row in rows]

    def _recorded(self, row: Installation) -> Touched:
        key = name_key(self.name)
        said = {each["anchor"] for each in row.observations if name_key(each["values"].get(self.subject, "")) == key}
        anchors = range(1, row.anchors + 1) if None in said else said
        standing = {values[self.subject] for values in row.readings.values() if self.subject in values}
        return Touched(row, sorted(anchors), None if key in map(name_key, standing) else sorted(standing))


def suggestions(access: Access, session: Session, subject: str) -> list[str]:
    """Some of the names in the records, to choose from."""
    access.require(Permission.VIEW)
    if subject == "jack":
        return sorted(_jacks_used(access, session), key=sort_key)
    query = select(Tally.first).where(Tally.project_id == access.project.id, Tally.kind == subject, Tally.count != 0)
    return sorted(session.exec(query.order_by(Tally.first).limit(_MOST_SUGGESTED)), key=sort_key)


def _jacks_used(access: Access, session: Session) -> list[str]:
    query = select(StoredTest.jack).where(StoredTest.project_id == access.project.id).distinct()
    return [serial for serial in session.exec(query) if serial]
