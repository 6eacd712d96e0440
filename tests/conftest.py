"""Fixtures for every layer.

With FIELDQA_TEST_POSTGRES set to a server's URL, `pytest --postgres` gives each test a database there.
"""

import os
import shutil
import uuid

import pytest
from hypothesis import HealthCheck, settings
from sqlalchemy import create_engine, make_url, text

from fieldqa.services.access import OPERATOR, Actor, enter
from fieldqa.services.projects import create_project
from fieldqa.services.submit import submit
from fieldqa.services.workspace import open_workspace
from fieldqa.store.site_tables import Member, User
from fieldqa.translations.compile import compile_translations
from tests import samples

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure():
    compile_translations()


def pytest_addoption(parser):
    parser.addoption("--postgres", action="store_true", help="store in PostgreSQL, at FIELDQA_TEST_POSTGRES")


def skip_without(what):
    """Skip a test that needs something this machine lacks, unless every test is required."""
    if os.environ.get("FIELDQA_REQUIRE_ALL_TESTS"):
        pytest.fail(f"this test needs {what}")
    pytest.skip(f"needs {what}")


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    """No test can reach real data. Commands find the `workspace` fixture's here."""
    monkeypatch.setenv("FIELDQA_DATA", str(tmp_path / "data"))
    monkeypatch.delenv("FIELDQA_DATABASE_URL", raising=False)
    monkeypatch.delenv("FIELDQA_BASE_URL", raising=False)


@pytest.fixture(scope="session")
def migrated_file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("migrated")
    open_workspace(folder).database.close()
    return folder / "fieldqa.sqlite"


@pytest.fixture
def new_postgres_url():
    """Makes an empty database, and gives its URL."""
    if not (server := os.environ.get("FIELDQA_TEST_POSTGRES")):
        skip_without("FIELDQA_TEST_POSTGRES, the URL of a PostgreSQL server that it may create databases on")
    url, names = make_url(server), []
    engine = create_engine(url.set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:

        def create():
            names.append(f"fieldqa_test_{uuid.uuid4().hex}")
            connection.execute(text(f"CREATE DATABASE {names[-1]}"))
            return url.set(database=names[-1]).render_as_string(hide_password=False)

        yield create
        for name in names:
            connection.execute(text(f"DROP DATABASE {name} WITH (FORCE)"))
    engine.dispose()


@pytest.fixture
def workspace(request, tmp_path, monkeypatch, migrated_file):
    if request.config.getoption("--postgres"):
        monkeypatch.setenv("FIELDQA_DATABASE_URL", request.getfixturevalue("new_postgres_url")())
    else:
        (tmp_path / "data").mkdir(exist_ok=True)
        shutil.copy(migrated_file, tmp_path / "data")
    opened = open_workspace()
    yield opened
    opened.database.close()


@pytest.fixture
def project(workspace):
    """samples.PROJECT, holding samples.DETAIL."""
    operator = create_project(workspace, OPERATOR, samples.PROJECT)
    submit(operator, "detail", {"rows": [samples.DETAIL]})
    return operator.project


@pytest.fixture
def access(workspace, project):
    """`access("inspector")` is the user inspector1, "Inspector 1", in `project`; `access("inspector", 2)` another."""

    def as_role(role, number=1):
        if role == "operator":
            return enter(workspace, OPERATOR, project.id)
        actor = Actor(f"{role}{number}", f"{role.title()} {number}")
        with workspace.write() as session:
            if not session.get(User, actor.id):
                session.add(User(id=actor.id, username=actor.id, name=actor.name, session_key=uuid.uuid4().hex))
            session.merge(Member(user_id=actor.id, project_id=project.id, role=role))
        return enter(workspace, actor, project.id)

    return as_role


@pytest.fixture
def inspector(access):
    """An inspector who has witnessed Crew 1's first installation."""
    inspector = access("inspector")
    samples.record(inspector, "FIRST", witnessed=True, injected_at="2026-03-02 08:00", set_at="2026-03-02 08:02")
    return inspector
