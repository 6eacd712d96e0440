"""Connections and transactions, on SQLite or PostgreSQL."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import orjson
from sqlalchemy import Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import OperationalError
from sqlmodel import Session

from fieldqa.store.digests import canonical_json

WAIT_FOR_WRITER = 120  # seconds


def _encode(value: Any) -> str:
    """JSON that reads back as the same value as the canonical form would, and is far quicker to make."""
    try:
        return orjson.dumps(value, option=orjson.OPT_SORT_KEYS | orjson.OPT_PASSTHROUGH_DATETIME).decode()
    except TypeError:  # a time, a huge number or half a surrogate pair
        return canonical_json(value)


_ENGINE_OPTIONS: dict[str, Any] = {
    "json_serializer": _encode,
    "hide_parameters": True,  # an error must not put records or password hashes in the log
}


class Database:
    def __init__(self, url: str) -> None:
        self.url = make_url(url.replace("postgres://", "postgresql://", 1))
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        if self.is_sqlite:
            self.engine = self._sqlite_engine(busy_seconds=30, pool_size=8)
            # SQLite waits for a lock in ever longer sleeps; short tries of our own take it as soon as it is free.
            self._writer = self._sqlite_engine(busy_seconds=0.005, pool_size=1)
        else:
            self.url = self.url.set(drivername="postgresql+psycopg")
            self.engine = self._writer = create_engine(
                self.url, pool_pre_ping=True, pool_size=10, max_overflow=20, **_ENGINE_OPTIONS
            )
        self._turn = threading.Lock()

    def _sqlite_engine(self, busy_seconds: float, pool_size: int) -> Engine:
        engine = create_engine(
            self.url,
            connect_args={"isolation_level": None, "timeout": 30, "check_same_thread": False},
            pool_size=pool_size,
            max_overflow=-1,
            pool_use_lifo=True,
            **_ENGINE_OPTIONS,
        )

        @event.listens_for(engine, "connect")
        def configure(connection: sqlite3.Connection, record: Any) -> None:
            connection.execute("PRAGMA journal_mode=WAL")
            connection.execute("PRAGMA synchronous=FULL")
            connection.execute("PRAGMA cache_size=-16000")
            connection.execute(f"PRAGMA busy_timeout={round(busy_seconds * 1000)}")

        return engine

    @contextmanager
    def snapshot(self) -> Iterator[Connection]:
        """A connection on which every read sees the same moment."""
        with self.engine.connect() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        """A connection whose writes are all on disk when the block ends, or none of them is. Do not nest it."""
        if not self.is_sqlite:
            with self._writer.begin() as connection:
                yield connection
            return
        with self._turn, self._writer.connect() as connection:
            _begin_writing(connection)
            yield connection
            connection.commit()

    @contextmanager
    def read(self) -> Iterator[Session]:
        with self.snapshot() as connection, Session(connection, autoflush=False, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def write(self) -> Iterator[Session]:
        """For the site's own tables. It commits when the block ends; a project's evidence goes through a ledger."""
        with self.transaction() as connection, Session(connection, expire_on_commit=False) as session:
            yield session
            session.commit()

    def close(self) -> None:
        self.engine.dispose()
        self._writer.dispose()


def _begin_writing(connection: Connection) -> None:
    deadline = time.monotonic() + WAIT_FOR_WRITER
    while True:
        try:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            return
        except OperationalError as error:
            if getattr(error.orig, "sqlite_errorcode", 0) & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
