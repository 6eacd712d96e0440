"""The proof-test programme: which anchors are due, and the tests that were made."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import ColumnElement, and_, false, or_, tuple_
from sqlmodel import Session, col, select

from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import NotFound
from fieldqa.services.paging import PAGE_SIZE, Page, in_project, page_by_tag, page_of, storable
from fieldqa.services.progress import Progress, population_progress
from fieldqa.services.queue import has_cause
from fieldqa.store.tables import Installation, Nonconformance, StoredTest
from fieldqa.store.tallies import untested_anchors

_Key = tuple[str, str]  # a population's detail id and installer
_FEW = 2000  # fewer due than this are looked up and sorted; more fill a page sooner in the order of their tags


@dataclass(frozen=True, slots=True)
class Due:
    row: Installation
    anchors: list[int]
    progress: Progress


def list_populations(access: Access, session: Session) -> list[Progress]:
    access.require(Permission.VIEW)
    return population_progress(session, access.project.id, access.workspace.catalog(session.connection()))


def list_due(
    access: Access, session: Session, populations: Sequence[Progress], at: datetime, *, cured: bool, after: str = ""
) -> Page[Due]:
    """What is due and `cured` at that time, or due and not known to be cured, in the order of the tags."""
    access.require(Permission.VIEW)
    short = {(each.detail_id, each.installer): each for each in populations if each.outstanding}
    if not short:
        return Page([], None)
    whole = [key for key, each in short.items() if each.every_anchor]
    is_due = or_(_among(list(short), "drawn"), _among(whole, "untested"))
    # Times that cannot be trusted never make an anchor cured, until the engineer has decided on them.
    doubted = col(Installation.id).in_(
        select(Nonconformance.id).where(
            Nonconformance.project_id == access.project.id, col(Nonconformance.queued), has_cause("time-order")
        )
    )
    load_after = col(Installation.load_after)
    cures = [and_(load_after <= at, ~doubted)] if cured else [load_after > at, load_after.is_(None)]
    ranges = [
        and_(_index_range(keys, testing), cure)
        for keys, testing in ((list(short), "drawn"), (whole, "untested"))
        for cure in cures
        if keys
    ]
    many = cured and sum(each.untested if each.every_anchor else each.due for each in short.values()) > _FEW
    found = or_(*ranges) if cured else or_(*ranges, doubted)
    page = page_by_tag(session, select(Installation).where(in_project(access, by_tag=many), found, is_due), after)
    return Page([_due(row, short[row.detail_id, row.installer]) for row in page.rows], page.after)


def _due(row: Installation, progress: Progress) -> Due:
    return Due(row, [each for each in untested_anchors(row) if progress.every_anchor or each in row.drawn], progress)


def _among(populations: Sequence[_Key], testing: str) -> ColumnElement[bool]:
    """Exact, and hidden from the planner, which finds the rows by `_index_range`."""
    pair = tuple_(col(Installation.detail_id).concat(""), col(Installation.installer).concat(""))
    return and_(pair.in_(populations), col(Installation.testing).concat("") == testing) if populations else false()


def _index_range(populations: Sequence[_Key], testing: str) -> ColumnElement[bool]:
    details, installers = map(set, zip(*populations, strict=True))
    return and_(
        col(Installation.detail_id).in_(details),
        col(Installation.installer).in_(installers),
        col(Installation.testing) == testing,
    )


class MadeTest(NamedTuple):
    test: StoredTest
    tag: str


def list_tests(access: Access, session: Session, purpose: str, result: str = "", after: str = "") -> Page[MadeTest]:
    """The latest first. `after` is the id of the last test on the page before."""
    access.require(Permission.VIEW)
    tested_at, test_id = col(StoredTest.tested_at), col(StoredTest.id)
    query = (
        select(StoredTest, col(Installation.tag))
        .join(Installation, col(Installation.id) == StoredTest.installation_id)
        .where(StoredTest.project_id == access.project.id, StoredTest.purpose == purpose)
    )
    if result:
        query = query.where(StoredTest.result == storable(result))
    if after:
        last = session.get(StoredTest, storable(after))
        if last is None or last.project_id != access.project.id:
            raise NotFound
        query = query.where(tested_at <= last.tested_at, or_(tested_at < last.tested_at, test_id < last.id))
    found = session.exec(query.order_by(tested_at.desc(), test_id.desc()).limit(PAGE_SIZE + 1))
    return page_of([MadeTest(*each) for each in found], lambda made: made.test.id)
