"""A project's installations with their tests, a few at a time, as they stood at one moment."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from sqlalchemy import Row, func
from sqlmodel import Session, col, select

from fieldqa.services.access import Access
from fieldqa.services.installations import Filter, matching
from fieldqa.store.ledger import table_of
from fieldqa.store.tables import Installation, StoredTest

_AT_A_TIME = 500


def count_matching(access: Access, session: Session, wanted: Filter) -> int:
    query = matching(access, session, wanted).with_only_columns(col(Installation.id)).order_by(None)
    return session.exec(select(func.count()).select_from(query.subquery())).one()


def installations_with_tests(
    access: Access, session: Session, wanted: Filter
) -> Iterator[tuple[Row[Any], list[Row[Any]]]]:
    """Plain rows, in the order of their tags: making models of them would double the time of a long export."""
    query = matching(access, session, wanted).with_only_columns(*table_of(Installation).columns).limit(_AT_A_TIME)
    connection = session.connection()
    after = ""
    while rows := connection.execute(query.where(col(Installation.sort_key) > after)).all():
        tests = defaultdict(list)
        of_these = col(StoredTest.installation_id).in_([row.id for row in rows if row.tests])
        for test in connection.execute(
            table_of(StoredTest).select().where(of_these).order_by(col(StoredTest.tested_at))
        ):
            tests[test.installation_id].append(test)
        yield from ((row, tests.get(row.id, [])) for row in rows)
        after = rows[-1].sort_key
