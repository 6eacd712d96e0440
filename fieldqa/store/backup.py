"""A backup is one SQLite file, whichever database it came from, so any SQLite tool can read it in fifty years.

It holds the schema of the release that made it, and a checksum of every table.
"""

import hashlib
import os
import shutil
import sqlite3
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import URL, Connection, Table, delete, func, insert, select, text

from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.store.database import Database
from fieldqa.store.migrate import METADATA, migrate, require_known, stored_revision, upgrade

FORMAT = 1
_MANIFEST = "fieldqa_backup"
_BLOB_TABLES = {"blob", "temp_file", "job_chunk"}

Step = Callable[[int], None]


def count_rows(connection: Connection) -> int:
    return sum(connection.scalar(select(func.count()).select_from(table)) or 0 for table in METADATA.sorted_tables)


def write_backup(database: Database, path: Path, step: Step) -> None:
    """One consistent moment, while others go on writing. The file appears only once it is whole."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".fieldqa-backup-") as scratch:
        partial = Path(scratch, "backup")
        with _opened(partial) as copy:
            migrate(copy)
            with database.snapshot() as source, copy.transaction() as target:
                _copy_tables(source, target, step)
        with closing(sqlite3.connect(partial)) as file:
            file.execute("PRAGMA journal_mode=DELETE")  # so that the one file is all of it
            with file:
                checksum = _checksum(file)
                file.execute(f"CREATE TABLE {_MANIFEST} (format INTEGER, checksum TEXT)")
                file.execute(f"INSERT INTO {_MANIFEST} VALUES (?, ?)", (FORMAT, checksum))
        partial.chmod(0o600)
        with partial.open("rb+") as written:
            os.fsync(written.fileno())
        partial.replace(path)


@contextmanager
def opened_backup(path: Path, scratch_in: Path) -> Iterator[Database]:
    """A checked copy of a backup, brought up to this release's schema. The file itself is only read."""
    with tempfile.TemporaryDirectory(dir=scratch_in, prefix=".fieldqa-restore-") as scratch:
        copy = Path(shutil.copyfile(path, Path(scratch, "backup")))
        _require_whole(copy, path.name)
        with _opened(copy) as database:
            with database.transaction() as connection:
                require_known(stored_revision(connection))
                upgrade(connection, "head")
            yield database


def replace_all(database: Database, backup: Database, step: Step) -> None:
    """In one transaction, so a failure leaves what was there."""
    with backup.snapshot() as source, database.transaction() as target:
        if not database.is_sqlite:
            target.execute(text(f"LOCK TABLE {', '.join(METADATA.tables)} IN EXCLUSIVE MODE"))
        for table in METADATA.sorted_tables:
            target.execute(delete(table))
        _copy_tables(source, target, step)


@contextmanager
def _opened(path: Path) -> Iterator[Database]:
    with closing(Database(URL.create("sqlite", database=str(path)).render_as_string())) as database:
        yield database


def _copy_tables(source: Connection, target: Connection, step: Step) -> None:
    for table in METADATA.sorted_tables:
        with source.execute(select(table).execution_options(yield_per=_rows_at_a_time(table))) as result:
            for rows in result.mappings().partitions():
                target.execute(insert(table), [dict(row) for row in rows])
                step(len(rows))


def _rows_at_a_time(table: Table) -> int:
    return 4 if table.name in _BLOB_TABLES else 1000


def _require_whole(path: Path, name: str) -> None:
    damaged = Refused(Message("{name} is damaged, or is not a fieldqa backup. Nothing was changed.", name=name))
    try:
        with closing(sqlite3.connect(path)) as file:
            manifest = file.execute(f"SELECT format, checksum FROM {_MANIFEST}").fetchone()
            if manifest and isinstance(manifest[0], int) and manifest[0] > FORMAT:
                raise Refused(Message("{name} was made by a newer fieldqa. Upgrade fieldqa to restore it.", name=name))
            if manifest != (FORMAT, _checksum(file)) or file.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise damaged
    except (sqlite3.DatabaseError, UnicodeDecodeError):
        raise damaged from None


def _checksum(file: sqlite3.Connection) -> str:
    """Of every stored value, whatever the schema."""
    checksum = hashlib.sha256()
    tables = file.execute(
        "SELECT name FROM sqlite_master WHERE type = 'table' AND name != ? ORDER BY name", [_MANIFEST]
    )
    for (table,) in tables.fetchall():
        checksum.update(table.encode())
        for row in file.execute('SELECT * FROM "{}" NOT INDEXED'.format(table.replace('"', '""'))):
            for value in row:
                content = value if isinstance(value, bytes) else str(value).encode()
                checksum.update(f"{type(value).__name__} {len(content)} ".encode() + content)
    return checksum.hexdigest()
