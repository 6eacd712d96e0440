"""Bring a database to this release's schema."""

import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy import Connection, inspect, text
from sqlmodel import SQLModel

from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.paths import MIGRATIONS
from fieldqa.store import search, site_tables, tables, tallies  # noqa: F401 - each adds its tables to the metadata
from fieldqa.store.database import Database

METADATA = SQLModel.metadata
_MIGRATION_LOCK = 0x6669656C647161  # any number that every server agrees on


def known_revisions() -> list[str]:
    """Oldest first. A migration's file name begins with its revision."""
    return sorted(path.name.split("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def stored_revision(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    revision: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    return revision


def require_known(revision: str | None) -> None:
    if revision is not None and revision not in known_revisions():
        raise Refused(
            Message(
                "This data was written by a newer fieldqa (schema {revision}). Upgrade fieldqa; nothing was changed.",
                revision=revision,
            )
        )


def migrate(database: Database) -> None:
    """Apply the migrations that are due, after copying an SQLite file that holds data."""
    with database.snapshot() as connection:
        revision = stored_revision(connection)
    require_known(revision)
    if revision == known_revisions()[-1]:
        return
    if revision and database.is_sqlite:
        _copy_sqlite(Path(str(database.url.database)), revision)
    with database.transaction() as connection:
        if not database.is_sqlite:
            connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _MIGRATION_LOCK})
        upgrade(connection, "head")


def upgrade(connection: Connection, revision: str) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, revision)


def _copy_sqlite(path: Path, revision: str) -> None:
    copy = path.with_name(f"{path.stem}-schema-{revision}-{datetime.now(UTC):%Y%m%dT%H%M%S}{path.suffix}")
    with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(copy)) as target:
        source.backup(target)
