"""Statements that run for every record, compiled once: the usual way costs several times what the database does."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from functools import cache
from operator import itemgetter
from typing import Any

from sqlalchemy import ClauseElement, Connection, Dialect, Select, bindparam
from sqlalchemy.exc import DBAPIError
from sqlalchemy.sql.compiler import SQLCompiler

Values = Mapping[str, Any]
_LIST_SIZES = (1, 4, 16, 128, 512)


class Prepared:
    """Each of its parameters is named, and given at every call: it holds no literal value and no list."""

    def __init__(self, statement: ClauseElement) -> None:
        self._statement = statement
        self._sql = cache(self._compile)
        self._readers: dict[str, list[tuple[str, Callable[[Any], Any]]]] = {}

    def run(self, connection: Connection, rows: Sequence[Values]) -> None:
        """Once for each of these sets of parameters."""
        if rows:
            text, bind = self._sql(connection.dialect)
            _execute(connection, text, [bind(row) for row in rows], many=True)

    def rows(self, connection: Connection, **parameters: Any) -> list[dict[str, Any]]:
        assert isinstance(self._statement, Select)
        dialect, columns = connection.dialect, self._statement.selected_columns
        text, bind = self._sql(dialect)
        description, rows = _execute(connection, text, bind(parameters), many=False)
        if dialect.name not in self._readers:
            self._readers[dialect.name] = [
                (name, read)
                for (name, column), described in zip(columns.items(), description, strict=True)
                if (read := column.type.dialect_impl(dialect).result_processor(dialect, described[1]))
            ]
        names = columns.keys()
        found = [dict(zip(names, row, strict=True)) for row in rows]
        for row in found:
            for name, reader in self._readers[dialect.name]:
                row[name] = reader(row[name])
        return found

    def _compile(self, dialect: Dialect) -> tuple[str, Callable[[Values], Any]]:
        """Its text, and what turns its parameters into the driver's."""
        compiled = self._statement.compile(dialect=dialect)
        assert isinstance(compiled, SQLCompiler)
        names = compiled.positiontup or list(compiled.bind_names.values())
        pick = itemgetter(*names) if len(names) > 1 else lambda values: [values[name] for name in names]
        writers = [
            (place, write)
            for place, name in enumerate(names)
            if (write := compiled.binds[name].type.dialect_impl(dialect).bind_processor(dialect))
        ]

        def bind(values: Values) -> Any:
            row = list(pick(values))
            for place, write in writers:
                row[place] = write(row[place])
            return tuple(row) if dialect.positional else dict(zip(names, row, strict=True))

        return compiled.string, bind


def _execute(connection: Connection, text: str, parameters: Any, many: bool) -> tuple[Any, Sequence[Any]]:
    """On the driver's own cursor, in the connection's transaction. A failure is raised as SQLAlchemy would raise it."""
    dialect, pooled = connection.dialect, connection.connection
    try:
        with closing(pooled.cursor()) as cursor:
            if many:
                cursor.executemany(text, parameters)
                return None, ()
            cursor.execute(text, parameters)
            return cursor.description, cursor.fetchall()
    except dialect.loaded_dbapi.Error as error:
        if lost := dialect.is_disconnect(error, pooled, None):
            connection.invalidate(error)
        base = dialect.loaded_dbapi.Error
        raise DBAPIError.instance(text, None, error, base, connection_invalidated=lost, dialect=dialect) from error


def select_in(
    connection: Connection, query: Select[*tuple[Any, ...]], column: str, values: Iterable[Any], **parameters: Any
) -> list[dict[str, Any]]:
    """The rows of a query, which must be built only once, that have one of these values in this column."""
    wanted, found = list(values), []
    for start in range(0, len(wanted), _LIST_SIZES[-1]):
        part = wanted[start : start + _LIST_SIZES[-1]]
        size = next(size for size in _LIST_SIZES if size >= len(part))
        filled = {f"in{place}": part[place % len(part)] for place in range(size)}
        found += _with_list(query, column, size).rows(connection, **parameters, **filled)
    return found


@cache
def _with_list(query: Select[*tuple[Any, ...]], column: str, size: int) -> Prepared:
    compared = query.selected_columns[column]
    return Prepared(query.where(compared.in_([bindparam(f"in{place}", type_=compared.type) for place in range(size)])))
