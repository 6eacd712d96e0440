"""Keyset paging: a page says where the next one starts, so the last costs no more than the first."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from sqlalchemy import ColumnElement
from sqlmodel import Session, col
from sqlmodel.sql.expression import SelectOfScalar

from fieldqa.services.access import Access
from fieldqa.store.tables import Installation

PAGE_SIZE = 50
Row = TypeVar("Row")


@dataclass(frozen=True, slots=True)
class Page(Generic[Row]):
    rows: list[Row]
    after: str | None  # gives the next page; None on the last


def page_of(rows: Sequence[Row], cursor: Callable[[Row], str], size: int = PAGE_SIZE) -> Page[Row]:
    """`rows` were read with a limit of one more than `size`."""
    return Page(list(rows[:size]), cursor(rows[size - 1]) if len(rows) > size else None)


def page_by_tag(
    session: Session, query: SelectOfScalar[Installation], after: str, size: int = PAGE_SIZE
) -> Page[Installation]:
    if after:
        query = query.where(Installation.sort_key > storable(after))
    rows = session.exec(query.order_by(None).order_by(Installation.sort_key).limit(size + 1)).all()
    return page_of(rows, lambda row: row.sort_key, size)


def in_project(access: Access, *, by_tag: bool) -> ColumnElement[bool]:
    """Without `by_tag`, the planner is kept off the index of the order, which it would walk to the end."""
    project_id = col(Installation.project_id)
    return (project_id if by_tag else project_id.concat("")) == access.project.id


def storable(text: str) -> str:
    """No stored value holds a NUL, and PostgreSQL refuses even to look for one."""
    return text.replace("\0", "\ufffd").encode(errors="replace").decode()
