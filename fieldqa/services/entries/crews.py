"""Which installations must be witnessed: each installer's first of a product and size, and the first after a change
of product."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from sqlmodel import col, select

from fieldqa.catalog.names import name_key
from fieldqa.services.entries.batch import Batch
from fieldqa.store.ids import named_id
from fieldqa.store.tables import Crew, Entry, Installation


class Work(NamedTuple):
    installer: str
    injected_at: datetime
    work: str

    @property
    def product(self) -> str:
        return self.work.split("\n")[0]


def work_of(row: Installation) -> Work | None:
    return Work(row.installer, row.injected_at, row.work) if row.installer and row.injected_at and row.work else None


def firsts_changed(batch: Batch, before: dict[str, Work | None]) -> Iterator[tuple[Installation, Entry]]:
    """Given what these installations were before, each one whose `first` has to flip, with the entry that caused it."""
    moved = [(row, old) for code, old in before.items() if work_of(row := batch.installation(code)) != old]
    moved.sort(key=lambda pair: pair[0].injected_at or batch.now)  # in the same minute, as they were sent
    reread: dict[str, Entry] = {}
    firsts = []
    for row, old in moved:
        entry, new = batch.touched[row.id], work_of(row)
        is_first = _extend(batch, entry, new) if new and not old else None
        if is_first is None:
            reread |= {work.installer: entry for work in (old, new) if work}
        if is_first or (row.first and not new):
            firsts.append((row, entry))
    yield from ((row, entry) for row, entry in firsts if not work_of(row) or row.installer not in reread)
    for installer, entry in reread.items():
        yield from ((batch.installation(code), entry) for code in _reread(batch, entry, installer))


@lru_cache(maxsize=1024)
def crew_id(project_id: str, installer: str) -> str:
    return named_id(project_id, "crew", name_key(installer))


def _crew(batch: Batch, entry: Entry, installer: str) -> Crew:
    key = crew_id(batch.access.project.id, installer)
    return batch.ledger.get(Crew, key) or batch.ledger.add(Crew, entry, id=key, name=installer)


def crew_name(batch: Batch, installer: str, entry: Entry) -> str:
    """The name as it was first spelled, so that "crew 1" and "Crew 1" are one population."""
    return _crew(batch, entry, installer).name


def _extend(batch: Batch, entry: Entry, new: Work) -> bool | None:
    """Whether new work is a first; None where only the crew's whole history can tell."""
    crew = _crew(batch, entry, new.installer)
    if crew.latest_at is None or new.injected_at > crew.latest_at:
        batch.ledger.changed(Crew, crew, entry)
        return _advance(crew, new)
    began = crew.firsts.get(new.work)
    one_product = all(work.split("\n")[0] == new.product for work in crew.firsts)
    return False if one_product and began and datetime.fromisoformat(began) <= new.injected_at else None


def _advance(crew: Crew, new: Work) -> bool:
    is_first = new.work not in crew.firsts or new.product != crew.latest_product
    crew.firsts.setdefault(new.work, new.injected_at.isoformat())
    crew.latest_at, crew.latest_product = new.injected_at, new.product
    return is_first


def _reread(batch: Batch, entry: Entry, installer: str) -> Iterable[str]:
    batch.ledger.write_rows(Installation)
    query = (
        select(Installation.id, Installation.injected_at, Installation.work, Installation.first)
        .where(Installation.project_id == batch.access.project.id, Installation.installer == installer)
        .where(col(Installation.injected_at).is_not(None))
        # Of several begun in the same minute, the one that was the first stays so.
        .order_by(col(Installation.injected_at), col(Installation.first).desc(), col(Installation.sort_key))
    )
    crew = _crew(batch, entry, installer)
    crew.firsts, crew.latest_at, crew.latest_product = {}, None, ""
    batch.ledger.changed(Crew, crew, entry)
    history = batch.ledger.connection.execute(query).all()
    return [code for code, at, work, first in history if _advance(crew, Work(installer, at, work)) != first]
