"""Find a project's installations: by label, by tag, and in filtered pages."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, func
from sqlmodel import Session, col, select
from sqlmodel.sql.expression import SelectOfScalar

from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import NotFound
from fieldqa.services.paging import PAGE_SIZE, Page, page_by_tag, storable
from fieldqa.services.workspace import now
from fieldqa.store.ids import CODE_LENGTH, read_code
from fieldqa.store.search import split_words, with_word
from fieldqa.store.tables import Installation

_RARE = 400  # matches: no need to look for a rarer word
_COMMON = 5000  # if each word has so many, a page is filled sooner by reading the list in order
_MOST_WORDS = 12


@dataclass(frozen=True, slots=True)
class Filter:
    """Blank parts match everything. `search` matches the beginnings of words in tag, detail, location, lot and
    installer, or a whole code: part of one is random, and would match by chance."""

    search: str = ""
    state: str = ""
    standing: str = ""
    detail_id: str = ""
    area: str = ""
    installer: str = ""
    curing: bool = False


def get_installation(access: Access, session: Session, code: str) -> Installation:
    access.require(Permission.VIEW)
    row = session.get(Installation, read_code(code))
    if row is None or row.project_id != access.project.id:
        raise NotFound
    return row


def list_installations(
    access: Access, session: Session, wanted: Filter, after: str = "", size: int = PAGE_SIZE
) -> Page[Installation]:
    """One page, in the order of their tags."""
    return page_by_tag(session, matching(access, session, wanted), after, size)


def matching(access: Access, session: Session, wanted: Filter) -> SelectOfScalar[Installation]:
    """The query for all that match, in the order of their tags."""
    access.require(Permission.VIEW)
    query = select(Installation).where(Installation.project_id == access.project.id)
    words, code = search_words(wanted.search), read_code(wanted.search)
    if len(code) == CODE_LENGTH and session.exec(query.where(Installation.id == code)).first():
        query, words = query.where(Installation.id == code), []
    query = query.where(*_conditions(wanted, words))
    if word := _rarest(session, access.project.id, words):
        query = query.where(col(Installation.sort_key).in_(with_word(access.project.id, word)))
    return query.order_by(Installation.sort_key)


def search_words(search: str) -> list[str]:
    return split_words(search)[:_MOST_WORDS]


def has_word(prefix: str) -> ColumnElement[bool]:
    return col(Installation.words).contains(f" {prefix}", autoescape=True)


def _rarest(session: Session, project_id: str, words: list[str]) -> str | None:
    rarest, fewest = None, _COMMON
    for word in sorted(words, key=len, reverse=True):
        found = with_word(project_id, word).limit(fewest).subquery()
        if (count := session.exec(select(func.count()).select_from(found)).one()) < fewest:
            rarest, fewest = word, count
        if fewest < _RARE:
            break
    return rarest


def _conditions(wanted: Filter, words: list[str]) -> Iterator[ColumnElement[bool]]:
    for name in ("state", "standing", "detail_id", "area", "installer"):
        if value := getattr(wanted, name):
            column: Any = getattr(Installation, name)
            yield column == storable(value)
    if wanted.curing:
        yield col(Installation.load_after) > now()
    yield from map(has_word, words)
