"""Projects built through the real services, kept between runs, and a fresh copy of one for each measurement."""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from uuid import uuid4

import click
from sqlalchemy import create_engine, make_url

from benchmarks import records
from fieldqa.cli.progress import progress_bar
from fieldqa.paths import MIGRATIONS
from fieldqa.services.access import OPERATOR, enter
from fieldqa.services.accounts import actor_of, add_user
from fieldqa.services.members import set_roles
from fieldqa.services.projects import create_project
from fieldqa.services.submit import submit, submit_all
from fieldqa.services.tokens import create_token
from fieldqa.services.workspace import Workspace, connect, open_workspace
from fieldqa.store.backup import replace_all

NAME, ZONE = "Airport", "America/Denver"
USER, PASSWORD = "inspector", "only for the benchmarks"
_AT_A_TIME = 500


@dataclass(frozen=True)
class Options:
    sizes: tuple[int, int]  # installations in a typical project and in a large one
    rounds: int
    cache: Path
    postgres: str | None


@dataclass(frozen=True)
class Project:
    size: int
    folder: Path
    database_url: str | None
    id: str
    token: str

    @property
    def environment(self) -> dict[str, str]:
        return environment(self.folder, self.database_url)


def environment(folder: Path, database_url: str | None = None) -> dict[str, str]:
    """For a process that must see this data and no other."""
    others = {name: value for name, value in os.environ.items() if not name.startswith("FIELDQA_")}
    return others | {"FIELDQA_DATA": str(folder), "FIELDQA_DATABASE_URL": database_url or ""}


def populate(workspace: Workspace, size: int) -> dict[str, str]:
    """Make the project. Gives its id, and a token of its inspector, who is also its engineer."""
    operator = create_project(workspace, OPERATOR, {"name": NAME, "units": "us", "timezone": ZONE})
    user = add_user(workspace, OPERATOR, USER, "Inspector 1", password=PASSWORD)
    set_roles(operator, user.id, ("inspector", "engineer"))
    access = enter(workspace, actor_of(user), operator.project.id)
    entries = chain(
        ({"kind": "detail", "data": {"rows": [row]}} for row in records.DETAILS),
        ({"kind": "observation", "data": records.observation(number)} for number in range(size)),
        ({"kind": "test", "data": {"values": records.proof_test(n)}} for n in range(0, size, records.TESTED)),
    )
    with progress_bar(f"Building {size:,} installations") as report:
        done = 0
        while part := list(islice(entries, _AT_A_TIME)):
            done += len(submit_all(access, part))
            report(done, size + size // records.TESTED)
    submit(access, "draw", {})
    return {"id": access.project.id, "token": create_token(workspace, OPERATOR, user.id, "benchmarks")}


def built(options: Options, size: int, postgres: bool = False) -> Project:
    """The kept project. It is built again when the schema or the records have changed."""
    sources = [*sorted(MIGRATIONS.glob("versions/*.py")), Path(records.__file__)]
    version = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:8]
    name = f"fieldqa_bench_{'postgres' if postgres else 'sqlite'}_{size}_{version}"
    folder, url = options.cache / name, _url_of(options, name) if postgres else None
    if not (folder / "built.json").exists():
        click.echo(f"Building {name}", err=True)
        shutil.rmtree(folder, ignore_errors=True)
        if url:
            made = _restore(options, built(options, size), folder, url)
        else:
            workspace = open_workspace(folder)
            made = populate(workspace, size)
            workspace.database.close()
        (folder / "built.json").write_text(json.dumps(made))
    return Project(size, folder, url, **json.loads((folder / "built.json").read_text()))


def _restore(options: Options, source: Project, folder: Path, url: str) -> dict[str, str]:
    """PostgreSQL gets the very records that SQLite has, as a restore would put them there."""
    _administer(options.postgres, f"DROP DATABASE IF EXISTS {folder.name}", f"CREATE DATABASE {folder.name}")
    with closing(open_workspace(folder, url).database) as target, closing(connect(source.folder).database) as origin:
        replace_all(target, origin, lambda count: None)
    _administer(url, "VACUUM ANALYZE")  # as autovacuum would have, over the months
    return {"id": source.id, "token": source.token}


@contextmanager
def scratch(options: Options) -> Iterator[Path]:
    """A folder on the cache's disk: the system's temporary one may be in memory, where nothing is durable."""
    options.cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=options.cache) as folder:
        yield Path(folder)


@contextmanager
def scratch_database(options: Options, template: str = "template1") -> Iterator[str]:
    name = f"fieldqa_bench_{uuid4().hex}"
    _administer(options.postgres, f"CREATE DATABASE {name} TEMPLATE {template} STRATEGY FILE_COPY")
    try:
        yield _url_of(options, name)
    finally:
        _administer(options.postgres, f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def copy_of(options: Options, size: int, postgres: bool = False) -> Iterator[Project]:
    """A project that may be written to."""
    kept = built(options, size, postgres)
    with scratch(options) as folder:
        if postgres:
            with scratch_database(options, kept.folder.name) as url:
                yield Project(size, folder, url, kept.id, kept.token)
        else:
            shutil.copytree(kept.folder, folder, dirs_exist_ok=True)
            os.sync()  # or the first commits would pay for the copy
            yield Project(size, folder, None, kept.id, kept.token)


def _url_of(options: Options, name: str) -> str:
    return make_url(options.postgres).set(database=name).render_as_string(hide_password=False)


def _administer(url: str, *statements: str) -> None:
    engine = create_engine(make_url(url).set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        for statement in statements:
            connection.exec_driver_sql(statement)
    engine.dispose()
