import shutil
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from fieldqa.model.errors import Refused
from fieldqa.paths import MIGRATIONS
from fieldqa.services.workspace import open_workspace
from fieldqa.store import migrate

NEXT = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "9000", "{last}"

def upgrade():
    op.add_column("installation", sa.Column("later", sa.String()))
    {then}
"""


@pytest.fixture
def next_release(tmp_path, monkeypatch):
    """Gives fieldqa one more migration."""

    def add(then=""):
        folder = shutil.copytree(MIGRATIONS, tmp_path / "migrations")
        (folder / "versions/9000_later.py").write_text(NEXT.format(last=migrate.known_revisions()[-1], then=then))
        monkeypatch.setattr(migrate, "MIGRATIONS", folder)

    return add


def test_the_migrations_match_the_models(workspace):
    with workspace.database.snapshot() as connection:
        assert compare_metadata(MigrationContext.configure(connection), migrate.METADATA) == []


def test_a_database_newer_than_the_app_is_refused(workspace):
    with workspace.database.transaction() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(Refused, match="newer fieldqa"):
        open_workspace()


def test_sqlite_is_copied_before_it_is_migrated(tmp_path, next_release):
    open_workspace(tmp_path).set_setting("firm", "Testing firm")
    before = migrate.known_revisions()[-1]
    next_release()
    with open_workspace(tmp_path).database.snapshot() as connection:
        assert migrate.stored_revision(connection) == "9000"
    [copy] = tmp_path.glob("fieldqa-schema-*.sqlite")
    with closing(sqlite3.connect(copy)) as file:
        assert file.execute("SELECT version_num, value FROM alembic_version, setting").fetchall() == [
            (before, "Testing firm")
        ]


def test_a_migration_that_fails_changes_nothing(workspace, next_release):
    next_release("raise RuntimeError")
    with pytest.raises(RuntimeError):
        open_workspace()
    test_the_migrations_match_the_models(workspace)
