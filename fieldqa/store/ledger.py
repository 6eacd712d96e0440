"""The one way to change a project: journal entries, and the rows that they change, in a single transaction."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from types import SimpleNamespace
from typing import Any, TypeVar, cast

from sqlalchemy import ColumnElement, Connection, Table, bindparam, delete, insert, select, update
from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import SQLModel

from fieldqa.store.digests import entry_hash, row_digest
from fieldqa.store.prepared import Prepared, select_in
from fieldqa.store.search import Term, terms_of
from fieldqa.store.tables import Blob, Entry, Head, Installation, State
from fieldqa.store.tallies import Key, Tally, tallies_of

Row = TypeVar("Row", bound=SQLModel)
StateRow = TypeVar("StateRow", bound=State)


def table_of(model: type[SQLModel]) -> Table:
    return SQLModel.metadata.tables[str(model.__tablename__)]


def plain(model: type[Row], values: Any) -> Row:
    """A row as a plain object with the model's fields. The ORM's tracking would cost more than the checks do."""
    return cast(Row, SimpleNamespace(**values))


def blank(model: type[Row], **values: Any) -> Row:
    fixed, factories = _defaults(model)
    return plain(model, fixed | {name: factory() for name, factory in factories.items()} | values)


def rows_with(connection: Connection, model: type[StateRow], column: str, ids: Iterable[str]) -> list[StateRow]:
    """Rows of any project by a column of ids, as plain objects: for reads that must be quick."""
    return [plain(model, row) for row in select_in(connection, _select(model, column), column, ids)]


class Ledger:
    """Holds a project's write lock. Read rows through it, mark what changes, and `write_all` before the commit."""

    def __init__(self, connection: Connection, project_id: str) -> None:
        self.connection = connection
        self.project_id = project_id
        self.head = plain(Head, _LOCK_HEAD.rows(connection, project=project_id)[0])
        self._entries: list[Entry] = []
        self._rows: dict[type[State], dict[str, Any]] = defaultdict(dict)
        self._causes: dict[tuple[type[State], str], Entry] = {}
        self._unwritten: dict[type[State], dict[str, bool]] = defaultdict(dict)  # id: whether it is new
        self._indexed: dict[str, tuple[dict[Key, int], set[str]]] = {}  # an installation as the indexes have it

    def get(self, model: type[StateRow], row_id: str) -> StateRow | None:
        if row_id not in self._rows[model]:
            self.fetch(model, [row_id])
        row: StateRow | None = self._rows[model][row_id]
        return row

    def fetch(self, model: type[State], ids: Iterable[str]) -> None:
        """Read these together, so that `get` need not ask for each."""
        known = self._rows[model]
        if wanted := {row_id: None for row_id in ids if row_id not in known}:
            known.update(wanted)
            self.having(model, "id", wanted)

    def having(self, model: type[StateRow], column: str, values: Iterable[Any]) -> list[StateRow]:
        """The project's rows that have one of these values in this column."""
        if column != "id":
            self.write_rows(model)
        found = select_in(self.connection, _select(model, column), column, values, project=self.project_id)
        return list(self._keep(model, (row for row in found if row["project_id"] == self.project_id)))

    def where(self, model: type[StateRow], *conditions: ColumnElement[bool] | bool) -> list[StateRow]:
        self.write_rows(model)
        query = _select(model).where(*conditions)
        return list(self._keep(model, self.connection.execute(query, {"project": self.project_id}).mappings().all()))

    def _keep(self, model: type[StateRow], rows: Iterable[Mapping[Any, Any]]) -> Iterator[StateRow]:
        known = self._rows[model]
        for found in rows:
            if known.get(found["id"]) is None:
                known[found["id"]] = row = plain(model, found)
                if model is Installation:
                    installation = cast(Installation, row)
                    self._indexed[row.id] = tallies_of(installation), terms_of(installation)
            yield known[found["id"]]

    def append(self, **values: Any) -> Entry:
        self.head.seq += 1
        entry = blank(Entry, project_id=self.project_id, seq=self.head.seq, **values)
        self._entries.append(entry)
        return entry

    def add(self, model: type[StateRow], cause: Entry, **values: Any) -> StateRow:
        row = blank(model, project_id=self.project_id, **values)
        self._rows[model][row.id] = row
        self._unwritten[model][row.id] = True
        self.changed(model, row, cause)
        return row

    def changed(self, model: type[StateRow], row: StateRow, cause: Entry) -> None:
        """Note that the row has changed. The latest entry that touched it vouches for it.

        A query of its table may write it at once, so a change made after one must be noted again.
        """
        if cause.seq >= row.seq:
            row.seq = cause.seq
            self._causes[model, row.id] = cause
        self._unwritten[model].setdefault(row.id, False)

    def add_blob(self, data: bytes) -> str:
        blob_id = hashlib.sha256(data).hexdigest()
        statement = _upsert(self.connection.dialect.name, Blob).on_conflict_do_nothing()
        self.connection.execute(statement, {"id": blob_id, "data": data})
        return blob_id

    def write_rows(self, model: type[State]) -> None:
        """Send one table's changes to the database, so that a query sees them."""
        rows, unwritten = self._rows[model], self._unwritten.pop(model, {})
        if unwritten:
            _insert(model).run(self.connection, [vars(rows[key]) for key, new in unwritten.items() if new])
            _update(model).run(self.connection, [vars(rows[key]) for key, new in unwritten.items() if not new])

    def write_all(self) -> None:
        """Write everything so far and forget the rows, which must not be used afterwards."""
        for model in list(self._unwritten):
            self.write_rows(model)
        self.write_indexes()
        for (model, row_id), entry in self._causes.items():
            entry.rows[f"{model.__tablename__}/{row_id}"] = row_digest(vars(self._rows[model][row_id]))
        for entry in self._entries:
            entry.previous = self.head.hash
            entry.hash = self.head.hash = entry_hash(vars(entry))
        _insert(Entry).run(self.connection, [vars(entry) for entry in self._entries])
        if self._entries:
            _update(Head).run(self.connection, [vars(self.head)])
        for pending in (self._entries, self._rows, self._causes, self._indexed):
            pending.clear()

    def write_indexes(self) -> None:
        """Bring the tallies and the search terms up to the installations as they now are."""
        counts: Counter[Key] = Counter()
        added: list[dict[str, str]] = []
        removed: list[dict[str, str]] = []
        for model, code in self._causes:
            if model is not Installation:
                continue
            row = self._rows[model][code]
            old_tallies, old_terms = self._indexed.get(code, ({}, set()))
            tallies, terms = self._indexed[code] = tallies_of(row), terms_of(row)
            counts.update(tallies)
            counts.subtract(old_tallies)
            owner = {"project_id": self.project_id, "installation_id": code, "sort_key": row.sort_key}
            added += [owner | {"term": term} for term in terms - old_terms]
            removed += [owner | {"term": term} for term in old_terms - terms]
        _insert(Term).run(self.connection, added)
        _DELETE_TERM.run(self.connection, removed)
        _add_to_tally(self.connection.dialect.name).run(
            self.connection,
            [
                {"project_id": self.project_id, "kind": kind, "first": first, "second": second, "count": count}
                for (kind, first, second), count in counts.items()
                if count
            ],
        )


_HEAD = table_of(Head)
_LOCK_HEAD = Prepared(select(_HEAD).where(_HEAD.c.project_id == bindparam("project")).with_for_update())
_DELETE_TERM = Prepared(delete(table_of(Term)).where(*(c == bindparam(c.name) for c in table_of(Term).c)))


@cache
def _defaults(model: type[SQLModel]) -> tuple[dict[str, Any], dict[str, Callable[..., Any]]]:
    fields = model.model_fields.items()
    return (
        {name: field.default for name, field in fields if not field.is_required() and not field.default_factory},
        {name: field.default_factory for name, field in fields if field.default_factory},
    )


@cache
def _select(model: type[State], by: str = "") -> Any:
    """An id names one project's rows already. Naming the project too tempts SQLite to read all of its rows."""
    table = table_of(model)
    return select(table) if by.endswith("id") else select(table).where(table.c.project_id == bindparam("project"))


@cache
def _insert(model: type[SQLModel]) -> Prepared:
    return Prepared(insert(table_of(model)))


@cache
def _update(model: type[SQLModel]) -> Prepared:
    table = table_of(model)
    [key] = table.primary_key
    changes = {column: bindparam(column.name, type_=column.type) for column in table.c if column is not key}
    return Prepared(update(table).where(key == bindparam(key.name)).values(changes))


def _upsert(dialect: str, model: type[SQLModel]) -> sqlite.Insert | postgresql.Insert:
    return sqlite.insert(table_of(model)) if dialect == "sqlite" else postgresql.insert(table_of(model))


@cache
def _add_to_tally(dialect: str) -> Prepared:
    statement, table = _upsert(dialect, Tally), table_of(Tally)
    total = {"count": table.c["count"] + statement.excluded["count"]}
    return Prepared(statement.on_conflict_do_update(index_elements=list(table.primary_key), set_=total))
