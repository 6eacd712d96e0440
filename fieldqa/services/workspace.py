"""One installation of fieldqa: its database, its settings and its products."""

import os
import secrets
from contextlib import AbstractContextManager
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path

from platformdirs import user_data_path
from sqlalchemy import URL, Connection, func
from sqlalchemy.exc import ArgumentError, DBAPIError, IntegrityError
from sqlmodel import Session, select

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.load import load_product, shipped_catalog
from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.store.database import Database
from fieldqa.store.migrate import migrate
from fieldqa.store.site_tables import ProductFile, Setting

DEFAULT_BASE_URL = "http://localhost:8000"
_SQLITE_FILE = "fieldqa.sqlite"
_COUNT_PRODUCTS = select(func.count()).select_from(ProductFile)


def now() -> datetime:
    return datetime.now(UTC)


def data_folder() -> Path:
    return Path(os.environ.get("FIELDQA_DATA") or user_data_path("fieldqa", appauthor=False))


def sqlite_url(folder: Path) -> str:
    return URL.create("sqlite", database=str(folder.resolve() / _SQLITE_FILE)).render_as_string()


class Workspace:
    def __init__(self, database: Database, folder: Path) -> None:
        self.database = database
        self.folder = folder
        self._catalog: tuple[int, Catalog] | None = None

    def read(self) -> AbstractContextManager[Session]:
        """A session that sees one moment."""
        return self.database.read()

    def write(self) -> AbstractContextManager[Session]:
        """A session for the site's own tables, committed when the block ends."""
        return self.database.write()

    def setting(self, key: str) -> str | None:
        with self.read() as session:
            return session.exec(select(Setting.value).where(Setting.key == key)).first()

    def set_setting(self, key: str, value: str) -> None:
        with self.write() as session:
            session.merge(Setting(key=key, value=value))

    @cached_property
    def secret_key(self) -> str:
        """Signs the session cookie. It is in the database so that every app server has the same."""
        if not self.setting("secret_key"):
            try:
                with self.write() as session:
                    session.add(Setting(key="secret_key", value=secrets.token_urlsafe(48)))
            except IntegrityError:
                pass  # another server was first
        return str(self.setting("secret_key"))

    @property
    def base_url(self) -> str:
        """The address in QR codes and links: the one that is set, else the one last served at."""
        return (os.environ.get("FIELDQA_BASE_URL") or self.setting("served_at") or DEFAULT_BASE_URL).rstrip("/")

    def catalog(self, connection: Connection | None = None) -> Catalog:
        """The shipped products and the uploaded ones. Files are only ever added, so their count dates the cache."""
        if connection is None:
            with self.database.snapshot() as connection:
                return self.catalog(connection)
        cached = self._catalog
        if cached is None or cached[0] != connection.scalar(_COUNT_PRODUCTS):
            texts = connection.scalars(select(ProductFile.text).order_by(ProductFile.id)).all()
            shipped = shipped_catalog()
            catalog = Catalog([*shipped.products, *map(load_product, texts)]) if texts else shipped
            self._catalog = cached = len(texts), catalog
        return cached[1]


def connect(folder: Path | None = None, database_url: str | None = None) -> Workspace:
    """The workspace as it is, not migrated. With no folder, the environment names it and its database."""
    if folder is None:
        folder, database_url = data_folder(), os.environ.get("FIELDQA_DATABASE_URL")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        database = Database(database_url or sqlite_url(folder))
        database.engine.connect().close()
    except ModuleNotFoundError:
        raise Refused(Message("PostgreSQL needs a driver. Install fieldqa with its “postgres” extra.")) from None
    except ArgumentError:
        raise Refused(
            Message("FIELDQA_DATABASE_URL is not a database URL such as postgresql://user@host/name.")
        ) from None
    except DBAPIError as error:
        raise Refused(Message("The database cannot be opened: {cause}", cause=str(error.orig).strip())) from None
    return Workspace(database, folder)


def existing_workspace() -> Workspace:
    """For commands that must not mistake a wrong data folder for an empty one."""
    if not os.environ.get("FIELDQA_DATABASE_URL") and not (data_folder() / _SQLITE_FILE).exists():
        raise Refused(Message("There is no database in {folder}. Is FIELDQA_DATA right?", folder=str(data_folder())))
    return open_workspace()


def open_workspace(folder: Path | None = None, database_url: str | None = None) -> Workspace:
    """The workspace, migrated, with any long import that was cut short finished."""
    from fieldqa.services.bulk import finish_abandoned  # it writes through services that need this module

    workspace = connect(folder, database_url)
    migrate(workspace.database)
    finish_abandoned(workspace)
    return workspace
